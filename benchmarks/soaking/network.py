"""Two nodes that both have every driver and product, and a third that stands in for a real server."""

import contextlib
import http.client
import shutil
import ssl
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import relay
import rig
import tellers

SERVER = "SERVER"
GRACE_SECONDS, SILENCE_SECONDS = 8, 4
NODE_PASSWORD = "HUSH"
PREFIX = "io.adamesh."
LEDGER, CATALOGUE = 21, 22
FDT = "1,AA,8,A,DE\n1,AB,20,A,DE\n1,AC,4,B\n"
TRANSLATED, PARTITIONED, PARTITION_FILES = 50, 60, 20
REFUSED_USER = "STRANGER"
CONTROLS = {"*DEFAULT": "AFP=N,AVI=N,ATM=N", "BANK": "ATM=Y,ATMCONT=NO", "CACHED": "AFP=Y",
            "VISTA": "AFP=Y,AVI=Y,ATM=Y,ATMCONT=NO", "MOVER": "DTR=Y,IDLE=600", "PATIENT": "RETRY=(148,0,3,1),TRACE=1,IDLE=600"}
USERS = ["PLAIN", *(job for job in CONTROLS if job != "*DEFAULT")]


class Site(NamedTuple):
    name: str
    ascii: int
    ebcdic: int
    """A database that is also guarded by ADASAF."""
    real: int
    """A database of SERVER, behind the gateway."""


NORTH, SOUTH = SITES = Site("NORTH", tellers.DATABASES[0], 30, 24), Site("SOUTH", tellers.DATABASES[1], 31, 25)


def other(site):
    return SOUTH if site == NORTH else NORTH


def rules():
    return "\n".join(["SETROPTS CLASSACT(ADASEC) GENERIC(ADASEC)", "ADDGROUP STAFF", "ADDGROUP OUTSIDE",
                      *(f"ADDUSER {user} DFLTGRP(STAFF)" for user in USERS), f"ADDUSER {REFUSED_USER} DFLTGRP(OUTSIDE)",
                      "RDEFINE ADASEC CMD*.FIL* UACC(NONE)", "PERMIT CMD*.FIL* CLASS(ADASEC) ID(STAFF) ACCESS(UPDATE)", ""])


def files(database, offset=0):
    return "".join(f"FILE {database}.{file + offset} FDT=soak.fdt\n" for file in (LEDGER, CATALOGUE))


def vista_rules(site):
    return f"TRANSLATE {TRANSLATED}.* TO={other(site).ascii}.*\n" + "".join(
        f"PARTITION {PARTITIONED}.{file} ID=1,TO={NORTH.ascii}.{file + PARTITION_FILES},FIELD=AA,HIGH='49999999'\n"
        f"PARTITION {PARTITIONED}.{file} ID=2,TO={SOUTH.ascii}.{file + PARTITION_FILES}\n" for file in (LEDGER, CATALOGUE))


def home(name):
    return rig.WORK / f"soak-{name}"


def holds(condition):
    """False too while the node cannot answer, as when the bundle that would is away."""
    with contextlib.suppress(OSError, http.client.HTTPException, ValueError, SystemExit):  # rig.fail raises the last.
        return condition()
    return False


class Network:
    """NORTH dials SOUTH in plain text, and SOUTH dials NORTH with TLS. Both links, and the gateways' sockets, pass relays."""

    def __init__(self, stand):
        self.ports = {site: {door: stand.free_port() for door in ("TCPX", "OPEN", "SSL", "SMH", "GROUP")} for site in SITES}
        self.links = {site: relay.Relay(stand.free_port(), stand.free_port()) for site in SITES}
        self.to_server = relay.Relay(stand.free_port(), stand.free_port())
        decks = {site.name: self.deck(site, stand.free_port()) for site in SITES}
        decks[SERVER] = f"NODE {SERVER}\nDRIVER TCPX SERVERID={self.to_server.far_port}\n" + "".join(
            f"DATABASE {site.real}\n{files(site.real)}" for site in SITES)
        for name, deck in decks.items():
            (stand.make_node(f"soak-{name}", deck) / "soak.fdt").write_text(FDT)
        self.equip_sites()
        with ThreadPoolExecutor() as threads:
            self.processes = dict(zip(decks, threads.map(lambda name: stand.launch_node(f"soak-{name}", 300), decks)))
        self.await_whole()

    def deck(self, site, idle_link_port):
        """Drivers have RESTART, as another program may borrow a port while its bundle is away."""
        ports = self.ports[site]
        dialling, dialled = ("TCPI", "TLSI") if site == NORTH else ("TLSI", "TCPI")
        link_ports = {dialling: idle_link_port, dialled: self.links[other(site)].far_port}
        members = ",".join(f"127.0.0.1:{self.ports[each]['GROUP']}" for each in SITES)
        return f"""ADARUN TARGETID={100 + site.ascii}
NODE {site.name} GRACE={GRACE_SECONDS},REPLYTIM=45,REMCMD=Y,PASSWORD={NODE_PASSWORD}
DRIVER TCPX SERVERID={ports['TCPX']},RESTART=(1,0)
LINK MODEL TCPX SAF=Y
DRIVER TCPX DRVNAME=OPEN,SERVERID={ports['OPEN']},RESTART=(1,0)
DRIVER SSL SERVERID={ports['SSL']},SSLVRF=2,RESTART=(1,0)
LINK MODELSSL SSL SAF=Y
DRIVER SMH SERVERID={ports['SMH']},RESTART=(1,0)
DRIVER TCPI SERVERID={link_ports['TCPI']},ACCEPTUI=Y,SILENCE={SILENCE_SECONDS},RESTART=(1,0)
DRIVER TCPI DRVNAME=TLSI,SERVERID={link_ports['TLSI']},ACCEPTUI=Y, -
  SILENCE={SILENCE_SECONDS},TLS=Y,RESTART=(1,0)
LINK OUT {dialling} INETADDR=(127.0.0.1),SERVERID={self.links[site].port}, -
  ACQUIRE=Y,RESTART=(1,0)
GROUP SOAK PORT={ports['GROUP']}, -
  MEMBERS=({members})
DATABASE {site.ascii} DTP=RM
FILE {site.ascii}.{tellers.ACCOUNTS} FDT=bank.fdt
FILE {site.ascii}.{tellers.TRANSFERS} FDT=bank.fdt
{files(site.ascii)}{files(site.ascii, PARTITION_FILES)}\
DATABASE {site.ebcdic} ENCODING=IBM037,BYTEORDER=BIG,SAF=Y
{files(site.ebcdic)}\
DATABASE {site.real} URL=adatcp://127.0.0.1:{self.to_server.port}
FASTPATH {other(site).ascii}.*
FASTPATH {other(site).ebcdic}.* SECURE=Y
{vista_rules(site)}""" + "".join(f"CONTROL BATCH.{job} {parameters}\n" for job, parameters in CONTROLS.items())

    @staticmethod
    def equip_sites():
        for site in SITES:
            etc = home(site.name) / "etc"
            (etc / "bank.fdt").write_text(tellers.FDT)
            (etc / "sysco.parms").write_text("".join(f"PRODUCT={product}\n" for product in ("AFP", "AVI", "ATM", "CAS")))
            (etc / "saf.parms").write_text("REMOTE=NODE\nNWFLEN=1\n")
            (etc / "security").mkdir(exist_ok=True)
            (etc / "security" / "rules").write_text(rules())
        keys = home(NORTH.name) / "etc" / "ssl"
        subprocess.run([home(NORTH.name) / "bin" / "adamesh", "certs", keys, "--server", NORTH.name, "--nodes", SOUTH.name,
                        "--clients", f"PLAIN,{REFUSED_USER}"], check=True, stdout=subprocess.DEVNULL)
        shutil.copytree(keys / "nodes" / SOUTH.name, home(SOUTH.name) / "etc" / "ssl", dirs_exist_ok=True)

    @staticmethod
    def certificate_of(user):
        folder = home(NORTH.name) / "etc" / "ssl" / "clients" / user
        context = ssl.create_default_context(cafile=folder / "NETCAF")
        context.load_cert_chain(folder / "NETPC", folder / "NETPK")
        return context

    def attribute(self, site, mbean, name):
        return rig.attribute(self.processes[site.name], mbean, name)

    def await_whole(self):
        def is_whole(site):
            return (rig.is_healthy(self.processes[site.name].http_port)
                    and self.attribute(site, "type=Link,name=OUT", "State") == "ACTIVE"
                    and self.attribute(site, "type=Cas", "MemberCount") == 2)
        for site in SITES:
            self.await_slowly(lambda: is_whole(site), f"{site.name} was not healthy, linked and in the group")

    @staticmethod
    def await_slowly(condition, what):
        """Each question costs the node some milliseconds."""
        rig.await_true(lambda: holds(condition) or time.sleep(0.4), what)

    def bundles(self, site):
        """The IDs of Adamesh's bundles, by their names without the prefix."""
        table = rig.jolokia(self.processes[site.name], type="read", mbean="org.apache.karaf:type=bundle,name=root", attribute="Bundles")
        return {row["Symbolic Name"].removeprefix(PREFIX): row["ID"] for row in table.values()
                if row["Symbolic Name"].startswith(PREFIX)}

    def update(self, site, name, bundle_id, refresh):
        """What bundle:update does with a file's URL, and then bundle:refresh."""
        def osgi(kind, operation, *more):
            mbean, = rig.jolokia(node, type="search", mbean=f"osgi.core:type={kind},*")
            return rig.jolokia(node, type="exec", mbean=mbean, operation=operation, arguments=[bundle_id, *more])

        node = self.processes[site.name]
        jar, = (home(site.name) / "system" / "io" / "adamesh" / f"adamesh-{name.replace('.', '-')}").glob("*/*.jar")
        before = osgi("bundleState", "getLastModified")
        # The answer is lost where the bundle is the one that carries it.
        holds(lambda: osgi("framework", "updateBundleFromURL", jar.as_uri()))
        self.await_slowly(lambda: osgi("bundleState", "getLastModified") > before and osgi("bundleState", "getState") == "ACTIVE",
                          f"bundle {bundle_id} of {site.name} was not updated")
        if refresh:
            osgi("framework", "refreshBundleAndWait")

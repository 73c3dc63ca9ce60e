"""The works that routing is judged by. Each function measures one, and yields its figures."""

import re
import resource
import subprocess
from dataclasses import dataclass
from functools import cached_property
from statistics import median

import rig
import ways
from ways import DATABASE, Way

MANY_TARGETS, MANY_NODES, IDLE_SESSIONS = 100, 20, 10_000
ROUNDS_WITH_SLOW_SET_UP = 7


@dataclass
class Figure:
    work: str
    unit: str
    goal: float
    at_least: bool
    rounds: list

    @property
    def value(self):
        return median(self.rounds)

    @property
    def is_met(self):
        return self.value >= self.goal if self.at_least else self.value <= self.goal

    def row(self):
        spread = f"{min(self.rounds):.2f} to {max(self.rounds):.2f}" if len(self.rounds) > 1 else ""
        return (f"| {self.work} | {self.value:.2f} {self.unit} | {spread} | {'at least' if self.at_least else 'at most'} {self.goal:g} "
                f"| {'yes' if self.is_met else 'no'} |")


class Site:
    """The stub and the nodes. Each is started when a work first needs it."""

    def __init__(self, stand, options):
        self.stand, self.options = stand, options
        self.stub = stand.start_stub()
        self.link_port, self.tls_port = stand.free_port(), stand.free_port()

    def make_node(self, name, number, *statements):
        port = self.stand.free_port()
        head = [f"ADARUN TARGETID={number},NC={max(2000, self.options.sessions)}", f"NODE {name}", f"DRIVER TCPX SERVERID={port}"]
        return port, self.stand.make_node(name.lower(), "\n".join([*head, *statements, ""]))

    def way(self, name, port, relays):
        return Way(name, port, relays, self.options.sessions, self.options.record_bytes)

    def databases(self, count):
        return [f"DATABASE {DATABASE + each} URL=adatcp://127.0.0.1:{self.stub}" for each in range(count)]

    @cached_property
    def one_node(self):
        port, etc = self.make_node("FAR", 1002, f"DRIVER SSL SERVERID={self.tls_port}",
                                   f"DRIVER TCPI SERVERID={self.link_port},ACCEPTUI=Y", *self.databases(MANY_TARGETS))
        subprocess.run([etc.parent / "bin" / "adamesh", "certs", etc / "ssl"], check=True, stdout=subprocess.DEVNULL)
        (rig.WORK / "far.pem").write_text("".join((etc / "ssl" / name).read_text() for name in ("NETPC", "NETPK")))
        return self.way("One node", port, [self.stand.launch_node("far")])

    def linked_node(self, name, number, acquire="Y"):
        far = self.one_node.relays[0]
        port, _ = self.make_node(name, number, f"DRIVER TCPI SERVERID={self.stand.free_port()}",
                                 f"LINK TOFAR TCPI INETADDR=(127.0.0.1),SERVERID={self.link_port}, -", f"  ACQUIRE={acquire},RESTART=(1,0)")
        return self.way("Two nodes", port, [self.stand.launch_node(name.lower()), far])

    @cached_property
    def two_nodes(self):
        way = self.linked_node("NEAR", 1001)
        rig.await_true(lambda: rig.attribute(way.relays[0], "type=Node", "Nodes"), "the nodes did not link")
        return way

    @cached_property
    def one_haproxy(self):
        return [self.way(each.name, each.port, each.relays) for each in ways.haproxies(self.stand, self.stub)]

    def measure(self, title, all_ways):
        most = ROUNDS_WITH_SLOW_SET_UP if any(way.prepare for way in all_ways) else self.options.rounds
        measured = ways.interleave(all_ways, min(most, self.options.rounds), self.options.seconds)
        print(f"\n{title}\n\n{ways.HEADING}", *(each.row() for each in measured), sep="\n", flush=True)
        return measured

    def against(self, title, ours, peers, **load):
        """Our way, and the peer's fastest setting."""
        first, *others = self.measure(title, [way.but(**load) for way in [ours, *peers]])
        return first, max(others, key=lambda each: each.median("per_second"))

    def race(self, title, goal, ours, peers, **load):
        return Figure(title, "times HAProxy", goal, True, ratios(*self.against(title, ours, peers, **load)))


def ratios(ours, other, key="per_second"):
    return [one / two for one, two in zip(ours.all(key), other.all(key))]


def one_node(site):
    yield site.race(f"One node, {site.options.sessions} sessions", 1.0, site.one_node, site.one_haproxy)


def two_nodes(site):
    peers = [site.way(each.name, each.port, each.relays) for each in ways.haproxies(site.stand, site.stub, hops=2)]
    for sessions in site.options.sessions, 1000:
        yield site.race(f"Two nodes, {sessions:,} sessions", 1.3, site.two_nodes, peers, sessions=sessions)


def latency(site):
    pair = site.against("One session", site.one_node, site.one_haproxy, sessions=1)
    yield Figure("One session, median latency", "times HAProxy", 1.1, False, ratios(*pair, "p50_us"))
    yield Figure("One session, p99", "times HAProxy", 1.5, False, ratios(*pair, "p99_us"))


def large(site):
    yield site.race("Records of 64 KiB", 0.9, site.one_node, site.one_haproxy, record_bytes=65536)


def tls(site):
    ours = site.one_node.but(port=site.tls_port)
    yield site.race("TLS", 0.9, ours, ways.haproxies(site.stand, site.stub, pem=rig.WORK / "far.pem"),
                    sessions=ours.sessions, record_bytes=ours.record_bytes, flags=("-t",))


def products(site):
    group = site.stand.free_port()
    port, etc = site.make_node("PRODUCTS", 1003, *site.databases(1), f"FASTPATH {DATABASE}.99", f"TRANSLATE 50.1 TO={DATABASE}.98",
                               f"GROUP BENCH PORT={group},MEMBERS=(127.0.0.1:{group})")
    (etc / "sysco.parms").write_text("".join(f"PRODUCT={name}\n" for name in ("CAS", "AFP", "AVI", "ATM")))
    node = site.stand.launch_node("products")
    measured = site.measure("Every product on", [site.way("With the products", port, [node]), site.one_node])
    site.stand.stop(node)
    yield Figure("Every product on", "of the plain node", 0.85, True, ratios(*measured))


def garbage(site):
    """All of the process's garbage counts, also that of opening the sessions and of asking for the figure. So the loads are long."""
    for way in site.one_node, site.two_nodes:
        def allocated(nodes=way.relays):
            return sum(rig.jolokia(node, type="read", mbean="java.lang:type=Threading", attribute="TotalThreadAllocatedBytes") for node in nodes)

        def bytes_a_call(loaded=way):
            before = allocated()
            calls = ways.load(loaded, 3)["calls"]
            return (allocated() - before) / calls

        ways.warm_up(way)
        yield Figure(f"Garbage, {way.name.lower()}", "bytes a call", 64, False, [bytes_a_call() for _ in range(5)])


def idle(site):
    """A session takes two of the node's descriptors, so a low limit allows fewer."""
    count = min(IDLE_SESSIONS, (resource.getrlimit(resource.RLIMIT_NOFILE)[1] - 600) // 2)
    # On a node of its own: pools that other works have grown would hide the sessions' buffers.
    port, _ = site.make_node("IDLE", 1004, *site.databases(1))
    node, holders = site.stand.launch_node("idle"), []
    way = site.way("One node", port, [node])

    def hold(wanted):
        while holders and not wanted:
            site.stand.stop(holders.pop())
        if wanted and not holders:
            holders.append(site.stand.start("holder", ways.load_command(way.but(sessions=count, flags=("-i",)), 3600)))
            rig.await_true(lambda: (rig.WORK / "holder.log").read_text(), "the idle sessions did not open")
        rig.await_true(lambda: rig.attribute(node, "type=Node", "Sessions") == (count if wanted else 0), "the sessions did not settle")
        rig.await_rest(node)

    def memory():
        pools = re.search(r"Combined Buffer Pools Size\s+(\d+) K", rig.command(node, "DISPLAY STATS"))
        return rig.live_bytes(node) / 1024 + int(pools[1])

    hold(False)
    before = memory()
    hold(True)
    yield Figure(f"{count:,} idle sessions", "KiB each", 8, False, [(memory() - before) / count])
    measured = site.measure("Idle sessions", [way.but("Beside the idle ones", prepare=lambda: hold(True)),
                                              way.but("Alone", prepare=lambda: hold(False))])
    hold(False)
    site.stand.stop(node)
    yield Figure("Busy sessions beside them", "of their rate", 0.9, True, ratios(*measured))


def connect(site):
    yield site.race("Connect, one call, close", 0.8, site.one_node, site.one_haproxy, flags=("-c",))


def growth(site, what, small, large_one, *for_comparison):
    measured = site.measure(f"Ten times the {what}", [large_one, small, *for_comparison])
    return Figure(f"Ten times the {what}", "times the CPU a call", 1.2, False, ratios(*measured[:2], "cpu_us"))


def scale(site):
    plain = site.one_node
    yield growth(site, "sessions", *(way.but(f"{way.name}, {count} sessions", sessions=count)
                                     for way in (plain, site.one_haproxy[-1]) for count in (64, 640)))
    yield growth(site, "targets", *(plain.but(f"{count} targets", sessions=MANY_TARGETS, flags=("-d", count))
                                    for count in (MANY_TARGETS // 10, MANY_TARGETS)))


def nodes(site):
    near = site.two_nodes.relays[0]
    others = [site.linked_node(f"N{number}", 2000 + number, acquire="N").relays[0] for number in range(MANY_NODES - 2)]

    def link(order, reached):
        def known():
            return len(rig.attribute(near, "type=Node", "Nodes").split())

        if known() != reached:
            for other in others:
                rig.command(other, f"{order} TOFAR")
            rig.await_true(lambda: known() == reached, "the network did not settle")
        for node in [*others, *site.two_nodes.relays]:
            rig.await_rest(node)

    yield growth(site, "nodes", site.two_nodes.but("2 nodes", prepare=lambda: link("DISCONNECT", 1)),
                 site.two_nodes.but(f"{MANY_NODES} nodes", prepare=lambda: link("CONNECT", MANY_NODES - 1)))
    for other in others:
        site.stand.stop(other)


ALL = {work.__name__.replace("_", "-"): work
       for work in (one_node, two_nodes, latency, large, tls, products, garbage, idle, connect, scale, nodes)}

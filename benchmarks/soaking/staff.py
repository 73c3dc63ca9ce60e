"""The workers of the soak. Each knows what its replies must be."""

import http.client
import itertools
import json
import struct
import urllib.error

import rig
import tellers
from soaking import faults
from soaking.network import CATALOGUE, LEDGER, NODE_PASSWORD, PARTITIONED, REFUSED_USER, SITES, TRANSLATED, other
from soaking.worker import Caller, Route, Worker

WHOLE, VALUE, VALUE_BYTES = b"AA,AB,AC.", b"AB,AC.", 24
READ = {"fields": VALUE, "room": VALUE_BYTES}
CATALOGUE_NUMBERS = range(1, 9)
DENIED = "200/0"


def key(number):
    """Neighbours lie in different partitions."""
    return b"%d%07d" % (number % 2 * 9, number)


def value(number):
    """Text and a number that each change under conversion."""
    return f"Grüße {number:014d}".encode("latin-1") + struct.pack("<I", number)


def store(caller, file, keys_and_values):
    """Returns the ISNs."""
    isns = [caller.ask(b"N1", file, fields=WHOLE, record=record).isn for record in keys_and_values]
    caller.ask(b"ET")
    return isns


class Clerk(Caller):
    """Gives its two records the next number, and commits or backs out. No one else changes them."""

    numbers = itertools.count(1)

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.isns = []
        self.committed = {value(0)}
        self.visible = [self.committed]
        """What a read without hold may see, from each change to the next."""

    def prepare(self):
        self.isns = store(self, LEDGER, [key(side) + value(0) for side in (0, 1)])

    def task(self):
        self.hold_both()
        new = value(next(self.numbers))
        self.visible.append(self.visible[-1] | {new})
        for isn in self.isns:
            self.ask(b"A1", LEDGER, isn, fields=VALUE, record=new)
        self.midway()
        self.expect(self.ask(b"L1", LEDGER, self.isns[0], **READ).record, {new}, "a read of its own change")
        if self.random.random() < 0.2:
            self.ask(b"BT")
        else:
            self.commit(new)
        self.visible.append(self.committed)

    def hold_both(self):
        for isn in self.isns:
            found = self.ask(b"L4", LEDGER, isn, **READ).record
            self.expect(found, self.committed, "L4")
            self.committed = {found}

    def midway(self):
        pass

    def commit(self, new):
        try:
            self.ask(b"ET")
            self.committed = {new}
        except tellers.Refused:
            if self.may_have_committed():
                self.committed = self.committed | {new}
            raise


class Mover(Clerk):
    """Begins each transaction through one member of the group, and ends it through the other."""

    def __init__(self, shift, network, route, seed):
        super().__init__(shift, network, route, seed)
        self.process_id = route.database
        self.way |= route._replace(site=other(route.site)).way()

    def task(self):
        self.move(self.route.site)
        super().task()

    def midway(self):
        self.move(other(self.route.site))

    def move(self, site):
        self.hang_up()
        self.site = site


class Watcher(Caller):
    """Reads a clerk's record through Fastpath. What was replaced before the read began is stale."""

    pace = 0.5

    def __init__(self, shift, network, route, seed, clerk):
        super().__init__(shift, network, route, seed)
        self.clerk = clerk

    def task(self):
        now = len(self.clerk.visible) - 1
        found = self.ask(b"L1", LEDGER, self.clerk.isns[0], **READ).record
        self.expect(found, set().union(*self.clerk.visible[now:]), "a read through Fastpath")

    def think(self):
        """Its pause lies before the task, so that the read follows at once on the look at the clerk."""
        self.note_fault()

    def attempt(self):
        super().think()
        super().attempt()


class Reader(Caller):
    """Searches a file that never changes, and reads it in the order of a descriptor."""

    def task(self):
        self.search()
        additions1 = b"AB"
        for number in CATALOGUE_NUMBERS:
            reply = self.ask(b"L3", CATALOGUE, cid=b"PASS", additions1=additions1, **READ)
            self.expect(reply.record, {value(number)}, "L3")
            additions1 = reply.additions1
        self.ask(b"L3", CATALOGUE, cid=b"PASS", additions1=additions1, right="3/0", **READ)

    def search(self):
        number = self.random.choice(CATALOGUE_NUMBERS)
        buffers = [(kind, content, len(content)) for kind, content in [(b"S", b"AA."), (b"V", key(number))]]
        reply = self.ask(b"S1", CATALOGUE, more=buffers, **READ)
        self.expect((reply.quantity, reply.record), {(1, value(number))}, "S1")


class Visitor(Reader):
    """Has a new connection for each search, and leaves in order or in the middle of a sequence."""

    pace = 0.5

    def task(self):
        self.search()
        if self.random.random() < 0.5:
            self.ask(b"CL")
        else:
            self.expect(self.ask(b"L3", CATALOGUE, cid=b"PASS", additions1=b"AB", **READ).record, {value(1)}, "L3")
        self.hang_up()


class Stranger(Caller):
    """A user to whom the rules give nothing."""

    pace = 2

    def task(self):
        reply = self.ask(b"L1", CATALOGUE, 1, right=DENIED, **READ)
        self.expect(reply.record.strip(b"\0 "), {b""}, "a refused read")
        self.ask(b"E1", CATALOGUE, 1, right=DENIED)
        if self.random.random() < 0.2:
            self.hang_up()
            self.ask(b"L1", CATALOGUE, 1, right=DENIED, **READ)


class Teller(Caller):
    """The bank's transfer, with every response judged."""

    def __init__(self, shift, network, route, seed):
        super().__init__(shift, network, route, seed)
        self.way |= route._replace(database=other(route.site).ascii).way()
        self.books = Books(self, SITES.index(route.site), seed)

    def task(self):
        self.books.transfer()


class Books(tellers.Teller):
    def __init__(self, caller, index, seed):
        super().__init__(None, index, seed)
        self.caller = caller

    def call(self, database, command, *arguments, **named):
        try:
            return self.caller.ask(command, *arguments, database=database, **named)
        except tellers.Refused:
            if command == b"ET" and not self.caller.may_have_committed():
                self.outcomes[next(reversed(self.outcomes))] = self.caller.outcome, tellers.NEITHER
            raise


class Operator(Worker):
    """Asks the other node for its targets through SMH, and reads its own node's metrics."""

    pace = 6

    def __init__(self, shift, network, site, seed):
        way = {faults.LINKS, (site, "driver.smh"), *((each, bundle) for each in SITES for bundle in ("operator", "driver.tcpi"))}
        super().__init__(shift, f"Operator of {site.name}", way, seed)
        self.network, self.site = network, site

    def attempt(self):
        far = other(self.site)
        if text := self.fetch("SMH", self.network.ports[self.site]["SMH"], f"/v1/command?node={far.name}&timeout=5",
                              b'{"command": "DISPLAY NODES"}', {"Adamesh-Password": NODE_PASSWORD}):
            answer = json.loads(text)
            self.expect((answer["outcome"], answer["node"], far.name in str(answer["lines"])), {("done", far.name, True)}, "SMH")
        if text := self.fetch("/metrics", self.network.processes[self.site.name].http_port, "/metrics"):
            self.expect("\nadamesh_healthy" in text, {True}, "a look for adamesh_healthy")

    def fetch(self, what, *request):
        self.think()
        try:
            text = rig.ask_as_admin(*request)
            self.outcomes["Answer to an operator"] += 1
            return text
        except urllib.error.HTTPError as refusal:
            self.suffer(faults.NO_ANSWER if refusal.code in (404, 503, 504) else f"HTTP {refusal.code}", what)
        except (OSError, http.client.HTTPException) as fault:
            late = isinstance(getattr(fault, "reason", fault), TimeoutError)
            self.suffer("No reply in 60 s" if late else faults.NO_ANSWER, what)
        return None


def hire(shift, network, seed):
    """The same staff on each node, with the records that it needs."""
    def at(kind, site, door, job, database, *more):
        return kind(shift, network, Route(site, door, job, database), seed, *more)

    staff = []
    for site in SITES:
        far = other(site)
        at_home, abroad = at(Clerk, far, "OPEN", "PLAIN", far.ascii), at(Clerk, site, "SSL", "PLAIN", far.ebcdic)
        staff += [
            at_home, at(Watcher, site, "TCPX", "CACHED", far.ascii, at_home),
            abroad, at(Watcher, site, "OPEN", "CACHED", far.ebcdic, abroad),
            at(Clerk, site, "TCPX", "PATIENT", far.real), at(Clerk, site, "TCPX", "VISTA", PARTITIONED),
            at(Mover, site, "TCPX", "MOVER", far.ascii), at(Teller, site, "TCPX", "BANK", site.ascii),
            at(Reader, site, "OPEN", "CACHED", far.ascii), at(Reader, site, "TCPX", "VISTA", PARTITIONED),
            at(Reader, site, "SSL", "PLAIN", site.ebcdic), at(Reader, site, "OPEN", "PLAIN", far.real),
            at(Visitor, site, "TCPX", "VISTA", TRANSLATED), at(Visitor, site, "OPEN", "PATIENT", site.real),
            at(Stranger, site, "TCPX", REFUSED_USER, far.ascii), at(Stranger, site, "SSL", REFUSED_USER, site.real),
            at(Stranger, site, "OPEN", REFUSED_USER, far.ebcdic), Operator(shift, network, site, seed)]
        tellers.open_accounts(network.ports[site]["OPEN"], site.ascii)
    loaders = [at(Reader, site, "OPEN", "PLAIN", database) for site in SITES for database in (site.ascii, site.ebcdic, site.real)]
    for loader in [*loaders, at(Reader, SITES[0], "OPEN", "VISTA", PARTITIONED)]:
        loader.hurry.set()
        store(loader, CATALOGUE, [key(number) + value(number) for number in reversed(CATALOGUE_NUMBERS)])
        loader.hang_up()
    for clerk in of_kind(Clerk, staff):
        clerk.hurry.set()
        clerk.prepare()
        clerk.hurry.clear()
    return staff


def of_kind(kind, staff):
    return [worker for worker in staff if isinstance(worker, kind)]


def audit(network, staff):
    """While all rest: each clerk's records, the bank's books, and that nothing is held. Returns the transfers by outcome."""
    for clerk in of_kind(Clerk, staff):
        clerk.hurry.set()
        clerk.hold_both()
        clerk.ask(b"BT")
    rig.await_true(lambda: not any(network.attribute(site, f"type=Target,name={database}", name) for site in SITES
                                   for database in (site.ascii, site.ebcdic) for name in ("Holds", "Prepared")),
                   "the holds were not freed", 10)
    for site in SITES:
        if network.attribute(site, "type=Atm", "Suspect"):
            rig.fail(f"the manager of {site.name} has a suspect transaction.")
    return tellers.check_books({site.ascii: network.ports[site]["OPEN"] for site in SITES},
                               [teller.books for teller in of_kind(Teller, staff)])

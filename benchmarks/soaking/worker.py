"""What all who work on the network share: tasks, and the judging of errors."""

import random
import threading
import time
import traceback
from collections import Counter
from typing import NamedTuple

import adatcp
import tellers
from soaking import faults
from soaking.network import PARTITIONED, SITES, TRANSLATED, Site, other
from soaking.shift import AFTER_ERROR_SECONDS, CALM_SECONDS, HURRIED_SECONDS

PRODUCTS_OF_JOBS = {"BANK": ["coordinator", "atm"], "CACHED": ["coordinator", "afp"], "MOVER": ["coordinator", "cas"],
                    "VISTA": ["coordinator", "afp", "avi", "atm"], "PATIENT": ["coordinator"]}
BUNDLES_OF_DOORS = {"OPEN": ["driver.tcpx"], "TCPX": ["driver.tcpx", "netsaf", "saf.kernel"],
                    "SSL": ["driver.ssl", "netsaf", "saf.kernel"]}


class Route(NamedTuple):
    site: Site
    door: str
    job: str
    database: int

    def __str__(self):
        return f"{self.job} by {self.door} of {self.site.name} to {self.database}"

    def way(self):
        """The parts that its calls pass. A fault anywhere else is no excuse for an error."""
        parts = {(self.site, bundle) for bundle in BUNDLES_OF_DOORS[self.door] + PRODUCTS_OF_JOBS.get(self.job, [])}
        databases = {TRANSLATED: [other(self.site).ascii], PARTITIONED: tellers.DATABASES}.get(self.database, [self.database])
        for site in SITES:
            bundles = {site.ascii: ["database"], site.ebcdic: ["database", "ues", "adasaf", "saf.kernel"], site.real: ["gateway"]}
            there = {(site, bundle) for database in databases for bundle in bundles.get(database, [])}
            parts |= there
            if there and site != self.site:
                parts |= {faults.LINKS, *((each, "driver.tcpi") for each in SITES)}
            if site.real in databases:
                parts.add(faults.SERVER_SOCKET)
        return parts


class Worker:
    """Does one task again and again. A task that meets an error raises Refused."""

    pace = 1

    def __init__(self, shift, name, way, seed):
        self.shift, self.name, self.way = shift, name, way
        self.random = random.Random(f"{seed} {name}")
        self.hurry = threading.Event()
        self.outcomes = Counter()
        self.excuses = set()
        self.clean_since = 0
        self.troubled = False

    def work(self):
        while True:
            with self.shift.task():
                self.troubled, self.excuses = False, set()
                begun = time.monotonic()
                try:
                    self.attempt()
                except Exception:  # A thread that ended would only be missed a minute later.
                    self.wrong(traceback.format_exc())
                    time.sleep(1)
                if not self.troubled:
                    self.clean_since = begun

    def attempt(self):
        raise NotImplementedError

    def think(self):
        """Pauses lie between the calls of a task, so a fault finds transactions and sequences open."""
        if self.hurry.wait(self.random.uniform(0, 2 * CALM_SECONDS * self.pace)):
            time.sleep(self.random.uniform(0, 2 * HURRIED_SECONDS * self.pace))
        self.note_fault()

    def note_fault(self):
        if fault := self.shift.fault:
            self.excuses |= fault.allows(self.way)

    def suffer(self, outcome, what):
        self.note_fault()
        self.troubled = True
        self.outcomes[outcome] += 1
        if outcome not in self.excuses:
            self.wrong(f"{what} got {outcome}")
        time.sleep(AFTER_ERROR_SECONDS)

    def expect(self, found, allowed, what):
        if found not in allowed:
            self.wrong(f"{what} gave {found}, and not one of {allowed}")

    def wrong(self, text):
        fault = self.shift.fault
        self.shift.find(f"{self.name}: {text} ({fault.name if fault else 'no fault'})")


class Caller(Worker):
    """An Adabas user. It keeps its connection for as long as the node does."""

    process_id = 0

    def __init__(self, shift, network, route, seed):
        super().__init__(shift, f"{type(self).__name__} {route}", route.way(), seed)
        self.network, self.route = network, route
        self.tls = network.certificate_of(route.job) if route.door == "SSL" else None
        self.site = route.site
        self.client = None
        self.connections = 0

    def task(self):
        raise NotImplementedError

    def attempt(self):
        try:
            self.task()
        except tellers.Refused:
            while not self.has_backed_out():
                pass

    def has_backed_out(self):
        try:
            self.ask(b"BT")
            self.ask(b"RC", cid=b"PASS")
        except tellers.Refused:
            return False
        return True

    def connect(self):
        # With a certificate the job is only a claim, which must gain nothing.
        job = b"PLAIN" if self.tls else self.route.job.encode()
        client = adatcp.Client(self.network.ports[self.site][self.route.door], self.route.database, job, self.process_id, self.tls)
        self.connections += 1
        return client

    def hang_up(self):
        if self.client:
            self.client.__exit__()
        self.client = None

    def ask(self, command, *arguments, database=None, right="0", **named):
        """The reply, if it has the right response. A call that has not run is repeated."""
        while True:
            self.think()
            reply, self.outcome = self.exchange(database or self.route.database, command, arguments, named)
            if self.outcome == right:
                self.outcomes[right] += 1
                return reply
            self.suffer(self.outcome, command.decode())
            if self.outcome not in faults.NOT_RUN:
                raise tellers.Refused

    def exchange(self, database, command, arguments, named):
        try:
            self.client = self.client or self.connect()
            self.client.database = database
            reply = self.client.call(command, *arguments, **named)
            return reply, f"{reply.response}/{reply.subcode}" if reply.response else "0"
        except OSError as fault:
            self.hang_up()
            return None, "No reply in 60 s" if isinstance(fault, TimeoutError) else faults.DISCONNECTED

    def may_have_committed(self):
        """Of an ET that was refused."""
        return self.outcome in (faults.OUTCOME_UNKNOWN, faults.DISCONNECTED)

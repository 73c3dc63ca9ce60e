"""The clients of benchmarks/bank, and the check of their books."""

import contextlib
import random
import time
from collections import Counter

import adatcp
import rig

DATABASES = 12, 13
ACCOUNTS, TRANSFERS = 11, 12
ACCOUNT_ISNS = range(1, 65)
OPENING_BALANCE = 10**9
TOTAL = OPENING_BALANCE * len(ACCOUNT_ISNS) * len(DATABASES)
# AA is a balance, or the number of a transfer. It is not unique, so that a transfer that ran twice would show.
FDT = "1,AA,12,A\n1,AB,4,A\n1,AC,4,A\n"
BALANCE, BALANCE_BYTES = b"AA.", 12
TRANSFER, TRANSFER_BYTES = b"AA,AB,AC.", 20
PAUSE_SECONDS = 0.1
BOTH, NEITHER, EITHER = {(1, 1)}, {(0, 0)}, {(1, 1), (0, 0)}


class Refused(Exception):
    """A call got a response other than 0."""


def open_accounts(port, database):
    with adatcp.Client(port, database) as client:
        replies = [client.call(b"N2", ACCOUNTS, isn, fields=BALANCE, record=b"%012d" % OPENING_BALANCE)
                   for isn in ACCOUNT_ISNS] + [client.call(b"ET")]
    if any(reply.response for reply in replies):
        rig.fail(f"database {database} did not open the accounts.")


class Session:
    """Keeps its connection while the node lives, so that a hold which the node forgot to free stays visible."""

    def __init__(self, port):
        self.port = port
        self.client = None
        self.repeated_ets = 0

    def call(self, database, command, *arguments, **named):
        self.client.database = database
        while True:
            reply = self.client.call(command, *arguments, **named)
            if reply.response != 101 and (reply.response, reply.subcode) != (240, 120):
                return reply
            # The manager is away, and the call did not run.
            self.repeated_ets += command == b"ET"
            time.sleep(PAUSE_SECONDS)

    def demand(self, *arguments, **named):
        reply = self.call(*arguments, **named)
        if reply.response:
            raise Refused
        return reply

    def hold_balance(self, database, isn):
        return int(self.demand(database, b"L4", ACCOUNTS, isn, fields=BALANCE, room=BALANCE_BYTES).record)

    def attempt(self, work):
        """Returns whether the work came to its end. If not, the session is left without a transaction."""
        try:
            self.client = self.client or adatcp.Client(self.port, DATABASES[0], job=b"BANK")
            with contextlib.suppress(Refused):
                work()
                return True
            while self.call(DATABASES[0], b"BT").response:
                time.sleep(PAUSE_SECONDS)
        except TimeoutError:
            rig.fail("a call got no reply.")
        except OSError:
            if self.client:
                self.client.__exit__()
            self.client = None
        time.sleep(PAUSE_SECONDS)
        return False


class Teller(Session):
    def __init__(self, port, index, seed):
        super().__init__(port)
        self.index = index
        self.random = random.Random(f"{seed} {index}")
        self.outcomes = {}

    def work(self, closing, rush):
        while not closing.is_set():
            self.attempt(self.transfer)
            rush.wait(self.random.uniform(0, 10 * PAUSE_SECONDS))

    def transfer(self):
        number = b"%02d%010d" % (self.index, len(self.outcomes))
        self.outcomes[number] = "no ET", NEITHER
        amount = self.random.choice([-1, 1]) * self.random.randint(1, 999)
        for database, change in zip(DATABASES, (amount, -amount)):
            isn = self.random.choice(ACCOUNT_ISNS)
            balance = self.hold_balance(database, isn) + change
            self.demand(database, b"A1", ACCOUNTS, isn, fields=BALANCE, record=b"%012d" % balance)
            self.demand(database, b"N1", TRANSFERS, fields=TRANSFER, record=number + b"%04d%+04d" % (isn, change))
        self.outcomes[number] = "no reply", EITHER
        reply = self.call(self.random.choice(DATABASES), b"ET")
        if reply.response:
            backed_out = reply.response == 9 or (reply.response, reply.subcode) == (240, 84)
            self.outcomes[number] = f"{reply.response}/{reply.subcode}", NEITHER if backed_out else EITHER
            raise Refused
        self.outcomes[number] = "0", BOTH


class Auditor(Session):
    """Holds every account at once. So it sees one instant, and ends only when no earlier transfer is still prepared."""

    def audit(self):
        total = sum(self.hold_balance(database, isn) for database in DATABASES for isn in ACCOUNT_ISNS)
        for database in DATABASES:
            self.demand(database, b"ET")
        if total != TOTAL:
            rig.fail(f"the total is off by {total - TOTAL}.")


def read_book(port, database):
    """A database's changes by transfer, once each balance has been found to agree with them."""
    with adatcp.Client(port, database) as client:
        records = [reply.record for reply in client.sequence(b"L2", TRANSFERS, TRANSFER, TRANSFER_BYTES)]
        balances = {reply.isn: int(reply.record) for reply in client.sequence(b"L2", ACCOUNTS, BALANCE, BALANCE_BYTES)}
    expected = dict.fromkeys(ACCOUNT_ISNS, OPENING_BALANCE)
    for record in records:
        expected[int(record[12:16])] += int(record[16:])
    if balances != expected:
        rig.fail(f"the balances of database {database} do not agree with its transfers.")
    return Counter(record[:12] for record in records)


def check_books(ports, tellers):
    """Counts the transfers by what their ET got, and by whether they are stored."""
    books = [read_book(ports[database], database) for database in DATABASES]
    outcomes = {number: outcome for teller in tellers for number, outcome in teller.outcomes.items()}
    counts = Counter()
    for number in set(outcomes).union(*books):
        told, allowed = outcomes.get(number, ("never begun", NEITHER))
        found = tuple(book[number] for book in books)
        if found not in allowed:
            rig.fail(f"transfer {number.decode()} ({told}) is in the databases {found[0]} and {found[1]} times.")
        counts[told, found in BOTH] += 1
    return counts

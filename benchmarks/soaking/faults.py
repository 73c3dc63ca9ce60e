"""The faults, and what docs/responses.md lets each one do to the clients whose way it lies on."""

import functools
import time
from typing import Callable, NamedTuple

import relay
import rig
from soaking.network import GRACE_SECONDS, SILENCE_SECONDS, SITES

DISCONNECTED, NO_ANSWER = "Connection lost", "No answer to an operator"
UNCHECKED, NO_DAEMON, NO_PRODUCT, UNCONVERTED, NO_MANAGER = "200/5", "101/43", "101/50", "228/0", "240/120"
NOT_RUN = {UNCHECKED, NO_DAEMON, NO_PRODUCT, UNCONVERTED, NO_MANAGER}
"""The call may be repeated, and the transaction or sequence goes on."""
OUTCOME_UNKNOWN = "149/9004"

LOSS = {"149/1038", OUTCOME_UNKNOWN, "9/9001", "21/1", "9/9030", "9/9031", "9/76"}
TARGET_AWAY = LOSS | {"148/1029", "148/1030"}
NODE_AWAY = TARGET_AWAY | {"148/62", NO_ANSWER}
BRIEF_CUT = {NO_ANSWER, "9/76"}
"""A command for another node is sent only once, and so is the word that a session which may move has had its reply."""
DRIVER_AWAY = {DISCONNECTED, "148/3", "149/1038", OUTCOME_UNKNOWN, "9/76"}
PRODUCTS = {
    "driver.tcpx": DRIVER_AWAY, "driver.ssl": DRIVER_AWAY, "driver.tcpi": BRIEF_CUT, "driver.smh": {NO_ANSWER},
    "database": TARGET_AWAY | {"9/9103", "148/3"}, "gateway": TARGET_AWAY, "ues": {UNCONVERTED},
    "saf.kernel": {UNCHECKED}, "netsaf": {UNCHECKED}, "adasaf": {UNCHECKED},
    "coordinator": {NO_DAEMON}, "cas": {NO_PRODUCT, "148/9021"}, "afp": {NO_PRODUCT, "21/1"}, "avi": {NO_PRODUCT, "21/249"},
    "atm": {NO_PRODUCT, NO_MANAGER, "240/84"}, "operator": {NO_ANSWER}, "web": set(), "hawtio": set()}
LIBRARIES = {"adatcp": ["driver.tcpx", "driver.ssl", "gateway"], **dict.fromkeys(["node", "fields", "deck", "api"], [*PRODUCTS])}
"""Each with the bundles that start anew when it is updated and refreshed."""
HOSTS = {"coordinator": ["coordinator", "cas", "afp", "avi", "atm"]}
"""Its products stop and start with it."""
LINKS, SERVER_SOCKET = "links", "server"


class Fault(NamedTuple):
    name: str
    allowed: dict
    """Outcomes, by the part of a way that is hit: LINKS, SERVER_SOCKET, or a site with a bundle."""
    inflict: Callable

    def allows(self, way):
        return set().union(*(outcomes for part, outcomes in self.allowed.items() if part in way))


def cut(how, relays, seconds):
    for each in relays:
        how(each)
    time.sleep(seconds)
    for each in relays:
        each.mend()


def cuts(network, chance):
    """One of each kind."""
    close, stall, both = relay.Relay.close, relay.Relay.stall, list(network.links.values())
    silence = SILENCE_SECONDS + 1
    kinds = [("One link closed", {LINKS: BRIEF_CUT}, close, [chance.choice(both)], 0),
             ("One link stalled", {LINKS: BRIEF_CUT}, stall, [chance.choice(both)], silence),
             ("Both links closed, within GRACE", {LINKS: BRIEF_CUT}, close, both, 0),
             ("Both links closed, beyond GRACE", {LINKS: NODE_AWAY}, close, both, GRACE_SECONDS),
             ("Both links stalled, beyond GRACE", {LINKS: NODE_AWAY}, stall, both, silence + GRACE_SECONDS),
             ("The gateways' sockets closed", {SERVER_SOCKET: LOSS | {"148/59"}}, close, [network.to_server], 0)]
    return [Fault(name, allowed, functools.partial(cut, how, relays, seconds + chance.uniform(0.2, 1.5)))
            for name, allowed, how, relays, seconds in kinds]


def updates(network, names):
    """Each of these bundles, on each node."""
    for site in SITES:
        bundles = network.bundles(site)
        if differing := set(bundles) ^ {*PRODUCTS, *LIBRARIES}:
            rig.fail(f"the distribution and soaking/faults.py differ in the bundles {sorted(differing)}.")
        for name in names:
            allowed = {(site, each): PRODUCTS[each] for each in (LIBRARIES | HOSTS).get(name, [name])}
            if (site, "driver.tcpi") in allowed and name in LIBRARIES:
                allowed[LINKS] = NODE_AWAY | {"148/3"}
            yield Fault(f"{name} of {site.name} updated", allowed,
                        functools.partial(network.update, site, name, bundles[name], name in LIBRARIES))

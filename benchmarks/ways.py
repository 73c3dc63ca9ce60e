"""The ways from `adaload` to `adastub`, through nodes or through HAProxy, and how they are measured in turn."""

import json
import os
import subprocess
from dataclasses import dataclass, field, replace
from statistics import median

import rig

DATABASE = 12


@dataclass(frozen=True)
class Way:
    """A port with the relays behind it, and the load that it gets."""

    name: str
    port: int
    relays: list = field(default_factory=list)
    sessions: int = 64
    record_bytes: int = 200
    flags: tuple = ()
    prepare: object = None
    """Runs before each measurement."""

    def but(self, name=None, **changes):
        return replace(self, name=name or self.name, **changes)


@dataclass
class Measured:
    way: Way
    rounds: list = field(default_factory=list)

    def all(self, key):
        return [result[key] for result in self.rounds]

    def median(self, key):
        return median(self.all(key))

    def row(self):
        rates = self.all("per_second")
        return (f"| {self.way.name} | {median(rates):,.0f} | {min(rates):,} to {max(rates):,} | {self.median('p50_us'):,.1f} "
                f"| {self.median('p99_us'):,.1f} | {self.median('cpu_us'):.1f} |")


HEADING = ("| Way | Calls a second | Least to most | p50 µs | p99 µs | Relay CPU µs a call |\n"
           "| --- | ---: | ---: | ---: | ---: | ---: |")


def load_command(way, seconds):
    watched = [f"-p{relay.pid}" for relay in way.relays]
    return [str(word) for word in [rig.WORK / "adaload", *way.flags, *watched, way.port, DATABASE, way.sessions, seconds, way.record_bytes]]


def load(way, seconds):
    """One run of `adaload`. A wrong reply ends the benchmark."""
    if way.prepare:
        way.prepare()
    done = subprocess.run(load_command(way, seconds), capture_output=True, text=True, check=False)
    result = json.loads(done.stdout or rig.fail(f"{way.name}: {done.stderr.strip()}"))
    if result["wrong"]:
        rig.fail(f"{way.name}: {result['wrong']} replies were wrong.")
    # Closing the sessions must not fall into the next measurement.
    for relay in way.relays:
        rig.await_rest(relay, 0.02)
    return result


def warm_up(way):
    """Loads a way's nodes until their JIT compilers have nothing left to do for this work."""
    nodes = [relay for relay in way.relays if hasattr(relay, "http_port")]
    for _ in range(20 if nodes else 0):
        before = sum(map(rig.compiling_seconds, nodes))
        # Several loads, since the opening and closing of sessions is compiled too.
        for _ in range(4):
            load(way, 0.3)
        if sum(map(rig.compiling_seconds, nodes)) - before < 0.1:
            return


def interleave(ways, rounds, seconds):
    """Measures every way in each round, since the machine's own speed drifts. Each round begins with another."""
    for way in ways:
        warm_up(way)
    measured = [Measured(way) for way in ways]
    for number in range(rounds):
        first = number % len(ways)
        for each in measured[first:] + measured[:first]:
            each.rounds.append(load(each.way, seconds))
    return measured


def haproxies(stand, server_port, hops=1, pem=None):
    """A way for each setting of HAProxy that may be its best: one thread or one a core, with or without splicing."""
    ways = []
    for threads, splice in sorted({(1, False), (len(os.sched_getaffinity(0)), False), (1, not pem)}):
        port, processes = server_port, []
        for _ in range(hops):
            behind, port = port, stand.free_port()
            command = [rig.require("haproxy", "haproxy"), "-db", "-f", rig.HERE / "haproxy.cfg"]
            processes.append(stand.start(f"haproxy-{port}", command, THREADS=threads, LISTEN_PORT=port, SERVER_PORT=behind,
                                         **({"SPLICE": 1} if splice else {}), **({"PEM": pem} if pem else {})))
            rig.await_true(lambda: rig.is_listening(port), "HAProxy did not listen")
        name = f"{'One HAProxy' if hops == 1 else f'{hops} HAProxies'}, nbthread {threads}{', splicing' if splice else ''}"
        ways.append(Way(name, port, processes))
    return ways

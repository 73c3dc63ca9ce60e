"""Starts and stops the processes that a benchmark needs, all on loopback."""

import base64
import contextlib
import json
import os
import resource
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from pathlib import Path
from statistics import median, quantiles
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = HERE / "target"
DEADLINE_SECONDS = 120
STUB_LIFE_SECONDS = 86400
WARM_UP_SECONDS = 5
PASSWORD = base64.b32encode(os.urandom(15)).decode()


def fail(text):
    sys.exit(f"benchmarks: {text}")


def require(program, package):
    """The path of a program. Debian keeps servers in folders that a user's PATH may lack."""
    path = shutil.which(program, path=f"{os.environ.get('PATH', '')}:/usr/sbin")
    return path or fail(f"{program} is needed, and was not found (Debian: {package}).")


def postgresql(program):
    """One of PostgreSQL's programs. Debian keeps them in a folder for each version."""
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{program}"))
    return debian[-1] if debian else require(program, "postgresql")


def database_statement(number, postgresql_port=None):
    url = f" URL='jdbc:postgresql://127.0.0.1:{postgresql_port}/postgres?user=postgres'" if postgresql_port else ""
    return f"DATABASE {number}{url}"


def write_records(etc, records):
    """Writes bench.fdt and bench.csv, with the records that tools/adawork.c expects."""
    (etc / "bench.fdt").write_text("1,AA,8,A,DE,UQ\n1,AB,20,A,DE\n1,AC,8,U\n1,AD,64,A\n1,AE,100,A\n")
    with open(etc / "bench.csv", "w") as csv:
        csv.write("AA,AB,AC,AD,AE\n")
        for isn in range(1, records + 1):
            letter = chr(ord("A") + isn % 26)
            csv.write(f"{f'{isn:08d}'[::-1]},FAMILY{isn:014d},{isn},{letter * 64},{letter * 100}\n")


def build_distribution():
    print("Building the distribution.", file=sys.stderr)
    command = [require("mvn", "maven"), "-B", "-q", "-Dmaven.test.skip", "-pl", "karaf-assembly", "-am", "package"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if result.returncode:
        fail(f"the build failed:\n{result.stdout[-4000:]}")


def compile_tool(name, tls=False):
    """With `tls` it needs OpenSSL's headers (Debian: libssl-dev)."""
    WORK.mkdir(exist_ok=True)
    extras = ["-DWITH_TLS", "-lssl", "-lcrypto"] if tls else []
    subprocess.run([require("gcc", "gcc"), "-O2", "-o", WORK / name, HERE / "tools" / f"{name}.c", *extras], check=True)
    return WORK / name


def await_true(condition, what, patience=DEADLINE_SECONDS):
    deadline = time.monotonic() + patience
    while not condition():
        if time.monotonic() > deadline:
            fail(f"{what} within {patience} s. Logs are in {WORK}.")
        time.sleep(0.05)


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def is_healthy(http_port):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with direct.open(f"http://127.0.0.1:{http_port}/health", timeout=5):
            return True
    except OSError:
        return False


def cpu_seconds(process):
    """From the clock that clock_getcpuclockid(3) would name. /proc has only hundredths of a second."""
    return time.clock_gettime(~process.pid << 3 | 2)


def compiling_seconds(node):
    """The processor time of the JIT compiler's threads, of which two cores keep the same two."""
    tasks = Path(f"/proc/{node.pid}/task").iterdir()
    seconds = 0
    for task in tasks:
        with contextlib.suppress(OSError):
            if "CompilerThre" in (task / "comm").read_text():
                seconds += int((task / "schedstat").read_text().split()[0]) / 1e9
    return seconds


def jcmd(node, *commands):
    """What Java's diagnostic commands print, one after another."""
    return subprocess.run([require("jcmd", "default-jdk-headless"), str(node.pid), "-f", "/dev/stdin"],
                          input="\n".join(commands), capture_output=True, text=True, check=True).stdout


def live_bytes(node):
    """The heap after a full collection, without arrays of int: the collector fills dead space with them."""
    rows = [line.split() for line in jcmd(node, "GC.class_histogram").splitlines()]
    return sum(int(row[2]) for row in rows if len(row) > 3 and row[0].endswith(":") and row[3] != "[I")


def resident_mib(process):
    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def command(node, text):
    return jolokia(node, type="exec", mbean="adamesh:type=Node", operation="command", arguments=[text])


def attribute(node, mbean, name):
    return jolokia(node, type="read", mbean=f"adamesh:{mbean}", attribute=name)


def ask_as_admin(port, path, body=None, headers=None):
    login = base64.b64encode(f"admin:{PASSWORD}".encode()).decode()
    request = urllib.request.Request(f"http://127.0.0.1:{port}{path}", body,
                                     {"Authorization": f"Basic {login}", "Content-Type": "application/json", **(headers or {})})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as reply:
        return reply.read().decode()


def metrics(node):
    return ask_as_admin(node.http_port, "/metrics")


def jolokia(node, **order):
    answer = json.loads(ask_as_admin(node.http_port, "/hawtio/jolokia/", json.dumps(order).encode()))
    return answer["value"] if answer["status"] == 200 else fail(f"{order}: {answer.get('error')}")


def await_rest(node, seconds=0.1):
    """Waits until a process, with its JIT compiler, has left the cores alone for so long."""
    def at_rest():
        before = cpu_seconds(node)
        time.sleep(seconds)
        return cpu_seconds(node) - before < seconds / 5
    await_true(at_rest, "the node did not come to rest")


def host_product(node, parms, product, warm_up=None):
    """Has RELOAD turn a product on, or with None the whole coordinator off. A load then warms the new path up."""
    if bool(product) != parms.exists():
        parms.write_text(f"PRODUCT={product}\n") if product else parms.unlink()
        command(node, "RELOAD")
        await_true(lambda: is_healthy(node.http_port), "the node was not healthy")
        if warm_up:
            calls_a_second(warm_up)
        await_rest(node)


class Rate(NamedTuple):
    per_second: float
    cpu_us: float
    """For each call, of the whole machine: the load, the nodes and the database."""


def busy_us():
    user, nice, system, _, _, interrupts, soft_interrupts = map(int, Path("/proc/stat").read_text().split()[1:8])
    return (user + nice + system + interrupts + soft_interrupts) * 1e6 / os.sysconf("SC_CLK_TCK")


def calls_a_second(command):
    """Runs a load tool, and fails on any wrong reply."""
    before = busy_us()
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    result = json.loads(done.stdout or fail(done.stderr))
    if result["wrong"]:
        fail("some replies were wrong.")
    return Rate(result["per_second"], (busy_us() - before) / result["calls"])


def heading(title, unit="Calls"):
    return f"\n| {title} | {unit} a second | Of the first | Middle half | Machine's CPU µs each |\n| --- | ---: | ---: | ---: | ---: |"


def compare(ways, rate, rounds):
    """Table rows that set each way against the first, round by round, since the machine's own speed drifts."""
    names = list(ways)
    for name in names * 2:
        rate(ways[name], WARM_UP_SECONDS)
    rates = {name: [] for name in names}
    for number in range(rounds):
        for name in names[number % len(names):] + names[:number % len(names)]:
            rates[name].append(rate(ways[name], 1))
    for name, each in rates.items():
        low, middle, high = quantiles(ours.per_second / first.per_second for ours, first in zip(each, rates[names[0]]))
        per_second, cpu_us = map(median, zip(*each))
        yield f"| {name} | {per_second:,.0f} | {middle:.3f} | {low:.2f} to {high:.2f} | {cpu_us:,.0f} |"


class Rig:
    """Owns processes, and ends them when its `with` block ends."""

    def __init__(self, first_port=None):
        # Below the ports of ./check, which leaves one unbound while its node is down, as a fault run does.
        self.first_port = first_port or 10000 + os.getpid() % 4000
        self.processes = []
        self.ports = set()
        self.choosing = threading.Lock()
        self.folders = contextlib.ExitStack()

    def __enter__(self):
        resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
        WORK.mkdir(exist_ok=True)
        return self

    def __exit__(self, *fault):
        for process in reversed(self.processes):
            self.stop(process)
        self.folders.close()

    def free_port(self):
        """A port below the range that the kernel gives to outgoing connections."""
        with self.choosing:
            for port in range(self.first_port, 32000):
                if port not in self.ports and not is_listening(port):
                    self.ports.add(port)
                    return port
        return fail("no port is free.")

    def start(self, name, command, **variables):
        environment = os.environ | {key: str(value) for key, value in variables.items()}
        with open(WORK / f"{name}.log", "w") as log:
            process = subprocess.Popen([str(word) for word in command], env=environment,
                                       stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.processes.append(process)
        return process

    @staticmethod
    def stop(process):
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()

    def make_node(self, name, deck=None):
        """Unpacks a fresh copy of the distribution, with the shipped deck unless one is given. Returns its etc/."""
        home = WORK / name
        shutil.rmtree(home, ignore_errors=True)
        home.mkdir()
        archive = next((ROOT / "karaf-assembly" / "target").glob("*.tar.gz"), None) or fail("nothing is built.")
        subprocess.run(["tar", "-xzf", archive, "--strip-components=1", "-C", home], check=True)
        for shipped in list((home / "etc").glob("*.deck")):
            shipped.write_text(shipped.read_text().replace("SERVERID=1996", f"SERVERID={self.free_port()}"))
            if deck:
                shipped.unlink()
        if deck:
            (home / "etc" / "benchmark.deck").write_text(deck)
        return home / "etc"

    def launch_node(self, name, patience=DEADLINE_SECONDS):
        """Starts a node that was made, with the shipped settings. The process gets `http_port` and `seconds_to_health`."""
        http_port = self.free_port()
        started = time.monotonic()
        process = self.start(name, [WORK / name / "bin" / "karaf", "server"], ADAMESH_HTTP_PORT=http_port,
                             ADAMESH_ADMIN_PASSWORD=PASSWORD,
                             ADAMESH_SSH_PORT=self.free_port(), ADAMESH_JMX_PORT=self.free_port())
        await_true(lambda: is_healthy(http_port), f"node {name} was not healthy", patience)
        process.http_port = http_port
        process.seconds_to_health = time.monotonic() - started
        return process

    def start_node(self, name, deck=None):
        self.make_node(name, deck)
        return self.launch_node(name)

    def start_stub(self):
        """Starts the stand-in database, and returns its port."""
        port = self.free_port()
        self.start("adastub", [compile_tool("adastub"), port, STUB_LIFE_SECONDS])
        await_true(lambda: is_listening(port), "adastub did not listen")
        return port

    def start_postgresql(self):
        """Starts a new cluster with its default durability, and returns its port. User postgres needs no password."""
        folder = Path(self.folders.enter_context(tempfile.TemporaryDirectory(prefix="adamesh-postgresql-")))
        # PostgreSQL refuses to run as root.
        user = {"user": "nobody"} if os.geteuid() == 0 else {}
        if user:
            shutil.chown(folder, "nobody")
        subprocess.run([postgresql("initdb"), "-A", "trust", "-U", "postgres", "-D", folder / "data"],
                       check=True, stdout=subprocess.DEVNULL, cwd=folder, **user)
        port = self.free_port()
        settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "shared_buffers=512MB"]
        with open(WORK / f"postgresql-{port}.log", "w") as log:
            self.processes.append(subprocess.Popen(
                [postgresql("postgres"), "-D", folder / "data", "-p", str(port), *(f"--{each}" for each in settings)],
                stdout=log, stderr=log, cwd=folder, **user))
        ready = [postgresql("pg_isready"), "-q", "-h", "127.0.0.1", "-p", str(port), "-U", "postgres"]
        await_true(lambda: subprocess.run(ready, check=False).returncode == 0, "PostgreSQL was not ready")
        return port

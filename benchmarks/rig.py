"""Starts and stops the processes that a benchmark needs, all on loopback."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = HERE / "target"
DEADLINE_SECONDS = 120


def fail(text):
    sys.exit(f"benchmarks: {text}")


def require(program, package):
    """The path of a program. Debian keeps servers in folders that a user's PATH may lack."""
    path = shutil.which(program, path=f"{os.environ.get('PATH', '')}:/usr/sbin")
    return path or fail(f"{program} is needed, and was not found (Debian: {package}).")


def build_distribution():
    print("Building the distribution.", file=sys.stderr)
    command = [require("mvn", "maven"), "-B", "-q", "-Dmaven.test.skip", "-pl", "karaf-assembly", "-am", "package"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if result.returncode:
        fail(f"the build failed:\n{result.stdout[-4000:]}")


def compile_tool(name):
    WORK.mkdir(exist_ok=True)
    subprocess.run([require("gcc", "gcc"), "-O2", "-o", WORK / name, HERE / "tools" / f"{name}.c"], check=True)
    return WORK / name


def await_true(condition, what):
    deadline = time.monotonic() + DEADLINE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            fail(f"{what} within {DEADLINE_SECONDS} s. Logs are in {WORK}.")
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
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def resident_mib(process):
    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


class Rig:
    """Owns processes, and ends them when its `with` block ends."""

    def __init__(self):
        self.processes = []
        self.ports = set()

    def __enter__(self):
        WORK.mkdir(exist_ok=True)
        return self

    def __exit__(self, *fault):
        for process in reversed(self.processes):
            self.stop(process)

    def free_port(self):
        """A port below the range that the kernel gives to outgoing connections."""
        for port in range(21000 + os.getpid() % 5000, 32000):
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

    def start_node(self, name, deck=None):
        """Starts a fresh copy of the distribution, with the shipped settings and deck unless one is given.

        The process gets the attribute `seconds_to_health`.
        """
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
        http_port = self.free_port()
        started = time.monotonic()
        process = self.start(name, [home / "bin" / "karaf", "server"], ADAMESH_HTTP_PORT=http_port,
                             ADAMESH_SSH_PORT=self.free_port(), ADAMESH_JMX_PORT=self.free_port())
        await_true(lambda: is_healthy(http_port), f"node {name} was not healthy")
        process.seconds_to_health = time.monotonic() - started
        return process

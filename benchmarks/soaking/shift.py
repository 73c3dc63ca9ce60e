"""Paces the workers, tells them which fault is under way, and keeps what they found."""

import contextlib
import sys
import threading
import time
from collections import Counter

import relay
import rig

CALM_SECONDS, HURRIED_SECONDS, AFTER_ERROR_SECONDS = 0.5, 0.04, 0.25
RECOVERY_SECONDS = 60


def say(text):
    print(f"{time.strftime('%H:%M:%S')} {text}\n", end="", file=sys.stderr, flush=True)


class Shift:
    def __init__(self):
        self.workers = []
        self.fault = None
        self.over = False
        self.findings = Counter()
        self.paused, self.busy = False, 0
        self.door = threading.Condition()
        self.finding = threading.Lock()

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        """What the workers meet while the nodes end is no finding."""
        self.over = True

    def start(self, workers):
        self.workers = workers
        for worker in workers:
            relay.in_background(worker.work)

    def find(self, text):
        """The run goes on, so that one run shows every kind of failure."""
        with self.finding:
            self.findings[text] += 1
            if self.findings[text] == 1 and not self.over:
                say(f"WRONG: {text}")

    def undergo(self, fault, await_whole):
        """Those whom the fault may hit hurry as it begins. It lasts until each has done a whole task without an error."""
        hit = [worker for worker in self.workers if not worker.way.isdisjoint(fault.allowed)]
        self.fault = fault
        for worker in hit:
            worker.hurry.set()
        time.sleep(4 * HURRIED_SECONDS)
        slowing = threading.Timer(1, lambda: [worker.hurry.clear() for worker in hit])
        slowing.start()
        fault.inflict()
        await_whole()
        slowing.cancel()
        self.await_clean_task(hit)
        self.fault = None

    def await_clean_task(self, workers):
        since = time.monotonic()

        def hurry_the_rest():
            for worker in workers:
                (worker.hurry.set if worker.clean_since < since else worker.hurry.clear)()
            return [worker.name for worker in workers if worker.hurry.is_set()]

        while late := hurry_the_rest():
            if time.monotonic() > since + RECOVERY_SECONDS:
                rig.fail(f"these did not get back to work within {RECOVERY_SECONDS} s: {late}. Logs are in {rig.WORK}.")
            time.sleep(0.05)

    @contextlib.contextmanager
    def task(self):
        with self.door:
            self.door.wait_for(lambda: not self.paused)
            self.busy += 1
        yield
        with self.door:
            self.busy -= 1

    @contextlib.contextmanager
    def pause(self):
        """Each worker rests between two tasks, and keeps its connection."""
        with self.door:
            self.paused = True
        for worker in self.workers:
            worker.hurry.set()
        rig.await_true(lambda: not self.busy, "the workers did not come to rest")
        for worker in self.workers:
            worker.hurry.clear()
        yield
        with self.door:
            self.paused = False
            self.door.notify_all()

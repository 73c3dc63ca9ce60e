"""Measures what a node holds, and says whether that grows."""

import os
import re
from collections import Counter
from pathlib import Path

import rig

JAVA_OPTIONS = [
    "-XX:TieredStopAtLevel=1",  # The second compiler would spend its time on code that the next update replaces.
    "-XX:MarkSweepAlwaysCompactCount=1", "-XX:SoftRefLRUPolicyMSPerMB=0",  # A full collection leaves only what is live.
    "-XX:NativeMemoryTracking=summary",  # Netty's buffers are in no MBean.
    "-Dio.netty.allocator.numHeapArenas=1", "-Dio.netty.allocator.numDirectArenas=1",  # Each takes 4 MiB at its first use.
    "-Dio.netty.leakDetection.level=paranoid", "-Dio.netty.leakDetection.targetRecords=0"]  # Its pools would hide a lost one.
ALLOWANCES = {"Heap, KiB": 512, "Direct memory, KiB": 1024, "Threads": 2, "Pooled threads": 12,
              "Descriptors": 2, "Store files": 8, "Class loaders": 0, "Classes": 200}
POOLS = "hz.", "qtp", "adamesh-smh"
"""Hazelcast, Jetty and SMH start and end threads with the load, as a database does its connections to the store."""
LEAST_SAMPLES = 4
ALARMS = re.compile(r"LEAK: |AMH0112E|OutOfMemoryError")


def sample(node, notes):
    """The figures of ALLOWANCES. What they were taken from is written to `notes`, to be compared if one grows."""
    # What finalizers and cleaners let go of is collected only the next time.
    text = rig.jcmd(node, "GC.run", "GC.run_finalization", "GC.run", "GC.class_histogram", "VM.classloader_stats", "VM.native_memory")
    process = Path(f"/proc/{node.pid}")
    threads = sorted(readable(task / "comm", Path.read_text).strip() for task in (process / "task").iterdir())
    descriptors = sorted(readable(each, os.readlink) for each in (process / "fd").iterdir())
    notes.write_text("\n".join([text, *threads, *descriptors, ""]))
    # Java makes a loader with one class for each method that is often called by reflection.
    loaders = Counter(re.findall(r"^0x\w+ +0x\w+ +0x\w+ +\d+ +\d+ +\d+ +(.+)$", text, re.MULTILINE))
    reflective = loaders.pop("jdk.internal.reflect.DelegatingClassLoader", 0)
    pooled, store_files = sum(name.startswith(POOLS) for name in threads), sum(".sqlite" in name for name in descriptors)
    return dict(zip(ALLOWANCES, [
        int(re.search(r"^Total +\d+ +(\d+)$", text, re.MULTILINE)[1]) // 1024,
        int(re.search(r"Other \(reserved=\d+KB, committed=(\d+)KB", text)[1]),
        sum(1 for name in threads if name and "Compiler" not in name) - pooled, pooled,
        sum(1 for name in descriptors if name) - store_files, store_files,
        loaders.total(), int(re.search(r"^Total = \d+ +(\d+)", text, re.MULTILINE)[1]) - reflective]))


def readable(path, read):
    try:
        return read(path)
    except OSError:  # It has just ended.
        return ""


def rise(figures):
    """By how much both of the last two exceed both of the first two. A pool that breathes has none; a leak has."""
    return min(figures[-2:]) - max(figures[:2])


def alarms(home):
    """Lost buffers, and faults in the node's own code."""
    return [line[:300] for log in (home / "data" / "log").glob("karaf.log*")
            for line in log.read_text(errors="replace").splitlines() if ALARMS.search(line)]

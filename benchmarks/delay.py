"""A relay that makes loopback as slow as a real link."""

import rig


def start_delay(stand, to_port, seconds):
    """Starts a relay that delays each direction by that time, and returns its port."""
    port = stand.free_port()
    stand.start(f"delay-{port}", [rig.compile_tool("adadelay"), port, to_port, round(seconds * 1e6)])
    rig.await_true(lambda: rig.is_listening(port), "adadelay did not listen")
    return port

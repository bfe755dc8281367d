"""Progress, Ctrl-C and threads."""

import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from surfaces import floor, hills, pipe, ring

import mssi


class Enough(Exception):
    pass


def give_up(fraction):
    raise Enough(fraction)


def test_progress_rises_to_one():
    seen = []
    mssi.intersect(hills(30), floor(), progress=seen.append)
    assert seen == sorted(seen) and 0 <= seen[0] < 1 and seen[-1] == 1


@pytest.mark.parametrize(
    "call",
    [
        lambda: mssi.intersect(hills(30), floor(), progress=give_up),
        lambda: mssi.mapper(ring(200_000), progress=give_up),
    ],
)
def test_what_progress_raises_ends_the_call(call):
    with pytest.raises(Enough) as caught:
        call()
    assert caught.value.args[0] < 1


def test_ctrl_c_ends_a_call_during_which_another_thread_runs():
    """The other thread gets the interpreter's lock only if the call gives it up."""
    seen, started = [], threading.Event()
    a, b = hills(300), floor()

    def press():
        started.wait()
        signal.raise_signal(signal.SIGINT)

    def progress(fraction):
        seen.append(fraction)
        started.set()

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    presser = threading.Thread(target=press)
    presser.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            mssi.intersect(a, b, progress=progress)
    finally:
        started.set()
        presser.join()
        sys.setswitchinterval(interval)
        signal.signal(signal.SIGINT, handler)
    assert max(seen) < 1


def test_a_signal_is_heard_without_progress():
    """The handler sees that the call is still polling, and has not ended by itself."""
    a, b = hills(300), floor()

    def handler(number, frame):
        raise Enough(frame.f_globals["__name__"])

    before = signal.signal(signal.SIGVTALRM, handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
    try:
        with pytest.raises(Enough, match="mssi._callbacks"):
            mssi.intersect(a, b)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def test_threads_share_surfaces():
    a, b = pipe(2), pipe(0)
    with ThreadPoolExecutor(4) as pool:
        lengths = set(pool.map(lambda _: mssi.intersect(a, b).length, range(16)))
    assert lengths == {mssi.intersect(a, b).length}


def test_progress_may_call_mssi():
    lengths = []
    mssi.intersect(
        hills(20),
        floor(),
        progress=lambda _: lengths.append(mssi.intersect(pipe(), floor()).length),
    )
    assert len(lengths) > 1 and set(lengths) == {mssi.intersect(pipe(), floor()).length}

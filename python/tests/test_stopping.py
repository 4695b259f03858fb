"""Long calls end at a timeout or at Ctrl-C, and let other threads run. None of this is timed."""

import logging
import multiprocessing
import signal
import threading
from datetime import timedelta

import pytest
import sidon

# Each would run for hours, or without end.
ENDLESS = [
    lambda **limits: sidon.solve(9, 25, engine="varisat", split="none", **limits),
    lambda **limits: sidon.solve(9, 25, solver="sh -c 'sleep 9999'", **limits),
    lambda **limits: sidon.smax(13, **limits),
    lambda **limits: sidon.search(13, 100, **limits),
    lambda **limits: sidon.classify(11, min_size=46, **limits),
    lambda **limits: sidon.classify(code=(45, 34), **limits),
    lambda **limits: sidon.classify_list(["x^13"] * 999, modulus="GF(2^11)", **limits),
    lambda **limits: sidon.check_each(["x^13"] * 999, modulus="GF(2^11)", canonical=True, **limits),
]


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_from_a_thread_that_needs_the_gil(call):
    # A shell's background jobs start with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        call()
    timer.join()
    assert sidon.solve(4, 6).verdict == "exists"


def test_out_of_time_is_unknown_or_the_best_so_far_or_an_error():
    for call in ENDLESS[:2]:
        answer = call(timeout=timedelta(milliseconds=100))
        assert (answer.verdict, answer.evidence) == ("unknown", None)
        with pytest.raises(sidon.Unfinished):
            bool(answer)
    interval = sidon.smax(13, timeout=0.5)
    assert interval.lower < interval.upper and interval.stopped
    assert sidon.search(13, 100, timeout=0.5).n == 82
    for call in ENDLESS[4:]:
        with pytest.raises(TimeoutError, match="out of time"):
            call(timeout=0.1)


def test_an_error_of_a_logger_stops_the_job(monkeypatch):
    monkeypatch.setattr(logging.getLogger("sidon"), "info", lambda note: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        sidon.solve(13, 100)


def upper(t):
    return sidon.smax(t).upper


def test_a_forked_process_has_threads_of_its_own():
    assert upper(6) == 9
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(upper, [5, 7]).get(600) == [7, 12]

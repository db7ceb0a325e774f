"""Long calls let other threads run, show progress, obey Ctrl-C and survive a fork."""

import io
import os
import signal
import sys
import threading

import pytest

import flowstress as fs
from flowstress import _call

# Far more work than the tests wait for.
ENDLESS = {"starts": 4096, "prior": "none", "threads": 1}

FORKING = """
import multiprocessing, numpy, flowstress as fs, sys

def work(threads):
    conditions = {"temperature": numpy.linspace(300, 700, 600), "rate": 1, "strain": 0.1}
    stress = fs.simulate_batch("ofhc-copper", threads=threads, **conditions)
    fit = fs.fit(sys.argv[1], metal="ofhc-copper", model="voce", starts=2, threads=threads)
    return stress.sum(), fit.rms, fs.average("brass:5").taylor_factor

before = [work(None), work(2)]
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map_async(work, [None, 2]).get(timeout=200) == before
"""


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        self.written.set()
        return super().write(text)


@pytest.fixture
def _listening():
    """A job in the background starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("_listening")
def test_ctrl_c_from_another_thread_stops_a_job_and_clears_its_progress(copper, monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stderr", terminal)

    def press_ctrl_c():
        if terminal.written.wait(60):
            os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=press_ctrl_c, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        fs.compare(copper, **ENDLESS)
    *_, shown, blank, rest = terminal.getvalue().split("\r")
    assert shown.startswith("comparing [")
    assert (blank, rest) == (" " * len(shown), "")


@pytest.mark.parametrize(("stream", "quiet_seconds"), [(io.StringIO, 0), (Terminal, 1e6)])
def test_logs_and_short_jobs_get_no_progress(monkeypatch, stream, quiet_seconds):
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(_call, "_QUIET_SECONDS", quiet_seconds)
    with _call.ProgressLine() as progress:
        progress("fitting", 1, 2)
    assert not sys.stderr.getvalue()


def test_a_forked_child_computes_the_same(python, example):
    python("-W", "ignore", "-c", FORKING, example)

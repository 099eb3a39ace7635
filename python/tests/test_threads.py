"""Forks, Ctrl-C and exits, each in a process of its own."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")

OPENING = """
import corehd, multiprocessing, os, signal, threading, time
cubic = corehd.regular(3)
threads = lambda: len(os.listdir("/proc/self/task"))
"""


def run(code):
    call = [sys.executable, "-c", OPENING + code]
    done = subprocess.run(call, capture_output=True, text=True, timeout=120, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


def test_a_forked_worker_checks_after_its_parent():
    code = """
def work(seed):
    return corehd.check(cubic, 2, nodes=1000, seed=seed).simulated
own = work(1)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, [1, 2])[0] == own)
"""
    assert run(code) == "True"


@pytest.mark.parametrize("nodes", [1000, 10**7])
def test_no_thread_outlives_a_call_or_its_ctrl_c(nodes):
    code = f"""
def interrupt(*_):
    raise KeyboardInterrupt
signal.signal(signal.SIGALRM, interrupt)
before = threads()
signal.setitimer(signal.ITIMER_REAL, 0.3)
try:
    corehd.check(cubic, 2, nodes={nodes})
    signal.alarm(0)
except KeyboardInterrupt:
    pass
time.sleep(0.05)  # A thread that has ended stays listed for a moment.
print(threads() - before)
"""
    assert run(code) == "0"


@pytest.mark.parametrize(
    "work",
    [
        "corehd.bound(corehd.regular(10**6), 3)",
        "corehd.check(cubic, 2, runs=10**5)",
        "[corehd.bound(cubic, 2) for _ in range(10**7)]",
        "[corehd.check(cubic, 2, nodes=100) for _ in range(10**7)]",
    ],
)
def test_leaving_while_a_daemon_computes_is_silent(work):
    code = f"""
class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
kept = SlowExit()
threading.Thread(target=lambda: {work}, daemon=True).start()
time.sleep(0.2)
"""
    assert run(code) == ""


def test_long_work_during_shutdown_ends():
    code = """
class Late:
    def __del__(self, work=corehd.bound, degrees=corehd.regular(50_000), write=os.write):
        write(1, b"%.2f" % work(degrees, 3).upper_bound)
corehd.bound(cubic, 2)
kept = Late()
"""
    assert run(code) == "1.00"

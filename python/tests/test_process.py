"""Each of these needs a JVM of its own, or none."""
import os
import signal
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these send signals, fork and write shell scripts")

ASK = "import tasep; print(tasep.line([0], 0.25).velocity(time=1)['fraction'][0])"
PATIENCE = 120


def test_it_is_silent_and_has_the_vector_kernels(python):
    script = ASK + "; tasep.ring(40, 'flat:20', 0.37).tail(time=90, particle=1, hops=25, exact=True)"
    script += "; print(tasep._jvm.java_class('org.tasep.arithmetic.simd.Simd').available())"
    assert python(script).communicate(timeout=PATIENCE) == ("1/4\nTrue\n", "")


def test_java_keeps_its_signals_when_the_fault_handler_is_switched_off(python):
    """pytest does this as it ends. Java finds a null pointer by a segmentation fault."""
    process = python(
        f"""
import faulthandler, jpype
faulthandler.enable()
{ASK}
faulthandler.disable()
try:
    jpype.JClass("java.lang.String")("a").concat(None)
except jpype.JClass("java.lang.NullPointerException"):
    print("caught")
"""
    )
    assert process.communicate(timeout=PATIENCE) == ("1/4\ncaught\n", "")
    assert process.returncode == 0


def test_long_work_shows_progress_and_stops_on_ctrl_c(python):
    process = python(
        f"""
import signal, sys, types, tasep
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.stderr = types.SimpleNamespace(write=sys.stderr.write, flush=sys.stderr.flush, isatty=lambda: True)
road = tasep.ring(200, "flat:100", "uniform:0.4:0.9", seed=1)
for keywords in dict(exact=True), dict(method="sample", samples=10**10):
    try:
        road.tail(time=2000, particle=1, hops=500, accept_long_run=True, **keywords)
    except KeyboardInterrupt:
        threads = tasep._jvm.java_class("java.lang.Thread").getAllStackTraces().keySet()
        print("stopped", [thread.getName() for thread in threads].count("tasep-job"), file=sys.stderr)
{ASK}
"""
    )
    for _ in range(2):
        lines = iter(process.stderr.readline, "")
        assert any("%" in line for line in lines)
        process.send_signal(signal.SIGINT)
        assert next(line for line in lines if "stopped" in line) == "stopped 0\n"
    assert process.communicate(timeout=PATIENCE)[0] == "1/4\n"


def test_ctrl_c_carries_the_finished_rows(python):
    process = python(
        """
import signal, tasep
signal.signal(signal.SIGINT, signal.default_int_handler)
road = tasep.ring(600, "flat:200", "uniform:0.4:0.9", seed=1)
try:
    road.velocity(time=[10, 20, 5000], accept_long_run=True, verbose=True)
except KeyboardInterrupt as interruption:
    print(list(interruption.rows["time"]))
"""
    )
    assert any("using the table" in line for line in iter(process.stderr.readline, ""))
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=PATIENCE)[0] == "[10, 20]\n"


def test_a_fork_is_refused_and_a_start_from_a_thread_still_ends(python):
    script = f"""
import os, threading, tasep
thread = threading.Thread(target=exec, args=[{ASK!r}])
thread.start()
thread.join()
if os.fork() == 0:
    try:
        {ASK}
    except tasep.JavaError as error:
        print(error)
    raise SystemExit
os.wait()
"""
    assert "1/4\nJava does not survive a fork" in python(script).communicate(timeout=PATIENCE)[0]


def test_a_forked_worker_may_fill_memory_with_work_of_its_own(python):
    script = f"""
import gc, multiprocessing
def fill(rounds):
    kept = []
    for _ in range(rounds):
        kept.append([bytearray(10_000) for _ in range(2_000)])
        gc.collect(0)
    return len(kept)
{ASK}
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply(fill, [25]))
"""
    assert python(script).communicate(timeout=PATIENCE)[0] == "1/4\n25\n"


def test_it_joins_a_jvm_that_is_running(python):
    script = """
import glob, jpype, tasep._jvm
debian = glob.glob("/usr/share/java/org.jpype.jar") if jpype.__file__.startswith("/usr/lib") else []
jpype.startJVM(str(tasep._jvm._library([], [])), classpath=debian)
"""
    out, err = python(script + ASK).communicate(timeout=PATIENCE)
    assert out == "1/4\n" and "may be slower" in err


@pytest.mark.parametrize(
    "told, words",
    [
        (None, "there is no java in JAVA_HOME"),
        ("java.specification.version = 1.8", "is Java 8, which is too old"),
        ('openjdk version "11.0.2"', "is Java 11, which is too old"),
        ("Unable to locate a Java Runtime", "does not run: Unable to locate"),
    ],
)
def test_a_missing_or_old_java_gets_a_plain_message(python, told, words):
    if told:
        Path("bin").mkdir()
        Path("bin/java").write_text(f"#!/bin/sh\necho '{told}' >&2\n")
        Path("bin/java").chmod(0o755)
    last = python(ASK, JAVA_HOME=os.getcwd()).communicate(timeout=PATIENCE)[1].splitlines()[-1]
    assert last.startswith("tasep.JavaError: ") and words in last and "install Java 17 or later" in last


@pytest.mark.parametrize("options", ["-Xmx1", "-javaagent:missing.jar", "'open"])
def test_bad_java_options_raise_an_error(python, options):
    script = f"import tasep\ntry:\n    {ASK}\nexcept tasep.JavaError as error:\n    print(error)"
    assert "JAVA_OPTS" in python(script, JAVA_OPTS=options).communicate(timeout=PATIENCE)[0]


def test_jars_that_were_added_before_stay(python):
    script = f"""
import jpype
jpype.addClassPath("mine.jar")
{ASK}
print("mine.jar" in str(jpype.JClass("java.lang.System").getProperty("java.class.path")))
"""
    assert python(script).communicate(timeout=PATIENCE)[0] == "1/4\nTrue\n"


def test_ctrl_c_reaches_python_in_a_jvm_of_another_package(python):
    script = f"""
import glob, os, signal, time, jpype
signal.signal(signal.SIGINT, signal.default_int_handler)
jpype.startJVM(classpath=glob.glob("/usr/share/java/org.jpype.jar") * jpype.__file__.startswith("/usr/lib"))
{ASK}
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep({PATIENCE})
except KeyboardInterrupt:
    print("stopped")
"""
    assert python(script).communicate(timeout=PATIENCE)[0] == "1/4\nstopped\n"

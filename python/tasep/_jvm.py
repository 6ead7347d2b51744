"""Finds Java and the jars, and starts the one JVM of this process."""
import faulthandler
import logging
import os
import re
import shlex
import shutil
import signal
import subprocess
import threading
from pathlib import Path
from typing import Any

from ._errors import JavaError
from ._forks import leave_java_alone

_OLDEST_JAVA = 17
_REMEDY = f"install Java {_OLDEST_JAVA} or later, or set JAVA_HOME to one"

_OPTIONS = [
    # The library then loads the Vector API by itself, which prints no warning.
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
    # Signals, and Ctrl-C among them, stay with Python.
    "-Xrs",
    "-Djava.awt.headless=true",
    "-Duser.language=en",
    "-Duser.country=US",
]

_lock = threading.Lock()
_owner: int | None = None


def java_class(name: str) -> Any:
    """Returns a class of the program. The first call starts the JVM."""
    global _owner
    import jpype

    if _owner not in (None, os.getpid()):
        raise JavaError(
            "Java does not survive a fork; start processes with multiprocessing.get_context('spawn'),"
            " or use threads or tasep.sweep"
        )
    with _lock:
        if _owner is None:
            _start(jpype)
            _owner = os.getpid()
    return jpype.JClass(name)


def _start(jpype: Any) -> None:
    jars, options = _program()
    if jpype.isJVMStarted():
        _require_version("the JVM that is already running", jpype.getJVMVersion()[0])
        for jar in jars:
            jpype.addClassPath(jar)
        # That JVM may have taken Ctrl-C over, and would end the process on it.
        handler = signal.getsignal(signal.SIGINT)
        if handler is not None and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, handler)
        logging.getLogger("tasep").warning(
            "a JVM was running before tasep's first use; answers are the same, but may be slower"
        )
        return
    try:
        given = shlex.split(os.environ.get("JAVA_OPTS", ""))
    except ValueError as problem:
        raise JavaError(f"JAVA_OPTS cannot be read: {problem}") from None
    # The launcher has the same nursery. The JVM refuses to start with two collectors.
    if not re.search(
        r"-XX:\+Use\w+GC",
        " ".join([*given, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("_JAVA_OPTIONS", "")]),
    ):
        options += ["-XX:+UseParallelGC", "-Xmn128m"]
    library = _library(options, given)
    jars += [Path(jar) for jar in jpype.getClassPath(False).split(os.pathsep) if jar]
    # Debian keeps JPype's own jar apart from its Python package.
    if jpype.__file__.startswith("/usr/lib/python3/"):
        jars += Path("/usr/share/java").glob("org.jpype.jar")
    # The JVM causes and handles segmentation faults in its normal work. Switching Python's handler off
    # later, as pytest does, would remove the JVM's as well.
    faulthandler.disable()
    try:
        jpype.startJVM(
            str(library), *options, *_OPTIONS, *given, classpath=[str(jar) for jar in jars], interrupt=False
        )
    except (OSError, RuntimeError) as problem:
        raise JavaError(f"the Java at {library} did not start: {problem}; check JAVA_OPTS") from None
    # At exit the JVM waits for the thread that started it. Once detached, a thread comes back as a daemon.
    if threading.current_thread() is not threading.main_thread():
        jpype.JClass("java.lang.Thread").detach()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=leave_java_alone)


def _program() -> tuple[list[Path], list[str]]:
    """Returns the jars and the launcher's options: those in the package, or else those of a clone."""
    package = Path(__file__).resolve().parent
    module = package.parent.parent / "tasep-cli"
    for jars, options in (package / "java",) * 2, (module / "target/lib", module / "src/main/dist/conf"):
        if (jars / "tasep-cli.jar").is_file():
            lines = (options / "jvm.options").read_text(encoding="utf-8").splitlines()
            return sorted(jars.glob("*.jar")), [line for line in lines if line.startswith("-")]
    raise JavaError("the jars are missing; install the package with pip, or run mvn package in the clone")


def _library(options: list[str], given: list[str]) -> Path:
    """Returns the JVM of the Java in JAVA_HOME, or else on the PATH.

    The user's options are tried in a process of their own, since bad ones would end this one.
    """
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise JavaError(f"there is no java {f'in JAVA_HOME, {home}' if home else 'on the PATH'}; {_REMEDY}")
    # The program may be a link or a wrapper, so it is asked where it lives.
    told = _settings(java, [*options, *given] if given else [])
    if given and "java.home = " not in told:
        _require_told_version(java, _settings(java, []))
        raise JavaError(f"{java} does not start with JAVA_OPTS: {' '.join(told.split())[:300]}")
    _require_told_version(java, told)
    place = re.search(r"java\.home = (.*)", told)
    if not place:
        raise JavaError(f"{java} does not run: {told.strip()[:200]}; {_REMEDY}")
    for name in "libjvm.so", "libjvm.dylib", "jvm.dll":
        for library in sorted(
            Path(place[1].strip()).glob(f"*/*/{name}"), key=lambda path: path.parent.name != "server"
        ):
            return library
    raise JavaError(f"{java} has no JVM library for Python to load; {_REMEDY}")


def _settings(java: str, options: list[str]) -> str:
    command = [java, *options, "-XshowSettings:properties", "-version"]
    try:
        return subprocess.run(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
        ).stdout
    except OSError as problem:
        raise JavaError(f"{java} does not run: {problem.strerror}; {_REMEDY}") from None


def _require_told_version(java: str, told: str) -> None:
    version = re.search(r'(?:java\.specification\.version = | version ")(?:1\.)?(\d+)', told)
    if version:
        _require_version(java, int(version[1]))


def _require_version(java: str, version: int) -> None:
    if version < _OLDEST_JAVA:
        raise JavaError(f"{java} is Java {version}, which is too old; {_REMEDY}")

import contextlib
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import tasep


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def road():
    return tasep.ring(9, start="step:3", rates=[0.8, 0.6, 0.3])


@pytest.fixture
def python():
    """Starts a script in a Python of its own, which has the package under test."""
    started = []

    def start(script, **environment):
        environment = os.environ | {"PYTHONPATH": str(Path(tasep.__file__).parents[1])} | environment
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        command = [sys.executable, "-u", "-c", script]
        started.append(subprocess.Popen(command, env=environment, start_new_session=True, **pipes))
        return started[-1]

    yield start
    for process in started:
        # A forked child that is left over would hold the pipes open.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()

"""What the tests of the Python package share."""

import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import flowstress as fs


def skip(missing):
    if os.environ.get("CI") == "true":
        pytest.fail(f"this test needs {missing}, and CI may not skip it")
    pytest.skip(f"needs {missing}")


@pytest.fixture(scope="session")
def need():
    """Imports a module that the package does not require."""

    def module(name):
        try:
            return importlib.import_module(name)
        except ModuleNotFoundError:
            skip(f"the Python module {name}")

    return module


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def example(root):
    """The folder of nine synthetic copper tests."""
    return root / "crates/flowstress/example-data/copper"


@pytest.fixture(scope="session")
def copper(example):
    return fs.read_tests(example, metal="ofhc-copper")


@pytest.fixture(scope="session")
def fitted(copper):
    return fs.fit(copper[::4], starts=4)


@pytest.fixture(scope="session")
def sampled(fitted):
    return fs.posterior(fitted, chains=2, draws=50, warm_up=50)


@pytest.fixture(scope="session")
def compared(copper):
    return fs.compare(copper[::2], models=["voce", "johnson-cook"], starts=2)


@pytest.fixture(scope="session")
def python():
    """Runs an interpreter like this one, and returns what it prints."""

    def run(*words, **settings):
        line = [sys.executable, *map(str, words)]
        done = subprocess.run(line, capture_output=True, text=True, timeout=300, **settings)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def command(python):
    """Runs the command with paths and a line of options; JSON comes back parsed."""

    def run(*words):
        split = (word.split() if isinstance(word, str) else [word] for word in words)
        printed = python("-m", "flowstress", *(word for part in split for word in part))
        return json.loads(printed) if printed.startswith("{") else printed

    return run

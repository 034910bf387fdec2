"""These tests run on an installed wheel. scripts/lib/python-tests.sh installs one, and names the native program."""

import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture
def command_line():
    def run(*arguments, scenario=None):
        command = [os.environ["CONGESTEXP_PROGRAM"], *map(str, arguments)]
        text = scenario and scenario.to_json()
        return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)

    return run

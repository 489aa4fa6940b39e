import csv
import io
import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

from gearsel.cli.main import main
from gearsel.reference.library import Library

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.register_profile("long", max_examples=3000, deadline=None, database=None)
settings.load_profile("seeded")  # --hypothesis-profile long replaces it.

ROOT = Path(__file__).parent.parent


class Run:
    """A finished command."""

    def __init__(self, result):
        self.status, self.out, self.err = result.exit_code, result.stdout, result.stderr

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def gearbox(self):
        assert self.json["errors"] == []
        (only,) = self.json["gearboxes"]
        return only

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    @property
    def prose(self):
        """The output with its line wrapping undone."""
        return " ".join(self.out.split())


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs gearsel in an empty folder, at 80 columns."""
    monkeypatch.chdir(tmp_path)
    environment = {"COLUMNS": "80", "GEARSEL_DATA": None, "FORCE_COLOR": None}

    def invoke(*arguments, stdin=None):
        arguments = [str(argument) for argument in arguments]
        return Run(CliRunner().invoke(main, arguments, stdin, environment, catch_exceptions=False))

    return invoke


@pytest.fixture
def write(tmp_path):
    def create(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return create


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def library():
    return Library()


@pytest.fixture(scope="session")
def cases():
    return ROOT / "tests" / "cases"

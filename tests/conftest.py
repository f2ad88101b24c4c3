import json
from typing import NamedTuple

import pytest
from hypothesis import Phase, settings

import replica
from replica import cli
from tests import browser

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The message, once it is sure that nothing else came of the command."""
        assert (self.status, self.out) == (2, "")
        return self.err


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(*args):
        status = cli.main([str(each) for each in args])
        return Outcome(status, *capsys.readouterr())

    return command


@pytest.fixture
def file(tmp_path):
    def written(content, name="file.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return written


@pytest.fixture
def sheet(file):
    """A source from rows of id, formula, printed and kind."""

    def loaded(*rows, **options):
        return replica.load(file("\n".join(["id,formula,printed,kind", *rows])), **options)

    return loaded


@pytest.fixture(scope="session")
def legendre():
    return replica.load("legendre-1805")


@pytest.fixture(scope="session")
def euler():
    return replica.load("euler-1742")


@pytest.fixture(scope="session")
def _browser_path():
    return browser.find() or pytest.skip(browser.MISSING)


@pytest.fixture(scope="module")
def chromium(_browser_path):
    with browser.launched(_browser_path) as launched:
        yield launched

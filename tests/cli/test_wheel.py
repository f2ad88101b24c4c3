import os
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from tests.workbench.serving import serving


def test_the_wheel_has_its_data_and_runs_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(Path(__file__).parents[2])).build(
        directory=str(tmp_path), versions=["standard"]
    )
    with zipfile.ZipFile(wheel) as archive:
        assert "replica/py.typed" in archive.namelist()
        archive.extractall(tmp_path / "site")
    code = "import replica; print(replica.__file__); print(replica.load('legendre-1805').diff())"
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PYTHONUTF8": "1"}
    out = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=env, encoding="utf-8"
    )
    assert out.startswith(str(tmp_path / "site"))
    assert "30-68670" in out
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with serving(cwd=tmp_path, env=env) as address:
        assert b"example-zodiac" in direct.open(address).read()
        assert b"import" in direct.open(f"{address}static/workbench.js").read()

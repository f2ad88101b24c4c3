"""Find Chromium for the browser tests or, run as a program, install it if that can be done.

REPLICA_BROWSER names one that is not on the PATH.
"""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

NAMES = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"
MISSING = (
    "No Chromium was found, so the browser tests are SKIPPED. Install it or set REPLICA_BROWSER."
)


def find():
    found = os.environ.get("REPLICA_BROWSER") or next(filter(None, map(shutil.which, NAMES)), None)
    return found or _playwrights_own()


@contextmanager
def launched(path):
    from playwright.sync_api import sync_playwright

    quiet = "background-networking", "component-update", "sync", "quic"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=[f"--disable-{each}" for each in quiet]
        )


def _playwrights_own():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


def install():
    """By apt where this is root on Debian, else into Playwright's own folder."""
    if shutil.which("apt-get") and os.geteuid() == 0:
        quiet = {"env": os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, "capture_output": True}
        subprocess.run(["apt-get", "update"], **quiet)
        subprocess.run(["apt-get", "install", "-y", "--no-install-recommends", "chromium"], **quiet)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])


if __name__ == "__main__":
    if not find():
        print("Installing Chromium for the browser tests …", flush=True)
        install()
    print(f"The browser tests use {found}." if (found := find()) else MISSING)

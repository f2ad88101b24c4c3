"""The command `replica serve`, as a process of its own."""

import re
import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def serving(port=0, **options):
    """Its address. Afterwards Ctrl-C must stop it with nothing to say."""
    command = [sys.executable, "-m", "replica", "serve", "--no-browser", "--port", str(port)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, **pipes, **options) as server:
        try:
            yield re.search("http://[^ ]+/", server.stdout.readline())[0]
        finally:
            server.send_signal(signal.SIGINT)
            _, errors = server.communicate(timeout=30)
        assert (server.returncode, errors) == (0, "")

"""Listening on the loopback address, until Ctrl-C."""

import errno
import logging
import os
import signal
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress

from replica.errors import ReplicaError

LOOPBACK = "127.0.0.1"
THREADS = 6


def serve(port: int, with_browser: bool, say: Callable[[str], None]) -> None:
    """Port 0 is any that is free."""
    listener = _listening(port)
    port = listener.getsockname()[1]
    address = f"http://{LOOPBACK}:{port}/"
    # A shell starts a job in the background with Ctrl-C ignored.
    for each in signal.SIGINT, signal.SIGTERM:
        signal.signal(each, signal.default_int_handler)
    with listener, suppress(KeyboardInterrupt):
        say(f"The workbench is at {address}")
        say("Press Ctrl-C to stop it.")
        from waitress.server import create_server

        from replica.workbench.app import LARGEST_REQUEST, new_app
        from replica.workbench.desk import warm_up

        logging.getLogger("waitress").setLevel(logging.ERROR)
        server = create_server(
            new_app(port), sockets=[listener], threads=THREADS, ident="replica",
            # Held in memory, a request or an answer is never written to a temporary file.
            inbuf_overflow=2 * LARGEST_REQUEST, outbuf_overflow=2**31,
            max_request_body_size=2 * LARGEST_REQUEST,
        )  # fmt: skip
        threading.Thread(target=warm_up, daemon=True).start()
        if with_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = (
            f"Port {port} is in use. If the workbench is running already, open "
            f"http://{LOOPBACK}:{port}/"
            if error.errno == errno.EADDRINUSE
            else f"Port {port} cannot be used: {os.strerror(error.errno or 0)}"
        )
        raise ReplicaError(
            f"{cause}; or choose another with --port, or --port 0 for any."
        ) from None

"""The system's Firefox, driven by its own protocol, Marionette. Playwright drives only a Firefox of its own making."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest


@contextmanager
def firefox(profile):
    """A function that sends one WebDriver command and gives its value."""
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("Firefox is not installed")
    # It picks a free port, and names it in the profile.
    (profile / "user.js").write_text('user_pref("marionette.port", 0);')
    port, deadline = profile / "MarionetteActivePort", time.monotonic() + 120
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            while not (port.exists() and port.read_text()):
                assert process.poll() is None and time.monotonic() < deadline, "Firefox did not start"
                time.sleep(0.1)
            with (
                socket.create_connection(("127.0.0.1", int(port.read_text())), 120) as link,
                link.makefile("rb") as replies,
            ):

                def receive():
                    return json.loads(replies.read(int(b"".join(iter(lambda: replies.read(1) or b":", b":")))))

                def send(name, **arguments):
                    message = json.dumps([0, 1, f"WebDriver:{name}", arguments]).encode()
                    link.sendall(b"%d:%s" % (len(message), message))
                    _, _, error, result = receive()
                    assert error is None, error
                    return result.get("value")

                receive()
                send("NewSession", timeouts={"implicit": 20_000})
                yield send
        finally:
            process.terminate()


def element(send, selector):
    (found,) = send("FindElement", using="css selector", value=selector).values()
    return found

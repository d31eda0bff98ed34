"""A pytest fixture that keeps one bench open for all tests. Set CHIP_PORT to use a real one."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterator

import pytest
import pyvisa
from pyvisa.resources import MessageBasedResource


def stop(server: "subprocess.Popen[str]") -> None:
    if os.name == "nt":  # where the command is a batch file, and Node is its child
        subprocess.run(["taskkill", "/PID", str(server.pid), "/T", "/F"], capture_output=True)
    else:
        server.terminate()


@pytest.fixture(scope="session")
def bench_address() -> Iterator[str]:
    """Opens the board once, which is the only time that it resets."""
    segbench = shutil.which("segbench") or pytest.exit("segbench is not on the PATH")
    port = os.environ.get("CHIP_PORT")
    command = [segbench, "serve", *(["--port", port] if port else ["--virtual"]), "--listen", "0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout
            started = json.loads(server.stdout.readline())
            if "error" in started:
                pytest.exit(started["error"]["message"])
            yield f"TCPIP::{started['host']}::{started['port']}::SOCKET"
        finally:
            stop(server)


@pytest.fixture
def bench(bench_address: str) -> Iterator[MessageBasedResource]:
    """Each test has a connection of its own, and so its own settings. It must leave no error behind."""
    with pyvisa.ResourceManager().open_resource(bench_address, read_termination="\n", timeout=60_000) as connection:
        assert isinstance(connection, MessageBasedResource)
        yield connection
        assert connection.query("OUTP OFF;:SYST:ERR?") == '0,"No error"'

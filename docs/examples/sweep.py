"""Measures a chip's delays at five temperatures through PyVISA, and prints them as a table.

Start `segbench serve` or `segbench station --scpi 5025` first, and then:

    python sweep.py MC14543B [TCPIP::127.0.0.1::5025::SOCKET]
"""

import sys

import pyvisa
from pyvisa.resources import MessageBasedResource

CELSIUS = [-10, 10, 25, 55, 85]
DELAYS = ["data-rise", "data-fall"]
NOT_A_NUMBER = 9.91e37


def bring_chip_to(celsius: int) -> None:
    """This asks a person. With a chamber, send it its own commands here, and wait until the chip has soaked."""
    print(f"Bring the chip to {celsius} C, and press Enter.", file=sys.stderr)
    if not sys.stdin.readline():
        sys.exit("Nobody confirmed that temperature.")


def stop_on_error(bench: MessageBasedResource) -> None:
    error = bench.query("SYST:ERR?")
    if not error.startswith("0,"):
        sys.exit(error)


def delay_text(bench: MessageBasedResource, name: str) -> str:
    estimate, low, high = bench.query_ascii_values(f'FETC? "{name}"')
    return "not measured" if estimate == NOT_A_NUMBER else f"{estimate * 1e9:.0f} ({low * 1e9:.0f} to {high * 1e9:.0f})"


def sweep(bench: MessageBasedResource, part: str) -> None:
    identity = bench.query("*IDN?")
    is_simulated = "SIMULATED" in identity
    bench.write(f'CONF:PART "{part}"')
    stop_on_error(bench)
    print(identity + (" (a simulated chip has no temperature)" if is_simulated else ""))
    print(f"{'celsius':>7}  {'verdict':12}" + "".join(f"{name + ', ns':>22}" for name in DELAYS))
    for celsius in CELSIUS:
        if not is_simulated:
            bring_chip_to(celsius)
        bench.write(f'*CLS;CONF:TAG "celsius","{celsius}"')
        verdict = bench.query("TEST:MEAS? TIMING")
        stop_on_error(bench)
        print(f"{celsius:7}  {verdict:12}" + "".join(f"{delay_text(bench, name):>22}" for name in DELAYS))


def main(part: str = "MC14543B", address: str = "TCPIP::127.0.0.1::5025::SOCKET") -> None:
    with pyvisa.ResourceManager().open_resource(address, read_termination="\n", timeout=60_000) as bench:
        assert isinstance(bench, MessageBasedResource)
        sweep(bench, part)


if __name__ == "__main__":
    main(*sys.argv[1:])

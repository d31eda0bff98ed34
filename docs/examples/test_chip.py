"""Tests of an MC14543B, with the fixture of conftest.py. Run them with `pytest`."""

import json

from pyvisa.resources import MessageBasedResource


def test_keeps_a_code_loaded_while_blanked(bench: MessageBasedResource) -> None:
    assert bench.query("APPL? 5,1,1,0") == '"0000000",1'
    assert bench.query("APPL? 2,0,0,0") == '"1011011",1'


def test_passes_the_standard_suite(bench: MessageBasedResource) -> None:
    assert bench.query("TEST:RUN?") == "PASS", bench.query("FETC:CAUS?")


def test_is_quick_enough_for_our_design(bench: MessageBasedResource) -> None:
    bench.write('CONF:PART "MC14543B";TAG "design","meter rev C"')
    assert bench.query("TEST:MEAS? TIMING") == "PASS", bench.query("FETC:CAUS?")
    _estimate, _low, high = bench.query_ascii_values('FETC? "data-rise"')
    assert high < 1e-6
    assert json.loads(bench.query("FETC:JSON?"))["tags"] == {"design": "meter rev C"}

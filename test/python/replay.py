"""Runs a saved file on one unit, which answers each report as given, and prints what it did."""

import contextlib
import io
import json
import runpy
import sys
import time

import hid

given = json.load(sys.stdin)
hid.entries = [{"path": b"DevSrvsID:1", "usage": 1, **given["unit"]}]
hid.answer = lambda report: [hid.queue(bytes.fromhex(each)) for each in given["answers"].pop(0)]
time.monotonic, time.sleep = hid.monotonic, hid.sleep

with contextlib.redirect_stdout(io.StringIO()) as printed:
    runpy.run_path(sys.argv[1], run_name="__main__")
times, _, reports = zip(*hid.written)
reports = [report.hex() for report in reports]
print(json.dumps({"times": times, "reports": reports, "printed": printed.getvalue().splitlines()}))

"""Tests a chip and then drives it, through the command line. Give bench flags, such as --port COM3, as arguments."""

import json
import shutil
import subprocess
import sys

SEGBENCH = shutil.which("segbench") or sys.exit("segbench is not on the PATH")
FLAGS = [*(sys.argv[1:] or ["--virtual"]), "--json"]

result = json.loads(subprocess.run([SEGBENCH, "run", *FLAGS], stdout=subprocess.PIPE).stdout)
if result["verdict"] == "error":
    sys.exit(result["error"]["message"])
print(result["verdict"], "(simulated)" if result["simulated"] else "")

with subprocess.Popen([SEGBENCH, "drive", *FLAGS], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as drive:
    for line in ["7", "ld=0", "code=2"]:
        print(line, file=drive.stdin, flush=True)
        print(line, json.loads(drive.stdout.readline())["observed"])

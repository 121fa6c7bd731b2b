"""Running other programs, and reporting what they make of our files."""

import os
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path


def run(*command: str | Path, text: str = "") -> list[str]:
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", env=environment, check=False
    )
    if done.returncode != 0:
        sys.exit(f"{command} failed: {done.stderr}")
    return done.stdout.splitlines()


def report(claim: str, faults: Iterable[object]) -> bool:
    found = list(faults)
    print(f"FAILED {claim}: {len(found)} faults, such as {found[:5]}" if found else f"ok {claim}", flush=True)
    return not found

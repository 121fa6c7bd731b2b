import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def sample():
    return ROOT / "examples" / "sample"


@pytest.fixture
def command_line():
    """Gives what the `morphflow` program prints."""
    program = os.environ.get(
        "MORPHFLOW", ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug/morphflow"
    )
    return lambda *args: subprocess.run([program, *args], check=True, capture_output=True).stdout.decode()

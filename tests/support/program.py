"""The program under test."""

import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PUNCTURED_BUILD", ROOT / "build"))
PROGRAM = BUILD / "punctured"
SANITIZED = bool(os.environ.get("PUNCTURED_SANITIZE"))


def environment(**extra):
    """This process's environment, without the settings of whoever runs the tests."""
    inherited = {key: value for key, value in os.environ.items()
                 if not key.startswith("PUNCTURED_") and not key.lower().endswith("_proxy")}
    return {**inherited, "OPENBLAS_NUM_THREADS": "1", **extra}


def check_no_sanitizer_report(text):
    assert not re.search(r"Sanitizer|runtime error:", text), text[-20000:]


def run(*arguments, status=0, env=None, program=PROGRAM, **options):
    """Runs the program to its end, checks its exit status, and returns the finished process."""
    result = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True,
                            env=environment(**(env or {})), timeout=300, **options)
    check_no_sanitizer_report(result.stderr)
    assert result.returncode == status, result.stdout + result.stderr
    return result

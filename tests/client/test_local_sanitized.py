"""A sanitized library loads only into a Python that started with the sanitizer's runtime."""

import os
import subprocess
import sys

import pytest

from support.program import ROOT, check_no_sanitizer_report


@pytest.mark.skipif("address" not in os.environ.get("PUNCTURED_SANITIZE", ""),
                    reason="this build has no AddressSanitizer")
def test_the_binding_under_the_sanitizers():
    # The runtime needs the C++ library to pass on the exceptions that Matplotlib throws.
    runtime = " ".join(
        subprocess.check_output(["gcc", f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so"))
    settings = {"LD_PRELOAD": runtime, "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1"}
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-qs", "-c", "tests/pytest.ini",
         "tests/client/test_local.py", "tests/client/test_evolution_aids.py",
         "tests/client/test_questions.py"],
        cwd=ROOT, env={**os.environ, **settings}, capture_output=True, text=True)
    assert result.returncode == 0 and "skipped" not in result.stdout, result.stdout + result.stderr
    check_no_sanitizer_report(result.stderr.replace("AddressSanitizer failed to allocate", ""))

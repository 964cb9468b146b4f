"""Fast-math flags, in our build or in someone else's, change no id and no answer."""

import json
import shutil
import struct
import sys

import pytest

from install.building import call, make, rebuild_program
from support.program import BUILD, PROGRAM, ROOT, SANITIZED

pytestmark = pytest.mark.skipif(SANITIZED, reason="these link against the plain build")

USE_THE_LIBRARY = """
import ctypes, sys
library = ctypes.CDLL(sys.argv[1])
for name, x in [("plus_zero", "-0.0"), ("plus_zero", "1e-310"), ("finite_or_zero", "inf"),
                ("round_to_even", "2.5"), ("tenth", "3")]:
    function = getattr(library, name)
    function.restype = ctypes.c_double
    print(function(ctypes.c_double(float(x))))
"""


def checked_already(build):
    """Spares make its checks of the libraries."""
    return [f"-o{build}/libraries/{stamp.name}" for stamp in BUILD.glob("libraries/*.ok")]


def solve(program, charge, *options, **settings):
    request = json.dumps({"punctures": [{"bare_mass": 1, "charge": charge}], "tolerance": 1e-4})
    return json.loads(call(program, "solve", "-", "--json", *options, input=request, **settings))


@pytest.fixture(scope="module")
def start_up_code():
    """What the linker adds for -Ofast: it has the processor flush tiny numbers to zero."""
    return call("cc", "-print-file-name=crtfastmath.o").strip()


@pytest.mark.parametrize("compiler, setting", [
    ("gcc", "CFLAGS=-O2 -ffast-math -funsafe-math-optimizations"), ("gcc -Ofast", "CFLAGS="),
    ("gcc -ffinite-math-only -fno-signed-zeros -freciprocal-math", "LDFLAGS=-Ofast"),
    ("clang", "CFLAGS=-Ofast -funsafe-math-optimizations")])
def test_the_build_keeps_ieee_arithmetic_in_the_library_and_its_host(tmp_path, compiler, setting):
    if not shutil.which(compiler.split()[0]):
        pytest.skip(f"there is no {compiler}")
    library = tmp_path / "library.so"
    make(tmp_path, f"CC={compiler}", setting, "WERROR=1", f"CORE_SHARED={library}", "CORE_LIBS=",
         f"CORE_OBJECTS={tmp_path}/tests/install/arithmetic.o", library,
         *checked_already(tmp_path))
    printed = call(sys.executable, "-S", "-c", USE_THE_LIBRARY, library)
    assert printed.split() == ["0.0", "1e-310", "0.0", "2.0", "0.3"]


def test_an_ofast_build_gives_the_same_ids_and_valid_json(tmp_path):
    program = rebuild_program(tmp_path, ["core/request/canonical.c", "formats/text/text.c",
                                         "formats/grid_files/sample_output.c"],
                              "CFLAGS=-Ofast", *checked_already(tmp_path))
    file = tmp_path / "hole.punc"
    assert solve(program, -0.0, "-o", file)["id"] == solve(PROGRAM, 0.0)["id"]
    sample = ["sample", file, "--points", "-", "--fields", "psi"]
    at_the_puncture = {"input": '{"points": [[0, 0, 0]]}'}
    printed = call(program, *sample, **at_the_puncture)
    assert "null" in printed and printed == call(PROGRAM, *sample, **at_the_puncture)


def test_a_loaded_library_that_flushes_tiny_numbers_changes_no_id(tmp_path, start_up_code):
    call("cc", "-shared", start_up_code, "-o", tmp_path / "fast.so")
    flushed = solve(PROGRAM, 1e-310, env={"LD_PRELOAD": str(tmp_path / "fast.so")})
    assert flushed["id"] == solve(PROGRAM, 1e-310)["id"] != solve(PROGRAM, 0.0)["id"]
    assert flushed["request"]["punctures"][0]["charge"] == 1e-310


def test_a_host_that_flushes_tiny_numbers_encodes_a_request_alike(tmp_path, start_up_code):
    def encoded(*extra):
        call("cc", "-I", ROOT / "core" / "include", ROOT / "tests" / "install" / "fast_host.c",
             *extra, BUILD / "libpuncture.a", "-lm", "-o", tmp_path / "host")
        return call(tmp_path / "host")

    plain = encoded()
    assert struct.pack("<d", 1e-310).hex() in plain and encoded(start_up_code) == plain


@pytest.mark.parametrize("flag", ["-Ofast", "-ffinite-math-only"])
def test_another_build_system_is_stopped_with_the_remedy(flag):
    printed = call("cc", "-E", flag, "-Icore", "-Icore/include", "core/request/canonical.c",
                   "-o", "/dev/null", cwd=ROOT, status=1)
    assert "-fno-fast-math" in printed

"""Building libTwoPunctures, and the codes that link it."""

import re

import pytest

from install.building import make
from support.program import ROOT, SANITIZED

pytestmark = pytest.mark.skipif(SANITIZED, reason="it does not use the build under test")


@pytest.mark.parametrize("setting", ["ZLIB_ROOT={root}", "ZLIB_CFLAGS=-I{root}/include"])
def test_the_header_comes_from_the_zlib_that_is_named(tmp_path, setting):
    root = tmp_path / "zlib"
    (root / "include").mkdir(parents=True)
    (root / "include" / "zlib.h").write_text(
        '#include_next <zlib.h>\n#pragma message "the named zlib"\n')
    assert "the named zlib" in make(tmp_path, setting.format(root=root), "CFLAGS=-O0",
                                    f"{tmp_path}/clients/twopunctures/checksum.o")


def test_the_manuals_line_for_gr_athena_has_the_option_that_its_configure_demands():
    line = re.search(r"`([^`]*--two_punctures_path[^`]*)`",
                     (ROOT / "docs/how-to/codes.md").read_text())[1]
    assert "-gsl" in line.split()

"""The build of libTwoPunctures takes zlib from where the user says."""

import pytest

from install.building import make
from support.program import SANITIZED

pytestmark = pytest.mark.skipif(SANITIZED, reason="it does not use the build under test")


@pytest.mark.parametrize("setting", ["ZLIB_ROOT={root}", "ZLIB_CFLAGS=-I{root}/include"])
def test_the_header_comes_from_the_zlib_that_is_named(tmp_path, setting):
    root = tmp_path / "zlib"
    (root / "include").mkdir(parents=True)
    (root / "include" / "zlib.h").write_text(
        '#include_next <zlib.h>\n#pragma message "the named zlib"\n')
    assert "the named zlib" in make(tmp_path, setting.format(root=root), "CFLAGS=-O0",
                                    f"{tmp_path}/clients/twopunctures/checksum.o")

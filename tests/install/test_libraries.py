"""The build finds each library by itself, or says what is wrong. The code asks no more of them
than their least versions give."""

import re
from pathlib import Path

import pytest

from install.building import call, make, rebuild_program
from support.program import PROGRAM, ROOT, SANITIZED

pytestmark = pytest.mark.skipif(SANITIZED, reason="these link against the plain build")

HERE = Path(__file__).parent
SOME_OBJECT = "server/base/clock.o"


def rows(path):
    return [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]


def descriptions_without(directory, pattern):
    """An environment in which pkg-config lacks the .pc files that match."""
    directory.mkdir()
    for place in call("pkg-config", "--variable=pc_path", "pkg-config").strip().split(":"):
        for file in Path(place).glob("*.pc"):
            if not file.match(pattern) and not (directory / file.name).exists():
                (directory / file.name).symlink_to(file)
    return {"PKG_CONFIG_LIBDIR": str(directory)}


@pytest.mark.parametrize("missing", ["hdf5*.pc", "*.pc"])
def test_it_builds_without_pc_files(tmp_path, missing):
    program = rebuild_program(tmp_path, ["formats/grid_files/hdf5_frame.c"], "CFLAGS=-O0",
                              env=descriptions_without(tmp_path / "pc", missing))
    assert call(program, "--version") == call(PROGRAM, "--version")


def fake_sqlite(root, version, source="void sqlite3_prepare_v3(void) {}"):
    for part in ("include", "lib"):
        (root / part).mkdir(parents=True)
    (root / "include" / "sqlite3.h").write_text(
        f'#define SQLITE_VERSION "{version}"\nvoid sqlite3_prepare_v3(void);\n')
    call("cc", "-shared", "-xc", "-", "-o", root / "lib" / "libsqlite3.so", input=source)
    return root


def test_a_library_of_the_least_version_is_taken_from_its_root_with_a_run_path(tmp_path):
    root = fake_sqlite(tmp_path / "sqlite", "3.26.0")
    for given in ({"env": {"SQLITE_ROOT": str(root)}}, {}):
        flags = make(tmp_path, *([] if given else [f"SQLITE_ROOT={root}"]), "show",
                     f"--eval=show: {tmp_path}/libraries/SQLITE.ok; "
                     "@echo $(SERVER_FLAGS) $(SERVER_LIBS)", **given)
        assert f"-isystem {root}/include" in flags and f"-rpath,{root}/lib -lsqlite3" in flags


@pytest.mark.parametrize("setting, cause", [
    ("SQLITE_ROOT={old}", "needs sqlite3 3.26 or later, but this is 3.7.17"),
    ("SQLITE_ROOT={old}/absent", "there is no {old}/absent/include/sqlite3.h"),
    ("SQLITE_LIBS=-labsent", "cannot be linked with -labsent"),
    ("MICROHTTPD_CFLAGS=-I{old}/include", "but this is 0.9.33"),
    ("HDF5_CFLAGS=-I{old}/include", "but this is 1.8.12"),
    ("LAPACK_LIBS=-lm", "needs lapack 3.0 or later, but it cannot be linked with -lm"),
    ("LAPACK_ROOT={old}", "there is no liblapack in {old}/lib64 or {old}/lib"),
    ("JANSSON_CFLAGS=-nostdinc", "jansson.h cannot be compiled")])
def test_the_build_stops_with_the_cause_and_the_remedy(tmp_path, setting, cause):
    old = fake_sqlite(tmp_path / "old", "3.7.17")
    (old / "include" / "microhttpd.h").write_text("#define MHD_VERSION 0x00093300\n")
    (old / "include" / "hdf5.h").write_text(
        "#define H5_VERS_MAJOR 1\n#define H5_VERS_MINOR 8\n#define H5_VERS_RELEASE 12\n")
    name = setting.split("_")[0]
    printed = make(tmp_path, setting.format(old=old), f"SERVER_LIBRARIES={name}",
                   tmp_path / SOME_OBJECT, status=2)
    assert cause.format(old=old) in printed
    assert f"{name}_ROOT=PREFIX" in printed and f"{name.lower()}-devel (RHEL)" in printed
    assert not (tmp_path / SOME_OBJECT).exists()


def test_headers_may_be_named_in_cflags(tmp_path):
    root = fake_sqlite(tmp_path / "sqlite", "3.7.17")
    assert "3.7.17" in make(tmp_path, f"CFLAGS=-I{root}/include", tmp_path / SOME_OBJECT, status=2)


def test_the_program_calls_nothing_newer_than_the_least_versions():
    called = {name for tree in ("formats", "server", "cli")
              for file in (ROOT / tree).rglob("*.[ch]")
              for name in re.findall(r"(\w+)\(", file.read_text())}
    newer = {name for row in rows(HERE / "newer_functions.txt") for name in row}
    assert "sqlite3_step" in called and not called & newer


def test_the_sql_is_that_of_sqlite_3_26():
    newer = re.compile(r"VACUUM INTO|RETURNING|NULLS (FIRST|LAST)|DROP COLUMN|MATERIALIZED|"
                       r"GENERATED ALWAYS|\) STRICT|(RIGHT|FULL)( OUTER)? JOIN|DISTINCT FROM|->>|"
                       r"sqlite_schema|\b(iif|IIF|unixepoch|octet_length)\(")
    files = [*ROOT.glob("server/store/*.c"), *ROOT.glob("migrations/*.sql")]
    assert files and not [(file.name, found[0]) for file in files
                          for found in newer.finditer(file.read_text())]


def test_the_manual_and_the_spack_recipe_give_the_least_versions_of_the_build():
    manual = (ROOT / "docs" / "start" / "install.md").read_text()
    recipe = (ROOT / "packaging" / "spack" / "package.py").read_text()
    packages = (ROOT / ".ci" / "packages" / "build.txt").read_text().split()
    for name, least, *_, debian, rhel in rows(ROOT / "packaging" / "libraries.txt"):
        assert f"| {least} | `{debian}` | `{rhel}` | `{name}` |" in manual and debian in packages
        assert f"{name.lower().removeprefix('lib')}@{least}:" in recipe

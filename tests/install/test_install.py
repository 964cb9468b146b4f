"""make install, and what a user can do with the installed files alone."""

import os
import re
import shlex
import shutil
import subprocess

import numpy as np
import pytest

from support import daemon as daemon_module
from support.program import BUILD, ROOT, SANITIZED, environment

pytestmark = pytest.mark.skipif(SANITIZED, reason="users link against the plain build")

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]


def output_of(*command, **options):
    options.setdefault("env", environment(MAKEFLAGS=""))
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def files_under(directory):
    return {str(path.relative_to(directory)) for path in directory.rglob("*") if not path.is_dir()}


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installs from a copy of the sources, and then deletes the copy."""
    scratch = tmp_path_factory.mktemp("install")
    checkout = scratch / "checkout"
    checkout.mkdir()
    sources = re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M)
    output_of("cp", "-a", "--parents", *sources, checkout, cwd=ROOT)
    output_of("make", "--dry-run", "install", cwd=checkout)  # the image's build has all it needs
    (checkout / "build").symlink_to(BUILD)
    # -o: the build is up to date and shared with other tests, so nothing may be made again.
    built = [f"-obuild/{path.name}" for path in BUILD.iterdir()]
    output_of("make", *built, "install", f"PREFIX={scratch / 'prefix'}", cwd=checkout)
    shutil.rmtree(checkout)
    return scratch / "prefix"


def flags(prefix, *options):
    env = environment(PKG_CONFIG_PATH=str(prefix / "lib" / "pkgconfig"))
    return shlex.split(output_of("pkg-config", *options, "puncture", env=env))


@pytest.fixture(scope="module")
def served(prefix, tmp_path_factory):
    """The installed daemon, a solution's path on it, and the downloaded file."""
    directory = tmp_path_factory.mktemp("installed")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(daemon_module, "PROGRAM", prefix / "bin" / "punctured")
        daemon = daemon_module.Daemon(directory, prefix=["env", "--chdir", directory]).start()
    try:
        path = daemon.solve((ROOT / "examples" / "charged-binary.json").read_bytes())
        (directory / "binary.punc").write_bytes(daemon.get(path + "/file").content)
        yield daemon, path, directory / "binary.punc"
    finally:
        daemon.stop()


@pytest.fixture(scope="module")
def c_example(prefix):
    program = prefix.parent / "c_example"
    output_of("cc", "-std=c99", *STRICT, ROOT / "examples" / "c" / "fill_grid.c",
              *flags(prefix, "--cflags", "--libs"), "-o", program)
    return program


def check_against_the_daemon(program, served):
    daemon, path, file = served
    rows = np.loadtxt(output_of(program, file).splitlines())
    reply = daemon.post(path + "/points", json={
        "points": rows[:, :3].tolist(), "fields": ["gxx", "kxy", "alp"], "lapse": "W"}).json()
    assert rows.shape == (26, 6)
    np.testing.assert_allclose(rows[:, 3:].T, list(reply["fields"].values()), rtol=1e-8)


def test_the_c_example_reproduces_the_served_values(c_example, served):
    assert "libpuncture.so.1]" in output_of("readelf", "--dynamic", c_example)
    check_against_the_daemon(c_example, served)


def test_the_fortran_example_reproduces_the_served_values(prefix, served, tmp_path):
    output_of("gfortran", "-std=f2008", *STRICT, *flags(prefix, "--variable=fortran_source"),
              ROOT / "examples" / "fortran" / "fill_grid.f90", *flags(prefix, "--libs"),
              "-o", "example", cwd=tmp_path)
    check_against_the_daemon(tmp_path / "example", served)
    absent = subprocess.run([tmp_path / "example", "absent"], capture_output=True, text=True)
    assert absent.returncode == 1 and "No such file" in absent.stderr


@pytest.mark.parametrize("language, programs", [("c", 2), ("fortran", 1)])
def test_cmake_finds_an_installation_that_has_been_moved(prefix, served, tmp_path, language,
                                                         programs):
    moved = shutil.copytree(prefix, tmp_path / "moved", symlinks=True)
    build = tmp_path / "build"
    output_of("cmake", "-S", ROOT / "examples" / language, "-B", build,
              f"-DCMAKE_PREFIX_PATH={moved}")
    assert str(prefix) not in output_of("cmake", "--build", build, "--verbose")
    assert len(list(build.glob("fill_grid*"))) == programs
    for program in build.glob("fill_grid*"):
        check_against_the_daemon(program, served)
        assert ("libpuncture" in output_of("ldd", program)) == ("static" not in program.name)


def test_cmake_refuses_a_version_that_is_too_old(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.13)\nproject(later NONE)\n"
        "find_package(puncture 99 QUIET)\nmessage(STATUS found=${puncture_FOUND})\n"
        "find_package(puncture 1.0 QUIET)\nmessage(STATUS found=${puncture_FOUND})\n")
    said = output_of("cmake", "-S", tmp_path, "-B", tmp_path / "b", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert re.findall(r"found=(.*)", said) == ["0", "1"]


def test_the_libraries_build_without_the_service(tmp_path):
    commands = output_of("make", "--dry-run", "-C", ROOT, f"BUILD={tmp_path}", "install-library",
                         "install-twopunctures")
    assert "core/solution/file.c" in commands
    assert not re.search(r"(formats|server|cli)/\S*\.c\b|jansson|sqlite|hdf5|sodium|curl|"
                         r"microhttpd", commands, re.I)


def test_the_replacement_for_twopunctures_is_installed_only_when_asked(prefix, tmp_path):
    assert not [name for name in files_under(prefix) if "twopunctures" in name.lower()]
    built = [f"-o{path}" for path in BUILD.iterdir()]
    make = ["make", "-C", ROOT, *built, f"BUILD={BUILD}", f"PREFIX={tmp_path / 'own'}"]
    output_of(*make, "install-twopunctures")
    include, lib = tmp_path / "own" / "include", tmp_path / "own" / "lib"
    output_of("cc", "-std=c99", *STRICT, ROOT / "tests" / "codes" / "athena.c", f"-I{include}",
              f"-L{lib}", f"-Wl,-rpath,{lib}", "-lTwoPunctures", "-o", tmp_path / "caller")
    assert output_of(tmp_path / "caller", "par_m_plus=2", "make", "?E") == "# E 2\n"
    output_of("c++", "-E", f"-I{include}", ROOT / "tests" / "codes" / "grchombo.cpp")
    package = tmp_path / "own" / "share" / "grteclyn" / "Source" / "Make.package"
    assert output_of("make", "-sf", package, "--eval=all:; @echo $(INCLUDE_LOCATIONS) $(LIBRARIES)"
                     ).split() == [str(include), str(lib / "libTwoPunctures.a"), "-pthread"]
    assert (include / "PuncturedGRTeclyn.hpp").exists()
    output_of(*make, "uninstall-twopunctures")
    assert files_under(tmp_path / "own") == set()


@pytest.mark.parametrize("thorn", ["Punctured", "PuncturedX"])
@pytest.mark.parametrize("installed", [True, False])
def test_the_thorn_finds_the_library_under_its_option(prefix, tmp_path, installed, thorn):
    script = ROOT / "clients" / "einstein_toolkit" / thorn / "src" / "detect.sh"
    result = subprocess.run([script], capture_output=True, text=True,
                            env=environment(PUNCTURE_DIR=str(prefix if installed else tmp_path)))
    assert result.returncode == (0 if installed else 1)
    assert not installed or result.stdout.split() == [
        "INCLUDE_DIRECTORY", f"{prefix}/include", "LIBRARY_DIRECTORY", f"{prefix}/lib", "LIBRARY",
        "puncture"]


def test_the_fortran_module_numbers_fields_and_lapses_as_the_header_does(prefix):
    header = (prefix / "include" / "puncture.h").read_text()
    module = (prefix / "include" / "puncture.f90").read_text()
    for name in ("punc_field", "punc_lapse", "punc_maxwell_units"):
        in_c = re.search(rf"typedef enum {name} {{(.*?)PUNC_\w+_COUNT", header, re.S)[1]
        in_fortran = re.search(rf"! {name}\n(.*?)end enum", module, re.S)[1]
        assert re.findall(r"punc_\w+", in_fortran) == re.findall(r"punc_\w+", in_c.lower())


def test_cplusplus_links_statically_and_shares_a_sampler_between_threads(prefix, served, tmp_path):
    link = ["-l:libpuncture.a" if flag == "-lpuncture" else flag
            for flag in flags(prefix, "--cflags", "--libs", "--static")]
    output_of("c++", "-std=c++11", *STRICT, ROOT / "tests" / "install" / "threads.cpp", *link,
              "-o", tmp_path / "threads")
    assert "libpuncture" not in output_of("readelf", "--dynamic", tmp_path / "threads")
    assert output_of(tmp_path / "threads", served[2]) == "8 of 8 blocks agree\n"


def test_a_cut_off_or_corrupted_file_is_refused(c_example, served, tmp_path):
    good = served[2].read_bytes()
    places = [0, 9, 20, len(good) // 2, len(good) - 1]
    cut = [good[:n] for n in places]
    flipped = [good[:n] + bytes([good[n] ^ 1]) + good[n + 1:] for n in places]
    for damaged in [*cut, *flipped, good + b"\n"]:
        (tmp_path / "damaged").write_bytes(damaged)
        result = subprocess.run([c_example, tmp_path / "damaged"], capture_output=True, text=True)
        assert (result.returncode, result.stdout) == (1, "") and "file" in result.stderr


def test_the_libraries_define_only_prefixed_symbols(prefix):
    def symbols(*arguments):
        return set(output_of("nm", "--defined-only", "--format=just-symbols", *arguments).split())

    header = (prefix / "include" / "puncture.h").read_text()
    declared = {line.split("(")[0].split()[-1].lstrip("*") for line in header.splitlines()
                if line.startswith("PUNC_API")}
    assert symbols("--dynamic", prefix / "lib" / "libpuncture.so") == declared
    archived = symbols("--extern-only", prefix / "lib" / "libpuncture.a")
    assert declared < archived and all(name.startswith("punc_") for name in archived)


def test_the_library_needs_none_of_the_services_libraries(prefix):
    needed = output_of("ldd", prefix / "lib" / "libpuncture.so")
    assert "libm.so" in needed
    assert not [name for name in ("http", "curl", "jansson", "sqlite", "hdf5") if name in needed]


def test_destdir_stages_the_same_files_and_uninstall_removes_them(prefix, tmp_path):
    built = [f"-o{path}" for path in BUILD.iterdir()]
    make = ["make", "-C", ROOT, *built, f"BUILD={BUILD}", "PREFIX=/usr", f"DESTDIR={tmp_path}"]
    output_of(*make, "install")
    assert files_under(tmp_path / "usr") == files_under(prefix)
    description = (tmp_path / "usr" / "lib" / "pkgconfig" / "puncture.pc").read_text()
    assert "libdir=/usr/lib\n" in description and "rpath" not in description
    assert os.readlink(tmp_path / "usr" / "lib" / "libpuncture.so") == "libpuncture.so.1"
    output_of(*make, "uninstall")
    assert files_under(tmp_path) == set()

"""Running make for one small piece, beside the build that the other tests use."""

import subprocess

from support.program import BUILD, ROOT, environment

ARCHIVES = {"CLI": BUILD / "libcli.a", "SERVER": BUILD / "libserver.a",
            "FORMAT": BUILD / "libformats.a", "CORE": BUILD / "libpuncture.a"}


def call(*command, status=0, env=None, **options):
    """`env` adds to the environment. Returns all that was printed."""
    result = subprocess.run(list(map(str, command)), text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, timeout=900,
                            env=environment(MAKEFLAGS="", **(env or {})), **options)
    assert result.returncode == status, result.stdout[-5000:]
    return result.stdout


def make(build, *arguments, **options):
    return call("make", "--no-print-directory", "-C", ROOT, f"BUILD={build}", *arguments, **options)


def rebuild_program(build, sources, *arguments, **options):
    """Compiles main.c and these sources afresh, and takes the rest from the finished build."""
    objects = [f"{build}/{source[:-2]}.o" for source in ["cli/main.c", *sources]]
    make(build, *arguments, *(f"-o{archive}" for archive in ARCHIVES.values()),
         *(f"{part}_STATIC={archive}" for part, archive in ARCHIVES.items()),
         f"CLI_MAIN={' '.join(objects)}", build / "punctured", **options)
    return build / "punctured"

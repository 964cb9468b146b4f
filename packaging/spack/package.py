# flake8: noqa: F403, F405 (Spack's recipes import everything)
"""The Spack recipe. make dist fills in the archive, its version and its checksum."""

from spack.package import *


class Punctured(MakefilePackage):
    """Initial data for simulations of charged, spinning, moving black holes: a solver, a daemon
    that caches its solutions, and a library that puts them on an evolution code's grid."""

    url = "file://@ARCHIVE@"

    license("MIT")

    version("@VERSION@", sha256="@SHA256@")

    variant("program", default=True, description="Build the program as well as libpuncture")

    depends_on("c", type="build")
    depends_on("gmake@4.2:", type="build")
    depends_on("pkgconfig", type="build")
    depends_on("zlib@1.2.9:")
    depends_on("lapack@3.0:")
    depends_on("blas")

    with when("+program"):
        depends_on("jansson@2.11:")
        depends_on("libmicrohttpd@0.9.59: +https")
        depends_on("sqlite@3.26:")
        depends_on("libsodium@1.0.18:")
        depends_on("hdf5@1.10: ~mpi")
        depends_on("curl@7.61:")

    @property
    def libs(self) -> "LibraryList":
        return find_libraries("libpuncture", root=self.prefix, recursive=True)

    @property
    def settings(self) -> "list[str]":
        libraries = self.spec["lapack"].libs + self.spec["blas"].libs
        return [f"LAPACK_LIBS={libraries.ld_flags}"]

    @property
    def build_targets(self) -> "list[str]":
        return ["all" if self.spec.satisfies("+program") else "build/libpuncture.a", *self.settings]

    @property
    def install_targets(self) -> "list[str]":
        target = "install" if self.spec.satisfies("+program") else "install-library"
        return [target, f"PREFIX={self.prefix}", *self.settings]

    def check(self) -> None:
        """make test would install Debian's packages, so this solves an example instead."""
        if self.spec.satisfies("+program"):
            Executable("build/punctured")("solve", "examples/charged-binary.json")

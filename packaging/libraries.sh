#!/bin/sh
# libraries.sh cflags|libs NAME...: prints the flags for libraries of libraries.txt.
# libraries.sh check NAME COMPILER...: stops with the cause and the remedy unless the library is new
# enough and links. It runs nothing that it builds, which may be for another processor.
#
# Each library is found by itself, in the first of these ways that applies: NAME_CFLAGS and
# NAME_LIBS, NAME_ROOT, the reference archives for LAPACK, pkg-config, h5cc for HDF5, and the
# compiler's own search path.
# shellcheck disable=SC2086 # flags are lists of words
set -euf
table=${0%/*}/libraries.txt
: "${PKG_CONFIG:=pkg-config}"

# The run path lets a batch job start the program without loading a module first.
use_root() {
    cflags=-I$1/include
    for directory in "$1/lib64" "$1/lib"; do
        if [ -e "$directory/lib$library.so" ] || [ -e "$directory/lib$library.a" ]; then
            case $1 in
            / | /usr | /usr/) cflags= ;;
            *) libs="-L$directory -Wl,-rpath,$directory $libs" ;;
            esac
            return 0
        fi
    done
}

use_h5cc() {
    use_root "$(dirname "$(dirname "$(command -v h5cc)")")"
    # Some versions leave an object file behind, even when they only show their flags.
    for word in $(cd / && h5cc -show 2>/dev/null); do
        case $word in
        -I*) cflags="$cflags $word" ;;
        -L*) libs="$word $libs" ;;
        esac
    done
}

# A plain -llapack may find a threaded OpenBLAS, which hangs under a memory limit and fails with
# hundreds of callers. Debian keeps the reference libraries in folders of their own.
use_reference_lapack() {
    archives="$(${CC:-cc} -print-file-name=lapack/liblapack.a) $(${CC:-cc} -print-file-name=blas/libblas.a)"
    for archive in $archives; do
        [ -f "$archive" ] || return 1
    done
    libs=$archives
}

# Sets the columns of the table, cflags, libs, and how they were found.
locate() {
    while read -r name least module library header function debian rhel && [ "$name" != "$1" ]; do
        :
    done <"$table"
    eval "cflags=\${${name}_CFLAGS:-} libs=\${${name}_LIBS:-} root=\${${name}_ROOT:-}"
    given=$cflags$libs
    libs=${libs:--l$library}
    if [ -n "$given" ]; then
        how="through ${name}_CFLAGS and ${name}_LIBS"
        root=
    elif [ -n "$root" ]; then
        how="under ${name}_ROOT"
        use_root "$root"
    elif [ "$name" = LAPACK ] && use_reference_lapack; then
        how="as the reference archives"
    elif described=$($PKG_CONFIG --cflags "$module" 2>/dev/null); then
        how="through $module.pc"
        cflags=$described
        [ "$action" = cflags ] || libs=$($PKG_CONFIG --libs "$module")
    elif [ "$name" = HDF5 ] && command -v h5cc >/dev/null; then
        how="through $(command -v h5cc)"
        use_h5cc
    else
        how="on the compiler's own path, as pkg-config has no $module.pc"
    fi
}

# Prints the version that the header declares.
version_with() {
    case $name in
    SODIUM) macros=SODIUM_VERSION_STRING ;;
    HDF5) macros='H5_VERS_MAJOR . H5_VERS_MINOR . H5_VERS_RELEASE' ;;
    MICROHTTPD) macros=MHD_VERSION ;;
    *) macros=${name}_VERSION ;;
    esac
    printf '#include <%s>\nversion_is %s\n' "$header" "$macros" >"$scratch/version.c"
    "$@" -w -E -P $cflags "$scratch/version.c" >"$scratch/version" 2>"$scratch/errors" || return
    version=$(sed -n '/version_is/,$ { s/version_is//; p; }' "$scratch/version" | tr -d ' "()\n')
    case $version in
    0x*) printf '%x.%x.%x' $((version >> 24)) $((version >> 16 & 255)) $((version >> 8 & 255)) ;;
    *) printf '%s' "$version" ;;
    esac
}

links_with() {
    printf '#include <%s>\nvoid *volatile used = (void *)%s;\nint main(void) { return !used; }\n' \
        "$header" "$function" >"$scratch/link.c"
    "$@" -w $cflags "$scratch/link.c" $libs -o "$scratch/link" 2>"$scratch/errors"
}

# LAPACK has no header to ask. It is called as the library calls it, with an xerbla_ of our own.
lapack_links_with() {
    printf 'void %s(void);\nvoid xerbla_(void) {}\nint main(void) { %s(); }\n' \
        "$function" "$function" >"$scratch/link.c"
    "$@" -w "$scratch/link.c" $libs -lm -o "$scratch/link" 2>"$scratch/errors"
}

refuse() {
    {
        echo "punctured needs $module $least or later, but $1."
        echo "  It was looked for $how."
        head -n 5 "$scratch/errors" | sed 's/^/  | /'
        echo "  Install $debian (Debian) or $rhel (RHEL), or name another copy with"
        echo "  ${name}_ROOT=PREFIX, or with ${name}_CFLAGS and ${name}_LIBS. See docs/start/install.md."
    } >&2
    exit 1
}

check_with() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    : >"$scratch/errors"
    if [ "$name" = LAPACK ]; then
        [ -z "$root" ] || [ "${root%/}" = /usr ] || [ "$libs" != "-l$library" ] ||
            refuse "there is no liblapack in $root/lib64 or $root/lib"
        lapack_links_with "$@" || refuse "it cannot be linked with $libs"
        return
    fi
    if [ -n "$root" ] && [ "${root%/}" != /usr ] && [ ! -e "$root/include/$header" ]; then
        refuse "there is no $root/include/$header"
    fi
    found=$(version_with "$@") || refuse "$header cannot be compiled"
    printf '%s\n' "$least" "$found" | sort -C -V || refuse "this is $found"
    links_with "$@" || refuse "it cannot be linked with $libs"
}

action=$1
shift
if [ "$action" = check ]; then
    locate "$1"
    shift
    check_with "$@"
else
    for each in "$@"; do
        locate "$each"
        case $action in
        cflags) printf '%s\n' "$cflags" ;;
        libs) printf '%s\n' "$libs" ;;
        esac
    done
fi

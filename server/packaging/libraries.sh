#!/bin/sh
# libraries.sh cflags|libs NAME...: prints the flags for libraries of libraries.txt.
# libraries.sh check NAME...: stops with the cause and the remedy unless each one links and is new
# enough. CC, CPPFLAGS and LDFLAGS say how to compile.
#
# Each library is found by itself, in the first of these ways that applies: NAME_CFLAGS and
# NAME_LIBS, NAME_ROOT, pkg-config, h5cc for HDF5, and the compiler's own search path.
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

# The arguments of a printf that gives the version of the header.
version_arguments() {
    case $name in
    ZLIB | JANSSON | SQLITE | LIBCURL) echo "\"%s\", ${name}_VERSION" ;;
    SODIUM) echo '"%s", SODIUM_VERSION_STRING' ;;
    HDF5) echo '"%d.%d.%d", H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE' ;;
    MICROHTTPD) echo '"%x.%x.%x", MHD_VERSION >> 24, MHD_VERSION >> 16 & 255, MHD_VERSION >> 8 & 255' ;;
    esac
}

# probe STATEMENT [LIBS]: builds a program that includes the header.
probe() {
    printf '#include <%s>\n#include <stdio.h>\nint main(void) { %s; return 0; }\n' "$header" "$1" \
        >"$scratch/probe.c"
    ${CC:-cc} ${CPPFLAGS:-} $cflags "$scratch/probe.c" ${LDFLAGS:-} ${2:-} -o "$scratch/probe" \
        2>"$scratch/errors"
}

refuse() {
    {
        echo "punctured needs $module $least or later, but $1."
        echo "  It was looked for $how."
        head -n 5 "$scratch/errors" | sed 's/^/  | /'
        echo "  Install $debian (Debian) or $rhel (RHEL), or name another copy with"
        echo "  ${name}_ROOT=PREFIX, or with ${name}_CFLAGS and ${name}_LIBS. See docs/install.md."
    } >&2
    status=1
}

check() {
    : >"$scratch/errors"
    if [ -n "$root" ] && [ "${root%/}" != /usr ] && [ ! -e "$root/include/$header" ]; then
        refuse "there is no $root/include/$header"
    elif ! probe "printf($(version_arguments))"; then
        refuse "$header cannot be compiled"
    elif ! found=$("$scratch/probe" 2>"$scratch/errors"); then
        refuse "a program that includes $header does not run"
    elif [ "$(printf '%s\n' "$least" "$found" | sort -V | head -n 1)" != "$least" ]; then
        refuse "this is $found"
    elif ! probe "void (*volatile used)(void) = (void (*)(void))$function; (void)used" "$libs"; then
        refuse "it cannot be linked with $libs"
    fi
}

action=$1
shift
status=0
if [ "$action" = check ]; then
    # Beside the build, because a cluster's /tmp may not let programs run.
    scratch=$(mktemp -d "${BUILD:-.}/probe.XXXXXX")
    trap 'rm -rf "$scratch"' EXIT
fi
for each in "$@"; do
    locate "$each"
    case $action in
    cflags) printf '%s\n' "$cflags" ;;
    libs) printf '%s\n' "$libs" ;;
    check) check ;;
    esac
done
exit $status

#!/bin/bash
# Tells Cactus where libpuncture is: under the option PUNCTURE_DIR, or where pkg-config finds it.

if [ -n "${PUNCTURE_DIR:-}" ]; then
    export PKG_CONFIG_LIBDIR="$PUNCTURE_DIR/lib/pkgconfig:$PUNCTURE_DIR/lib64/pkgconfig"
    unset PKG_CONFIG_PATH
fi
if ! pkg-config --exists puncture; then
    echo "BEGIN ERROR"
    echo "libpuncture was not found. Run 'make install-library PREFIX=...' in the punctured project,"
    echo "and set PUNCTURE_DIR to that prefix in the option list."
    echo "END ERROR"
    exit 1
fi

# Cactus wants bare names, and puts the library directories on the run path itself.
bare() {
    pkg-config "$1" puncture | sed -E 's/(^| )-[ILl]/\1/g'
}
echo "INCLUDE_DIRECTORY $(bare --cflags-only-I)"
echo "LIBRARY_DIRECTORY $(bare --libs-only-L)"
echo "LIBRARY $(bare --libs-only-l)"

#!/bin/sh
# arm_root.sh DIRECTORY: unpacks there Debian's arm64 builds of what the library's tests link. It
# keeps package lists of its own, so the system gains no second architecture.
set -eu
root=$1
rm -rf "$root.partial"
mkdir -p "$root.partial/lists/partial"
cd "$root.partial"
for command in update 'download zlib1g zlib1g-dev liblapack-dev libblas-dev libcmocka0 libcmocka-dev
    libjansson4 libjansson-dev liblapacke liblapacke-dev libtmglib3 libgfortran5 libopenblas0-serial
    libopenblas-serial-dev'; do
    # shellcheck disable=SC2086 # one word for each package
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::lists="$PWD/lists" \
        -o Dir::State::status=/dev/null -o Dir::Cache="$PWD" -o APT::Sandbox::User="$(id -un)" $command
done
for package in *.deb; do
    dpkg-deb --extract "$package" .
done
rm -r lists ./*.deb
# What the packages' scripts would link, and one link that points out of the root.
cd usr/lib/aarch64-linux-gnu
ln -sf openblas-serial/lib*.so* .
ln -sf ../../../lib/aarch64-linux-gnu/libz.so.1 libz.so
ln -s cblas-netlib.h ../../include/aarch64-linux-gnu/cblas.h
mv "$root.partial" "$root"

#!/bin/sh
# deb.sh BUILD VERSION MAINTAINER CHART_JS: packs what make deb has staged. The dependencies are
# computed from what the binaries link to.
set -eu
umask 022
version=$2
maintainer=$3
chart=$(realpath "$4")
cd "$1/deb" # dpkg-shlibdeps wants the layout of a source package
stage=debian/punctured
doc=$stage/usr/share/doc/punctured
architecture=$(dpkg --print-architecture)

binaries=$(find $stage/usr/bin $stage/usr/lib -type f \( -path '*/bin/*' -o -name '*.so*' \))
# shellcheck disable=SC2086 # one word for each file
strip --strip-unneeded --remove-section=.comment $binaries
find $stage -name '*.a' -exec strip --strip-debug --enable-deterministic-archives {} +
gzip -9n $stage/usr/share/man/man1/punctured.1
{ cat $doc/LICENSE && echo && cat $doc/NOTICE; } >$doc/copyright
sed -i 's|/usr/local/bin/|/usr/bin/|' $doc/examples/deploy/punctured.service

mkdir $stage/DEBIAN
echo 'activate-noawait ldconfig' >$stage/DEBIAN/triggers
echo "libpuncture ${version%%.*} punctured (>= $version)" >$stage/DEBIAN/shlibs
printf 'Source: punctured\n\nPackage: punctured\nArchitecture: any\n' >debian/control
# shellcheck disable=SC2086
depends=$(dpkg-shlibdeps -O -xpunctured --warnings=0 $binaries)
embedded=
if owner=$(dpkg-query -S "$chart" 2>/dev/null); then
    embedded=$(dpkg-query -W -f '${source:Package} (= ${source:Version})' "${owner%%:*}")
fi

sed '/^Built-Using: $/d' >$stage/DEBIAN/control <<EOF
Package: punctured
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size $stage/usr | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Recommends: ca-certificates
Built-Using: $embedded
Section: science
Priority: optional
Description: initial data for charged, spinning, moving black holes
 Solves the Einstein-Maxwell constraints for black holes to a given tolerance,
 from the command line or as a daemon with a REST interface, a cache and a web
 page. The library libpuncture, with its header, puts the same data on the grid
 of an evolution code.
EOF
(cd $stage && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)
chmod -R go=u-w $stage
dpkg-deb --root-owner-group --build $stage "../punctured_${version}_$architecture.deb" >/dev/null
echo "$1/punctured_${version}_$architecture.deb"

#!/bin/sh
# dist.sh BUILD VERSION CHART_JS ITS_PLACE: packs the files that git tracks, as they are now, with
# Chart.js. The same files and commit give the same bytes.
set -eu
if [ ! -e .git ]; then
    echo "make dist needs a git checkout, to tell the sources from other files" >&2
    exit 1
fi
mkdir -p "$1"
build=$(realpath "$1")
name=punctured-$2
archive=$build/$name.tar.gz
scratch=$(mktemp -d "$build/dist.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

git diff --quiet HEAD || echo "warning: the archive holds changes that are not committed" >&2
mkdir "$scratch/$name"
git ls-files -z >"$scratch/files"
xargs -0 cp -P --parents -t "$scratch/$name" <"$scratch/files"
install -D -m 644 "$3" "$scratch/$name/$4"
tar -C "$scratch" --sort=name --owner=0 --group=0 --numeric-owner --mode=u+w,go=u,go-w,a-s \
    --mtime="@${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}" -cf "$scratch/$name.tar" "$name"
gzip -9n "$scratch/$name.tar"
mv "$scratch/$name.tar.gz" "$archive"

recipes=$build/spack
mkdir -p "$recipes/packages/punctured"
printf 'repo:\n  namespace: punctured\n' >"$recipes/repo.yaml"
sed -e "s|@ARCHIVE@|$(printf '%s' "$archive" | sed 's/[\\&|]/\\&/g')|" -e "s|@VERSION@|$2|" \
    -e "s|@SHA256@|$(sha256sum <"$archive" | cut -d ' ' -f 1)|" \
    "$(dirname "$0")/spack/package.py" >"$recipes/packages/punctured/package.py"
printf '%s\n' "$1/$name.tar.gz" "$1/spack"

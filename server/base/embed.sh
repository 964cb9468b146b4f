#!/bin/sh
# embed.sh TABLE [NAME=]FILE...: prints C that defines a table of base/embedded.h.
set -eu
table=$1
shift

echo '#include "base/embedded.h"'
index=0
rows=
for argument in "$@"; do
    file=${argument#*=}
    name=$(basename "${argument%%=*}")
    bytes=$(od -An -v -tu1 "$file")
    echo "static const unsigned char file_${index}[] = {"
    echo "$bytes" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    rows="$rows{\"$name\", (const char *)file_$index, sizeof file_$index - 1}, "
    index=$((index + 1))
done
echo "const embedded_file ${table}[] = {$rows{0}};"

#!/bin/sh
# describe.sh PROGRAM FORMAT: prints the man page (man) or the completion for bash or zsh.
#
# The program's --help comes from its option tables. This asks every subcommand for it, read.awk
# takes it apart, and FORMAT.awk writes it out.
set -eu
program=$1
here=$(dirname "$0")

# Prints the help of a command, and then that of each command which it lists.
help_of() {
    help=$("$program" "$@" --help)
    printf '@ %s\n%s\n' "$*" "$help"
    for word in $(printf '%s\n' "$help" | sed -n '/^\(Commands\|Actions\):$/,/^$/s/^  \([a-z-]*\).*/\1/p'); do
        help_of "$@" "$word"
    done
}

if ! version=$("$program" --version); then
    echo "$program was built, but does not run here. If it is for another processor, use" \
        "make MANUAL=no, which leaves out the man page and the completions." >&2
    exit 1
fi
version=$(echo "$version" | cut -d ' ' -f 2)
all=$(help_of)
printf '%s\n' "$all" | LC_ALL=C awk -v version="$version" -f "$here/read.awk" -f "$here/$2.awk"

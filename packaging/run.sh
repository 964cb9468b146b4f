#!/bin/sh
# run.sh PROGRAM REQUEST: starts the daemon, solves a request through REST, prints its horizons, and
# keeps serving. The daemon takes its options from PUNCTURED_* variables.
set -eu
program=$1
request=$2

# Prints the first string that follows a key in the JSON on standard input.
member() {
    grep -o "\"$1\":\"[^\"]*" | head -n 1 | cut -d '"' -f 4
}

# The token goes through standard input, because a command line is public.
call() {
    printf '%s\n' "${token:+Authorization: Bearer $token}" |
        curl --silent --show-error --noproxy '*' --header @- "$@"
}

print_horizons() {
    sed 's/{"encloses"/\n&/g' | awk -v columns='area mass charge dimensionless_spin' '
        function value(key,    start) {
            start = length(key) + 3
            return match($0, "\"" key "\":[^,}]*") ? substr($0, RSTART + start, RLENGTH - start) : ""
        }
        NR == 1 {
            count = split(columns, keys)
            printf "%-8s", "horizon"
            for (i = 1; i <= count; i++) printf "%20s", keys[i]
            printf "%18s\n", "estimated_error"
            next
        }
        value("found") != "true" { printf "%-8d not found\n", NR - 2; next }
        {
            printf "%-8d", NR - 2
            for (i = 1; i <= count; i++) printf "%20.10f", value(keys[i])
            printf "%18.1e\n", value("estimated_error")
        }'
}

# Passes the daemon's output on, and solves the request once the daemon is listening.
demonstrate() {
    token=${PUNCTURED_TOKEN:-}
    url=
    while [ -z "$url" ] && read -r line; do
        echo "$line"
        case $line in
        "Admin token: "*) token=${line##* } ;;
        *"listening on "*) url=${line##* } ;;
        esac
    done
    [ -n "$url" ] || return 1

    printf "\n$ curl --data-binary @%s '%s/v1/jobs?wait=300'\n" "$request" "$url"
    job=$(call --data-binary "@$request" "$url/v1/jobs?wait=300") || true
    solution=$(printf '%s' "$job" | member solution)
    if [ -n "$solution" ]; then
        printf '$ curl %s/v1/solutions/%s/horizons\n\n' "$url" "$solution"
        call "$url/v1/solutions/$solution/horizons" | print_horizons
    else
        printf 'The example was not solved: %s\n' "$job" >&2
    fi
    printf '\nStill serving. Open %s in a browser, or press Ctrl-C to stop.\n' "$url"
    cat
}

# The daemon takes this process over, so that it gets the signals and gives the exit status.
directory=$(mktemp -d)
mkfifo "$directory/output"
(exec <"$directory/output" && rm -r "$directory" && demonstrate) &
export PUNCTURED_LOG_LEVEL="${PUNCTURED_LOG_LEVEL:-warning}"
exec "$program" serve >"$directory/output"

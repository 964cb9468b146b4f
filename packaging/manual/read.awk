# Reads the help of each command, after a line "@ NAME". The program itself is command 1, with no name.
#
# Command c has name, usage, about, and either words or options.
# Word c,w has word and summary: it is a subcommand.
# Option c,o has long, short, placeholder, variable and help.

/^@/ {
    name[++commands] = substr($0, 3)
    section = "about"
    next
}
/^Usage: / { usage[commands] = substr($0, 8); next }
/^(Commands|Actions):$/ { section = "words"; next }
/^Options:$/ { section = "options"; next }

section == "about" && NF { about[commands] = about[commands] (about[commands] ? "\n" : "") $0 }

section == "words" && /^  [a-z]/ {
    key = commands SUBSEP (++words[commands])
    word[key] = $1
    sub(/^ *[^ ]+ +/, "")
    summary[key] = $0
}

section == "options" && /^  -/ {
    key = commands SUBSEP (++options[commands])
    field = 1
    if ($1 !~ /^--/) {
        short[key] = substr($(field++), 1, 2)
    }
    long[key] = $field
    for (field++; field < NF; field++) {
        placeholder[key] = placeholder[key] (placeholder[key] ? " " : "") $field
    }
    variable[key] = substr($NF, 2, length($NF) - 2)
    next
}

section == "options" && NF {
    sub(/^ +/, "")
    help[key] = help[key] (help[key] ? " " : "") $0
    # What suits the machine that builds a package does not suit the one that installs it.
    if (long[key] ~ /^--(workers|solves|solver-memory|([a-z]+-)?threads)$/) {
        sub(/Default: .*/, "The default depends on the machine.", help[key])
    }
}

# The values of an option whose help begins "a, b or c.", with spaces between; else "".
function choices(key,    list) {
    list = help[key]
    sub(/ \(default\)/, "", list)
    if (!match(list, /^([A-Za-z0-9^_-]+, )*[A-Za-z0-9^_-]+ or [A-Za-z0-9^_-]+\./)) {
        return ""
    }
    list = substr(list, 1, RLENGTH - 1)
    gsub(/, | or /, " ", list)
    return list
}

function takes_file(text) {
    return text ~ /FILE|SOLUTION|PATH|PATTERN|REQUEST|TABLE/
}

function operands(c,    text) {
    text = usage[c]
    sub(/.*\[OPTIONS\] */, "", text)
    return text
}

# Puts `before` in front of each character that is among `special`. Awks differ on backslashes in gsub.
function escape(text, special, before,    i, letter, result) {
    for (i = 1; i <= length(text); i++) {
        letter = substr(text, i, 1)
        result = result (index(special, letter) ? before : "") letter
    }
    return result
}

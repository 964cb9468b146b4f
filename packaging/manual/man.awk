# Writes punctured(1) from what read.awk has read.

function roff(text) {
    return escape(escape(text, "\\-", "\\"), ".'", "\\&")
}

function print_option(key) {
    print ".TP"
    printf "%s", short[key] ? "\\fB" roff(short[key]) "\\fR, " : ""
    printf "\\fB%s\\fR", roff(long[key])
    printf "%s", placeholder[key] ? " \\fI" roff(placeholder[key]) "\\fR" : ""
    printf "  [%s]\n%s\n", variable[key], roff(help[key])
}

function print_command(c,    o) {
    printf ".SS \"%s\"\n%s\n", roff(usage[c]), roff(about[c])
    for (o = 1; o <= options[c]; o++) {
        print_option(c SUBSEP o)
    }
}

END {
    printf ".TH PUNCTURED 1 \"\" \"punctured %s\" \"User Commands\"\n.ad l\n.nh\n", version
    print ".SH NAME\npunctured \\- " roff(tolower(substr(about[1], 1, 1)) substr(about[1], 2, length(about[1]) - 2))
    print ".SH SYNOPSIS\n" roff(usage[1]) "\n.br\npunctured \\-\\-version"
    print ".SH DESCRIPTION"
    print "Solves the Einstein\\(enMaxwell constraints for black holes, with or without a daemon."
    print "Each command takes \\fB\\-\\-help\\fR, which also shows the defaults on this machine."
    for (w = 1; w <= words[1]; w++) {
        printf ".TP\n.B %s\n%s\n", roff(word[1, w]), roff(summary[1, w])
    }
    print ".SH COMMANDS"
    for (c = 2; c <= commands; c++) {
        if (!words[c]) {
            print_command(c)
        }
    }
    print ".SH ENVIRONMENT"
    print "Each option has a variable, shown beside it in brackets. The command line overrides it."
    print ".SH \"EXIT STATUS\""
    print "0 on success, 1 if the input is refused or the work fails, and 2 for a mistake in the options."
    print "A worker has further codes, which are in \\fIoperations.md\\fR."
    print ".SH EXAMPLES\n.nf"
    print roff("punctured solve gw150914.json -o gw150914.punc")
    print roff("punctured sample gw150914.punc --origin -8 --spacing 0.25 --shape 64 \\")
    print roff("    --centering cell --fields adm -o grid.h5")
    print roff("punctured serve --data /srv/punctured")
    print ".fi\n.SH \"SEE ALSO\""
    print "The manual and the examples are in \\fIshare/doc/punctured\\fR, under the installation's prefix."
}

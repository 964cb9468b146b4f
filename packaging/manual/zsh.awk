# Writes the completion for zsh from what read.awk has read: a function for each command.

function quote(text) {
    return "\"" escape(text, "\"$`\\", "\\") "\""
}

function function_of(c,    text) {
    text = "_punctured" (name[c] ? " " name[c] : "")
    gsub(/ /, "_", text)
    return text
}

function print_option(key, spelling,    text) {
    text = spelling "[" escape(help[key], "[]:\\", "\\") "]"
    if (placeholder[key]) {
        text = text ":" escape(placeholder[key], ":", "\\") ":" \
            (choices(key)                   ? "(" escape(choices(key), "^", "\\") ")" \
             : placeholder[key] == "DIR"    ? "_files -/" \
             : takes_file(placeholder[key]) ? "_files" : " ")
    }
    printf "        %s \\\n", quote(text)
}

function print_options(c,    o) {
    print "    _arguments -S \\"
    for (o = 1; o <= options[c]; o++) {
        print_option(c SUBSEP o, long[c, o] (placeholder[c, o] ? "=" : ""))
        if (short[c, o]) {
            print_option(c SUBSEP o, short[c, o])
        }
    }
    if (takes_file(operands(c))) {
        print "        '*:file:_files' \\"
    }
    print "        '--help[List the options.]'"
}

function print_words(c,    w) {
    print "    local -a subcommands=("
    for (w = 1; w <= words[c]; w++) {
        print "        " quote(word[c, w] ":" summary[c, w])
    }
    print "    )\n    if (( CURRENT == 2 )); then\n        _describe command subcommands"
    printf "    elif (( $+functions[%s_$words[2]] )); then\n", function_of(c)
    printf "        shift words\n        (( CURRENT-- ))\n        %s_$words[1]\n    fi\n", function_of(c)
}

END {
    print "#compdef punctured\n# Completion for punctured " version ", made from its option tables."
    for (c = 1; c <= commands; c++) {
        print "\n" function_of(c) "() {"
        if (words[c]) {
            print_words(c)
        } else {
            print_options(c)
        }
        print "}"
    }
    print "\n_punctured \"$@\""
}

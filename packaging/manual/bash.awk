# Writes the completion for bash from what read.awk has read. It needs no bash-completion package.

function print_values(key,    action) {
    action = choices(key)                  ? "words='" choices(key) "'" \
           : placeholder[key] == "DIR"     ? "paths=-d" \
           : takes_file(placeholder[key])  ? "paths=-f" : ":"
    printf "        %s%s) %s ;;\n", long[key], short[key] ? " | " short[key] : "", action
}

function print_command(c,    i, list) {
    printf "    '%s'*)\n        case $previous in\n", name[c] ? name[c] " " : ""
    for (i = 1; i <= words[c]; i++) {
        list = list word[c, i] " "
    }
    for (i = 1; i <= options[c]; i++) {
        list = list long[c, i] " "
        if (placeholder[c, i]) {
            print_values(c SUBSEP i)
        }
    }
    list = list (c == 1 ? "--version " : "") "--help"
    if (!words[c] && takes_file(operands(c))) {
        printf "        *) if [[ $current == -* ]]; then words='%s'; else paths=-f; fi ;;\n", list
    } else {
        printf "        *) words='%s' ;;\n", list
    }
    print "        esac ;;"
}

END {
    print "# Completion for punctured " version ", made from its option tables."
    print "_punctured() {"
    print "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}"
    print "    local IFS=$' \\t\\n' words='' paths=''"
    print "    # Bash splits --option=value into three words."
    print "    if [[ $current == = ]]; then current=''; fi"
    print "    if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD-2]}; fi"
    print "    case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in"
    for (c = commands; c >= 1; c--) { # a command must come after its subcommands
        print_command(c)
    }
    print "    esac"
    print "    if [[ $paths ]]; then"
    print "        compopt -o filenames 2>/dev/null"
    print "        mapfile -t COMPREPLY < <(compgen \"$paths\" -- \"$current\")"
    print "    else"
    print "        mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")"
    print "    fi"
    print "}"
    print "complete -F _punctured punctured"
}

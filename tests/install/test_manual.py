"""The man page and the completions, which are made from the program's tables of options."""

import os
import pty
import re
import select
import subprocess

import pytest

from install.building import call, make
from support.program import BUILD, environment, run

DESCRIBE = BUILD / "packaging" / "describe"
DESCRIBE_NEW_COMMAND = BUILD / "tests" / "install" / "new_command"

# The help in new_command.c, which means something to roff and to shells.
AWKWARD = r""".so 'a' "b" \fB [c]: $(touch ran) `touch ran`"""


def options_by_command(*words):
    text = run(*words, "--help").stdout
    if "\nOptions:\n" in text:
        return {words: re.findall(r"^  (?:-\w, )?(--[\w-]+)", text, re.M)}
    return {command: options for word in re.findall(r"^  ([a-z-]+) ", text, re.M)
            for command, options in options_by_command(*words, word).items()}


def rendered(page):
    return call("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rLL=400n", page)


def bash_offers(script, *words, **options):
    return call("bash", "-c", 'source "$0"; COMP_WORDS=(punctured "$@"); COMP_CWORD=$#; _punctured;'
                'printf "%s\\n" "${COMPREPLY[@]}"', script, *words, **options).splitlines()


def zsh_completes(script, lines, directory):
    """Types each line and a tab into a real zsh, and returns what the lines became."""
    (directory / "functions").mkdir()
    (directory / "functions" / "_punctured").write_bytes(script.read_bytes())
    (directory / ".zshrc").write_text(
        "fpath=($ZDOTDIR/functions ${(M)fpath:#*/Completion(|/Base|/Unix|/Zsh)} $fpath)\n"
        "autoload -U compinit; compinit -u -D\n"
        "show() { print -r -- \"<<$BUFFER>>\"; BUFFER= }; zle -N show; bindkey -e '^T' show\n"
        "PS1=ready\n")
    ours, theirs = pty.openpty()
    shell = subprocess.Popen(["zsh", "-d", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                             cwd=directory, start_new_session=True,
                             env=environment(ZDOTDIR=str(directory), TERM="dumb"))

    def wait_for(pattern):
        seen = ""
        while not (found := re.search(pattern, seen)):
            assert select.select([ours], [], [], 120)[0], seen
            seen += os.read(ours, 4096).decode()
        return found[1]

    try:
        wait_for("(ready)")
        results = []
        for line in lines:
            os.write(ours, f"punctured {line}\t\x14".encode())
            results.append(wait_for("<<punctured (.*)>>").strip())
        return results
    finally:
        shell.kill()
        shell.wait()
        os.close(ours)
        os.close(theirs)


def test_every_option_of_every_command_is_in_the_man_page_and_is_completed():
    commands = options_by_command()
    assert "--role" in commands["token", "create"] and "--output" in commands["solve", ]
    page = rendered(BUILD / "punctured.man")
    assert "warning:" not in page
    for command, options in commands.items():
        section = re.search(rf"\n   punctured {' '.join(command)} .*?\n {{0,3}}\S", page, re.S)[0]
        assert re.findall(r"^ {7}(?:-\w, )?(--[\w-]+).*\[PUNCTURED_", section, re.M) == options
        assert bash_offers(BUILD / "punctured.bash", *command, "--") == [*options, "--help"]


def test_the_man_page_does_not_depend_on_the_machine_that_built_it():
    one_processor = min(os.sched_getaffinity(0))
    page = call("taskset", "-c", one_processor, DESCRIBE, "man")
    assert page == (BUILD / "punctured.man").read_text()


@pytest.mark.parametrize("words, offers", [
    (["ser"], ["serve"]), (["token", "re"], ["revoke"]), (["solve", "a"], ["a b.json", "adir"]),
    (["serve", "--data", "a"], ["adir"]), (["sample", "x", "-o", "a "], ["a b.json"]),
    (["token", "create", "--role", "=", "a"], ["admin"]), (["serve", "--workers", ""], [""]),
    (["sample", "--centering", "="], ["cell", "vertex"])])
def test_bash_completes_commands_values_and_files(tmp_path, words, offers):
    (tmp_path / "a b.json").touch()
    (tmp_path / "adir").mkdir()
    assert sorted(bash_offers(BUILD / "punctured.bash", *words, cwd=tmp_path)) == offers


def test_zsh_completes_commands_options_values_and_files(tmp_path):
    (tmp_path / "binary.json").touch()
    expected = {"ser": "serve", "token create --role ad": "token create --role admin",
                "serve --cache-s": "serve --cache-size=", "solve bi": "solve binary.json",
                "sample x --lapse=bro": "sample x --lapse=brownsville"}
    assert zsh_completes(BUILD / "punctured.zsh", expected, tmp_path) == list(expected.values())


def test_a_new_command_appears_by_itself_and_its_help_stays_text(tmp_path):
    for kind in ("man", "bash", "zsh"):
        (tmp_path / kind).write_text(call(DESCRIBE_NEW_COMMAND, kind))
    assert AWKWARD in rendered(tmp_path / "man")
    assert bash_offers(tmp_path / "bash", "fresh", "--other", "g") == ["green"]
    assert zsh_completes(tmp_path / "zsh", ["fr", "fresh --od", "fresh --other b"], tmp_path) == [
        "fresh", "fresh --odd=", "fresh --other blue"]
    assert not (tmp_path / "ran").exists()


def test_a_program_for_another_processor_gets_the_remedy(tmp_path):
    foreign = tmp_path / "packaging" / "describe"
    foreign.parent.mkdir()
    foreign.write_bytes(b"\x7fELF" + bytes(60))
    foreign.chmod(0o755)
    assert "MANUAL=no" in make(tmp_path, "-o", foreign, tmp_path / "punctured.man", status=2)
    plan = make(BUILD, "--dry-run", "MANUAL=no", "install")
    assert "bin/punctured" in plan and "NOTICE" in plan and "punctured.man" not in plan

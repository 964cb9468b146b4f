"""The command line: options, tokens, and the demonstration behind `make run`."""

import re
import subprocess

import pytest

from support.program import PROGRAM, ROOT, check_no_sanitizer_report, environment, run


def test_options_come_from_the_environment_unless_given(start_daemon):
    daemon = start_daemon("--max-wait=2m", env={
        "PUNCTURED_MAX_WAIT": "5", "PUNCTURED_CACHE_SIZE": "1.5GiB", "PUNCTURED_PUBLIC_READ": "on"})
    info = daemon.get("/v1/info").json()
    assert (info["limits"]["wait_seconds"], info["limits"]["cache_bytes"]) == (120, 3 << 29)
    assert info["access"]["public_read"]


@pytest.mark.parametrize("arguments, status, words", [
    ([], 2, "serve"),
    (["sevre"], 2, "unknown command"),
    (["serve", "--worker", "1"], 2, "unknown option --worker"),
    (["serve", "--workers"], 2, "needs a value"),
    (["serve", "--workers", "1.5"], 2, "whole number from 0"),
    (["serve", "--cache-size", "9 potatoes"], 2, "a size"),
    (["serve", "--max-wait", "nan"], 2, "a duration"),
    (["serve", "--public-read=perhaps"], 2, "1 or 0"),
    (["serve", "--log-level", "loud"], 2, "debug"),
    (["serve", "--tls-key", "k"], 2, "--tls-cert"),
    (["serve", "extra"], 2, "unexpected argument"),
    (["serve", "--listen", "8787"], 1, "HOST:PORT"),
    (["serve", "--listen", "127.0.0.1:65536"], 1, "HOST:PORT"),
    (["serve", "--tls-cert", "c", "--tls-key", "k"], 1, "cannot read c"),
    (["serve", "--scratch", "nowhere"], 1, "cannot write in nowhere"),
    (["serve", "--data", "/dev/null/x"], 1, "cannot create"),
    (["backup"], 2, "needs FILE"),
    (["backup", "copy"], 1, "no database"),
    (["verify"], 1, "no database"),
    (["token"], 2, "revoke"),
    (["token", "create", "--role", "read"], 2, "--name"),
    (["token", "create", "--name", "a", "--role", "king"], 2, "submit"),
    (["token", "create", "--name", "a\nb", "--role", "read"], 1, "one line"),
])
def test_mistakes_are_explained(tmp_path, arguments, status, words):
    result = run(*arguments, status=status, cwd=tmp_path, env={"PUNCTURED_LISTEN": "127.0.0.1:0"})
    assert words in result.stderr
    assert result.stdout == ""


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    (tmp_path / "punctured.db").write_text("my thesis" * 100)
    assert "not a database" in run("verify", "--data", tmp_path, status=1).stderr
    assert (tmp_path / "punctured.db").read_text() == "my thesis" * 100


def test_the_manual_has_every_option_of_serve():
    manual = (ROOT / "docs" / "reference" / "operations.md").read_text()
    options = re.findall(r"^  (--[a-z-]+).*\[(\w+)\]", run("serve", "--help").stdout, re.M)
    assert ("--max-wait", "PUNCTURED_MAX_WAIT") in options
    assert [option for option, _ in options if "`" + option not in manual] == []


def test_tokens_are_created_listed_and_revoked(tmp_path):
    def token(*arguments, **options):
        return run("token", *arguments, env={"PUNCTURED_DATA": str(tmp_path / "a/b")}, **options)

    create = "create", "--name", "alpha", "--role"
    assert re.fullmatch(r"punc_[0-9a-f]{64}\n", token(*create, "read").stdout)
    assert "already" in token(*create, "admin", status=1).stderr
    token("revoke", "alpha")
    token("revoke", "alpha", status=1)
    token(*create, "admin")
    rows = [line.split() for line in token("list").stdout.splitlines()[1:]]
    assert [(row[0], row[1], row[3] == "-") for row in rows] == [("alpha", "read", False),
                                                                 ("alpha", "admin", True)]


def test_the_demonstration_prints_horizons_and_keeps_serving(tmp_path):
    command = [ROOT / "packaging/run.sh", PROGRAM, ROOT / "examples/charged-binary.json"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment(PUNCTURED_LISTEN="127.0.0.1:0"),
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as demo:
        lines = []
        for line in demo.stdout:
            lines.append(line.split())
            if "Still serving" in line:
                break
        serving = demo.poll() is None
        demo.terminate()
        check_no_sanitizer_report(demo.communicate()[1])
    assert serving and demo.returncode == 0
    assert [float(row[3]) for row in lines if row[:1] in (["0"], ["1"])] == [0.5, -0.3]
    assert (tmp_path / "punctured-data" / "punctured.db").exists()

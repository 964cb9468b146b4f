"""Steps that several tests of the page take."""

import subprocess
import sys

from client.source import client_environment

HTML = """<img src=x onerror="alert(1)"><b>bold</b> & '$(exit 1)' \\ %41?#"""


def show(page, daemon, request, query=""):
    path = daemon.solve(request)
    page.open(f"{daemon.url}/#{path.removeprefix('/v1')}?{query}")
    page.slice()
    return path


def run_copied(page, caption, directory, **settings):
    """Presses a button that copies a call, and makes that call."""
    page.driver.execute_script("return navigator.clipboard.writeText('')")
    page.press(caption)
    interpreter = "sh" if "curl" in caption else sys.executable
    script = page.until(page.clipboard)
    assert "punc_" not in script
    subprocess.run([interpreter, "-c", script], cwd=directory, check=True, capture_output=True,
                   env=client_environment(**settings))

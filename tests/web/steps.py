"""Steps that several tests of the page take."""

import json
import subprocess
import sys

from selenium.webdriver.common.keys import Keys

from client.source import client_environment

HTML = """<img src=x onerror="alert(1)"><b>bold</b> & '$(exit 1)' \\ %41?#"""

DROP = """
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(arguments[0])) {
        dataTransfer.items.add(new File([text], name));
    }
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.body.dispatchEvent(event);
    return event.defaultPrevented;
"""


def drop(page, files):
    """Drops files, given by name and text, and tells whether the page took the drop."""
    page.find("h1")
    return page.driver.execute_script(DROP, files)


def sign_in(page, token):
    if not page.all("dialog[open]"):
        page.find("#account").click()
    page.find("#token").send_keys(token + Keys.ENTER)


def open_with(page, daemon, token, view=""):
    """Opens a view in a tab that has this token already."""
    page.driver.get(daemon.url + "/#/nowhere")
    page.driver.execute_script("sessionStorage['punctured-token'] = arguments[0]", token)
    page.open(f"{daemon.url}/#/{view}")


def form_request(page):
    """What the form would send, from its copied call."""
    page.driver.execute_script("return navigator.clipboard.writeText('')")
    page.press("Copy as Python")
    return json.loads(page.until(page.clipboard).split("client.solve(")[1].removesuffix(")"))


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

"""Headless Chromium, driven as a user would drive it."""

import os
import shutil

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
         "--disable-dev-shm-usage", "--disable-smooth-scrolling", "--disable-extensions",
         "--disable-features=BackForwardCache,SpareRendererForSitePerProcess,RenderDocument,"
         "AutofillServerCommunication,OptimizationHints,Translate"]
PATIENCE = 60
WIDE, NARROW = 1280, 360


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"{names[0]} is not on PATH"
    return found


class Browser:
    def __init__(self, directory):
        self.downloads = directory / "downloads"
        self.downloads.mkdir(parents=True)
        options = webdriver.ChromeOptions()
        options.binary_location = program("chromium", "chromium-browser", "google-chrome")
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        for flag in [*FLAGS, *as_root, f"--user-data-dir={directory / 'profile'}"]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        options.add_experimental_option("prefs", {
            "download.default_directory": str(self.downloads),
            "profile.default_content_setting_values.automatic_downloads": 1})
        self.driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)

    def __enter__(self):
        self.resize(WIDE)
        self.driver.execute_cdp_cmd("Browser.grantPermissions", {
            "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})
        return self

    def __exit__(self, *_):
        self.driver.quit()

    def resize(self, width, height=900):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def open(self, url):
        """Loads it afresh, even if only the fragment differs."""
        same_page = "#" in url and self.driver.current_url.split("#")[0] == url.split("#")[0]
        self.driver.get(url)
        if same_page:
            self.driver.refresh()

    def until(self, condition):
        wait = WebDriverWait(self.driver, PATIENCE, 0.1, [StaleElementReferenceException])
        try:
            return wait.until(lambda _: condition())
        except TimeoutException:
            raise AssertionError(f"it never happened; the page says:\n{self.text()}") from None

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        """Waits until one is visible."""
        return self.until(lambda: self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].find((e) => e.checkVisibility())",
            selector))

    def text(self, selector="body"):
        return self.driver.execute_script(
            "return document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def see(self, words, selector="body"):
        self.until(lambda: words in self.text(selector))

    def press(self, caption):
        """Clicks the visible button or link with this text."""
        def attempt():
            for element in self.driver.find_elements(
                    By.XPATH, f'//*[self::button or self::a or self::summary][.="{caption}"]'):
                if element.is_displayed():
                    element.click()
                    return True
            return False
        self.until(attempt)

    def type(self, name, text):
        box = self.find(f'[name="{name}"]')
        box.clear()
        box.send_keys(text)

    def value(self, name):
        return self.find(f'[name="{name}"]').get_property("value")

    def focused(self):
        return self.driver.switch_to.active_element

    def in_window(self, element):
        return self.driver.execute_script(
            "const { top, bottom, height } = arguments[0].getBoundingClientRect();"
            "return height > 0 && top >= 0 && bottom <= innerHeight", element)

    def choose(self, selector, value):
        Select(self.find(selector)).select_by_value(value)

    def slice(self):
        """Waits until the slice shows what its controls say."""
        return self.find('canvas.slice[aria-busy="false"]')

    def downloaded(self, suffix):
        """Waits for a file, and takes it out of the way of later ones."""
        path = self.until(lambda: next(
            (path for path in self.downloads.glob("*" + suffix) if path.stat().st_size), None))
        return path.replace(self.downloads.parent / path.name)

    def clipboard(self):
        return self.driver.execute_script("return navigator.clipboard.readText()")

    def expect_complaints(self, *causes):
        """The console logs each refused or failed call. Takes those, and allows no others."""
        others = [line for line in self.complaints() if not any(cause in line for cause in causes)]
        assert not others, others

    def complaints(self):
        """The console's warnings and errors since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] in ("WARNING", "SEVERE")]

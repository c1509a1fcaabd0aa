"""Debian's Chromium, headless, and the front panel as a user sees it there."""

import os
import shutil

from selenium import webdriver
from selenium.common.exceptions import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from harness import wait_until

FLAGS = ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync")


def program(name):
    path = shutil.which(name)
    assert path, f"{name} is not installed"
    return path


def start_chromium(profile):
    """`profile` is a fresh folder."""
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in (*FLAGS, f"--user-data-dir={profile}"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(service=Service(program("chromedriver")), options=options)


class Page:
    """Elements are named by CSS selectors, and every method waits until they are there."""

    def __init__(self, driver):
        self.driver = driver

    def resize(self, width, height):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def open(self, address):
        self.driver.get(address)
        wait_until(lambda: self.texts(".card:not(.unseen), .box"), "a card or a diagram")

    def show(self, view):
        """Brings a tab to the front."""
        self.find(f"[role=tab][value={view}]").click()

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def find(self, selector):
        def visible():
            try:
                element = self.driver.find_element(By.CSS_SELECTOR, selector)
                return element.is_displayed() and element
            except (NoSuchElementException, StaleElementReferenceException):
                return None

        return wait_until(visible, selector)

    def texts(self, selector):
        """What each match says now; for a box or a menu, its value."""
        return self.run("""return [...document.querySelectorAll(arguments[0])]
            .map(each => each.matches("input, select") ? each.value : each.textContent)""",
                        selector)

    def where(self, selector, condition):
        """The beginning of each match for which a script's condition on `each` holds."""
        return self.run(f"""return [...document.querySelectorAll(arguments[0])]
            .filter(each => {condition}).map(each => each.outerHTML.slice(0, 80))""", selector)

    def expect(self, selector, text):
        wait_until(lambda: any(text in each for each in self.texts(selector)),
                   f"'{text}' in {selector}")

    def expect_none(self, selector):
        wait_until(lambda: not self.texts(selector), f"the last {selector} to go")

    def press(self, label):
        self.find(f"button[aria-label='{label}']").click()

    def type(self, selector, *keys):
        """Replaces what a box holds."""
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, *keys)

    def complaints(self):
        """Script errors and refusals by the content policy, since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE" and entry["source"] != "network"]

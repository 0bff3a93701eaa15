"""One headless Chromium for all tests. Each fails if the page logs an error or asks for anything."""
import atexit
import functools
import json
import os
import shutil
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
         "--disable-smooth-scrolling"]


def program(name):
    path = shutil.which(name)
    if not path:
        raise SystemExit(f"{name} is not on PATH: run 'scripts/install-packages browser'")
    return path


@functools.cache
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)
    atexit.register(driver.quit)
    driver.get("about:blank")
    return driver


class PageTest(unittest.TestCase):
    def setUp(self):
        self.driver = chromium()
        self.opened = set()
        self.resize(1400, 1000)
        self.requests()
        self.driver.get_log("browser")

    def tearDown(self):
        self.assertEqual(self.driver.get_log("browser"), [])
        self.assertEqual(self.requests(), self.opened)

    def requests(self):
        """The addresses that were asked for since the last call."""
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        urls = {event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"}
        return {url for url in urls if url != "data:,"}

    def open(self, page, fragment="", settles=True):
        self.opened.add(page.as_uri())
        self.driver.get("about:blank")
        self.driver.get(page.as_uri() + fragment)
        if settles:
            self.settle()

    def settle(self):
        """The page places names in the frame after a change."""
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def resize(self, width, height):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def emulate(self, command, settings, usual):
        self.driver.execute_cdp_cmd(f"Emulation.{command}", settings)
        self.addCleanup(self.driver.execute_cdp_cmd, f"Emulation.{command}", usual)

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def each(self, selector, expression):
        """A JavaScript expression of `node`, for all that match."""
        return self.driver.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map((node) => {expression})", selector)

    def shown(self, selector, expression="node.textContent"):
        return [value for is_shown, value in
                self.each(selector, f"[node.getClientRects().length > 0, {expression}]") if is_shown]

    def rows(self, selector):
        return self.each(f"{selector} tbody tr", "[...node.cells].map((cell) => cell.textContent)")

    def click(self, target):
        """With the mouse, and clear of the bar that stays at the top."""
        node = self.find(target) if isinstance(target, str) else target
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", node)
        webdriver.ActionChains(self.driver, duration=0).click(node).perform()
        self.settle()

    def click_text(self, scope, text):
        nodes = self.find(scope).find_elements(By.XPATH, f".//*[self::a or self::button][.='{text}']")
        self.click(nodes[0])

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

"""The page in headless Chromium, for the browser tests. NOSAPL_SCREENSHOTS names a folder for pictures of it."""
import contextlib
import os
import select
import shutil
import socket
import threading
from pathlib import Path

from harness import BUILD, SiteTest, wait_until
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

AXE = BUILD / "node_modules" / "axe-core" / "axe.min.js"


def start_chromium(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or shutil.which("chromium-browser")
    for flag in ("--headless=new", "--disable-dev-shm-usage", "--disable-background-networking",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    # The tests of TLS make their own certificates.
    options.accept_insecure_certs = True
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Network:
    """A relay on loopback between the browser and the server, which can fail as a network does."""

    def __init__(self, port):
        self.target = port
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port = self.listener.getsockname()[1]
        self.sockets = []
        # What is sent in these directions is lost without a word, on the connections that are open.
        self.losing = set()
        self.lost = b""
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near = self.listener.accept()[0]
                try:
                    far = socket.create_connection(("127.0.0.1", self.target))
                except OSError:
                    near.close()
                    continue
                self.sockets += [near, far]
                threading.Thread(target=self._relay, args=(near, far), daemon=True).start()

    def _relay(self, near, far):
        with near, far, contextlib.suppress(OSError):
            while data := (source := select.select([near, far], [], [])[0][0]).recv(65536):
                if ("up" if source is near else "down") in self.losing:
                    self.lost += data
                else:
                    (far if source is near else near).sendall(data)

    def cut(self):
        """Breaks the connections that are open. New ones work."""
        sockets, self.sockets = self.sockets, []
        for end in sockets:
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
        self.losing = set()

    def close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
        self.cut()


class PageTest(SiteTest):
    SIZE = (1200, 800)
    MOBILE = False

    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=[{"kind": "web", "port": 0}])
        cls.port = cls.site.serve().port
        cls.downloads = cls.site.root / "downloads"
        cls.browser = start_chromium(cls.downloads)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.open_tab(self.port)

    def tearDown(self):
        errors = [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"]
        self.assertEqual([entry for entry in errors if entry["source"] != "network"], [])

    def open_tab(self, port, fragment="", scheme="http"):
        """A new tab remembers no job."""
        if self.browser.current_url.startswith("http"):
            self.browser.execute_script("localStorage.clear()")
        old = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        new = self.browser.current_window_handle
        self.browser.switch_to.window(old)
        self.browser.close()
        self.browser.switch_to.window(new)
        self.resize(*self.SIZE)
        self.browser.get(f"{scheme}://127.0.0.1:{port}/{fragment}")
        self.wait_for_keyboard()

    def resize(self, width, height):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": self.MOBILE})

    def find(self, name):
        return self.browser.find_element(By.ID, name)

    def select(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def control(self, name):
        """On a phone it may be in the menu."""
        if not self.find(name).is_displayed():
            self.find("menu").click()
        return self.find(name)

    def press(self, name):
        self.control(name).click()

    def text(self, name):
        return self.browser.execute_script("return document.getElementById(arguments[0]).textContent", name)

    def wait_for_text(self, name, wanted):
        try:
            wait_until(lambda: wanted in self.text(name))
        except AssertionError:
            self.fail(f"{wanted!r} did not come in #{name}, which has {self.text(name)[-1500:]!r}")

    def wait_for_dialog(self, name, shown=True):
        wait_until(lambda: self.find(name).is_displayed() == shown, f"the dialog {name}")

    def paper(self):
        return self.browser.execute_script(
            "return [...document.querySelectorAll('#paper > div')].map((line) => line.textContent.trimEnd())")

    def wait_for_keyboard(self):
        wait_until(lambda: self.browser.execute_script("return document.body.dataset.keyboard ?? 'locked'")
                   != "locked", "the keyboard to unlock")

    def type(self, *keys):
        """Wherever the focus is."""
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def ask(self, keys=""):
        """Types a line, and returns the lines printed in reply."""
        self.wait_for_keyboard()
        before = len(self.paper())
        self.type(keys, Keys.ENTER)
        wait_until(lambda: len(self.paper()) > before, "the line to be sent")
        self.wait_for_keyboard()
        return "\n".join(self.paper()[before + 1:])

    def log_in(self, user="GUEST", password="GUEST"):
        self.ask(f",{user},{password}")

    def enter_apl(self, *user):
        self.log_in(*user)
        self.assertIn("CLEAR WS", self.ask("APL"))

    def picture(self, name):
        if folder := os.environ.get("NOSAPL_SCREENSHOTS"):
            self.browser.save_screenshot(str(Path(folder) / f"{name}{'-phone' if self.MOBILE else ''}.png"))

    def assert_accessible(self, name):
        """Also takes a picture."""
        self.picture(name)
        violations = self.browser.execute_async_script(
            AXE.read_text(encoding="utf-8") + ";axe.run().then(({violations}) => arguments[0](violations));")
        self.assertEqual([(fault["id"], [node["html"][:200] for node in fault["nodes"]])
                          for fault in violations if fault["impact"] in ("serious", "critical")], [], name)

    def downloaded(self, name):
        path = self.downloads / name
        return wait_until(lambda: path.exists() and path.read_text(encoding="utf-8"), name)


class OnPhone:
    """Mixed in before a `PageTest`, it runs the same tests on a phone."""
    SIZE = (390, 700)
    MOBILE = True

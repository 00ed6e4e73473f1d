"""The browser terminal, in headless Chromium. NOSAPL_SCREENSHOTS names a folder for pictures of it."""
import http.client
import os
import shutil
from pathlib import Path

from harness import SiteTest, wait_until
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select


def start_chromium(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or shutil.which("chromium-browser")
    for flag in ("--headless=new", "--disable-dev-shm-usage", "--disable-background-networking",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Browser(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=[{"kind": "web", "port": 0}])
        cls.port = cls.site.serve().port
        cls.downloads = cls.site.root / "downloads"
        cls.browser = start_chromium(cls.downloads)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.resize(1100, 900)
        self.browser.get(f"http://127.0.0.1:{self.port}/")

    def tearDown(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def resize(self, width, height, mobile=False):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": mobile})

    def find(self, name):
        return self.browser.find_element(By.ID, name)

    def paper(self):
        return self.browser.execute_script(
            "return [...document.querySelectorAll('#paper > div')].map((line) => line.textContent.trimEnd())")

    def wait_for_keyboard(self):
        wait_until(lambda: self.browser.execute_script("return document.body.dataset.keyboard ?? 'locked'")
                   != "locked", "the keyboard to unlock")

    def ask(self, keys=""):
        """Types wherever the focus is, and returns the lines printed in reply."""
        self.wait_for_keyboard()
        before = len(self.paper())
        self.browser.switch_to.active_element.send_keys(keys + Keys.ENTER)
        wait_until(lambda: len(self.paper()) > before, "the line to be sent")
        self.wait_for_keyboard()
        return "\n".join(self.paper()[before + 1:])

    def log_in(self, user="GUEST", password="GUEST"):
        for answer in ("", user, password):
            self.ask(answer)

    def enter_apl(self, *user):
        self.log_in(*user)
        self.assertIn("CLEAR WS", self.ask("APL"))

    def picture(self, name):
        if folder := os.environ.get("NOSAPL_SCREENSHOTS"):
            self.browser.save_screenshot(str(Path(folder) / f"{name}.png"))

    def downloaded(self, name):
        path = self.downloads / name
        return wait_until(lambda: path.exists() and path.read_text(encoding="utf-8"), name)

    def test_a_session_by_keyboard_alone(self):
        self.enter_apl()
        self.assertEqual(self.ask("+/`i100"), "5050")
        self.ask("n`[`%`i5")
        self.assertEqual(self.ask("' `l'[1+n`j.`4n,`%n]").count("⎕"), 30)
        self.picture("selectric")
        self.assertEqual(self.ask(Keys.UP + Keys.UP + Keys.UP), "5050")
        self.assertEqual("".join(self.paper()).count("GUEST"), 1, "the password is not printed")
        overstruck = self.browser.find_elements(By.CSS_SELECTOR, ".typed .struck")[0]
        self.assertEqual({overstruck.get_attribute(name) for name in ("data-under", "data-over")}, {"○", "|"})

    def test_the_keys_on_the_screen_are_named(self):
        self.enter_apl()
        keys = self.browser.find_elements(By.CSS_SELECTOR, "#keys button")
        next(key for key in keys if "iota" in key.accessible_name).click()
        self.assertEqual(self.ask("3"), "1 2 3")

    def test_a_backtick_from_a_dead_key(self):
        self.enter_apl()
        self.browser.execute_cdp_cmd("Input.imeSetComposition", {"text": "`", "selectionStart": 1, "selectionEnd": 1})
        self.browser.execute_cdp_cmd("Input.insertText", {"text": "ì"})
        self.assertEqual(self.ask("3"), "1 2 3")

    def test_a_paste_of_several_lines(self):
        self.enter_apl()
        self.browser.execute_script("""
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", "∇Z←TWICE N\\r\\nZ←2×N\\n∇\\nTWICE 21\\n");
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));""")
        wait_until(lambda: self.paper()[-1] == "42")

    def test_output_is_never_markup(self):
        self.enter_apl()
        self.assertEqual(self.ask("'<B>X</B>&LT;'"), "<B>X</B>&LT;")
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, "#paper b"), [])

    def test_attention(self):
        self.enter_apl()
        for line in ("∇SPIN", "6×7", "→2∇"):
            self.ask(line)
        self.find("keyboard").send_keys("SPIN" + Keys.ENTER)
        wait_until(lambda: self.paper()[-1] == "42")
        self.find("attention").click()
        self.assertEqual(self.ask(")SI"), "[2]*SPIN")

    def test_hang_up_redial_and_recover(self):
        self.site.add_user("DIALLER")
        self.enter_apl("DIALLER", "SESAME")
        self.ask("X←1978")
        self.find("hook").click()
        self.assertEqual(self.find("hook").text, "Redial")
        self.find("hook").click()
        self.log_in("DIALLER", "SESAME")
        self.assertIn("RECOVERY COMPLETE", self.ask("RECOVER"))
        self.ask()
        self.assertEqual(self.ask("X"), "1978")
        self.find("printout").click()
        self.assertIn("      X←1978\n", self.downloaded("printout.txt"))

    def test_the_other_looks_have_their_own_characters(self):
        for look, number in (("teletype", "5"), ("crt", "10")):
            self.setUp()
            self.wait_for_keyboard()
            Select(self.find("look")).select_by_value(look)
            self.find("keyboard").click()
            self.enter_apl()
            self.assertEqual(self.ask("$QDTT"), number)
            self.assertEqual(self.ask("-`i2"), "$NG1 $NG2")
            self.picture(look)

    def run_example(self, number):
        """Returns what the tour's example prints."""
        self.wait_for_keyboard()
        before = len(self.paper())
        self.find("open-tour").click()
        button = self.browser.find_elements(By.CSS_SELECTOR, "#tour-examples button")[number]
        self.picture("tour")
        button.click()
        self.assertFalse(self.find("tour").is_displayed())
        # What is typed ahead waits its turn.
        self.find("keyboard").send_keys("'END'" + Keys.ENTER)
        wait_until(lambda: self.paper()[before:][-1:] == ["END"])
        return "\n".join(self.paper()[before:])

    def test_each_example_of_the_tour_runs(self):
        answers = ["75 60", "LIVE.*STAR.*EVIL.*NO", "0 1 1 1 0", "3.14159292", "(?s)75 60.*LIVE STAR.*3.14159292"]
        self.log_in()
        self.browser.execute_script("window.confirm = () => true")
        self.assertEqual(len(self.browser.find_elements(By.CSS_SELECTOR, "#tour-examples button")), 3 * len(answers))
        for number in range(3 * len(answers)):
            printed = self.run_example(number)
            self.assertRegex(printed, answers[number // 3])
            self.assertNotIn("ERROR", printed)

    def test_the_tour_is_spelt_out_on_a_teletype(self):
        self.wait_for_keyboard()
        Select(self.find("look")).select_by_value("teletype")
        self.find("keyboard").click()
        self.log_in()
        self.assertIn("75 60", self.run_example(1))

    def test_the_tour_asks_before_it_replaces_work(self):
        self.enter_apl()
        self.ask("KEPT←7")
        self.find("open-tour").click()
        self.browser.find_element(By.CSS_SELECTOR, "#tour-examples button").click()
        self.browser.switch_to.alert.dismiss()
        self.browser.find_element(By.CSS_SELECTOR, "#tour form button").click()
        self.find("keyboard").click()
        self.assertEqual(self.ask("KEPT"), "7")

    def test_small_letters_are_shown_where_they_count(self):
        self.log_in()
        self.ask("apl,lang=apl2")
        self.assertEqual(self.ask("'Ab'"), "Ab")
        self.assertEqual(self.paper()[-2], "      'Ab'")

    def test_a_phone(self):
        self.resize(375, 667, mobile=True)
        self.enter_apl()
        self.ask("`i30")
        self.picture("phone")
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 375)
        self.assertLess(max(map(len, self.ask("`i30").split("\n"))), 60)

    def upload(self, name, text):
        path = self.site.root / name
        path.write_text(text, encoding="utf-8")
        self.browser.execute_script("document.getElementById('file-message').textContent = ''")
        self.find("upload-file").send_keys(str(path))
        self.browser.find_element(By.CSS_SELECTOR, "#upload button").click()
        return wait_until(lambda: self.find("file-message").text.removeprefix("Uploading…"))

    def test_files_go_up_and_come_down_within_the_quota(self):
        self.site.add_user("MOVER", FC=1)
        self.enter_apl("MOVER", "SESAME")
        self.find("open-files").click()
        wait_until(lambda: "no files" in self.find("file-message").text)
        self.assertIn("line 2", self.upload("bad.apl", "A←1\nB←A⍬\n"))
        self.assertIn("Uploaded HALF", self.upload("half.apl", "∇Z←HALF N\nZ←N÷2\n∇\n"))
        self.assertIn("CATALOG OVERFLOW", self.upload("more.apl", "A←1\n"))
        self.picture("files")
        self.browser.find_element(By.CSS_SELECTOR, "#file-list button").click()
        self.assertIn("Z←N÷2", self.downloaded("HALF.apl"))

    def test_no_files_before_log_in(self):
        self.wait_for_keyboard()
        self.find("open-files").click()
        self.assertIn("Log in", wait_until(lambda: self.find("file-message").text))

    def test_nothing_is_loaded_from_elsewhere(self):
        self.wait_for_keyboard()
        loaded = self.browser.execute_script("return performance.getEntriesByType('resource').map((e) => e.name)")
        self.assertIn(f"http://127.0.0.1:{self.port}/DejaVuSansMono.ttf", loaded)
        self.assertEqual({address.split("/")[2] for address in loaded}, {f"127.0.0.1:{self.port}"})


class Requests(SiteTest):
    @classmethod
    def setUpClass(cls):
        site = cls.shared_site(lines=[{"kind": "web", "port": 0}], web_hosts=["apl.example"])
        cls.port = site.serve().port

    def status(self, path, method="GET", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        self.addCleanup(connection.close)
        connection.request(method, path, headers=headers)
        return connection.getresponse().status

    def upgrade(self, **headers):
        return self.status("/terminal", Connection="Upgrade", Upgrade="websocket", **headers,
                           **{"Sec-WebSocket-Version": "13", "Sec-WebSocket-Key": "A" * 22 + "=="})

    def test_only_its_own_page_may_open_a_terminal(self):
        self.assertEqual(self.upgrade(Origin=f"http://127.0.0.1:{self.port}"), 101)
        self.assertEqual(self.upgrade(Origin="https://apl.example", Host="apl.example"), 101)
        self.assertEqual(self.upgrade(Origin="http://other.example"), 403)
        self.assertEqual(self.upgrade(Origin="null"), 403)
        self.assertEqual(self.upgrade(Origin="http://other.example", Host="other.example"), 403)

    def test_only_the_page_is_served(self):
        self.assertEqual(self.status("/"), 200)
        self.assertEqual(self.status("/../site.json"), 404)
        self.assertEqual(self.status("/", "POST"), 405)

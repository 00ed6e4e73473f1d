"""The browser terminal's paper, keyboard and files, and its HTTP requests."""
import http.client

from browser import PageTest
from harness import SiteTest, wait_until
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select


class Browser(PageTest):
    def test_a_session_by_keyboard_alone(self):
        for answer in ("", "GUEST", "GUEST", "APL"):
            self.ask(answer)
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

    def test_tab_finishes_a_name_or_a_command(self):
        self.enter_apl()
        self.ask("prices`[4 8")
        self.assertEqual(self.ask("+/pr" + Keys.TAB), "12")
        self.assertEqual(self.ask(")va" + Keys.TAB), "PRICES")
        self.type(Keys.TAB)
        self.assertNotEqual(self.browser.switch_to.active_element, self.find("keyboard"), "with no word it moves on")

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
        self.assertIn("RECOVER", self.text("status"))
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
            Select(self.find("look")).select_by_value(look)
            self.enter_apl()
            self.assertEqual(self.ask("$QDTT"), number)
            self.assertEqual(self.ask("-`i2"), "$NG1 $NG2")
            self.picture(look)

    def test_small_letters_are_shown_where_they_count(self):
        self.log_in()
        self.ask("apl,lang=apl2")
        self.assertEqual(self.ask("'Ab'"), "Ab")
        self.assertEqual(self.paper()[-2], "      'Ab'")

    def upload(self, files):
        """With no files, sends those that are already chosen."""
        for name, text in files.items():
            (self.site.root / name).write_text(text, encoding="utf-8")
        self.browser.execute_script("document.getElementById('file-message').textContent = ''")
        if files:
            self.browser.execute_script("document.getElementById('upload-file').value = ''")
            self.find("upload-file").send_keys("\n".join(str(self.site.root / name) for name in files))
        self.browser.find_element(By.CSS_SELECTOR, "#upload button").click()
        return wait_until(lambda: self.find("file-message").text.removeprefix("Uploading…"))

    def test_files_go_up_and_come_down_within_the_quota(self):
        self.site.add_user("MOVER", FC=1)
        self.enter_apl("MOVER", "SESAME")
        self.find("open-files").click()
        wait_until(lambda: "no files" in self.find("file-message").text)
        self.assertIn("line 2", self.upload({"bad.apl": "A←1\nB←A⍬\n"}))
        self.assertIn("Uploaded HALF", self.upload({"half.apl": "∇Z←HALF N\nZ←N÷2\n∇\n"}))
        self.assertIn("CATALOG OVERFLOW", self.upload({"more.apl": "A←1\n"}))
        self.picture("files")
        self.browser.find_element(By.CSS_SELECTOR, "#file-list button").click()
        self.assertIn("Z←N÷2", self.downloaded("HALF.apl"))

    def test_an_upload_takes_several_files_or_a_folder_and_leaves_out_what_fails(self):
        self.site.add_user("BRINGER")
        self.enter_apl("BRINGER", "SESAME")
        self.find("open-files").click()
        wait_until(lambda: "no files" in self.find("file-message").text)
        self.assertIn("upload it as a coded file", self.upload({"note.txt": "Bring the listing with you.\n"}))
        files = {"weekly.report.apl": "A←1\n", "more.apl": "B←÷0\nC←A+1\n"}
        self.assertRegex(self.upload(files), "(?s)more.apl, line 1: .*Leave out what fails")
        self.find("upload-partial").click()
        self.assertRegex(self.upload({}), "(?s)Uploaded WEEKLY.*left out")
        self.assertEqual(self.site.apl(")LOAD WEEKLY", "A,C", user="BRINGER").split("\n")[1], "1 2")

        (self.site.root / "kit").mkdir()
        for name, text in (("a.apl", "A←⊂1 2\nB←⍴¨A\nC←≡A\n"), ("README", "A←÷0\n")):
            (self.site.root / "kit" / name).write_text(text, encoding="utf-8")
        self.find("upload-folder").send_keys(str(self.site.root / "kit"))
        wait_until(lambda: self.find("upload-name").get_attribute("value") == "KIT")
        self.assertRegex(self.upload({}), "(?s)Uploaded KIT.*passed over 1 .*taken for APL2")
        self.assert_accessible("upload")

    def test_lost_work_comes_back_through_the_files(self):
        self.site.add_user("LOSER")
        self.site.apl("X←1978", ")SAVE WORK", ")DROP WORK", user="LOSER")
        self.enter_apl("LOSER", "SESAME")
        self.press("open-files")
        self.select("#file-copies summary")[0].click()
        self.wait_for_text("file-copies", "WORK, purged")
        self.assert_accessible("lost-work")
        self.select("#file-copies button")[0].click()
        self.wait_for_text("file-message", "OLD1 is now a permanent file")
        self.select('[aria-label="Load OLD1"]')[0].click()
        self.wait_for_text("paper", ")LOAD OLD1")
        self.assertEqual(self.ask("X"), "1978")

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

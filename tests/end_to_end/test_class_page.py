"""The teacher's page in Chromium, from a new site to the marks."""
import base64
import os
import re
import subprocess
from pathlib import Path

from browser import OnPhone, PageTest, start_chromium
from classroom import HALF_RIGHT, LINES, MEANS, RIGHT, prose, rows_of
from harness import wait_until
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

MARKUP = '<img src=x onerror="document.title=1">'
NAMES = [f"{first} {last}" for last in ("Alpha", "Bravo", "Čharlie", "Delta", "Écho")
         for first in ("Pupil", "Élève", "Schüler", "Alumno", "Uczeń", "Scolaro")][:29]


class Student(PageTest):
    """A second browser, driven by the test of the first."""

    def __init__(self, test, slip):
        super().__init__()
        self.SIZE, self.MOBILE = test.SIZE, test.MOBILE
        self.browser = start_chromium(test.downloads)
        test.addCleanup(self.browser.quit)
        self.open_tab(test.port)
        self.log_in(slip["user"], slip["password"])

    def press_and_wait(self, button, printed):
        before = self.text("paper").count(printed)
        button.click()
        wait_until(lambda: self.text("paper").count(printed) > before, printed)
        self.wait_for_keyboard()

    def open_lab(self):
        wait_until(lambda: not self.find("open-labs").get_property("hidden"), "the button for labs")
        self.press("open-labs")
        self.wait_for_dialog("labs")
        self.assert_accessible("student-labs")
        self.press_and_wait(self.select("#lab-list button")[0], ")TEST TRIES")
        self.wait_for_dialog("lab-buttons")


class ClassPage(PageTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=LINES)
        cls.server = cls.site.serve()
        cls.port = cls.server.ports["web"]
        cls.downloads = cls.site.root / "downloads"
        cls.browser = start_chromium(cls.downloads)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.resize(*self.SIZE)

    def fill(self, name, *keys):
        wait_until(self.find(name).is_displayed, name)
        self.find(name).send_keys(*keys)

    def click(self, label):
        path = f'//button[@aria-label="{label}" or text()="{label}"]'
        wait_until(lambda: [found for found in self.browser.find_elements(By.XPATH, path) if found.is_displayed()],
                   f"the button {label}")[0].click()

    def table(self, name):
        return self.browser.execute_script(
            "return [...document.getElementById(arguments[0]).rows].map((row) => [...row.cells].map((cell) => "
            "cell.textContent))", name)

    def become_the_teacher(self):
        self.server.output.expect(r"/class#first=\w+(?=\n)")
        self.browser.get(f"http://127.0.0.1:{self.port}{self.server.output.match[0]}")
        self.fill("door-name", "tutor", Keys.TAB, "LONGWORD", Keys.TAB, "LONGWORD")
        self.assert_accessible("class-door")
        self.type(Keys.ENTER)
        self.fill("class-name", "HIST <b>210", Keys.ENTER)
        self.assertEqual(self.browser.execute_script("return document.cookie"), "")

    def enrol_thirty(self):
        path = self.site.root / "gradebook.csv"
        rows = "".join(f'"{name}",{20260001 + n},s{n}@example.edu\n'
                       for n, name in enumerate([*NAMES, MARKUP.replace('"', '""')]))
        path.write_text("Name,ID number,Email address\n" + rows, encoding="utf-8")
        self.fill("list-file", str(path))
        self.wait_for_text("preview-title", "30 students for HIST <b>210")
        self.assertEqual(self.table("preview-rows")[0], ["Pupil Alpha", "PUPI001", "s0@example.edu", "20260001", "new"])
        self.assertNotIn("PUPI001", self.site.cli("user", "list"))
        self.assert_accessible("class-preview")
        self.click("Make 30 accounts")
        self.wait_for_text("slips-title", "30 slips")

        self.fill("list-text", "Pupil Alpha\nLate Comer")
        self.click("Preview these names")
        self.click("Make 1 account")
        self.wait_for_text("slips-title", "31 slips")
        self.assert_accessible("class-slips")
        self.click("Download them as CSV")
        return rows_of(self.downloaded("HIST _b_210 slips.csv"))

    def check_the_printed_sheets(self, slips):
        folder = Path(os.environ.get("NOSAPL_SCREENSHOTS", self.site.root))
        for width, height in ((8.5, 11), (8.27, 11.69)):
            printed = self.browser.execute_cdp_cmd("Page.printToPDF", {"paperWidth": width, "paperHeight": height})
            (folder / "slips.pdf").write_bytes(base64.b64decode(printed["data"]))
            text = subprocess.check_output(["pdftotext", folder / "slips.pdf", "-"], encoding="utf-8")
            sheets = text.split("\f")[:-1]
            self.assertEqual([sheet.count("User name") for sheet in sheets], [8, 8, 8, 7])
        self.assertIn(slips[-1]["password"], sheets[-1].replace(" ", ""))
        self.assertIn(f"telnet -E 127.0.0.1 {self.server.port}", sheets[0])
        subprocess.check_call(["pdftoppm", "-r", "150", "-singlefile", "-png", folder / "slips.pdf", folder / "sheet"])
        codes = subprocess.check_output(["zbarimg", "--nodbus", "--quiet", "--raw", folder / "sheet.png"], text=True)
        self.assertEqual(set(codes.split()), {f"http://127.0.0.1:{self.port}/"})

    def publish_a_lab(self):
        self.click("Labs and marks")
        self.click("Hand out a lab")
        path = self.site.root / "means.apl"
        for text, reply in ((MEANS + "⍝ CHECK 1: MEAN 5", "lab-faults"), (MEANS, "warning")):
            path.write_text(text, encoding="utf-8")
            self.fill("lab-file", str(path))
            wait_until(lambda: "LAB MEANS" in self.text("lab-text") and not self.text("lab-faults"))
            self.click("Check and publish")
            self.wait_for_text(reply, "line 8: there is no ←→" if reply == "lab-faults" else "MEANS is published")
            self.assert_accessible(f"class-{reply}")

        self.click("Hand out a lab")
        self.fill("lab-file", str(path))
        self.wait_for_text("lab-text", "LAB MEANS")
        self.browser.execute_script("document.getElementById('lab-day').value = '2999-01-15'")
        self.click("Check and publish")
        self.click("Replace it")
        self.wait_for_text("lab-rows", "2999-01-15 23:59")

    def help_the_one_who_is_stuck(self, student, user):
        for _ in range(3):
            student.ask("MEAN")
        self.click("Live class")
        self.wait_for_text("live-count", "3 of 31 logged in, 1 may be stuck")
        self.assertRegex("|".join(self.table("live-rows")[0]),
                         rf"\|{user}\|in APL3 errors.*\|MEANS\|\|02: SYNTAX ERROR")
        self.assert_accessible("class-live")
        self.click(f"Watch {user}")
        student.expect("YOUR TEACHER IS WATCHING.*\n {6}")
        student.ask(f"'{MARKUP}'")
        self.wait_for_text("student-paper", MARKUP.upper())
        self.fill("message-text", "Give MEAN an argument", Keys.ENTER)
        student.expect(r"\*TEACHER\* Give MEAN an argument\n {6}")
        self.assert_accessible("class-watch")
        self.site.apl("LOST←1978", user=user)
        self.select("#student-copies summary")[0].click()
        self.wait_for_text("student-copies", "CLEAR WS, unsaved")
        self.assert_accessible("class-lost-work")
        self.click("Bring it back")
        self.wait_for_text("student-reply", f"OLD1 is now a permanent file of {user}")
        self.click("Close")
        student.expect("STOPPED WATCHING.*\n {6}")
        self.click("Projector")
        self.wait_for_text("console-heading", "3 JOBS")
        self.assertNotIn(user, self.text("console"))
        self.assert_accessible("class-projector")

    def test_from_a_new_site_to_the_marks(self):
        self.become_the_teacher()
        slips = self.enrol_thirty()
        self.check_the_printed_sheets(slips)
        self.publish_a_lab()

        first, second, third = slips[0], slips[1], slips[29]
        for slip, work in ((first, RIGHT), (second, HALF_RIGHT)):
            student = Student(self, slip)
            student.open_lab()
            student.ask(work)
            student.press_and_wait(student.find("lab-test"), "1 OF 1 CHECK PASSED")
            student.press_and_wait(student.find("lab-hand-in"), "HANDED IN")
            student.assert_accessible("student-lab")
            student.tearDown()
        by_telnet = self.server.log_in(third["user"], third["password"])
        by_telnet.do("APL", ")LAB MEANS")
        self.help_the_one_who_is_stuck(by_telnet, third["user"])

        self.click("Labs and marks")
        self.wait_for_text("lab-rows", "2 of 31")
        self.click("Marks for MEANS")
        self.wait_for_dialog("marks")
        by_telnet.ask(f"∇MEAN[1]Z←'{MARKUP}'∇")
        self.assertIn("HANDED IN", prose(by_telnet.ask(")HANDIN")))
        self.click("Download for the gradebook")
        marks = {row["user"]: row for row in rows_of(self.downloaded("HIST _b_210 MEANS.csv"))}
        self.assertEqual([marks[slip["user"]]["mark"] for slip in (first, second, third)], ["4", "1", "0"])
        self.assertEqual((len(marks), marks[first["user"]]["id"], marks[third["user"]]["name"]),
                         (31, "20260001", MARKUP))
        self.assertTrue(marks[third["user"]]["handed_in"])
        self.wait_for_text("lab-rows", "3 of 31")
        self.assert_accessible("class-marks")
        self.browser.execute_script("document.querySelector('#marks-rows button').click()")
        self.wait_for_text("work-body", "MEAN 10 20 60")
        self.assertEqual(len(re.findall(re.escape(MARKUP.upper()), self.text("work-body"))), 3)
        self.assert_accessible("class-work")
        self.assertEqual((self.select("img[src=x], img[src=X]"), self.browser.title), ([], "Your class: APL 2 on NOS"))
        self.click("Close")

        self.click("Progress in LEARN")
        self.wait_for_text("marks-title", "LEARN")
        self.click("Download for the gradebook")
        self.assertIn("lesson_10", self.downloaded("HIST _b_210 LEARN.csv"))
        self.browser.back()
        self.wait_for_dialog("view-projector")
        self.click("Live class")
        self.click("Log out TUTOR")
        wait_until(lambda: self.browser.execute_script("return document.querySelector('#door-title')?.textContent")
                   == "Log in", "the log-in")
        self.fill("door-name", "TUTOR", Keys.TAB, "longword", Keys.ENTER)
        self.wait_for_text("live-count", "of 31 logged in")


class ClassPageOnPhone(OnPhone, ClassPage):
    pass

"""Start the course and the tour, which type for the student, on a desktop and on a phone."""
from browser import OnPhone, PageTest
from harness import wait_until
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select


class Course(PageTest):
    def wait_for_course(self):
        self.wait_for_text("advice", "HINT")
        self.wait_for_text("open-line", "NAME:")

    def close_guest(self):
        site = self.new_site(lines=[{"kind": "web", "port": 0}])
        site.cli("user", "set", "GUEST", "--password", "PRIVATE")
        site.add_user("PUPIL")
        self.open_tab(site.serve().port)

    def give_account(self, password):
        self.wait_for_dialog("account")
        self.find("account-name").clear()
        self.find("account-name").send_keys("pupil", Keys.TAB, password, Keys.ENTER)

    def test_one_button_leads_to_the_end_of_lesson_three(self):
        self.press("start")
        self.wait_for_course()
        for typed in ("USER NAME: GUEST", "RECOVER/SYSTEM: APL", "      )LOAD *APL1 LEARN"):
            self.assertIn(typed, self.paper())
        for typed in ("", "3", "age`[20"):
            self.ask(typed)
        self.assert_accessible("course")
        self.assertIn("LESSON 3 IS FINISHED", self.ask("4`-prices"))

    def test_it_asks_for_an_account_only_where_guest_is_closed(self):
        self.close_guest()
        self.press("start")
        self.give_account("WRONG")
        self.wait_for_text("account-message", "not accepted")
        self.assert_accessible("account")
        self.give_account("SESAME")
        self.wait_for_course()
        self.assertNotIn("SESAME", self.browser.execute_script(
            "dispatchEvent(new Event('pagehide'));"
            "return JSON.stringify([sessionStorage, localStorage, document.body.textContent,"
            "                       [...document.querySelectorAll('input')].map((input) => input.value)])").upper())

    def test_it_asks_before_it_replaces_work(self):
        self.log_in()
        self.ask("APL,LANG=APL2")
        self.ask("kept`[7")
        self.press("start")
        self.wait_for_dialog("confirm")
        self.type(Keys.ENTER)
        self.wait_for_dialog("confirm", shown=False)
        self.assertEqual(self.ask("kept"), "7")
        self.press("start")
        self.wait_for_dialog("confirm")
        self.press("confirm-yes")
        self.wait_for_course()

    def test_it_dials_again_after_a_log_off(self):
        self.enter_apl()
        self.type(")off", Keys.ENTER)
        self.wait_for_text("status", "Logged off")
        self.assertNotIn("RECOVER", self.text("status") + self.text("advice"))
        self.press("start")
        self.wait_for_course()

    def test_a_job_that_was_hung_up_on_is_not_passed_over(self):
        self.press("start-apl")
        self.wait_for_text("advice", "2+2")
        self.ask("kept`[7")
        self.press("hook")
        self.press("start")
        self.wait_for_dialog("confirm")
        self.type(Keys.ENTER)
        self.wait_for_dialog("confirm", shown=False)
        self.assertEqual(self.ask("kept"), "7")

    def test_a_reload_during_the_tour_leaves_the_students_own_prompt(self):
        self.enter_apl()
        Select(self.control("speed")).select_by_value("period")
        self.choose_example(0)
        self.wait_for_text("open-line", "HOW TO TYPE")
        self.browser.refresh()
        self.assertEqual(self.ask("2+2"), "4")
        self.assertEqual(self.paper()[-2], "      2+2")

    def choose_example(self, number):
        self.press("open-tour")
        self.select("#tour-examples button")[number].click()

    def run_example(self, number):
        """Returns what the tour prints."""
        before = len(self.paper())
        self.choose_example(number)
        wait_until(lambda: "back where you were" in "".join(self.paper()[before:][-1:]), "the end of the example")
        return "\n".join(self.paper()[before:])

    def test_each_example_of_the_tour_runs(self):
        answers = ["75 60", "LIVE.*STAR.*EVIL.*NO", "0 1 1 1 0", "3.14159292", "75 60.*LIVE STAR.*3.14159292"]
        self.assertEqual(len(self.select("#tour-examples button")), 3 * len(answers))
        for number in range(3 * len(answers)):
            printed = self.run_example(number)
            self.assertRegex(printed, "(?s)" + answers[number // 3])
            self.assertNotIn("ERROR", printed)
        self.enter_apl()

    def test_the_tour_is_spelt_out_on_a_teletype(self):
        Select(self.control("look")).select_by_value("teletype")
        self.assertIn("75 60", self.run_example(1))

    def test_the_tour_leaves_even_an_open_definition_as_it_was(self):
        self.enter_apl()
        for typed in ("kept`[7", "`gz`[f", "z`[kept"):
            self.ask(typed)
        self.assertIn("75 60", self.run_example(2))
        self.picture("after-tour")
        self.assertEqual(self.text("open-line").strip(), "[2]")
        self.ask("`g")
        self.assertEqual(self.ask("f"), "7")

    def test_the_tour_asks_for_an_account_where_guest_is_closed(self):
        self.close_guest()
        self.choose_example(0)
        self.give_account("SESAME")
        self.wait_for_text("paper", "back where you were")
        self.assertIn("75 60", self.paper())
        self.assertIn("3.14159292", self.run_example(9))


class CourseOnPhone(OnPhone, Course):
    pass

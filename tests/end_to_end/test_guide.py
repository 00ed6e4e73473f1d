"""The page's guide, its edit box and its links, on a desktop and on a phone."""
from urllib.parse import quote

from browser import OnPhone, PageTest
from harness import wait_until
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select


class Guide(PageTest):
    def assert_advice(self, typed, wanted):
        self.ask(typed)
        self.wait_for_text("advice", wanted)

    def test_it_says_what_to_type_at_each_prompt(self):
        self.wait_for_text("advice", "RETURN at FAMILY:")
        self.assert_accessible("first-page")
        for typed, wanted in (("", "user name"), ("GUEST", "password"), ("GUEST", "APL to start"),
                              ("BATCH", "operating system"), ("APL", "2+2"), ("`gF", "Type ∇ to close"),
                              ("1`=`l`g", "Type any APL"), ("F", "→ to abandon the program"),
                              ("0", "has stopped at F[1]"),
                              ("`{", "a line of text")):
            self.assert_advice(typed, wanted)

    def test_it_is_not_misled_by_what_is_printed(self):
        self.enter_apl()
        self.assert_advice("'FAMILY: '", "2+2")
        self.ask("'04: LENGTH ERROR'")
        self.assertEqual(self.text("why"), "")

    def test_it_names_the_dialect(self):
        self.enter_apl()
        self.assertIn("CDC", self.text("where"))
        self.ask(")SYSTEM")
        self.ask("APL,LANG=RAT")
        self.assertIn("Rationalized", self.text("where"))

    def test_it_shows_why_after_an_error_and_leaves_the_paper_alone(self):
        self.enter_apl()
        self.assertEqual(self.ask("1 2 3`-4 5"), "04: LENGTH ERROR\n      1 2 3×4 5\n           /")
        self.assertIn("has shape 3, and the right has shape 2", self.text("why"))
        self.assert_accessible("why")
        self.select("#why button")[0].click()
        self.wait_for_text("help-topic", "multiplies")
        self.find("help-query").send_keys("average")
        self.wait_for_text("help-topic", "(+/V)÷⍴V")
        self.assert_accessible("help")
        self.select("#help form button")[0].click()
        self.assertEqual(self.ask("2+2"), "4")
        self.assertEqual(self.text("why"), "")

    def test_help_opens_ready_to_search(self):
        self.press("open-help")
        self.type("`r")
        self.wait_for_text("help-topic", "⍴ Shape")

    def test_it_warns_of_a_command_in_the_editor(self):
        self.enter_apl()
        self.ask("`gF")
        self.type(")off")
        self.assertIn("editor is open", self.text("warning"))
        self.ask()
        self.assertIn("as a line of the function", self.text("why"))

    def test_it_explains_the_symbol_at_the_caret_or_the_pointer(self):
        self.enter_apl()
        self.type("`r")
        self.wait_for_text("symbol", "⍴ Shape")
        self.ask("`lio")
        self.assertIn("⎕IO", self.text("symbol"))
        self.ask("`%1 2")
        self.ask("`i2")
        ActionChains(self.browser).move_to_element(self.select("#paper .struck")[-1]).perform()
        self.wait_for_text("symbol", "⌽ Reverse")
        ActionChains(self.browser).move_to_element(self.select("#keys [data-symbol='×']")[0]).perform()
        self.wait_for_text("symbol", "multiplies")

    def test_it_draws_explain_as_boxes_within_boxes(self):
        self.enter_apl()
        self.ask("v`[3 1 8")
        self.ask(")explain (+/v)`=`rv")

        def values(selector):
            return [value.get_attribute("textContent") for value in self.select(selector + " > .result pre")]

        self.assertEqual(values(".picture > .stretch > .step"), ["4"])
        self.assertEqual(values(".picture > .stretch > .step > .stretch > .step"), ["12", "3"])
        self.assertEqual(values(".step .step .step"), ["3 1 8", "3 1 8"])
        self.assert_accessible("explain")

    def test_it_can_be_closed_and_stays_so(self):
        self.press("close-guide")
        self.assertFalse(self.find("guide").is_displayed())
        self.browser.refresh()
        self.wait_for_keyboard()
        self.assertFalse(self.find("guide").is_displayed())
        self.press("toggle-guide")
        self.assertTrue(self.find("guide").is_displayed())

    def test_typing_goes_to_the_paper_after_every_control(self):
        self.enter_apl()
        for name in ("toggle-guide", "toggle-guide", "toggle-keys", "toggle-keys", "attention", "printout"):
            self.press(name)
            self.assertEqual(self.ask("6+1"), "7", name)
        for name in ("tour", "files", "help", "share"):
            self.press(f"open-{name}")
            self.wait_for_dialog(name)
            self.assert_accessible(name)
            self.type(Keys.ESCAPE)
            self.wait_for_dialog(name, shown=False)
            self.assertEqual(self.ask("6+2"), "8", name)
        Select(self.control("look")).select_by_value("crt")
        self.assertEqual(self.ask("'ITEM'"), "ITEM")
        # The menu may also be left without a change.
        self.browser.execute_script("arguments[0].focus()", self.control("look"))
        self.assertEqual(self.ask("t$is5"), "")
        self.assertEqual(self.find("look").get_attribute("value"), "crt")


class EditBox(PageTest):
    def write(self, *lines):
        self.wait_for_dialog("edit")
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).perform()
        self.type(Keys.ENTER.join(lines))

    def fix(self):
        self.press("edit-fix")
        self.wait_for_dialog("edit", shown=False)

    def edit(self, name):
        wait_until(lambda: self.select(f"#names [title='Edit {name}']"))[0].click()

    def test_a_function_is_made_and_mended(self):
        self.enter_apl()
        self.press("new-function")
        self.write("z`[mean v", "z`[(+/v)`=`rw")
        self.assert_accessible("edit")
        self.fix()
        self.assertIn("VALUE ERROR", self.ask("mean 2 4"))
        self.assertEqual(self.select("#why h3 button")[0].text, "Edit MEAN")
        self.ask("`]")
        self.edit("MEAN")
        self.wait_for_text("edit-text", "Z←(+/V)÷⍴W")
        self.write("z`[mean v", "z`[(+/v)`=`rv")
        self.fix()
        self.assertEqual(self.ask("x`[mean 2 4"), "")
        self.assertEqual(self.text("names"), "MEAN∇Z←MEAN VX3")
        self.assert_accessible("names")

    def test_greek_letters_in_quotes_are_kept(self):
        self.log_in()
        self.ask("apl,lang=apl2")
        self.press("new-function")
        self.write("F", "'ρ',ρ`}")
        self.fix()
        self.assertEqual(self.ask("F"), "ρ 0")
        self.assertEqual(self.ask("'ω',ρ`}"), "ω 0")

    def test_it_refuses_what_the_del_editor_would(self):
        self.enter_apl()
        self.ask("used`[1")
        self.ask("`gother")
        self.ask("'kept'`g")
        self.press("new-function")
        for lines, wanted in ((["used"], "in use"), (["other", "0"], "in use"), (["z=f x"], "must be a header"),
                              (["f", "", "l:1", "l:2"], "label")):
            self.write(*lines)
            self.press("edit-fix")
            self.wait_for_text("edit-message", wanted)
        self.assertEqual(len(self.select("#edit .faulty")), 1)
        self.write("f", "1")
        self.fix()
        self.assertEqual(self.ask("other"), "KEPT")

    def test_a_locked_function_is_not_offered(self):
        self.enter_apl()
        self.ask("`@secret")
        self.ask("1`g")
        self.assertEqual((self.text("names"), self.select("#names button")), ("SECRET∇locked", []))

    def test_it_asks_before_changes_are_thrown_away(self):
        self.enter_apl()
        self.press("new-function")
        self.write("half done")
        self.type(Keys.ESCAPE)
        self.wait_for_dialog("confirm")
        self.assert_accessible("confirm")
        self.type(Keys.ENTER)
        self.wait_for_dialog("confirm", shown=False)
        self.assertTrue(self.find("edit").is_displayed())
        self.press("edit-cancel")
        self.press("confirm-yes")
        self.wait_for_dialog("edit", shown=False)
        self.assertEqual(self.ask(")fns"), "")

    def leaving_is_questioned(self):
        return not self.browser.execute_script("return dispatchEvent(new Event('beforeunload', {cancelable: true}))")

    def test_unsaved_work_is_pointed_out(self):
        self.enter_apl()
        self.assertFalse(self.leaving_is_questioned())
        self.ask("v`[`i5")
        self.assertTrue(self.leaving_is_questioned())
        self.type(")off")
        self.assertIn("not saved", self.text("warning"))
        self.type(Keys.ENTER)
        self.assertIn("press RETURN again", self.text("warning"))
        self.ask(f")save w{self.SIZE[0]}")
        self.assertNotIn("not saved", self.text("where"))
        self.assertFalse(self.leaving_is_questioned())
        self.ask("v[2]`[0")
        self.assertIn("not saved", self.text("where"))
        self.assertEqual(self.ask(")clear" + Keys.ENTER), "CLEAR WS")
        self.press("open-files")
        wait_until(lambda: self.select(f"[aria-label='Load W{self.SIZE[0]}']"))[0].click()
        self.wait_for_text("names", "V1 2 3 4 5")


class Links(PageTest):
    def test_a_link_is_shown_and_runs_only_on_a_click(self):
        self.open_tab(self.port, "#lang=APL2&apl=" + quote("n←'<b>' 'cd'\n⍴¨n\n") + "1+1")
        self.wait_for_dialog("offer")
        self.assertEqual(self.text("offer-lines"), "n←'<b>' 'cd'\n⍴¨n\n1+1")
        self.assertNotIn("USER NAME", self.text("paper"))
        self.assert_accessible("offer")
        self.select("#offer [value=yes]")[0].click()
        wait_until(lambda: self.paper()[-3:] == [" 3  2", "      1+1", "2"])

    def test_a_link_can_be_made_and_declined(self):
        self.enter_apl()
        self.ask("x`[2+3")
        self.press("open-share")
        address = self.find("share-link").get_attribute("value")
        self.open_tab(self.port, address[address.index("#"):])
        self.wait_for_dialog("offer")
        self.assertEqual(self.text("offer-lines"), "x←2+3")
        self.type(Keys.ENTER)
        self.wait_for_dialog("offer", shown=False)
        self.enter_apl()
        self.assertEqual(self.ask(")vars"), "")

    def test_a_link_cannot_command_nos(self):
        self.open_tab(self.port, "#apl=" + quote(")SYSTEM\nLIMITS"))
        self.wait_for_dialog("offer")
        self.select("#offer [value=yes]")[0].click()
        self.wait_for_text("paper", ")SYSTEM")
        self.ask("CATLIST")
        self.assertNotIn("LIMITS", self.text("paper"))


class GuideOnPhone(OnPhone, Guide):
    def test_ten_lines_show_above_the_keyboard_and_no_word_breaks(self):
        self.resize(390, 380)
        self.press("start")
        self.wait_for_text("advice", "HINT")
        for typed in ("", "3", "age=20"):
            self.ask(typed)
        self.assert_accessible("keyboard-up")
        self.ask("stop")
        words = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG AGAIN AND AGAIN"
        self.assertEqual(self.ask(f"'{words}'").split(), words.split())
        self.ask(")help sort")
        self.assertIn("ERROR", self.ask("1 2+1 2 3"))
        lines, width = self.browser.execute_script("""
            const pitch = document.getElementById("open-line").getBoundingClientRect().height;
            const platen = document.getElementById("platen");
            const width = Math.max(platen.scrollWidth, document.documentElement.scrollWidth);
            return [platen.clientHeight / pitch, width];""")
        self.assertGreaterEqual(lines, 10.5)
        self.assertLessEqual(width, 390)


class EditBoxOnPhone(OnPhone, EditBox):
    pass


class LinksOnPhone(OnPhone, Links):
    pass

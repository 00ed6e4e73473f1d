"""The pause that ⎕PL makes at a terminal (section 8, "Print lines")."""
from harness import APL_PROMPT, CTRL_C, PROMPT, SiteTest

PAUSE = r"(?m:^)\?\Z"


class Paging(SiteTest):
    def setUp(self):
        self.server = self.new_site().serve()

    def interrupt(self, apl):
        apl.send(CTRL_C)
        return apl.expect(APL_PROMPT).strip("\n")

    def test_an_interrupt_at_the_pause_stops_the_output(self):
        apl = self.server.apl()
        apl.define("F", "⎕PL←3 0", "9 1⍴'ABCDEFGHI'", "'AFTER'")
        self.assertEqual(apl.ask("F", PAUSE), "A\nB\nC")
        self.assertEqual(apl.ask("", PAUSE), "D\nE\nF")
        self.assertRegex(self.interrupt(apl), r"\A00: INTERRUPT\nF\[2\] .*\n +/\Z")

    def test_an_interrupt_before_the_last_line_does_not_stop_the_next_statement(self):
        apl = self.server.apl()
        apl.define("Z←G", "Z←1", "Z←Z+1")
        for statement in "4 1⍴'ABCD'", "400⍴'X'":
            apl.do("⎕PL←4 0")
            apl.ask(statement, PAUSE)
            self.assertEqual(self.interrupt(apl), "")
            self.assertEqual(apl.ask("G"), "2")

    def test_an_interrupt_does_not_hide_an_error_or_outlast_it(self):
        apl = self.server.apl()
        apl.define("Z←G", "Z←1", "Z←Z+1")
        apl.do("⎕PL←3 0")
        self.assertEqual(apl.ask("NONE", PAUSE), "05: VALUE ERROR\n      NONE")
        self.assertEqual(self.interrupt(apl), "      /")
        self.assertEqual(apl.ask("G"), "2")

    def test_an_interrupt_stops_a_line_that_would_go_on_to_ask(self):
        apl = self.server.apl()
        apl.define("F", "⎕PL←4 0", "X←⍞,0⍴⎕←5 1⍴'ABCDE'")
        apl.ask("F", PAUSE)
        self.assertRegex(self.interrupt(apl), r"\A00: INTERRUPT\nF\[2\]")

    def test_the_terminal_answers_the_pause_when_input_is_from_a_file(self):
        nos = self.server.nos()
        nos.enter_text("LINES", "$QDPL$IS3 0", "3 1$RO'ABC'", "'NEXT'")
        self.assertEqual(nos.ask("APL,I=LINES,LO=P,NH", PAUSE), "A\nB")
        self.assertRegex(nos.ask("", PROMPT), r"\AC\nNEXT\n")

"""What )WHY says of each kind of error and slip, and what )EXPLAIN shows."""
from harness import SiteTest

ALL = "CDC APL2 RAT"
# The dialects, the lines that are typed, and what the reply to )WHY must then have in it.
REASONS = [
    (ALL, ["1 2 3+4 5"], "left argument of + has shape 3, and the right has shape 2"),
    (ALL, ["(2 3⍴1),7 8 9"], "has shape 2 3, and the right has shape 3"),
    (ALL, ["(2 3⍴1)+.×2 2⍴1"], "last length of the left"),
    (ALL, ["1 0 1/4 5"], "one number for each place"),
    ("APL2", ["(1 2)(3 4)+(1 2 3)(4 5)"], "has shape 2, and its partner on the right has shape 3"),
    ("APL2", ["∇Z←A F B", "∇", "1 2 F¨3 4 5"], "left argument has shape 2, and the right has shape 3"),
    ("CDC APL2", ["V←4 5 6", "V[2 9]"], "index 9 is outside V, which has shape 3. Its indices run from 1 to 3"),
    ("CDC APL2", ["M←2 3⍴0", "M[1;0]←1"], "Along axis 2 its indices run from 1 to 3, since ⎕IO is 1"),
    ("RAT", ["5{⍳3"], "index 5 is outside the right argument, which has shape 3. Its indices run from 0 to 2"),
    (ALL, ["M←2 3⍴0", "M[1]"], "one index for each axis"),
    (ALL, ["V←⍳5", "V[1 2]←7 8 9"], "places of shape 2 in V, but the value has shape 3"),
    (ALL, ["V←⍳5", "V[1.5]"], "whole number, not 1.5"),
    (ALL, ["1+NOPE"], "NOPE has no value"),
    (ALL, ["TOTAL←1", "TOTLA"], "Did you mean TOTAL?"),
    (ALL, ["∇F;L", "L+1", "∇", "F"], "It is local to F"),
    (ALL, ["∇F", "Q", "∇", "F"], "F has stopped at line 1"),
    (ALL, ["∇F", "∇", "1+F"], "F gives no result"),
    (ALL, ["∇Z←F", "∇", "1+F"], "without giving its result, Z, a value"),
    (ALL, ["4÷2 0"], "other than zero"),
    (ALL, ["1+'AB'"], "was given the text 'AB'"),
    ("CDC APL2", ["~2"], "takes only 0 and 1, but was given 2"),
    ("CDC", ["'N ',3"], "cannot join text to numbers"),
    (ALL, ["⍎'1 2+3 4 5'"], "has shape 2, and the right has shape 3"),
    (ALL, ["∇F", "F", "∇", "F"], "F calls itself without end"),
    (ALL, ["∇F;⎕IO", "⍳3", "∇", "F"], "needs ⎕IO"),
    ("CDC APL2", ["∇Z←F N", "∇", "F"], "as its header shows: Z←F N"),
    (ALL, ["(1+2"], "1 ( and 0 )"),
    (ALL, ["'AB"], "quote is not closed"),
    (ALL, ["1÷0", "2+2"], "last line to fail was 1÷0"),
    (ALL, ["1÷0", ")WHY", ")HELP ÷", ""], "other than zero"),
    (ALL, ["2+2"], "Nothing has failed"),
    (ALL, ["SQRT(4)"], "SQRT has no value. Nor is there a function of that name"),
    (ALL, ["MY-VAR←3"], "one word"),
    (ALL, ["∇F", "→END", "∇", "F"], "meant as a label"),
    (ALL, ["IF 1>3 THEN 4"], ")HELP IF"),
    ("CDC APL2", ["∇Z←A F B", "Z←A+B", "∇", "F 2"], "called without one"),
    ("CDC RAT", ["V←⍳3", "V(2)"], "use brackets"),
    ("CDC APL2", ["{⍵+1}3"], "no braces"),
    ("CDC", ["⌽¨1 2"], "This dialect has no ¨"),
    ("CDC", ["⎕IO←2"], "⎕IO cannot be 2"),
    ("APL2", ["⎕IO←2", "⍳3"], "⎕IO, which cannot be 2"),
    ("APL2 RAT", ["⍟¯1 0"], "but was given 0"),
    ("APL2", ["2↑¨(2 2⍴1)(1 2)"], "↑¨ works on each item in turn"),
    ("APL2", ["⍳¨¯1 2"], "⍳ needs a whole number"),
    ("APL2", ["1 2∘.÷0 1"], "÷ needs a divisor"),
    ("RAT", ["(<1 2)+1"], "inside a box"),
    (ALL, ["⌹2 2⍴1 2 2 4"], "singular"),
    ("CDC", [")COPY *APL1 FILESYS", "FREAD 1"], "tie"),
    # Commands.
    ("APL2 RAT", [")ERASE NOPE"], ")HELP NOT ERASED"),
    (ALL, [")COPY CDC NOPE"], ")HELP NOT COPIED"),
    ("CDC", [")ORIGIN 0"], "⎕IO"),
    (ALL, [")EDIT F"], "∇F"),
    (ALL, [")SAVE HOMEWORK1"], "at most 7 letters and digits. HOMEWORK1 has 9 characters. Try )SAVE HOMEWO1"),
    (ALL, [")SAVE"], "no name yet"),
    ("CDC", [")SAVE CDC"], "type ⎕WSID←'CDC' and then just )SAVE"),
    ("APL2", [")OUT CARGO", ")WSID CARGO", ")SAVE"], "never replaces a transfer file"),
    ("APL2", [")SAVE CDC"], "type )WSID CDC and then just )SAVE"),
    ("APL2 RAT", [")LOAD CDC"], "another dialect. Save your work, type )SYSTEM and then APL,LANG=CDC"),
    (ALL, [")LOAD LEARN"], ")LOAD *APL1 LEARN"),
    (ALL, [")QUIT"], ")OFF"),
    ("CDC", ["'NONE' ⎕FI 10 1"], ")LIB"),
    # Slips.
    (ALL, ["N=5"], "use ←, as in N←5"),
    (ALL, ["N←1", "N=5"], "use ←, as in N←5"),
    (ALL, ["2*3"], "To multiply, use ×"),
    (ALL, ["2 x 3"], "not the letter x"),
    (ALL, ["3x4"], "not the letter x"),
    (ALL, ["A←B←2", "AxB"], "not the letter x"),
    (ALL, ["3 -2 5"], "high minus ¯"),
    (ALL, ["1 2 3+4 -5 6"], "high minus ¯"),
    (ALL, ['"HELLO"'], "single quotes"),
    (ALL, ["V←[1,2]"], "only blanks between them"),
    (ALL, ["6/2"], "use ÷"),
    (ALL, ["∇Z←F N", "∇", "∇Z←F N"], "type just ∇F"),
    (ALL, ["∇Z=F N"], "has ←, not ="),
    (ALL, ["HELP"], "type )HELP"),
    (ALL, ["QUIT"], ")OFF"),
    (ALL, ["LEARN"], ")LOAD *APL1 LEARN"),
    (ALL, ["SAVE WORK"], ")SAVE WORK"),
]
# Lines that must not be taken for slips.
INNOCENT = ["5-2", "5 - 2", "-3", "'A\"B=X*'", "*1", "4*.5", "1 0 1/4 5 6", "2+2 ⍝ X=2*3"]
LOCKED = ["∇Z←SHUT N;SECRET", "SECRET←11 22 33 44 55 66 77", "Z←SECRET+N", "⍫"]


class Why(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site()
        cls.site.apl(")SAVE CDC")

    def printed(self, dialect, *lines):
        return self.site.apl(*lines, options=f"LANG={dialect}")

    def reply(self, dialect, lines, command):
        """To the last command, in capitals and on one line."""
        before = self.printed(dialect, *lines)
        return " ".join(self.printed(dialect, *lines, command)[len(before):].split()).upper()

    def test_each_reason(self):
        for dialects, lines, wanted in REASONS:
            for dialect in dialects.split():
                with self.subTest(dialect=dialect, lines=lines):
                    self.assertIn(wanted.upper(), self.reply(dialect, lines, ")WHY"))

    def test_no_one_is_accused_of_a_slip_that_they_did_not_make(self):
        for line in INNOCENT:
            self.assertIn("NOTHING HAS FAILED", self.reply("CDC", [line], ")WHY"), line)
        self.assertNotIn("LETTER X", self.reply("CDC", ["2+X"], ")WHY") + self.reply("CDC", ["MAX 3"], ")WHY"))

    def test_nothing_of_a_locked_function_is_shown(self):
        for dialect in ALL.split():
            why = self.reply(dialect, [*LOCKED, "SHUT 1 2"], ")WHY")
            self.assertIn("LOCKED FUNCTION", why)
            self.assertNotRegex(why, "SECRET|7")
            self.assertRegex(self.reply(dialect, LOCKED, ")EXPLAIN ⌊/SHUT 1"),
                             r"^1\. SHUT 1 \(SHAPE 7\) 12 23 34 45 56 67 78 2\. ⌊/SHUT 1 \(SCALAR\) 12 12$")

    def test_the_header_of_a_locked_function_is_not_shown(self):
        for header in ("SECRET←SHUT N", "SHUT SECRET"):
            self.assertEqual(self.reply("CDC", [f"∇{header}", "⍫", "1+SHUT 3"], ")WHY").partition(".")[0],
                             "SHUT GAVE NO RESULT TO GO ON WITH")

    def test_explain_must_be_the_whole_line(self):
        self.assertEqual(self.printed("CDC", "⎕FD'∇F';⎕SY')EXPLAIN 1+1'", "1", "∇", "F"), "INCORRECT COMMAND\n1")

    def test_each_step_has_its_whole_text(self):
        for statement, step in (("⍴'AB' 'CD'", "⍴'AB' 'CD'   (shape 1)"), ("(1 2+(1 2)(3 4)),5", "1 2+(1 2)(3 4)   ("),
                                ("V[2]←V[1]+10", "V[2]←V[1]+10   (V is now"), ("(2↑V)←0", "(2↑V)←0   (V is now")):
            self.assertIn(". " + step, self.printed("APL2", "V←1 2 3", ")EXPLAIN " + statement))

    def test_an_error_costs_no_space(self):
        lines = ["W←N←0", "W←⎕WA[1]", "(⍳900)+⍳800", "N←⎕EX '⎕ERR'", "50>W-⎕WA[1]"]
        self.assertEqual(self.printed("CDC", *lines)[-1], "1")

    def test_explain_shows_each_step_in_order(self):
        for dialect in ALL.split():
            self.assertEqual(
                self.printed(dialect, "V←3 1 8", ")EXPLAIN (+/V)÷1↑⍴V").upper().split("\n"),
                ["1. V   (SHAPE 3)", "    3 1 8", "2. ⍴V   (SHAPE 1)", "    3", "3. 1↑⍴V   (SHAPE 1)", "    3",
                 "4. V   (SHAPE 3)", "    3 1 8", "5. +/V   (SCALAR)", "    12",
                 "6. (+/V)÷1↑⍴V   (SHAPE 1)", "    4", "4"])

    def test_explain_runs_its_statement_once(self):
        for dialect in ALL.split():
            printed = self.printed(dialect, "N←0", ")EXPLAIN N←N+1", "N←N+1", "N")
            self.assertEqual(printed.split("\n")[-2:], ["    1", "2"])

    def test_explain_cuts_large_values_short(self):
        for dialect in ALL.split():
            lines = self.printed(dialect, ")EXPLAIN 50 60⍴⍳900").split("\n")
            self.assertEqual((len(lines), lines[-1]), (10, "    ..."))
            self.assertLessEqual(max(map(len, lines)), 72)

    def test_explain_shows_the_steps_before_an_error(self):
        self.assertRegex(self.printed("CDC", ")EXPLAIN 1 2+⍳3"), r"^1\. ⍳3 .*\n    1 2 3\n04: LENGTH ERROR\n")

    def test_a_statement_that_failed_under_explain_is_begun_again_from_its_start(self):
        for statement, result in (("(1↑V)W", "5 7"), ("A←1+1 ⋄ (1↑V),A,W", "5 2 7")):
            printed = self.printed("APL2", "V←5 6", ")EXPLAIN " + statement, "W←7", "→⍳0")
            self.assertEqual(printed.split("\n")[-1].split(), result.split(), printed)

    def test_a_line_that_halted_under_explain_can_be_saved_and_resumed(self):
        for dialect in ALL.split():
            lines = ["∇Z←F N", "Z←N+Q", "∇", ")EXPLAIN (F 1)×2+3", f")SAVE H{dialect}",
                     f")LOAD H{dialect}", "Q←1", "→1"]
            self.assertEqual(self.printed(dialect, *lines).split("\n")[-1], "10")
        lines = ["∇Z←F N", "Z←÷N", "Z←1 0 1", "∇", ")EXPLAIN (F 0)/⍳3", ")SAVE FUSED", ")LOAD FUSED", "→2"]
        self.assertEqual(self.printed("CDC", *lines).split("\n")[-1], "1 3")

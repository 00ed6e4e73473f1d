"""Publishing a lab, the student's )LAB, )TEST and )HANDIN, and marking."""
import re
from pathlib import Path

from classroom import HALF_RIGHT, MEANS, RIGHT, ClassTest, prose, rows_of
from harness import CTRL_C, PROMPT

LABS = Path(__file__).resolve().parents[2] / "config" / "labs"


class Publishing(ClassTest):
    def faults(self, text):
        done = self.site.run("lab", "publish", self.file("lab.apl", text), "--class", "HIST")
        self.assertNotEqual(done.returncode, 0, text)
        self.assertEqual(self.site.cli("lab", "list", "--class", "HIST"), "")
        return done.stderr

    def test_each_fault_is_named_by_its_line(self):
        for line, cause in (("⍝ CHECK 1: MEAN 1 2", "no ←→"), ("⍝ CHECK: MEAN 1 ←→ 1", "its points"),
                            ("⍝ HIDDEN many: MEAN 1 ←→ 1", "its points"), ("⍝ HIDEN 2: MEAN 1 ←→ 1", "HIDDEN"),
                            ("⍝ CHECK ¯1: MEAN 1 ←→ 1", "its points"), ("⍝ CHECK 1: ←→ 1", "each side"),
                            ("⍝ CHECK 1: MEAN (1 ←→ 1", "left .* SYNTAX"),
                            ("⍝ CHECK 1: MEAN 1 ←→ ÷0", "right .* DOMAIN"),
                            ("⍝ CHECK 1: MEAN 1 ←→ ⎕", "asked for input"), ("X←1 ⍝ HIDDEN 1: X ←→ 1", "its own"),
                            ("X←1 2+3 4 5", "LENGTH ERROR"), ("∇F", "no ∇ closes"), (")COPY *ONE WORK", "APL1")):
            self.assertRegex(self.faults(MEANS + line), f"nothing was published:\n  line 8: .*{cause}", line)
        for heading, cause in (("", "line 2: a lab begins"), ("⍝ LAB TOOLONGER: A", "line 1: .*1 to 7"),
                               ("⍝ LAB LEARN", "line 1: .*course"), ("⍝ LAB A: B LANG=J", "line 1: LANG="),
                               ("⍝ LAB A\n⍝ DUE 2027-02-30", "line 2: a due date")):
            self.assertRegex(self.faults(heading + "\nX←1\n"), cause)
        self.assertEqual(re.findall(r"line (\d+)", self.faults(MEANS + "⍝ CHECK 1: 1\n÷0\n")), ["8", "9"])
        self.assertIn("LANG=APL2", self.faults(MEANS + "X←(1 2) 3\n"))

    def test_a_mistyped_hidden_check_is_never_taken_for_the_brief(self):
        for line in ("HIDEN: F 1 ←→ 3", "3 HIDDEN: F 1 ←→ 3", "HIDDEN: F 1 = 3", "HIDDEN CHECK 3: F 1 <-> 3",
                     "Hidden test 2: F 7 -> 14", "HIDEN 1: F 9 <-> 18", "HIDDEN 2 F 1 ←→ 3", "CHEK 1: F 1 ←→ 3",
                     "IHDDEN 3: F 6→3", "HIDDEN F 6 →3", "HIDEN 3; F 6 -> 3", "CHEKC 1: F 6→3", "SECRET 3: F 6 ←→ 3"):
            self.assertIn("line 2: ", self.faults(f"⍝ LAB A\n⍝ {line}\n"), line)
        brief = ("Check your answer: it is 3.", "Hidden checks count too.", "Example 1: F 1 ←→ 3", "Step 1: use →0",
                 "Hidden checks: there are three", "Hidden tests try N=0 too.", "2 hidden checks: empty and not.",
                 "Task 2: turn C -> F", "Due 30 days after")
        path = self.file("lab.apl", "\n⍝ ".join(("⍝ LAB A", *brief)))
        done = self.site.run("lab", "publish", path, "--class", "HIST")
        self.assertIn("line 4: this has ←→ but is no check", done.stderr)
        self.assertIn(prose(" ".join(brief)), prose(self.site.apl(")LAB A", user="ONE")))

    def test_what_may_be_a_slip_gets_a_note(self):
        path = self.file("lab.apl", MEANS + "⍝ CHECK 1: X←⍳3 ⋄ MAEN X ←→ 2\n⍝ DUE 2001-01-01\n")
        self.assertRegex(self.site.run("lab", "publish", path, "--class", "HIST").stderr,
                         r"^\S+ line 8: MAEN is not in the start.*\n\S+ the due date has passed")

    def test_an_extension_outlasts_publishing_the_same_text_again(self):
        dated = MEANS + "⍝ Due date: 2999-01-01 12:00\n"
        self.assertIn("due 2999-01-01 12:00", self.publish(dated))
        self.publish(dated, "--due", "2999-02-02")
        self.assertIn("due 2999-02-02", self.publish(dated))
        self.assertIn("due 2999-03-03", self.publish(dated.replace("01-01", "03-03")))
        self.assertNotIn("due", self.publish(dated, "--due", "none"))

    def test_work_in_a_dialect_that_is_no_longer_offered_goes_on(self):
        lab = "⍝ LAB A {}\nWANT←5\n⍝ CHECK 1: GOT ←→ {}\n"
        self.publish(lab.format("", "WANT"))
        self.site.apl(")LAB A", "GOT←5", ")HANDIN", user="ONE")
        self.publish(lab.format("LANG=APL2", "WANT"))
        self.assertEqual(self.marks("A")["ONE"]["mark"], "1")
        self.assertIn("1 OF 1", self.site.apl(")LAB A", ")TEST", user="ONE"))
        self.assertIn("LANG=APL2", self.site.apl(")LAB A", user="TWO"))
        self.publish(lab.format("LANG=APL2", "↑⊂WANT"))
        self.assertEqual(self.marks("A")["ONE"]["mark"], "")

    def test_a_file_is_read_however_it_was_saved(self):
        for data in (MEANS.encode("utf-8-sig"), MEANS.replace("\n", "\r\n").encode("utf-16"), MEANS.lower(),
                     "\n" + MEANS.replace("←→", "↔").replace("⍝ ", "⍝\t")):
            self.assertIn("published MEANS to HIST: 2 check(s), 4 point(s)", self.publish(data))
            self.assertIn("1 OF 1 CHECK PASSED", self.site.apl(")LAB MEANS NEW", RIGHT, ")TEST", user="ONE"))

    def test_publishing_again_keeps_all_work_and_marks_it_afresh(self):
        self.publish(MEANS, "--due", "2999-01-01")
        self.site.apl(")LAB MEANS", HALF_RIGHT, ")HANDIN", user="ONE")
        self.site.apl(")LAB MEANS", RIGHT, ")SAVE", user="TWO")
        self.site.apl(")LAB MEANS", ")TEST", user="THREE")
        self.assertEqual(self.marks()["ONE"]["mark"], "1")
        self.assertIn("due 2999-01-01 23:59", self.publish(MEANS.replace("Z←0", "Z←¯1") + "⍝ CHECK 2.5: MEAN 2 2 ←→ 2"))
        self.assertEqual([self.marks()["ONE"][column] for column in ("mark", "out_of")], ["3.5", "6.5"])
        self.assertEqual([self.site.apl(")LAB MEANS", "MEAN 4 8", user=user).split()[-1]
                          for user in ("ONE", "TWO", "THREE")], ["2", "6", "¯1"])


class Students(ClassTest):
    def setUp(self):
        super().setUp()
        self.publish()

    def mean_on_opening(self, *lines):
        self.site.apl(*lines, user="ONE")
        return self.site.apl(")LAB MEANS", "MEAN 4 8", user="ONE").split()[-1]

    def test_a_lab_from_start_to_marks_over_telnet_in_each_dialect(self):
        server = self.site.serve()
        for user, dialect in (("ONE", "CDC"), ("TWO", "APL2"), ("THREE", "RAT")):
            student = server.apl(user, f"LANG={dialect}")
            self.assertIn("MEANS AVERAGES", prose(student.ask(")LAB")))
            self.assertIn("WRITE MEAN, WHICH GIVES", prose(student.ask(")lab means")))
            self.assertRegex(student.ask(")TEST"), r"(?i)^FAILED  MEAN 1 2 3\n  EXPECTED 2 +ACTUAL 0\n0 OF 1 CHECK")
            student.ask(RIGHT)
            self.assertRegex(student.ask(")TEST"), r"(?i)^PASSED  MEAN 1 2 3\n.*\n1 OF 1 CHECK")
            self.assertRegex(prose(student.ask(")HANDIN")), r"^MEANS HANDED IN \d{4}-")
            self.assertIn("HANDED IN", prose(student.ask(")LAB")))
        self.assertEqual([row["mark"] for row in self.marks().values()], ["4"] * 3)
        self.assertIn("ANOTHER DIALECT", prose(self.site.apl(")LAB MEANS", user="TWO")))

    def test_the_latest_work_is_opened_however_it_was_left(self):
        for value, ending in enumerate(([")SAVE"], [")HANDIN"], [")SAVE"], [")TEST"], [")OFF"], [")CLEAR"],
                                        [")LOAD *APL1 PLOT"], [")LAB MEANS NEW"], [")LAB MEANS"], [")SAVE MINE"]), 1):
            self.assertEqual(self.mean_on_opening(")LAB MEANS", f"∇MEAN[1]Z←{value}∇", *ending), str(value), ending)
        self.assertEqual(self.mean_on_opening(")LAB MEANS NEW", ")TEST"), "10")
        self.assertEqual(self.mean_on_opening(")LAB MEANS", "∇MEAN[1]Z←11"), "11")

    def test_no_other_window_or_fresh_start_overwrites_a_draft(self):
        server = self.site.serve()
        first, second = server.apl("ONE"), server.apl("ONE")
        second.do(")LAB MEANS")
        first.do(")LAB MEANS", HALF_RIGHT, ")TEST", RIGHT, ")TEST")
        second.do("STALE←1", ")LAB MEANS NEW", "FRESH←1", ")CLEAR")
        self.assertIn("EMPTY", second.ask(")HANDIN MEANS"))
        self.assertIn("MEANS LIST", prose(second.ask(")LAB MEANS")))
        self.assertEqual(second.ask(")LAB MEANS LIST").count("DRAFT"), 3)
        self.assertIn("A NUMBER", prose(second.ask(")LAB MEANS 4")))
        second.do(")LAB MEANS 3")
        self.assertEqual(second.ask("MEAN 4 8"), "6")

    def test_a_lost_line_keeps_a_draft_that_the_held_job_does_not_put_back(self):
        lost = self.site.serve().apl("ONE")
        lost.do(")LAB MEANS", HALF_RIGHT)
        lost.close()
        self.site.wait_for_state(lost.terminal, "held")
        self.assertEqual(self.mean_on_opening(), "2")
        self.site.apl(")LAB MEANS", RIGHT, user="ONE")
        self.site.cli("operator", "drop", "ONE")
        self.site.wait_for_state(lost.terminal, None)
        self.assertEqual(self.mean_on_opening(), "6")

    def test_an_old_job_that_has_done_nothing_new_does_not_become_the_latest(self):
        server = self.site.serve()
        server.apl("ONE").do(")LAB MEANS", HALF_RIGHT, ")SAVE", ")TEST")
        server.stop()
        server = self.site.serve()
        looking = server.apl("ONE")
        looking.do(")LOAD MEANS", "∇MEAN")
        self.site.apl(")LAB MEANS", "∇MEAN[1]Z←5∇", ")TEST", user="ONE")
        looking.close()
        self.site.wait_for_state(looking.terminal, "held")
        self.assertEqual(self.mean_on_opening(), "5")

        kept = server.apl("ONE")
        kept.do(")LAB MEANS", "∇MEAN[1]Z←7∇", ")TEST")
        server.stop()
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user="ONE")
        old = self.site.serve().log_in("ONE")
        old.recover(kept.terminal)
        old.do("", ")CLEAR")
        self.assertEqual(self.mean_on_opening(), "6")

    def test_a_workspace_that_turns_into_something_else_leaves_its_draft(self):
        self.site.apl(")LAB MEANS", RIGHT, ")TEST", ")SAVE GAME", ")ERASE MEAN", "SCORE←5", user="ONE")
        self.assertEqual(self.site.apl(")LAB MEANS 2", "MEAN 4 8", user="ONE").split()[-1], "6")

    def test_reading_the_brief_again_changes_nothing(self):
        self.site.apl(")LAB MEANS", RIGHT, user="TWO")
        self.assertEqual(self.site.apl(")LAB MEANS NEW", ")LAB MEANS", "MEAN 4", user="TWO").split()[-1], "0")
        self.assertEqual(self.site.apl(")LAB MEANS", "⎕IO←0", ")LAB MEANS", "⍳2", user="ONE").splitlines()[-1], "0 1")

    def test_the_editor_does_not_take_a_hand_in_for_a_line(self):
        student = self.site.serve().apl("ONE")
        student.do(")LAB MEANS", "∇MEAN")
        self.assertIn("THE EDITOR IS OPEN", student.ask(")HANDIN"))
        student.do("∇")
        self.assertEqual(student.ask("1↑⍴⎕CR 'MEAN'"), "2")

    def test_a_brief_suits_the_terminal(self):
        self.publish("⍝ LAB ETE: L’été\n⍝ 1. This line was broken only because it was quite\n⍝    full.\n⍝ 2. Next.\n")
        self.assertIn("ETE: L’ÉTÉ", self.site.apl(")LAB ETE", user="ONE"))
        self.assertIn("ETE: L'ETE", self.site.apl(")LAB ETE", user="ONE", options="TT=713"))
        self.assertIn("1. THIS LINE WAS BROKEN ONLY\n  BECAUSE IT WAS QUITE FULL.\n2. NEXT.",
                      self.site.apl("⎕PW←30", ")LAB ETE", user="ONE"))

    def test_a_dropped_job_keeps_its_lab(self):
        student = self.site.serve().apl("ONE")
        student.do(")LAB MEANS", RIGHT)
        self.site.cli("operator", "drop", "ONE")
        student.expect_close()
        self.assertEqual(self.mean_on_opening(), "6")

    def test_a_workspace_of_another_name_must_say_which_lab_it_is(self):
        self.site.apl(")LAB MEANS", RIGHT, ")SAVE MINE", user="ONE")
        self.publish(MEANS.replace("LAB MEANS", "LAB OTHER"))
        replies = prose(self.site.apl(")LOAD MINE", ")HANDIN", ")LAB OTHER", ")HANDIN MEANS", user="ONE"))
        self.assertRegex(replies, "NOT A LAB'S.*THIS WORKSPACE IS FOR OTHER")
        self.assertEqual(self.marks()["ONE"]["handed_in"], "")
        self.site.apl(")LOAD MINE", ")HANDIN MEANS", user="ONE")
        self.assertEqual(self.marks()["ONE"]["mark"], "4")

    def test_a_hand_in_needs_no_quota_and_cannot_be_altered(self):
        self.site.cli("user", "set", "ONE", "--limit", "FC=0", "--limit", "CS=0")
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", HALF_RIGHT, ")TEST", ")DROP MEANS", user="ONE")
        self.assertEqual(self.site.apl(")LIB", user="ONE"), "")
        self.assertEqual(self.marks()["ONE"]["mark"], "4")

    def test_the_latest_counts_and_is_late_after_the_due_date(self):
        server = self.site.serve(clocked=True)
        (today,), = self.site.sql("SELECT date('now', 'localtime', '+1 day')")
        self.publish(MEANS.replace("∇Z", f"⍝ DUE: {today} 12:00\n∇Z"))
        one, two = server.apl("ONE"), server.apl("TWO")
        for student in (one, two):
            student.do(")LAB MEANS", RIGHT)
            self.assertNotIn("LATE:", student.ask(")HANDIN"))
        server.advance(2 * 86400)
        two = server.apl("TWO")
        two.do(")LAB MEANS", HALF_RIGHT)
        for _ in range(12):
            self.assertIn("IT IS LATE", prose(two.ask(")HANDIN")))
        self.assertEqual([(row["mark"], row["late"]) for row in self.marks().values()],
                         [("4", ""), ("0", ""), ("1", "late")])
        self.assertEqual(self.site.sql("SELECT count(*) FROM lab_copies WHERE user = 'TWO'"), [(11,)])

    def test_only_the_class_has_the_lab(self):
        self.add_class("OTHER", "RIVAL", "FOUR")
        for user in ("FOUR", "RIVAL", "GUEST"):
            self.assertRegex(prose(self.site.apl(")LAB", ")LAB MEANS", ")HANDIN MEANS", user=user)),
                             "^YOU HAVE NO LABS.*NO LAB OF THAT NAME.*NO LAB OF THAT NAME")

    def test_two_classes_may_use_one_name(self):
        self.add_class("OTHER", "RIVAL", "ONE")
        self.publish(MEANS.replace("Averages", "Again"), to="OTHER")
        self.assertIn("MEANS AVERAGES (HIST) MEANS2 AGAIN (OTHER)", prose(self.site.apl(")LAB", user="ONE")))
        self.site.apl(")LAB MEANS2", RIGHT, ")HANDIN", user="ONE")
        self.assertEqual([self.marks(of=name)["ONE"]["mark"] for name in ("HIST", "OTHER")], ["0", "4"])
        self.site.sql("UPDATE students SET withdrawn = class = 1")
        self.assertRegex(prose(self.site.apl(")LAB", user="ONE")), "^MEANS2 AGAIN")

    def test_a_lab_for_one_dialect_says_how_to_get_there(self):
        self.publish("⍝ LAB NEST: Nested LANG=APL2\nN←(1 2) 3\n⍝ CHECK 1: X←⌽N ⋄ SWAP X ←→ N\n")
        self.assertIn("APL,LANG=APL2", self.site.apl(")LAB NEST", user="ONE"))
        replies = self.site.apl(")LAB NEST", ")TEST", "⎕FX 'Z←SWAP V' 'Z←⌽V'", ")TEST", user="ONE", options="LANG=APL2")
        self.assertRegex(replies, r"(?s)ACTUAL (VALUE|SYNTAX) ERROR.*PASSED.*EXPECTED \(1 2\) 3")

    def test_a_large_lab_gets_the_room_that_it_needs(self):
        self.publish("⍝ LAB BIG\nDATA←0.5+⍳30000\n⍝ CHECK 1: ⍴DATA ←→ 30000\n")
        self.assertIn("1 OF 1", self.site.apl(")LAB BIG", ")TEST", user="ONE"))

    def test_an_interrupt_ends_a_test_even_if_the_work_traps_it(self):
        self.publish(MEANS + "⍝ CHECK 1: MEAN 5 ←→ 5\n" * 50)
        student = self.site.serve().apl("ONE")
        student.do(")LAB MEANS", ")ERASE MEAN")
        student.define("Z←MEAN V", "⎕TRAP 1", "→2")
        student.type(")TEST")
        student.expect("STILL RUNNING AFTER 2 SECONDS")
        student.send(CTRL_C)
        self.assertIn("INTERRUPT", student.expect(PROMPT))

    def test_a_hidden_check_reaches_no_student(self):
        secret = "⍝ hidden 1: MEAN 7777 ←→ 7777\n"
        self.publish(MEANS.replace("∇Z", secret + "∇Z").replace("Z←0\n", "Z←0\n" + secret))
        replies = self.site.apl(")LAB", ")LAB MEANS", "∇MEAN[⎕]∇", "∇MEAN[1]⎕←Z←SEEN←V∇", ")TEST", ")HANDIN", ")SAVE",
                                user="ONE")
        self.marks()
        replies += self.site.apl(")LAB MEANS 1", "SEEN", ")VARS", ")LIB *TUTOR", ")LAB", ")WHY", user="ONE")
        self.assertIn("3 HIDDEN CHECKS", prose(replies))
        self.assertNotRegex(replies + self.site.cli("file", "export", "MEANS", "--user", "ONE"), "7777|10 20 60")
        self.assertEqual(self.site.sql("SELECT id FROM lab_copies WHERE instr(workspace, CAST('7777' AS BLOB))"), [])


class Marking(ClassTest):
    def test_the_csv_has_a_row_for_each_student_and_a_column_for_each_check(self):
        self.publish()
        self.site.cli("user", "import", self.file("late.csv", "name,user,id number\n=1+1,FOUR,@4\n"), "--class", "HIST")
        self.site.apl(")LAB MEANS", HALF_RIGHT, ")HANDIN", user="ONE")
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user="TUTOR")
        table = self.site.cli("lab", "mark", "means", "--class", "hist")
        self.assertEqual(re.sub(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d", "TIME", table).splitlines(),
                         ["name,user,email,id,handed_in,mark,out_of,check_1,hidden_2", "'=1+1,FOUR,,'@4,,0,4,0,0",
                          "Pupil One,ONE,one@example.edu,,TIME,1,4,1,0",
                          "Pupil Three,THREE,three@example.edu,,,0,4,0,0",
                          "Pupil Two,TWO,two@example.edu,,,0,4,0,0"])

    def test_mischief_costs_its_own_check_and_nothing_else(self):
        mischief = ["→⎕LC", "⎕TM 'OFF'", "⎕TM 'ABORT'", "Z←⎕", "Z←⍞", "Z←1E9⍴1.5", "Z←F N", "⎕SY ')CLEAR'", "→",
                    "Z←N+0×⍴⎕SAVE 'LOOT'", "Z←N+0×⍴⎕LIB '*TWO'", "'LOOT' ⎕FI 1 1", "⎕LOAD '*APL1 LEARN'",
                    "⎕SY ')HANDIN'", "Z←N+1E¯6+0×⎕CT←0.001", "Z←'TEXT'", "Z←N,N", "→⎕LC,0⍴⎕←⍳100"]
        harmless = ["Z←N+0×⎕DL 1E4", "Z←N+0×COUNT←COUNT+1", "Z←N+COUNT", "Z←N+0×⍴⎕←⍳3"]
        lines = mischief + harmless
        self.publish("⍝ LAB ODD\nCOUNT←0\n" + "".join(f"⍝ HIDDEN 1: F {n} ←→ {n}\n" for n in range(1, len(lines) + 1)))
        body = [part for line in lines for part in (line, "→0")]
        self.site.apl(")LAB ODD", "∇Z←F N", "→2×N", *body, "∇", "⎕LX←'⎕TM ''OFF'' '", "⎕CT←0.001", "⎕PL←1 0",
                      ")HANDIN", "", "", "", user="ONE")
        self.site.apl(")LAB ODD", "∇Z←F N", "Z←N∇", ")HANDIN", user="TWO")
        marks = self.marks("ODD")
        self.assertEqual(dict(zip(lines, list(marks["ONE"].values())[7:])),
                         {line: str(int(line in harmless)) for line in lines})
        self.assertEqual(marks["TWO"]["mark"], str(len(lines)))
        self.assertEqual(self.site.apl(")LIB", user="ONE"), "")

    def test_a_check_can_share_no_variable(self):
        self.publish("⍝ LAB SHARE LANG=APL2\n⍝ CHECK 1: 0 ⎕SVO 'X' ←→ 1\n")
        self.assertRegex(self.site.apl(")LAB SHARE", "0 ⎕SVO 'X'", ")TEST", user="ONE", options="LANG=APL2"),
                         r"\n1\nFAILED")

    def test_a_damaged_hand_in_is_reported_and_holds_up_no_other(self):
        self.publish()
        for user in ("ONE", "TWO"):
            self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user=user)
        self.site.sql("UPDATE lab_copies SET checksum = 1 WHERE user = 'ONE'")
        done = self.site.run("lab", "mark", "MEANS", "--class", "HIST")
        self.assertIn("hand-in of ONE has no mark", done.stderr)
        self.assertEqual([row["mark"] for row in rows_of(done.stdout)], ["", "0", "4"])
        self.assertIn("work of ONE on the lab MEANS", self.site.run("check").stderr)

    def test_progress_in_the_course_is_kept_even_without_a_name(self):
        transcript = (LABS.parents[1] / "tests" / "transcripts" / "library-learn.cases").read_text(encoding="utf-8")
        lesson = re.findall(r"(?m)^> ?(.*)", transcript.partition("LESSON 1:")[2].partition("LESSON 1 IS")[0])
        self.site.apl(")LOAD *APL1 LEARN", "", "1", *lesson, "STOP", user="ONE")
        self.assertEqual([(row["mark"], row["out_of"], row["lesson_1"]) for row in self.marks("LEARN").values()],
                         [("1", "10", "1"), ("0", "10", "0"), ("0", "10", "0")])

    def test_each_ready_made_lab_gives_full_marks_to_its_answer_and_none_to_its_start(self):
        names = [line.split()[0] for line in self.site.cli("lab", "list").splitlines()]
        answers = sorted((LABS / "answers").glob("*.apl"))
        self.assertEqual({answer.stem.partition("-")[0] for answer in answers}, set(names))
        self.assertEqual(len(names), 7)
        for answer in answers:
            name, _, dialect = answer.stem.partition("-")
            done = self.site.run("lab", "publish", name, "--class", "HIST")
            self.assertEqual((done.returncode, done.stderr), (0, ""), name)
            self.site.cli("file", "import", answer, "--user", "ONE", "--as", "ANSWER", "--replace")
            copy = ")COPY ANSWER" if dialect else ")UCOPY ANSWER"
            self.site.apl(f")LAB {name} NEW", copy, ")HANDIN", user="ONE", options=f"LANG={dialect or 'CDC'}")
            self.site.apl(f")LAB {name} NEW", ")HANDIN", user="TWO", options=f"LANG={dialect or 'CDC'}")
            marks = self.marks(name)
            self.assertEqual((marks["ONE"]["mark"], marks["TWO"]["mark"]), (marks["ONE"]["out_of"], "0"), answer.name)
            self.assertTrue(marks["TWO"]["handed_in"])

"""`nosapl file import` and `export`."""
from importing import TransferTest

PROGRAM = "∇Z←EVENS N\n⍝ UP TO N\nZ←(~2|⍳N)/⍳N\nZ←(Z∊Z)/Z×1*⍴Z\n∇\nLIMIT←7\n"
GNU_DUMP = """#!/usr/local/bin/apl --script
 ⍝ WORK

∇z←evens n
 z←(~2|⍳n)/⍳n
∇

limit←7

names←2 3⍴"abcdef"

⎕CT←1E¯13

⎕FC←(,⎕UCS 46 44 8902 48 95 175)

⎕IO←1

⎕PR←' '
"""


class Import(TransferTest):
    def test_ordinary_resavings_give_the_same_workspace(self):
        self.imported(PROGRAM)
        self.assertEqual(self.in_workspace("EVENS LIMIT"), "2 4 6")
        clean = self.site.cli("file", "export", "WORK")
        forms = {
            "Windows line ends": PROGRAM.replace("\n", "\r\n"),
            "old Mac line ends": PROGRAM.replace("\n", "\r"),
            "no last line end": PROGRAM.rstrip(),
            "byte-order mark": PROGRAM.encode("utf-8-sig"),
            "UTF-16": PROGRAM.encode("utf-16"),
            "tabs": PROGRAM.replace("\nZ", "\n\tZ"),
            "look-alikes": PROGRAM.translate(str.maketrans("∊|~*⍳⍴", "∈∣∼⋆ιρ")),
            "small letters": PROGRAM.lower().replace("up to n", "UP TO N"),
            "listing": "    ∇ Z←EVENS N\n[1]  ⍝ UP TO N\n[2]   Z←(~2|⍳N)/⍳N\n[3]   Z←(Z∊Z)/Z×1*⍴Z\n    ∇\n"
                       "      LIMIT←7\n",
            "mnemonics": PROGRAM.translate({ord(entry[0]): "$" + entry[1:] for entry in
                                            "∇DL ←IS ⍝LP ~TL |MD ⍳IO ∊EP ×ML ⍴RO".split()}),
        }
        for name, data in forms.items():
            self.imported(data)
            self.assertEqual(self.site.cli("file", "export", "WORK"), clean, name)

    def test_a_single_function_with_no_del(self):
        for text in ("Z←HALF N\nZ←N÷2\n", "[0] Z←HALF N\n[1] Z←N÷2\n"):
            self.imported(text)
            self.assertEqual(self.in_workspace("HALF 9"), "4.5")

    def test_a_gnu_apl_dump(self):
        notes = self.imported(GNU_DUMP)
        self.assertEqual(self.in_workspace("EVENS LIMIT", "⍴NAMES"), "2 4 6\n2 3")
        self.assertIn("⎕FC and ⎕PR are left out", notes)

    def test_what_cannot_be_taken_is_named_by_line(self):
        for text, cause in (("A←1\nB←{⍵+1} A\n", "line 2"), ("A←1\n\nB←A⍬\n", "line 3: .*⍬"),
                            ("A←1\nB←A÷0\n", "line 2: .*DOMAIN ERROR"),
                            ("A←⎕\n1\n", "line 1: .*asks for input"),
                            (b"A\n\xff\xe9\n", "line 2: .*UTF-8"), ("", "no function or statement")):
            done = self.run_import(text)
            self.assertNotEqual(done.returncode, 0, text)
            self.assertRegex(done.stderr, cause)
        self.assertNotIn("WORK", self.site.cli("file", "list"))

    def test_an_error_is_found_however_it_is_printed(self):
        for setting in ("⎕HT←8 16", "⎕PW←30", "⎕PL←2 0"):
            for statement, finding in (("Y←10 20 30 40 50 60 70 80 90÷0", "03: DOMAIN ERROR in Y←10 20 30"),
                                       (")COPY NOSUCH", "20: NOSUCH NOT FOUND for )COPY NOSUCH"),
                                       (")NOSUCH", "INCORRECT COMMAND for )NOSUCH")):
                done = self.run_import(f"{setting}\n{statement}\nZ←1\n")
                self.assertIn("line 2: " + finding, done.stderr, setting)
        self.assertNotIn("WORK", self.site.cli("file", "list"))

    def test_a_command_that_fails_under_quad_sy_is_a_fault(self):
        self.assertIn("line 1: INCORRECT COMMAND", self.run_import("⎕SY ')NOSUCH'\n").stderr)

    def test_what_only_looks_like_an_error_is_none(self):
        self.imported("∇TRY\n⎕TRAP 3\n1÷0\n⎕ERR\n∇\nTRY\nDONE←1\n")
        self.assertEqual(self.in_workspace("DONE"), "1")

    def test_the_pause_after_a_page_takes_no_statement(self):
        self.imported("⎕PL←2 0\n5 1⍴⍳5\n)CLEAR\nA←1\n)CLEAR\nB←2\n")
        self.assertEqual(self.in_workspace("B"), "2")

    def test_a_file_is_replaced_only_when_asked(self):
        self.imported("A←1\n")
        self.assertIn("--replace", self.run_import("A←2\n").stderr)
        self.assertNotEqual(self.run_import("A←1÷0\n", "--replace").returncode, 0)
        self.assertEqual(self.in_workspace("A"), "1")

    def test_statements_run_within_the_users_limits(self):
        self.site.cli("user", "set", "GUEST", "--limit", "TL=1", "--limit", "FS=2")
        self.assertRegex(self.run_import("∇SPIN\n→1\n∇\nSPIN\n").stderr, "line 4: .*(time|TIME)")
        self.assertIn("WS FULL", self.run_import("A←1E9⍴2\n").stderr)
        self.assertIn("FILE TOO LONG", self.run_import("A←⍳1000\n").stderr)

    def test_plain_text_becomes_a_coded_file_and_comes_back(self):
        text = "FIRST LINE, 1+2\n\n~eor\nLAST\n"
        self.imported(text, "--coded", name="NOTES")
        self.assertEqual(self.site.cli("file", "export", "NOTES"), text)
        self.assertIn("capitals", self.imported("small\n", "--coded", name="NOTES"))
        self.assertRegex(self.run_import("A\nCAFÉ\n", "--coded").stderr, "line 2: .*É")


class Export(TransferTest):
    def test_a_workspace_comes_back_the_same(self):
        values = ["÷3 7 ¯11", "1E300×1E20", "2*0.5", "1E¯290", "⎕AV", "2 0 3⍴0", "0 4⍴''", ",5", "1 1⍴''''",
                  "3 50⍴○⍳150", "100⍴1 0=1", "⍳0", "'$IO ∧^'"]
        self.site.apl(*(f"V{i}←{value}" for i, value in enumerate(values)), "⎕IO←0", "⎕CT←1E¯9",
                      "∇Z←Ⓐ F B;T", "L:Z←'⍝ ∇ $IO ^',⍕Ⓐ+B", "∇", ")SAVE FIRST")
        text = self.site.cli("file", "export", "FIRST")
        self.imported(text)
        self.assertEqual(self.site.cli("file", "export", "WORK"), text.replace("FIRST", "WORK"))
        checks = [f"((⍴V{i})∧.=⍴W)∧∧/,V{i}=W←{value}" for i, value in enumerate(values)]
        self.assertEqual(self.in_workspace("⎕IO,⎕CT", "1 F 2", "⎕IO←1", "⎕CT←0", *checks).split("\n"),
                         ["0 1E¯9", "⍝ ∇ $IO ^3"] + ["1"] * len(values))

    def test_what_is_left_out_is_named(self):
        self.site.apl("⍫SHUT", "'SECRET'", "⍫", "∇HALT", "1÷0", "∇", "HALT", ")SAVE WORK")
        done = self.site.run("file", "export", "WORK")
        self.assertRegex(done.stderr, "(?s)state indicator.*locked function SHUT")
        self.assertNotIn("SECRET", done.stdout)

    def test_a_sealed_workspace_stays_closed(self):
        self.site.apl("A←1", "⎕LX←'A'", ")SAVE WORK")
        self.site.serve().nos().do("AWSFIX,WORK=SEAL")
        done = self.site.run("file", "export", "WORK")
        self.assertEqual(done.stdout, "")
        self.assertIn("sealed", done.stderr)

    def test_one_file_is_collected_from_every_user(self):
        for number, user in enumerate(("ONE", "TWO")):
            self.site.add_user(user)
            self.site.apl(f"ANSWER←{number}", ")SAVE LAB1", user=user)
        folder = self.site.root / "marking"
        done = self.site.run("file", "export", "--all-users", "LAB1", folder)
        self.assertEqual(sorted(path.name for path in folder.iterdir()), ["ONE.apl", "TWO.apl"])
        self.assertIn("ANSWER←1\n", (folder / "TWO.apl").read_text(encoding="utf-8"))
        self.assertIn("GUEST: LAB1 NOT FOUND", done.stderr)

"""The importer's rule: take all that can be taken, change no meaning in silence, and say the rest once."""
from importing import TransferTest

DOUBLE = "∇R←DOUBLE N\nR←N+N\n∇\n"
PROSE = "Dear class,\n\nPlease bring your listings to the lab on Monday, as we will read them.\nIt's in room 12.\n"


class OldText(TransferTest):
    def test_the_settings_of_apl_360(self):
        self.assertEqual(self.imported(")ORIGIN 0\n)DIGITS 4\n) WIDTH 40\n)ORIGIN\nT←⍳2\n"), "")
        self.assertEqual(self.in_workspace("T", "÷3", "⎕PW"), "0 1\n0.3333\n40")
        self.imported(")ORIGIN 0\nT←⍳2\n", "--lang", "APL2")
        self.assertEqual(self.in_apl2("T"), "0 1")
        self.assertRegex(self.refused(")ORIGIN 7\nA←1\n"), "line 1: .*DOMAIN")

    def test_a_setting_out_of_range_is_said_and_does_no_harm(self):
        notes = self.imported(")DIGITS 16\n⎕PW←20\n⎕RL←0\nA←?1\n")
        self.assertRegex(notes, "(?s)line 1: ⎕PP becomes 15.*line 2: ⎕PW←20 is out of range.*line 3: ⎕RL←0")
        self.assertEqual(self.in_workspace("A,⎕PP,⎕PW"), "1 15 120")
        self.assertIn("line 2: ⎕RL is out of range", self.imported("⎕RL←7\n⎕RL←1E15\nB←⎕RL\nA←?1\n", "--lang", "APL2"))
        self.assertEqual(self.in_apl2("A,B"), "1 7")

    def test_listings_as_each_system_prints_them(self):
        for listing in ("   ∇DOUBLE[⎕]∇\n[0] R←DOUBLE N\n[1] R←N+N\n   ∇\n",
                        "   ∇DOUBLE[⎕]∇\n   ∇ R←DOUBLE N\n[1] R←N+N\n   ∇\n",
                        "   ∇DOUBLE[⎕]\n   ∇\n[0] R←DOUBLE N\n[1] R←N+N\n   ∇ 1993-02-01 9.15.00 (GMT)\n[2] ∇\n",
                        "[0] ONE\n[1] 1\n[0] R←DOUBLE N\n[1] R←N+N\n\nA←DOUBLE 1\n",
                        "∇ONE[⎕]∇\n[0] ONE\n[1] 1\n∇DOUBLE[⎕]∇\n[0] ∇R←DOUBLE N\n[1] R←N+N\n"):
            self.assertEqual(self.imported(listing), "", listing)
            self.assertEqual(self.in_workspace("DOUBLE 4", "⍴⎕CR 'DOUBLE'"), "8\n2 11", listing)

    def test_a_function_that_is_not_closed_ends_at_the_next_or_at_the_end(self):
        notes = self.imported("∇R←HALF N\nR←N÷2\n∇R←DOUBLE N\nR←N+N\n")
        self.assertRegex(notes, "line 1: no ∇ closes R←HALF N.*\n.*line 3: no ∇ closes R←DOUBLE N")
        self.assertEqual(self.in_workspace("HALF DOUBLE 5"), "5")

    def test_a_folded_line_is_joined_and_a_lost_one_is_named_once(self):
        self.assertIn("line 3: it has no number", self.imported("∇R←F\n[1] R←1 2\n      3\n[2] R←R,4\n∇\n"))
        self.assertEqual(self.in_workspace("F"), "1 2 3 4")
        self.assertIn("no ∇ closes R←F N", self.imported("∇R←F N\n[1] R←N+1\nA←F 3\n"))
        self.assertEqual(self.in_workspace("A"), "4")
        self.assertEqual(self.refused("∇F\n[1] 1\n[3] 3\n[4] 4\n∇\n").count("numbered"), 1)
        self.assertIn("line 3: a request to the editor", self.refused("∇F\n[1] 1\n[∆1]\n∇\n"))

    def test_a_transcript_gives_what_was_typed(self):
        notes = self.imported("```apl\n      )ORIGIN 0\nWAS 1\n      ∇R←F\n[1]   R←⍳2\n[2]   ∇\n      A←F+NONE\n"
                              "VALUE ERROR\n      A←F+NONE\n          ^\n      )FNS\nF       G\n      A←F\n```\n")
        self.assertRegex(notes, r"\A.*line 3: this is a transcript.*\n\Z")
        self.assertEqual(self.in_workspace("A"), "0 1")
        self.assertEqual(self.imported("∇BUMP\nA←A+1\n∇\n      A←1\nBUMP\nB←2\n"), "")
        self.assertEqual(self.in_workspace("A"), "2")

    def test_a_del_that_ends_a_comment_closes_only_if_no_other_does(self):
        self.imported("∇R←F\nR←1 ⍝ END WITH ∇\nR←2\n∇\n∇R←G\nR←3 ⍝ DONE ∇\nA←F,G\n")
        self.assertEqual(self.in_workspace("A"), "2 3")

    def test_overstrikes(self):
        self.imported("A←○\b|1 2,'\b.3\nB←'○\b|'\n")
        self.assertEqual(self.in_workspace("A,⍴B"), "6 2 1 3")

    def test_a_function_with_no_del_and_no_symbol_is_not_prose(self):
        self.assertIn("taken for the function SHOW X", self.imported("SHOW X\nX+1\nX+2\nX-1\n"))
        self.assertEqual(self.in_workspace("SHOW 1").split(), ["2", "3", "0"])
        self.imported("∇F\n" + "SHOW THE SUM OF ALL THE ROWS\n" * 5 + "∇\n")

    def test_the_older_dumps_of_gnu_apl(self):
        dump = ("W←5⍴0 ⍝ prolog ≡1\n  (W)[⍳3]←'ABC'\n  (W)[3+⍳2]←'DE'\n"
                "M←2 2⍴0 ⍝ prolog ≡1\n  (,M)[⍳3]←1 2 ¯3\n  (,M)[3+⍳1]←4\n")
        self.assertEqual(self.imported(dump), "")
        self.assertEqual(self.in_workspace("W", "+/M"), "ABCDE\n3 1")
        self.imported(dump + "N←0 7\n  ((⎕IO+0)⊃N)←⊂3⍴0 ⍝ prolog ≡2\n  (⊃((⎕IO+0)⊃N))[⍳3]←4 5 6\n"
                      "  ((⎕IO+1)⊃N)←⊂1 2⍴0 ⍝ prolog ≡2\n  (,⊃((⎕IO+1)⊃N))[⍳2]←'ab'\n")
        self.assertEqual(self.in_apl2("W", "+/M", "N≡(4 5 6)(1 2⍴'ab')"), "ABCDE\n3 1\n1")

    def test_control_characters_in_quotes(self):
        self.imported("∇R←BACK\nR←'⌫\b\a'\n∇\n")
        self.assertEqual(self.in_workspace("¯1+⎕AV⍳BACK"), "8 8 7")

    def test_names_that_differ_only_in_case_stay_apart(self):
        notes = self.imported("Sum←1\nSUM←20\nsum←300\nother←Sum+SUM+sum×1.e0\nE0←0\n")
        self.assertEqual(notes.count("underscored"), 1)
        self.assertEqual(self.in_workspace("OTHER,SⓊⓂ,SUM,ⓈⓊⓂ"), "321 1 20 300")
        self.assertNotIn("underscored", self.imported("∇F;sum\nsum←1\n∇\n∇G;Sum\nSum←2\n∇\n)erase G\n)ERASE F\n"))
        self.assertIn("both are in use", self.refused("a←1\nA←2\nⒶ←3\n"))


class LinesThatCannotRun(TransferTest):
    def test_each_is_quoted_with_its_cause_and_the_rest_works(self):
        for line, cause in (("R←(1+2", "parenthesis is not closed"), ("R←A[1", "bracket is not closed"),
                            ("R←'OPEN", "quote is not closed"), ("R←⌶20", "I-beam"), ("R←⎕FMT 1", "no ⎕FMT"),
                            ("R←⊂1 2", "--lang APL2"), (":IF 1", "control structures"), ("R←1+", "SYNTAX ERROR")):
            notes = self.imported(f"{DOUBLE}∇R←BAD\n{line}\n∇\n")
            self.assertIn(f"line 5: BAD[1] {line} could only give", notes)
            self.assertIn(cause, notes)
            self.assertEqual(self.in_workspace("DOUBLE 2", "(⎕CR 'BAD')[2;]").rstrip(), "4\n " + line)
        self.assertIn("APL2 has no ⍸", self.imported("∇r←f x\nr←1 ⋄ r←⍸x\n∇\n", "--lang", "APL2"))

    def test_a_name_that_any_caller_may_hide_is_not_held_against_a_line(self):
        self.assertEqual(self.imported(f"{DOUBLE}∇R←TOP DOUBLE\nR←LOW\n∇\n∇R←LOW\nR←3×DOUBLE\n∇\n"), "")
        self.assertEqual(self.in_workspace("TOP 5"), "15")
        self.assertIn("LOW[1]", self.imported(f"{DOUBLE}∇R←LOW\nR←3×DOUBLE\n∇\n"))

    def test_a_bad_header_is_refused_with_its_cause(self):
        for header, cause in (("A←A F B", "A is named twice"), ("F;I;J;I", "I is named twice"), ("F;⎕ELX", "no ⎕ELX"),
                              ("A B C D", "has the form"), ("Z←(F OP) B", "no defined operators"),
                              ("F 2B", "2B is not")):
            self.assertRegex(self.refused(f"A←1\n∇{header}\n∇\n"), "line 2: .*" + cause)
        self.assertIn("line 3: L is named twice", self.refused("∇F\nL:1\nL:2\n∇\n"))


class WhatIsSaid(TransferTest):
    def test_faults_of_every_kind_come_in_one_run_with_the_remedy(self):
        message = self.refused("A←1\nB←⍬\n∇F\n1 ⋄ 2\n∇\nC←1÷0\n[4] X\n")
        self.assertRegex(message, "(?s)line 2: .*⍬.*line 4: .*⋄.*line 6: .*DOMAIN.*line 7: .*--lang APL2.*--partial")

    def test_text_that_is_refused_drops_no_workspace(self):
        self.imported("A←1\n")
        self.refused(")DROP WORK\nB←⍬\n")
        self.assertEqual(self.in_workspace("A"), "1")

    def test_each_kind_is_said_once(self):
        notes = self.imported("".join(f"V{i}←'a' ⍝ § ¶\n" for i in range(40)))
        self.assertEqual(len(notes.splitlines()), 2, notes)
        message = self.refused("".join(f"V{i}←{i}÷0\n" for i in range(1, 200)))
        self.assertLess(len(message.splitlines()), 9)
        self.assertIn("likewise lines 6, 7, ", message)

    def test_what_only_follows_from_a_fault_is_one_line(self):
        message = self.refused("A←1÷0\nB←A\nC←B+1\nD←NONE\n")
        self.assertRegex(message,
                         r"line 2: it needs what a fault above has left out \(likewise line 3\)\n.*line 4: .*NONE")

    def test_text_that_asks_for_endless_work_is_bounded(self):
        self.assertIn("no header", self.refused("∇" * 30000))
        self.imported("⍝ LANG=APL2\n∇" + "F" * 200 + "\n{1}\n∇\n")
        self.assertEqual(self.in_apl2("⍴⎕NL 3", "+/' '≠(⎕NL 3)[2;]"), "2 200\n42")
        self.assertIn("could only give",
                      self.imported("⍝ LANG=APL2\n∇F\n" + ("1←(A)(B)(C)" + ",1" * 400 + "\n") * 200 + "∇\n"))

    def test_a_command_that_is_not_carried_out_is_named(self):
        self.imported("A←1\n", name="OTHER")
        self.assertIn("line 2: )COPY OTHER was not done in full: NOT COPIED", self.imported("A←2\n)COPY OTHER\n"))
        self.assertIn("line 2: )CLEAR discards", self.imported("A←2\n)CLEAR\nB←1\n"))
        self.assertIn(")SAVE is left out", self.imported("a←1\n)save third\n", "--lang", "APL2"))
        self.assertNotIn("THIRD", self.site.cli("file", "list"))

    def test_what_is_not_apl_gets_one_sentence(self):
        manual = "∇F\n[1] 1\n[2] ∇\n" + (PROSE + "Then try this one for yourself at the terminal:\n    A←1\n") * 9
        for data, cause in ((PROSE, "--coded"), (manual, "--coded"), ("a,b\n1,2\n3,4\n5,6\n", "--coded"),
                            ("Chapter One\nIt was a dark and stormy night.\n", "--coded"),
                            (b"\x00\x01\x02\xff" * 3, r"\)OUT"),
                            ("<?xml version='1.0'?>\n<Workspace/>\n", r"\)OUT")):
            self.assertRegex(self.refused(data), rf"\A.*{cause}.*\n\Z")
        self.assertIn("not look like APL", self.refused(PROSE, "--partial"))
        self.assertIn("--partial", self.refused(manual))
        self.assertRegex(self.imported(manual, "--partial"), r"\A.*the prose is left out\n\Z")
        self.assertEqual(self.in_workspace("A"), "1")

    def test_text_that_is_plainly_apl2_is_taken_for_it(self):
        text = "Pair←'ab' 'cde'\nSizes←∊⍴¨Pair\nDepth←≡Pair\n"
        self.assertIn("taken for APL2", self.imported(text))
        self.assertEqual(self.in_apl2("Sizes,Depth"), "2 3 2")
        self.assertIn("--lang APL2", self.refused(text, "--lang", "CDC"))
        self.assertIn("--lang APL2", self.refused("Pair←'ab' 'cde'\n"))
        self.assertNotIn("APL2", self.imported("#!/usr/bin/apl --script\n∇r←f x\nr←x+1\n∇\n"))


class Partial(TransferTest):
    def test_what_fails_is_left_out_and_named(self):
        notes = self.imported(f"A←1\nB←1÷0\n∇F;X;X\n∇\nC←⎕\nD←⍞\n∇G\n⍬\n∇\n{DOUBLE}E←DOUBLE 2\n", "--partial")
        for line in (2, 3, 5, 6, 8):
            self.assertIn(f"line {line}: left out: ", notes)
        self.assertEqual(self.in_workspace(")VARS", ")FNS", ")SI", "E").split(), ["A", "E", "DOUBLE", "4"])

    def test_all_that_goes_with_a_fault_is_named(self):
        notes = self.imported("A←1\nB←÷0 ⋄ C←2\n∇G\n'€'\n∇\n", "--partial")
        self.assertRegex(notes, "(?s)line 2: left out: the rest of the line.*line 3: left out: the whole of G")
        dump = "A←1\n⍙¯_1_∆¯←⎕IO ◊ ⎕IO←0\n ⍙¯_0_∆¯←2⍴0\n ⍙¯_0_∆¯[0 1]←∞ 1\n⎕IO←⍙¯_1_∆¯ ◊ V←⍙¯_0_∆¯\n"
        self.assertIn("V is not whole", self.imported(dump, "--partial", "--lang", "APL2"))
        self.assertEqual(self.in_apl2("(⎕NC 'V'),⎕IO"), "0 1")

    def test_nothing_good_or_no_end_stores_nothing(self):
        self.refused("A←1÷0\n", "--partial")
        self.assertIn("interrupted", self.refused("∇ASK\n⎕TRAP 1\n⍞\n→1\n∇\nASK\n", "--partial"))


class GnuScripts(TransferTest):
    def test_its_notations_are_rewritten(self):
        self.imported('#!/usr/bin/apl\n∇r←greet _who # a comment\nr←"Hi \\"" "x""it\'s" _who\n∇\n'
                      'lines←"""\none ⍝ # line\n2\n"""\n]BOXING 8\n]NEXTFILE\nNotes on this script (1\n')
        self.assertEqual(self.in_apl2("(greet 5)≡'Hi \"' (,'x') 'it''s' 5", "lines≡'one ⍝ # line' (,'2')"), "1\n1")

    def test_large_numbers_in_a_dump(self):
        dump = "#!/usr/bin/apl\nA1E←2\nV←1E+30 ¯2.5E+20\nW←A1E+10\n"
        self.imported(dump)
        self.assertEqual(self.in_workspace("V,W"), "1E30 ¯2.5E20 12")
        self.imported(dump, "--lang", "APL2")
        self.assertEqual(self.in_apl2("V,W"), "1E30 ¯2.5E20 12")

    def test_a_dump_has_no_escapes_in_its_variables(self):
        self.imported('#!/usr/bin/apl\n ⍝⍝⍝⍝⍝\n∇r←f\n r←"\\t"\n∇\npath←"C:\\temp "x"\\"\n', "--lang", "APL2")
        self.assertEqual(self.in_apl2("path", "⎕UCS f"), 'C:\\temp "x"\\\n9')

    def test_new_names_keep_clear_of_those_in_use(self):
        self.imported("_a←1\n∆_a←2\n∇r←f\nr←{⍵+1}f⍙1\n∇\nf⍙1←10\nall←_a,∆_a,f\n", "--lang", "APL2")
        self.assertEqual(self.in_apl2("all"), "1 2 11")

    def test_an_integer_that_is_rounded_is_pointed_out(self):
        notes = self.imported("a←9007199254740992 0.33333333333333331\nb←9007199254740993\n", "--lang", "APL2")
        self.assertRegex(notes, r"\A.*line 2: an integer above 2\*53 is rounded to about 16 digits\n")

    def test_only_small_letters_are_escapes(self):
        self.imported('#!/usr/bin/apl\nS←"\\n\\N\\\\"\n', "--lang", "APL2")
        self.assertEqual(self.in_apl2("⎕UCS S"), "10 78 92")
        self.imported('#!/usr/bin/apl\nS←"\\t\\T"\n')
        self.assertEqual(self.in_workspace("¯1+⎕AV⍳S"), "9 84")

    def test_functions_in_braces(self):
        self.imported("mean←{(+/⍵)÷⍴⍵}\nover←{⍶/⍵}\nhyp←{t*0.5+0×t←+/{⍵×⍵}¨⍺,⍵;t}\n"
                      "∇r←k scale v\nr←{k×⍵}¨v ⍝ {kept}\n∇\nsq←{⍵*2}¨1 2\n", "--lang", "APL2")
        self.assertEqual(self.in_apl2("mean 1 3", "×over 2 5", "3 hyp 4", "2 scale sq", "⎕NC 't'"), "2\n10\n5\n2 8\n0")
        self.assertIn("braces", self.refused("f←{⍵=0:1 ⋄ ⍵}\n", "--lang", "APL2"))


class SeveralFiles(TransferTest):
    def import_paths(self, *arguments):
        done = self.site.run("file", "import", *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def test_a_name_is_shortened_with_a_note(self):
        for file, name in (("mandelbrot.apl", "MANDELB"), ("life.apl.txt", "LIFE"), ("my lab-2.apl", "MYLAB2")):
            self.assertIn("shortened to " + name, self.import_paths(self.write(file, "A←1\n")))
            self.assertEqual(self.in_workspace("A", name=name), "1")
        self.assertIn("shortened to V12KIT", self.import_paths(self.write("v1.2-kit/a.apl", "A←1\n").parent))
        self.assertEqual(self.import_paths(self.write("plain.apl", "A←1\n")), "")
        self.assertIn("--as", self.site.run("file", "import", self.write("πρόγραμμα.apl", "A←1\n")).stderr)

    def test_a_folder_makes_one_workspace_in_an_order_that_runs(self):
        self.write("kit/a_main.apl", ")CLEAR\n)COPY 2 util/z_data.apl\nTOTAL←DOUBLE BASE\n")
        self.write("kit/fns/double.aplf", "R←DOUBLE N\nR←N+N\n")
        self.write("kit/z_data.apl", ")CLEAR\nBASE←21\n")
        self.write("kit/README", PROSE)
        self.write("kit/.git/old.apl", "÷0\n")
        self.assertIn("passed over 1 file", self.import_paths(f"{self.site.root}/kit/"))
        self.assertEqual(self.in_workspace("TOTAL", name="KIT"), "42")

    def test_a_protected_copy_keeps_what_is_there(self):
        notes = self.import_paths(self.write("main.apl", "V←1\n)PCOPY LIB W\nR←V,W\n"),
                                  self.write("lib.apl", "V←2\nW←3\n"))
        self.assertIn("takes all of", notes)
        self.assertEqual(self.in_workspace("R", name="MAIN"), "1 3")

    def test_a_finding_names_its_file(self):
        files = [self.write("one.txt", "A←1\nB←2\n"), self.write("two.txt", "C←3\nD←÷0\n"),
                 self.write("three.txt", PROSE)]
        self.assertRegex(self.site.run("file", "import", *files).stderr, r"two\.txt, line 2: .*DOMAIN")
        self.assertRegex(self.import_paths(*files, "--partial"), r"passed over.*three\.txt")
        self.assertEqual(self.in_workspace("A,B,C", name="ONE"), "1 2 3")

    def test_files_that_cannot_go_together_are_refused(self):
        files = [self.write("one.apl", "⍝ LANG=APL2\nA←1\n"), self.write("two.apl", "⍝ LANG=RAT\nB←1\n")]
        self.assertIn("dialect", self.site.run("file", "import", *files).stderr)
        self.assertIn("one file", self.site.run("file", "import", *files, "--coded").stderr)
        self.assertNotIn("ONE", self.site.cli("file", "list"))

"""APL2 and Rationalized APL within the service: sharing, RECOVER, libraries, terminals and transfer."""
import re

from harness import APL_PROMPT, CTRL_C, SiteTest


class DialectTest(SiteTest):
    def setUp(self):
        self.site = self.new_site()

    def in_dialect(self, dialect, *lines):
        return self.site.apl(*lines, options=f"LANG={dialect}")

    def in_workspace(self, dialect, name, *lines):
        return self.in_dialect(dialect, f")LOAD {name}", *lines).partition("\n")[2]


class SharedVariables(DialectTest):
    def setUp(self):
        super().setUp()
        self.site.add_user("PARTNER")
        self.server = self.site.serve()
        self.a, self.b = self.server.apl(options="LANG=APL2"), self.server.apl("PARTNER", "LANG=APL2")
        self.assert_replies(self.a, ("↑⎕AI", "1001"))
        self.assert_replies(self.b, ("↑⎕AI", "1002"))

    def share(self):
        self.assert_replies(self.a, ("1002 ⎕SVO 'TALK'", "1"))
        self.assert_replies(self.b, ("⎕SVQ ⍳0", "1001"), ("⎕SVQ 1001", "TALK"), ("1001 ⎕SVO 'MINE TALK'", "2"))

    def test_values_pass_both_ways(self):
        self.share()
        self.assert_replies(self.a, ("TALK←'HELLO' (1 2J3)", ""), ("⎕SVS 'TALK'", "1 0 1 0"))
        self.assert_replies(self.b, ("⎕SVS 'MINE'", "0 1 0 1"), ("MINE", " HELLO  1 2J3"), ("MINE←7", ""))
        self.assert_replies(self.a, ("TALK+1", "8"), ("⎕SVS 'TALK'", "0 0 1 1"), ("⎕SVR 'TALK'", "2"))
        self.assert_replies(self.b, ("⎕SVO 'MINE'", "1"))

    def test_a_controlled_reference_waits_for_the_partner(self):
        self.share()
        self.assert_replies(self.a, ("0 0 1 0 ⎕SVC 'TALK'", "0 0 1 0"))
        self.assert_replies(self.b, ("⎕SVC 'MINE'", "0 0 0 1"))
        self.a.type("⎕←'WAITING' ⋄ 2×TALK")
        self.a.expect("WAITING\n")
        self.b.do("MINE←21")
        self.assertEqual(self.a.expect(APL_PROMPT), "42\n")
        self.a.type("⎕←'WAITING' ⋄ TALK")
        self.a.expect("WAITING\n")
        self.a.send(CTRL_C)
        self.assertIn("INTERRUPT", self.a.expect(APL_PROMPT))

    def test_a_wait_for_an_event_or_a_delay_can_be_interrupted(self):
        for wait in ("⎕SVE", "⎕DL 1000"):
            self.b.type(f"⎕SVE←1000 ⋄ ⎕←'WAITING' ⋄ {wait}")
            self.b.expect("WAITING\n")
            self.b.send(CTRL_C)
            self.assertIn("INTERRUPT", self.b.expect(APL_PROMPT))

    def test_an_offer_is_an_event(self):
        self.b.type("⎕SVE←1000 ⋄ ⎕←'WAITING' ⋄ 0<⎕SVE")
        self.b.expect("WAITING\n")
        self.a.ask("1002 ⎕SVO 'TALK'")
        self.assertEqual(self.b.expect(APL_PROMPT), "1\n")

    def test_a_third_user_cannot_see_or_take_an_offer(self):
        self.a.do("1002 ⎕SVO 'TALK'", "TALK←'SECRET'")
        third = self.server.apl(options="LANG=APL2")
        self.assert_replies(third, ("⍴⎕SVQ ⍳0", "0"), ("1001 ⎕SVO 'TALK'", "1"), ("TALK", re.compile("^VALUE ERROR")))

    def test_leaving_retracts(self):
        self.share()
        self.a.ask(")CLEAR")
        self.assert_replies(self.b, ("⎕SVO 'MINE'", "1"))

    def test_offers_and_their_values_are_limited(self):
        self.share()
        limit = re.compile("^SYSTEM LIMIT")
        self.assert_replies(self.a, ("∧/1002 ⎕SVO 'V',⍕,[⍳0]100+⍳63", "1"), ("1002 ⎕SVO 'MORE'", limit),
                            ("V101←BIG←÷⍳70000", ""), ("TALK←BIG", limit), ("TALK←1", ""))


class Recovery(DialectTest):
    def recovered(self, server, client):
        """After the server has been stopped and started again."""
        self.assertEqual(server.stop(), 0)
        again = self.site.serve().log_in()
        again.recover(client.terminal)
        again.ask()
        return again

    def test_apl2_goes_on_within_an_operator(self):
        server = self.site.serve()
        user = server.apl(options="LANG=APL2")
        user.define("Z←ASK N", "Z←N,⎕")
        user.ask("ASK¨'A' 'B'")
        user.ask("1")
        self.assert_replies(self.recovered(server, user), ("2", " A 1  B 2"))

    def test_named_functions_and_operators_are_recovered(self):
        server = self.site.serve()
        user = server.apl(options="LANG=RAT")
        user.do("ip←+.×", "red←/", "fib←'⍵,+/¯2↑⍵'∇∘}3")
        self.assert_replies(self.recovered(server, user), ("1 2 ip 3 4", "11"), ("×red fib 1 1", "30"))


class Libraries(DialectTest):
    def test_a_workspace_says_which_dialect_it_needs(self):
        dialects = ("CDC", "APL2", "RAT")
        for dialect in dialects:
            self.in_dialect(dialect, "FLAT←2 2⍴'AB⍳ '", f")SAVE {dialect}")
        for active in dialects:
            for stored in set(dialects) - {active}:
                self.assertRegex(self.in_dialect(active, "KEPT←1", f")LOAD {stored}", "KEPT"), rf"LANG={stored}\n1\Z")
                self.assertRegex(self.in_dialect(active, f")COPY {stored} FLAT", "FLAT"), r"(?m)^AB\n⍳ ?\Z")

    def test_only_flat_variables_cross(self):
        self.in_dialect("APL2", "FLAT←1 2", "DEEP←1 (2 3)", "⎕FX 'F' '1'", ")SAVE WORK")
        for dialect in ("CDC", "RAT"):
            printed = self.in_dialect(dialect, ")COPY WORK", "FLAT", "⎕NC 2 4⍴'DEEPF   '")
            self.assertRegex(printed, r"(?s)DEEP.*\n1 2\n0 0\Z")

    def test_quotas_hold(self):
        self.site.add_user("SMALL", FS=1)
        printed = self.site.apl("BIG←⍳¨100⍴1000", "BIG←BIG÷3", ")SAVE BIG", user="SMALL",
                                options="LANG=APL2,MX=300000")
        self.assertRegex(printed, r"\A(NOT SAVED|WS FULL)")


class Terminals(DialectTest):
    def test_mnemonics_for_the_new_symbols(self):
        server = self.site.serve()
        self.assert_replies(server.apl(options="LANG=APL2,TT=713"),
                            ("$MT$ID1 2", "2"), ("2$SQ'AB'", "B"), ("'B'$FI'AB'", "0 1"))
        self.assert_replies(server.apl(options="LANG=RAT,TT=713"), ("+/$ON1 (2 2$RO1)", "2 2"), ("1-$UP+2", "$NG3"))

    def test_keys_tells_of_the_new_symbols(self):
        server = self.site.serve()
        for options, last_line in (("LANG=APL2", "FOR THIS DIALECT:  : ≡  L ⌷  E ⍷  J ⍤  O ⍥  } ⍬  \" ≢  T ⍨"),
                                   ("LANG=RAT,TT=713",
                                    "$MT MATCH  $SQ INDEX  $FI FIND  $ON ON  $UP UPON  $ZL ZILDE  $TY TALLY  "
                                    "$SW COMMUTE  $AA SMALL A")):
            self.assertEqual(server.apl(options=options).ask(")KEYS").split("\n")[-1], last_line)
        self.assertNotIn("≡", server.apl().ask(")KEYS"))

    def test_backtick_keys(self):
        self.assert_replies(self.site.serve().apl(options="LANG=APL2"), ("`:`z1 2", "2"), ("2`L'ab'", "b"),
                            ("`r`}`<1`|2`\\3", "1"))

    def test_mnemonics_of_the_added_symbols(self):
        self.assert_replies(self.site.serve().apl(options="LANG=APL2,TT=713"), ("$RO$ZL$CN1$RK2$LK3", "1"),
                            ("$QT$ZL$QT", "$ZL"))

    def test_greek_letters_are_data_in_quotes(self):
        server = self.site.serve()
        for dialect in ("APL2", "RAT"):
            self.assert_replies(server.apl(options=f"LANG={dialect}"), ("ρ'ρω'", "2"), ("'Δρ−'", "Δρ−"))


class Transfer(DialectTest):
    OBJECTS = ("deep←(1J2 'it''s') (0 2⍴⊂1 'A') (⊂⊂÷3) 'λρ∧'", "long←÷⍳300", "⎕IO←0",
               "⎕FX 'z←(f twice)b' 'z←f f b ⍝ again'", "0 0 1 0 ⎕FX 'z←half n' 'z←n÷2'")
    CHECKS = ("deep≡(1J2 'it''s') (0 2⍴⊂1 'A') (⊂⊂÷3) 'λρ∧'", "long≡÷1+⍳300", "half twice 8", "3 ⎕AT 'half'")

    def round_trip(self, file_name):
        path = self.site.root / file_name
        self.site.cli("file", "export", "WORK", path)
        self.site.cli("file", "import", path, "--as", "AGAIN", "--replace")
        return path.read_bytes()

    def test_apl2_as_text_and_as_a_transfer_file(self):
        self.in_dialect("APL2", *self.OBJECTS, ")SAVE WORK")
        for name in ("work.apl", "work.atf"):
            data = self.round_trip(name)
            self.assertEqual(self.in_workspace("APL2", "AGAIN", *self.CHECKS), "1\n1\n2\n0 0 1 0", name)
        self.assertEqual({len(record) for record in data.split(b"\r\n")[:-1]}, {80})
        self.assertIn(b"XA\x90IO\xbd0", data)
        self.assertIn(b" Along\xbd300\xe61 0.5 ", data)

    def test_in_and_out(self):
        self.in_dialect("APL2", *self.OBJECTS, ")OUT WORK")
        self.round_trip("work.atf")
        self.assertEqual(self.in_dialect("APL2", ")IN AGAIN", *self.CHECKS), "1\n1\n2\n0 0 1 0")
        self.assertRegex(self.in_dialect("APL2", "long←5", ")PIN AGAIN", "long,half 4"), r"NOT COPIED: long\n5 2\Z")

    def test_out_does_not_overwrite_a_saved_workspace(self):
        self.assertIn("NOT SAVED", self.in_dialect("APL2", "A←1", ")SAVE WORK", "A←2", ")OUT WORK"))
        self.assertEqual(self.in_workspace("APL2", "WORK", "A"), "1")

    def test_a_cut_transfer_file_is_refused(self):
        self.in_dialect("APL2", "long←÷⍳300", ")SAVE WORK")
        path = self.site.root / "cut.atf"
        path.write_bytes(self.round_trip("work.atf")[:-82])
        done = self.site.run("file", "import", path)
        self.assertIn("ends before", done.stderr)
        self.assertNotIn("CUT", self.site.cli("file", "list"))

    def test_text_is_in_the_dialect_that_is_asked_for(self):
        path = self.site.root / "work.apl"
        path.write_text("∇z←words t\nz←(t≠' ')⊂t\n∇\nsaying←words 'to be'\n", encoding="utf-8")
        self.site.cli("file", "import", path, "--lang", "apl2")
        self.assertEqual(self.in_workspace("APL2", "WORK", "⌽saying"), " be to")
        self.assertIn("CDC, APL2", self.site.run("file", "import", path, "--lang", "J", "--replace").stderr)

    def test_named_derived_functions_are_exported(self):
        self.in_dialect("RAT", "mean←'(+/⍵)÷0{⍴⍵'∇∘⍤1", "red←/", "boxes←'ab'⊃<2 3", "first←(<0)¨{", ")SAVE WORK")
        self.round_trip("work.apl")
        self.assertEqual(self.in_workspace("RAT", "AGAIN", "mean 2 2⍴1 3 5 9", "+red>1{boxes", ">first boxes"),
                         "2 7\n5\nab")

    def test_functions_are_exported_whose_parts_have_lost_their_names(self):
        self.in_dialect("RAT", "∇z←a pl b", "z←a+b∇", "alias←pl", "sum←pl/", "pl←pl\\", ")SAVE WORK")
        self.round_trip("work.apl")
        self.assertEqual(self.in_workspace("RAT", "AGAIN", "1 alias 2", "sum 1 2 3", "pl 1 2 3"), "3\n6\n1 3 6")

    def imported(self, text, *lines):
        path = self.site.root / "work.apl"
        path.write_text("⍝ LANG=APL2\n" + text, encoding="utf-8")
        self.site.cli("file", "import", path, "--replace")
        return self.in_workspace("APL2", "WORK", *lines)

    def test_text_is_read_by_the_rules_of_its_dialect(self):
        self.assertEqual(self.imported("z←(f twice)b\nz←f f b\n", "-twice 1", "0<↑2 ⎕AT 'twice'"), "1\n1")
        self.assertEqual(self.imported("∇z←f\n⍝ not closed by this ∇\nz←2\n∇\n", "f"), "2")

    def test_the_escapes_in_a_gnu_apl_dump(self):
        self.assertEqual(self.imported('⎕FC←\'.,\'\ns←"t\\t\\r\\n\\"r"\n', "⎕UCS s"), "116 9 13 10 34 114")

    def test_an_event_with_no_message_stops_an_import(self):
        with self.assertRaisesRegex(AssertionError, "line 2: an error in ⎕ES 99 1"):
            self.imported("⎕ES 99 1\n")

    def test_an_import_never_waits(self):
        self.assertEqual(self.imported("a←⎕DL 1E8\n⎕SVE←1E8\nb←⎕SVE\n", "a<60"), "1")
        with self.assertRaisesRegex(AssertionError, "INTERRUPT"):
            self.imported("a←1\nb←1002 ⎕SVO 'a'\nb←1 1 1 1 ⎕SVC 'a'\na←2\na←3\n")

    def test_options_that_do_not_apply_are_refused(self):
        path = self.site.root / "notes.txt"
        path.write_text("TEXT\n")
        self.assertIn("no dialect", self.site.run("file", "import", path, "--coded", "--lang", "RAT").stderr)
        self.site.cli("file", "import", path, "--coded")
        self.assertIn("no transfer file", self.site.run("file", "export", "NOTES", "--atf").stderr)

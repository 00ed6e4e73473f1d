"""The NOS commands. Where the manual gives no layout, the one that is expected here is inferred."""
import re

from harness import CTRL_C, PROMPT, SiteTest, apl_error, refusal

BAD_ARGUMENTS = "ERROR IN ARGUMENTS."
END_OF_COPY = " EOI ENCOUNTERED."


class Commands(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site()
        cls.server = cls.site.serve()
        cls.users = 0

    def setUp(self):
        type(self).users += 1
        self.user = f"USER{self.users}"
        self.site.add_user(self.user, AW="217B")
        self.nos = self.server.nos(self.user)

    def check(self, *exchanges):
        self.assert_replies(self.nos, *exchanges)

    def test_save_get_replace_append_and_purge(self):
        self.nos.enter_text("A", "first", "second")
        self.nos.enter_text("B", "third")
        self.check(("SAVE,A", ""), ("SAVE,B=A", refusal("A ALREADY PERMANENT")),
                   ("APPEND,A,B", ""), ("get(c=a) a comment", ""), ("LIST,F=C", "FIRST\nSECOND\nTHIRD"),
                   ("REPLACE,B=A", ""), ("GET,C=A.", ""), ("LIST,F=C", "THIRD"),
                   ("PURGE,A", ""), ("GET,A", refusal("A NOT FOUND")), ("PURGE,A/NA", " A NOT FOUND."),
                   ("LIST,F=A", "FIRST\nSECOND"), ("SAVE,NONE", refusal("NONE NOT FOUND")))

    def test_replace_keeps_attributes_and_gives_a_new_file_its_password(self):
        self.nos.do("NEW,A", "SAVE,A/CT=PU,M=R,PW=KEY", "REPLACE,A", "REPLACE,A=B/PW=OTHER")
        self.assertRegex(self.nos.ask("CATLIST/LO=F"),
                         r"A +IND\. PUBLIC .*\n +KEY +\d+ +READ .*\n.* B .*\n +OTHER ")

    def test_define_and_attach(self):
        self.nos.enter_text("A", "DATA")
        self.check(("DEFINE,D", ""), ("COPY,A,D", END_OF_COPY), ("RETURN,D", "$RETURN,D."),
                   ("GET,D", refusal("D NOT FOUND")), ("ATTACH,E=D", ""), ("LIST,F=E", "DATA"),
                   ("SAVE,A", ""), ("ATTACH,A", refusal("A NOT FOUND")),
                   ("DEFINE,A", refusal("A ALREADY PERMANENT")), ("LIST,F=A", "DATA"))

    def test_the_primary_file(self):
        self.check(("LIST", "NO PRIMARY FILE."), ("NEW,PROG", ""))
        self.nos.ask("TEXT", r"ENTER TEXT MODE\.\n")
        self.nos.send("10 END\r\n" + CTRL_C)
        self.assertIn("EXIT TEXT MODE.", self.nos.expect(PROMPT))
        self.check(("LIST", re.compile(r"PROGRAM   PROG\n\n10 END\Z")), ("SAVE", ""),
                   ("NEW,KEEP/ND", ""), ("LIST,F=PROG", "10 END"),
                   ("OLD,NONE", refusal("NONE NOT FOUND")), ("LIST,F=KEEP", ""),
                   ("OLD,PROG", ""), ("LNH", "10 END"), ("LIST,F=KEEP", refusal("KEEP NOT FOUND")))

    def test_copy_rewind_pack_and_return(self):
        self.nos.enter_text("A", "ONE")
        self.check(("COPY,A", "ONE\n" + END_OF_COPY), ("COPY,A", END_OF_COPY),
                   ("REWIND,A", "$REWIND,A."), ("COPY,A,B", END_OF_COPY),
                   ("REWIND,*", " 2 FILE(S) PROCESSED."), ("SAVE,B", ""), ("APPEND,B,A", ""), ("GET,B", ""),
                   ("ENQUIRE,F", re.compile(r"\n B +2 ")), ("PACK,B", " PACK COMPLETE."),
                   ("STATUS,F", re.compile(r"\n B +1 ")), ("LIST,F=B", "ONE\nONE"),
                   ("RETURN,*", "$RETURN,*."), ("ENQUIRE,F", re.compile(r"TOTAL =  0\Z")))

    def test_change(self):
        self.nos.do("NEW,A", "SAVE,A", "SAVE,A=B")
        self.check(("CHANGE,B=A", refusal("B ALREADY PERMANENT")), ("CHANGE,C=A/CT=S,M=MODIFY,PW=KEY", ""),
                   ("CATLIST/LO=F,FN=C", re.compile(r"C +IND\. SEMI-PR .*\n +KEY +0 +MODIFY ")),
                   ("CHANGE,C/PW=0", ""), ("CATLIST,LO=F,FN=C", re.compile(r"\n +0 +MODIFY ")),
                   ("CHANGE,A/CT=P", refusal("A NOT FOUND")))

    def test_catlist_and_permit(self):
        self.check(("CATLIST", " EMPTY CATALOG."))
        self.nos.enter_text("A", *["X" * 8] * 65)
        self.nos.do("SAVE,A", "SAVE,A=B/CT=PU", "DEFINE,D", "PERMIT,A,GUEST,OTHER=W")
        self.server.nos().do(*[f"GET,A/UN={self.user}"] * 2)
        self.assertEqual(self.nos.ask("CATLIST").split("\n")[1:], [
            "", " INDIRECT ACCESS FILE(S)", "", "  A         B", "", " DIRECT ACCESS FILE(S)", "", "  D", "",
            "         2 INDIRECT ACCESS FILE(S),  TOTAL PRUS =     4.",
            "         1 DIRECT ACCESS FILE(S),  TOTAL PRUS =     1."])
        self.check(("CATLIST/LO=FP,FN=A", re.compile(r"GUEST +READ +2  \d\d/.*\n.*OTHER +WRITE +0\Z")),
                   ("PERMIT,B,GUEST", refusal("B IS PUBLIC")),
                   ("CATLIST/UN=APL1", re.compile("APLNEWS +CATALOG +DISPLAY +FILES2")))

    def test_bad_arguments(self):
        self.nos.enter_text("A")
        for card in ("GET", "GET,TOOLONGNAME", "GET,A/XX=1", "GET,../A", "SAVE,A/CT=Q", "ATTACH,A/M=Z",
                     "PURGE", "PERMIT,A", "COPY,A,A", "CATLIST/LO=FP", "CATLIST/LO=Z", "SETTL,X", "SETTL,0",
                     "SUBMIT,A,Q", "TERM,VT100", "DIAL,X", "NEW", "AWSFIX,A=OPEN", "AFIFIX,A=SEAL", "GET,⍴"):
            self.check((card, BAD_ARGUMENTS))
        self.check(("APL,XX=1", "PARAMETER ERROR"))

    def test_limits_status_term_and_dayfile(self):
        self.check(("LIMITS", re.compile(r"(?s)TL = +1604B,\n CM = +4000B,.*FC = +200,.*AW = 0{17}217\Z")),
                   ("STATUS", re.compile(rf"TERMINAL: +{self.nos.terminal},.*\nUSER: +{self.user}\n")),
                   ("TERM,TTY", ""), ("GET,NONE", refusal("NONE NOT FOUND")),
                   ("DAYFILE", re.compile(r"(?m)^[\d.]{9}GET,NONE\.\n[\d.]{9} NONE NOT FOUND")),
                   ("DAYFILE,LOG", " USER DAYFILE PROCESSED."), ("LIST,F=LOG", re.compile(r"\.TERM,TTY\.")))

    def test_help_describes_every_command_that_it_lists(self):
        names = self.nos.ask("HELP").rpartition("\n")[0].split()
        self.assertGreaterEqual(set(names), {"APL", "CATLIST", "RECOVER", "SUBMIT"})
        for name in names:
            self.check((f"HELP,{name}", re.compile(rf"\A {name}\b.*\n [A-Z].*\.\Z")))
        self.check(("HELP,NOSUCH", "NO SUCH COMMAND."))

    def test_dial_and_user(self):
        guest = self.server.apl()
        self.check(("USER,GUEST", re.compile(rf"GUEST +TERMINAL {guest.terminal}\b")),
                   ("USER,NOBODY", "USER NOT ACTIVE."), ("DIAL,99999,HELLO", "TERMINAL NOT ACTIVE."),
                   (f"DIAL,{guest.terminal},LUNCH, AT NOON?", ""))
        self.assertEqual(guest.expect(r"NOON\?\n {6}"), f"\n*{self.user} {self.nos.terminal}* LUNCH, AT ")

    def test_apl_reads_what_nos_saved(self):
        self.nos.enter_text("SUMS", "2+3", "+/$IO4")
        self.check(("SAVE,SUMS", ""), ("APL,I=SUMS,LO=P,NH", "5\n10\n APL2.1.014"),
                   ("APL,I=SUMS,L=OUT,LO=P,NH", " APL2.1.014"), ("LIST,F=OUT", "5\n10"))
        self.assert_replies(self.server.filesys(self.user), ("'SUMS' FTIE 1", ""), ("CFREAD 1", "2+3"))

    def test_nos_reads_what_apl_saved(self):
        apl = self.server.filesys(self.user)
        apl.do("'NOTE/C' FCREATE 1", "'FROM APL' CFWRITE 1", "FUNTIE 1", ")SAVE WORK")
        self.assertEqual(self.nos.listing("NOTE"), "FROM APL")
        self.check(("CHANGE,PLAY=WORK", ""), ("GET,PLAY", ""), ("LIST,F=PLAY", refusal("WRONG TYPE FILE")),
                   ("TEXT,PLAY", refusal("WRONG TYPE FILE")))
        self.assert_replies(apl, (")LIB", re.compile(r"\ANOTE +\d+\nPLAY    WS +\d+\Z")))

    def test_awsfix_and_afifix_restore_the_type_of_a_copy(self):
        apl = self.server.filesys(self.user)
        apl.do("'DATA' FCREATE 1", "7 FWRITE 1 0", "FUNTIE 1", ")SAVE WORK")
        self.nos.do("GET,WORK,DATA", "COPY,WORK,WORK2", "COPY,DATA,DATA2", "SAVE,WORK2,DATA2")
        self.assert_replies(apl, (")LOAD WORK2", apl_error("11: WS NOT FOUND")), ("'DATA2' FTIE 1", ""),
                            ("FREAD 1 0", apl_error("22: WRONG TYPE FILE")), ("FERASE 1", ""))
        self.check(("AWSFIX,DATA2", refusal("WRONG TYPE FILE")), ("GET,AWSFIX,AFIFIX/UN=APL0.", ""),
                   ("AWSFIX,WORK2", " AWSFIX COMPLETE."), ("AFIFIX,DATA2", " AFIFIX COMPLETE."))
        self.assert_replies(apl, (")LOAD WORK2", re.compile(r"\AWORK2 ")), ("'DATA2' FTIE 1", ""),
                            ("FREAD 1 0", "7"))

    def test_a_sealed_workspace_runs_but_is_never_opened(self):
        apl = self.server.apl(self.user)
        apl.define("RUN", "'RUNNING'", "⎕SAVE 'LEAK'")
        apl.do("⎕LX←'RUN'", ")SAVE PACKAGE", ")CLEAR")
        self.nos.do("AWSFIX,PACKAGE=SEAL", "GET,PACKAGE", "COPY,PACKAGE,TWIN", "SAVE,TWIN", "AWSFIX,TWIN")
        for name in ("PACKAGE", "TWIN"):
            self.assert_replies(apl, (f")COPY {name} RUN", apl_error("17: PROTECTED WORKSPACE")))
            reply = self.nos.ask(f"APL,WS={name},NH")
            self.assertRegex(reply, r"(?s)\ARUNNING\n17: PROTECTED WORKSPACE\n.*PROTECTED WORKSPACE\.\Z")
            self.assertNotIn("LEAK", reply)
        self.check(("GET,LEAK", refusal("LEAK NOT FOUND")))

    def test_at_a_quad_prompt_a_seal_still_forbids_saving_and_a_lock_still_hides(self):
        apl = self.server.apl(self.user)
        apl.do("∇ASK⋄⎕⋄→1⋄⍝ HIDDEN", "⍫", "YES←1", "⎕LX←'ASK'", ")SAVE QUIZ", ")CLEAR")
        self.nos.do("AWSFIX,QUIZ=SEAL")
        apl.ask(")LOAD QUIZ")
        self.assertRegex(apl.ask("YES+1"), r"\A2\n")
        for line in (")SAVE SPILL", "⎕SAVE 'SPILL'", "⎕CR 'ASK'", "∇ASK[⎕]∇"):
            self.assertNotIn("HIDDEN", apl.ask(line), line)
        self.check(("GET,SPILL", refusal("SPILL NOT FOUND")))

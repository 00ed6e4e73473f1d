"""Each validation limit, at its edge."""
import re

from harness import CTRL_C, PROMPT, SiteTest, apl_error, refusal

FILES = "CATALOG OVERFLOW - FILES"
SIZE = "CATALOG OVERFLOW - SIZE"
TOO_LONG = "FILE TOO LONG"


def words(count):
    """The lines of a coded file of that many words."""
    return ["WORD"] * count


class Limited(SiteTest):
    settings = {}

    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(**cls.settings)
        cls.server = cls.site.serve()
        cls.users = 0

    def user(self, **limits):
        type(self).users += 1
        self.site.add_user(f"USER{self.users}", **limits)
        return f"USER{self.users}"


class Storage(Limited):
    def test_fc_counts_indirect_files_only(self):
        user = self.user(FC=2)
        nos = self.server.nos(user)
        nos.do("NEW,A", "SAVE,A,A=B", "DEFINE,D", "REPLACE,A")
        self.assert_replies(nos, ("SAVE,A=C", refusal(FILES)), ("REPLACE,A=C", refusal(FILES)))
        self.assert_replies(self.server.apl(user), (")SAVE C", apl_error("20: " + FILES)))
        self.assert_replies(nos, ("PURGE,B", ""), ("SAVE,A=C", ""))

    def test_fs(self):
        nos = self.server.nos(self.user(FS=2))
        nos.enter_text("FITS", *words(128))
        nos.enter_text("OVER", *words(129))
        self.assert_replies(nos, ("SAVE,FITS", ""), ("SAVE,OVER", refusal(TOO_LONG)),
                            ("REPLACE,OVER=FITS", refusal(TOO_LONG)), ("APPEND,FITS,FITS", refusal(TOO_LONG)))
        self.assertEqual(nos.listing("FITS").split(), words(128))

    def test_cs(self):
        nos = self.server.nos(self.user(CS=3))
        nos.enter_text("ONE", *words(64))
        nos.enter_text("TWO", *words(65))
        self.assert_replies(nos, ("SAVE,TWO", ""), ("SAVE,TWO=MORE", refusal(SIZE)), ("SAVE,ONE", ""),
                            ("REPLACE,TWO", ""), ("REPLACE,TWO=ONE", refusal(SIZE)))

    def test_a_file_counts_against_its_owner_whoever_writes_it(self):
        owner = self.user(FS=1)
        self.server.nos(owner).do("NEW,A", "SAVE,A/CT=PU,M=W")
        guest = self.server.nos()
        guest.enter_text("A", *words(65))
        self.assert_replies(guest, (f"REPLACE,A/UN={owner}", refusal(TOO_LONG)))

    def test_a_refused_save_leaves_the_old_workspace_whole(self):
        for limit, message in (("FS", TOO_LONG), ("CS", SIZE)):
            apl = self.server.apl(self.user(**{limit: 4}))
            apl.do("A←⍳10", ")SAVE WORK", "A←⍳1000")
            self.assert_replies(apl, (")SAVE", apl_error("20: " + message)), ("⍴A", "1000"),
                                (")LOAD WORK", re.compile(r"\AWORK ")), ("+/A", "55"))

    def test_a_refused_untie_keeps_both_copies(self):
        apl = self.server.filesys(self.user(FS=4))
        apl.do("'F' FCREATE 1", "1 FWRITE 1 0", "FUNTIE 1", "'F' FTIE 1", "(⍳500) FWRITE 1 0")
        self.assert_replies(apl, ("FUNTIE 1", apl_error("20: " + TOO_LONG)), ("⍴FREAD 1 0", "500"),
                            ("FERASE 1", ""), ("'F' FTIE 1", ""), ("FREAD 1 0", "1"))

    def test_limits_hold_when_two_jobs_save_at_once(self):
        for limit, message in (("FC", FILES), ("CS", SIZE)):
            user = self.user(**{limit: 1})
            jobs = {"A": self.server.nos(user), "B": self.server.nos(user)}
            for name, job in jobs.items():
                job.enter_text(name, "LINE")
            for _ in range(15):
                for name, job in jobs.items():
                    job.type(f"SAVE,{name}")
                self.assertCountEqual([job.expect(PROMPT) for job in jobs.values()],
                                      ["", refusal(message) + "\n"])
                jobs["A"].ask("PURGE,A,B/NA")

    def test_ds_applies_when_a_file_is_attached_to_be_changed(self):
        user = self.user(DS=1)
        nos = self.server.nos(user)
        nos.enter_text("FITS", *words(64))
        nos.enter_text("OVER", *words(65))
        nos.do("DEFINE,FITS,OVER", "RETURN,*")
        self.assert_replies(nos, ("ATTACH,FITS/M=W", ""), ("ATTACH,OVER/M=W", refusal(TOO_LONG)))
        self.assert_replies(self.server.filesys(user), ("'OVER' FTIE 1", apl_error("20: " + TOO_LONG)),
                            ("'OVER/RD' FTIE 1", ""))

    def test_ms_counts_local_copies_but_not_direct_files(self):
        nos = self.server.nos(self.user(MS=2))
        nos.enter_text("A", *words(64))
        self.assert_replies(nos, ("SAVE,A", ""), ("GET,B=A", ""), ("GET,B=A", ""),
                            ("GET,C=A", refusal("PRU LIMIT")), ("DEFINE,B", ""), ("GET,C=A", ""),
                            ("OLD,FILESYS/UN=APL1", refusal("PRU LIMIT")), ("LIST,F=C", re.compile("WORD")))

    def test_nf_counts_local_files_and_ties_together(self):
        nos = self.server.nos(self.user(NF=2))
        self.assert_replies(nos, ("NEW,A", ""), ("SAVE,A", ""), ("GET,B=A", ""),
                            ("GET,C=A", refusal("FILE LIMIT")), ("DEFINE,D", refusal("FILE LIMIT")),
                            ("CATLIST/FN=D", refusal("D NOT FOUND")), ("RETURN,B", "$RETURN,B."))
        nos.do("APL,WS=FILESYS,UN=APL1", "'F' FCREATE 1")
        self.assert_replies(nos, ("'G' FCREATE 2", apl_error("20: FILE LIMIT")),
                            (")SAVE WORK", apl_error("20: FILE LIMIT")), ("FNUMS", "1"))

    def test_cm(self):
        nos = self.server.nos(self.user(CM=32768))
        self.assert_replies(nos, ("APL,MX=32769", "PARAMETER ERROR"), ("APL,MX=32768,NH", ""),
                            ("⍴A←⍳20000", "20000"), ("B←⍳10000", apl_error("10: WS FULL")))

    def test_the_default_limits_hold_several_of_the_largest_workspaces(self):
        apl = self.server.apl(self.user(), "MX=131071")
        apl.do("A←⍳⎕WA[1]-100", *(f")SAVE BIG{n}" for n in range(4)))
        self.assert_replies(apl, (")LIB", re.compile(r"\A(BIG\d    WS 1\d{5}\n?){4}\Z")))

    def test_aw(self):
        needs = {"PASSWOR,SESAME,SESAME": 0o1, "USER,{}": 0o2, "DEFINE,D": 0o4, "SAVE,A": 0o10}
        for bit in needs.values():
            user = self.user(AW=f"{0o17 - bit:o}B")
            nos = self.server.nos(user)
            nos.do("NEW,A")
            refused = {needed for card, needed in needs.items()
                       if "ILLEGAL USER ACCESS" in nos.ask(card.format(user))}
            self.assertEqual(refused, {bit})


class Time(Limited):
    settings = {"first_time_limit": 0.1}

    def spinning(self, user):
        apl = self.server.apl(user)
        apl.define("SPIN", "→1")
        apl.do("A←42")
        apl.ask("SPIN", r"\*TIME LIMIT\*\n")
        return apl

    def interrupt(self, apl):
        self.site.wait_for_state(apl.terminal, "executing")
        apl.send(CTRL_C)
        self.assertIn("00: INTERRUPT", apl.expect(PROMPT))
        self.assert_replies(apl, ("A", "42"))

    def test_t_goes_on(self):
        apl = self.spinning("GUEST")
        apl.type("T,100")
        self.interrupt(apl)

    def test_any_other_reply_ends_apl(self):
        self.assert_replies(self.spinning("GUEST"), ("A", "TIME LIMIT"), ("SETTL,10", ""), ("APL,NH", ""),
                            ("A", apl_error("05: VALUE ERROR")))

    def test_an_interrupt_is_not_a_reply(self):
        apl = self.spinning("GUEST")
        apl.send(CTRL_C)
        apl.expect(r"\*TIME LIMIT\*\n")
        apl.type("T,100")
        self.interrupt(apl)

    def test_waiting_and_other_jobs_cost_no_time(self):
        apl = self.server.apl()
        apl.type("0.2≤⎕DL 0.2")
        self.spinning("GUEST")
        self.assertEqual(apl.expect(PROMPT), "1\n")
        self.assert_replies(apl, ("⎕AI[2]<100", "1"))

    def test_the_set_commands_stop_at_what_is_validated(self):
        self.assert_replies(self.server.nos(self.user(TL=64, SL=100)),
                            ("SETTL,100", ""), ("SETTL,101", "TL NOT VALIDATED."), ("SETTL,*", ""),
                            ("SETASL,100", ""), ("SETASL,101", "SL NOT VALIDATED."),
                            ("SETJSL,100", ""), ("SETJSL,101", "SL NOT VALIDATED."))

    def test_recover_renews_an_allowance_that_is_used_up(self):
        user = self.user(TL=1)
        apl = self.spinning(user)
        apl.ask("T,10", r"\*TIME LIMIT\*\n")
        apl.ask("T,10", r"TL NOT VALIDATED.*\n\*TIME LIMIT\*\n")
        apl.close()

        again = self.server.log_in(user)
        again.recover(apl.terminal)
        again.ask("", r"\*TIME LIMIT\*\n")
        self.assertGreater(self.site.jobs()[str(again.terminal)]["cpu_seconds"], 1.05)

    def test_sru_limits(self):
        for card, limits, reply in (("SETJSL,1", {}, "S,50"), ("SETASL,1", {}, "S,50"), ("", {"SL": 1}, "")):
            with self.subTest(card):
                apl = self.server.nos(self.user(CM=2000000, **limits))
                # A large field length makes SRUs go quickly.
                apl.do("SETTL,*", card, "APL,MX=2000000")
                apl.send("A←42\r\n∇SPIN\r\n→1∇\r\nSPIN\r\n")
                apl.expect(r"\*SRU LIMIT\*\n")
                if reply:
                    apl.type(reply)
                    self.interrupt(apl)
                else:
                    apl.ask("S,50", r"SL NOT VALIDATED.*\n\*SRU LIMIT\*\n")
                    self.assert_replies(apl, ("", "SRU LIMIT"))

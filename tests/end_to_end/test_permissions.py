"""What one user may do with another's files: from NOS, APL, a batch job and the browser."""
import itertools
import re
from typing import NamedTuple

from harness import NOSAPL, PROMPT, SiteTest, apl_error, refusal
from web_client import WebClient

GRANTS = {"W": "W M A R RM RA E", "M": "M A R RM RA E", "A": "A E", "R": "R E", "RM": "R RM RA E",
          "RA": "R RA E", "E": "E", "N": ""}
SHARES_WITH = {"W": "", "M": "RM", "A": "RM RA", "R": "R E RM RA", "RM": "R E RM RA M A",
               "RA": "R E RM RA A", "E": "R E RM RA"}


class Rule(NamedTuple):
    category: str
    mode: str
    permit: str
    allowed: str
    password: str = ""
    given: str = ""

    def grants(self, mode):
        return mode in GRANTS[self.allowed].split() and self.password in ("", self.given)


RULES = [
    Rule("P", "W", "", allowed="N"),
    *(Rule("P", "W", mode, allowed=mode) for mode in GRANTS),
    *(Rule(category, mode, "", allowed=mode) for category in ("S", "PU") for mode in GRANTS),
    Rule("S", "R", "W", allowed="W"),
    Rule("S", "W", "R", allowed="R"),
    Rule("S", "W", "N", allowed="N"),
    Rule("PU", "R", "W", allowed="R"),
    Rule("PU", "R", "", allowed="R", given="NEEDLES"),
    Rule("P", "W", "", allowed="N", password="KEY", given="KEY"),
    *(Rule(category, "W", permit, allowed="W", password="KEY", given=given)
      for category, permit in (("P", "W"), ("S", ""), ("PU", "")) for given in ("", "WRONG", "KEY")),
]

# A control card, with {} for the user number and password; the file; and the mode that it needs.
CARDS = [
    ("GET,MINE=TEXT/{}", "TEXT", "R"),
    ("OLD,MINE=TEXT/ND,{}", "TEXT", "R"),
    ("APPEND,TEXT,MORE/{}", "TEXT", "A"),
    ("REPLACE,MORE=TEXT/{}", "TEXT", "W"),
    *((f"ATTACH,TAPE=LOG/M={mode},{{}}", "LOG", mode) for mode in SHARES_WITH),
    ("PURGE,TEXT/{}", "TEXT", "W"),
    ("PURGE,LOG/{}", "LOG", "W"),
]

# The same for APL, with {} for the whole name.
STATEMENTS = [
    ("'{}/RD' FTIE 1", "TEXT", "R"),
    ("'{}/RD' FTIE 1", "LOG", "R"),
    ("'{}' FTIE 1", "LOG", "W"),
    ("'{}/RD' FTIE 1", "BASE", "R"),
    ("'{}/RM' FTIE 1", "BASE", "RM"),
    ("'{}' FTIE 1", "BASE", "M"),
    ("'{}' FPACK 1", "BASE", "W"),
    ("REWRITE '{}'", "TEXT", "W"),
    (")COPY {} SECRET", "WORK", "R"),
    ("⎕NAMES '{}'", "WORK", "R"),
    (")LOAD {}", "WORK", "R"),
    (")DROP {}", "WORK", "W"),
]


class TwoUsers(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=[{"kind": "telnet", "port": 0}, {"kind": "web", "port": 0}])
        for user in ("ALICE", "BOB"):
            cls.site.add_user(user)
        cls.server = cls.site.serve()


class Rules(TwoUsers):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.owner, cls.owner_in_apl = cls.server.nos("ALICE"), cls.server.filesys("ALICE")
        cls.owner_in_apl.do("SECRET←42")

    def share(self, rule, with_apl_files=False):
        names = ["TEXT", "LOG"] + ["WORK", "BASE"] * with_apl_files
        self.owner.ask("PURGE,TEXT,LOG,WORK,BASE/NA")
        self.owner.do("NEW,TEXT", "SAVE", "DEFINE,LOG", "RETURN,LOG")
        if with_apl_files:
            self.owner_in_apl.do(")SAVE WORK", "'BASE/DA' FCREATE 1", "FUNTIE 1")
        if rule.permit:
            self.owner.do(*(f"PERMIT,{name},BOB={rule.permit}" for name in names))
        self.owner.do(f"CHANGE,{','.join(names)}/CT={rule.category},M={rule.mode},PW={rule.password or 0}")

    @staticmethod
    def cards(rule):
        """Each card, with the reply that it should get."""
        whose = "UN=ALICE" + (f",PW={rule.given}" if rule.given else "")
        return [(card.format(whose), "" if rule.grants(mode) else refusal(f"{name} NOT FOUND"))
                for card, name, mode in CARDS]

    def test_from_nos(self):
        bob = self.server.nos("BOB")
        bob.enter_text("MORE", "A LINE")
        for rule in RULES:
            with self.subTest(rule):
                self.share(rule)
                listing = bob.ask("CATLIST/UN=ALICE,LO=F")
                self.assertEqual("TEXT" in listing, rule.allowed != "N")
                self.assertNotIn("KEY", listing)
                self.assert_replies(bob, *self.cards(rule))

    def test_from_a_batch_job(self):
        bob = self.server.nos("BOB")
        for rule in RULES:
            with self.subTest(rule):
                self.share(rule)
                cards = self.cards(rule)
                # EXIT ends a job that has had no error, so each card is followed by one that fails.
                deck = [line for card, _ in cards for line in ("* NEXT", card, "NOSUCH", "EXIT")]
                dayfile = bob.output_of(bob.submit("DAYFILE,MORE", *deck))
                refusals = [re.findall(r" \w+ NOT FOUND, AT \d+\.", step) for step in dayfile.split("* NEXT")]
                self.assertEqual(["".join(found) for found in refusals[1:]], [reply for _, reply in cards])

    def test_from_apl(self):
        bob = self.server.filesys("BOB")
        # These come back with each workspace that is loaded.
        for user in (self.owner_in_apl, bob):
            user.define("REWRITE NAME", "NAME FTIE 1", "FUNTIE 1")
        for rule in RULES:
            with self.subTest(rule):
                self.share(rule, with_apl_files=True)
                self.assertEqual("WORK" in bob.ask(")LIB *ALICE"), rule.allowed != "N")
                for statement, name, mode in STATEMENTS:
                    line = statement.format(f"*ALICE {name}" + (f":{rule.given}" if rule.given else ""))
                    errors = re.findall(r"(?m)^\d\d: .*", bob.ask(line))
                    bob.do("→", "FRETURN FNUMS")
                    self.assertEqual(errors, [] if rule.grants(mode) else [f"20: {name} NOT FOUND"], line)

    def test_the_browser_moves_only_ones_own_files(self):
        alice, bob = (WebClient(self.server.ports["web"]) for _ in range(2))
        for client, user in ((alice, "ALICE"), (bob, "BOB")):
            self.addCleanup(client.close)
            self.assertEqual(client.request("download TEXT"), {"error": "Log in first."})
            client.log_in(user)
        for rule in RULES:
            with self.subTest(rule):
                self.share(rule, with_apl_files=True)
                self.assertIn("SECRET←42", alice.request("download WORK")["text"])
                for name in ("WORK", "*ALICE WORK", "*ALICE", "WORK/UN=ALICE"):
                    self.assertIn("NOT FOUND", bob.request(f"download {name}")["error"])
                self.assertNotIn("WORK", [file["name"] for file in bob.request("list")["files"]])
                self.assertNotIn("error", bob.upload("TEXT", "BOB'S"))
                self.assertEqual(alice.request("download TEXT")["text"], "")

    def test_the_owner_needs_no_password_or_mode(self):
        self.share(Rule("S", "N", "", allowed="N", password="KEY"))
        self.owner.do("NEW,MORE")
        self.assert_replies(self.owner, *self.cards(Rule("P", "W", "", allowed="W")))
        self.owner.do("RETURN,*")

    def test_a_hidden_file_and_an_absent_one_look_the_same(self):
        bob, bob_in_apl = self.server.nos("BOB"), self.server.apl("BOB")

        def replies():
            return ([bob.ask(card) for card in ("CATLIST/UN=ALICE,FN=TEXT", "GET,WORK/UN=ALICE")] +
                    [bob_in_apl.ask(line) for line in (")LOAD *ALICE TEXT", "⎕LIB '*ALICE WORK'")])

        self.share(Rule("P", "W", "", allowed="N"), with_apl_files=True)
        hidden = replies()
        self.owner.do("PURGE,TEXT,LOG,WORK,BASE")
        self.assertEqual(replies(), hidden)


class DirectFiles(TwoUsers):
    def setUp(self):
        self.alice, self.bob = self.server.nos("ALICE"), self.server.nos("BOB")
        self.alice.ask("PURGE,LOG,BASE/NA")
        self.alice.enter_text("LOG", "ONE", "TWO")
        self.alice.do("DEFINE,LOG/CT=PU,M=W", "RETURN,LOG")

    def contents(self):
        self.bob.do("RETURN,*")
        self.alice.do("ATTACH,LOG")
        return self.alice.ask("LIST,F=LOG")

    def test_busy_by_mode(self):
        for held, wanted in itertools.product(SHARES_WITH, repeat=2):
            with self.subTest(held=held, wanted=wanted):
                self.bob.do("RETURN,LOG")
                self.alice.do(f"ATTACH,LOG/M={held}")
                reply = "" if wanted in SHARES_WITH[held].split() else refusal("LOG BUSY")
                self.assert_replies(self.bob, (f"ATTACH,LOG/UN=ALICE,M={wanted}", reply))

    def test_na_waits_until_the_file_is_free(self):
        self.alice.do("ATTACH,LOG/M=W")
        self.bob.type("ATTACH,LOG/UN=ALICE,NA")
        self.site.wait_for_state(self.bob.terminal, "executing")
        self.alice.do("RETURN,LOG")
        self.assertEqual(self.bob.expect("/"), "")
        self.assert_replies(self.bob, ("LIST,F=LOG", "ONE\nTWO"))

    def test_append_and_execute_modes_cannot_read(self):
        for mode, card in itertools.product("AE", ("LIST,F=LOG", "COPY,LOG,X", "SAVE,LOG", "DEFINE,LOG")):
            self.bob.do(f"ATTACH,LOG/UN=ALICE,M={mode}")
            self.assert_replies(self.bob, (card, refusal("ILLEGAL USER ACCESS")))

    def test_append_mode_only_extends(self):
        self.bob.enter_text("MORE", "THREE")
        self.bob.do("ATTACH,LOG/UN=ALICE,M=A", "COPY,MORE,LOG", "REWIND,*")
        self.assert_replies(self.bob, ("COPY,MORE,LOG", refusal("CHANGE TO READ-ONLY FILE")))
        self.assertEqual(self.contents(), "ONE\nTWO\nTHREE")

    def test_modify_and_read_modes_cannot_shorten(self):
        self.bob.enter_text("MORE", "THREE")
        for mode in ("M", "R", "RM"):
            self.bob.do(f"ATTACH,LOG/UN=ALICE,M={mode}")
            self.assert_replies(self.bob, ("COPY,MORE,LOG", refusal("CHANGE TO READ-ONLY FILE")))
        self.assertEqual(self.contents(), "ONE\nTWO")

    def test_a_purged_file_lasts_until_it_is_returned(self):
        self.bob.do("ATTACH,LOG/UN=ALICE")
        self.alice.do("PURGE,LOG")
        self.assert_replies(self.bob, ("LIST,F=LOG", "ONE\nTWO"),
                            ("ATTACH,LOG/UN=ALICE", refusal("LOG NOT FOUND")))

    def test_a_read_modify_tie_sees_each_write_at_once(self):
        writer, reader = self.server.filesys("ALICE"), self.server.filesys("BOB")
        writer.do("'BASE/DA PU WR' FCREATE 1")
        for option in ("", "/RD"):
            self.assert_replies(reader, (f"'*ALICE BASE{option}' FTIE 1", apl_error("20: BASE BUSY")))
        reader.do("'*ALICE BASE/RM' FTIE 1")
        writer.do("'NEWS' FWRITE 1 7")
        self.assert_replies(reader, ("FREAD 1 7", "NEWS"),
                            ("0 FWRITE 1 7", apl_error("24: CHANGE TO READ-ONLY FILE")))

    def test_nosapl_apl_honours_the_attachments_of_a_live_site(self):
        script = (")LOAD *APL1 FILESYS", "'*ALICE LOG' FTIE 1", "CFREAD 1")
        self.alice.do("ATTACH,LOG")
        self.assertIn("20: LOG BUSY", self.site.apl(*script, user="BOB"))
        self.alice.do("RETURN,LOG")
        self.assertRegex(self.site.apl(*script, user="BOB"), r"\nONE\Z")

    def test_the_server_honours_the_ties_of_nosapl_apl(self):
        local = self.site.pty(NOSAPL, "apl", "--data", self.site.folder, "WS=FILESYS,UN=APL1")
        local.expect(PROMPT)
        local.do("'*ALICE LOG' FTIE 1")
        self.assert_replies(self.alice, ("ATTACH,LOG", refusal("LOG BUSY")))
        local.close()
        self.assertEqual(self.contents(), "ONE\nTWO")

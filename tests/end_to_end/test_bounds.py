"""Each limit of docs/reliability.md is met by a server with a cap on its memory, which then goes on."""
import contextlib
import os
import re
import resource
import socket

from harness import CTRL_C, PROMPT, SiteTest, apl_error, refusal
from web_client import WebClient

MEMORY_CAP = 1 << 30


class Capped(SiteTest):
    def serve(self, **settings):
        self.site = self.new_site(**settings)
        self.server = self.site.serve()
        # A sanitizer maps far more than it uses.
        if not os.environ.get("NOSAPL_SANITIZE"):
            resource.prlimit(self.server.process.pid, resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        return self.server


class Language(Capped):
    def setUp(self):
        self.apl = self.serve().apl(options="MX=131071")

    def assert_errors(self, number, *lines):
        for line in lines:
            self.assertRegex(self.apl.ask(line), f"(?m)^({number}): ", line)
            self.apl.ask("→")
        self.assertEqual(self.apl.ask("1+1"), "2")

    def test_huge_results(self):
        self.assert_errors(r"\d\d", "1E15⍴0", "⍳1E12", "1E9 1E9 1E9⍴0=1", "1E12↑1", "(⍳5000)∘.+⍳5000", "1E9?1E9",
                           "1E9 0⍕1", "(1E5 0⍴0)+.×0 1E5⍴0", "+/1E12 0⍴0", "1E300⍴0", "(1E6 0⍴0),1",
                           "(76⍴1)⍴0", "((40⍴1)⍴0)∘.+(40⍴1)⍴0", "'999999999I5' ⎕FRMT 1E9 1E9⍴0",
                           "'X999999999,I1' ⎕FRMT 1", "'99999(99999(99999(X1))),I1' ⎕FRMT 1")

    def test_empty_arrays_with_huge_axes_take_no_time(self):
        self.apl.do("E←1E12 0⍴0")
        for expression in ("⌽E", "⊖E", "1⊖E", "⍉⍉E", "E,E", "E+E", "+\\E", "+⍀E", "0/E", "1⌿E", "E[;⍳0]", "0 1↓E",
                           "E+.×0 0⍴0", "(⍳0)\\E", "E∊1", "1 2⍳E", "1E12 0↑E", "⍕E", "?E"):
            self.assertEqual(self.apl.ask(f"(⍴{expression})=1E12 0"), "1 1", expression)

    def test_output_without_end_can_be_interrupted(self):
        self.apl.define("FLOOD", "1000⍴'X'", "→1")
        self.apl.ask("FLOOD", "X")
        self.apl.send(CTRL_C)
        self.apl.expect(PROMPT)
        self.assertEqual(self.apl.ask("1+1"), "2")

    def test_nesting_and_recursion(self):
        self.apl.define("Z←DEEP N", "Z←DEEP N+1")
        self.apl.do("LOOP←'⍎LOOP'")
        self.assert_errors(r"\d\d", "(" * 1500 + "1" + ")" * 1500, "⍎(20000⍴'('),'1',20000⍴')'", "⍎(20000⍴'-'),'1'",
                           f"'{'(' * 500}I1{')' * 500}' ⎕FRMT 1")
        for line in ("DEEP 0", "⍎LOOP"):
            self.assertIn("WS FULL", self.apl.ask(line))
            self.apl.ask("→")
        self.assertEqual(self.apl.ask("⍴⎕LC"), "0")


class Runaways(Capped):
    STUBBORN = ("STUBBORN", "⎕TRAP 3", "→2", "⎕TRAP 3", "'CAUGHT'", "→2")

    def test_a_trap_that_catches_every_interrupt_cannot_stop_the_operator(self):
        client = self.serve().apl()
        client.define(*self.STUBBORN)
        client.type("STUBBORN")
        self.site.wait_for_state(client.terminal, "executing")
        self.site.cli("operator", "drop", client.terminal)
        self.assertIn("OPERATOR DROP", client.expect_close())

    def test_nor_the_time_limit(self):
        client = self.serve(first_time_limit=0.2).apl()
        client.define(*self.STUBBORN)
        client.ask("STUBBORN", r"\*TIME LIMIT\*")
        client.type("STOP")
        client.expect("(?m)^/")

    def test_a_client_that_never_reads_and_never_stops_typing_can_be_dropped(self):
        client = self.serve().apl()
        client.define("FLOOD", "1000⍴'X'", "→1")
        client.type("FLOOD")
        client.socket.setblocking(False)
        with self.assertRaises(BlockingIOError, msg="type-ahead stops being taken"):
            for _ in range(2000):
                client.socket.send(b"1+1\r\n" * 10000)
        self.assertEqual(self.server.apl().ask("1+1"), "2")
        self.site.cli("operator", "drop", client.terminal)
        self.site.wait_for_state(client.terminal, None)

    def test_a_line_without_end(self):
        client = self.serve().apl()
        client.send(b"X" * 3_000_000)
        self.assertEqual(client.ask(), "*OVL*")


class Jobs(Capped):
    def test_jobs_for_each_user(self):
        server = self.serve(jobs_per_user=2)
        self.site.add_user("OTHER")
        first, _ = server.apl(), server.apl()
        third = server.connect()
        third.type(",GUEST,GUEST")
        self.assertIn("TOO MANY JOBS", third.expect_close())
        self.assertEqual(server.apl("OTHER").ask("1+1"), "2")
        first.socket.shutdown(socket.SHUT_RDWR)
        self.site.wait_for_state(first.terminal, "held")
        self.assertIn("RECOVERY COMPLETE", server.log_in().recover(first.terminal))

    def test_connections_before_log_in(self):
        server = self.serve(connections_before_log_in=2)
        working = server.apl()
        waiting = [server.connect(), server.connect()]
        self.assertIn("ALL LINES ARE BUSY", server.connect().expect_close())
        self.assertEqual(working.ask("1+1"), "2")
        waiting[0].log_in()
        self.assertIn("NAMIAF", server.connect().log_in())

    def test_failed_log_ins_lock_no_one_out(self):
        server = self.serve()
        guessers = [server.connect() for _ in range(5)]
        for guesser in guessers:
            guesser.send(",GUEST,WRONG\r\n" * 4)
        self.assertIn("NAMIAF", server.connect().log_in())
        for guesser in guessers:
            self.assertIn("ILLEGAL USER", guesser.expect_close())
        self.assertIn("NAMIAF", server.connect().log_in())

    def test_an_upload_beyond_the_limit_drops_the_line_and_keeps_the_job(self):
        server = self.serve(lines=[{"kind": "web", "port": 0}])
        client = WebClient(server.port)
        self.addCleanup(client.close)
        client.log_in()
        client.ask("APL")
        self.assertNotIn("error", client.upload("LARGE", ("X" * 99 + "\n") * 10000))
        with contextlib.suppress(OSError, AssertionError):
            client.upload("HUGE", "X" * 3_000_000)
        self.site.wait_for_state(client.terminal, "held")
        self.assertNotIn("HUGE", self.site.cli("file", "list"))

    def test_nothing_that_a_user_types_forges_a_line_of_the_log(self):
        server = self.serve()
        server.connect().ask(",FORGED\u2028\x0bFORGED,FORGED", "IMPROPER")
        client = server.nos()
        for line in ("FORGED", "GET,FORGED/PW=FORGED", "APL", "⎕SAVE 'A',⎕AV[11],'FORGED'", "⎕TM 'FORGED'"):
            client.ask(line)
        server.stop()
        self.assertNotIn("FORGED", self.site.log())

    def test_the_dayfile_keeps_its_latest_lines(self):
        client = self.serve().nos()
        client.do(*(f"* LINE {number}" for number in range(600)))
        kept = re.findall(r"\* LINE (\d+)", client.ask("DAYFILE"))
        self.assertEqual(kept, [str(number) for number in range(101, 600)])

    def test_a_direct_file_too_large_for_memory_is_not_copied(self):
        server = self.serve(limits={"MS": 2})
        apl = server.filesys()
        apl.do("'LARGE/DA C' FCREATE 1", "(100 50⍴'X') CFWRITE 1", "FUNTIE 1", ")SYSTEM", "ATTACH,LARGE")
        for card in ("COPY,LARGE,X", "SAVE,LARGE=X", "LIST,F=LARGE", "SUBMIT,LARGE"):
            self.assertEqual(apl.ask(card), refusal("PRU LIMIT"), card)
        apl.do("RETURN,LARGE", "APL,WS=FILESYS,UN=APL1", "'LARGE' FTIE 1")
        self.assert_replies(apl, ("⍴CFREAD 1", "50"), ("'X' FCREATE 2", ""),
                            ("(⍳1000) FWRITE 2", apl_error("20: PRU LIMIT")))

"""Batch jobs: decks, their limits and output, and the queue."""
import contextlib
import os
import re
import signal
import socket
import sqlite3

from harness import PATIENCE, SiteTest, apl_error, refusal, wait_until

NOT_ALLOWED = "BAD FILE OR SUBMIT NOT ALLOWED"
SPIN = ("APL.", "/EOR", "$DLSPIN", "$GO1", "$DL", "SPIN")
# A job waits at this card for as long as the test has GATE attached.
WAIT_AT_GATE = "ATTACH,GATE/UN=GUEST,NA."


class Batch(SiteTest):
    def setUp(self):
        self.site = self.new_site()
        self.server = self.site.serve()
        self.nos = self.server.nos()

    def close_gate(self):
        self.nos.do("DEFINE,GATE/CT=PU")

    def wait_at_gate(self, job):
        wait_until(lambda: self.site.jobs().get(job, {}).get("command") == "ATTACH", "the job to wait")

    def test_a_deck_runs_apl_on_its_own_records(self):
        job = self.nos.submit("APL.", "COPY,INPUT,NOTE.", "SAVE,NOTE.",
                              "/EOR", "A$IS+/$IO100", "A", ")SAVE RESULT", "/EOR", "SECOND RECORD")
        self.assertRegex(self.nos.output_of(job), r"(?s)\n 5050\n.*USER,GUEST,\..*SAVE,NOTE\..*AESR, ")
        self.assertEqual(self.nos.listing("NOTE"), "SECOND RECORD")
        self.assertRegex(self.site.apl(")LOAD RESULT", "A"), r"\n5050\Z")

    def test_the_underscore_and_the_at_sign_survive_a_deck(self):
        job = self.nos.submit("APL.", "COPY,INPUT,NOTE.", "SAVE,NOTE.",
                              "/EOR", "A_B$IS'@[$AT$UL'", "A_B", ")SAVE RESULT", "/EOR", "ME@HOME_1")
        self.assertIn("\n @[@_\n", self.nos.output_of(job))
        self.assertRegex(self.site.apl(")LOAD RESULT", "A_B"), r"\n@\[@_\Z")
        self.assertEqual(self.nos.listing("NOTE"), "ME@HOME_1")

    def test_they_survive_import_input_output_and_export(self):
        (self.site.root / "in.txt").write_text("'A_@'\n$QDAV[65]='@'\n")
        self.site.cli("file", "import", "--user", "GUEST", "--coded", self.site.root / "in.txt")
        self.nos.do("APL,I=IN,L=OUT,LO=P,NH", "SAVE,OUT")
        self.assertEqual(self.nos.listing("OUT"), "A_@\n1")
        self.site.apl(")LOAD *APL1 FILESYS", "'OUT' FTIE 1", "((CFREAD 1),'⍴') CFWRITE 1", "FUNTIE 1")
        self.assertEqual(self.site.cli("file", "export", "--user", "GUEST", "OUT"), "A_@\nA_@@\n")
        self.assertIn("\nA_@⍰\n", self.site.apl(")LOAD *APL1 FILESYS", "CLIST 'OUT'"))

    def test_a_page_is_ejected_whether_input_or_output_filled_it(self):
        job = self.nos.submit("APL,NH.", "/EOR", "$QDPL$IS3 0", "'A'", "'B'", "'C'", "'D'")
        self.assertEqual(re.findall(r"(?m)^1 *(\S{1,3})$", self.nos.output_of(job)), ["B", "'D'"])

    def test_an_error_skips_to_exit_and_success_stops_there(self):
        for card, saved in (("GET,NONE.", "FAILED"), ("GET,NONE/NA.", "PASSED")):
            self.nos.wait_for_job(
                self.nos.submit("NEW,A.", card, "SAVE,A=PASSED.", "EXIT.", "SAVE,A=FAILED."))
            self.assertEqual(re.findall("PASSED|FAILED", self.nos.ask("CATLIST")), [saved])
            self.nos.do(f"PURGE,{saved}")

    def test_a_job_runs_as_the_user_on_its_card_within_that_users_limits(self):
        self.site.add_user("ALICE", FC=1)
        job = self.nos.submit("NEW,A.", "SAVE,A.", "SAVE,A=B.", user_card="USER,ALICE,SESAME.")
        self.nos.wait_for_job(job)
        self.assert_replies(self.nos, ("CATLIST", " EMPTY CATALOG."))
        self.assertRegex(self.server.nos("ALICE").listing(job), r"SAVE,A=B\.\n.* CATALOG OVERFLOW - FILES")

    def test_bad_decks_are_refused(self):
        for deck in ([], ["JOB."], ["JOB.", "APL."], ["JOB.", "USER,GUEST,WRONG."],
                     ["JOB.", "USER,NOBODY,GUEST."], ["JOB.", "USER,APL1,."], ["?", "USER,GUEST,GUEST."]):
            self.nos.enter_text("DECK", *deck)
            self.assert_replies(self.nos, ("SUBMIT,DECK", refusal(NOT_ALLOWED)))

    def test_csubmit(self):
        apl = self.server.filesys()
        for disposal in "01":
            apl.do("'DECK/C' FCREATE 1",
                   *(f"'{card}' CFWRITE 1" for card in ("JOB.", "USER,GUEST,GUEST.", "LIMITS.")))
            job = apl.ask(f"CSUBMIT 1 {disposal}")
            self.nos.wait_for_job(job)
            self.assertEqual(job in self.nos.ask("CATLIST"), disposal == "1")
        self.assert_replies(apl, ("⍴FNUMS", "0"), ("'BAD/C' FCREATE 1", ""),
                            ("CSUBMIT 1", apl_error("20: " + NOT_ALLOWED)))

    def test_nosapl_apl_submits_to_a_running_server(self):
        job = self.site.apl(")LOAD *APL1 FILESYS", "'DECK/C' FCREATE 1", "'JOB.' CFWRITE 1",
                            "'USER,GUEST,GUEST.' CFWRITE 1", "CSUBMIT 1 1").split()[-1]
        self.assertIn("USER,GUEST,.", self.nos.output_of(job))

    def test_time_sru_and_output_limits_end_a_step(self):
        self.assertIn(" TIME LIMIT\n", self.nos.output_of(self.nos.submit(*SPIN, job_card="JOB,T0.")))
        self.site.add_user("THRIFTY", SL=1)
        job = self.nos.submit(*SPIN, user_card="USER,THRIFTY,SESAME.")
        self.nos.wait_for_job(job)
        listing = self.site.apl(")LOAD *APL1 FILES2", f"CLIST '{job}/RD'", user="THRIFTY")
        self.assertIn(" SRU LIMIT\n", listing)
        self.site.cli("user", "set", "GUEST", "--limit", "FS=2")
        self.assertIn(" OUTPUT LIMIT\n", self.nos.output_of(self.nos.submit("APL.", "/EOR", "$IO5000")))

    def test_db_counts_the_job_that_submits(self):
        self.site.add_user("ALICE", DB=3)
        self.close_gate()
        alice = self.server.nos("ALICE")
        jobs = [alice.submit(WAIT_AT_GATE) for _ in range(2)]
        self.assert_replies(alice, ("SUBMIT,DECK", refusal(NOT_ALLOWED)))
        self.nos.do("RETURN,GATE")
        alice.wait_for_job(jobs[0])
        self.assert_replies(alice, ("SUBMIT,DECK", re.compile(r" [A-Z]{7}\Z")))

    def test_one_user_cannot_stop_the_queue(self):
        self.site.add_user("ALICE")
        self.close_gate()
        jobs = [self.nos.submit(WAIT_AT_GATE) for _ in range(5)]
        alice = self.server.nos("ALICE")
        self.assertIn("AESR", alice.output_of(alice.submit()))
        self.wait_at_gate(jobs[0])
        self.assert_replies(self.nos, (f"ENQUIRE,JN={jobs[0]}", f" {jobs[0]} EXECUTING."),
                            (f"ENQUIRE,JN={jobs[4]}", f" {jobs[4]} IN INPUT QUEUE."))
        self.assert_replies(alice, ("ENQUIRE,JN", " NO JOBS FOUND."))

        for job in (jobs[4], jobs[0]):
            self.assertEqual(self.site.cli("operator", "drop", job), "dropped 1 job(s)\n")
        self.assertIn("OPERATOR DROP", self.nos.output_of(jobs[0]))
        self.assert_replies(self.nos, (f"ENQUIRE,JN={jobs[4]}", f" {jobs[4]} NOT FOUND."))

    def test_drop_stops_a_deck_that_submits_itself(self):
        self.site.add_user("ALICE")
        self.site.add_user("BOB")
        alice = self.server.nos("ALICE")
        # The second pair of decks passes between two user numbers.
        for partner in ("ALICE", "BOB") * 3:
            for name, user, other in (("PING", "ALICE", "PONG"), ("PONG", partner, "PING")):
                alice.enter_text(name, "JOB.", f"USER,{user},SESAME.", f"GET,{other}/UN=ALICE.", f"SUBMIT,{other}.")
                alice.do(f"PURGE,{name}/NA", f"SAVE,{name}/CT=PU")
            first = self.jobs_ever_submitted()
            alice.do("GET,PING", "SUBMIT,PING")
            wait_until(lambda: self.jobs_ever_submitted() > first + 5, "the decks to go round")
            self.site.cli("operator", "drop", "ALICE")
            self.assertEqual(self.site.sql("SELECT * FROM batch_jobs"), [])
            self.assertEqual([job["user"] for job in self.site.jobs().values()], ["GUEST"])
            alice = self.server.nos("ALICE")
        self.assertIn("AESR", alice.output_of(alice.submit()))

    def jobs_ever_submitted(self):
        return self.site.sql("SELECT total(seq) FROM sqlite_sequence WHERE name = 'batch_jobs'")[0][0]

    def test_a_request_that_waits_for_the_store_holds_up_no_terminal(self):
        self.close_gate()
        jobs = [self.nos.submit(WAIT_AT_GATE) for _ in range(3)]
        for job in jobs[:2]:
            self.wait_at_gate(job)
        with contextlib.closing(sqlite3.connect(self.site.folder / "site.db", timeout=PATIENCE)) as database:
            database.execute("BEGIN IMMEDIATE")
            with socket.socket(socket.AF_UNIX) as operator:
                operator.connect(str(self.site.folder / "operator.socket"))
                operator.sendall(f"drop {jobs[2]}\n".encode())
                for _ in range(20):
                    self.server.connect().expect("FAMILY: ")
                database.rollback()
                self.assertEqual(operator.recv(100), b"1")

    def test_a_job_gets_its_turn_among_loops_and_can_be_dropped_while_it_waits_for_one(self):
        self.site.add_user("HOG")
        for _ in range(2 * os.cpu_count() + 2):
            hog = self.server.apl("HOG")
            hog.define("SPIN", "'GOING'", "→2")
            hog.ask("SPIN", "GOING\n")
        self.assertIn(" TIME LIMIT\n", self.nos.output_of(self.nos.submit(*SPIN, job_card="JOB,T1.")))
        job = self.nos.submit(*SPIN, user_card="USER,HOG,SESAME.")
        wait_until(lambda: self.site.jobs()[job]["command"] == "APL", "the job to compute")
        self.site.cli("operator", "drop", job)
        self.assertNotIn(job, self.site.jobs())

    def test_a_job_that_was_cut_off_is_rerun_only_if_it_had_changed_nothing(self):
        for how in (signal.SIGTERM, signal.SIGKILL):
            with self.subTest(how):
                self.close_gate()
                untouched = self.nos.submit(WAIT_AT_GATE, "* FINISHED")
                acted = self.nos.submit("NEW,A.", "REPLACE,A.", WAIT_AT_GATE, "* FINISHED")
                queued = self.nos.submit("* FINISHED")
                for job in (untouched, acted):
                    self.wait_at_gate(job)
                self.server.stop(how)
                self.site.apl(")DROP GATE")

                self.server = self.site.serve()
                self.nos = self.server.nos()
                self.assertIn("* FINISHED", self.nos.output_of(untouched))
                self.assertIn("* FINISHED", self.nos.output_of(queued))
                self.assertRegex(self.nos.output_of(acted), r"USER,GUEST,\.\n.*NOT RERUN\.\n.*UECP")

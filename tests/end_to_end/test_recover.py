"""RECOVER: after a lost line, a time-out, and a server that stops or dies."""
import re

from harness import CTRL_C, PROMPT, SiteTest, refusal, wait_until

IMPOSSIBLE = "RECOVERY IMPOSSIBLE."


class Recovering(SiteTest):
    def start(self, clocked=False, **settings):
        self.site = self.new_site(**settings)
        self.server = self.site.serve(clocked=clocked)

    def working(self, value=42):
        apl = self.server.apl()
        apl.do(f"A←{value}")
        return apl

    def hang_up(self, client):
        client.close()
        self.site.wait_for_state(client.terminal, "held")

    def resumed(self, terminal=None):
        """A new client at the prompt of the old job. `shown` is what came before that prompt."""
        client = self.server.log_in()
        client.status = client.recover(terminal)
        client.shown = client.ask("")
        return client


class Scenes:
    """Places at which a job can be cut off. `cut` does that to a client, in the way of the subclass."""

    def setUp(self):
        self.start(clocked=self.clocked)

    def test_at_a_nos_prompt_with_local_and_attached_files(self):
        nos = self.server.nos()
        nos.enter_text("NOTES", "ONE", "TWO")
        nos.do("DEFINE,LOG", "NEW,MAIN/ND", "COPY,NOTES,LOG")
        self.cut(nos)
        self.assert_replies(self.server.nos(), ("ATTACH,LOG", refusal("LOG BUSY")))
        again = self.resumed(nos.terminal)
        self.assertIn("LAST COMMAND = COPY\nJOB STATUS = IDLE", again.status)
        self.assert_replies(again, ("COPY,NOTES", " EOI ENCOUNTERED."), ("LIST,F=NOTES", "ONE\nTWO"),
                            ("LIST,F=LOG", "ONE\nTWO"), ("STATUS", re.compile("FILE NAME: MAIN")),
                            ("DAYFILE", re.compile(r"DEFINE,LOG\.")))

    def test_in_apl_with_a_suspension_and_ties(self):
        apl = self.server.filesys()
        apl.define("Z←F X", "Z←X+Y")
        apl.do("'WORK' FCREATE 1", "'BASE/DA' FCREATE 2", "'COPY' FWRITE 1 0", "'DIRECT' FWRITE 2 0")
        apl.ask("10×F 1")
        self.cut(apl)
        again = self.resumed(apl.terminal)
        self.assertIn("LAST COMMAND = APL\nJOB STATUS = INPUT DATA", again.status)
        self.assert_replies(again, ("Y←2", ""), ("→1", "30"), ("(FREAD 1 0),FREAD 2 0", "COPYDIRECT"),
                            ("0 FWRITE 2 1", ""), ("FUNTIE 1 2", ""), (")LIB", re.compile("BASE.*\nWORK")))

    def test_in_the_editor(self):
        apl = self.server.apl()
        apl.do("∇Z←F X", "Z←X+1")
        self.cut(apl)
        again = self.resumed(apl.terminal)
        self.assertEqual(again.match[0].strip(), "[2]")
        self.assert_replies(again, ("Z←Z×2∇", ""), ("F 3", "8"))

    def test_at_quad_input(self):
        apl = self.server.apl()
        apl.define("Z←F", "Z←100+⎕")
        apl.ask("1 2×F")
        self.cut(apl)
        self.assert_replies(self.resumed(apl.terminal), ("5", "105 210"))


class LostLine(Scenes, Recovering):
    clocked = False

    def cut(self, client):
        self.hang_up(client)

    def test_a_running_job_is_suspended_and_then_goes_on(self):
        apl = self.working()
        apl.define("SPIN", "'GOING'", "→2")
        apl.ask("SPIN", "GOING\n")
        self.hang_up(apl)
        used = self.site.jobs()[str(apl.terminal)]["cpu_seconds"]
        again = self.server.log_in()
        self.assertIn("JOB STATUS = EXECUTING", again.recover())
        again.type()
        wait_until(lambda: self.site.jobs()[str(again.terminal)]["cpu_seconds"] > used + 0.05)
        again.send(CTRL_C)
        self.assertIn("00: INTERRUPT\nSPIN[2]", again.expect(PROMPT))

    def test_stop_leaves_apl(self):
        self.hang_up(self.working())
        again = self.server.log_in()
        again.recover()
        self.assert_replies(again, ("STOP", "*TERMINATED*"), ("CATLIST", " EMPTY CATALOG."))

    def test_the_line_may_be_lost_again_during_recovery(self):
        self.hang_up(self.working())
        second = self.server.log_in()
        second.recover()
        self.hang_up(second)
        self.assert_replies(self.resumed(second.terminal), ("A", "42"))

    def test_only_the_same_user_and_only_at_log_in(self):
        self.site.add_user("ALICE")
        apl = self.working()
        self.hang_up(apl)
        alice = self.server.connect()
        self.assertNotIn("HELD", alice.log_in("ALICE"))
        self.assert_replies(alice, (f"RECOVER,{apl.terminal}", IMPOSSIBLE), ("RECOVER", IMPOSSIBLE))
        guest = self.server.connect()
        self.assertIn(f"TYPE RECOVER,{apl.terminal}", guest.log_in())
        self.assert_replies(guest, ("RECOVER,999", IMPOSSIBLE), ("RECOVER,X", IMPOSSIBLE),
                            ("BATCH", "$RFL,0."), ("RECOVER", re.compile(IMPOSSIBLE)))

    def test_a_bare_recover_takes_the_latest(self):
        first, second = self.working(1), self.working(2)
        self.hang_up(second)
        self.hang_up(first)
        self.assertEqual([self.resumed().ask("A") for _ in range(2)], ["1", "2"])

    def test_a_connected_job_is_taken_over(self):
        apl = self.working()
        again = self.resumed()
        self.assertIn("RECOVERED AT ANOTHER TERMINAL", apl.expect_close())
        self.working(0)
        self.assert_replies(self.server.log_in(), ("RECOVER", IMPOSSIBLE))
        self.assert_replies(self.resumed(again.terminal), ("A", "42"))

    def test_a_job_that_has_logged_off_is_gone_for_good(self):
        self.hang_up(self.working())
        self.resumed().ask(")OFF", "LOGGED OUT")
        self.server.kill()
        self.assert_replies(self.site.serve().log_in(), ("RECOVER", IMPOSSIBLE))


class Sigterm(Scenes, Recovering):
    clocked = False

    def cut(self, client):
        self.assertEqual(self.server.stop(), 0)
        self.assertIn(f"TYPE RECOVER,{client.terminal}\n", client.expect_close())
        self.server = self.site.serve()

    def test_a_running_job_comes_back_interrupted_and_repeats_nothing(self):
        apl = self.server.filesys()
        apl.define("RUN", "'ONCE' FWRITE 1", "'GOING'", "→3")
        apl.do("'LOG/DA' FCREATE 1")
        apl.ask("RUN", "GOING\n")
        self.cut(apl)
        again = self.resumed()
        self.assertIn("00: INTERRUPT\nRUN[", again.shown)
        self.assert_replies(again, (")SI", re.compile(r"\[\d\]\*RUN")), ("FFREE 1", "1"))

    def test_a_held_job_outlasts_two_restarts(self):
        self.hang_up(self.working())
        for _ in range(2):
            self.server.stop()
            self.server = self.site.serve()
        self.assert_replies(self.resumed(), ("A", "42"))

    def test_a_damaged_checkpoint_costs_only_its_own_job(self):
        damaged, whole = self.working(1), self.working(2)
        self.server.stop()
        self.site.sql("UPDATE checkpoints SET state = substr(state, 1, 40) WHERE terminal = ?",
                      damaged.terminal)
        self.server = self.site.serve()
        self.assertEqual(list(self.site.jobs()), [str(whole.terminal)])
        self.assertIn("cannot be recovered", self.site.log())
        self.assert_replies(self.resumed(), ("A", "2"))


class Kill(Scenes, Recovering):
    clocked = True
    checkpoints = []

    def let_pass(self, seconds):
        """Waits for the checkpoint that is then due."""
        self.server.advance(seconds)
        wait_until(lambda: self.site.sql("SELECT state FROM checkpoints") != self.checkpoints, "a checkpoint")
        self.checkpoints = self.site.sql("SELECT state FROM checkpoints")

    def cut(self, client):
        self.site.wait_for_state(client.terminal, "input")
        self.let_pass(5)
        self.restart()

    def restart(self):
        self.server.kill()
        self.server = self.site.serve(clocked=True)

    def test_a_running_job_comes_back_from_its_last_checkpoint(self):
        apl = self.working()
        apl.define("SPIN", "'GOING'", "→2")
        apl.ask("SPIN", "GOING\n")
        self.let_pass(31)
        self.restart()
        again = self.resumed()
        self.assertIn("00: INTERRUPT\nSPIN[", again.shown)
        self.assert_replies(again, ("A", "42"))

    def test_work_done_after_a_checkpoint_is_kept_once_the_job_waits(self):
        apl = self.working()
        apl.define("SLOW", "'GOING'", "Z←⎕DL 3000", "A←43")
        apl.ask("SLOW", "GOING\n")
        self.let_pass(31)
        self.server.advance(3000)
        self.cut(apl)
        self.assert_replies(self.resumed(), ("A", "43"))

    def test_a_checkpoint_that_cannot_be_written_is_tried_again(self):
        self.site.sql("CREATE TRIGGER full BEFORE INSERT ON checkpoints BEGIN SELECT raise(ABORT, 'no'); END")
        self.hang_up(self.working())
        wait_until(lambda: "could not be written" in self.site.log(), "the failure")
        self.site.sql("DROP TRIGGER full")
        # A log-off does not wait for the pause between tries.
        self.server.log_in().ask("BYE", "LOGGED OUT")
        self.restart()
        self.assert_replies(self.resumed(), ("A", "42"))


class TimePasses(Recovering):
    def test_a_held_job_expires_after_ten_minutes_and_releases_its_files(self):
        self.start(clocked=True)
        nos, other = self.server.nos(), self.server.nos()
        nos.do("DEFINE,LOG")
        self.hang_up(nos)
        self.server.advance(560)
        self.assert_replies(other, ("ATTACH,LOG", refusal("LOG BUSY")))
        self.server.advance(41)
        self.site.wait_for_state(nos.terminal, None)
        self.assert_replies(other, ("ATTACH,LOG", ""))
        self.assert_replies(self.server.log_in(), (f"RECOVER,{nos.terminal}", IMPOSSIBLE))
        self.assertEqual(self.site.sql("SELECT 1 FROM checkpoints WHERE terminal = ?", nos.terminal), [])

    def test_an_idle_job_is_logged_off_and_held(self):
        self.start(clocked=True, timeouts={"idle": 600})
        apl = self.working()
        for _ in range(2):
            self.server.advance(550)
            self.assert_replies(apl, ("A", "42"))
        wait_until(lambda: self.server.advance(100) or "is held" in self.site.log(), "the time-out")
        self.assertRegex(apl.expect_close(), rf"(?s)\A\nTIMEOUT\.\nGUEST +LOG OFF.*RECOVER,{apl.terminal}\n")
        self.assert_replies(self.resumed(), ("A", "42"))

    def test_the_oldest_held_job_beyond_the_bound_expires(self):
        self.start(held_jobs_per_user=2)
        jobs = [self.working(value) for value in range(3)]
        for job in jobs:
            self.hang_up(job)
        self.site.wait_for_state(jobs[0].terminal, None)
        self.assertEqual([self.resumed().ask("A") for _ in range(2)], ["2", "1"])

    def test_the_bound_spares_jobs_that_a_restart_held(self):
        self.start(held_jobs_per_user=1)
        jobs = [self.working(value) for value in range(3)]
        self.server.stop()
        self.server = self.site.serve()
        self.hang_up(self.working())
        self.assertEqual([self.resumed(job.terminal).ask("A") for job in jobs], ["0", "1", "2"])


class LineEnds(Recovering):
    def test_output_waits_for_the_user_however_the_last_line_was_ended(self):
        self.start()
        partner = self.server.apl(options="LANG=APL2")
        partner.ask("↑⎕AI")
        for number, ending in enumerate(("\r", "\r\0", "\r\n")):
            user = self.server.apl(options="LANG=APL2")
            user.do(f"X←1001 ⎕SVO 'V{number}'", f"X←0 0 1 0 ⎕SVC 'V{number}'")
            partner.do(f"X←{user.ask('↑⎕AI')} ⎕SVO 'V{number}'")
            user.send(f"⎕←'WAITING' ⋄ V{number}{ending}")
            user.expect("WAITING\n")
            self.hang_up(user)
            partner.do(f"V{number}←'WHILE AWAY'")
            again = self.resumed(user.terminal)
            self.assertIn("WHILE AWAY", again.shown)
            again.type(")OFF")
            again.expect_close()

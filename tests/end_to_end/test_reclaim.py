"""The safety net: each way of losing work, and each way of getting it back."""
import json
import re
import signal

from harness import APL_PROMPT, BATCH_PROMPT, NOSAPL, PATIENCE, SiteTest, refusal, wait_until

DAY = 86400


class NetTest(SiteTest):
    def setUp(self):
        self.site = self.new_site(first_time_limit=1)
        self.site.add_user("ANN")
        self.server = self.site.serve(clocked=True)

    def kept(self, user="ANN"):
        """The lines of RECLAIM's list."""
        return re.findall(r"(?m)^\d+ .*", self.server.nos(user).ask("RECLAIM"))

    def reclaimed(self, loss, options=""):
        """A client in the newest copy, which must have been kept for this reason."""
        newest = self.kept()[0]
        self.assertIn(loss, newest)
        number = newest.split()[0]
        client = self.server.nos("ANN")
        self.assertEqual(client.ask(f"RECLAIM,{number},B{number}"),
                         f"B{number} IS NOW A PERMANENT FILE. IN APL, TYPE )LOAD B{number}")
        client.do(f"APL,WS=B{number}{options}")
        return client

    def expire(self, client):
        self.site.wait_for_state(client.terminal, "held")
        wait_until(lambda: self.server.advance(601) or str(client.terminal) not in self.site.jobs(), "its expiry")


class Workspaces(NetTest):
    def test_each_command_that_discards_one_keeps_a_copy_and_prints_nothing_new(self):
        for options in ("", ",LANG=APL2", ",LANG=RAT"):
            self.server.apl("ANN", options[1:]).do("OTHER←1", f")SAVE O{len(options)}")
            for value, line in enumerate((")CLEAR", f")LOAD O{len(options)}", ")SYSTEM", ")OFF")):
                client = self.server.apl("ANN", options[1:])
                client.do(f"X←{value}")
                self.assertNotRegex(client.ask(line, rf"{APL_PROMPT}|{BATCH_PROMPT}|LOGGED OUT"), "RECLAIM|KEPT")
                self.assertEqual(self.reclaimed(f"UNSAVED AT {line.split()[0]}", options).ask("X"), str(value))

    def test_one_that_has_not_changed_is_not_kept(self):
        self.server.apl("ANN").do("2+2", ")CLEAR", "X←1", ")SAVE A", ")LOAD A", "X+1", ")LOAD *APL1 FILESYS", ")SYSTEM")
        self.assertEqual(self.server.nos("ANN").ask("RECLAIM"), "NOTHING HAS BEEN KEPT.")

    def test_a_change_at_the_far_end_of_a_large_one_counts(self):
        self.site.cli("user", "set", "ANN", "--limit=CM=2000000", "--limit=FS=40000")
        self.server.apl("ANN", "MX=2000000").do("X←0.5+⍳900000", ")SAVE A", "X[900000]←7", ")CLEAR")
        self.assertEqual(self.reclaimed(")CLEAR", ",MX=2000000").ask("X[900000]"), "7")

    def test_a_bare_return_at_the_time_limit_keeps_the_function_suspended(self):
        client = self.server.apl("ANN")
        client.define("SPIN;MINE", "MINE←1978", "→2")
        client.do(")SAVE SPIN")
        client.ask("SPIN", r"\*TIME LIMIT\*\n")
        client.ask("", BATCH_PROMPT)
        self.assertIn("SPIN", client.ask("RECLAIM"))
        self.assert_replies(self.reclaimed("APL WAS STOPPED"), (")SI", "[2]*SPIN"), ("MINE", "1978"))

    def test_an_expired_job_is_kept_with_its_open_definition_and_mentioned_once(self):
        client = self.server.apl("ANN")
        client.do("X←5", "∇Z←TWICE N", "Z←2×N")
        client.close()
        self.expire(client)
        self.assertIn("EXPIRED", self.server.connect().log_in("ANN"))
        self.assertNotIn("EXPIRED", self.server.connect().log_in("ANN"))
        self.assertEqual(self.reclaimed("JOB EXPIRED").ask("TWICE X"), "10")

    def test_a_definition_that_could_not_be_closed_is_kept_as_text(self):
        client = self.server.apl("ANN")
        client.do("∇F", "L:1", "L:2")
        self.site.cli("operator", "drop", client.terminal)
        self.assertEqual(self.reclaimed("JOB DROPPED").ask("UNFINISHED").split(), ["F", "L:1", "L:2"])

    def test_an_open_definition_does_not_cost_a_suspended_function_its_locals(self):
        client = self.server.apl("ANN")
        client.define("F;MINE", "MINE←1978", "÷0")
        client.ask("F")
        client.do("∇Z←G", "Z←MINE")
        self.site.cli("operator", "drop", client.terminal)
        self.assertEqual(self.reclaimed("JOB DROPPED").ask("G"), "1978")

    def test_nosapl_apl_keeps_one_when_it_is_killed_or_its_window_closes(self):
        endings = ((signal.SIGHUP, "'READY'"), (signal.SIGTERM, "SPIN"), (signal.SIGTERM, "REST"))
        for number, (how, last) in enumerate(endings):
            user = self.site.pty("env", "--default-signal=HUP", NOSAPL, "apl", "--user", "ANN",
                                 "--data", self.site.folder)
            user.send(f"X←{number}\r∇SPIN⋄'READY'⋄→2∇\r∇REST⋄'READY'⋄⎕DL 999∇\r{last}\r")
            user.expect("\nREADY\n")
            user.process.send_signal(how)
            self.assertEqual(user.process.wait(PATIENCE), 128 + how)
            self.assertEqual(self.reclaimed("JOB DROPPED").ask("X"), str(number))

    def test_a_job_that_a_restart_held_is_kept_when_it_expires(self):
        client = self.server.apl("ANN")
        client.do("X←5", "∇Z←TWICE N", "Z←2×N")
        self.server.stop()
        self.assertIn("nothing", self.site.cli("file", "reclaim", "--user", "ANN"))
        self.server = self.site.serve(clocked=True)
        self.expire(client)
        self.assertEqual(self.reclaimed("JOB EXPIRED").ask("TWICE X"), "10")

    def test_stop_after_recover_and_an_operator_drop(self):
        stopped, dropped = self.server.apl("ANN"), self.server.apl("ANN")
        stopped.do("X←1")
        dropped.do("X←2")
        stopped.close()
        self.site.wait_for_state(stopped.terminal, "held")
        again = self.server.log_in("ANN")
        again.recover(stopped.terminal)
        again.ask("STOP")
        self.assertEqual(self.reclaimed("APL WAS STOPPED").ask("X"), "1")
        self.site.cli("operator", "drop", dropped.terminal)
        dropped.expect_close()
        self.assertEqual(self.reclaimed("JOB DROPPED").ask("X"), "2")

    def test_a_class_on_one_user_number_that_drops_together_is_all_held(self):
        clients = [self.server.apl("ANN") for _ in range(45)]
        for client in clients:
            client.close()
        wait_until(lambda: [job["state"] for job in self.site.jobs().values()] == ["held"] * len(clients))

    def test_none_is_lost_when_they_come_faster_than_the_disk_takes_them(self):
        client = self.server.apl("ANN")
        client.do("N←0", ")SAVE A")
        client.send("".join(f"N←{n}\r\n)LOAD A\r\n" for n in range(1, 41)) + "'END'\r\n")
        client.expect("END\n")
        self.assertEqual(len(self.kept()), 40)
        self.assertEqual(self.reclaimed(")LOAD").ask("N"), "40")

    def test_a_copy_that_the_disk_refuses_is_written_later(self):
        client = self.server.apl("ANN")
        client.do("X←1")
        self.server.order("disk full")
        client.do(")CLEAR")
        self.assertEqual(self.kept(), [])
        self.server.order("disk sound")
        self.assertEqual(self.reclaimed(")CLEAR").ask("X"), "1")

    def test_a_batch_job_and_an_import_keep_none(self):
        client = self.server.nos("ANN")
        client.wait_for_job(client.submit("APL.", "/EOR", "X$IS1", ")CLEAR", "Y$IS2"))
        self.site.cli("file", "import", "--user", "ANN", "-", "--as", "TEXT", input="X←1\n")
        self.assertEqual(self.kept(), [])


class Files(NetTest):
    def test_a_second_window_and_a_drop(self):
        first, second = self.server.apl("ANN"), self.server.apl("ANN")
        first.do("X←1", ")SAVE WORK")
        second.do(")LOAD WORK")
        first.do("X←2", ")SAVE")
        second.do("X←3", ")SAVE")
        self.assertEqual(self.reclaimed("REPLACED").ask("X"), "2")
        second.do(")DROP WORK")
        self.assertEqual(self.reclaimed("PURGED").ask("X"), "3")
        self.assertEqual([line.split()[:2] for line in self.kept()], [["3", "WORK"], ["2", "WORK"], ["1", "WORK"]])

    def test_a_direct_access_file_that_is_erased(self):
        client = self.server.filesys("ANN")
        client.do("'BASE/DA' FCREATE 1", "1978 FWRITE 1 7", "FERASE 1")
        self.server.nos("ANN").do("RECLAIM,1,BASE")
        self.assert_replies(client, ("'BASE' FTIE 1", ""), ("FREAD 1 7", "1978"))

    def test_a_tied_file_that_was_changed_and_never_untied(self):
        for number, line in enumerate((")CLEAR", ")SYSTEM")):
            client = self.server.filesys("ANN")
            client.do("'SAME' FCREATE 2", "'DATA' FCREATE 1", f"{number} FWRITE 1 1", line)
            self.assertRegex(self.kept()[0], rf"^{number + 1} +DATA .*FILE, UNSAVED AT \{line}")
            self.server.nos("ANN").do(f"RECLAIM,{number + 1},B{number}")
            self.assert_replies(self.server.filesys("ANN"), (f"'B{number}' FTIE 1", ""), ("FREAD 1 1", str(number)))

    def test_copies_are_the_owners_and_keep_their_locks_seals_and_passwords(self):
        self.site.add_user("BOB")
        ann, bob = self.server.apl("ANN"), self.server.apl("BOB")
        ann.do("⍫SHUT", "'SECRET'⍫", ")SAVE LOCKED:KEY", "⎕LX←'X←1'", ")SAVE SEALED", ")SYSTEM", "AWSFIX,SEALED=SEAL",
               "PERMIT,LOCKED,BOB=W", "PERMIT,SEALED,BOB=R")
        bob.do(")DROP *ANN LOCKED:KEY")
        self.assertIn("PROTECTED", bob.ask(")LOAD *ANN SEALED"))
        self.assertEqual(self.kept("BOB"), [])
        self.assertEqual(bob.ask("RECLAIM,1,MINE"), refusal("COPY 1 NOT FOUND"))
        ann.do("PURGE,SEALED", "RECLAIM,1,L", "RECLAIM,2,S")
        self.assertRegex(self.site.cli("file", "list", "--user", "ANN"),
                         r"(?s)L +workspace +indirect +private.*S +sealed")
        ann.do("PERMIT,L,BOB=R")
        bob.do("APL")
        self.assertIn("NOT FOUND", bob.ask(")LOAD *ANN L"))
        bob.do(")LOAD *ANN L:KEY")
        self.assertEqual(bob.ask("⍴⎕CR 'SHUT'").splitlines()[-1], "0 0")

    def test_they_last_fourteen_days_unless_the_operator_says_otherwise(self):
        self.site.add_user("BOB", RD=1)
        self.site.add_user("CY", RD=0)
        for user in ("ANN", "BOB", "CY"):
            self.server.apl(user).do("X←1", ")SAVE A", ")DROP A")
        counts = []
        for days in (0, 13.9, 0.2):
            self.server.advance(round(days * DAY))
            counts.append([len(self.kept(user)) for user in ("ANN", "BOB", "CY")])
        self.assertEqual(counts, [[1, 1, 0], [1, 0, 0], [0, 0, 0]])

    def test_mistakes_are_answered(self):
        self.server.apl("ANN").do("X←1", ")SAVE A", ")DROP A", ")SAVE A")
        client = self.server.nos("ANN")
        how = "TYPE RECLAIM FOR THE LIST, AND THEN RECLAIM,NUMBER,NAME"
        self.assert_replies(client, ("RECLAIM,1", how), ("RECLAIM,A,B", how),
                            ("RECLAIM,9,B", refusal("COPY 9 NOT FOUND")),
                            ("RECLAIM,1,A", refusal("A ALREADY PERMANENT")),
                            ("RECLAIM,1,TOOLONGNAME", re.compile("ERROR")))


class CommandLine(NetTest):
    def test_file_reclaim(self):
        self.site.apl("X←1978", ")OFF", user="ANN")
        self.assertRegex(self.site.cli("file", "reclaim", "--user", "ann"),
                         r"\A1 +CLEAR WS .* workspace, unsaved at \)OFF\n\Z")
        self.site.cli("file", "reclaim", "--user", "ann", "1", "--as", "back")
        self.assertRegex(self.site.apl(")LOAD BACK", "X", user="ANN"), r"\n1978\Z")
        for words, message in ((["1"], "--as"), (["2", "--as", "B"], "no copy"),
                               (["1", "--as", "BACK"], "another name"), (["1", "--as", "A B"], "letters and digits")):
            done = self.site.run("file", "reclaim", "--user", "ANN", *words)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(message, done.stderr)

    def test_a_removed_user_comes_back_whole_with_the_work_of_a_dropped_job(self):
        self.site.add_user("TUTOR")
        self.site.cli("user", "set", "TUTOR", "--teacher")
        self.site.cli("user", "import", "-", "--class", "H1", "--teacher", "TUTOR",
                      input="name,user,password\nCy,CY,SESAME\n")
        self.site.cli("lab", "publish", "MEANS", "--class", "H1")
        cy = self.server.apl("CY")
        cy.ask(")LAB MEANS")
        cy.do("X←1")
        cy.ask(")HANDIN")
        cy.do(")CLEAR", "X←1", ")SAVE WORK", "X←2")
        self.server.apl("ANN").do("X←3", ")SAVE SHARED", ")SYSTEM", "PERMIT,SHARED,CY=R")
        marks = self.site.cli("lab", "mark", "MEANS", "--class", "H1")

        for user in ("CY", "TUTOR"):
            self.assertIn(f"nosapl user restore {user}", self.site.run("user", "remove", user).stderr)
        cy.expect_close()
        for words in (["user", "list"], ["operator", "report"], ["lab", "mark", "MEANS", "--class", "H1"]):
            self.assertNotIn("CY", self.site.cli(*words))
        self.assertRegex(self.site.cli("user", "restore"), r"(?s)\nTUTOR .*\nCY ")
        self.assertRegex(self.site.cli("check"), "^ok")

        for user in ("CY", "TUTOR"):
            self.site.cli("user", "restore", user)
        self.assertEqual(self.site.cli("lab", "mark", "MEANS", "--class", "H1"), marks)
        self.assertEqual(self.site.sql("SELECT teacher FROM classes"), [("TUTOR",)])
        self.server.apl("CY").do(")LOAD WORK", ")LOAD *ANN SHARED")
        self.assertIn("JOB DROPPED", self.kept("CY")[0])

    def test_a_new_user_of_the_same_number_inherits_nothing(self):
        self.site.apl("X←1", ")SAVE WORK", "X←2", user="ANN")
        self.site.cli("user", "remove", "ANN")
        self.site.add_user("ANN", "OTHER")
        for subcommand in ("list", "reclaim"):
            self.assertNotIn("WORK", self.site.cli("file", subcommand, "--user", "ANN"))
        self.assertIn("--as", self.site.run("user", "restore", "ANN").stderr)
        self.site.cli("user", "restore", "ANN", "--as", "ANN1")
        self.server.apl("ANN1").do(")LOAD WORK")

    def test_removing_the_new_user_of_a_number_leaves_the_old_one_alone(self):
        self.site.apl("X←1", ")SAVE WORK", user="ANN")
        self.site.cli("user", "remove", "ANN")
        self.site.add_user("ANN")
        self.server.apl("ANN").do("SECRET←42")
        self.site.cli("user", "remove", "ANN", "--for-good")
        self.site.cli("user", "restore", "ANN")
        self.server.apl("ANN").do(")LOAD WORK")
        self.assertEqual(self.kept(), [])

    def test_a_held_job_comes_back_with_a_user_who_was_removed_while_no_server_ran(self):
        self.server.apl("ANN").do("X←1978")
        self.server.stop()
        self.site.cli("user", "remove", "ANN")
        self.site.serve().stop()
        self.site.cli("user", "restore", "ANN")
        client = self.site.serve().log_in("ANN")
        client.recover()
        client.ask()
        self.assertEqual(client.ask("X"), "1978")

    def test_the_operator_sees_the_size_of_the_net_and_can_empty_it(self):
        self.site.apl("X←0.5+⍳6400", user="ANN")
        report = {row["user"]: row for row in json.loads(self.site.cli("operator", "report", "--json"))}
        self.assertEqual((report["ANN"]["prus"], report["ANN"]["kept_prus"]), (0, 101))
        self.site.cli("file", "reclaim", "--user", "ANN", "--forget-all")
        self.assertEqual(self.kept(), [])

    def test_a_removed_user_goes_for_good_in_time_or_on_request(self):
        for user in ("BOB", "CY"):
            self.site.add_user(user)
            self.site.apl("X←1", ")SAVE WORK", user=user)
            self.site.cli("user", "remove", user)
        self.site.cli("user", "remove", "BOB", "--for-good")
        self.assertIn("no removed user", self.site.run("user", "restore", "BOB").stderr)
        self.site.sql("UPDATE removed_users SET expires = 1")
        self.server.stop()
        self.site.serve()
        wait_until(lambda: not self.site.sql("SELECT 1 FROM files WHERE name = 'WORK'"), "the server to tidy the site")

    def test_user_remove_asks_at_a_terminal(self):
        for reply, stays in (("", True), ("n", True), ("y", False)):
            operator = self.site.pty(NOSAPL, "user", "remove", "ANN", "--data", self.site.folder)
            operator.expect(r"Remove ANN with 0 file\(s\)\? \[y/N\] ")
            operator.type(reply)
            operator.expect_close()
            self.assertEqual("ANN" in self.site.cli("user", "list"), stays)

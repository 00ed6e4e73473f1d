"""The user and operator subcommands, and the site file."""
import json
import os
import re
import stat
import unittest

from harness import SiteTest, refusal


class Operator(SiteTest):
    def setUp(self):
        self.site = self.new_site(limits={"FC": 5, "AW": "217B"})
        self.server = self.site.serve()

    def assert_fails(self, words, message):
        done = self.site.run(*words.split())
        self.assertNotEqual(done.returncode, 0, words)
        self.assertIn(message, done.stderr)

    def test_users_are_added_and_changed_while_the_server_runs(self):
        self.site.add_user("alice", CS="100B")
        alice = self.server.nos("ALICE")
        self.assert_replies(alice, ("LIMITS", re.compile(r"(?s)FC = +5,\n CS = +64,.*AW = 0+217")))
        self.site.cli("user", "set", "ALICE", "--password", "BETTER", "--limit", "FC=0")
        self.assert_replies(alice, ("NEW,A", ""), ("SAVE", refusal("CATALOG OVERFLOW - FILES")))
        self.assertIn("NAMIAF", self.server.connect().log_in("ALICE", "BETTER"))
        self.assertRegex(self.site.cli("user", "list"), r"(?m)^ALICE +0  CS=100B FC=0\nAPL0 .*public library")

    def test_a_removed_user_leaves_no_jobs_files_or_permits(self):
        self.site.add_user("ALICE")
        alice = self.server.nos("ALICE")
        alice.do("NEW,MINE", "SAVE")
        self.server.nos().do("NEW,SHARED", "SAVE", "PERMIT,SHARED,ALICE")
        self.assertEqual(self.site.cli("user", "remove", "ALICE"), "removed user ALICE and 1 file(s)\n")
        self.assertIn("OPERATOR DROP", alice.expect_close())
        self.site.add_user("ALICE")
        self.assert_replies(self.server.nos("ALICE"), ("CATLIST", " EMPTY CATALOG."),
                            ("GET,SHARED/UN=GUEST", refusal("SHARED NOT FOUND")))

    def test_bad_requests_are_explained_and_change_nothing(self):
        before = self.site.cli("user", "list")
        for words, message in (("user add GUEST --password X", "already exists"),
                               ("user add TOOLONGNAME --password X", "1 to 7 letters"),
                               ("user add BOB", "--password"),
                               ("user add BOB --password A,B", "no blank or comma"),
                               ("user add BOB --password X --limit ZZ=1", "ZZ=1"),
                               ("user set GUEST --limit FC=1 --limit CM=5", "CM takes"),
                               ("user set GUEST", "nothing to set"),
                               ("user set NOBODY --limit FC=1", "no user NOBODY"),
                               ("user remove APL1", "public library"),
                               ("operator drop 99", "no job")):
            self.assert_fails(words, message)
        self.assertEqual(self.site.cli("user", "list"), before)

    def test_who(self):
        self.server.connect().expect("FAMILY: ")
        apl = self.server.apl()
        self.site.wait_for_state(apl.terminal, "input")
        self.assertRegex(self.site.cli("operator", "who"),
                         r"\AJOB .*\n1 +logging in .*\n2 +GUEST +input +APL +[\d.]+  127\.0\.0\.1:\d+\n\Z")

    def test_drop_ends_running_and_held_jobs_for_good(self):
        running, held = self.server.apl(), self.server.apl()
        running.define("SPIN", "'GOING'", "→2")
        running.ask("SPIN", "GOING\n")
        held.close()
        self.site.wait_for_state(held.terminal, "held")
        self.assertEqual(self.site.cli("operator", "drop", running.terminal), "dropped 1 job(s)\n")
        self.assertRegex(running.expect_close(), r"(?s)OPERATOR DROP\n.*LOGGED OUT")
        self.site.wait_for_state(running.terminal, None)
        self.assertEqual(self.site.cli("operator", "drop", "guest"), "dropped 1 job(s)\n")
        self.site.wait_for_state(held.terminal, None)
        self.assertEqual(self.site.sql("SELECT * FROM checkpoints"), [])

    def test_broadcast_repeats_the_prompt_and_cannot_control_a_terminal(self):
        apl = self.server.apl()
        self.assertEqual(self.site.cli("operator", "broadcast", "DOWN AT", "5\x1b[2J"),
                         "sent to 1 terminal(s)\n")
        self.assertEqual(apl.expect(r"\n {6}\Z"), "\n*OPERATOR* DOWN AT 5?[2J")

    def test_report(self):
        self.server.stop()
        self.server = self.site.serve(clocked=True)
        nos = self.server.nos()
        nos.enter_text("A", *["WORD"] * 65)
        nos.do("SAVE,A")
        self.server.advance(125)
        self.assertRegex(nos.ask("BYE", "LOGGED OUT"), r"CONNECT TIME 00\.02\.")
        [row] = json.loads(self.site.cli("operator", "report", "--json"))
        self.assertEqual((row["user"], row["files"], row["prus"]), ("GUEST", 1, 2))
        self.assertAlmostEqual(row["connect_seconds"], 140, delta=15)
        self.assertAlmostEqual(row["srus"], 1 + row["cpu_seconds"], delta=0.01)
        self.assertRegex(self.site.cli("operator", "report"), r"\nGUEST +00\.02\.\d\d\. .* 1 +2\n")

    def test_without_a_server(self):
        self.server.kill()
        self.assert_fails("operator who", "no server is running")

    def test_the_site_is_closed_to_other_accounts(self):
        for path, mode in ((self.site.folder, 0o700), (self.site.folder / "site.db", 0o600)):
            self.assertEqual(stat.S_IMODE(path.stat().st_mode), mode)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_even_root_is_refused_the_site_of_another_account(self):
        os.chown(self.site.folder / "site.db", 65534, -1)
        for words in ("operator who", "operator report", "user list"):
            self.assert_fails(words, "belongs to another user")


class SiteFile(SiteTest):
    def test_a_fault_is_named_with_the_file_before_anything_starts(self):
        site = self.new_site()
        for text, named in (('{"baner": "X"}', '"baner"'),
                            ('{"banner": 5}', '"banner"'),
                            ('{"bind": "nowhere"}', '"bind"'),
                            ('{"families": ["TOO LONG A NAME"]}', '"families[0]"'),
                            ('{"timeouts": {"idle": -1}}', '"timeouts.idle"'),
                            ('{"timeouts": {"idel": 1}}', '"timeouts.idel"'),
                            ('{"connections": 1.5}', '"connections"'),
                            ('{"limits": {"XX": 1}}', "XX"),
                            ('{"limits": {"CM": 1}}', "CM"),
                            ('{"lines": []}', '"lines"'),
                            ('{"lines": [{"kind": "telnet"}]}', '"port"'),
                            ('{"lines": [{"kind": "telnet", "port": 70000}]}', '"lines[0].port"'),
                            ('{"lines": [{"kind": "web", "port": 0, "baud": 300}]}', '"lines[0].baud"'),
                            ('{"banner": }', "line 1"),
                            ("[]", "an object")):
            with self.subTest(text):
                site.site_file.write_text(text)
                done = site.run("serve", "--config", site.site_file, "--telnet", 0)
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertIn(str(site.site_file), done.stderr)
                self.assertIn(named, done.stderr)
                self.assertFalse(site.folder.exists())

    def test_a_missing_file(self):
        site = self.new_site()
        self.assertIn("none.json: it cannot be read",
                      site.run("serve", "--config", site.root / "none.json", "--telnet", 0).stderr)

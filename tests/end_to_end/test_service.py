"""The server as a whole: a real telnet client, interrupts, users side by side, and bad input."""
import os
import re
import socket
import subprocess
import unittest

from harness import CTRL_C, NOSAPL, PATIENCE, PROMPT, SiteTest, apl_error


class RealTelnet(SiteTest):
    def dial(self, server):
        telnet = server.site.pty("telnet", "127.0.0.1", server.port)
        telnet.log_in("ALICE")
        telnet.ask("APL")
        return telnet

    def setUp(self):
        self.site = self.new_site()
        self.site.add_user("ALICE")

    def test_a_saved_function_outlives_the_server(self):
        server = self.site.serve()
        telnet = self.dial(server)
        telnet.define("Z←MEAN X", "Z←(+/X)÷⍴X")
        self.assertRegex(telnet.ask(")SAVE STATS"), r"\nSTATS \d\d/\d\d/\d\d \d\d:\d\d:\d\d$")
        telnet.type(")OFF")
        self.assertRegex(telnet.expect_close(), r"ALICE +LOG OFF .*\nALICE +SRU +\d+\.\d{3} UNTS\.")
        self.assertNotIn("SESAME", telnet.transcript)
        self.assertEqual(server.stop(), 0)

        telnet = self.dial(self.site.serve())
        self.assertIn("\nSTATS ", telnet.ask(")LOAD STATS"))
        self.assertEqual(telnet.ask("MEAN 1 2 6"), "MEAN 1 2 6\n3")

    def test_ctrl_c_suspends_a_function(self):
        telnet = self.dial(self.site.serve())
        telnet.define("SPIN", "'GOING'", "→2")
        telnet.ask("SPIN", "GOING\n")
        telnet.send(CTRL_C)
        self.assertIn("00: INTERRUPT\nSPIN[", telnet.expect(PROMPT))
        self.assertRegex(telnet.ask(")SI"), r"\[\d\]\*SPIN")


class SideBySide(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.shared_site().serve()

    def test_endless_loops_leave_room_for_another_user(self):
        spinners = [self.server.apl() for _ in range(3)]
        for spinner in spinners:
            spinner.define("SPIN", "'GOING'", "→2")
            spinner.ask("SPIN", "GOING\n")
        self.assert_replies(self.server.apl(), ("+/⍳100", "5050"))
        for spinner in spinners:
            spinner.send(CTRL_C)
            self.assertIn("00: INTERRUPT", spinner.expect(PROMPT))

    def test_a_huge_array_is_ws_full_for_its_maker_alone(self):
        greedy, other = self.server.apl(), self.server.apl()
        other.do("A←⍳1000")
        for line in ("⍳1E9", "1E5 1E5⍴2", "(⍳5000)∘.×⍳5000"):
            self.assert_replies(greedy, (line, apl_error("10: WS FULL")))
        self.assert_replies(other, ("+/A", "500500"))

    def test_a_user_who_reads_nothing_holds_up_no_one(self):
        flood = self.server.apl()
        flood.define("FLOOD", "⍳1000", "→1")
        flood.ask("FLOOD", "1 2 3")
        self.assert_replies(self.server.apl(), ("2+2", "4"))
        flood.send(CTRL_C)
        flood.expect("00: INTERRUPT")

    def test_an_over_long_line_is_refused_whole(self):
        client = self.server.apl()
        self.assert_replies(client, ("A←" + "1 " * 50000, "*OVL*"), ("⎕NC 'A'", "0"))

    def test_invalid_utf8_is_refused(self):
        client = self.server.apl()
        for damage in (b"\xc3(", b"\x80", b"\xed\xa0\x80", b"\xc0\xaf"):
            client.send("A←'".encode() + damage + b"'\r\n")
            self.assertIn("*INVALID UTF-8*", client.expect(PROMPT))
        self.assert_replies(client, ("⎕NC 'A'", "0"))

    def test_a_script_that_closes_its_sending_side_gets_all_its_output(self):
        client = self.server.connect()
        client.expect("FAMILY: ")
        client.send(",GUEST,GUEST\r\nAPL\r\n6×7\r\n)OFF\r\n")
        client.socket.shutdown(socket.SHUT_WR)
        self.assertRegex(client.expect_close(), r"(?s) 42\n.*LOGGED OUT\.")


class Starting(SiteTest):
    def assert_refused(self, done, message):
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertRegex(done.stderr, message)

    def serve_in(self, folder):
        return subprocess.run([NOSAPL, "serve", "--telnet", "0", "--data", folder], capture_output=True,
                              text=True, timeout=PATIENCE)

    def test_port_flags_open_only_the_lines_named(self):
        server = self.new_site().serve("--dialup", "0", "--web", "0")
        self.assertRegex(server.announced,
                         r"\Alistening dialup 127\.0\.0\.1:\d+\nlistening web 127\.0\.0\.1:\d+\n\Z")

    def test_a_port_in_use(self):
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = taken.getsockname()[1]
            self.assert_refused(self.new_site().run("serve", "--telnet", port), rf"{port}: .*in use")

    def test_a_second_server_on_one_site(self):
        site = self.new_site()
        site.serve()
        self.assert_refused(site.run("serve", "--telnet", 0), "already running")
        self.assertEqual(site.jobs(), {})

    def test_a_site_that_cannot_be_made(self):
        folder = self.new_site().site_file / "site"
        self.assert_refused(self.serve_in(folder), f"cannot use the site {re.escape(str(folder))}: ")

    @unittest.skipIf(os.geteuid() == 0, "root can write anywhere")
    def test_a_site_that_cannot_be_written(self):
        folder = self.new_site().folder
        folder.mkdir(0o500)
        self.assert_refused(self.serve_in(folder), "cannot be written")

    def test_a_folder_of_other_files_is_left_alone(self):
        root = self.new_site().root
        self.assert_refused(self.serve_in(root), "other files")
        self.assertEqual(os.listdir(root), ["site.json"])

    def test_connections_beyond_the_limit_are_turned_away(self):
        server = self.new_site(connections=1).serve()
        server.connect().expect("FAMILY: ")
        self.assertIn("ALL LINES ARE BUSY", server.connect().expect_close())

    def test_a_new_release_updates_the_libraries_and_nothing_else(self):
        site = self.new_site()
        site.apl("A←42", ")SAVE FILESYS")
        site.apl("B←43", ")SAVE LOCAL", ")DROP FILES2", user="APL1")
        others = ("SELECT * FROM files JOIN records USING (contents) "
                  "WHERE owner = 'GUEST' OR name = 'LOCAL' ORDER BY id")
        before = site.sql(others)
        self.assertIn("FILES2 NOT FOUND", site.apl(")LOAD *APL1 FILES2"))

        site.sql("UPDATE settings SET value = 'of an older release' WHERE name = 'libraries'")
        self.assert_replies(site.serve().apl(options="WS=FILES2,UN=APL1"), ("⎕NC 'FCOPY'", "3"))
        self.assertEqual(len(before), 2)
        self.assertEqual(site.sql(others), before)

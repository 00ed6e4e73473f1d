"""Real client programs, and `nosapl apl` at a terminal."""
import re
import socket

from harness import APL_PROMPT, CTRL_C, DO, IAC, NOSAPL, WONT, SiteTest

LEFT, UP, DELETE = "\x1b[D", "\x1b[A", "\x7f"


def last_line(reply):
    return reply.split("\n")[-1]


class Clients(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=[{"kind": "telnet", "port": 0}, {"kind": "dialup", "port": 0},
                                          {"kind": "telnet", "port": 0, "protocol": "raw"}])
        cls.server = cls.site.serve()
        cls.raw_port = cls.server.lines[2][1]

    def calculate(self, client):
        client.log_in()
        self.assertIn("CLEAR WS", client.ask("APL"))
        self.assertEqual(last_line(client.ask("2×⍳3")), "2 4 6")
        self.assertEqual(last_line(client.ask("`r`i7")), "7")

    def interrupt(self, client):
        client.define("SPIN", "6×7", "→2")
        client.ask("SPIN", "42\n")
        client.send(CTRL_C)
        self.assertIn("SPIN[", client.expect(APL_PROMPT))

    def test_clients_that_negotiate(self):
        port = self.server.port
        for command in (("telnet", "127.0.0.1", port),
                        ("plink", "-telnet", "-P", port, "127.0.0.1"),
                        ("kermit", "-Y", "-C", f"set host 127.0.0.1 {port} /telnet, connect")):
            with self.subTest(command[0]):
                client = self.site.pty(*command)
                self.calculate(client)
                self.assertEqual(client.transcript.count("GUEST"), 1, "the name is shown, and the password is not")
                self.interrupt(client)

    def test_clients_that_know_no_telnet(self):
        for command in (("nc", "127.0.0.1", self.server.port), ("nc", "127.0.0.1", self.raw_port),
                        ("plink", "-raw", "-P", self.raw_port, "127.0.0.1")):
            with self.subTest(command):
                self.calculate(self.site.pty(*command))

    def test_a_modern_terminal_on_the_dialup_line(self):
        client = self.site.pty("telnet", "127.0.0.1", self.server.ports["dialup"])
        client.expect("Escape character.*\n")
        client.type()
        client.type(")")
        self.calculate(client)

    def test_the_window_gives_the_printing_width(self):
        client = self.site.pty("telnet", "127.0.0.1", self.server.port, columns=50)
        self.calculate(client)
        self.assertEqual(client.ask("60⍴'X'").split("\n")[1:], ["X" * 50, "      " + "X" * 10])

    def test_a_large_paste_arrives_whole(self):
        client = self.site.pty("telnet", "127.0.0.1", self.server.port)
        self.calculate(client)
        client.ask("S←0")
        lines = [f"S←S+{number}+0×⍴'{'⍳' * 20}'" for number in range(1400)]
        paste = "\r".join([*lines, "'SUM';S", ""]).encode()
        self.assertGreater(len(paste), 100_000)
        client.send_while_reading(paste)
        client.expect(r"\nSUM ?(\d+)\n")
        self.assertEqual(int(client.match[1]), sum(range(1400)))

    def test_a_piped_client_that_closes_its_side_gets_the_output(self):
        client = self.server.connect()
        client.send("\nGUEST\nGUEST\nAPL\n6×7\n")
        client.socket.shutdown(socket.SHUT_WR)
        self.assertIn("42\n", client.expect_close())

    def test_telnet_interrupt_with_a_timing_mark(self):
        interrupt_process, timing_mark = 244, 6
        client = self.server.apl()
        client.define("SPIN", "6×7", "→2")
        client.ask("SPIN", "42\n")
        client.send(bytes([IAC, interrupt_process, IAC, DO, timing_mark]))
        self.assertIn("SPIN[", client.expect(APL_PROMPT))
        self.assertIn(bytes([IAC, WONT, timing_mark]), client.raw)

    def test_a_synch_leaves_nothing_in_the_line(self):
        client = self.server.apl()
        client.send("1+")
        client.socket.send(bytes([IAC]), socket.MSG_OOB)
        client.send(bytes([242]))
        self.assertEqual(client.ask("1"), "2")


class Editing(SiteTest):
    """The same keys over telnet and at the terminal of `nosapl apl`."""

    def terminals(self):
        site = self.new_site()
        local = site.pty(NOSAPL, "apl", "--data", site.folder)
        self.assertIn(")KEYS", local.expect(APL_PROMPT))
        remote = site.serve().connect(echo=True)
        remote.log_in()
        self.assertIn(")KEYS", remote.ask("APL"))
        return local, remote

    def test_keys(self):
        for terminal in self.terminals():
            for keys, result in ((f"23{LEFT}×", "6"), (f"{UP}0", "60"), (f"⍴⍳{DELETE}{DELETE}5", "5"),
                                 ("+/`i4", "10")):
                self.assertEqual(last_line(terminal.ask(keys)), result, keys)
            self.assertRegex(terminal.ask(")KEYS"), re.compile("⍵.*∊.*⍴"))

    def test_a_function_line_is_edited_in_place(self):
        for terminal in self.terminals():
            terminal.define("F", "'CART'")
            terminal.ask("∇F[1⎕10]", "'CART'")
            terminal.ask(f"\x05{LEFT}{LEFT}{DELETE}")
            terminal.ask("∇")
            self.assertEqual(last_line(terminal.ask("F")), "CAT")

    def test_the_next_user_cannot_recall_the_lines_of_the_last(self):
        client = self.new_site().serve().connect(echo=True)
        client.log_in()
        client.ask("HELP,SAVE")
        client.type("HELLO")
        client.log_in()
        self.assertNotIn("HEL", client.ask(UP + UP))

    def test_the_site_can_turn_the_hint_off(self):
        client = self.new_site(keys_hint=False).serve().log_in()
        self.assertNotIn(")KEYS", client.ask("APL"))

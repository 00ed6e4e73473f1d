"""Logging in and out, and the secrecy of passwords."""
import re

from harness import FIRST_PROMPT, PROMPT, SiteTest, wait_until


class LogIn(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(banner="TEST CENTER", families=["CYBER", "OTHER"])
        cls.site.add_user("ALICE")
        cls.server = cls.site.serve()

    def at_family(self, **options):
        client = self.server.connect(**options)
        client.expect("FAMILY: ")
        return client

    def test_the_whole_dialogue(self):
        client = self.server.connect(echo=True)
        client.log_in("ALICE")
        client.type("BYE")
        client.expect_close()
        clock = r"\d\d\.\d\d\.\d\d\."
        self.assertRegex(client.transcript, (
            rf"\A\d\d/\d\d/\d\d\. {clock} T\d+\nTEST CENTER {{29}}NOS 1\.3 485/485\n"
            r"FAMILY: \nUSER NAME: ALICE\nPASSWORD\n█{10}\nTERMINAL +\d+,NAMIAF\nRECOVER/SYSTEM: BYE\n\n"
            rf"ALICE     LOG OFF  {clock}\nALICE     SRU +1\.\d{{3}} UNTS\.\n"
            rf"IAF     CONNECT TIME {clock}\nLOGGED OUT\.\n\Z"))

    def test_one_line_forms(self):
        for lines in ([",ALICE,SESAME"], ["other,alice,sesame"], ["CYBER", "ALICE,SESAME"]):
            with self.subTest(lines):
                client = self.at_family()
                for line in lines:
                    client.type(line)
                self.assertNotIn("PASSWORD", client.expect(FIRST_PROMPT))

    def test_a_site_without_families_does_not_ask_for_one(self):
        client = self.new_site(families=[]).serve().connect()
        self.assertNotIn("FAMILY", client.expect("USER NAME: "))
        self.assertIn("NAMIAF", client.ask("GUEST,GUEST"))

    def test_every_failure_looks_the_same(self):
        clients = []
        for family, user, password in (("", "ALICE", "WRONG"), ("", "NOBODY", "SESAME"), ("", "APL1", ""),
                                       ("NOSUCH", "ALICE", "SESAME"), ("", "⍴?", "SESAME")):
            clients.append(self.at_family())
            clients[-1].send(f"{family}\r\n{user}\r\n{password}\r\n")
        self.assertEqual({client.expect("FAMILY: ") for client in clients},
                         {"USER NAME: PASSWORD\n██████████IMPROPER LOG IN, TRY AGAIN.\n"})

    def test_the_fourth_failure_ends_the_call(self):
        client = self.at_family()
        client.send(",ALICE,WRONG\r\n" * 4 + ",ALICE,SESAME\r\n")
        self.assertEqual(client.expect_close(),
                         "IMPROPER LOG IN, TRY AGAIN.\nFAMILY: " * 3 + "ILLEGAL USER.\n")

    def test_guessers_at_the_same_address_and_user_number_lock_nobody_out(self):
        site = self.new_site()
        server = site.serve()
        guessers = [server.connect() for _ in range(60)]
        for guesser in guessers:
            guesser.expect("FAMILY: ")
            guesser.type(",GUEST,WRONG")
        real = server.log_in()
        for guesser in guessers[1:]:
            guesser.close()
        guessers[0].expect("IMPROPER LOG IN")
        self.assertIn("NAMIAF", guessers[0].log_in())
        wait_until(lambda: set(site.jobs()) == {str(real.terminal), str(guessers[0].terminal)}, "the guessers to go")

    def test_hello_begins_again_with_a_new_terminal_number(self):
        client = self.server.nos("ALICE")
        first = client.terminal
        client.enter_text("NOTES", "PRIVATE")
        client.ask("HELLO", r"LOGGED OUT\.\n")
        client.log_in("GUEST")
        self.assertNotEqual(client.terminal, first)
        self.assertIn("NOTES NOT FOUND", client.ask("LIST,F=NOTES", r"AT \d+"))

    def test_subsystems_and_their_prompts(self):
        client = self.server.log_in()
        for line, reply in (("", "\nREADY.\n"), ("NOSUCH", "ILLEGAL COMMAND.\n"), ("BATCH", "$RFL,0.\n/"),
                            ("NOSUCH", "ILLEGAL CONTROL CARD.\n/"), ("* REMARK", "/"),
                            ("null", "\nREADY.\n"), ("ACCESS", "\nREADY.\n")):
            self.assertEqual(client.ask(line, re.escape(reply)), "")
        client.ask("APL")
        self.assertEqual(client.ask(")SYSTEM", r"READY\.\n"), "")

    def test_passwords_are_not_echoed_logged_or_stored(self):
        self.site.add_user("CAROL", "HUSHA1")
        client = self.at_family(echo=True)
        client.ask("\r\nCAROL\r\nHUSHB2", r"(?s)TRY AGAIN.*FAMILY: ")
        client.ask(",CAROL,HUSHA1", FIRST_PROMPT)
        client.ask("BATCH")
        client.ask("PASSWOR", "OLD PASSWORD\n")
        client.send("HUSHA1\r\nHUSHC3\r\nHUSHC3\r\n")
        self.assertNotIn("ERROR", client.expect(PROMPT))
        self.assertNotIn("HUSH", client.transcript)

        client = self.server.log_in("CAROL", "HUSHC3")
        client.do("BATCH", "PASSWOR,HUSHC3,HUSHD4", "NEW,F", "SAVE,F/PW=HUSHE5")
        for line in ("HUSHD4", "USER,CAROL,HUSHD4", "APL,WS=NONE,PW=HUSHF6", ")SYSTEM"):
            client.ask(line)
        client.do("PURGE,F")
        job = client.submit("GET,F/UN=ALICE,PW=HUSHG7,NA.", "LOGIN,CAROL,HUSHD4.",
                            user_card="USER,CAROL,HUSHD4.")
        dayfiles = client.output_of(job) + client.ask("DAYFILE")
        self.assertIn("SAVE,F/PW=.", dayfiles)
        self.assertIn("USER,CAROL,.", dayfiles)
        self.assertNotIn("HUSH", dayfiles + self.site.log())
        self.assertRegex(self.site.sql("SELECT password_hash FROM users WHERE name = 'CAROL'")[0][0],
                         r"\A\$argon2id\$v=19\$m=19456,t=2,")
        self.assertIn("NAMIAF", self.server.connect().log_in("CAROL", "HUSHD4"))

    def test_passwor_refuses_a_wrong_or_short_password(self):
        client = self.server.nos("ALICE")
        for line in ("PASSWOR,WRONG,BETTER", "PASSWOR,SESAME,ABC", "PASSWOR,SESAME",
                     "PASSWOR\r\nSESAME\r\nBETTER\r\nBUTTER"):
            self.assertIn("ERROR IN PASSWOR ARGUMENTS.", client.ask(line))
        self.assertIn("NAMIAF", self.server.connect().log_in("ALICE"))

    def test_a_log_in_that_is_not_finished_times_out(self):
        server = self.new_site().serve(clocked=True)
        client = server.connect()
        client.expect("FAMILY: ")
        server.advance(170)
        client.ask("", "USER NAME: ")
        server.advance(11)
        self.assertEqual(client.expect_close(), "\nTIMEOUT.\n")

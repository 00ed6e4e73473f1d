"""The server is killed while users save and write, and its disk fails. NOSAPL_KILLS is how many kills."""
import os
import random
import re

from harness import APL_PROMPT, SiteTest, apl_error, refusal, wait_until

KILLS = int(os.environ.get("NOSAPL_KILLS", 20))
SEED = 1978
USERS = ("ONE", "TWO", "THREE")
RECORDS = 8

# Each version N has its own length and contents, so that any mixture of two shows. What is printed has been saved.
WORKER = """
∇Z←VERSION N
Z←N×⍳1+2000|N×331
∇
∇Z←WHOLE X
Z←(X[1],0)[1+~((⍴X)=⍴VERSION X[1])∧(+/X)=+/VERSION X[1]]
∇
∇WORK
DATA←VERSION N←N+1
DATA FWRITE 1,8|N
'WROTE ',⍕N
STAMP←⎕SAVE ''
'SAVED ',⍕N
→1
∇
"""

# Each version of BULK takes several transactions to store, and leaves the one before it to the safety net.
BULK_WORKER = """
∇BULK;K
'BULK' FTIE 1
N←N+1
K←0
(N+0.5×⍳6000) FWRITE 1,K←K+1
→(K<12)/4
FUNTIE 1
'STORED ',⍕N
→1
∇
∇Z←VERSIONS NAME;K
NAME FTIE 2
Z←⍳K←0
Z←Z,¯0.5+1↑FREAD 2,K←K+1
→(K<12)/3
FUNTIE 2
∇
"""


class Kills(SiteTest):
    def prepare(self, user):
        self.site.add_user(user)
        self.site.apl(")LOAD *APL1 FILESYS", *WORKER.split("\n"), "'BASE/DA' FCREATE 1",
                      *(f"(VERSION {n}) FWRITE 1 {n % RECORDS}" for n in range(1, RECORDS + 1)),
                      f"DATA←VERSION N←{RECORDS}", ")SAVE STATE", user=user)
        return {"WROTE": RECORDS, "SAVED": RECORDS}

    def prepare_bulk(self):
        self.site.add_user("BULK", RS=20000)
        self.site.apl(")LOAD *APL1 FILESYS", *BULK_WORKER.split("\n"), "N←0", "'BULK' FCREATE 1",
                      *(f"(0.5×⍳6000) FWRITE 1 {k}" for k in range(1, 13)), "FUNTIE 1", ")SAVE STATE", user="BULK")

    def verify_bulk(self, client, stored):
        """Returns the file's version. It is whole, and so is the one before it, in the safety net."""
        (version,) = set(map(int, client.ask("VERSIONS 'BULK'").split()))
        self.assertIn(version - stored, (0, 1))
        if version > 0:
            copies = self.site.cli("file", "reclaim", "--user", "BULK")
            newest = re.search(r"(?m)^(\d+) +BULK .* replaced$", copies)[1]
            self.site.cli("file", "reclaim", "--user", "BULK", newest, "--as", "BACK")
            self.assertEqual(set(client.ask("VERSIONS 'BACK'").split()), {str(version - 1)})
            client.do(")DROP BACK")
        client.do(f"N←{version}")
        return version

    def verify(self, client, told):
        """All that the user was told is there. So may be what the user was about to be told."""
        client.do("'BASE' FTIE 1")
        saved, data = map(int, client.ask("N,WHOLE DATA").split())
        records = [int(client.ask(f"WHOLE FREAD 1 {n}")) for n in range(RECORDS)]
        self.assertEqual(data, saved)
        latest = max(records)
        self.assertLessEqual(told["SAVED"], saved)
        self.assertLessEqual(max(saved, told["WROTE"]), latest)
        self.assertEqual(sorted(records), list(range(latest - RECORDS + 1, latest + 1)))
        client.do(f"N←{latest}")
        told.update(SAVED=saved, WROTE=latest)

    def end_held_jobs(self, server, chance):
        """By RECOVER and log-off, or by waiting."""
        held = self.site.sql("SELECT user, terminal FROM checkpoints")
        for user, terminal in held:
            self.site.wait_for_state(terminal, "held")
            if chance.random() < 0.5:
                client = server.log_in(user)
                client.recover(terminal)
                client.ask("STOP")
                client.type("BYE")
                client.expect_close()
        server.advance(601)
        if held:
            wait_until(lambda: not self.site.jobs() and not self.site.sql("SELECT 1 FROM checkpoints"))
        return len(held)

    def work_until_killed(self, server, clients, chance):
        for client in clients:
            client.transcript = ""
            client.ask("→")
            client.ask("WORK", "WROTE")
        if chance.random() < 0.2:
            server.advance(31)
            wait_until(lambda: self.site.sql("SELECT 1 FROM checkpoints"))
        for _ in range(chance.randrange(12)):
            chance.choice(clients).expect("\n")
        server.kill()

    def test_every_acknowledged_write_is_there_and_whole(self):
        chance = random.Random(SEED)
        self.site = self.new_site()
        told = {user: self.prepare(user) for user in USERS}
        self.prepare_bulk()
        held = stored = 0
        for kill in range(KILLS + 1):
            with self.site.scope():
                server = self.site.serve(clocked=True)
                held += self.end_held_jobs(server, chance)
                clients = [server.apl(user, "WS=STATE") for user in USERS]
                for user, client in zip(USERS, clients):
                    self.verify(client, told[user])
                bulk = server.apl("BULK", "WS=STATE")
                stored = self.verify_bulk(bulk, stored)
                if kill < KILLS:
                    bulk.ask("BULK", "STORED")
                    self.work_until_killed(server, clients, chance)
                    bulk.expect_close()
                    stored = max(map(int, re.findall(r"STORED (\d+)\n", bulk.transcript)), default=stored + 1)
                    for user, client in zip(USERS, clients):
                        client.expect_close()
                        told[user].update((what, int(n)) for what, n in re.findall(r"(\w+) (\d+)\n", client.transcript))
            self.assertRegex(self.site.cli("check"), "^ok")
        self.assertGreater(held, 0)
        print(f"{KILLS} kills, {held} held jobs, {sum(each['WROTE'] for each in told.values())} records,"
              f" {stored} large files")


class FailingDisk(SiteTest):
    FAULTS = (("full", "TRACK LIMIT"), ("failing", "PARITY ERROR"))

    def setUp(self):
        self.site = self.new_site()
        self.server = self.site.serve(clocked=True)

    def test_a_save_that_fails_at_any_write_keeps_both_workspaces(self):
        client = self.server.apl()
        for fault, message in self.FAULTS:
            client.do("X←⍳3000", ")SAVE WORK", "X←X÷2")
            for writes in range(100):
                self.server.order(f"disk {fault} {writes}")
                reply = client.ask(")SAVE")
                self.server.order("disk sound")
                if message not in reply:
                    break
                self.assertRegex(self.site.apl(")LOAD WORK", "+/X"), r"\n4501500\Z")
                self.assertEqual(client.ask("+/X"), "2250750")
            self.assertGreater(writes, 3)
            self.assertRegex(self.site.apl(")LOAD WORK", "+/X"), r"\n2250750\Z")
        self.assertRegex(self.site.cli("check"), "^ok")

    def test_files_are_refused_with_the_period_message_and_work_later(self):
        apl, nos = self.server.filesys(), self.server.nos()
        for number, (fault, message) in enumerate(self.FAULTS):
            apl.do(f"'BASE{number}/DA' FCREATE 1", "1 FWRITE 1 0", f"'COPY{number}' FCREATE 2", "2 FWRITE 2 0")
            nos.enter_text(f"TEXT{number}", "LINE")
            self.server.order(f"disk {fault}")
            self.assert_replies(apl, ("9 FWRITE 1 0", apl_error(f"20: {message}")), ("FREAD 1 0", "1"),
                                ("FUNTIE 2", apl_error(f"20: {message}")), ("FREAD 2 0", "2"))
            self.assert_replies(nos, (f"SAVE,TEXT{number}", f" {message}."),
                                (f"GET,X=TEXT{number}", refusal(f"TEXT{number} NOT FOUND")))
            self.assertIn("CLEAR WS", self.server.nos().ask("APL"), "a user can still log in")
            self.server.order("disk sound")
            apl.do("9 FWRITE 1 0", "FUNTIE 1 2")
            nos.do(f"SAVE,TEXT{number}")
        self.assertRegex(self.site.cli("check"), "^ok")


class UnexpectedException(SiteTest):
    def test_it_ends_one_use_of_apl_and_no_more(self):
        server = self.new_site().serve(clocked=True)
        unlucky, other = server.apl(), server.apl()
        other.do("X←1978")
        server.order("throw")
        unlucky.type("⎕TS")
        unlucky.expect("APL SYSTEM ERROR")
        self.assertEqual(other.ask("X", APL_PROMPT), "1978")
        self.assertEqual(server.apl().ask("1+1"), "2")

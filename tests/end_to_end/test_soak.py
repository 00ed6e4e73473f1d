"""Many users of mixed work, who hang up at random. NOSAPL_SOAK is users and minutes, as in "200 30".

Without it, a dozen users have six sessions each.
"""
import os
import random
import re
import socket
import struct
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness
from harness import APL_PROMPT, CTRL_C, Client, SiteTest, wait_until

USERS, MINUTES = map(int, os.environ.get("NOSAPL_SOAK", "12 0").split())
LEAST_SESSIONS = 6
MEMORY_SLACK_KB = 8 * 1024
# Only four batch jobs run at once, so under a sanitizer the queue can be long.
harness.PATIENCE = 600


class Student:
    """Knows what it last saved, and checks every reply."""

    def __init__(self, test, number):
        self.test, self.number = test, number
        self.name = f"S{number}"
        self.chance = random.Random(number)
        self.saved = self.held = self.client = None
        self.sessions = self.tasks = 0

    def check(self, line, wanted):
        self.test.assertEqual(self.client.ask(line), str(wanted), f"{self.name} typed {line}")

    def calculate(self):
        n = self.chance.randrange(1, 3000)
        self.check(f"+/V[⍋V←{n}?{n}]", n * (n + 1) // 2)

    def define_and_interrupt(self):
        self.client.ask(")ERASE SPIN")
        self.client.define("SPIN", "'OFF'", "→2")
        self.client.ask("SPIN", "OFF\n")
        self.client.send(CTRL_C)
        self.test.assertIn("INTERRUPT", self.client.expect(APL_PROMPT))
        self.check("→", "")

    def save_and_load(self):
        if self.saved is not None:
            self.client.do(")LOAD WORK")
            self.check("MARK", self.saved)
        self.saved = self.chance.randrange(10 ** 6)
        self.client.do(f"MARK←{self.saved}", "⎕WSID←'WORK'", ")SAVE")

    def use_a_file(self):
        self.client.do(f"'BASE{self.chance.choice(['/DA', ''])}' FCREATE 1", "(⍳500) FWRITE 1 3",
                       "FUNTIE 1", "'BASE' FTIE 1")
        self.check("+/FREAD 1 3", 125250)
        self.client.do("FUNTIE 1", ")DROP BASE")

    def lose_and_reclaim(self):
        lost = self.chance.randrange(10 ** 6)
        self.client.do(f"LOST←{lost}", ")SYSTEM")
        number = re.search(r"(?m)^(\d+) .* UNSAVED AT \)SYSTEM$", self.client.ask("RECLAIM"))[1]
        self.client.do(f"RECLAIM,{number},FOUND", "APL,WS=FOUND")
        self.check("LOST", lost)
        self.client.do(")DROP FOUND")

    def submit_a_job(self):
        self.client.do(")SYSTEM")
        job = self.client.submit("APL,LO=P.", "/EOR", "6$ML7")
        self.test.assertIn("42", self.client.output_of(job))
        self.client.do(f"PURGE,{job}", "APL,WS=FILESYS,UN=APL1")

    def hang_up(self):
        if self.chance.random() < 0.5:
            self.client.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        self.client.close()

    def begin(self):
        self.client = Client(self.test.server.port)
        self.test.addCleanup(self.client.close)
        self.client.log_in(self.name)
        if self.held is None:
            return self.client.do("BATCH", "APL,WS=FILESYS,UN=APL1")
        self.test.assertIn("RECOVERY COMPLETE", self.client.recover(self.held))
        self.client.ask()
        self.check("LEFT", self.held)

    def end(self, for_good):
        way = self.chance.random()
        self.held = self.client.terminal if way < 0.5 and not for_good else None
        if self.held is not None:
            self.client.do(f"LEFT←{self.held}")
            self.client.send("HALF A LI")
        elif way < 0.8:
            self.client.type(")OFF")
            self.client.expect_close()
        else:
            self.client.ask("200 100⍴'X'", "X")
        self.hang_up()

    def work(self, until):
        tasks = [self.define_and_interrupt, self.save_and_load, self.use_a_file, self.lose_and_reclaim,
                 self.submit_a_job]
        tasks += [self.calculate] * 6
        last = False
        while not last:
            self.think()
            self.begin()
            for _ in range(self.chance.randrange(1, 40 if MINUTES > 0 else 12)):
                if MINUTES > 0 and time.monotonic() >= until:
                    break
                self.chance.choice(tasks)()
                self.tasks += 1
                self.think()
            self.sessions += 1
            last = self.sessions >= LEAST_SESSIONS and time.monotonic() >= until
            self.end(last)

    def think(self):
        """The pace of a long run. Nothing is waited for here."""
        if MINUTES > 0:
            time.sleep(self.chance.uniform(0, 10))


class Soak(SiteTest):
    def footprint(self):
        process = Path(f"/proc/{self.server.process.pid}")
        status = dict(line.split(":") for line in (process / "status").read_text().splitlines())
        return int(status["Threads"]), len(list((process / "fd").iterdir())), int(status["RssAnon"].split()[0])

    def test_the_server_ends_as_it_began(self):
        site = self.new_site()
        roster = "name,user,password\n" + "".join(f"Student {n},S{n},SESAME\n" for n in range(USERS))
        site.cli("user", "import", "-", input=roster)
        self.server = site.serve(clocked=True)
        self.server.advance(0)
        before = self.footprint()
        students = [Student(self, number) for number in range(USERS)]
        until = time.monotonic() + 60 * MINUTES
        with ThreadPoolExecutor(USERS) as pool:
            list(pool.map(lambda student: student.work(until), students))
        peak = self.footprint()

        wait_until(lambda: self.server.advance(601) or not site.jobs(), "the held jobs to expire")
        wait_until(lambda: self.footprint()[:2] == before[:2], f"threads and descriptors to return to {before}")
        after = self.footprint()
        print(f"{sum(s.sessions for s in students)} sessions, {sum(s.tasks for s in students)} tasks;"
              f" threads, descriptors and kB: {before} before, {peak} with jobs held, {after} after")
        if not os.environ.get("NOSAPL_SANITIZE"):
            self.assertLess(after[2], before[2] + MEMORY_SLACK_KB)
        self.assertNotRegex(site.log(), r"\] \[(error|warning)\]")
        self.assertRegex(site.cli("check"), "^ok")
        self.assertEqual(self.server.stop(), 0)

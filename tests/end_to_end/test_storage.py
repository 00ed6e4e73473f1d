"""The store under strain: files of very many short lines, many processes, and a disk that is really full."""
import os
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import SiteTest, wait_until

ROOMY = "WS=FILESYS,UN=APL1,MX=131071"
WRITER = ("'BIG/C' FCREATE 1", "BLOCK←10000 8⍴'ABCDEFGHIJKLM'")


def write_blocks(client, count):
    """Of 10,000 lines, each of which is charged one word."""
    for _ in range(count):
        client.do("BLOCK CFWRITE 1")


class ShortLines(SiteTest):
    def setUp(self):
        self.site = self.new_site()
        self.server = self.site.serve(clocked=True)

    def resident_bytes(self):
        status = Path(f"/proc/{self.server.process.pid}/status").read_text()
        return 1024 * int(status.partition("RssAnon:")[2].split()[0])

    def parts(self):
        return dict(self.site.sql("SELECT digest, length(bytes) FROM checkpoint_parts"))

    def checkpoint(self, client):
        before = self.site.sql("SELECT state FROM checkpoints")
        self.server.advance(31)
        client.do("0")
        wait_until(lambda: self.site.sql("SELECT state FROM checkpoints") not in ([], before), "a checkpoint")

    @unittest.skipIf(os.environ.get("NOSAPL_SANITIZE"), "a sanitizer has memory of its own")
    def test_memory_is_within_twice_the_charge(self):
        client = self.server.apl(options=ROOMY)
        client.do(*WRITER)
        write_blocks(client, 10)
        before = self.resident_bytes()
        write_blocks(client, 190)
        bytes_to_a_word = 7.5
        self.assertLess(self.resident_bytes() - before, 2 * 1900000 * bytes_to_a_word)

    def test_a_checkpoint_writes_only_what_changed_and_all_of_it_is_recovered(self):
        client = self.server.apl(options=ROOMY)
        client.do(*WRITER, "'NUMBERS' FCREATE 2", *(f"({n}+0.5+⍳5000) FWRITE 2 {n}" for n in range(30)))
        write_blocks(client, 30)
        self.checkpoint(client)
        first = self.parts()
        client.do("'LAST' CFWRITE 1", "1978 FWRITE 2 3")
        self.checkpoint(client)
        written = sum(size for digest, size in self.parts().items() if digest not in first)
        self.assertLess(0, written)
        self.assertLess(written, sum(first.values()) / 5)

        self.server.kill()
        self.server = self.site.serve(clocked=True)
        client = self.server.log_in()
        client.recover()
        client.ask()
        self.assert_replies(client, ("(FREAD 2 3),⍴FREAD 2 29", "1978 5000"), ("FUNTIE 1 2", ""))
        lines = self.site.cli("file", "export", "BIG").splitlines()
        self.assertEqual((len(lines), lines[1], lines[-1]), (300001, "IJKLMABC", "LAST"))
        client.ask(")OFF", "LOGGED OUT")
        self.assertEqual(self.parts(), {})
        self.assertRegex(self.site.cli("check"), "^ok")

    def test_a_damaged_part_is_found(self):
        client = self.server.apl(options=ROOMY)
        client.do(*WRITER, "BLOCK CFWRITE 1")
        self.server.stop()
        self.site.sql("UPDATE checkpoint_parts SET bytes = substr(bytes, 2)")
        self.assertIn("cannot be recovered", self.site.run("check").stderr)
        self.site.serve()
        wait_until(lambda: not self.parts(), "the parts to go with the job")

    def test_the_total_of_direct_access_files(self):
        self.site.add_user("ANN", DT=400)
        client = self.server.apl("ANN", ROOMY)
        client.do("'A/C DA' FCREATE 1", "'B/C DA' FCREATE 2", WRITER[1], "BLOCK CFWRITE 1", "BLOCK CFWRITE 2")
        self.assertIn("TRACK LIMIT", client.ask("BLOCK CFWRITE 2"))
        client.do("FERASE 1", "BLOCK CFWRITE 2")


class NewSite(SiteTest):
    def test_many_processes_can_make_one_at_once(self):
        for _ in range(3):
            site = self.new_site()
            with ThreadPoolExecutor(6) as pool:
                self.assertEqual(list(pool.map(lambda _: site.apl("6×7"), range(6))), ["42"] * 6)
            self.assertRegex(site.cli("check"), "^ok")


class FullDisk(SiteTest):
    """On a small file system of its own, for which each test runs itself again in a mount namespace."""
    INSIDE = "NOSAPL_IN_NAMESPACE"

    def run_inside(self):
        unshare = ["unshare", "--map-root-user", "--mount"]
        if subprocess.run([*unshare, "mount", "-t", "tmpfs", "none", "/mnt"], capture_output=True).returncode != 0:
            self.skipTest("this user may not mount a file system")
        done = subprocess.run([*unshare, sys.executable, "-B", "-m", "unittest", self.id()], capture_output=True,
                              encoding="utf-8", env={**os.environ, self.INSIDE: "1"})
        self.assertEqual(done.returncode, 0, done.stderr)

    def small_site(self):
        self.site = self.new_site()
        self.site.folder.mkdir()
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=24m", "none", self.site.folder], check=True)
        self.site.cleanup.callback(subprocess.run, ["umount", self.site.folder])
        self.site.add_user("HOG")

    def fill(self, client, name):
        client.do(f"'{name}/DA' FCREATE 1", "X←0.5+⍳10000")
        for count in range(1000):
            if "TRACK LIMIT" in client.ask("X FWRITE 1"):
                client.do("FUNTIE 1")
                return count
        raise AssertionError("the disk never filled")

    def take_the_last_bytes(self):
        """As some other program might."""
        subprocess.run(f"cat /dev/zero >> {self.site.folder}/other", shell=True, capture_output=True)

    def test_a_drop_works_and_makes_room(self):
        if self.INSIDE not in os.environ:
            return self.run_inside()
        self.small_site()
        server = self.site.serve()
        hog, guest = server.apl("HOG", ROOMY), server.apl(options=ROOMY)
        guest.do("Y←0.5+⍳20000")
        first = self.fill(hog, "A")
        self.take_the_last_bytes()
        self.assertIn("TRACK LIMIT", guest.ask(")SAVE WORK"))
        hog.do(")DROP A")
        self.assertLess((self.site.folder / "site.db").stat().st_size, 4 << 20)
        guest.do(")SAVE WORK")
        self.assertGreater(self.fill(hog, "B"), first / 2)
        hog.do(")DROP B")
        self.assertRegex(self.site.cli("check"), "^ok")

    def test_a_stop_whose_checkpoints_fail_says_so(self):
        if self.INSIDE not in os.environ:
            return self.run_inside()
        self.small_site()
        server = self.site.serve()
        hog = server.apl("HOG", ROOMY)
        self.fill(hog, "A")
        self.take_the_last_bytes()
        hog.do("Y←0.5+⍳50000")
        self.assertEqual(server.stop(), 1)
        self.assertIn("not every job could be kept", self.site.log())

    def test_user_remove_works_with_no_server(self):
        if self.INSIDE not in os.environ:
            return self.run_inside()
        self.small_site()
        server = self.site.serve()
        self.fill(server.apl("HOG", ROOMY), "A")
        server.stop()
        self.take_the_last_bytes()
        self.assertIn("--for-good", self.site.run("user", "remove", "HOG").stderr)
        self.site.cli("user", "remove", "HOG", "--for-good")
        self.assertLess((self.site.folder / "site.db").stat().st_size, 4 << 20)
        self.assertRegex(self.site.apl("X←⍳20000", ")SAVE WORK", ")LIB"), "WORK")
        self.assertRegex(self.site.cli("check"), "^ok")

"""`backup`, `restore` and `check`, and sites of other format versions."""
import contextlib
import fcntl
import os
import re
import shutil
import sqlite3
import stat
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import SiteTest, wait_until

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"


class BackupTest(SiteTest):
    def setUp(self):
        self.site = self.new_site()
        self.site.apl("A←1978", ")SAVE WORK")
        self.backup = self.site.root / "site.backup"

    def assert_refused(self, done, cause):
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stderr, cause)

    def value_in(self, site):
        return site.apl(")LOAD WORK", "A").partition("\n")[2]


class Backups(BackupTest):
    def test_a_backup_is_of_one_moment_while_users_write(self):
        writer = self.site.serve().filesys()
        writer.do("'ONE/DA' FCREATE 1", "'TWO/DA' FCREATE 2", "N←0", "0 FWRITE 1 0", "0 FWRITE 2 0")
        writer.define("BUSY", "(N←N+1) FWRITE 1 0", "N FWRITE 2 0", "→1")
        writer.type("BUSY")
        self.site.wait_for_state(writer.terminal, "executing")
        for _ in range(3):
            self.site.cli("backup", self.backup, "--replace")
            copy = self.new_site()
            copy.cli("restore", self.backup)
            self.assertRegex(copy.cli("check"), "^ok")
            lead = copy.apl(")LOAD *APL1 FILESYS", "'ONE' FTIE 1", "'TWO' FTIE 2", "(FREAD 1 0)-FREAD 2 0")
            self.assertRegex(lead, r"\n[01]\Z")
        self.assertEqual(stat.S_IMODE(self.backup.stat().st_mode), 0o600)
        self.assertEqual(stat.S_IMODE(copy.folder.stat().st_mode), 0o700)

    def test_nothing_is_overwritten_unasked(self):
        self.site.cli("backup", self.backup)
        self.site.apl("A←2026", "⎕WSID←'WORK'", ")SAVE")
        self.assert_refused(self.site.run("backup", self.backup), "--replace")
        self.assert_refused(self.site.run("backup", self.site.folder / "site.db", "--replace"), "own database")
        self.assert_refused(self.site.run("restore", self.backup), "--replace")
        self.assertEqual(self.value_in(self.site), "2026")

    def test_a_site_that_is_replaced_is_kept(self):
        self.site.cli("backup", self.backup)
        self.site.apl("A←2026", "⎕WSID←'WORK'", ")SAVE")
        server = self.site.serve()
        self.assert_refused(self.site.run("restore", self.backup, "--replace"), "in use")
        server.kill()
        self.site.cli("restore", self.backup, "--replace")
        self.assertEqual(self.value_in(self.site), "1978")
        self.site.folder /= "replaced-1"
        self.assertEqual(self.value_in(self.site), "2026")

    def test_a_site_with_no_files_does_not_replace_a_backup_that_has_some(self):
        self.site.cli("backup", self.backup)
        mistyped = self.new_site()
        mistyped.cli("user", "list")
        self.assert_refused(mistyped.run("backup", self.backup, "--replace"), "--data")
        mistyped.cli("restore", self.backup, "--replace")
        self.assertEqual(self.value_in(mistyped), "1978")

    def test_a_bad_backup_costs_nothing(self):
        self.site.cli("backup", self.backup)
        whole = self.backup.read_bytes()
        for data in (b"", b"NOT A BACKUP" * 100, whole[:len(whole) // 2], whole[:8192] + bytes(4096) + whole[12288:]):
            self.backup.write_bytes(data)
            self.assert_refused(self.site.run("restore", self.backup, "--replace"), "backup")
            self.assertNotEqual(self.site.run("check", self.backup).returncode, 0)
        self.assertEqual(self.value_in(self.site), "1978")
        self.assertEqual([path.name for path in self.site.folder.glob(".*")], [])


class Damage(BackupTest):
    def flip_a_bit(self, name):
        (file, data), = self.site.sql(
            "SELECT contents, bytes FROM records JOIN files USING (contents) WHERE name = ? AND number = 0", name)
        self.site.sql("UPDATE records SET bytes = ? WHERE contents = ? AND number = 0",
                      data[:-1] + bytes([data[-1] ^ 1]), file)

    def test_a_damaged_record_is_never_a_wrong_value(self):
        self.site.apl(")LOAD *APL1 FILESYS", "'BASE/DA' FCREATE 1", "5 FWRITE 1 0", "6 FWRITE 1 1",
                      "'TEXT/C' FCREATE 2", "'LINE' CFWRITE 2", "FUNTIE 1 2")
        for name in ("WORK", "BASE", "TEXT"):
            self.flip_a_bit(name)
        client = self.site.serve().filesys()
        client.do("'BASE' FTIE 1", "'TEXT' FTIE 2")
        for line in ("FREAD 1 0", "CFREAD 2", ")LOAD WORK", ")COPY WORK"):
            self.assertIn("FILE DAMAGE", client.ask(line), line)
        self.assertEqual(client.ask("FREAD 1 1"), "6")
        self.assert_refused(self.site.run("file", "export", "TEXT"), "FILE DAMAGE")
        self.assert_refused(self.site.run("check"), "(?s)BASE of GUEST: FILE DAMAGE in record 0.*TEXT.*WORK.*3 fault")

    def test_one_damaged_file_does_not_stop_a_restore(self):
        self.site.apl("B←1", ")SAVE OTHER")
        self.flip_a_bit("OTHER")
        self.site.cli("backup", self.backup)
        copy = self.new_site()
        self.assertIn("OTHER of GUEST", copy.run("restore", self.backup).stderr)
        self.assertEqual(self.value_in(copy), "1978")

    def test_check_finds_a_wrong_charge(self):
        self.site.sql("UPDATE contents SET words = 1 WHERE id = (SELECT contents FROM files WHERE name = 'WORK')")
        self.assert_refused(self.site.run("check"), "WORK of GUEST: its size")


class Versions(BackupTest):
    def test_a_newer_site_is_refused_and_left_untouched(self):
        self.site.cli("backup", self.backup)
        database = self.site.folder / "site.db"
        for path in (database, self.backup):
            with contextlib.closing(sqlite3.connect(path)) as connection:
                connection.execute("PRAGMA user_version = 1000")
        before = database.read_bytes()
        for words in (["apl"], ["serve", "--telnet", "0"], ["check"], ["restore", self.backup, "--replace"]):
            self.assert_refused(self.site.run(*words), "newer release")
        self.assertEqual(database.read_bytes(), before)

    def test_a_site_is_not_migrated_under_an_older_release(self):
        site = self.new_site()
        site.folder.mkdir()
        shutil.copyfile(FIXTURES / "site-1.2.1.db", site.folder / "site.db")
        with contextlib.ExitStack() as older:
            in_use = os.open(site.folder, os.O_RDONLY)
            older.callback(os.close, in_use)
            fcntl.flock(in_use, fcntl.LOCK_SH)
            self.assert_refused(site.run("user", "list"), "older release")
        self.assertEqual(site.sql("PRAGMA user_version"), [(1,)])
        with ThreadPoolExecutor(4) as pool:
            for listing in pool.map(lambda _: site.cli("user", "list"), range(4)):
                self.assertIn("KEEPER", listing)

    def test_a_deck_that_an_older_release_queued_is_run(self):
        site = self.new_site()
        site.folder.mkdir()
        shutil.copyfile(FIXTURES / "site-1.2.1.db", site.folder / "site.db")
        site.sql("INSERT INTO batch_jobs (user, submitter, keep_output, deck) VALUES ('GUEST', 'GUEST', 0, ?)",
                 "0JOB.\n0USER,GUEST,.\n0APL.\n1\n0A$IS1978\n0)SAVE WORK\n")
        site.serve()
        wait_until(lambda: not site.sql("SELECT 1 FROM batch_jobs"), "the job to end")
        self.assertEqual(self.value_in(site), "1978")

    def test_a_newer_workspace_is_refused_and_left_untouched(self):
        where = "WHERE contents = (SELECT contents FROM files WHERE name = 'WORK')"
        (data,), = self.site.sql(f"SELECT bytes FROM records {where}")
        newer = re.sub(b"(?s)(?<=nosapl workspace).", b"\x7f", data, count=1)
        self.site.sql(f"UPDATE records SET bytes = ?, checksum = ? {where}", newer, zlib.crc32(newer))
        self.assertRegex(self.site.apl("KEPT←1", ")LOAD WORK", ")SAVE WORK", "KEPT"), r"(?s)NEWER RELEASE.*\n1\Z")
        self.assertEqual(self.site.sql(f"SELECT bytes FROM records {where}"), [(newer,)])

    def test_a_site_of_each_format_opens_whole(self):
        server = self.site.serve()
        server.apl()
        server.stop()
        fixtures = sorted(FIXTURES.glob("site-*.db"))
        self.assertIn(FIXTURES / f"site-{self.site.formats('WORK')}.db", fixtures)
        for fixture in fixtures:
            in_place, restored = self.new_site(), self.new_site()
            in_place.folder.mkdir()
            shutil.copyfile(fixture, in_place.folder / "site.db")
            restored.cli("restore", fixture)
            for site in (in_place, restored):
                self.assert_all_is_there(site, has_parts=fixture.name >= "site-3")
                if fixture.name != "site-1.1.1.db":
                    self.assert_extended_dialects_are_there(site)
                if fixture.name >= "site-3":
                    self.assert_the_safety_net_is_there(site)

    def assert_the_safety_net_is_there(self, site):
        site.cli("user", "restore", "GONE")
        site.cli("file", "reclaim", "--user", "GONE", "1", "--as", "BACK")
        self.assertRegex(site.apl(")LOAD BACK", "LOST", user="GONE"), r"\n1979\Z")

    def assert_extended_dialects_are_there(self, site):
        def loaded(dialect, *lines):
            return site.apl(*lines, user="KEEPER", options=f"LANG={dialect},WS={dialect}").partition("\n")[2]

        self.assertEqual(loaded("APL2", "MIXED≡(1J2 'λ') (0⍴⊂'AB') 3", "3 ⎕AT 'TWICE'", "D←2", "→⍳0"),
                         "1\n0 0 1 0\n1 2")
        self.assertEqual(loaded("RAT", "mean 2 2⍴1 3 5 9", "+red>1{boxes"), "2 7\n5")

    def assert_all_is_there(self, site, has_parts):
        """What tests/fixtures/make_site.py stores."""
        self.assertRegex(site.cli("check"), "^ok")
        self.assertRegex(site.cli("user", "list"), "KEEPER .* FC=20")
        server = site.serve()
        held = server.log_in("KEEPER")
        held.recover()
        held.ask()
        self.assert_replies(held, ("UNSAVED,FREAD 2 0", "7 8"), ("FREAD 1 3", "RECORD"))
        held.ask(")SYSTEM")
        if has_parts:
            self.assertEqual(held.ask("LIST,F=LONG"), "\n".join(f"LINE {n}" for n in range(400)))
        self.assert_replies(held, ("LIST,F=NOTES", "FIRST\nSECOND"))
        guest = server.apl()
        self.assertRegex(guest.ask(")LOAD *KEEPER WORK:KEY"), "^WORK ")
        self.assert_replies(guest, ("BITS,SMALL,LARGE", "1 0 1 ¯3 300 70000"), ("REAL", "0.5 0.25"), ("WIDE", "1E320"),
                            ("TEXT", "⍳Ⓐ\n∇"), ("⎕IO", "0"), ("SHUT", "LOCKED"), ("D←4", ""), ("→⎕LC", "102"))

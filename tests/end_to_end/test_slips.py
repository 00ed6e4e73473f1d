"""The operator's slips: a mistyped site, a file that would be overwritten, and output that cannot be written."""
import os
import resource
import subprocess

from harness import NOSAPL, PATIENCE, SiteTest


class MistypedSite(SiteTest):
    def test_subcommands_that_need_a_site_make_nothing(self):
        site = self.new_site()
        night = site.root / "night"
        night.write_text("THE GOOD BACKUP")
        for prepare in (lambda: None, site.folder.mkdir, (site.folder / "site.db").touch):
            prepare()
            before = sorted(site.root.rglob("*"))
            for words in (f"backup {night} --replace", "check", "operator who", "operator drop 1",
                          "operator broadcast HELLO", "operator report", "lab mark MEANS --class A",
                          "lab publish MEANS --class A", "lab list --class A",
                          f"user slips --class A --slips {site.root}/slips.csv"):
                done = site.run(*words.split(), input="")
                self.assertEqual((done.returncode, done.stdout), (1, ""), words)
                self.assertIn(f"there is no site in {site.folder}", done.stderr, words)
            self.assertEqual(sorted(site.root.rglob("*")), before)
        self.assertEqual(night.read_text(), "THE GOOD BACKUP")

    def test_those_that_only_look_say_that_they_made_one(self):
        for words in ("user list", "file list", "file export --user APL1 FILESYS", "user set GUEST --password NEW"):
            site = self.new_site()
            first, second = site.run(*words.split()), site.run(*words.split())
            self.assertEqual((first.returncode, second.returncode), (0, 0), words)
            self.assertIn(f"there was no site in {site.folder}, so a new one was made", first.stderr)
            self.assertNotIn("no site", second.stderr)


class Output(SiteTest):
    def setUp(self):
        self.site = self.new_site()
        self.site.apl("A←1978", ")SAVE WORK")
        self.text = self.site.cli("file", "export", "WORK")
        self.out = self.site.root / "out"
        self.out.mkdir()

    def written(self):
        return {path.name: path.read_text() for path in self.out.iterdir()}

    def run_with(self, *words, **options):
        return subprocess.run([NOSAPL, *map(str, words), "--data", self.site.folder], input="2+2\n",
                              stderr=subprocess.PIPE, encoding="utf-8", timeout=PATIENCE, **options)

    def test_export_keeps_each_old_file_that_differs(self):
        path = self.out / "work.apl"
        for number, old in enumerate(("FIRST", self.text + "MORE"), 1):
            path.write_text(old)
            self.assertIn(f"kept as {path}.~{number}~", self.site.run("file", "export", "WORK", path).stderr)
        self.assertEqual(self.site.run("file", "export", "WORK", path).stderr, "")
        self.assertEqual(self.written(),
                         {"work.apl": self.text, "work.apl.~1~": "FIRST", "work.apl.~2~": self.text + "MORE"})

    def test_so_does_collecting_from_all_users(self):
        (self.out / "GUEST.apl").write_text("MARKED")
        self.site.cli("file", "export", "--all-users", "WORK", self.out)
        self.assertEqual(self.written(), {"GUEST.apl": self.text, "GUEST.apl.~1~": "MARKED"})

    def test_export_writes_through_a_link_and_to_a_pipe(self):
        (self.out / "work.apl").write_text("OLD")
        link = self.site.root / "link"
        link.symlink_to(self.out / "work.apl")
        self.site.cli("file", "export", "WORK", link)
        self.assertEqual(self.written(), {"work.apl": self.text, "work.apl.~1~": "OLD"})
        self.assertEqual(self.site.cli("file", "export", "WORK", "/dev/stdout"), self.text)

    def test_an_export_that_runs_out_of_room_leaves_things_as_they_were(self):
        most = 100_000
        self.site.apl("A←÷⍳10000", ")SAVE LARGE")
        (self.out / "old.apl").write_text("OLD")
        for name in ("old.apl", "new.apl"):
            done = self.run_with("file", "export", "LARGE", self.out / name,
                                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)))
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"cannot write {self.out / name}", done.stderr)
        self.assertEqual(self.written(), {"old.apl": "OLD"})

    def test_a_full_disk_is_a_failure_of_every_subcommand(self):
        self.site.serve()
        for words in ("user list", "file list", "file export WORK", "file export --user APL1 FILESYS", "lab list",
                      "operator who", "operator report --json", "check", "reference", "apl", "--help"):
            with open("/dev/full", "w") as full:
                done = self.run_with(*words.split(), stdout=full)
            self.assertEqual(done.returncode, 1, words)
            self.assertIn("cannot write to standard output", done.stderr, words)

    def test_no_account_is_made_whose_password_could_not_be_printed(self):
        roster = self.site.root / "class.txt"
        roster.write_text("Ann Example\n")
        before = self.site.cli("user", "list")
        with open("/dev/full", "w") as full:
            done = self.run_with("user", "import", roster, stdout=full)
        self.assertEqual(done.returncode, 1)
        self.assertIn("no account was made", done.stderr)
        self.assertEqual(self.site.cli("user", "list"), before)

    def test_a_backup_never_takes_the_place_of_a_pipe_or_a_device(self):
        os.mkfifo(self.out / "pipe")
        self.assertIn("not an ordinary file", self.site.run("backup", self.out / "pipe", "--replace").stderr)
        self.assertTrue((self.out / "pipe").is_fifo())

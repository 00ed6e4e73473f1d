"""Teachers, classes and slips from the command line."""
import shutil
from pathlib import Path

from classroom import MEANS, RIGHT, ClassTest, rows_of
from harness import PASSWORD


class Classes(ClassTest):
    def enrol(self, text, *flags):
        return self.site.run("user", "import", self.file("more.csv", text), *flags)

    def test_a_file_of_slips_is_only_added_to(self):
        path = self.site.root / "slips.csv"
        flags = ("--class", "HIST", "--slips", path)
        self.assertEqual(self.enrol("Pupil Four\n", *flags).stdout, "")
        first = path.read_text()
        path.write_text(first.rstrip())
        self.enrol("Pupil Four\nPupil Five\n", *flags, "--dry-run")
        self.enrol("Pupil Four\nPupil Five\n", *flags)
        self.assertTrue(path.read_text().startswith(first))
        self.assertEqual(path.stat().st_mode & 0o777, 0o600)
        slips = rows_of(path.read_text())
        self.assertEqual([slip["name"] for slip in slips], ["Pupil Four", "Pupil Five"])
        server = self.site.serve()
        for slip in slips:
            self.assertIn("NAMIAF", server.connect().log_in(slip["user"], slip["password"]))

    def test_no_account_is_made_if_its_slip_cannot_be_written(self):
        before = self.site.sql("SELECT * FROM users"), self.site.sql("SELECT * FROM classes")
        for path in ("/dev/full", self.site.root / "missing" / "slips.csv", self.site.root / "more.csv"):
            done = self.enrol("Pupil Four\n", "--class", "NEW", "--teacher", "TUTOR", "--slips", path)
            self.assertNotEqual(done.returncode, 0, path)
        self.assertEqual((self.site.sql("SELECT * FROM users"), self.site.sql("SELECT * FROM classes")), before)

    def test_slips_are_issued_again_only_to_those_who_have_never_logged_in(self):
        server = self.site.serve()
        server.log_in("ONE")
        path = self.site.root / "slips.csv"
        self.site.cli("user", "slips", "--class", "HIST", "--slips", path)
        passwords = {slip["user"]: slip["password"] for slip in rows_of(path.read_text())}
        self.assertEqual(set(passwords), {"TWO", "THREE"})
        for user, password in {"ONE": PASSWORD, **passwords}.items():
            self.assertIn("NAMIAF", server.connect().log_in(user, password))

    def test_a_class_needs_its_own_teacher(self):
        self.add_class("OTHER", "RIVAL", "FOUR")
        for flags, cause in ((("--class", "NEW"), "name its teacher"), (("--teacher", "TUTOR"), "requires --class"),
                             (("--class", "NEW", "--teacher", "ONE"), "not a teacher"),
                             (("--class", "NEW", "--teacher", "NOBODY"), "no user NOBODY"),
                             (("--class", "hist", "--teacher", "RIVAL"), "taught by TUTOR")):
            self.assertIn(cause, self.enrol("Pupil Five\n", *flags).stderr)
        self.assertNotIn("Five", self.site.cli("user", "list"))
        self.assertIn("the classes are HIST, OTHER", self.site.run("lab", "list", "--class", "NEW").stderr)

    def test_a_namesake_in_another_class_is_someone_else_unless_the_address_is_the_same(self):
        flags = ("--class", "NEXT", "--teacher", "TUTOR")
        done = self.enrol("name,email\nPupil One,\nPupil Two,TWO@example.edu\n", *flags)
        self.assertEqual([(slip["user"], slip["status"]) for slip in rows_of(done.stdout)],
                         [("PUPI001", "added"), ("TWO", "already there")])

    def test_a_changed_address_with_the_same_id_and_name_is_the_same_student(self):
        for address, status in (("old", "added"), ("new", "already there")):
            done = self.enrol(f"name,email,id\nPupil Four,{address}@example.edu,0012\n", "--class", "HIST")
            self.assertEqual([(slip["user"], slip["status"]) for slip in rows_of(done.stdout)], [("PUPI001", status)])

    def test_a_name_is_corrected_by_its_address(self):
        self.enrol("Pupil Uno <one@example.edu>\n", "--class", "HIST")
        self.assertEqual(self.marks("LEARN")["ONE"]["name"], "Pupil Uno")

    def test_work_outlasts_its_teacher(self):
        self.publish()
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user="ONE")
        self.site.cli("user", "remove", "TUTOR")
        self.assertEqual(self.marks()["ONE"]["mark"], "4")
        self.add_class("HIST", "HEIR", "ONE")
        self.assertEqual(self.site.sql("SELECT name, teacher FROM classes"), [("HIST", "HEIR")])

    def test_a_long_import_shows_progress(self):
        names = "name\n" + "".join(f"Pupil {number}\n" for number in range(100))
        self.assertIn("100 of 100 accounts", self.enrol(names).stderr)

    def test_a_site_of_the_released_format_gains_classes(self):
        self.site = self.new_site()
        self.site.folder.mkdir()
        shutil.copyfile(Path(__file__).parents[1] / "fixtures" / "site-1.2.1.db", self.site.folder / "site.db")
        self.site.cli("user", "add", "TUTOR", "--password", PASSWORD, "--teacher")
        done = self.enrol("name,email,user\nOld Pupil,old@example.edu,KEEPER\n",
                          "--class", "HIST", "--teacher", "TUTOR")
        self.assertIn("Old Pupil,KEEPER,,already there", done.stdout)
        self.publish(MEANS)
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user="KEEPER")
        self.assertEqual([self.marks()["KEEPER"][column] for column in ("name", "email", "mark")],
                         ["Old Pupil", "old@example.edu", "4"])
        self.assertIn("0 new", self.site.cli("user", "slips", "--class", "HIST", "--slips", self.site.root / "slips"))

"""`nosapl user import`: class lists as spreadsheets save them."""
import csv
import io

from harness import SiteTest

CLASS = [("Name", "User", "FC"), ("Zoë Müller", "", "5"), ("O'Neil, Pat", "pat", ""), ("Zoë Müller", "", "")]


def table(rows, separator=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end).writerows(rows)
    return text.getvalue()


class Rosters(SiteTest):
    def setUp(self):
        self.site = self.new_site()

    def run_import(self, data, *flags):
        path = self.site.root / "class.csv"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return self.site.run("user", "import", path, *flags)

    def slips(self, data, *flags):
        done = self.run_import(data, *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        return list(csv.DictReader(io.StringIO(done.stdout)))

    def test_each_slip_logs_in_and_has_its_limits(self):
        slips = self.slips(table(CLASS))
        self.assertEqual([slip["user"] for slip in slips], ["ZOEM001", "PAT", "ZOEM002"])
        server = self.site.serve()
        for slip in slips:
            self.assertIn("NAMIAF", server.connect().log_in(slip["user"], slip["password"]))
        self.assertRegex(self.site.cli("user", "list"), "ZOEM001 +0 +FC=5 Zoë Müller")

    def test_ordinary_resavings_give_the_same_accounts(self):
        clean = self.slips(table(CLASS), "--dry-run")
        forms = {
            "semicolons": table(CLASS, ";"),
            "tabs": table(CLASS, "\t", "\r\n"),
            "bars": table(CLASS, "|"),
            "old Mac line ends": table(CLASS, end="\r"),
            "byte-order mark": table(CLASS).encode("utf-8-sig"),
            "UTF-16": table(CLASS, "\t").encode("utf-16"),
            "UTF-16 with no mark": table(CLASS).encode("utf-16-be"),
            "Windows-1252": table(CLASS).encode("cp1252"),
            "title and empty rows": table([("Computing 101", "", ""), (), *CLASS[:2], ("", "", ""), *CLASS[2:]]),
            "total": table([*CLASS, ("Total", "", "5")]),
            "pasted in a fence": f"```\n{table(CLASS)}```\n",
            "separator line": "sep=;\n" + table(CLASS, ";"),
            "headings in capitals": table([(" NAME ", "USER", "fc"), *CLASS[1:]]),
            "another column": table([(*row, "mark") for row in CLASS]),
        }
        for name, data in forms.items():
            self.assertEqual(self.slips(data, "--dry-run"), clean, name)
        self.assertEqual(self.slips(table(CLASS).encode("mac_roman"), "--dry-run", "--encoding", "MACINTOSH"), clean)
        self.assertNotIn("PAT", self.site.cli("user", "list"))

    def test_a_second_run_changes_nothing(self):
        first = self.slips(table(CLASS))
        before = self.site.sql("SELECT * FROM users")
        again = self.slips(table(CLASS).encode("utf-16"))
        self.assertEqual(self.site.sql("SELECT * FROM users"), before)
        self.assertEqual([(slip["user"], slip["password"]) for slip in again], [(slip["user"], "") for slip in first])
        latecomer = self.slips(table([*CLASS, ("Late Comer", "", "")]))
        self.assertEqual([slip["status"] for slip in latecomer], ["already there"] * 3 + ["added"])

    def test_a_refusal_names_its_row_and_makes_no_account(self):
        for last_row, cause in (("B,TOOLONG1,", "row 3: .*TOOLONG1"), ("B,A1,", "row 3: .*also in row 2"),
                                ("B,GUEST,", "row 3: .*someone else"), ("B,,many", "row 3: .*FC"),
                                (",B1,", "row 3: it has no name"), ('"B,,', "row 3: a quotation mark"),
                                ("B,,,extra", "row 3: it has more cells")):
            done = self.run_import(f"name,user,FC\nA,A1,\n{last_row}\n")
            self.assertNotEqual(done.returncode, 0)
            self.assertRegex(done.stderr, cause)
        self.assertIn("row 3: this is not UTF-8", self.run_import("name\nZoë\n".encode() + b"A\xa0B\n").stderr)
        self.assertIn("heading called name", self.run_import("pupil\nA\n").stderr)
        self.assertIn("save it as CSV", self.run_import(b"PK\x03\x04\x00").stderr)
        self.assertNotIn("A1", self.site.cli("user", "list"))

    def test_no_cell_of_a_slip_is_a_formula(self):
        slips = self.slips("name,password\n=1+1,=A1\n@SUM(A1),+123\n-2,\n")
        self.assertEqual([slip["name"] for slip in slips], ["'=1+1", "'@SUM(A1)", "'-2"])
        self.assertEqual([slip["password"] for slip in slips[:2]], ["'=A1", "'+123"])

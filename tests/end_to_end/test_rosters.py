"""`nosapl user import`: class lists as spreadsheets save them."""
import csv
import io
import struct
import zipfile

from harness import SiteTest

CLASS = [("Name", "User", "FC"), ("Zoë Müller", "", "5"), ("O'Neil, Pat", "pat", ""), ("Zoë Müller", "", "")]


def table(rows, separator=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end).writerows(rows)
    return text.getvalue()


def archive(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return data.getvalue()


def workbook(*sheets, strings="", hidden=()):
    """An .xlsx file from the XML of each sheet's rows, and that of the shared strings."""
    def links(*targets):
        return "<Relationships>" + "".join(f'<Relationship Id="r{n}" Type="urn:test/{kind}" Target="{target}"/>'
                                           for n, (kind, target) in enumerate(targets)) + "</Relationships>"

    numbers = range(len(sheets))
    tabs = "".join(f'<x:sheet name="Tab {n}" state="{"hidden" if n in hidden else "visible"}" r:id="r{n}"/>'
                   for n in numbers)
    return archive({
        "_rels/.rels": links(("officeDocument", "/xl/book.xml")),
        "xl/book.xml": f'<x:workbook xmlns:x="urn:x" xmlns:r="urn:r"><x:sheets>{tabs}</x:sheets></x:workbook>',
        "xl/_rels/book.xml.rels": links(*(("worksheet", f"{n}.xml") for n in numbers), ("sharedStrings", "s.xml")),
        "xl/s.xml": f"<sst>{strings}</sst>",
        **{f"xl/{n}.xml": f"<worksheet><sheetData>{sheets[n]}</sheetData></worksheet>" for n in numbers}})


def sheet(*rows):
    return "".join("<row>" + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row) + "</row>"
                   for row in rows)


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
        self.assertIn("heading called name", self.run_import("who,where\nA,B\n").stderr)
        self.assertIn("save it as CSV", self.run_import(b"PK\x03\x04\x00").stderr)
        self.assertNotIn("A1", self.site.cli("user", "list"))

    def test_no_cell_of_a_slip_is_a_formula(self):
        slips = self.slips("name,password\n=1+1,=A1\n@SUM(A1),+123\n-2,\n")
        self.assertEqual([slip["name"] for slip in slips], ["'=1+1", "'@SUM(A1)", "'-2"])
        self.assertEqual([slip["password"] for slip in slips[:2]], ["'=A1", "'+123"])

    def people(self):
        rows = self.site.sql("SELECT full_name, email, student_id FROM users WHERE full_name != '' ORDER BY rowid")
        return [tuple(row) for row in rows]

    def test_namesakes_with_other_addresses_get_other_accounts(self):
        for address, status in (("s1", "added"), ("s2", "added"), ("S1", "already there")):
            self.assertEqual(self.slips(f"name,email\nPupil One,{address}@example.edu\n")[0]["status"], status)
        self.assertEqual(self.people(), [("Pupil One", "s1@example.edu", ""), ("Pupil One", "s2@example.edu", "")])

    def test_blackboards_xls_is_text(self):
        rows = [("Last Name", "First Name", "Username", "Student ID"), ("One", "Pupil", "s1", "1001")]
        self.assertEqual(self.slips(table(rows, "\t").encode("utf-16"))[0]["user"], "S1")
        self.assertEqual(self.people(), [("Pupil One", "", "1001")])

    def test_each_kind_of_cell_in_a_workbook(self):
        strings = ("<si><r><t>Pupil</t></r><r><t> </t></r><r><t>One</t></r><rPh><t>reading</t></rPh></si>"
                   "<si><t>Pupil_x000D_Two</t></si>")
        rows = sheet(("Name", "Email", "ID number")) + (
            '<row r="3"><c r="A3" t="s"><v>0</v></c><c r="C3"><v>2.0260001E7</v></c></row>'
            '<x:row r="99999999999999999999"><x:c t="s"><x:v>1</x:v></x:c>'
            '<x:c t="str"><x:f>B1</x:f><x:v>s2@example.edu</x:v></x:c><x:c><x:v>20260002.0</x:v></x:c>'
            '<x:c r="ZZZZZZZZZZZZZZZZ4"><x:v>1</x:v></x:c></x:row>')
        self.slips(workbook(rows, strings=strings))
        self.assertEqual(self.people(), [("Pupil One", "", "20260001"), ("Pupil Two", "s2@example.edu", "20260002")])

    def test_the_list_is_on_the_first_visible_sheet_that_has_one(self):
        sheets = (sheet(["Name"], ["Pupil Hidden"]), "", sheet(["Name:", "A Teacher"], ["Room:", "B"]),
                  sheet(["Read Me"]), sheet(["Name"], ["Pupil One"]))
        done = self.run_import(workbook(*sheets, hidden=[0]))
        self.assertIn("only the sheet 'Tab 4' is read", done.stderr)
        self.slips(workbook(sheet(["Pupil Two"])))
        self.assertEqual(self.people(), [("Pupil One", "", ""), ("Pupil Two", "", "")])

    def test_what_a_workbook_unpacks_to_is_bounded(self):
        large = workbook(" " * (33 << 20))
        understated = bytearray(large)
        struct.pack_into("<I", understated, large.rindex(b"PK\x01\x02") + 24, 100)
        repeated = workbook('<row><c t="s"><v>0</v></c></row>' * 1000, strings=f"<si><t>{'a' * 100000}</t></si>")
        for data in (large, bytes(understated), repeated, workbook("<a/>" * 3000000)):
            self.assertRegex(self.run_import(data).stderr, "too large|damaged")

    def test_other_files_are_refused_for_what_they_are(self):
        for data, cause in ((archive({"content.xml": ""}), ".ods"), (b"\xd0\xcf\x11\xe0", "password"),
                            (archive({"a.txt": ""}), "not an .xlsx"), (workbook("<row>"), "damaged"),
                            (workbook('<row><c t="s"><v>5</v></c></row>'), "damaged"),
                            (workbook(""), "no visible sheet")):
            self.assertIn(cause, self.run_import(data).stderr)

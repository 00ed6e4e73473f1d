"""The function editor in a full workspace, in each dialect."""
from harness import SiteTest

# Each leaves about 40 words free. The later dialects give ⎕WA in bytes.
FILL = {"CDC": "B←(¯40+1↑⎕WA)⍴.5", "APL2": "B←(¯40+⌊⎕WA÷8)⍴.5", "RAT": "B←(¯40+⌊⎕WA÷8)⍴.5"}
BODY = ["A←'" + "X" * 60 + "'"] * 200


class FullEditor(SiteTest):
    def setUp(self):
        self.site = self.new_site()

    def apl(self, dialect, *lines):
        return self.site.apl(*lines, options=f"LANG={dialect},MX=24576")

    def test_a_definition_closes_with_every_line_that_was_taken(self):
        lines = [f"LABEL{number}:Z←Z+1" for number in range(3000)]
        for dialect in FILL:
            with self.subTest(dialect):
                output = self.apl(dialect, "∇Z←F", *lines, "∇", ")ERASE F", "'DONE'")
                self.assertIn("WS FULL", output)
                self.assertRegex(output, r"\nDONE\Z")
                taken = len(lines) - output.count("WS FULL")
                output = self.apl(dialect, "∇Z←F", *lines[:taken], "∇", ")FNS")
                self.assertEqual(output, "F")

    def test_editing_a_halted_function_leaves_room_to_type(self):
        for dialect, fill in FILL.items():
            with self.subTest(dialect):
                output = self.apl(dialect, "∇F;A", "1 2+1 2 3", *BODY, "∇", "F", fill, "∇F[0]F;A;C", "∇",
                                  ")ERASE B", "1↑⍴⎕CR 'F'")
                self.assertNotIn("WS FULL", output)
                self.assertRegex(output, r"\n202\Z")

    def test_a_change_is_refused_if_the_old_function_stays_and_there_is_no_room_for_both(self):
        for dialect, before, change in (("CDC", "", "[0]Z←G X"), ("APL2", "", "[0]Z←G X"),
                                        ("RAT", "G←F", "[1]A←1"), ("RAT", "G←F", "[∆1]")):
            with self.subTest(dialect=dialect, change=change):
                output = self.apl(dialect, "∇Z←F X", *BODY, "∇", before, FILL[dialect], "∇F", change, "∇",
                                  ")ERASE B", "1↑⍴⎕CR 'F'")
                self.assertEqual(output.count("WS FULL"), 1)
                self.assertRegex(output, r"\n201\Z")

    def test_a_function_can_still_be_changed_and_shortened(self):
        for dialect, fill in FILL.items():
            with self.subTest(dialect):
                self.assertEqual(self.apl(dialect, "∇F", *BODY, "∇", fill, "∇F", "[1]A←1", "[∆2 3 3]", "∇",
                                          ")ERASE B", "1↑⍴⎕CR 'F'"), "199")

"""The function editor in a full workspace, in each dialect."""
from harness import SiteTest

# Each leaves about 40 words free. The later dialects give ⎕WA in bytes.
FILL = {"CDC": "B←(¯40+1↑⎕WA)⍴.5", "APL2": "B←(¯40+⌊⎕WA÷8)⍴.5", "RAT": "B←(¯40+⌊⎕WA÷8)⍴.5"}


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
        body = ["A←'" + "X" * 60 + "'"] * 200
        for dialect, fill in FILL.items():
            with self.subTest(dialect):
                output = self.apl(dialect, "∇F;A", "1 2+1 2 3", *body, "∇", "F", fill, "∇F[0]F;A;C", "∇",
                                  ")ERASE B", "1↑⍴⎕CR 'F'")
                self.assertNotIn("WS FULL", output)
                self.assertRegex(output, r"\n202\Z")

"""Transfer files: their codes, and the forms that GNU APL 2.0 writes and reads."""
import random

from importing import TransferTest

# The characters that these tests need, in code pages 910 and 293.
WORKSTATION = dict(zip("⎕←→⍴⊂¯⍝⍳×⍺⍵⋄é⍬⍶░", b"\x90\xbd\xb8\xe6\xe2\xfd\xe4\xec\xf5\xe0\xf9\xd8\x82\x0b\x9e\xb0"))
MAINFRAME = dict(zip("⎕←→⍴⊂¯⍝⍳×[]∧∊~|!Ⓐ", b"\x90\x9f\x8f\xb3\x9b\xa0\xdf\xb2\xb6\xad\xbd\x71\xb1\x80\xbf\xdb\x41"))


def records(*objects):
    lines = []
    for text in objects:
        parts = [text[at:at + 71] for at in range(0, len(text), 71)]
        lines += [text] if text.startswith("*") else [" " + part for part in parts[:-1]] + ["X" + parts[-1]]
    return [f"{line:72}{number:08}" for number, line in enumerate(lines, 1)]


def encoded(text, table, others):
    return bytes(table[c] if c in table else c.encode(others)[0] for c in text)


def atf(*objects):
    return encoded("".join(line + "\r\n" for line in records(*objects)), WORKSTATION, "ascii")


class Codes(TransferTest):
    OBJECTS = ("A⎕IO←0", "NNUMS 1 2 ¯3 4", "CWORD 1 5 Hello", "ALONG←" + " ".join(["12345"] * 30),
               "*(1988 3 4 5 6 7 0)",
               "FPICK ⎕FX 'Z←PICK V' 'Z←V[⍳2]×2 ⍝ two'")

    def check(self, data, form):
        self.imported(data)
        self.assertEqual(self.in_apl2("PICK NUMS", "WORD", "⍴LONG", "6↑2 ⎕AT 'PICK'"),
                         "¯6 8\nHello\n30\n1988 3 4 5 6 7", form)

    def test_each_code_with_each_kind_of_line_end(self):
        lines = records(*self.OBJECTS)
        for end in (b"", b"\n", b"\r\n", b"\r"):
            self.check(b"".join(encoded(line, WORKSTATION, "ascii") + end for line in lines), ("910", end))
        for end in (b"", b"\x15", b"\x25", b"\r\x25", b"\r\n"):
            self.check(b"".join(encoded(line, MAINFRAME, "cp037") + end for line in lines), ("293", end))
        self.check("\n".join(lines), "UTF-8")
        self.check(b"\n".join(encoded(line[:72].rstrip(), WORKSTATION, "ascii") for line in lines), "trimmed")
        self.check(b"".join(encoded(line[:72] + " " * 7, WORKSTATION, "ascii") + b"\xf8\r\n" for line in lines), "flag")

    def test_the_symbols_and_underscored_letters_of_a_mainframe(self):
        lines = records("FⒶ ⎕FX 'Z←Ⓐ' 'Z←(!3),(5|7),(~0)∧2∊2'")
        self.assertIn("underscored", self.imported(encoded("".join(lines), MAINFRAME, "cp037")))
        self.assertEqual(self.in_apl2("a"), "6 2 1")

    def test_line_ends_within_an_object_are_data(self):
        for end in ("", "\r\n"):
            self.imported(encoded(end.join(records("AV←3⍴'\n' 1 '\r'", "AW←2")), WORKSTATION, "ascii"))
            self.assertEqual(self.in_apl2("W,⎕UCS V[1 3]"), "2 10 13")

    def test_a_damaged_object_costs_only_itself_in_a_partial_import(self):
        data = atf("AA←1", "AB←(1 2", "A⎕ODD←5", "AC←3", "AD←" + "7 " * 50)[:-82]
        self.assertRegex(self.refused(data), "(?s)line 2: B is not a valid.*line 5: the file ends")
        self.assertIn("⎕ODD is left out", self.imported(data, "--partial"))
        self.assertEqual(self.in_apl2("A,C", "⎕NC 'D'"), "1 3\n0")

    def test_a_record_that_is_cut_or_missing_is_a_fault(self):
        data = atf("AA←1", "AB←2", "AC←200⍴'" + "abcde" * 40 + "'", "AD←12345")
        self.assertIn("line 6: a record of this object is cut short", self.refused(data[:-76]))
        self.assertIn("cut short", self.refused(data.replace(b"\r\n", b"")[:-74]))
        self.assertIn("line 3: a record of this object is missing", self.refused(data[:3 * 82] + data[4 * 82:]))

    def test_apl_text_that_begins_like_a_record_is_text(self):
        self.imported("XA←" + "1 " * 38 + "1\nXB←2\n")
        self.assertEqual(self.in_workspace("XB,⍴XA"), "2 39")


class FromGnuApl(TransferTest):
    def test_characters_that_it_splices_into_lines(self):
        self.imported(atf("FF ⎕FX 'Z←F' 'Z←''',(⎕UCS 955 8364),'''' '',(⎕UCS 8900),' Z←Z,''a'',(⎕UCS 98),''c'',⍬'"))
        self.assertEqual(self.in_apl2("F", "1↑⍴⎕CR 'F'"), "λ€abc\n3")

    def test_empty_lines_short_lines_and_no_lines(self):
        self.imported(atf("FF ⎕FX 'Z←F' '→4'  'Z←1' 'Z←2'", "FNONE ⎕FX 'NONE X'", "FG ⎕FX 'G' '5' '6'"))
        self.assertEqual(self.in_apl2("F", "⍴⎕CR 'NONE'", "G"), "2\n1 6\n5\n6")

    def test_an_only_item_in_parentheses_is_nested(self):
        forms = {"1⍴(2⍴1 2)": ",⊂1 2", "⊂(2⍴1 2)": "⊂⊂1 2", "0⍴(2⍴(2⍴'  ') 0)": "0⍴⊂'ab' 1", "1⍴('')": ",⊂''",
                 "1⍴(⊂2⍴1 2)": ",⊂⊂1 2", "2⍴(1 1⍴(1⍴5)) 3": "(1 1⍴⊂,5) 3", "2⍴(⎕UCS 97 98)": "'ab'"}
        self.imported(atf(*(f"AV{i}←{form}" for i, form in enumerate(forms))))
        self.assertEqual(self.in_apl2(*(f"V{i}≡{value}" for i, value in enumerate(forms.values()))).split(), ["1"] * 7)

    def test_its_functions_in_braces(self):
        self.imported(atf("FADD ⎕FX '',(⎕UCS 955),'←⍺ ',(⎕UCS 955),'1 ⍵' '',(⎕UCS 955),'←⍺+⍵'",
                          "FOVER ⎕FX '',(⎕UCS 955),'←(⍶ ',(⎕UCS 955),'1) ⍵' '',(⎕UCS 955),'←⍶/⍵'"))
        self.assertEqual(self.in_apl2("ADD OVER 1 2 3"), "6")

    def test_a_character_that_it_has_lost_is_pointed_out(self):
        self.assertIn("line 1: GNU APL writes ░", self.imported(atf("AV←2⍴'░' 1")))


class ToGnuApl(TransferTest):
    def export(self, *lines):
        self.site.apl(*lines, ")DROP OUT", ")SAVE OUT", options="LANG=APL2")
        path = self.site.root / "out.atf"
        self.site.cli("file", "export", "OUT", path)
        data = path.read_bytes()
        self.assertEqual({len(record) for record in data.split(b"\r\n")[:-1]}, {80})
        return data

    def test_only_forms_that_it_reads_rightly_are_written(self):
        data = self.export("⎕FX ⊂'NIL'", "A←'λx'", "B←'*~'", "C←,⊂(1 2) 3", "⎕FX 'F' '''λ''' '' '5'",
                           "0 0 1 0 ⎕FX 'G' '1+1'",
                           "D←'é⎕é'", "⎕FX 'H' '⍝ ⋄é'")
        for form in ("FNIL ⎕FX 1 3⍴'NIL'", "AA←2⍴⎕UCS 955 120", "AB←2⍴⎕UCS 42 126", "AC←1⍴⊂ (2⍴(2⍴1 2)(3))",
                     "FF ⎕FX (1⍴'F') (3⍴⎕UCS 39 955 39) (0⍴'') (1⍴'5')", "FG ⎕FX (1⍴'G') '1+1'"):
            self.assertIn(encoded(f"X{form} ", WORKSTATION, "ascii"), data)

    def test_random_workspaces_come_back_whole(self):
        def value(depth):
            shape = chance.choice(("(⍳0)", "0", "1", "3", "0 2", "1 1", "2 2"))
            makers = [lambda: chance.choice(("0", "¯7", "÷3", "1J2", "1E99")),
                      lambda: f"⎕UCS {ord(chance.choice(characters))}"] + [lambda: value(depth - 1)] * 2 * (depth > 0)
            kinds = chance.sample(makers, chance.choice((1, 2)))
            return shape + "⍴" + "".join(f"({chance.choice(kinds)()})" for _ in range(3))

        characters = "a '\"*^∧⋄é⍬λ\n(⍝{_"
        for seed in range(3):
            chance = random.Random(seed)
            values = [value(3) for _ in range(40)]
            self.imported(self.export(*(f"V{i}←{text}" for i, text in enumerate(values))))
            self.assertEqual(self.in_apl2(*(f"V{i}≡{text}" for i, text in enumerate(values))).split(), ["1"] * 40, seed)

"""Section 1 and appendices C, D and F, on each kind of period terminal and in its own bytes."""
import re

from harness import APL_PROMPT, SiteTest
from period_terminals import (ASCII, BIT, CORRESPONDENCE, CORRESPONDENCE_APL, EBCD_APL, SELECTRIC, TYPEWRITER,
                              UNLOCKED, AsciiTerminal, Ibm2741, composed, spelt, struck)

PROMPT = APL_PROMPT + r"|(?m:^)\[[\d.]+\] +\a?\Z"

# The steps of section 1: calculate, define, add a line, list the names, save, clear and load.
SESSION = [
    ("7÷2", "3.5"),
    ("3×¯1 2", "¯3 6"),
    ("MARKS←'CABBAAC'", ""),
    ("+/'ABC'∘.=MARKS", "3 2 2"),
    ("∇Z←LIMITS BAND V", ""),
    ("Z←+⌿LIMITS∘.≤V∇", ""),
    ("∇Z←CHART N", ""),
    ("Z←(⌽⍳⌈/N)∘.≤N", ""),
    ("∇", ""),
    ("CHART 3 6 BAND 7 4 9", "1 0 1\n1 1 1"),
    ("∇CHART", ""),
    ("Z←' ⎕'[1+Z]∇", ""),
    ("CHART 3 6 BAND 7 4 9", "⎕ ⎕\n⎕⎕⎕"),
    ("'⌽⍋⍝⍞'", "⌽⍋⍝⍞"),
    (")VARS", "MARKS"),
]


def lines_of(*codes, **more):
    return [{"kind": "telnet", "port": 0, "protocol": "raw", "code": code, **more} for code in codes]


class PeriodTest(SiteTest):
    def start(self, *lines):
        self.site = self.new_site(lines=list(lines))
        return self.site.serve().port

    def terminal(self, kind, *arguments, **options):
        terminal = kind(*arguments, **options)
        self.addCleanup(terminal.close)
        return terminal

    def in_apl(self, code, graphics, options=""):
        terminal = self.terminal(AsciiTerminal, self.start(*lines_of(code)), graphics)
        terminal.log_in()
        terminal.ask("APL" + options)
        return terminal

    def dial(self, graphics, **options):
        port = self.start({"kind": "dialup", "port": 0, "protocol": "raw"})
        terminal = self.terminal(AsciiTerminal, port, graphics, **options)
        terminal.type()
        terminal.expect("\n\n")
        terminal.type(")")
        return terminal


class SampleSession(PeriodTest):
    def run_session(self, terminal, number, keys=struck, printed=lambda text: text):
        def ask(line):
            return re.sub(" +$", "", composed(terminal.ask(keys(line), PROMPT)).upper(), flags=re.MULTILINE)

        self.assertEqual(ask("⎕TT"), str(number))
        for line, reply in SESSION:
            self.assertEqual(ask(line), printed(reply), f"after {line}")
        self.assertRegex(ask(")SAVE SAMPLE"), r"\d\d/\d\d/\d\d")
        self.assertEqual(ask(")CLEAR"), "CLEAR WS")
        self.assertRegex(ask(")LOAD SAMPLE"), "^SAMPLE ")
        self.assertEqual(ask("1 2 BAND 0 5"), "0 2")
        terminal.type(keys(")OFF"))
        if number in (2, 3, 9):
            # NOS goes on taking the terminal for an ASCII one.
            terminal.graphics = ASCII
        self.assertRegex(terminal.expect_close().upper(), r"GUEST +LOG OFF")
        self.assertEqual(self.site.apl(")LOAD SAMPLE", "⎕CR 'BAND'").split("\n")[-1].strip(), "Z←+⌿LIMITS∘.≤V")

    def test_mnemonic_types(self):
        for name, number in (("TTY33", 5), ("ASCII", 6), ("713", 10)):
            with self.subTest(name):
                terminal = self.in_apl("ascii", ASCII, f",TT={name}")
                self.run_session(terminal, number, spelt, spelt)
                self.assertTrue(terminal.raw.isascii())

    def test_a_713_corrects_and_edits_as_the_real_system_was_seen_to(self):
        terminal = self.in_apl("ascii", ASCII, ",TT=713")
        self.assertRegex(terminal.ask("'a_@xy\b\n\b\nb'"), r"(?m)^A_@B\Z")
        for line in ("$dlf", "'x'$dl"):
            terminal.ask(line, PROMPT)
        terminal.ask("$dlf", r"\[2\] +\a\Z")
        self.assertRegex(terminal.ask("[$qd]", r"\[2\] +\a\Z"), r"\[1\] +'X'")

    def test_batch_type_at_a_terminal(self):
        self.run_session(self.in_apl("ascii", ASCII, ",TT=BATCH"), 7, spelt, spelt)

    def test_apl_terminals_that_the_network_took_for_ascii(self):
        for name, number, graphics in (("TYPE", 2, TYPEWRITER), ("BIT", 3, BIT), ("TTY383", 9, BIT)):
            with self.subTest(name):
                terminal = self.terminal(AsciiTerminal, self.start(*lines_of("ascii")))
                terminal.log_in()
                terminal.type(f"APL,TT={name}")
                terminal.graphics = graphics
                self.assertIn("CLEAR WS", terminal.expect(APL_PROMPT))
                self.run_session(terminal, number)

    def test_apl_terminals_that_dial_in(self):
        for graphics in (TYPEWRITER, BIT):
            for even_parity in (False, True):
                with self.subTest(bit_paired=graphics is BIT, even_parity=even_parity):
                    terminal = self.dial(graphics, even_parity=even_parity)
                    terminal.log_in()
                    terminal.ask("APL")
                    self.run_session(terminal, 4)
                    if even_parity:
                        self.assertEqual({byte.bit_count() % 2 for byte in terminal.raw}, {0})

    def test_selectric_behind_an_adapter(self):
        self.run_session(self.in_apl("selectric", SELECTRIC, ",TT=COR"), 1)

    def test_2741_in_its_own_code(self):
        for code, element in (("correspondence-apl", CORRESPONDENCE_APL), ("ebcd-apl", EBCD_APL)):
            with self.subTest(code):
                terminal = self.terminal(Ibm2741, self.start(*lines_of(code)), element)
                self.assertRegex(terminal.log_in(), r"(?s)FAMILY:.*USER NAME:.*TERMINAL +\d+,NAMIAF.*RECOVER/SYSTEM:")
                terminal.ask("APL,TT=COR")
                self.run_session(terminal, 1)

    def test_2741_strikes_the_symbols_of_the_extended_dialects(self):
        port = self.start(*lines_of("correspondence-apl"))
        for dialect, session in (("APL2", (("≡⊂1 2", "2"), ("2⌷'AB'", "B"), ("'B'⍷'AB'", "0 1"),
                                           ("⍴⍬⍪1⊣2⊢3", "1"), ("'⍬⍪⊣⊢≢⍨'", "⍬⍪⊣⊢≢⍨"))),
                                 ("RAT", (("+/⍤1 (2 2⍴1)", "2 2"), ("1-⍥+2", "¯3"), ("1{5 6", "6"),
                                          ("'≡⌷⍷⍤⍥{}'", "≡⌷⍷⍤⍥{}")))):
            terminal = self.terminal(Ibm2741, port, CORRESPONDENCE_APL)
            terminal.log_in()
            terminal.ask(f"APL,TT=COR,LANG={dialect}")
            for line, reply in session:
                self.assertEqual(composed(terminal.ask(struck(line))), reply, line)
            self.assertIn("=_ ≡  [] ⌷  ∊_ ⍷  ∘¨ ⍤  ○¨ ⍥  0~ ⍬  ≠_ ≢  ~¨ ⍨  [∘ {  ]∘ }  A_ SMALL A",
                          composed(terminal.ask(")KEYS")))

    def test_2741_that_dials_in(self):
        for parity in (False, True):
            with self.subTest(parity=parity):
                port = self.start({"kind": "dialup", "port": 0, "protocol": "raw"})
                terminal = self.terminal(Ibm2741, port, parity=parity)
                self.assertEqual(terminal.ask(), "")
                terminal.type(")")
                terminal.log_in()
                terminal.ask("APL,TT=COR")
                self.run_session(terminal, 1)
                if parity:
                    self.assertEqual({byte.bit_count() % 2 for byte in terminal.raw}, {1})

    def test_2741_with_the_standard_element(self):
        terminal = self.terminal(Ibm2741, self.start(*lines_of("correspondence")), CORRESPONDENCE)
        terminal.log_in()
        terminal.ask("apl,tt=713")
        self.assertEqual(terminal.ask("2$ml$io3"), "2 4 6")


class VisualFidelity(PeriodTest):
    def setUp(self):
        self.paper = self.in_apl("typewriter", TYPEWRITER)

    def test_the_line_is_what_the_paper_shows(self):
        self.assert_replies(
            self.paper,
            ("○\b|1 2", "2 1"), ("|\b○1 2", "2 1"), ("○1 2\b\b\b\b|", "2 1"), ("2 3\b\b×", "6"), ("77\b7", "77"))
        self.assertEqual(composed(self.paper.ask("'A\bZ'")), "⍰")

    def test_line_feed_corrects_from_a_pointer(self):
        self.paper.strike("12+34\b\b\b\n")
        self.paper.expect("∧\b\n")
        self.assertEqual(self.paper.ask("×2"), "24")

    def test_a_cancelled_line_and_one_too_long(self):
        self.assert_replies(self.paper, ("1+1\x18", "*DEL*"), ("1" * 5000, "*OVL*"), ("2+2", "4"))

    def test_o_u_t_escapes_from_character_input(self):
        self.paper.type(struck("X←⍞"))
        self.assertRegex(self.paper.ask(struck("␛")), "INTERRUPT")
        self.assertEqual(self.paper.ask("⎕NC 'X'"), "0")

    def test_control_p_and_control_t_stop_a_function(self):
        for line in ("∇SPIN", "'OFF'", "→2∇"):
            self.paper.ask(line, PROMPT)
        for key in ("\x10", "\x14"):
            self.paper.ask("SPIN", "OFF\n")
            self.assertIn("SPIN[", self.paper.ask(key))
            self.assertEqual(self.paper.ask("1+1"), "2")

    def test_the_editor_rings_and_edits_by_slashes(self):
        self.paper.ask("∇F", r"\[1\] +\a")
        self.paper.ask("'CART'", PROMPT)
        shown = self.paper.ask("[1⎕1]", r"'CART'\n") + "'CART'"
        self.paper.ask(" " * shown.index("R") + "/", "'CAT'")
        self.paper.ask("", PROMPT)
        self.paper.ask("∇", PROMPT)
        self.assertEqual(self.paper.ask("F"), "CAT")


class Selectric(PeriodTest):
    def setUp(self):
        self.typewriter = self.terminal(Ibm2741, self.start(*lines_of("correspondence-apl")))
        self.typewriter.log_in()
        self.typewriter.ask("APL,TT=COR")

    def test_attention_corrects_a_line(self):
        self.typewriter.transmit("12+34\b\b\b", Ibm2741.EOT)
        self.assertEqual(self.typewriter.expect(UNLOCKED), "\v∧\b\v")
        self.assertEqual(self.typewriter.ask("×2"), "24")

    def test_attention_on_a_locked_keyboard_interrupts(self):
        self.typewriter.define("SPIN", "'OFF'", "→2")
        self.typewriter.type("SPIN")
        self.typewriter.expect("OFF\n")
        self.typewriter.send_codes(Ibm2741.EOT)
        self.assertIn("SPIN[", self.typewriter.expect(UNLOCKED))

    def test_idles_cover_the_return_of_the_carrier(self):
        self.typewriter.raw = b""
        self.typewriter.ask("100⍴'A'")
        self.assertRegex(self.typewriter.raw, rb"\x39{100}\x2D\x3D{17}[^\x3D]")


class LineSettings(PeriodTest):
    def test_parity_and_fill(self):
        for parity, wanted in (("even", b"\x8d\x0a\0\0"), ("odd", b"\x0d\x8a\x80\x80"), ("mark", b"\x8d\x8a\x80\x80")):
            with self.subTest(parity):
                terminal = self.terminal(AsciiTerminal, self.start(*lines_of("ascii", parity=parity, fill=2)))
                terminal.expect("FAMILY: ")
                self.assertIn(wanted, terminal.raw)

    def test_a_full_duplex_line_echoes_all_but_the_password(self):
        terminal = self.terminal(AsciiTerminal, self.start(*lines_of("ascii", echo="always")))
        terminal.log_in()
        self.assertEqual(terminal.transcript.count("GUEST"), 1)

    def test_an_interrupt_drops_paced_output(self):
        """At this speed the whole of the output would take ten minutes."""
        terminal = self.terminal(AsciiTerminal, self.start(*lines_of("ascii", baud=4800)))
        terminal.log_in()
        terminal.ask("APL,TT=713")
        terminal.ask("$QDWA[4]$IS131071")
        terminal.ask("5000 60$RO'Z'", "ZZZ")
        self.assertLess(terminal.ask("\x10").count("Z"), 5000)
        self.assertEqual(terminal.ask("1+1"), "2")

    def test_network_commands(self):
        terminal = self.in_apl("typewriter", TYPEWRITER)
        self.assert_replies(
            terminal,
            ("\x1bPW=10", ""), ("15⍴'A'", "A" * 10 + "\n" + "A" * 5), ("\x1bPW=0", ""),
            ("\x1bPW=10X", "*ERR*"), ("\x1bPW=" + "9" * 30, "*ERR*"), ("15⍴'A'", "A" * 15),
            ("\x1bSE=N", ""), ("12\b3", "13"), ("\x1bSE=Y", ""), ("○\b|1 2", "2 1"),
            ("\x1bXX=1", "*ERR*"), ("\x1bEP=Y", ""), ("1+1", "1+1\n2"))

    def test_the_code_can_be_told_again(self):
        terminal = self.dial(TYPEWRITER)
        terminal.log_in()
        terminal.ask("APL")
        terminal.ask("\x1bCD=A", "\n\n")
        terminal.graphics = BIT
        terminal.ask(")")
        self.assertEqual(terminal.ask("2×¯3"), "¯6")

    def test_an_ascii_terminal_that_dials_in(self):
        terminal = self.dial(ASCII)
        terminal.log_in()
        terminal.ask("APL,TT=713")
        self.assertEqual(terminal.ask("$NG1+$IO3"), "0 1 2")

"""Period terminals as the far end of a line sees them: each sends and prints its own bytes."""
import re

from harness import Client

BACKSPACE = "\b"
UNLOCKED = "\x04"

OVERSTRIKES = {entry[0]: entry[1:] for entry in ("⍝∩∘ ⍋∆| ⌽○| ⍉○\\ ⍞⎕' ⌿/- ⌹⎕÷ ⍎⊥∘ ⍕⊤∘ !'. ⍰∇∆ ␛OUT"
                                                 " ≡=_ ⌷[] ⍷∊_ ⍤∘¨ ⍥○¨ ⍬0~ ≢≠_ ⍨~¨ ⍪,- ⊣←| ⊢→| {[∘ }]∘").split()}
MNEMONICS = {entry[0]: "$" + entry[1:]
             for entry in ("←IS →GO ×ML ÷DV ¯NG ⍳IO ⍴RO ∇DL ⎕QD ⍞QP ∘NL ≤LE ⌈MX ⌊MN ⌿SM ⌽RT ⍋UG ⍝LP ⍉TP"
                           " ⍎EV ␛G.").split()}


def from_21(graphics):
    return {0x21 + offset: graphic for offset, graphic in enumerate(graphics)}


LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
ASCII = from_21(map(chr, range(0x21, 0x7F)))
TYPEWRITER = from_21("¨)<≤=>]∨∧≠÷,+./0123456789([;×:\\¯⍺⊥∩⌊∊_∇∆⍳∘'⎕|⊤○*?⍴⌈~↓∪⍵⊃↑⊂←⊢→≥-⋄" + LETTERS + "{⊣}$")
BIT = from_21("¨¯<≤=≥>≠∨)(,+./0123456789][;-:\\←⍺⊥∩⌊∊_∇∆⍳∘'⎕|⊤○*?⍴⌈~↓∪⍵⊃↑⊂⊢⋄{×∧→" + LETTERS + "⊣$}÷")

# A 2741's type elements by line code: lower case, and then upper case.
CORRESPONDENCE = ("·!tj4ol/5'ep····2.n=z···6ikq····1mxg0shy7rd;····3vuf9wb-8ac,····"
                  "·°TJ$OL?%\"EP····@.N+Z···¢IKQ····±MXG)SHY&RD:····#VUF(WB_*AC,····")
CORRESPONDENCE_APL = ("·←TJ4OL/5]EP····2.N×Z···6IKQ····1MXG0SHY7RD[····3VUF9WB+8AC,····"
                      "·→~∘≤○⎕\\=)∊*····¯:⊤÷⊂···≥⍳'?····¨|⊃∇∧⌈∆↑>⍴⌊(····<∪↓_∨⍵⊥-≠⍺∩;····")
EBCD_APL = ("·+←×8QYH4MUD····2KSB0···6OWF····1J/A9RZI5NVE····3LTC][,.7PXG····"
            "·-→÷≠?↑∆≤|↓⌊····¯'⌈⊥∧···≥○⍵_····¨∘\\⍺∨⍴⊂⍳=⊤∪∊····<⎕~∩)(;:>*⊃∇····")

# An adapter sends what each key would print with the standard element.
SELECTRIC = {ord(standard): apl for standard, apl in reversed(list(zip(CORRESPONDENCE, CORRESPONDENCE_APL)))
             if standard.isascii()} | {ord("["): "¨", ord("^"): "≥", ord("]"): "→", ord("<"): ";", ord(">"): ":"}


def spelt(text):
    return "".join(MNEMONICS.get(c, c) for c in text)


def struck(text):
    return "".join(BACKSPACE.join(OVERSTRIKES.get(c, c)) for c in text)


def composed(printed):
    """What the paper shows, with each overstrike as one character."""
    by_strokes = {frozenset(strokes): c for c, strokes in OVERSTRIKES.items()}
    return re.sub("(.(?:\b.)+)", lambda found: by_strokes.get(frozenset(found[1][::2]), found[1]), printed)


def with_parity(byte, bit, odd):
    return byte | bit if byte.bit_count() % 2 != odd else byte


class AsciiTerminal(Client):
    """A half-duplex terminal on a raw line, whose keys and type have these graphics."""

    def __init__(self, port, graphics=ASCII, even_parity=False):
        super().__init__(port, telnet=False)
        self.graphics = graphics
        self.even_parity = even_parity

    def strike(self, keys):
        codes = {graphic: byte for byte, graphic in self.graphics.items()}
        data = [ord(key) if key <= " " else codes[key] for key in keys]
        self.send(bytes(with_parity(byte, 0x80, odd=False) if self.even_parity else byte for byte in data))

    def type(self, line=""):
        self.strike(line + "\r")

    def data_in(self, received):
        return "".join(self.graphics.get(byte & 0x7F, chr(byte & 0x7F)) for byte in received).encode()


class Ibm2741(Client):
    """Its own line code, as a UART set to six bits, or to seven with `parity`, delivers it."""

    SPACE, UPPER, BACK, LOWER, NEW_LINE, LINE_FEED, EOA, EOT, IDLE = 0, 0x1C, 0x1D, 0x1F, 0x2D, 0x2E, 0x34, 0x3C, 0x3D

    def __init__(self, port, element=CORRESPONDENCE_APL, parity=False):
        super().__init__(port, telnet=False)
        self.element = element
        self.parity = parity
        self.case = 0
        self.addressed = False

    def transmit(self, keys, *ending):
        codes, case = [self.EOA], 0
        for key in keys:
            if key in (" ", BACKSPACE):
                codes.append(self.SPACE if key == " " else self.BACK)
                continue
            wanted, code = divmod(self.element.index(key), 64)
            if wanted != case:
                codes.append(self.UPPER if wanted else self.LOWER)
            case = wanted
            codes.append(code)
        self.send_codes(*codes, *ending)

    def send_codes(self, *codes):
        self.send(bytes(with_parity(code, 0x40, odd=True) if self.parity else code for code in codes))

    def type(self, line=""):
        self.transmit(line, self.NEW_LINE, self.EOT)

    def data_in(self, received):
        motions = {self.SPACE: " ", self.BACK: BACKSPACE, self.NEW_LINE: "\n", self.LINE_FEED: "\v", self.IDLE: ""}
        text = ""
        for code in (byte & 0x3F for byte in received):
            if not self.addressed:
                assert code == self.EOA, f"a transmission began with {code:02X}"
                self.addressed = True
            elif code == self.EOT:
                assert self.case == 0, "the keyboard was unlocked in upper case"
                self.addressed = False
                text += UNLOCKED
            elif code in (self.UPPER, self.LOWER):
                self.case = 64 if code == self.UPPER else 0
            else:
                text += motions.get(code, self.element[self.case + code])
        return text.encode()

    def ask(self, line="", prompt=None):
        """The keyboard is locked until the whole reply has come."""
        self.type(line)
        return re.sub(r"(?m)^(?: {6}|\[[\d.]+\] +)\Z", "", self.expect(UNLOCKED)).strip("\n")

    def log_in(self, user="GUEST", password="GUEST"):
        greeting = self.expect(UNLOCKED)
        return "\n".join([greeting] + [self.ask(answer) for answer in ("", user, password)])

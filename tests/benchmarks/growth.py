"""How the time of each kind of work grows from 20,000 elements to 200,000: growth.py NOSAPL"""
import sys
import tempfile

from language import measure, systems
from workloads import Workload

SMALL = 20_000

# X is N scattered integers, and F as many fractions. The last line is timed.
PROGRAMS = {
    "arithmetic": "X+F×F",
    "grade": "⍋F",
    "index-of, integers": "Y←X×1000\nY⍳⌽Y",
    "index-of, tolerant": "F⍳⌽F",
    "index-of, all within 10*¯9": "Y←1+F×1E¯14\n(100↑Y)⍳Y",
    "alternating scan": "-\\F",
    "boolean scan": "≥\\0=2|X",
    "transpose": "M←((N÷100),100)⍴F\n⍉M",
    "format": "'1'=⍕F",
    "append in a loop": "∇Z←GROW N\nZ←⍳0\nL:Z←Z,N\n→(0<N←N-1)/L\n∇\nGROW N",
    "update in a loop": "∇Z←FILL N\nZ←N⍴0\nL:Z[N←N-1]←N\n→(0<N)/L\n∇\nFILL N",
}


def main(nosapl):
    print("\n| Work | Ten times the size takes |\n|---|--:|")
    with tempfile.TemporaryDirectory() as site:
        ours = systems(nosapl, site)[0]
        for name, program in PROGRAMS.items():
            small, large = (measure(ours, Workload(name, f"N←{n}\nX←N?N\nF←X÷7\n{program}", "", ""))[1]
                            for n in (SMALL, 10 * SMALL))
            print(f"| {name} | {large / small:.0f} times as long |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

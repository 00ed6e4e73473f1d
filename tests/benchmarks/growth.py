"""How the time and memory of each kind of work grow at ten times the size: growth.py NOSAPL"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from language import measure, systems
from workloads import Workload

SMALL = 20_000
# Memory is measured on more, since that of the program itself varies by some hundreds of kB.
LARGE = 100_000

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


def sized(program, n):
    return f"N←{n}\nX←N?N\nF←X÷7\n{program}"


def peak_bytes(nosapl, site, source):
    """The most memory that the process has had, by the time that it has run the source."""
    head, _, last = source.rpartition("\n")
    with subprocess.Popen([nosapl, "apl", "--data", site, "LO=P", "NH", "MX=8388608"], encoding="utf-8",
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as apl:
        print(f"⎕IO←0\n{head}\nZ←{last}\n'DONE'", file=apl.stdin, flush=True)
        if (reply := apl.stdout.readline()) != "DONE\n":
            raise RuntimeError(reply)
        return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{apl.pid}/status").read_text())[1])


def main(nosapl):
    print("\n| Work | Times as long | Times the memory |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as site:
        ours = systems(nosapl, site)[0]
        for name, program in PROGRAMS.items():
            times = [measure(ours, Workload(name, sized(program, n), "", ""))[1] for n in (SMALL, 10 * SMALL)]
            least, some, most = (peak_bytes(nosapl, site, sized(program, n)) for n in (100, LARGE, 10 * LARGE))
            print(f"| {name} | {times[1] / times[0]:.0f} | {(most - least) / (some - least):.0f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

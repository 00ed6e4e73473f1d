"""Runs transcripts against `nosapl apl`: transcripts.py NOSAPL FILE...

Each case has a site of its own, and runs with LO=P, NH and any options that come before the first case.
A line of a file is one of:

    == name      starts a case            | text    a line of output; trailing blanks do not count
    # text       a comment                ~ regex   a line of output that matches
    @ options    more for the card        ! text    an error message, its statement and its pointer
    > text       a typed line             ...       any lines
"""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

EXPECTATIONS = {
    "|": lambda text: re.escape(text.rstrip()) + "\n",
    "~": lambda text: f"(?:{text})\n",
    "!": lambda text: re.escape(text.rstrip()) + "\n.*\n *[/^] *\\^?\n",
    "...": lambda _: "(?:.*\n)*",
}


@dataclass
class Case:
    title: str
    options: list = field(default_factory=list)
    typed: str = ""
    pattern: str = ""


def read_cases(path):
    cases, common = [], []
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        mark, _, text = line.partition(" ")
        if mark == "==":
            cases.append(Case(f"{path}:{number}: {text}", [*common]))
        elif mark == "@":
            (cases[-1].options if cases else common).extend(text.split())
        elif mark == ">":
            cases[-1].typed += text + "\n"
        elif mark not in ("", "#"):
            cases[-1].pattern += EXPECTATIONS[mark](text)
    return cases


def complaint(nosapl, case):
    if not re.sub(re.escape(EXPECTATIONS["..."]("")), "", case.pattern):
        return "the case expects nothing"
    with tempfile.TemporaryDirectory() as site:
        command = [nosapl, "apl", "--data", site, "LO=P", "NH", *case.options]
        run = subprocess.run(command, input=case.typed.encode(), capture_output=True, timeout=120)
    printed = re.sub(" +\n", "\n", run.stdout.decode())
    if run.returncode == 0 and re.fullmatch(case.pattern, printed):
        return None
    return f"exit status {run.returncode}, after printing:\n{printed}{run.stderr.decode()}"


def main(nosapl, *files):
    cases = [case for name in files for case in read_cases(Path(name))]
    failures = [(case, why) for case in cases if (why := complaint(nosapl, case))]
    for case, why in failures:
        print(f"FAILED {case.title}\n{why}")
    print(f"{len(cases) - len(failures)} passed, {len(failures)} failed")
    return 1 if failures or not cases else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

"""Measures what one user can take from the rest, on loopback: fairness.py NOSAPL [processors | passwords]"""
import asyncio
import contextlib
import itertools
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from service import PROMPT, Server, Terminal, report

LOOPS = 40
GUESSERS = 200
PHASE_SECONDS = 8
LOG_INS = 20
PASSWORD = "SESAME"
CLASS = [f"S{number}" for number in range(GUESSERS)]

STEADY = "→2"
RESTING = "T←⎕AI[2]⋄→3×⍳⎕AI[2]<T+15⋄X←⎕DL .001⋄→2"
# SHARE computes for a phase, and leaves in R the percentage of a processor that it had. ⎕AI has the milliseconds of
# processor time and of connect time.
PROBE = f"""∇SHARE;A
A←⎕AI
→2×⍳⎕AI[3]<A[3]+{1000 * PHASE_SECONDS}
A←⎕AI-A
R←⌊.5+100×A[2]÷A[3]
∇
"""
DECK = f"""JOB.
USER,ANN,{PASSWORD}.
APL,WS=PROBE.
~eor
SHARE
)SAVE RESULT
"""


class Site:
    def __init__(self, nosapl, folder):
        self.nosapl, self.folder = nosapl, Path(folder) / "site"
        roster = "".join(f"Student {user},{user},{PASSWORD}\n" for user in ["ANN", "HOG", *CLASS])
        self.run("user", "import", "-", text="name,user,password\n" + roster)
        self.run("file", "import", "--user", "ANN", "-", "--as", "PROBE", text=PROBE)
        self.run("file", "import", "--user", "ANN", "-", "--as", "DECK", "--coded", text=DECK)

    def run(self, *words, text=""):
        return subprocess.run([self.nosapl, *words, "--data", self.folder], input=text, capture_output=True,
                              encoding="utf-8", check=True).stdout

    def measure(self, what, work, *arguments):
        """Each measure has a new server, which knows nothing of the last."""
        server = Server(self.nosapl, self.folder)
        try:
            report(what, asyncio.run(work(self, server.port, *arguments)))
        finally:
            if (status := server.process.poll()) is not None:
                print(f"the server ended by itself, with status {status}", file=sys.stderr)
            server.stop()


async def connect(port):
    terminal = Terminal()
    terminal.reader, terminal.writer = await asyncio.open_connection("127.0.0.1", port)
    return terminal


async def in_apl(port, user):
    terminal = await connect(port)
    await terminal.ask(f",{user},{PASSWORD}\r\nAPL", b"CLEAR WS\r" + PROMPT)
    return terminal


async def at_terminal(site, port):
    terminal = await in_apl(port, "ANN")
    await terminal.ask(")LOAD PROBE\r\nSHARE\r\n'SHARE=',⍕R", b"SHARE=")
    return int(await terminal.reader.readline())


async def in_batch(site, port):
    terminal = await connect(port)
    await terminal.ask(f",ANN,{PASSWORD}\r\nPURGE,RESULT/NA\r\nGET,DECK\r\nSUBMIT,DECK\r\nBYE", b"LOGGED OUT")
    await asyncio.sleep(PHASE_SECONDS)
    while "RESULT" not in site.run("file", "list", "--user", "ANN"):
        await asyncio.sleep(0.5)
    return int(site.run("apl", "--user", "ANN", "LO=P,NH,WS=RESULT", text="R\n").split()[-1])


async def share(site, port, probe, users, body=STEADY):
    """What ANN's probe gets beside a loop for each of these user numbers."""
    loops = [await in_apl(port, user) for user in users]
    for loop in loops:
        await loop.ask(f"∇SPIN⋄'GO'⋄{body}∇\r\nSPIN", b"GO")
    percentage = await probe(site, port)
    for user in set(users):
        site.run("operator", "drop", user)
    return f"{percentage}% of a processor"


async def guess(port, names, tries, patience):
    """Makes so many guesses on each connection, and hangs up if one is not answered within `patience` seconds."""
    while True:
        with contextlib.suppress(TimeoutError, asyncio.IncompleteReadError, ConnectionError):
            with contextlib.closing((terminal := await connect(port)).writer):
                for _ in range(tries):
                    await asyncio.wait_for(terminal.ask(f",{next(names)},WRONG", b"TRY AGAIN"), patience)


async def log_in_beside(site, port, users, names=None, tries=4, patience=None):
    """Times log-ins by these users in turn. The first is made before the guessing begins, and is not counted."""
    async def log_in(user):
        began = time.perf_counter()
        with contextlib.closing((terminal := await connect(port)).writer):
            await terminal.ask(f",{user},{PASSWORD}", b"RECOVER/SYSTEM")
        return time.perf_counter() - began

    users = itertools.cycle(users)
    await log_in(next(users))
    guessers = [asyncio.create_task(guess(port, names, tries, patience)) for _ in range(GUESSERS if names else 0)]
    waits = []
    while len(waits) < LOG_INS and sum(waits) < 30:
        await asyncio.sleep(random.uniform(0.5, 1.5) if names else 0)
        waits.append(await log_in(next(users)))
    for guesser in guessers:
        guesser.cancel()
    return f"median {statistics.median(waits):.2f} s, slowest {max(waits):.2f} s"


def processors(site):
    for what, *arguments in (
            (f"A loop, beside {LOOPS} of one other user", at_terminal, ["HOG"] * LOOPS),
            ("The same, when those rest for a moment after each 15 ms", at_terminal, ["HOG"] * LOOPS, RESTING),
            ("A loop, beside one each of 9 other users", at_terminal, CLASS[:9]),
            (f"A batch job, beside {LOOPS} loops of one other user", in_batch, ["HOG"] * LOOPS),
            ("A batch job, beside one each of 9 other users", in_batch, CLASS[:9])):
        site.measure(what, share, *arguments)


def passwords(site):
    def same():
        return itertools.repeat("ANN")

    def invented():
        return (f"X{number}" for number in itertools.count())

    site.measure("A log-in, alone", log_in_beside, ["ANN"])
    for what, *arguments in (
            (f"Beside {GUESSERS} guessers at the same address and user number", ["ANN"], same()),
            ("They reconnect after each refusal", ["ANN"], same(), 1),
            ("They reconnect, and try every user number of the class", CLASS[::-1], itertools.cycle(CLASS), 1),
            ("They hang up after 0.3 s, at the same user number", ["ANN"], same(), 1, 0.3),
            ("They hang up after 2 s, at another user number", CLASS, same(), 1, 2),
            ("They hang up after 2 s, at invented numbers; the user is a regular", ["ANN"], invented(), 1, 2),
            ("They hang up after 2 s, at the same user number", ["ANN"], same(), 1, 2)):
        site.measure(what, log_in_beside, *arguments)


def main(nosapl, *parts):
    print("\n| Fairness | |\n|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        site = Site(nosapl, folder)
        for part in (processors, passwords):
            if not parts or part.__name__ in parts:
                part(site)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Times one user's )SAVE and log-in beside another's heaviest file work: stalls.py NOSAPL [SECONDS]"""
import asyncio
import subprocess
import sys
import tempfile
import time

from service import PROMPT, Server, Terminal, report, spread

SLASH = b"/"
# A million lines, and then each command that stores, copies or deletes them all.
WRITING = ("'BIG/C' FCREATE 1", "X←10000 8⍴'ABCDEFGHIJKLM'", *["X CFWRITE 1"] * 100, "FUNTIE 1")
REPLACING = ("GET,A=BIG", "REPLACE,A=BIG")
ATTACHED = ("GET,A=BIG", "DEFINE,D=D{job}", "COPY,A,D", "REWIND,A,D", "COPY,A,D", "RETURN,D", "PURGE,D{job}")
DECK = ("'DECK/C' FCREATE 1", *(f"'{card}' CFWRITE 1" for card in ("/JOB", "JOB.", "/USER", *REPLACING * 5000)),
        "FUNTIE 1")


async def hog_under_nos(port):
    hog = await Terminal.connect(port)
    await hog.ask(",HOG,HOG\r\nBATCH", b"$RFL,0.\r\n/")
    await hog.ask("SETTL,*", SLASH)
    return hog


async def repeat(port, job, commands):
    hog = await hog_under_nos(port)
    try:
        while True:
            for command in commands:
                hog.writer.write(command.format(job=job).encode() + b"\r\n")
                reply = await hog.reader.readuntil(SLASH)
                assert b", AT " not in reply, reply
    finally:
        hog.writer.close()


async def measure(port, seconds):
    user = await Terminal.log_in(port)
    await user.ask("⍴X←⍳1000", PROMPT)
    await user.ask(f"⍴⎕WSID←'W{int(time.time()) % 10 ** 6}'", PROMPT)
    saves, log_ins = [], []
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        await user.ask("⍴X←X+1", PROMPT)
        saves.append(await user.ask(")SAVE", PROMPT))
        if len(saves) % 25 == 1:
            began = time.perf_counter()
            (await Terminal.log_in(port)).writer.write(b")OFF\r\n")
            log_ins.append(time.perf_counter() - began)
        await asyncio.sleep(0.02)
    return f"{spread(saves)}; the slowest log-in {max(log_ins):.2f} s"


async def beside(port, seconds, hogs, drop):
    tasks = [asyncio.create_task(hog) for hog in hogs]
    await asyncio.sleep(len(tasks) / 10)
    figures = await measure(port, seconds)
    for task in tasks:
        if task.done():
            task.result()
        task.cancel()
    drop()
    await asyncio.sleep(3)
    return figures


async def submit_and_loop(port):
    """A job that waited for a processor in its turn at the store would hold everyone up."""
    hog = await hog_under_nos(port)
    for line in ("GET,DECK", "SUBMIT,DECK", "SUBMIT,DECK"):
        await hog.ask(line, SLASH)
    for _ in range(4):
        await (await Terminal.log_in(port)).ask("∇SPIN⋄'GO'⋄→2∇\r\nSPIN", b"GO")
    await asyncio.Event().wait()


async def stalls(port, seconds, drop):
    report("`)SAVE`, with nothing else to do", await measure(port, seconds / 4))
    for what, hogs in (
            ("a job that replaces a million lines again and again", lambda: [repeat(port, 0, REPLACING)]),
            ("a job that copies them to a direct access file and purges it", lambda: [repeat(port, 0, ATTACHED)]),
            ("twenty jobs of one user that do both", lambda: [repeat(port, job, ATTACHED if job % 2 else REPLACING)
                                                              for job in range(1, 21)]),
            ("two batch jobs that replace them, and four loops", lambda: [submit_and_loop(port)])):
        report(f"`)SAVE` beside {what}", await beside(port, seconds, hogs(), drop))


def main(nosapl, seconds="20"):
    with tempfile.TemporaryDirectory() as site:
        def run(*words, lines=()):
            subprocess.run([nosapl, *words, "--data", site], input="\n".join(lines).encode(), capture_output=True,
                           check=words[0] != "operator")

        run("user", "add", "HOG", "--password", "HOG", "--limit", "SL=1000000000")
        run("apl", "--user", "HOG", "WS=FILESYS,UN=APL1,MX=131071", lines=WRITING + DECK)
        print("\n| Stalls | |\n|---|---|")
        server = Server(nosapl, site)
        try:
            asyncio.run(stalls(server.port, float(seconds), lambda: run("operator", "drop", "HOG")))
        finally:
            server.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])

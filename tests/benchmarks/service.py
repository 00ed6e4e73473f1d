"""Loads a server on loopback with many terminals: service.py NOSAPL [TERMINALS]"""
import asyncio
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROMPT = b"\n      "
THINKING_SECONDS = 5
PHASE_SECONDS = 20
LOOPERS = 30
CLASS = 100


class Terminal:
    @classmethod
    async def connect(cls, port):
        self = cls()
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", port)
        return self

    @classmethod
    async def log_in(cls, port):
        self = await cls.connect(port)
        await self.ask(",GUEST,GUEST\r\nAPL,MX=131071", b"CLEAR WS\r" + PROMPT)
        return self

    async def ask(self, line, reply):
        """Returns the seconds that the reply took."""
        began = time.perf_counter()
        self.writer.write(line.encode() + b"\r\n")
        await asyncio.wait_for(self.reader.readuntil(reply), 120)
        return time.perf_counter() - began

    async def work(self, seconds, waits):
        await asyncio.sleep(random.uniform(0, THINKING_SECONDS))
        for _ in range(seconds // THINKING_SECONDS):
            n = random.randrange(100)
            waits.append(await self.ask(f"X←⎕←+/⍳{n}", f"{n * (n + 1) // 2}\r".encode() + PROMPT))
            await asyncio.sleep(THINKING_SECONDS)

    async def interrupt(self):
        began = time.perf_counter()
        self.writer.write(b"\x03")
        await asyncio.wait_for(self.reader.readuntil(b"INTERRUPT"), 10)
        return time.perf_counter() - began


class Server:
    def __init__(self, nosapl, site):
        began = time.perf_counter()
        self.process = subprocess.Popen([nosapl, "serve", "--data", site, "--telnet", "0"], stdout=subprocess.PIPE,
                                        stderr=subprocess.DEVNULL, text=True)
        self.port = int(self.process.stdout.readline().rpartition(":")[2])
        self.process.stdout.readline()
        self.seconds_to_start = time.perf_counter() - began

    def stop(self):
        self.process.kill()
        self.process.wait()

    def kilobytes(self):
        return int(Path(f"/proc/{self.process.pid}/status").read_text().partition("VmRSS:")[2].split()[0])

    def processor_seconds(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def report(what, value):
    print(f"| {what} | {value} |", flush=True)


def spread(waits):
    cuts = statistics.quantiles(waits, n=100)
    return f"median {1000 * cuts[49]:.1f} ms, 99% within {1000 * cuts[98]:.1f} ms"


async def all_work(terminals, seconds=PHASE_SECONDS):
    waits = []
    await asyncio.gather(*(terminal.work(seconds, waits) for terminal in terminals))
    return spread(waits)


async def log_in_class(port, count=CLASS):
    return await asyncio.gather(*(Terminal.log_in(port) for _ in range(count)))


async def load(server, count):
    before = server.kilobytes()
    terminals = []
    while len(terminals) < count:
        terminals += await log_in_class(server.port, min(CLASS, count - len(terminals)))
    report(f"Replies, with {count} terminals", await all_work(terminals))
    report("Memory for each terminal", f"{(server.kilobytes() - before) // count} kB")
    used = server.processor_seconds()
    await asyncio.sleep(5)
    report("Processor time in 5 idle seconds", f"{server.processor_seconds() - used:.2f} s")

    others = asyncio.create_task(all_work(terminals, THINKING_SECONDS))
    began = time.perf_counter()
    newcomers = await log_in_class(server.port)
    report(f"{CLASS} users logging in at once", f"all in APL after {time.perf_counter() - began:.1f} s")
    report("Replies meanwhile", await others)

    # Half loop by branching, and half are inside one scan that takes many seconds.
    loopers = newcomers[:LOOPERS]
    for number, looper in enumerate(loopers):
        await looper.ask("∇SPIN⋄'GO'⋄" + ("→2∇" if number % 2 else "X←|\\50000⍴2 3⋄→2∇") + "\r\nSPIN", b"GO")
    report(f"Replies, with {LOOPERS} others in endless loops", await all_work(terminals))
    slowest = max([await looper.interrupt() for looper in loopers])
    report("The slowest interrupt of those loops", f"{1000 * slowest:.1f} ms")


def seconds_to_first_result(nosapl, site):
    began = time.perf_counter()
    done = subprocess.run([nosapl, "apl", "--data", site, "LO=P", "NH"], input=b"6+7\n", capture_output=True)
    assert done.stdout == b"13\n"
    return time.perf_counter() - began


def seconds_to_start(nosapl, site):
    server = Server(nosapl, site)
    server.stop()
    return server.seconds_to_start


def main(nosapl, count="2000"):
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    print("\n| Service | |\n|---|---|")
    with tempfile.TemporaryDirectory() as site:
        for what, measure in (("`nosapl apl`, to its first result and exit", seconds_to_first_result),
                              ("`nosapl serve`, to `ready`", seconds_to_start)):
            report(what, f"{1000 * statistics.median(measure(nosapl, site) for _ in range(11)):.0f} ms")
        server = Server(nosapl, site)
        try:
            asyncio.run(load(server, int(count)))
        finally:
            server.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Sites, servers and terminals for the end-to-end tests.

NOSAPL_BUILD names the build folder. Every wait is for an event, and fails after PATIENCE seconds.
"""
import codecs
import contextlib
import fcntl
import json
import os
import re
import select
import signal
import socket
import sqlite3
import struct
import subprocess
import tempfile
import termios
import threading
import time
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("NOSAPL_BUILD", Path(__file__).resolve().parents[2] / "build"))
NOSAPL = BUILD / "nosapl"
CLOCKED_SERVER = BUILD / "tests" / "clocked_server"
PATIENCE = 30
PASSWORD = "SESAME"
CTRL_C = "\x03"

APL_PROMPT = r"(?m:^) {6}\Z"
BATCH_PROMPT = r"(?m:^)/\Z"
FIRST_PROMPT = r"RECOVER/SYSTEM: \Z"
PROMPT = rf"{APL_PROMPT}|{BATCH_PROMPT}|{FIRST_PROMPT}|(?m:^)READY\.\n\Z|(?m:^)\[[\d.]+\] +\Z"
REFUSAL = r"(?m)^\d\d: |, AT \d+\.$|ILLEGAL|ERROR|NOT VALIDATED"

IAC, DONT, DO, WONT, WILL = 255, 254, 253, 252, 251
ECHO, SUPPRESS_GO_AHEAD = 1, 3


def wait_until(condition, what="the condition"):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.01)
    return value


def refusal(message):
    """As a NOS command reports it."""
    return f" {message}, AT 000121."


def apl_error(message):
    return re.compile(rf"\A{re.escape(message)}$", re.MULTILINE)


class Dialogue:
    """Expect-style waits over a descriptor. Carriage returns and NULs are left out of the text."""

    def __init__(self, descriptor):
        self.descriptor = descriptor
        self.raw = b""
        self.transcript = ""
        self.unread = ""
        self.closed = False
        self.match = None
        self.terminal = None
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def data_in(self, received):
        return received

    def send(self, keys):
        data = keys.encode() if isinstance(keys, str) else keys
        while data:
            data = data[os.write(self.descriptor, data):]

    def send_while_reading(self, data):
        """For more than the buffers on the way can hold."""
        sender = threading.Thread(target=self.send, args=(data,), daemon=True)
        sender.start()

    def type(self, line=""):
        self.send(line + "\r")

    def _receive(self, deadline, awaited):
        left = deadline - time.monotonic()
        if self.closed or left <= 0 or not select.select([self.descriptor], [], [], left)[0]:
            raise AssertionError(f"{awaited} did not come after {self.transcript[-1500:]!r}")
        try:
            received = os.read(self.descriptor, 65536)
        except OSError:
            received = b""
        self.closed = not received
        self.raw += received
        text = self._decoder.decode(self.data_in(received)).replace("\r", "").replace("\0", "")
        self.transcript += text
        self.unread += text

    def expect(self, pattern):
        """Reads through a regular expression, and returns the text before it. `match` keeps the match."""
        deadline = time.monotonic() + PATIENCE
        while not (match := re.search(pattern, self.unread)):
            self._receive(deadline, repr(pattern))
        self.match = match
        before, self.unread = self.unread[:match.start()], self.unread[match.end():]
        return before

    def expect_close(self):
        """Returns all that comes before the other end closes."""
        deadline = time.monotonic() + PATIENCE
        while not self.closed:
            self._receive(deadline, "the end")
        rest, self.unread = self.unread, ""
        return rest

    def ask(self, line="", prompt=PROMPT):
        """Types a line, and returns the reply without the prompt and the blank lines around it."""
        self.type(line)
        return self.expect(prompt).strip("\n")

    def log_in(self, user="GUEST", password=None):
        """As far as RECOVER/SYSTEM. Returns what follows the password, and sets `terminal`."""
        for question, answer in (("FAMILY: ", ""), ("USER NAME: ", user)):
            self.expect(question)
            self.type(answer)
        self.expect("PASSWORD\n")
        greeting = self.ask(password or ("GUEST" if user == "GUEST" else PASSWORD), FIRST_PROMPT)
        self.terminal = int(re.search(r"TERMINAL +(\d+),", greeting)[1])
        return greeting

    def recover(self, terminal=None):
        """Returns the status lines. The job then waits for a RETURN."""
        return self.ask("RECOVER" if terminal is None else f"RECOVER,{terminal}", r"TO CONTINUE\.\n")

    def define(self, header, *lines):
        for line in ("∇" + header, *lines, "∇"):
            self.ask(line)

    def do(self, *lines):
        """Types lines, none of which may be refused."""
        for line in lines:
            reply = self.ask(line)
            if re.search(REFUSAL, reply):
                raise AssertionError(f"{line!r} was answered by {reply!r}")

    def enter_text(self, name, *lines):
        """Makes a local file with TEXT."""
        self.do(f"RETURN,{name}")
        self.ask(f"TEXT,{name}", r"ENTER TEXT MODE\.\n\n")
        for line in lines:
            self.type(line)
        self.send(CTRL_C)
        self.expect(r"EXIT TEXT MODE\.\n")
        self.expect(PROMPT)

    def listing(self, name):
        """The lines of a permanent file."""
        self.do(f"GET,LISTING={name}")
        return self.ask("LIST,F=LISTING")

    def submit(self, *cards, job_card="JOB.", user_card="/USER"):
        """Returns the name of a batch job whose output is kept."""
        self.enter_text("DECK", "/JOB", "/NOSEQ", job_card, user_card, *cards)
        reply = self.ask("SUBMIT,DECK,B")
        if not (named := re.fullmatch(r" [\d.]{9} ([A-Z]{7})", reply)):
            raise AssertionError(f"SUBMIT was answered by {reply!r}")
        return named[1]

    def wait_for_job(self, name):
        wait_until(lambda: "NOT FOUND" in self.ask(f"ENQUIRE,JN={name}"), f"the end of job {name}")

    def output_of(self, name):
        self.wait_for_job(name)
        return self.listing(name)


class Client(Dialogue):
    """A socket on loopback. It strips telnet commands, and with `echo` accepts the server's echo."""

    def __init__(self, port, echo=False, telnet=True):
        self.socket = socket.create_connection(("127.0.0.1", port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        super().__init__(self.socket.fileno())
        self._accepted = {ECHO, SUPPRESS_GO_AHEAD} if echo else set()
        self._telnet = telnet
        self._partial = b""

    def type(self, line=""):
        self.send(line + "\r\n")

    def data_in(self, received):
        if not self._telnet:
            return received
        rest, data = self._partial + received, b""
        while token := re.match(rb"(?s)[^\xff]+|\xff(?:[\xfb-\xfe].|\xfa.*?\xff\xf0|[^\xfa-\xfe])", rest):
            found, rest = token[0], rest[token.end():]
            if found[0] != IAC:
                data += found
            elif found[1] == IAC:
                data += found[:1]
            elif found[1] in (WILL, DO):
                answer = WONT if found[1] == DO else DO if found[2] in self._accepted else DONT
                with contextlib.suppress(OSError):
                    self.send(bytes([IAC, answer, found[2]]))
        self._partial = rest
        return data

    def close(self):
        self.socket.close()


class Pty(Dialogue):
    """A program at a pseudo-terminal of its own."""

    def __init__(self, *command, columns=80, env=None):
        master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
        self.process = subprocess.Popen(
            [str(word) for word in command], stdin=slave, stdout=slave, stderr=slave, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
            env={**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8", **(env or {})})
        os.close(slave)
        super().__init__(master)

    def close(self):
        self.process.kill()
        self.process.wait()
        if self.descriptor is not None:
            os.close(self.descriptor)
            self.descriptor = None


class Server:
    """A running server. `ports` has the first port of each kind, and `lines` every (kind, port)."""

    def __init__(self, site, command):
        self.site = site
        with open(site.log_file, "ab") as log:
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, bufsize=0)
        site.cleanup.callback(self._close)
        self.output = Dialogue(self.process.stdout.fileno())
        try:
            self.announced = self.output.expect("ready\n")
        except AssertionError:
            raise AssertionError(f"the server did not start: {site.log()}") from None
        self.lines = [(kind, int(port))
                      for kind, port in re.findall(r"listening (\w+) \S+:(\d+)", self.announced)]
        self.ports = dict(reversed(self.lines))
        self.port = self.lines[0][1]

    def connect(self, port=None, **options):
        client = Client(port or self.port, **options)
        self.site.cleanup.callback(client.close)
        return client

    def log_in(self, user="GUEST", password=None):
        """A client at RECOVER/SYSTEM."""
        client = self.connect()
        client.log_in(user, password)
        return client

    def nos(self, user="GUEST"):
        """A client in the BATCH subsystem, where every reply ends with a prompt."""
        client = self.log_in(user)
        client.ask("BATCH")
        return client

    def apl(self, user="GUEST", options=""):
        """A client in APL, from which )SYSTEM leads to the BATCH subsystem."""
        client = self.nos(user)
        client.ask("APL," + options if options else "APL")
        return client

    def filesys(self, user="GUEST"):
        """A client in APL, with the file functions."""
        return self.apl(user, "WS=FILESYS,UN=APL1")

    def advance(self, seconds):
        """Lets time pass on a clocked server."""
        self.order(f"advance {seconds}")

    def order(self, line):
        """One of the orders that tests/support/clocked_server.cpp lists."""
        self.process.stdin.write(f"{line}\n".encode())
        self.output.expect("done\n")

    def stop(self, how=signal.SIGTERM):
        """Returns the exit status. A clocked server stops in good order at the end of its input."""
        if how == signal.SIGTERM and self.process.args[0] == CLOCKED_SERVER:
            self.process.stdin.close()
        else:
            self.process.send_signal(how)
        return self.process.wait(PATIENCE)

    def kill(self):
        self.stop(signal.SIGKILL)

    def _close(self):
        self.kill()
        self.process.stdin.close()
        self.process.stdout.close()


class Site:
    """A site in a temporary folder. Keywords are keys of its site file; by default it has one telnet line."""

    def __init__(self, **settings):
        self.cleanup = contextlib.ExitStack()
        self.root = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="nosapl-")))
        self.folder = self.root / "site"
        self.log_file = self.root / "server.log"
        self.cleanup.callback(self._check_log)
        self.site_file = self.root / "site.json"
        self.site_file.write_text(json.dumps({"lines": [{"kind": "telnet", "port": 0}], **settings}))

    def close(self):
        self.cleanup.close()

    @contextlib.contextmanager
    def scope(self):
        """Closes the servers and clients that are started inside it."""
        outer, self.cleanup = self.cleanup, contextlib.ExitStack()
        try:
            with self.cleanup:
                yield
        finally:
            self.cleanup = outer

    def _check_log(self):
        """A server built with a sanitizer reports there."""
        if self.log_file.exists() and re.search("Sanitizer|runtime error:", self.log()):
            raise AssertionError(self.log())

    def serve(self, *flags, clocked=False):
        if clocked:
            return Server(self, [CLOCKED_SERVER, self.folder, self.site_file])
        return Server(self, [NOSAPL, "serve", "--data", self.folder, "--config", self.site_file, *flags])

    def run(self, *words, input=""):
        """Runs a subcommand on this site, and returns the finished process."""
        return subprocess.run([NOSAPL, *map(str, words), "--data", self.folder], input=input,
                              capture_output=True, encoding="utf-8", timeout=PATIENCE)

    def cli(self, *words, input=""):
        """The output of a subcommand that must succeed."""
        done = self.run(*words, input=input)
        if done.returncode != 0:
            raise AssertionError(f"{words} ended with status {done.returncode}: {done.stderr}")
        return done.stdout

    def apl(self, *lines, user="GUEST", options=None):
        """What `nosapl apl` prints for these lines."""
        card = ",".join(filter(None, ["LO=P,NH", options]))
        return self.cli("apl", "--user", user, card, input="\n".join(lines) + "\n").strip("\n")

    def add_user(self, name, password=PASSWORD, **limits):
        self.cli("user", "add", name, "--password", password,
                 *(f"--limit={key}={value}" for key, value in limits.items()))

    def pty(self, *command, **options):
        program = Pty(*command, **options)
        self.cleanup.callback(program.close)
        return program

    def jobs(self):
        """`operator who`, by terminal number or batch job name."""
        return {job["job"]: job for job in json.loads(self.cli("operator", "who", "--json"))}

    def wait_for_state(self, job, state):
        """A state of None is a job that has gone."""
        wait_until(lambda: self.jobs().get(str(job), {}).get("state") == state, f"job {job} to be {state}")

    def sql(self, statement, *arguments):
        with contextlib.closing(sqlite3.connect(self.folder / "site.db", timeout=PATIENCE)) as database:
            with database:
                return database.execute(statement, arguments).fetchall()

    def formats(self, workspace):
        """The versions of the database, of a workspace in it and of a checkpoint, as in "1.2.2"."""
        (data,), = self.sql("SELECT bytes FROM records JOIN files USING (contents) WHERE name = ?", workspace)
        (state,), = self.sql("SELECT state FROM checkpoints")
        return f"{self.sql('PRAGMA user_version')[0][0]}.{data.partition(b'nosapl workspace')[2][0]}.{state[0]}"

    def log(self):
        return self.log_file.read_text(errors="replace")


class SiteTest(unittest.TestCase):
    def assert_replies(self, client, *exchanges):
        """Each exchange is a line to type and the whole reply, or a compiled pattern to find in it."""
        for line, wanted in exchanges:
            check = self.assertEqual if isinstance(wanted, str) else self.assertRegex
            check(client.ask(line), wanted, f"after {line!r}")

    def new_site(self, **settings):
        """A site that is removed, with its servers and clients, when the test ends."""
        site = Site(**settings)
        self.addCleanup(site.close)
        return site

    @classmethod
    def shared_site(cls, **settings):
        """The same for all the tests of a class."""
        site = Site(**settings)
        cls.addClassCleanup(site.close)
        return site

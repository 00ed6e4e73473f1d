"""A site with a class, and a client of the teacher's routes, for the tests of classes and labs."""
import csv
import http.client
import io
import json

from harness import PASSWORD, PATIENCE, SiteTest

LINES = [{"kind": "telnet", "port": 0}, {"kind": "web", "port": 0}]
MEANS = """⍝ LAB MEANS: Averages
⍝ Write MEAN, which gives the average of a vector.
∇Z←MEAN V
Z←0
∇
⍝ CHECK 1: MEAN 1 2 3 ←→ 2
⍝ HIDDEN 3: MEAN 10 20 60 ←→ 30
"""
RIGHT = "∇MEAN[1]Z←(+/V)÷⍴V∇"
HALF_RIGHT = "∇MEAN[1]Z←2∇"


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def prose(text):
    """In capitals and on one line, however the terminal folded it."""
    return " ".join(text.upper().split())


class ClassTest(SiteTest):
    """TUTOR teaches ONE, TWO and THREE in the class HIST."""

    def setUp(self):
        self.site = self.new_site(lines=LINES)
        self.add_class("HIST", "TUTOR", "ONE", "TWO", "THREE")

    def file(self, name, text):
        path = self.site.root / name
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    def add_class(self, name, teacher, *students):
        self.site.run("user", "add", teacher, "--password", PASSWORD, "--teacher")
        rows = "".join(f"Pupil {user.title()},{user},{PASSWORD},{user.lower()}@example.edu\n" for user in students)
        self.site.cli("user", "import", self.file("list.csv", "name,user,password,email\n" + rows),
                      "--class", name, "--teacher", teacher)

    def publish(self, text=MEANS, *flags, to="HIST"):
        return self.site.cli("lab", "publish", self.file("lab.apl", text), "--class", to, *flags)

    def marks(self, lab="MEANS", of="HIST"):
        return {row["user"]: row for row in rows_of(self.site.cli("lab", "mark", lab, "--class", of))}


class Caller:
    """Calls the routes of /class as the page does: by HTTPS if `tls` is an SSLContext, and under a proxy's `prefix`."""

    def __init__(self, port, tls=None, prefix="/"):
        self.port = port
        self.tls = tls
        self.prefix = prefix
        self.cookie = ""
        self.set_cookie = ""

    def open(self, route, given, method="POST", **headers):
        """A header of None is left out."""
        connection = (http.client.HTTPSConnection("127.0.0.1", self.port, timeout=PATIENCE, context=self.tls)
                      if self.tls else http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE))
        origin = f"{'https' if self.tls else 'http'}://127.0.0.1:{self.port}"
        headers = {"Origin": origin, "Cookie": self.cookie, "Connection": "close", **headers}
        connection.request(method, f"{self.prefix}class/api/{route}",
                           given if isinstance(given, str) else json.dumps(given),
                           {name: value for name, value in headers.items() if value})
        response = connection.getresponse()
        if cookie := response.getheader("Set-Cookie"):
            self.set_cookie, self.cookie = cookie, cookie.partition(";")[0]
        return response

    def first(self, route, given, **options):
        """The status, and the first line."""
        with self.open(route, given, **options) as response:
            return response.status, response.readline().decode()

    def lines(self, route, **given):
        with self.open(route, {"class": "HIST", **given}) as response:
            return [json.loads(line) for line in response]

    def call(self, route, **given):
        """The result of a call that must succeed."""
        result = self.lines(route, **given)[-1]
        if "error" in result:
            raise AssertionError(f"{route}: {result['error']}")
        return result

    def log_in(self, name, password=PASSWORD):
        self.call("log-in", name=name, password=password)
        return self

    def follow(self, route, **given):
        return View(self.open(route, {"class": "HIST", **given}))


class View:
    """An answer that goes on, with a line for each change."""

    def __init__(self, response):
        self.response = response
        self.seen = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.response.close()

    def until(self, condition):
        """The first view for which it holds. Views come at least once a second while anyone is logged in."""
        for _ in range(5 * PATIENCE):
            line = self.response.readline().decode()
            self.seen += line
            if condition(view := json.loads(line)):
                return view
        raise AssertionError(f"the view stayed as {view}")

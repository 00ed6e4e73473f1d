"""The web line against RFC 9110 and RFC 9112, byte by byte."""
import email.utils
import http.client
import socket
import time

from harness import PATIENCE, SiteTest

WEB = [{"kind": "web", "port": 0}]
UPGRADE = ("Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13",
           f"Sec-WebSocket-Key: {'A' * 22}==")


def request(line, *fields, body=""):
    return "\r\n".join((f"{line} HTTP/1.1", "Host: localhost", "Origin: http://localhost", *fields, "", body))


class Response:
    """Everything up to the close is the body, whatever the heading says."""

    def __init__(self, stream):
        self.status = int(stream.readline().split()[1])
        self.fields = http.client.parse_headers(stream)
        self.body = stream.read() if self.status >= 200 else b""


class HttpTest(SiteTest):
    def connect(self):
        connection = socket.create_connection(("127.0.0.1", self.port), PATIENCE)
        self.addCleanup(connection.close)
        return connection

    def response_on(self, connection):
        with connection.makefile("rb", buffering=0) as stream:
            response = Response(stream)
        if response.status != 100:
            self.assertRegex(response.fields["Date"], r"\A\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT\Z")
            self.assertAlmostEqual(email.utils.parsedate_to_datetime(response.fields["Date"]).timestamp(),
                                   time.time(), delta=PATIENCE)
        return response

    def ask(self, text):
        with self.connect() as connection:
            connection.sendall(text.encode())
            return self.response_on(connection)


class Requests(HttpTest):
    @classmethod
    def setUpClass(cls):
        cls.port = cls.shared_site(lines=WEB).serve().port

    def test_head_is_get_without_the_body(self):
        for path, status in (("/", 200), ("/class", 200), ("/help.json", 200), ("/DejaVuSansMono.ttf", 200),
                             ("/class/", 301), ("/missing", 404), ("/class/api/home", 405), ("/terminal", 426)):
            with self.subTest(path):
                got, head = self.ask(request(f"GET {path}")), self.ask(request(f"HEAD {path}"))
                del got.fields["Date"], head.fields["Date"]
                self.assertEqual((got.status, len(got.body)), (status, int(got.fields["Content-Length"])))
                self.assertEqual((head.status, head.fields.items(), head.body), (status, got.fields.items(), b""))

    def test_a_wrong_method_is_told_the_right_ones(self):
        for line, allowed in (("POST /", "GET, HEAD"), ("DELETE /terminal", "GET, HEAD"),
                              ("OPTIONS /class", "GET, HEAD"), ("PUT /class/api/home", "POST")):
            response = self.ask(request(line))
            self.assertEqual((response.status, response.fields["Allow"]), (405, allowed), line)
        self.assertEqual(self.ask(request("BREW /")).status, 501)

    def test_cookies_are_taken_up_to_a_limit(self):
        for size, page, terminal in ((9000, 200, 101), (60000, 200, 101), (66000, 431, 431), (3000000, 431, 431)):
            cookie = "Cookie: campus=" + "x" * size
            self.assertEqual(self.ask(request("GET /", cookie)).status, page, size)
            self.assertEqual(self.ask(request("GET /terminal", cookie, *UPGRADE)).status, terminal, size)
        self.assertEqual(self.ask(request("GET /", *["Cookie: a=b"] * 6000)).status, 431)
        self.assertEqual(self.ask(request("GET /?" + "x" * 70000)).status, 414)

    def test_a_malformed_request_gets_400(self):
        post = "POST /class/api/log-in"
        for text in ("HELLO\r\n", "GET /\r\n\r\n", "GET / HTTP/1.1\r\n\r\n", "GET / HTTP/1.1\r\nHost: a/b\r\n\r\n",
                     "\x16\x03\x01\x02", request("GET class"), request("GET /", "Host: other"),
                     request("GET /", "No colon"), request("GET /", "Blank : before"),
                     request("GET /terminal", *UPGRADE[:3]), request(post, "Content-Length: -1"),
                     request(post, "Content-Length: 1", "Content-Length: 2"), request(post, "Transfer-Encoding: gzip"),
                     request(post, "Transfer-Encoding: chunked", body="zz\r\n\r\n")):
            with self.subTest(text):
                self.assertEqual(self.ask(text).status, 400)

    def test_a_request_that_is_cut_short_gets_400(self):
        for text in ("GET / HT", request("POST /class/api/log-in", "Content-Length: 9", body="{")):
            connection = self.connect()
            connection.sendall(text.encode())
            connection.shutdown(socket.SHUT_WR)
            self.assertEqual(self.response_on(connection).status, 400)

    def test_other_forms_of_a_good_request(self):
        for text in ("GET / HTTP/1.0\r\n\r\n", "\r\n" + request("GET /"), request("GET http://localhost"),
                     request("GET HTTP://localhost:80/class?x")):
            self.assertEqual(self.ask(text).status, 200, text)
        self.assertEqual(self.ask(request("GET http://other.example/")).status, 403)

    def test_a_client_that_waits_for_leave_to_send_its_body_gets_it(self):
        connection = self.connect()
        connection.sendall(request("POST /class/api/home", "Expect: 100-continue",
                                   "Transfer-Encoding: chunked").encode())
        self.assertEqual(self.response_on(connection).status, 100)
        connection.sendall(b"2\r\n{}\r\n0\r\n\r\n")
        response = self.response_on(connection)
        self.assertEqual((response.status, response.body), (401, b'{"error":"Log in as a teacher first."}\n'))
        self.assertIn("realm", response.fields["WWW-Authenticate"])

    def test_a_refusal_reaches_a_client_that_is_still_sending(self):
        size = 5_000_000
        for framing, body in ((f"Content-Length: {size}", ""), ("Transfer-Encoding: chunked", f"{size:x}\r\n")):
            self.assertEqual(self.ask(request("POST /class/api/enrol", framing, body=body + "x" * size)).status, 401)


class FullSite(HttpTest):
    def setUp(self):
        server = self.new_site(lines=[*WEB, {"kind": "telnet", "port": 0}], connections=1).serve()
        self.port = server.port
        server.connect(server.ports["telnet"]).expect("FAMILY: ")

    def test_the_answer_is_503(self):
        response = self.ask(request("GET /"))
        self.assertEqual((response.status, response.fields["Retry-After"]), (503, "30"))
        self.assertIn(b"ALL LINES ARE BUSY", response.body)
        self.assertEqual(self.ask(request("HEAD /")).body, b"")
        self.assertEqual(self.ask(request("GET /terminal", *UPGRADE)).status, 503)

    def test_a_crowd_that_sends_nothing_is_not_all_kept_waiting(self):
        crowd = [self.connect() for _ in range(300)]
        self.assertEqual(self.response_on(crowd[-1]).status, 503)

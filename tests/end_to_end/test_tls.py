"""TLS on the telnet and web lines, and the renewal of its certificate."""
import http.client
import json
import re
import socket
import ssl
import subprocess

from classroom import LINES, Caller, ClassTest
from harness import CTRL_C, PATIENCE, PROMPT, SiteTest, wait_until
from tls import HOST, Pair, Tunnel, openssl
from web_client import WebClient


def everything_from(stream):
    """Under TLS this fails unless the server ends with its closing alert."""
    return b"".join(iter(lambda: stream.recv(65536), b"")).decode(errors="replace")


class TlsTest(ClassTest):
    def setUp(self):
        self.site = self.new_site()
        self.pair = Pair(self.site.root)
        self.configure()

    def configure(self, **settings):
        self.site.site_file.write_text(json.dumps({"lines": LINES, "tls": self.pair.settings(), **settings}))

    def tunnel(self, port):
        return Tunnel(self.site, port, self.pair).port

    def dial(self, port):
        trust = self.pair.trust()
        trust.options &= ~ssl.OP_IGNORE_UNEXPECTED_EOF
        stream = trust.wrap_socket(socket.create_connection(("127.0.0.1", port), PATIENCE),
                                   server_hostname="127.0.0.1", suppress_ragged_eofs=False)
        self.addCleanup(stream.close)
        return stream


class Lines(TlsTest):
    def test_a_telnet_session_is_interrupted_dropped_and_recovered(self):
        server = self.site.serve()
        port = self.tunnel(server.port)
        client = server.connect(port)
        client.log_in()
        client.do("APL", "A←42")
        client.define("FLOOD", "⍳1000", "→1")
        client.type("FLOOD")
        for _ in range(50):
            client.expect(" 999")
        client.send(CTRL_C)
        client.expect("00: INTERRUPT")
        client.expect(PROMPT)
        client.close()
        self.site.wait_for_state(client.terminal, "held")
        again = server.connect(port)
        again.log_in()
        again.recover()
        again.ask()
        self.assertEqual(again.ask("A"), "42")

    def test_a_script_gets_all_its_output_and_an_orderly_close(self):
        stream = self.dial(self.site.serve().port)
        stream.sendall(",GUEST,GUEST\r\nAPL\r\n⍳9999\r\n)OFF\r\n".encode() + b"UNREAD\r\n" * 5000)
        self.assertRegex(everything_from(stream), r"(?s) 9999\r\n.*LOGGED OUT\.")

    def test_the_browser_terminal(self):
        client = WebClient(self.tunnel(self.site.serve().ports["web"]))
        self.addCleanup(client.close)
        client.log_in()
        text = ("X" * 99 + "\n") * 5000
        self.assertNotIn("error", client.upload("LARGE", text))
        self.assertEqual(client.request("download LARGE")["text"], text)
        client.type("BYE")
        client.wait_until(lambda: client.close_code, "the close")
        self.assertEqual(client.close_code, 1000)

    def test_the_teacher_has_a_secure_cookie_and_a_live_view(self):
        self.add_class("HIST", "TUTOR", "ONE")
        server = self.site.serve()
        port = server.ports["web"]
        teacher = Caller(port, self.pair.trust()).log_in("TUTOR")
        self.assertIn("; Secure", teacher.set_cookie)
        self.assertTrue(teacher.call("home")["telnetEncrypted"])
        self.assertEqual(teacher.first("home", {}, Origin=f"http://127.0.0.1:{port}")[0], 403)
        with teacher.follow("live") as view:
            server.connect(self.tunnel(server.port)).log_in("ONE")
            view.until(lambda shown: shown["students"][0]["present"])

    def test_the_hints_name_encrypted_clients_and_the_certified_host(self):
        self.configure(lines=[*LINES, {"kind": "web", "port": 0, "tls": False}])
        server = self.site.serve()
        hints = server.output.expect("#first=")
        self.assertIn(f"https://{HOST}:{server.ports['web']}/class", hints)
        self.assertIn(f"telnet-ssl -E -z ssl -z verify=1 {HOST} {server.port}", hints)

    def test_a_line_may_stay_in_the_clear_but_one_opened_by_a_flag_is_encrypted(self):
        self.configure(lines=[{"kind": "telnet", "port": 0, "tls": False}])
        server = self.site.serve("--telnet", "0", "--web", "0")
        self.assertIn("NAMIAF", server.connect().log_in())
        self.assertTrue(self.pair.is_served_at(server.ports["web"]))

    def test_a_client_without_tls_is_told(self):
        server = self.site.serve()
        silent, typing = server.connect(), server.connect()
        typing.type(",GUEST,GUEST")
        for client in (typing, silent):
            self.assertEqual(client.expect_close(), "THIS LINE IS ENCRYPTED. CONNECT WITH TLS.\n")
        port = server.ports["web"]
        browser = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
        self.addCleanup(browser.close)
        browser.request("GET", "/class?x")
        response = browser.getresponse()
        self.assertEqual((response.status, response.getheader("Location")), (307, f"https://127.0.0.1:{port}/class?x"))
        self.assertEqual(Caller(port).first("log-in", {})[0], 400)

    def test_a_stalled_or_broken_handshake_holds_up_no_one(self):
        server = self.site.serve()
        stalled, broken = server.connect(), server.connect(telnet=False)
        stalled.send(b"\x16\x03")
        broken.send(b"\x16\x03\x01\x00\x04\xff\x00\x00\x00")
        broken.expect_close()
        self.assertIn("NAMIAF", server.connect(self.tunnel(server.port)).log_in())

    def test_versions_before_1_2_are_refused(self):
        port = self.site.serve().port
        for version, accepted in (("-tls1_1", False), ("-tls1_2", True), ("-tls1_3", True)):
            done = subprocess.run(["openssl", "s_client", version, "-cipher", "DEFAULT:@SECLEVEL=0", "-connect",
                                   f"127.0.0.1:{port}"], input=b"", capture_output=True, timeout=PATIENCE)
            self.assertEqual(done.returncode == 0, accepted, version)

    def test_a_full_site_says_so_under_tls(self):
        self.configure(connections=1)
        server = self.site.serve()
        server.connect(self.tunnel(server.port)).expect("FAMILY: ")
        self.assertIn("ALL LINES ARE BUSY", everything_from(self.dial(server.port)))
        browser = self.dial(server.ports["web"])
        browser.sendall(b"GET / HTTP/1.0\r\n\r\n")
        self.assertRegex(everything_from(browser), r"\AHTTP/1.1 503 ")


class Renewal(TlsTest):
    def wait_for_log(self, pattern):
        wait_until(lambda: re.search(pattern, self.site.log()), pattern)

    def test_a_new_pair_is_taken_up_only_when_it_is_whole_and_no_line_drops(self):
        server = self.site.serve()
        client = server.connect(self.tunnel(server.port))
        client.log_in()
        old, new = Pair(self.site.root, "old"), Pair(self.site.root, "new", rsa=True)
        old.certificate.write_bytes(self.pair.certificate.read_bytes())
        for change, complaint in (
                (lambda: self.pair.certificate.write_bytes(new.certificate.read_bytes()[:500]), "not a whole"),
                (lambda: self.pair.certificate.write_bytes(new.certificate.read_bytes()), "not the private key"),
                (self.pair.key.unlink, "No such file")):
            change()
            self.wait_for_log(f"{complaint}.*the old certificate and key stay in use")
            self.assertTrue(old.is_served_at(server.port), complaint)
        self.pair.key.symlink_to(new.key)
        self.wait_for_log("has been renewed")
        self.assertTrue(all(new.is_served_at(port) for port in server.ports.values()))
        self.assertIn("CLEAR WS", client.ask("APL"))
        self.assertEqual(server.stop(), 0)

    def test_an_expired_certificate_does_not_replace_a_good_one(self):
        server = self.site.serve()
        trust = self.pair.trust()
        self.pair.expire()
        self.wait_for_log("it has expired; the old")
        self.assertEqual(Caller(server.ports["web"], trust).first("home", {})[0], 401)

    def test_the_server_starts_with_an_expired_certificate_and_says_so(self):
        self.pair.expire()
        self.assertTrue(self.pair.is_served_at(self.site.serve().port))
        self.assertIn("first.crt has expired", self.site.log())


class Starting(SiteTest):
    def test_files_are_found_from_the_site_file_and_may_be_one(self):
        site = self.new_site(tls={"certificate": "clé.pem", "key": "clé.pem"})
        pair = Pair(site.root)
        (site.root / "clé.pem").write_bytes(pair.key.read_bytes() + pair.certificate.read_bytes())
        self.assertTrue(pair.is_served_at(site.serve().port))

    def test_what_cannot_be_used_is_named(self):
        site = self.new_site()
        pair, other = Pair(site.root), Pair(site.root, "other")
        good = pair.settings()
        (site.root / "empty").touch()
        (site.root / "cut").write_bytes(pair.certificate.read_bytes() + other.certificate.read_bytes()[:300])
        openssl("pkey", "-in", pair.key, "-aes128", "-passout", "pass:secret", "-out", site.root / "locked")
        for settings, message in (
                ({"tls": {**good, "certificate": "missing"}}, "TLS certificate /.*/missing: No such file"),
                ({"tls": {**good, "certificate": "."}}, "TLS certificate .*: Is a directory"),
                ({"tls": {**good, "certificate": "empty"}}, "TLS certificate .*/empty: it is not a whole"),
                ({"tls": {**good, "certificate": "cut"}}, "TLS certificate .*/cut: it is not a whole"),
                ({"tls": {**good, "key": "empty"}}, "TLS key .*/empty: it is not the private key"),
                ({"tls": {**good, "key": "other.key"}}, "TLS key .*/other.key: it is not the private key"),
                ({"tls": {**good, "key": "locked"}}, "TLS key .*/locked: it has a passphrase"),
                ({"tls": {**good, "key": 1}}, '"tls.key" must be the name of a file'),
                ({"tls": {"key": "first.key"}}, '"tls" must be an object with "certificate"'),
                ({"tls": True}, '"tls" must be an object'),
                ({"lines": [{"kind": "web", "port": 0, "tls": True}]}, r'"lines\[0\].tls" .* names no certificate')):
            with self.subTest(message):
                site.site_file.write_text(json.dumps(settings))
                done = site.run("serve", "--config", site.site_file, "--telnet", 0)
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertRegex(done.stderr, message)

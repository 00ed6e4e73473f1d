"""The recipes of docs/installing.md: those for a proxy in the real nginx, and the pages in Chromium over HTTPS."""
import http.client
import json
import os
import re
import shutil
import socket
import subprocess
from pathlib import Path

from browser import PageTest, start_chromium
from classroom import LINES, Caller, ClassTest
from harness import PASSWORD, PATIENCE, wait_until
from selenium.webdriver.common.keys import Keys
from tls import HOST, Pair, Tunnel
from web_client import WebClient

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "installing.md").read_text(encoding="utf-8")
WHOLE_SITE, UNDER_A_PATH = re.findall(r"(?ms)^```nginx\n(.*?)^```$", PAGE)
WITH_TLS, WITH_PROXY = map(json.loads, re.findall(r"(?ms)^```json\n(.*?)^```$", PAGE))

# nginx's 60 seconds are shortened, and the heartbeat with them.
IDLE_TIME_OUT, HEARTBEAT = 3, 0.25
BEATS_THAT_OUTLAST_IT = int(IDLE_TIME_OUT / HEARTBEAT) + 4


def start_nginx(site, recipe, target, pair):
    """Returns its port. It inherits the socket, as it does from an older nginx, so no one can take the port first."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        port = listener.getsockname()[1]
        for shown, real in (("listen 443", f"listen 127.0.0.1:{port}"), (":6480", f":{target}"),
                            (WITH_TLS["tls"]["certificate"], pair.certificate), (WITH_TLS["tls"]["key"], pair.key)):
            assert shown in recipe, shown
            recipe = recipe.replace(shown, str(real))
        folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        # Root's workers would otherwise become nobody, who cannot enter the folder.
        user = "user root;" if os.geteuid() == 0 else ""
        (site.root / "nginx.conf").write_text(
            f"{user} daemon off; pid {port}.pid; error_log stderr error; events {{}}\n"
            f"http {{ access_log off; {folders} proxy_read_timeout {IDLE_TIME_OUT}s;\n{recipe}}}\n")
        process = subprocess.Popen([shutil.which("nginx") or "/usr/sbin/nginx", "-p", site.root, "-c", "nginx.conf"],
                                   pass_fds=[listener.fileno()], env={**os.environ, "NGINX": f"{listener.fileno()};"})
    site.cleanup.callback(process.wait)
    site.cleanup.callback(process.terminate)
    return port


class Pages(ClassTest, PageTest):
    """The server's own TLS, with no proxy."""
    PREFIX = "/"

    @classmethod
    def setUpClass(cls):
        cls.browser = start_chromium(cls.shared_site().root)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        self.pair = Pair(self.site.root)
        self.start(HEARTBEAT)

    def serve(self, **settings):
        self.site.site_file.write_text(json.dumps(settings))
        self.server = self.site.serve()
        return self.server.ports["web"]

    def start(self, heartbeat):
        self.port = self.serve(tls=self.pair.settings(), lines=[{**line, "port": 0} for line in WITH_TLS["lines"]],
                               heartbeat=heartbeat)

    def teacher(self):
        return Caller(self.port, self.pair.trust(), self.PREFIX).log_in("TUTOR")

    def terminal(self):
        client = WebClient(Tunnel(self.site, self.port, self.pair).port, path=self.PREFIX + "terminal")
        self.addCleanup(client.close)
        return client

    def get(self, path, **headers):
        connection = http.client.HTTPSConnection("127.0.0.1", self.port, timeout=PATIENCE, context=self.pair.trust())
        self.addCleanup(connection.close)
        connection.request("GET", self.PREFIX + path, headers={"Host": f"{HOST}:{self.port}", **headers})
        return connection.getresponse()

    def test_a_student_and_a_teacher_in_chromium(self):
        self.open_tab(self.port, self.PREFIX[1:], scheme="https")
        self.enter_apl("ONE", PASSWORD)
        self.assertEqual(self.ask("6*2").strip(), "36")

        address = f"https://127.0.0.1:{self.port}{self.PREFIX}"
        self.browser.get(address + "class/")
        self.assertEqual(self.browser.current_url, address + "class")
        wait_until(self.find("door-name").is_displayed, "the log-in")
        self.find("door-name").send_keys("TUTOR", Keys.TAB, PASSWORD, Keys.ENTER)
        wait_until(lambda: "Pupil One" in self.select("main")[0].text, "the class")
        self.find("tab-enrol").click()
        self.assertEqual(wait_until(lambda: self.find("slips-address").get_property("value")), address)

    def test_an_idle_terminal_and_an_unchanged_view_stay_open(self):
        client = self.terminal()
        client.log_in()
        with self.teacher().follow("live") as view:
            client.wait_until(lambda: client.pings >= BEATS_THAT_OUTLAST_IT, "the pings")
            self.assertIn("CLEAR WS", client.ask("APL"))
            self.terminal().log_in("ONE")
            view.until(lambda shown: shown["students"][0]["present"])

    def test_a_large_upload_and_large_cookies_get_through(self):
        self.assertEqual(self.teacher().call("home", padding="x" * 7_000_000)["teacher"], "TUTOR")
        self.assertEqual(self.get("class", Cookie="campus=" + "x" * 9000).status, 200)


class ProxyOnAnotherPort(Pages):
    RECIPE = WHOLE_SITE

    def start(self, heartbeat):
        target = self.serve(**WITH_PROXY, lines=LINES, heartbeat=heartbeat)
        self.port = start_nginx(self.site, self.RECIPE, target, self.pair)

    def test_without_the_heartbeat_nginx_drops_an_idle_terminal(self):
        self.server.stop()
        self.start(heartbeat=3600)
        client = self.terminal()
        client.log_in()
        self.assertEqual((client.expect_close(), client.pings), ("", 0))


class ProxyUnderAPath(ProxyOnAnotherPort):
    PREFIX = "/apl/"
    RECIPE = WHOLE_SITE[:WHOLE_SITE.index("location")] + UNDER_A_PATH + "}\n"

"""What the host may do to a server: hang up its terminal, refuse it a thread, or keep its store busy."""
import configparser
import contextlib
import os
import select
import signal
import socket
import sqlite3
from pathlib import Path

from classroom import Caller, ClassTest, prose
from harness import NOSAPL, PATIENCE, Client, Server, SiteTest
from web_client import WebClient


class HangingUp(SiteTest):
    def setUp(self):
        self.site = self.new_site()
        self.command = [NOSAPL, "serve", "--data", self.site.folder, "--config", self.site.site_file]

    def test_closing_the_servers_terminal_keeps_every_job(self):
        console = self.site.pty("env", "--default-signal=HUP", *self.command)
        console.expect(r"listening telnet \S+:(\d+)\n")
        client = Client(int(console.match[1]))
        self.addCleanup(client.close)
        client.log_in()
        client.do("APL", "A←42")
        os.close(console.descriptor)
        console.descriptor = None
        self.assertIn(f"RECOVER,{client.terminal}", client.expect_close())
        self.assertEqual(console.process.wait(PATIENCE), 0)
        again = self.site.serve().log_in()
        again.recover()
        again.ask()
        self.assertEqual(again.ask("A"), "42")

    def test_under_nohup_the_server_goes_on(self):
        server = Server(self.site, ["nohup", *self.command])
        server.process.send_signal(signal.SIGHUP)
        self.assertEqual(server.apl().ask("1+1"), "2")
        self.assertEqual(server.stop(), 0)

    def test_the_service_waits_for_the_network(self):
        unit = configparser.ConfigParser(strict=False)
        unit.read(Path(__file__).resolve().parents[2] / "config" / "nosapl.service")
        for key in ("Wants", "After"):
            self.assertIn("network-online.target", unit["Unit"][key].split())


class Shortages(ClassTest):
    def setUp(self):
        super().setUp()
        self.server = self.site.serve(clocked=True)

    def browser(self, protocols=None):
        client = WebClient(self.server.ports["web"], protocols)
        self.addCleanup(client.close)
        return client

    def test_with_no_thread_a_new_caller_is_told(self):
        self.server.order("threads none")
        self.assertIn("ALL LINES ARE BUSY", self.server.connect().expect_close())
        for protocols, printed in (("nosapl.guide", "ALL LINES ARE BUSY. TRY AGAIN LATER.\n"),
                                   ("nosapl.guide, resume.TOKEN.5", "")):
            browser = self.browser(protocols)
            browser.wait_until(lambda: browser.close_code, "the close")
            self.assertEqual((browser.transcript, browser.close_code), (printed, 1013))
        status, line = Caller(self.server.ports["web"]).first("home", {})
        self.assertEqual(status, 503)
        self.assertIn("too busy", line)
        self.assertEqual(self.site.jobs(), {})
        self.server.order("threads some")
        self.assertIn("NAMIAF", self.browser().log_in())

    def test_with_no_thread_a_request_is_refused_and_the_line_goes_on(self):
        browser = self.browser()
        browser.log_in()
        self.server.order("threads none")
        for request in ("list", "labs", "guest"):
            self.assertIn("too busy", browser.request(request)["error"])
        self.assertIn("CLEAR WS", browser.ask("APL"))
        self.server.order("threads some")
        self.assertEqual(browser.request("list")["files"], [])

    def test_with_no_thread_a_labs_checks_are_refused_and_the_workspace_stays(self):
        self.publish()
        student = self.server.apl("ONE")
        student.do(")LAB MEANS", "A←42")
        self.server.order("threads none")
        self.assertIn("TOO BUSY TO RUN CHECKS", prose(student.ask(")TEST")))
        self.assertEqual(student.ask("A"), "42")

    def test_with_no_thread_a_batch_job_stays_queued(self):
        client = self.server.nos()
        self.server.order("threads none")
        first = client.submit("* FIRST")
        self.assertEqual(self.site.jobs()[first]["state"], "queued")
        self.server.order("threads some")
        client.submit("* SECOND")
        self.assertIn("* FIRST", client.output_of(first))

    def test_terminals_are_served_while_the_operator_waits_for_the_store(self):
        client = self.server.nos()
        self.server.order("threads none")
        job = client.submit("* WAITING")
        client.ask("APL")
        with (contextlib.closing(sqlite3.connect(self.site.folder / "site.db", PATIENCE)) as database,
              socket.socket(socket.AF_UNIX) as operator):
            database.execute("BEGIN IMMEDIATE")
            operator.settimeout(PATIENCE)
            operator.connect(str(self.site.folder / "operator.socket"))
            operator.sendall(f"drop {job}\n".encode())
            for number in range(5):
                self.assertEqual(client.ask(f"{number}+1"), str(number + 1))
            self.site.cli("operator", "broadcast", "STILL HERE")
            client.expect("STILL HERE")
            self.assertEqual(select.select([operator], [], [], 0)[0], [])
            database.rollback()
            self.assertEqual(operator.recv(100), b"1")

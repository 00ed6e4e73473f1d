"""A job and its paper come back by themselves after a reload or a dropped network, by a token for that job alone."""
import json

from browser import Network, OnPhone, PageTest
from harness import SiteTest, wait_until
from selenium.webdriver.common.keys import Keys
from web_client import TEXT, WebClient


class Resume(PageTest):
    def over_a_network(self, port=None):
        network = Network(port or self.port)
        self.addCleanup(network.close)
        self.open_tab(network.port)
        self.enter_apl()
        self.ask("n`[0")
        return network

    def reload(self):
        self.browser.refresh()
        self.wait_for_keyboard()

    def test_a_reload_keeps_the_paper_and_the_job(self):
        self.enter_apl()
        for typed in ("x`[`%`i3", "`gz`[f"):
            self.ask(typed)
        before = self.paper()
        self.reload()
        self.assertEqual((self.paper(), self.text("open-line").strip()), (before, "[1]"))
        self.ask("z`[x`g")
        self.type("f")
        self.reload()
        self.assertEqual(self.ask(), "3 2 1")
        self.assertEqual(self.select("#paper .typed")[-1].text, "F")

    def test_what_was_printed_while_the_network_was_down_is_not_lost(self):
        network = self.over_a_network()
        network.losing = {"down"}
        self.type("`l`[n`[n+42", Keys.ENTER)
        wait_until(lambda: b"42\r\n" in network.lost)
        network.cut()
        self.assertEqual(self.ask("n"), "42")
        self.assertEqual(self.paper()[-4:], ["      ⎕←N←N+42", "42", "      N", "42"])

    def test_a_line_that_went_astray_is_run_once(self):
        network = self.over_a_network()
        network.losing = {"up"}
        self.type("n`[n+1", Keys.ENTER, "n`[n`-10", Keys.ENTER)
        wait_until(lambda: network.lost)
        network.cut()
        self.assertEqual(self.ask("n"), "10")

    def test_a_network_that_says_nothing_is_noticed(self):
        network = self.over_a_network()
        network.losing = {"up", "down"}
        self.browser.execute_script("dispatchEvent(new Event('online'))")
        self.wait_for_text("status", "Reconnecting")
        network.cut()
        self.assertEqual(self.ask("n+5"), "5")

    def test_the_job_outlives_the_server(self):
        site = self.new_site(lines=[{"kind": "web", "port": 0}])
        server = site.serve()
        network = self.over_a_network(server.port)
        server.stop()
        self.wait_for_text("status", "Reconnecting")
        network.target = site.serve().port
        self.assertEqual(self.ask("n+6"), "6")

    def test_after_hanging_up_a_reload_only_dials(self):
        self.enter_apl()
        self.press("hook")
        self.wait_for_text("advice", "RECOVER,")
        self.reload()
        self.assertIn("FAMILY:", self.text("open-line"))

    def test_a_job_that_has_ended_is_said_to_have(self):
        self.enter_apl()
        terminal = max(self.site.jobs(), key=int)
        address = self.browser.current_url
        self.browser.get(address + "keys.json")
        self.site.cli("operator", "drop", terminal)
        self.site.wait_for_state(terminal, None)
        self.browser.get(address)
        self.wait_for_text("advice", "Your last job has ended")
        self.assertIn("CLEAR WS", self.paper())

    def test_no_password_is_stored_with_the_paper(self):
        self.site.add_user("CHANGER")
        self.log_in("CHANGER", "SESAME")
        for typed in ("PASSWOR,SESAME,OTHERWORD", "GET,A/PW=SESAME", "APL", ")SAVE A:SESAME"):
            self.ask(typed)
        self.reload()
        self.assertNotRegex(self.browser.execute_script("return JSON.stringify(sessionStorage)"), "SESAME|OTHERWORD")

    def test_a_half_typed_password_is_not_shown_when_the_line_goes(self):
        self.ask()
        self.ask("GUEST")
        self.type("secret")
        self.press("hook")
        self.assertEqual(self.find("keyboard").get_attribute("value"), "")


class ResumeOnPhone(OnPhone, Resume):
    pass


class Tokens(SiteTest):
    def setUp(self):
        self.site = self.new_site(lines=[{"kind": "web", "port": 0}])
        self.server = self.site.serve(clocked=True)
        self.first = self.in_apl()
        self.token = self.first.state["token"]

    def dial(self, request=""):
        client = WebClient(self.server.port, protocols="nosapl.guide, " + request if request else "nosapl.guide")
        self.addCleanup(client.close)
        return client

    def in_apl(self, request=""):
        client = self.dial(request)
        client.expect("FAMILY: ")
        client.ask(",GUEST,GUEST")
        client.do("APL", "N←1978")
        return client

    def resumes(self, token):
        client = self.dial(f"resume.{token}.1000000")
        client.expect(r"FAMILY: |\A {6}\Z")
        return "FAMILY" not in client.transcript and client.ask("N") == "1978"

    def drop(self, client):
        client.close()
        self.site.wait_for_state(client.state["terminal"], "held")

    def test_a_token_is_for_its_own_job_and_is_not_stored(self):
        other = self.in_apl()
        other.do("N←0")
        self.assertRegex(self.token, "^[0-9a-f]{64}$")
        self.assertNotEqual(other.state["token"], self.token)
        self.assertFalse(self.resumes("0" * 64))
        self.assertTrue(self.resumes(self.token))
        self.first.expect_close()
        self.assertEqual(self.first.state["parting"], "taken-over")
        self.server.stop()
        self.assertNotIn(self.token, repr(self.site.sql("SELECT state FROM checkpoints")) + self.site.log())

    def test_it_dies_with_the_job(self):
        self.first.type(")OFF")
        self.first.expect_close()
        self.assertFalse(self.resumes(self.token))

    def test_it_is_void_after_hanging_up(self):
        self.first.send_frame(TEXT, b"hang-up")
        self.drop(self.first)
        self.assertFalse(self.resumes(self.token))

    def test_it_is_void_after_recover(self):
        self.drop(self.first)
        client = self.dial()
        client.expect("FAMILY: ")
        client.ask(",GUEST,GUEST")
        client.recover()
        client.ask()
        self.assertFalse(self.resumes(self.token))
        self.assertTrue(self.resumes(client.state["token"]))

    def test_it_is_void_after_the_idle_time_out(self):
        # An errand is answered only once the job has begun to wait, and so to count.
        self.first.request("show N")
        self.server.advance(3601)
        self.assertIn("TIMEOUT", self.first.expect_close())
        self.site.wait_for_state(self.first.state["terminal"], "held")
        self.assertFalse(self.resumes(self.token))

    def test_a_closed_lid_has_as_long_as_an_idle_terminal(self):
        self.drop(self.first)
        self.server.advance(3000)
        self.assertTrue(self.resumes(self.token))

    def test_a_visit_has_no_token_and_is_not_held(self):
        visitor = self.in_apl("visit")
        self.assertEqual(visitor.state["token"], "")
        visitor.close()
        self.site.wait_for_state(visitor.state["terminal"], None)

    def test_the_edit_box_keeps_lines_that_could_not_be_typed_and_has_a_bound(self):
        self.first.ask("⎕FX 5 4⍴'Z←F →4      ⍝⋄1∇Z←2 '")
        self.first.request("fix F\n" + "\n".join(self.first.request("show F")["lines"]))
        self.assertIn("too long", self.first.request("fix F\nF" + "\n1" * 3000)["error"])
        self.assertEqual(self.first.ask("F"), "2")

    def test_a_sealed_workspace_shows_nothing_beside_the_paper(self):
        self.first.define("ASK", "SECRET←⎕")
        self.first.do("⎕LX←'ASK'", ")SAVE SHUT", ")SYSTEM", "AWSFIX,SHUT=SEAL")
        self.first.ask("APL,WS=SHUT")
        self.first.wait_for_mode("quad")
        self.assertNotIn("ASK", json.dumps(self.first.state))
        self.assertIn("error", self.first.request("show ASK"))
        self.assertIn("PROTECTED", self.first.ask(")EXPLAIN N"))

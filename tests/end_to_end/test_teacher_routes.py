"""The routes of the teacher's page: who may use them, and the live class."""
import os
import re
from pathlib import Path

from classroom import LINES, MEANS, RIGHT, Caller, ClassTest
from harness import CTRL_C, PASSWORD, PROMPT, SiteTest, wait_until

TABLE = Path(__file__).resolve().parents[2] / "nos" / "host" / "teacher" / "office.cpp"
DOORS = {"log-in", "first-teacher"}
OF_ANY_TEACHER = {"home", "add-class", "qr-code", "log-out"}
OF_A_STUDENT = {"watch", "message", "interrupt", "drop", "reset-password", "withdraw", "work", "copies", "reclaim"}
ROUTES = set(re.findall(r'\{"([a-z-]+)", Access::', TABLE.read_text())) - DOORS


class FirstTeacher(SiteTest):
    def setUp(self):
        self.site = self.new_site(lines=LINES)
        self.server = self.site.serve()
        self.server.output.expect(r"/class#first=(\w+)\n")
        self.invitation = self.server.output.match[1]
        self.caller = Caller(self.server.ports["web"])

    def claim(self, name, password="LONGWORD", invitation=None):
        invitation = self.invitation if invitation is None else invitation
        return self.caller.first("first-teacher", {"name": name, "password": password, "invitation": invitation})[0]

    def test_the_link_works_once_and_is_not_printed_again(self):
        self.assertEqual([self.claim("TUTOR", invitation=""), self.claim("TUTOR", "SHORT"), self.claim("APL1"),
                          self.claim("GUEST", "GUEST"), self.claim("tutor"), self.claim("RIVAL")],
                         [403, 422, 422, 422, 200, 403])
        self.assertEqual(self.caller.call("home")["teacher"], "TUTOR")
        self.assertNotIn(self.invitation, self.site.log())
        self.server.stop()
        self.assertNotIn("first=", self.site.serve().output.expect("Teachers: .*/class\n"))

    def test_an_account_that_is_there_needs_its_password(self):
        self.site.add_user("OLD")
        self.assertEqual([self.claim("OLD"), self.claim("OLD", PASSWORD)], [422, 200])

    def test_a_teacher_from_the_command_line_voids_the_link(self):
        self.site.cli("user", "add", "TUTOR", "--password", PASSWORD, "--teacher")
        self.assertEqual(self.claim("RIVAL"), 403)


class RouteTest(ClassTest):
    CLOCKED = False

    def setUp(self):
        super().setUp()
        self.server = self.site.serve(clocked=self.CLOCKED)
        self.port = self.server.ports["web"]
        self.teacher = Caller(self.port).log_in("TUTOR")


class Guards(RouteTest):
    CLOCKED = True
    GIVEN = {"class": "HIST", "user": "ONE", "lab": "MEANS", "name": "NEW", "text": "Pupil Nine", "number": "1"}

    def test_the_whole_table_is_shut_to_all_but_the_teacher_of_the_class(self):
        self.add_class("OTHER", "RIVAL", "FOUR")
        self.publish()
        student = self.server.apl("ONE")
        student.do("LOST←1", ")LAB MEANS", ")HANDIN")
        pupil, forger, rival = Caller(self.port), Caller(self.port), Caller(self.port).log_in("RIVAL")
        self.assertEqual(pupil.first("log-in", {"name": "ONE", "password": PASSWORD})[0], 403)
        forger.cookie = self.teacher.cookie[:-4] + "zzzz"
        tables = ("users", "classes", "students", "labs", "lab_copies")
        stored = [self.site.sql(f"SELECT {'password_hash' if name == 'users' else '*'} FROM {name}") for name in tables]

        self.assertGreater(ROUTES, OF_ANY_TEACHER | OF_A_STUDENT)
        for route in ROUTES:
            for caller in (pupil, forger):
                self.assertEqual(caller.first(route, self.GIVEN),
                                 (401, '{"error":"Log in as a teacher first."}\n'), route)
            for origin in (None, "null", "http://elsewhere.example", f"http://127.0.0.1:{self.port + 1}"):
                self.assertEqual(self.teacher.first(route, self.GIVEN, Origin=origin)[0], 403, route)
            self.assertEqual(self.teacher.first(route, self.GIVEN, method="GET")[0], 405, route)
            if route not in OF_ANY_TEACHER:
                self.assertEqual(rival.first(route, self.GIVEN), (404, '{"error":"You have no such class."}\n'), route)
            if route in OF_A_STUDENT:
                for user in ("ONE", "TUTOR", "GUEST"):
                    self.assertEqual(rival.first(route, {**self.GIVEN, "class": "OTHER", "user": user}),
                                     (404, '{"error":"The class has no such student."}\n'), route)
        self.assertEqual(rival.call("home")["classes"], ["OTHER"])
        self.assertEqual(student.ask("2+2"), "4")
        self.assertEqual([self.site.sql(f"SELECT {'password_hash' if name == 'users' else '*'} FROM {name}")
                          for name in tables], stored)

        # The same calls are good from the teacher, so it was the caller that was refused.
        for route in sorted(ROUTES, key=lambda name: (name == "log-out", name == "withdraw")):
            given = {**self.GIVEN, **{"publish": {"text": MEANS}, "rename-class": {"name": "hist"}}.get(route, {})}
            self.assertEqual(self.teacher.first(route, given)[0], 422 if route == "unpublish" else 200, route)

    def test_the_cookie_is_guarded_and_ends(self):
        self.assertRegex(self.teacher.set_cookie, r"=\w{64}; HttpOnly; SameSite=Strict$")
        for end in (lambda caller: caller.call("log-out"), lambda _: self.server.advance(13 * 3600),
                    lambda _: self.site.cli("user", "set", "TUTOR", "--password", PASSWORD)):
            caller = Caller(self.port).log_in("TUTOR")
            cookie = caller.cookie
            with caller.follow("live") as view:
                end(caller)
                view.until(lambda line: "error" in line)
            self.assertEqual(caller.first("home", {}, Cookie=cookie)[0], 401)

    def test_a_list_cannot_take_in_an_account_that_is_not_the_teachers_own(self):
        self.add_class("OTHER", "RIVAL", "FOUR")
        slips = self.teacher.call("enrol", text="name,email,username\nPupil Four,four@example.edu,FOUR\n")["slips"]
        self.assertEqual([(slip["user"], slip["isNew"]) for slip in slips], [("PUPI001", True)])
        self.site.cli("user", "remove", "GUEST")
        for text, cause in (("name,user,password\nA B,GUEST,GUEST", "someone else"),
                            ("name,user\nPupil Four,FOUR", "someone else"), ("name,user\nA B,RIVAL", "someone else"),
                            ("name,CM\nA B,8000000", "CM is beyond"), ("name,AW\nA B,7777B", "AW is beyond")):
            self.assertIn(cause, self.teacher.lines("enrol", text=text)[-1]["error"])

    def test_a_student_who_becomes_a_teacher_is_in_nobodys_power(self):
        self.site.cli("user", "set", "ONE", "--teacher")
        self.assertEqual(self.teacher.first("reset-password", self.GIVEN)[0], 404)

    def test_a_malformed_call_is_refused(self):
        for body in ("", "[]", "{", '"x"', "[" * 100000, '{"a":' * 50000, '{"class":1}', '{"class":"HIST","file":"*"}'):
            self.assertIn(self.teacher.first("preview", body)[0], (400, 404, 422), body[:20])
        self.assertEqual(Caller(self.port).first("log-in", {"name": "X" * 5000})[0], 401)


class Live(RouteTest):
    def row(self, view, user):
        return next(row for row in view["students"] if row["user"] == user)

    def test_the_table_follows_the_class_and_puts_the_stuck_first(self):
        with self.teacher.follow("live") as live:
            live.until(lambda view: [row["state"] for row in view["students"]] == ["never logged in"] * 3)
            one, two = self.server.apl("ONE"), self.server.apl("TWO", "LANG=APL2")
            for line in (")LOAD *APL1 LEARN", "PAT", "3"):
                one.ask(line, "[A-Z]: \\Z")
            two.do(")WSID WORK")
            two.define("F", "÷0")
            for _ in range(3):
                two.ask("F")
            view = live.until(lambda view: view["students"][0]["stuck"])
            self.assertEqual([(row["user"], row["state"], row["workspace"], row["lesson"], row["error"], row["stuck"])
                              for row in view["students"]],
                             [("TWO", "in APL", "WORK", 0, "DOMAIN ERROR in F[1]", "3 errors in the last 5 lines"),
                              ("ONE", "in a lesson", "LEARN", 3, "", ""), ("THREE", "never logged in", "", 0, "", "")])
            two.close()
            live.until(lambda view: self.row(view, "TWO")["state"] == "line dropped")

    def test_a_view_costs_nothing_once_nobody_looks(self):
        def threads():
            return len(os.listdir(f"/proc/{self.server.process.pid}/task"))

        self.server.apl("ONE")
        before = threads()
        for route in ("live", "console", "watch"):
            with self.teacher.follow(route, user="ONE") as view:
                view.until(bool)
                self.assertGreater(threads(), before)
            wait_until(lambda: threads() <= before, f"{route} to end")

    def test_the_server_stops_while_a_teacher_looks(self):
        with self.teacher.follow("live") as view:
            view.until(bool)
            self.assertEqual(self.server.stop(), 0)

    def test_a_watched_student_is_told_and_no_password_shows(self):
        student = self.server.nos("ONE")
        student.do("APL", "BEFORE←1", ")SYSTEM")
        with self.teacher.follow("watch", user="ONE") as watch:
            student.expect(r"\*YOUR TEACHER IS WATCHING THIS PAPER\*\n/")
            watch.until(lambda view: "      BEFORE←1" in view["paper"])
            student.do(f"PASSWOR,{PASSWORD},SECRET1")
            for line in ("PASSWOR", "SECRET1", "SECRET2", "SECRET2"):
                student.ask(line, "█{10}\\Z|/\\Z")
            student.enter_text("DECK", "USER,ONE,SECRET2.")
            for line in ("SECRET2", "LIST,F=DECK", "SAVE,DECK/PW=SECRET3", "CATLIST/LO=F", "GET,X/P SECRET3",
                         "APL", ")SAVE WORK:SECRET4",
                         ")LOAD NONE : SECRET5", ")WHY", "⎕LOAD 'NONE:SECRET6'", "'USER,ONE,SECRET2.'",
                         "PASSWOR SECRET2 SECRET7", ")PASSWORD SECRET7", "6×7"):
                student.ask(line)
            watch.until(lambda view: "42" in view["paper"])
            self.assertIn(")SAVE WORK:", watch.seen)
            student.ask(")SYSTEM")
            student.type("HELLO")
            student.log_in("GUEST")
            student.do("APL", "'NOT YOURS'")
            watch.until(lambda view: not view["paper"])
            again = self.server.log_in("ONE", "SECRET2")
            again.type("APL")
            again.expect("IS WATCHING")
            watch.until(lambda view: "CLEAR WS" in view["paper"])
        again.expect("HAS STOPPED WATCHING")
        again.close()
        self.site.wait_for_state(again.terminal, "held")
        self.assertEqual(self.teacher.first("watch", {"class": "HIST", "user": "ONE"}), (200, '{"paper":[]}\n'))
        self.assertNotRegex(watch.seen, f"SECRET|{PASSWORD}|NOT YOURS")

    def test_messages_interrupts_drops_and_new_passwords(self):
        one, two, outsider = self.server.apl("ONE"), self.server.apl("TWO"), self.server.apl()
        self.assertEqual(self.teacher.call("message", user="ONE", text="Try ⍴ \x1b[2J"), {"jobs": 1})
        self.assertEqual(self.teacher.call("announce", text="TEN MINUTES"), {"jobs": 2})
        self.assertIn("*TEACHER* Try ⍴ ?[2J\n", one.expect(r"\*TEACHER\* TEN MINUTES\n {6}"))
        self.assertNotIn("Try", two.expect(r"\*TEACHER\* TEN MINUTES\n {6}"))
        self.assertEqual(outsider.ask("1"), "1")

        one.define("LOOP", "'RUNNING'", "→2")
        one.ask("LOOP", "RUNNING\n")
        self.teacher.call("interrupt", user="ONE")
        self.assertIn("*TEACHER* INTERRUPT", one.expect("00: INTERRUPT"))
        self.teacher.call("drop", user="ONE")
        self.assertIn("OPERATOR DROP", one.expect_close())

        slip, = self.teacher.call("reset-password", user="ONE")["slips"]
        self.assertIn("NAMIAF", self.server.connect().log_in("ONE", slip["password"]))

    def test_the_projector_shows_turns_and_no_names(self):
        loopers = [self.server.apl("ONE") for _ in range(len(os.sched_getaffinity(0)) + 1)]
        self.server.apl()
        for looper in loopers:
            looper.define("LOOP", "→1")
            looper.type("LOOP")
        with self.teacher.follow("console") as console:
            view = console.until(lambda view: any({"X", "W"} <= set(job["turns"]) for job in view["jobs"]))
        self.assertEqual([job["job"] for job in view["jobs"]], [f"T{looper.terminal:04}" for looper in loopers])
        self.assertNotRegex(console.seen, "ONE|Pupil")
        for looper in loopers:
            looper.send(CTRL_C)
            looper.expect(PROMPT)

    def test_a_withdrawn_student_comes_back_with_all_the_work(self):
        self.publish()
        self.site.apl(")LAB MEANS", RIGHT, ")HANDIN", user="ONE")
        self.teacher.call("withdraw", user="ONE")
        self.assertNotIn("ONE", self.marks())
        self.assertIn("cannot be taken back", self.teacher.lines("unpublish", lab="MEANS")[-1]["error"])
        self.teacher.call("enrol", text="Pupil One")
        self.assertEqual(self.marks()["ONE"]["mark"], "4")

    def test_a_lab_is_replaced_only_by_someone_who_has_seen_it(self):
        self.teacher.call("publish", text=MEANS)
        edition = self.teacher.call("lab-text", lab="MEANS")["edition"]
        self.assertEqual(self.teacher.call("publish", text=MEANS + "X←1\n", edition=edition)["name"], "MEANS")
        for stale in ("", edition):
            self.assertEqual(self.teacher.call("publish", text=MEANS, edition=stale)["replaces"], "MEANS")
        self.assertIn("X←1", self.teacher.call("lab-text", lab="MEANS")["text"])

    def test_a_class_is_renamed_but_not_to_the_name_of_another(self):
        self.add_class("OTHER", "RIVAL", "FOUR")
        self.assertIn("already has", self.teacher.lines("rename-class", name="other")[-1]["error"])
        self.teacher.call("rename-class", name=" HIST 2 ")
        self.assertEqual(len(self.marks("LEARN", "HIST 2")), 3)

    def test_enrolling_reports_progress(self):
        lines = self.teacher.lines("enrol", text="Pupil Four\nPupil Five")
        self.assertEqual(lines[:2], [{"done": 1, "of": 2}, {"done": 2, "of": 2}])

"""Every example of )HELP in each of its dialects, the reference that is made of them, and help at a terminal."""
import json
import re
import shutil
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import Site, SiteTest

DIALECTS = ("CDC", "APL2", "RAT")
REFERENCE = Path(__file__).resolve().parents[2] / "docs" / "reference.md"


def complaint(new_site, topic, dialect):
    """Nothing if a copy of a new site prints the topic's examples as they stand."""
    lines = [passage for passage in topic["body"] if passage["kind"] not in ("paragraph", "item")]
    pattern = "".join((".*" if line["kind"] == "varying" else re.escape((line["prompt"] + line["text"]).rstrip()))
                      + "\n" for line in lines)
    site = Site()
    try:
        shutil.copytree(new_site.folder, site.folder)
        printed = site.cli("apl", f"LO=E,NH,LANG={dialect}",
                           input="".join(line["text"] + "\n" for line in lines if line["kind"] == "typed"))
    finally:
        site.close()
    printed = re.sub(" +(\n|$)", r"\1", printed)
    return None if re.fullmatch(pattern + "\n?", printed) else f"{dialect} {topic['names'][0]}:\n{printed}"


class Topics(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site(lines=[{"kind": "web", "port": 0}])
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://127.0.0.1:{cls.site.serve().port}/help.json") as reply:
            cls.topics = json.load(reply)["topics"]

    def heading(self, query, dialect="CDC"):
        return self.site.apl(f")HELP {query}", options=f"LANG={dialect}").split("  ")[0].upper()

    def test_every_example_prints_what_it_shows(self):
        runs = [(topic, dialect) for topic in self.topics for dialect in topic["dialects"] or DIALECTS]
        self.assertGreater(len(runs), 600)
        site = self.new_site()
        site.apl("0")
        with ThreadPoolExecutor(2) as pool:
            self.assertEqual("\n".join(filter(None, pool.map(lambda run: complaint(site, *run), runs))), "")

    def test_every_file_function_has_help(self):
        names = {name for topic in self.topics for name in topic["names"]}
        for workspace in ("FILESYS", "FILES2"):
            functions = self.site.apl(f")COPY *APL1 {workspace}", ")FNS").split()
            self.assertIn("FREAD", functions)
            # The others describe the workspace.
            self.assertEqual([name for name in functions if name not in names
                              and not re.search("∆|HOW$|^(ABSTRACT|DESCRIBE|SOURCE)$", name)], [])

    def test_every_request_of_the_editor_has_help(self):
        for dialect in DIALECTS:
            for request in ("∇", "⍫", "[N]", "[∆N]", "[⎕]", "[⎕N]", "[N⎕]", "[N⎕P]", "CONTEXT EDITING", "ESCAPE"):
                self.assertEqual(self.heading(request, dialect), request)

    def test_english_words_find_topics(self):
        for dialect in DIALECTS:
            for word, topic in (("sorting", "SORT"), ("average", "AVERAGE"), ("times", "×"), ("quit", ")OFF"),
                                ("save", ")SAVE"), ("how do I reverse a list", "⌽"), ("⍝", "⍝"), ("io", "⎕IO"),
                                ("quad io", "⎕IO"), ("05: VALUE ERROR", "VALUE ERROR"), ("⍳5", "⍳"), ("append", ",")):
                self.assertEqual(self.heading(word, dialect), topic, dialect)

    def test_the_reference_is_up_to_date(self):
        self.assertTrue(self.site.cli("reference") == REFERENCE.read_text(encoding="utf-8"),
                        "run: build/nosapl reference > docs/reference.md")


class AtTerminal(SiteTest):
    @classmethod
    def setUpClass(cls):
        cls.site = cls.shared_site()
        cls.server = cls.site.serve()

    def screen(self):
        client = self.server.connect(echo=True)
        client.log_in()
        return client

    def test_tab_completes_names_and_commands(self):
        client = self.screen()
        self.assertIn("BATCH", client.ask("bat\t"))
        client.do("APL", "PRICES←4 8")
        for typed, wanted in (("+/pr\t", "12"), (")va\t", "PRICES"), ("`li\t", "1"), ("'pr\t!'", "PR !")):
            self.assertEqual(client.ask(typed).split("\n")[-1], wanted, typed)

    def test_a_pasted_tab_completes_nothing(self):
        client = self.screen()
        client.do("APL", "TOTALS←5")
        client.send("TOT\t←1\r\nTOT+TOTALS\r\n")
        client.expect("\n6\n")

    def test_why_names_the_label_that_keeps_the_editor_open(self):
        client = self.server.apl()
        client.define("F", "L:1", "L:2")
        self.assertIn("THE LABEL L", client.ask(")WHY"))

    def test_help_in_the_editor_does_not_become_a_line(self):
        client = self.server.apl()
        client.ask("∇F")
        self.assertIn("EDITOR", client.ask(")HELP"))
        client.ask(")OFF")
        self.assertIn("AS A LINE OF THE FUNCTION", client.ask(")WHY"))
        self.assert_replies(client, ("∇", ""), ("⎕CR 'F'", " F\n )OFF"))

    def test_each_terminal_is_told_its_own_keys(self):
        self.assertIn("PRESS ` AND THEN r", self.server.apl().ask(")HELP RHO"))
        self.assertIn("AS IT IS PRINTED: $RO", self.server.apl(options="TT=713").ask(")HELP RHO"))

    def test_help_fits_the_width_even_in_mnemonics(self):
        client = self.server.apl(options="TT=TTY33")
        self.assertLessEqual(max(map(len, client.ask(")HELP SORT").split("\n"))), 72)

    def test_a_pointer_stands_under_its_place_after_wide_characters(self):
        client = self.server.apl(options="LANG=APL2")
        self.assertEqual(client.ask("'漢字',÷0").split("\n")[2], "      ^      ^")

    def test_nos_knows_the_words_that_a_newcomer_tries(self):
        client = self.server.log_in()
        self.assertIn("LEARN STARTS A COURSE", client.ask(")HELP"))
        self.assertIn("WELCOME", client.ask("LEARN", "NAME: "))
        client.ask("STOP")
        client.ask(")SYSTEM")
        client.type("QUIT")
        self.assertIn("LOGGED OUT", client.expect_close())

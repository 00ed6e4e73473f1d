"""Runs the transcripts in the README and docs/. Each page has a site, and its blocks run in order.

    ```console                   `$ ` begins a command; the rest is its output
    ```csv file=NAME             a file for later commands, in any language
    ```text terminal=NAME        a terminal. With `user=U` it logs in first and enters APL, and with
                                 `redial` it hangs up and dials again

Any other block is not a transcript. Dates, times, terminal numbers and made-up passwords may differ.
"""
import os
import re
import subprocess
from pathlib import Path

from harness import CTRL_C, NOSAPL, PASSWORD, PATIENCE, PROMPT, SiteTest
from tls import Pair

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
QUESTION = rf"{PROMPT}|FAMILY: \Z|USER NAME: \Z|█{{10}}\Z|(?<=TO CONTINUE\.\n)\Z|(?<=ENTER TEXT MODE\.\n)\n"
VARYING = re.compile(r"\d{4}-\d\d-\d\d|GMT[-+][\d.]+|"
                     r"\d\d[/.:]\d\d[/.:]\d\d|\bT\d+$|TERMINAL +\d+|RECOVER,\d+|(?<=,)[A-Z2-9]{7}(?=,added)")


def lines_of(text):
    return [VARYING.sub("…", line.rstrip()) for line in text.split("\n") if line.strip()]


def blocks_of(page):
    for found in re.finditer(r"(?ms)^```(.*?)\n(.*?)^```$", page.read_text(encoding="utf-8")):
        language, *words = found[1].split() or [""]
        yield language, dict(word.partition("=")[::2] for word in words), found[2]


class Docs(SiteTest):
    def run_commands(self, text):
        environment = {**os.environ, "XDG_DATA_HOME": self.site.root, "PATH": f"{NOSAPL.parent}:{os.environ['PATH']}"}
        for step in re.split(r"(?m)^\$ ", text)[1:]:
            command, _, output = step.partition("\n")
            done = subprocess.run(command, shell=True, cwd=self.site.root, env=environment, encoding="utf-8",
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=PATIENCE)
            self.assertEqual(lines_of(done.stdout.replace(str(self.site.folder), "~/.local/share/nosapl")),
                             lines_of(output), command)

    def terminal_for(self, options):
        name = options["terminal"]
        if "redial" in options:
            number = re.search(r"TERMINAL +(\d+)", self.terminals[name].transcript)[1]
            self.terminals.pop(name).close()
            self.site.wait_for_state(number, "held")
        if name not in self.terminals:
            client = self.server.apl(options["user"]) if "user" in options else self.server.connect()
            client.prompt = client.match[0] if "user" in options else None
            self.terminals[name] = client
        return self.terminals[name]

    def read_reply(self, client, shown):
        """Takes from `shown` what is printed before the keyboard is next free."""
        printed = client.expect(QUESTION + "|LOGGED OUT.\n")
        client.prompt = client.match[0]
        if client.prompt.endswith("\n"):
            printed, client.prompt = printed + client.prompt, ""
        wanted = lines_of(printed)
        self.assertEqual(wanted, lines_of("\n".join(shown[:len(wanted)])))
        del shown[:len(wanted)]
        if printed.endswith("TO CONTINUE.\n"):
            client.type()
            self.read_reply(client, shown)
        while "ENTER TEXT MODE" in printed and shown:
            line = shown.pop(0)
            if line == "^C":
                client.send(CTRL_C)
                return self.read_reply(client, shown)
            client.type(line)

    def converse(self, client, text):
        shown = [line for line in text.split("\n") if line.strip()]
        if client.prompt is None:
            self.read_reply(client, shown)
        while shown:
            line = shown.pop(0)
            if line.startswith("█"):
                client.type("GUEST" if client.last_line == "GUEST" else PASSWORD)
            else:
                self.assertEqual(line[:len(client.prompt)].rstrip(), client.prompt.rstrip(), line)
                client.last_line = line[len(client.prompt):]
                client.type(client.last_line)
            self.read_reply(client, shown)

    def test_transcripts(self):
        for page in PAGES:
            with self.subTest(page.name):
                self.site = self.new_site()
                self.site.folder = self.site.root / "nosapl"
                self.server, self.terminals = self.site.serve(), {}
                for language, options, text in blocks_of(page):
                    self.assertTrue(language, f"say what this block is: {text}")
                    if language == "console":
                        self.run_commands(text)
                    elif "file" in options:
                        (self.site.root / options["file"]).write_text(text, encoding="utf-8")
                    elif "terminal" in options:
                        self.converse(self.terminal_for(options), text)

    def test_each_site_file_is_accepted(self):
        for page in PAGES:
            for text in (text for language, _, text in blocks_of(page) if language == "json"):
                site = self.new_site()
                pair = Pair(site.root)
                site.site_file.write_text(text.replace("/etc/nosapl/fullchain.pem", str(pair.certificate))
                                          .replace("/etc/nosapl/privkey.pem", str(pair.key)))
                self.assertEqual(site.serve("--telnet", "0").stop(), 0)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
            for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
                    anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, anchors, page.name)

    def test_each_subcommand_has_an_example_and_is_in_the_man_page(self):
        manual = (ROOT / "config" / "nosapl.1").read_text()
        waiting = [[]]
        while waiting:
            words = waiting.pop()
            text = subprocess.check_output([NOSAPL, *words, "--help"], encoding="utf-8")
            self.assertIn(" ".join(["Example:\n  nosapl", *words]), text)
            self.assertIn("".join(words[-1:]), manual)
            waiting += [[*words, name] for name in re.findall(r"(?m)^  ([a-z]+)  ", text.partition("Subcommands:")[2])]
        self.assertRegex(subprocess.check_output([NOSAPL, "--version"], text=True), r"^nosapl \d+\.\d+")

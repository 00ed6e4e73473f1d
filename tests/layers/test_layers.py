"""The build's check of the layers, on a small project of its own."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CMAKE = os.environ.get("CMAKE", "cmake")
LAYERS = """nosapl_layer(code/low)
nosapl_layer(code/left USES code/low)
nosapl_layer(code/right USES code/low)
nosapl_layer(code USES code/left code/right)
"""


class Layers(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.declare(LAYERS)
        self.write("code/low/a.hpp", "#include <vector>\n")
        self.write("code/left/b.hpp", '#include "code/low/a.hpp"\n')
        self.write("code/right/c.hpp", "")
        self.write("code/top.hpp", '#include "code/left/b.hpp"\n#include "code/low/a.hpp"\n')
        self.assertEqual(self.cmake("-S", ".", "-B", "out", "-G", "Ninja"), "")
        self.assertEqual(self.build(), "")

    def write(self, name, text):
        """Dates the file after all that has been built, however coarse the file system's clock is."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        newest = max((built.stat().st_mtime_ns for built in self.folder.glob("out/generated/*")), default=0)
        if path.stat().st_mtime_ns <= newest:
            os.utime(path, ns=(newest + 1, newest + 1))

    def declare(self, layers):
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\nproject(small NONE)\n"
                   f'include("{ROOT}/cmake/Layers.cmake")\n{layers}nosapl_check_layers(code)\n')

    def cmake(self, *arguments):
        """Returns its complaint on one line, or nothing if it succeeded."""
        done = subprocess.run([CMAKE, *arguments], cwd=self.folder, capture_output=True, text=True, timeout=120)
        return " ".join((done.stdout + done.stderr).split()) if done.returncode else ""

    def build(self):
        return self.cmake("--build", "out")

    def test_an_include_that_goes_up_or_across_stops_the_next_build(self):
        for include in ('"code/top.hpp"', '"code/right/c.hpp"', "<code/top.hpp>", '"../top.hpp"'):
            self.write("code/left/b.hpp", f"# include {include}\n")
            self.assertIn(f"code/left/b.hpp includes {include[1:-1]}, which code/left may not use", self.build())
        self.write("code/left/b.hpp", "")
        self.assertEqual(self.build(), "")

    def test_no_include_is_overlooked(self):
        self.write("code/left/part.inc", '#include "code/top.hpp"\n')
        for text, header in (('#include "code/low/a.hpp"  // for [0, n)\n#include "code/top.hpp"', "code/top.hpp"),
                             ('/* here */ #include "code/top.hpp"', "code/top.hpp"),
                             ('#include "code/left/part.inc"', "code/left/part.inc"), ("#include TOP", "TOP")):
            self.write("code/left/b.hpp", text + "\n")
            self.assertIn(f"includes {header}, which", self.build())

    def test_a_new_folder_must_be_declared(self):
        self.write("code/left/inner/d.hpp", "")
        self.assertIn("code/left/inner/d.hpp is in no layer", self.build())

    def test_a_cycle_cannot_be_declared(self):
        self.declare(LAYERS.replace("(code/low)\n", "(code/low USES code)\n", 1))
        self.assertIn("code/low uses code, which is not a layer declared before it", self.cmake("out"))


class Documentation(unittest.TestCase):
    def test_each_layer_is_described(self):
        declared = re.findall(r"(?m)^nosapl_layer\(([\w/]+)", (ROOT / "CMakeLists.txt").read_text())
        page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
        self.assertIn("interp/runtime", declared)
        described = re.findall(r"(?m)^\| `((?:terminal|permfiles|accounts|interp|nos)[\w/]*)/` \|", page)
        self.assertEqual(described, declared)

"""What the tests of `nosapl file import` share."""
from harness import SiteTest


class TransferTest(SiteTest):
    def setUp(self):
        self.site = self.new_site()

    def write(self, name, data):
        path = self.site.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    def run_import(self, data, *flags, name="WORK"):
        return self.site.run("file", "import", self.write("upload.apl", data), "--as", name, *flags)

    def imported(self, data, *flags, name="WORK"):
        """Returns the notes."""
        done = self.run_import(data, "--replace", *flags, name=name)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def refused(self, data, *flags):
        done = self.run_import(data, *flags, name="REFUSED")
        self.assertNotEqual(done.returncode, 0, data)
        self.assertNotIn("REFUSED", self.site.cli("file", "list"))
        return done.stderr

    def in_workspace(self, *lines, name="WORK"):
        return self.site.apl(f")LOAD {name}", *lines).partition("\n")[2]

    def in_apl2(self, *lines, name="WORK"):
        return self.site.apl(f")LOAD {name}", *lines, options="LANG=APL2").partition("\n")[2]

"""The main job of an installed program. prove.sh runs this."""
import urllib.request

from harness import SiteTest


class Installed(SiteTest):
    def test_it_serves_apl_its_library_and_its_page(self):
        site = self.new_site()
        server = site.serve("--telnet", "0", "--web", "0")
        client = site.pty("telnet", "127.0.0.1", server.port)
        client.log_in()
        client.do("APL", ")LOAD *APL1 STATS", "M←MEAN 1 2 6", ")SAVE WORK")
        self.assertRegex(site.apl(")LOAD WORK", "M"), r"\n3\Z")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for path in ("", "terminal.js", "DejaVuSansMono.ttf"):
            with direct.open(f"http://127.0.0.1:{server.ports['web']}/{path}") as reply:
                self.assertGreater(len(reply.read()), 1000)

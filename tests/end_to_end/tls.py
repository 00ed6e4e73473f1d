"""Certificates for the tests, and a tunnel through which their plain clients can call an encrypted line."""
import contextlib
import socket
import ssl
import subprocess
import threading

from harness import PATIENCE

HOST = "apl.example.edu"


def openssl(*words):
    return subprocess.run(["openssl", *map(str, words)], check=True, capture_output=True, timeout=PATIENCE).stdout


class Pair:
    """A self-signed certificate for HOST and 127.0.0.1, and its key."""

    def __init__(self, folder, name="first", rsa=False):
        self.certificate, self.key = folder / f"{name}.crt", folder / f"{name}.key"
        kind = ["rsa:2048"] if rsa else ["ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
        openssl("req", "-x509", "-newkey", *kind, "-noenc", "-subj", f"/CN={name}", "-out", self.certificate,
                "-keyout", self.key, "-addext", f"subjectAltName=DNS:*.example.edu,DNS:{HOST},IP:127.0.0.1")

    def expire(self):
        self.certificate.write_bytes(openssl("x509", "-in", self.certificate, "-key", self.key, "-days", -1))
        return self

    def settings(self):
        return {"certificate": str(self.certificate), "key": str(self.key)}

    def trust(self):
        return ssl.create_default_context(cafile=self.certificate)

    def is_served_at(self, port):
        served = ssl.get_server_certificate(("127.0.0.1", port), timeout=PATIENCE)
        return served.split() == self.certificate.read_text().split()


class Tunnel:
    """Each connection to `port` is carried on by an `openssl s_client`, which checks the certificate."""

    def __init__(self, site, target, pair):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port = self.listener.getsockname()[1]
        self.command = ["openssl", "s_client", "-quiet", "-no_ign_eof", "-nocommands", "-verify_return_error",
                        "-CAfile", pair.certificate, "-connect", f"127.0.0.1:{target}"]
        self.processes = []
        self.thread = threading.Thread(target=self._accept, daemon=True)
        self.thread.start()
        site.cleanup.callback(self._close)

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                with self.listener.accept()[0] as near:
                    self.processes.append(
                        subprocess.Popen(self.command, stdin=near, stdout=near, stderr=subprocess.DEVNULL))

    def _close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.thread.join()
        self.listener.close()
        for process in self.processes:
            process.kill()
            process.wait()

"""The WebSocket of the browser terminal, with no browser."""
import base64
import contextlib
import json
import struct
import threading
import time

from harness import PATIENCE, Client

TEXT, BINARY, CLOSE, PING, PONG = 1, 2, 8, 9, 10


class WebClient(Client):
    def __init__(self, port, protocols=None, path="/terminal"):
        super().__init__(port, telnet=False)
        self.replies = []
        self.state = None
        self.pings = 0
        self.close_code = None
        self._frames = self._reply = b""
        self._kind = None
        self._sending = threading.Lock()
        offer = f"Sec-WebSocket-Protocol: {protocols}\r\n" if protocols else ""
        self.send(f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                  f"{offer}Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: {'A' * 22}==\r\n\r\n")
        heading = b""
        while not heading.endswith(b"\r\n\r\n"):
            heading += self.socket.recv(1) or b"\r\n\r\n"
        assert b" 101 " in heading, heading

    def send_frame(self, kind, data):
        """A mask of zeros leaves the data as it is."""
        size = len(data)
        length = (struct.pack("B", 0x80 | size) if size < 126 else struct.pack("!BH", 0xFE, size) if size < 65536
                  else struct.pack("!BQ", 0xFF, size))
        with self._sending:
            self.socket.sendall(bytes([0x80 | kind]) + length + bytes(4) + data)

    def type(self, line=""):
        self.send_frame(BINARY, line.encode() + b"\r")

    def data_in(self, received):
        self._frames += received
        printed = b""
        while len(self._frames) >= 2:
            start = {126: 4, 127: 10}.get(self._frames[1], 2)
            end = start + (int.from_bytes(self._frames[2:start], "big") if start > 2 else self._frames[1])
            if len(self._frames) < end:
                break
            first, payload, self._frames = self._frames[0], self._frames[start:end], self._frames[end:]
            kind, last = first & 0x0F or self._kind, first & 0x80
            if kind == PING:
                self.pings += 1
                with contextlib.suppress(OSError):
                    self.send_frame(PONG, payload)
                continue
            if kind == CLOSE:
                self.close_code = int.from_bytes(payload[:2], "big")
            elif kind == BINARY:
                printed += payload.translate(None, b"\x11\x12\x13\x14")
            elif kind == TEXT:
                self._reply += payload
                if last:
                    message = json.loads(self._reply)
                    if "state" in message:
                        self.state = message["state"]
                    else:
                        self.replies.append(message)
                    self._reply = b""
            self._kind = kind
        return printed

    def request(self, text):
        self.send_frame(TEXT, text.encode())
        while not self.replies:
            self._receive(time.monotonic() + PATIENCE, "a reply")
        return self.replies.pop()

    def wait_until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self._receive(deadline, what)

    def wait_for_mode(self, mode):
        """The state follows the prompt, and comes just before the keyboard opens."""
        while self.state.get("apl", {}).get("mode") != mode:
            self._receive(time.monotonic() + PATIENCE, f"the mode {mode}")

    def upload(self, name, text):
        return self.request(f"upload {name} coded replace\n{base64.b64encode(text.encode()).decode()}")

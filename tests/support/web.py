"""An OSCQuery client, on Python's own HTTP and on websocket-client."""
import collections
import contextlib
import http.client
import json
import re
import select
import socket
import socketserver
import threading
import urllib.parse

import websocket

from support.osc import Client, decode_all

Response = collections.namedtuple("Response", "status headers body")


class Web:
    """A daemon that serves the page, and the address that it has printed."""

    def __init__(self, stage, *arguments, port=0, env=None):
        self.daemon = stage.daemon("--http-port", port, *arguments,
                                   env={"XDG_STATE_HOME": str(stage.folder), **(env or {})})
        self.osc = self.daemon.osc
        self.url = re.search(r"the page is at (\S+)", self.daemon.log())[1]
        parts = urllib.parse.urlsplit(self.url)
        self.host, self.port = parts.hostname, parts.port
        self.token = urllib.parse.parse_qs(parts.query).get("token", [None])[0]

    def request(self, path, method="GET", host=None, **headers):
        connection = http.client.HTTPConnection(host or self.host, self.port, timeout=20)
        connection.request(method, path, headers=headers)
        with connection.getresponse() as response:
            return Response(response.status, response.headers, response.read())

    def query(self, path):
        response = self.request(path)
        assert (response.status, response.headers["Content-Type"]) == (200, "application/json")
        return json.loads(response.body, object_pairs_hook=without_repeats)

    def connect(self, path="/", **options):
        return WebSocketClient(f"ws://{self.host}:{self.port}{path}", **options)

    def plain_socket(self):
        return socket.create_connection((self.host, self.port), 20)


def without_repeats(pairs):
    assert len(dict(pairs)) == len(pairs)
    return dict(pairs)


class WebSocketClient(Client):
    """Gives a notice as [COMMAND, DATA]."""

    def __init__(self, url, **options):
        self.socket = websocket.create_connection(url, 20, http_no_proxy=["*"], **options)
        self.waiting = collections.deque()

    def send_packet(self, packet):
        self.socket.send_binary(packet)

    def command(self, command, address):
        self.socket.send(json.dumps({"COMMAND": command, "DATA": address}))

    def listen(self, *addresses):
        for address in addresses:
            self.command("LISTEN", address)

    def receive(self):
        if not self.waiting:
            frame = self.socket.recv()
            assert frame, "closed"
            if isinstance(frame, str):
                return list(json.loads(frame).values())
            self.waiting.extend(decode_all(frame))
        return self.waiting.popleft()

    def close_code(self):
        """Reads to the end. None if the daemon hangs up without one."""
        try:
            while (frame := self.socket.recv_frame()).opcode != websocket.ABNF.OPCODE_CLOSE:
                pass
        except (websocket.WebSocketConnectionClosedException, ConnectionResetError):
            return None
        finally:
            self.socket.shutdown()
        return int.from_bytes(frame.data[:2], "big")


class Cable(socketserver.ThreadingTCPServer):
    """A way to a daemon that can go dead, as a wireless network does: it closes nothing."""
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, web):
        super().__init__(("127.0.0.1", 0), None)
        self.web = web
        self.url = f"http://127.0.0.1:{self.server_address[1]}/"
        self.is_plugged_in = threading.Event()
        self.is_plugged_in.set()
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def finish_request(self, near, _):
        with contextlib.suppress(OSError), self.web.plain_socket() as far:
            while self.pass_on(near, far):
                pass

    def pass_on(self, near, far):
        end = select.select([near, far], [], [])[0][0]
        self.is_plugged_in.wait()
        data = end.recv(65536)
        (far if end is near else near).sendall(data)
        return bool(data)

    def server_close(self):
        self.shutdown()
        super().server_close()


def methods_of(node):
    if "CONTENTS" not in node:
        return {node["FULL_PATH"]: node}
    return {path: method for child in node["CONTENTS"].values()
            for path, method in methods_of(child).items()}

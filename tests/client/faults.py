"""A loopback proxy in front of a test's own daemon, which spoils the replies that it is told to."""

import http.client
import http.server
import threading
import time


def drop(handler):
    """The daemon acts on the request, but its reply is lost."""
    handler.ask_daemon()


def cut_short(handler):
    status, headers, body = handler.ask_daemon()
    handler.answer(status, headers, body[:len(body) // 2])


def drip(handler):
    """Never silent for long, and never done."""
    handler.answer(200, {"Content-Length": 1 << 20}, b"")
    try:
        while not handler.server.closing.wait(0.05):
            handler.wfile.write(b" ")
    except OSError:
        pass


def reply(status, body=b"", **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda handler: handler.answer(status, {"Content-Length": len(body), **headers}, body)


def relay(handler):
    handler.answer(*handler.ask_daemon())


class Handler(http.server.BaseHTTPRequestHandler):
    def serve(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.arrivals.append(time.monotonic())
        (self.server.faults.pop(0) if self.server.faults else relay)(self)

    do_GET = do_POST = do_DELETE = serve

    def ask_daemon(self):
        connection = http.client.HTTPConnection(self.server.daemon_address)
        try:
            connection.request(self.command, self.path, self.body or None)
            response = connection.getresponse()
            body = response.read()
            return response.status, {"Content-Length": len(body)}, body
        finally:
            connection.close()

    def answer(self, status, headers, body):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class FaultyProxy(http.server.ThreadingHTTPServer):
    """Each request uses up the first of `faults`. `arrivals` holds the time of each."""

    def __init__(self, daemon):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.daemon_address = daemon.listen
        self.faults, self.arrivals = [], []
        self.closing = threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()

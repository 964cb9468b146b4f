"""A real daemon on a free loopback port, and a client for it.

    solution = daemon.solve({"punctures": [...]})          # its path, /v1/solutions/ID
    daemon.get(solution + "/horizons").json()
    daemon.post("/v1/jobs", data=b"{", expect=400)

Every reply is checked against the OpenAPI document, and must be a success unless `expect` says
otherwise. A sanitizer's report or an unclean exit fails the test.
"""

import functools
import json
import select
import subprocess
import time

import requests

from support.contract import Contract
from support.program import PROGRAM, check_no_sanitizer_report, environment, run

PATIENCE = 120  # seconds; only a failing test waits this long
ANY = range(100, 600)


def eventually(condition, patience=PATIENCE):
    """Polls for something that gives no signal, and returns the first true value."""
    deadline = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return value


class Daemon:
    """`options` go to `punctured serve`, and `prefix` is a command to run it under."""

    contract = None  # the same for every daemon of one build

    def __init__(self, directory, *options, data=None, env=None, prefix=(), certificate=None,
                 program=PROGRAM):
        directory.mkdir(parents=True, exist_ok=True)
        self.data = data or directory / "data"
        self.log_path = directory / "daemon.log"
        self.options, self.env, self.prefix = options, env or {}, prefix
        self.certificate, self.program = certificate, program
        self.listen = "127.0.0.1:0"
        self.token = None  # sent with each request that does not name its own
        self.url = self.process = self.session = None
        self.banner = ""

    def launch(self, *options):
        """Starts it, on its last port if it has run before. These options override the others."""
        command = [*self.prefix, self.program, "serve", "--data", self.data, "--listen",
                   self.listen, "--workers", 1, *self.options, *options]
        with open(self.log_path, "ab") as log:
            self.process = subprocess.Popen(
                [str(word) for word in command], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=log, bufsize=0, env=environment(**self.env))

    def start(self, *options):
        """Launches it, and waits until it listens."""
        self.launch(*options)
        self.banner = ""
        while "listening on" not in self.banner:
            ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
            line = self.process.stdout.readline() if ready else b""
            if not line:
                self.process.kill()
                self._reap()
                raise AssertionError("the daemon did not start: " + self.log_path.read_text())
            self.banner += line.decode()
        self.url = self.banner.split()[-1]
        self.listen = self.url.split("//")[1]
        self.session = requests.Session()
        self.session.trust_env = False
        self.session.verify = str(self.certificate) if self.certificate else True
        return self

    def _reap(self):
        try:
            status = self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self.process.stdout.close()
            self.process = None
            if self.session:
                self.session.close()
        check_no_sanitizer_report(self.log_path.read_text())
        return status

    def stop(self):
        """Asks it to stop, if it is running, and checks that it does so cleanly."""
        if self.process:
            self.process.terminate()
            assert self._reap() == 0, self.log_path.read_text()[-5000:]

    def kill(self):
        self.process.kill()
        assert self._reap() == -9, "it had already ended: " + self.log_path.read_text()[-5000:]

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    def request(self, method, path, expect=range(200, 300), token=..., headers=None, **options):
        """As requests.request. `expect` is a status, or several; `token=None` sends none."""
        token = self.token if token is ... else token
        headers = {**({"Authorization": "Bearer " + token} if token else {}), **(headers or {})}
        options.setdefault("timeout", 3 * PATIENCE)
        reply = self.session.request(method, self.url + path, headers=headers, **options)
        expected = [expect] if isinstance(expect, int) else expect
        assert reply.status_code in expected, f"{reply.status_code}: {reply.text[:2000]}"
        if not Daemon.contract:
            served = self.session.get(self.url + "/v1/openapi.json", headers=headers)
            Daemon.contract = Contract(served.json()) if served.ok else None
        if Daemon.contract and not options.get("stream"):
            Daemon.contract.check(reply)
        return reply

    get = functools.partialmethod(request, "GET")
    post = functools.partialmethod(request, "POST")
    put = functools.partialmethod(request, "PUT")
    delete = functools.partialmethod(request, "DELETE")

    def submit(self, request, wait=0, **options):
        """Posts a dict, or the bytes or text of a file, and returns the job."""
        body = {"json": request} if isinstance(request, dict) else {"data": request}
        return self.post("/v1/jobs", params={"wait": wait}, **body, **options).json()

    def job(self, job, wait=0):
        """A job's present document; with `wait`, once it has ended."""
        return self.get("/v1/jobs/" + job["id"], params={"wait": wait}).json()

    def solve(self, request, **options):
        """Returns the path of a request's solution."""
        job = self.submit(request, wait=2 * PATIENCE, **options)
        assert job["state"] == "succeeded", job
        return "/v1/solutions/" + job["solution"]

    def create_token(self, name, role):
        return run("token", "create", "--data", self.data, "--name", name,
                   "--role", role, program=self.program).stdout.strip()

    def metrics(self):
        lines = self.get("/metrics").text.splitlines()
        pairs = (line.rsplit(" ", 1) for line in lines if not line.startswith("#"))
        return {name: float(value) for name, value in pairs}

    def log(self):
        """The entries so far, each a dict."""
        return [json.loads(line) for line in self.log_path.read_text().split("\n")[:-1]]

    def memory(self, key="VmRSS"):
        """A figure from /proc/PID/status, in bytes. VmHWM is the peak."""
        with open(f"/proc/{self.process.pid}/status") as status:
            return next(1024 * int(line.split()[1]) for line in status if line.startswith(key))

"""Real worker processes, and checks that the tests of remote workers share."""

import json
import subprocess

from support.daemon import PATIENCE, eventually
from support.program import PROGRAM, check_no_sanitizer_report, environment


class Worker:
    """A `punctured worker` with one solve at a time, which waits long for jobs."""

    def __init__(self, log_path, url, *options, env=None):
        self.log_path = log_path
        command = [PROGRAM, "worker", "--solves", 1, "--idle-time", "1h", *options]
        with open(log_path, "wb") as log:
            self.process = subprocess.Popen([str(word) for word in command], stderr=log,
                                            env=environment(PUNCTURED_URL=url, **(env or {})))

    def wait(self, status=0):
        """Waits for its end, checks its exit status, and returns its last line."""
        try:
            actual = self.process.wait(PATIENCE)
        finally:
            self.process.kill()
        text = self.log_path.read_text()
        check_no_sanitizer_report(text)
        assert actual == status, text[-5000:]
        return text.splitlines()[-1]

    def stop(self):
        self.process.terminate()
        self.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.returncode is None:
            self.stop()

    def log(self):
        lines = self.log_path.read_text().split("\n")[:-1]
        return [json.loads(line) for line in lines if line.startswith("{")]


def events(process, name):
    """The entries of one kind in the log of a daemon or worker."""
    return [entry for entry in process.log() if entry["event"] == name]


def start_batch(daemon, requests):
    """Returns the batch's path."""
    return daemon.post("/v1/batches?results=false", json={"jobs": requests}).headers["Location"]


def finish_batch(daemon, path):
    """Waits until every job has succeeded, and returns the rows."""
    batch = daemon.get(path, params={"wait": 2 * PATIENCE}).json()
    assert batch["counts"]["succeeded"] == len(batch["results"]), batch["counts"]
    return batch["results"]


def slurm_info(daemon):
    return daemon.get("/v1/info").json()["slurm"]


def await_slurm_error(daemon, words, failures=1):
    """Waits until /v1/info and the log both tell of it, and returns the error."""
    def shown():
        error = slurm_info(daemon)["error"]
        return error and words in error["detail"] and error["failures"] >= failures and error

    error = eventually(shown)
    assert error["detail"] in [entry["detail"] for entry in events(daemon, "slurm_failed")]
    return error

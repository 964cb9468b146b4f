"""Two ways to build the image and run it: Docker, and buildah where there is no Docker engine.

Either way the container has a network of its own that holds only loopback, so nothing outside can
reach the daemon, whatever address the image tells it to listen on.
"""

import json
import os
import signal
import subprocess
import uuid
from pathlib import Path

from support.debian import make_base
from support.program import ROOT


def output_of(*command):
    result = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, capture_output=True,
                            text=True, errors="replace")
    assert result.returncode == 0, (result.stdout + result.stderr)[-5000:]
    return result.stdout.strip()


def docker_is_running():
    return subprocess.run("docker info", shell=True, capture_output=True).returncode == 0


class Docker:
    def __init__(self, _directory):
        self.name = "punctured-test-" + uuid.uuid4().hex[:12]

    def build(self):
        """Returns the image's configuration."""
        output_of("docker", "build", "--tag", self.name, ROOT)
        return json.loads(output_of("docker", "image", "inspect", self.name))[0]["Config"]

    def start(self):
        """Starts a new container on the one volume, and returns it as a process."""
        return subprocess.Popen(
            ["docker", "run", "--rm", "--name", self.name, "--network", "none",
             "--volume", self.name + ":/data", self.name], stdout=subprocess.PIPE, text=True)

    def inside(self, *command):
        return output_of("docker", "exec", self.name, *command)

    def daemon_status(self):
        return self.inside("cat", "/proc/1/status")

    def stop(self):
        output_of("docker", "stop", self.name)

    def clean(self):
        for kind in ("container", "volume", "image"):
            subprocess.run(["docker", kind, "rm", "--force", self.name], capture_output=True)


class Buildah:
    """Builds on a base that mmdebstrap makes from this machine's package sources. Needs root."""

    def __init__(self, directory):
        self.directory = directory
        self.buildah = ["buildah", "--root", directory / "store", "--runroot", directory / "run",
                        "--storage-driver", "vfs"]
        self.volume = directory / "volume"
        self.config = self.run = self.process = None

    def _make_base(self):
        archive = make_base(self.directory / "base.tar")
        empty = output_of(*self.buildah, "from", "scratch")
        output_of(*self.buildah, "add", empty, archive, "/")
        output_of(*self.buildah, "commit", "--rm", empty, "localhost/base")

    def build(self):
        self._make_base()
        output_of(*self.buildah, "bud", "--isolation", "chroot", "--pull-never", "--format=docker",
                  "--build-arg", "BASE=localhost/base", "--tag", "localhost/punctured", ROOT)
        image = json.loads(output_of(*self.buildah, "inspect", "localhost/punctured"))
        self.config = image["Docker"]["config"]
        return self.config

    def start(self):
        container = output_of(*self.buildah, "from", "--pull-never", "localhost/punctured")
        if not self.volume.exists():  # as Docker does, begin with the image's own directory
            root = output_of(*self.buildah, "mount", container)
            output_of("cp", "-a", root + "/data", self.volume)
        # Buildah would mount a volume of its own for the image's VOLUME, on top of ours.
        output_of(*self.buildah, "config", "--volume", "/data-", container)
        self.run = [*self.buildah, "run", "--isolation", "chroot", "--volume",
                    f"{self.volume}:/data", container, "--"]
        self.process = subprocess.Popen(
            ["unshare", "--net", "sh", "-ec", 'ip link set lo up; exec "$@"', "sh", *self.run,
             *self.config["Entrypoint"], *self.config["Cmd"]],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
        return self.process

    def inside(self, *command):
        return output_of("nsenter", "--net", "--target", self.process.pid, *self.run, *command)

    def _daemon(self):
        """The last of the chain of processes that buildah started."""
        pid = self.process.pid
        while children := "".join(path.read_text() for path in
                                  Path(f"/proc/{pid}/task").glob("*/children")).split():
            pid = int(children[0])
        return pid

    def daemon_status(self):
        return Path(f"/proc/{self._daemon()}/status").read_text()

    def stop(self):
        os.kill(self._daemon(), signal.SIGTERM)  # buildah would turn the signal into a kill

    def clean(self):
        if self.process and self.process.poll() is None:
            self.stop()
            self.process.wait(60)
        output_of(*self.buildah, "rm", "--all")
        output_of(*self.buildah, "rmi", "--all", "--force")
        (self.directory / "base.tar").unlink(missing_ok=True)

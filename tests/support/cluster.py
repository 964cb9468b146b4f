"""A real Slurm with two nodes of two CPUs each, all on loopback and in a scratch directory."""

import contextlib
import ctypes
import getpass
import os
import signal
import socket
import subprocess
from pathlib import Path

from support.daemon import PATIENCE, eventually

PR_SET_CHILD_SUBREAPER = 36

CONFIGURATION = """\
ClusterName=test
SlurmUser={user}
SlurmdUser={user}
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
MessageTimeout=4
AuthInfo=socket={directory}/munge.sock
StateSaveLocation={directory}/state
SlurmdSpoolDir={directory}/%n
SlurmctldPidFile={directory}/slurmctld.pid
SlurmdPidFile={directory}/%n.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
ReturnToService=2
MailProg=/bin/true
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=n1 NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[1]} CPUs=2 RealMemory=2000
NodeName=n2 NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[2]} CPUs=2 RealMemory=2000
PartitionName=main Nodes=ALL Default=YES MaxTime=180
"""


def free_ports(count):
    with contextlib.ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
                for _ in range(count)]


def children():
    """The ids of this process's own children."""
    found = set()
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):
            if f"\nPPid:\t{os.getpid()}\n" in status.read_text():
                found.add(int(status.parent.name))
    return found


class Cluster:
    def __init__(self, directory):
        self.directory = directory
        self.env = {"SLURM_CONF": str(directory / "slurm.conf"),
                    "PATH": os.environ["PATH"] + ":/usr/sbin"}
        self.servers = {}
        self.strangers = children()

    def __enter__(self):
        # Slurm detaches each job from slurmd. This makes such orphans children of this process.
        assert ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0
        try:
            self._start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        """Ends the servers, and then whatever they leave behind."""
        for name in reversed(list(self.servers)):
            self.stop(name)
        while orphans := children() - self.strangers:
            for pid in orphans:
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)

    def _start(self):
        here, host = self.directory, socket.gethostname().split(".")[0]
        assert socket.gethostbyname(host).startswith("127."), (
            f"Slurm would listen beyond loopback; map {host} to 127.0.0.1 in /etc/hosts")
        here.chmod(0o755)  # munged insists
        for name in "state", "n1", "n2":
            (here / name).mkdir()
        (here / "slurm.conf").write_text(CONFIGURATION.format(
            user=getpass.getuser(), host=host, directory=here, ports=free_ports(3)))
        self.run("mungekey", "--create", f"--keyfile={here}/munge.key")
        self._launch("munged", "munged", "--foreground", "--origin=127.0.0.1",
                     f"--socket={here}/munge.sock",
                     *(f"--{kind}-file={here}/munge.{kind}" for kind in ("key", "pid", "seed")))
        self._await((here / "munge.sock").exists)
        self.start_controller()
        for node in "n1", "n2":
            self._launch(node, "slurmd", "-D", "-N", node)
        self._await(lambda: self.run("sinfo", "-hN", "-o%T", check=False).split() == ["idle"] * 2)

    def _launch(self, name, *command):
        with open(self.directory / f"{name}.log", "ab") as log:
            self.servers[name] = subprocess.Popen(
                command, env=self.env, cwd=self.directory, stdin=subprocess.DEVNULL, stdout=log,
                stderr=log)

    def _await(self, condition):
        def ready():
            for name, server in self.servers.items():
                assert server.poll() is None, (self.directory / f"{name}.log").read_text()
            return condition()

        eventually(ready)

    def start_controller(self):
        self._launch("slurmctld", "slurmctld", "-D")
        self._await(lambda: "is UP" in self.run("scontrol", "ping", check=False))

    def stop(self, name):
        server = self.servers.pop(name)
        server.terminate()
        try:
            server.wait(10)
        except subprocess.TimeoutExpired:
            server.kill()
            server.wait()

    def run(self, *command, check=True):
        result = subprocess.run(command, env=self.env, cwd=self.directory, capture_output=True,
                                text=True, timeout=PATIENCE)
        assert result.returncode == 0 or not check, result.stderr
        return result.stdout

    def jobs(self):
        """The state of each job that has not ended, by id."""
        return dict(line.split() for line in self.run("squeue", "-h", "-o%i %T").splitlines())

    def clear(self):
        """Cancels every job of this cluster."""
        if "slurmctld" not in self.servers:
            self.start_controller()
        if jobs := self.jobs():
            self.run("scancel", *jobs)
        eventually(lambda: not self.jobs())

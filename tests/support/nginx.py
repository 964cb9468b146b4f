"""A real nginx on a free loopback port, with all of its files in one directory."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess

from support.cluster import free_ports
from support.daemon import PATIENCE, eventually

PROGRAM = shutil.which("nginx", path=os.environ["PATH"] + ":/usr/sbin")

CONFIGURATION = """\
daemon off;
user {user};
worker_processes {workers};
pid {directory}/nginx.pid;
events {{}}
http {{
    access_log off;
    {temporaries}
    server {{
        listen 127.0.0.1:{port};
        {server}
    }}
}}
"""


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def nginx(directory, server, workers=1):
    """Runs it with `server` as the text of its server block, and gives its URL."""
    (port,) = free_ports(1)
    temporaries = " ".join(f"{kind}_temp_path {directory}/{kind};"
                           for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    file, log = directory / "nginx.conf", directory / "nginx.log"
    file.write_text(CONFIGURATION.format(user=getpass.getuser(), workers=workers, port=port,
                                         directory=directory, temporaries=temporaries,
                                         server=server))
    with subprocess.Popen([PROGRAM, "-c", file, "-e", log], stdin=subprocess.DEVNULL) as process:
        try:
            eventually(lambda: process.poll() is not None or is_listening(port))
            assert process.poll() is None, log.read_text()
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            process.wait(PATIENCE)

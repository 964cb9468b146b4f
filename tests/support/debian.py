"""A clean Debian root."""

import os
import subprocess


def make_base(archive):
    """Writes its tarball, from this machine's package sources. Needs root."""
    sources = [path for path in ("/etc/apt/sources.list.d/debian.sources", "/etc/apt/sources.list")
               if os.path.exists(path)]
    subprocess.run(["mmdebstrap", "--mode=root", "--variant=minbase",
                    '--aptopt=Acquire::Check-Valid-Until "false"',
                    '--aptopt=Acquire::Check-Date "false"', "bookworm", archive, *sources[:1]],
                   stdin=subprocess.DEVNULL, check=True)
    return archive

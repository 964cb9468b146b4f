"""A self-signed certificate for a daemon on loopback."""

import shutil
import subprocess

import pytest


def start_with_tls(start_daemon, directory, *options):
    """Returns a daemon that serves HTTPS, and its private key's path."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    certificate, key = directory / "cert.pem", directory / "key.pem"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:prime256v1", "-nodes", "-subj", "/CN=test", "-addext",
                    "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate],
                   check=True, capture_output=True)
    return start_daemon("--tls-cert", certificate, "--tls-key", key, *options,
                        certificate=certificate), key

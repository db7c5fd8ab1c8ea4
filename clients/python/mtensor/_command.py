"""Runs the command that the package holds."""

from __future__ import annotations

import atexit
import functools
import os
import re
import subprocess
from pathlib import Path
from typing import Any, Mapping

import numpy as np

_NAME = "mtensor.exe" if os.name == "nt" else "mtensor"
COMMAND = str(Path(__file__).resolve().parent / "bin" / _NAME)

_REFUSED = 2  # the exit status for input that is refused
_PREFIX = "mtensor: "  # of the line that gives the cause


class InputError(ValueError):
    """The input was refused. The message gives the cause and the place."""

    __module__ = "mtensor"


def flags_for(keywords: Mapping[str, Any]) -> list[str]:
    """Write max_iter=50 as --max-iter=50, and a vector as a list."""
    flags = []
    for name, value in keywords.items():
        flag = "--" + name.replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            flags.append(flag)
        elif isinstance(value, os.PathLike):
            flags.append(f"{flag}={os.path.abspath(value)}")
        else:
            flags.append(f"{flag}=" + "; ".join(map(str, np.ravel(value))))
    return flags


def run(arguments: list[str], folder: str) -> tuple[str, list[str]]:
    """Return what the command prints, and its notes on the input."""
    done = subprocess.run(
        [COMMAND, *arguments],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    notes, refused, cause = ("\n" + done.stderr).partition("\n" + _PREFIX)
    if done.returncode == _REFUSED and refused:
        raise InputError((cause.strip() + notes).strip())
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(
            f"mtensor ended with status {done.returncode}: {done.stderr}"
        )
    return done.stdout, done.stderr.splitlines()


@functools.lru_cache(maxsize=None)
def local_page() -> str:
    """Serve the page to this machine until Python ends; return its address."""
    server = subprocess.Popen(
        [COMMAND, "serve", "--addr", "127.0.0.1:0"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        start_new_session=True,  # interrupting a notebook's cell spares it
    )
    atexit.register(_stop, server)
    line = server.stdout.readline() if server.stdout else ""
    address = re.search(r"http://127\.0\.0\.1:\d+/", line)
    if address is None:
        raise RuntimeError(f"the page cannot be served: {line.strip()}")
    return address.group()


def _stop(server: subprocess.Popen[str]) -> None:
    server.kill()
    server.communicate()

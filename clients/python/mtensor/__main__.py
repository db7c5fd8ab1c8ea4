"""The command mtensor, for python -m mtensor and for the installed script."""

import os
import subprocess
import sys

from ._command import COMMAND


def main() -> None:
    if os.name == "nt":  # where exec does not wait for the new program
        sys.exit(subprocess.call([COMMAND, *sys.argv[1:]]))
    os.execv(COMMAND, [COMMAND, *sys.argv[1:]])


if __name__ == "__main__":
    main()

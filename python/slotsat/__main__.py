"""The `slotsat` command."""

import os
import shutil
import signal
import sys
import sysconfig

from . import _native


def main() -> int:
    # The command handles Ctrl-C by itself, and must not be followed by a KeyboardInterrupt.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # `compare` starts the command again for each run.
    program = sys.argv[0]
    if program.endswith(".py"):
        folders = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
        program = shutil.which("slotsat", path=folders) or "slotsat"
    return _native.run_command_line(os.path.abspath(program), sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())

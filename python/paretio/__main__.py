"""The `paretio` command."""

import os
import signal
import sys

from paretio import _core


def main() -> None:
    # The program handles signals as it does when it runs without Python.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    code = _core.run_command([os.fsencode(word) for word in ("paretio", *sys.argv[1:])])
    # An orderly exit would wait for any HiGHS that a limit has left behind.
    os._exit(code)


if __name__ == "__main__":
    main()

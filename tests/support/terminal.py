"""Runs a program on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import subprocess
import termios

from support import environment

PATIENCE = 60  # seconds without output before a test gives up


class Terminal:
    """`streams` go to the terminal, and the others to /dev/null. `seen` is what it has shown."""

    def __init__(self, *command, streams=("stdin", "stdout", "stderr"), env=None, cwd=None):
        self.master, slave = pty.openpty()
        self.seen = b""
        self.process = subprocess.Popen(
            [*map(str, command)],
            env=environment({"TERM": "xterm"} | (env or {})),
            cwd=cwd,
            start_new_session=True,
            # A shell needs the terminal to be its controlling one.
            preexec_fn=lambda: fcntl.ioctl(slave, termios.TIOCSCTTY, 0),
            **{
                name: slave if name in streams else subprocess.DEVNULL
                for name in ("stdin", "stdout", "stderr")
            },
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def _read(self):
        assert select.select([self.master], [], [], PATIENCE)[0], f"stuck after {self.seen!r}"
        try:
            more = os.read(self.master, 65536)
        except OSError:  # how Linux says that the other side is closed
            more = b""
        self.seen += more
        return more

    def type(self, text):
        os.write(self.master, text.encode())

    def wait_for(self, text):
        while text not in self.seen:
            assert self._read(), f"ended without {text!r}: {self.seen!r}"

    def finish(self):
        """Returns the exit status."""
        while self._read():
            pass
        return self.process.wait()

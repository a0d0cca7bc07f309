#!/usr/bin/python3
"""Runs the examples of the manual. `documents.py FOLDER` makes the folder that they start in."""

import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from fontTools.ttLib import woff2
from support import BUILD, CASES, OTMETA, ROOT, copy_font, environment

SAMPLE = ROOT / "examples" / "Sample.ttf"


@dataclass
class Example:
    command: str
    shown: str = ""
    printed: str = ""
    status: int = 0


def make_sample(output, style):
    subprocess.run([sys.executable, ROOT / "examples/make_sample.py", output, style], check=True)


def furnish(folder):
    """Put there the files that an example may assume."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    shutil.copytree(CASES, folder / "tests" / "cases")
    woff2.compress(copy_font(SAMPLE, folder), folder / "Sample.woff2")
    copy_font(SAMPLE, folder / "fonts", "Sample-Regular.ttf")
    make_sample(folder / "fonts" / "Sample-Bold.ttf", "Bold")
    (folder / "scripts").mkdir()
    (folder / "scripts" / "run").symlink_to(OTMETA)


def code_blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def console_examples(text):
    examples = []
    for block in code_blocks(text, "console"):
        assert block.startswith("$ "), f"a console block begins with a command:\n{block}"
        for line in block.splitlines():
            if line.startswith("$ "):
                examples.append(Example(line[2:]))
            elif examples[-1].command.endswith("\\"):
                examples[-1].command += "\n" + line
            else:
                examples[-1].shown += line + "\n"
    return examples


def shell_environment(folder):
    """otmeta on the PATH, and none of the caller's settings for git or make."""
    inherited = environment()
    kept = {name: inherited[name] for name in inherited if not name.startswith(("GIT_", "MAKE"))}
    return kept | {
        "PATH": f"{BUILD}:{inherited['PATH']}",
        "LC_ALL": "C.UTF-8",
        "GIT_CONFIG_GLOBAL": "/dev/null",
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_CEILING_DIRECTORIES": str(folder.parent),
    }


def run_examples(examples, folder):
    """One shell runs them all, so that `cd`, `export` and `$?` work as they do for a reader."""
    script = "exec 2>&1\n"
    for example in examples:
        if shown_file := re.fullmatch(r"cat ([\w./-]+)", example.command):
            path = shown_file[1]
            script += f"[ -e {path} ] || {{ mkdir -p $(dirname {path}); "
            script += f"printf %s {shlex.quote(example.shown)} >{path}; }}\n"
        script += f"{example.command}\nstatus=$?; printf '\\0%d\\0' $status; (exit $status)\n"
    shell = subprocess.run(
        ["sh", "-c", script],
        cwd=folder,
        env=shell_environment(folder),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    parts = shell.stdout.decode().split("\0")
    assert len(parts) == 2 * len(examples) + 1, f"the shell stopped early: {parts[-1]}"
    for example, printed, status in zip(examples, parts[:-1:2], parts[1::2], strict=True):
        example.printed, example.status = printed, int(status)


def lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def is_as_shown(example):
    """A line of three dots stands for any lines, and only an error that is shown may fail."""
    pattern = "".join(
        r"(.*\n)*" if line.strip() == "..." else re.escape(line) + "\n"
        for line in lines(example.shown)
    )
    statuses = (0, 1, 2) if "error:" in example.shown else (0, 1)
    printed = "".join(line + "\n" for line in lines(example.printed))
    return example.status in statuses and re.fullmatch(pattern, printed) is not None


if __name__ == "__main__":
    furnish(Path(sys.argv[1]))

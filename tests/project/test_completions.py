"""Presses Tab in each shell, and looks at the command that then runs."""

import pytest
from support import ROOT
from terminal import Terminal

COMPLETIONS = ROOT / "completions"
SHELLS = {
    "bash": (["bash", "--norc", "-i"], f"source '{COMPLETIONS}/otmeta.bash'"),
    "zsh": (["zsh", "-f", "-i"], f"fpath+=('{COMPLETIONS}'); autoload compinit; compinit -D -u"),
    "fish": (["fish", "--no-config", "-i"], f"source '{COMPLETIONS}/otmeta.fish'"),
}

# What is typed, with | for Tab, and what it becomes.
LINES = {
    "sta|": "stamp",
    "help ren|": "help rename",
    "--vers|": "--version",
    "set --drop|": "set --drop-signature",
    "set usWeightC|semi|": "set usWeightClass=semi-bold",
    "set usweightc|": "set usWeightClass=",
    "set OS/2.usWidthC|ultra-c|": "set OS/2.usWidthClass=ultra-condensed",
    "set fsType=editable,no-s|": "set fsType=editable,no-subsetting",
    "set fsType.lev|edi|": "set fsType.level=editable",
    "set fsSelection.USE|of|": "set fsSelection.USE_TYPO_METRICS=off",
    "set -j 2 fsType=0 xAvg|au| Som|": "set -j 2 fsType=0 xAvgCharWidth=auto Some.ttf",
    "set fsType=0 -d out|": "set fsType=0 -d output",
    "set --allow struc|": "set --allow structural-field",
    "get fsType,unitsP| Som|": "get fsType,unitsPerEm Some.ttf",
    "get --format cs|": "get --format csv",
    "get --format=js|": "get --format=json",
    "get --where usWeightClass=bol|": "get --where usWeightClass=bold",
    "unset name.trade|": "unset name.trademark",
    "dump -t hh|": "dump -t hhea",
    "check --profile goo|": "check --profile google-fonts",
    "check --against Som|": "check --against Some.ttf",
    "metrics --line-from ty|": "metrics --line-from typo",
    "show Som|": "show Some.ttf",
}


@pytest.mark.parametrize("shell", SHELLS)
def test_tab_completes_commands_options_fields_values_and_files(shell, tmp_path):
    (tmp_path / "Some.ttf").touch()
    (tmp_path / "output").mkdir()
    (tmp_path / "bin").mkdir()
    recorder = tmp_path / "bin/otmeta"
    recorder.write_text('#!/bin/sh\necho "$*" >>.log\necho "ran $(wc -l <.log)."\n')
    recorder.chmod(0o755)

    command, setup = SHELLS[shell]
    home = tmp_path / "bin"
    env = {"HOME": str(home), "PATH": f"{home}:/usr/bin:/bin"}
    with Terminal(*command, env=env, cwd=tmp_path) as terminal:
        terminal.type(f"{setup}\n")
        for number, line in enumerate(LINES, 1):
            terminal.type("otmeta " + line.replace("|", "\t") + "\n")
            terminal.wait_for(f"ran {number}.".encode())
        terminal.type("exit\n")
        terminal.finish()

    ran = [line.rstrip("/") for line in (tmp_path / ".log").read_text().splitlines()]
    assert ran == list(LINES.values())

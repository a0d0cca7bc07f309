"""Whatever worked with an earlier release still works. Additions are fine."""

import json
import re
import subprocess

import pytest
from released import RELEASES, digest, furnish, keys_kept, observe, offered
from support import CASES, ROOT, otmeta

FOLDERS = sorted(path for path in RELEASES.iterdir() if path.is_dir())
RUNS = [
    pytest.param(command, seen, id=f"{release.name} {command}")
    for release in FOLDERS
    for command, seen in json.loads((release / "runs.json").read_text()).items()
]
each_release = pytest.mark.parametrize("release", FOLDERS, ids=lambda path: path.name)


def each_file(kind):
    files = sorted(RELEASES.glob(f"*/{kind}/*"))
    return pytest.mark.parametrize("file", files, ids=lambda p: f"{p.parts[-3]} {p.name}")


def apply_in_place(file, folder):
    """Applies a stored file to a copy of the font that it is named after, and returns the copy."""
    furnish(folder)
    font = ".".join(file.name.split(".")[:2])
    otmeta("apply", file, "-i", font, cwd=folder)
    return folder / font


@each_release
def test_every_name_that_was_offered_still_is(release):
    now = offered()
    then = json.loads((release / "offered.json").read_text())
    assert all(then.values())
    lost = [(kind, name) for kind in then for name in then[kind] if name not in now[kind]]
    assert not lost


@pytest.mark.parametrize(("command", "then"), RUNS)
def test_a_command_keeps_its_exit_code_errors_output_and_keys(command, then, tmp_path):
    furnish(tmp_path)
    now = observe(command, tmp_path)
    assert now["status"] == then["status"]
    assert set(then["errors"]) <= set(now["errors"])
    assert now.get("output") == then.get("output")
    assert not set(then.get("keys", [])) - keys_kept(now)


@each_file("unedited")
def test_an_unedited_dump_or_table_changes_no_byte(file, tmp_path):
    font = apply_in_place(file, tmp_path)
    assert font.read_bytes() == (CASES / font.name).read_bytes()


@each_file("edited")
def test_an_edited_dump_table_or_patch_gives_the_same_bytes(file, tmp_path):
    font = apply_in_place(file, tmp_path)
    assert digest(font) == json.loads((file.parents[1] / "edited.json").read_text())[font.name]


def compile_and_run(header, body, folder):
    (folder / "user.c").write_text(f'#include "{header}"\n#include <stdio.h>\n{body}\n')
    subprocess.run(["cc", "-std=c11", "-Werror", "user.c", "-o", "user"], cwd=folder, check=True)
    return subprocess.run([folder / "user"], capture_output=True, check=True).stdout


@each_release
def test_the_header_keeps_its_functions_constants_and_layout(release, tmp_path):
    text = re.sub(r"/\*.*?\*/", "", (release / "otmeta.h").read_text(), flags=re.S)
    # C refuses a second declaration of a function unless the types agree.
    functions = re.findall(r"^OTMETA_API [^;]*;", text, re.M)
    numbers = re.findall(r"(OTMETA_\w+) =", text) + ["OTMETA_ALL_FACES"]
    for name, members in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, re.S):
        numbers.append(f"sizeof({name})")
        numbers += [f"offsetof({name}, {member})" for member in re.findall(r"(\w+);", members)]
    assert functions and "offsetof(otmeta_message, line)" in numbers

    prints = "".join(f'printf("{number} %zu\\n", (size_t){number});\n' for number in numbers)
    body = "\n".join(functions) + f"\nint main(void) {{\n{prints}}}"
    then = compile_and_run(release / "otmeta.h", body, tmp_path)
    assert compile_and_run(ROOT / "include/otmeta/otmeta.h", body, tmp_path) == then

"""Another system's build prints and writes what the native one does."""

import re
import shlex
import shutil
import subprocess

import pytest
from builds import NATIVE, TARGET
from named_fonts import named_font
from support import CASES, OTMETA, TRAPS, copy_font, environment, installed_font

REAL = ["Cantarell-Regular.otf", "Cantarell-Bold.otf", "DejaVuSansMono.ttf", "Inter.var.ttf"]
REAL += ["KaTeX_Main-Italic.woff2", "KaTeX_Main-Bold.woff", "terminus-normal.otb"]
MEASURED = "xMin yMax xAvgCharWidth sxHeight caretSlopeRun usMaxContext ulCodePageRange1"
LEGACY = {(1, 7, 32): "Ґанок", (1, 29, 38): "Žluť", (1, 1, 11): "ケース", (1, 2, 19): "字體"}
LEGACY |= {(1, 3, 23): "글꼴", (1, 25, 33): "字体", (3, 2, 0x411): "ｹ体", (3, 3, 0x804): "字體"}
LEGACY |= {(3, 4, 0x404): "字體", (3, 5, 0x412): "똠방", (3, 6, 0x412): "글꼴"}

# Each line of a run works on what the lines before it left.
RUNS = {
    "read": ["show fonts", "show --format json fonts", "get name.1,created --format csv fonts"],
    "dump": ["dump -d xml fonts", "dump --format json -d json fonts"],
    "check": ["check -v fonts", "check --profile google-fonts --format json fonts"],
    "fix": ["fix -n fonts", "fix -i fonts"],
    "set": ["set fsType=8 name.designer=Zoë italicAngle=-9.4 -d out fonts", "diff fonts out"],
    "derive": [f"set {field}=auto -i fonts" for field in MEASURED.split()],
    "stamp": ["stamp --revision 2.125 --modified now -i fonts", "stamp --clamp -i fonts"],
    "rename": [
        "rename --from Cantarell 'New Sans' -i fonts/real",
        "rename New -i fonts/plain.woff2",
    ],
    "metrics": [
        "metrics --format json fonts",
        "metrics --line-height 120% --svg a.svg -i fonts/real/Cantarell-Regular.otf",
    ],
    "recompress": ["set fsType=8 --recompress -i fonts/real/KaTeX_Main-Italic.woff2"],
    "apply": [
        "dump fonts/plain.ttf -o a.xml",
        "dump --format json fonts/plain.ttf -o a.json",
        "apply a.xml --allow other-font fonts/os2-v5.ttf -o from-xml.ttf",
        "apply a.json --allow other-font fonts/os2-v5.ttf -o from-json.ttf",
    ],
    "legacy": [
        *(f"set name.9@{p},{e},{n}={text} -i legacy.ttf" for (p, e, n), text in LEGACY.items()),
        "dump -t name legacy.ttf",
    ],
}


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    folder = tmp_path_factory.mktemp("start")
    shutil.copytree(CASES, folder / "fonts")
    shutil.copytree(TRAPS, folder / "fonts" / "traps")
    for name in REAL:
        copy_font(installed_font(name), folder / "fonts" / "real")
    named_font(folder, [(9, key, b"ab") for key in sorted(LEGACY)], "legacy.ttf")
    return folder


def comparable(text):
    """Windows quotes a printed command in its own way, which test_windows.py tries."""
    return re.sub(rb"otmeta [a-z]+ .*", b"", text) if TARGET == "windows" else text


def outcome(program, lines, start, folder):
    shutil.copytree(start, folder)
    env = environment({"SOURCE_DATE_EPOCH": "1800000000"})
    seen = {}
    for line in lines:
        result = subprocess.run(
            [program, *shlex.split(line)], cwd=folder, env=env, capture_output=True, check=False
        )
        assert b"[usage]" not in result.stderr, result.stderr
        seen[line] = (result.returncode, comparable(result.stdout), comparable(result.stderr))
    files = [path for path in folder.rglob("*") if path.is_file()]
    return seen | {str(path.relative_to(folder)): path.read_bytes() for path in files}


@pytest.mark.parametrize("lines", RUNS.values(), ids=RUNS)
def test_output_and_files_are_those_of_the_native_build(lines, start, tmp_path):
    native = outcome(NATIVE, lines, start, tmp_path / "native")
    other = outcome(OTMETA, lines, start, tmp_path / "other")
    assert [key for key in native | other if native.get(key) != other.get(key)] == []
    untouched = outcome(NATIVE, [], start, tmp_path / "untouched")
    printed = any(native[line][1] for line in lines)
    assert printed or any(native[key] != untouched.get(key) for key in native.keys() - set(lines))

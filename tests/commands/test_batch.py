"""Many fonts in one run: finding, selecting, threads, progress and interruption."""

import json
import os
import re
import signal

import checker
import pytest
from support import CASES, OTMETA, copy_font, otmeta
from terminal import Terminal

PLAIN = CASES / "plain.ttf"
CLEARED = {"OS/2": {8: b"\0\0"}}


def make_fonts(folder, *names):
    return [copy_font("plain.ttf", folder, name) for name in names]


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def found(*arguments, **options):
    """The path of each face that a reading command takes."""
    result = otmeta("get", "unitsPerEm", "--format", "json", *arguments, **options)
    return [row["path"] for row in json.loads(result.out)]


def test_directories_are_searched_in_order_by_extension(tmp_path):
    fonts = [
        "B.TTF",
        "a/deep/x.Woff2",
        "a/y.otb",
        "a.ttc",
        "b.otf",
        "c.otc",
        "d.ttf/e.woff",
        "é.ttf",
    ]
    make_fonts(tmp_path / "in", *reversed(fonts), "notes.txt", "ttf", "a.ttf.bak", "._B.TTF")
    os.mkfifo(tmp_path / "in/pipe.ttf")
    assert found("in/", cwd=tmp_path) == [f"in/{name}" for name in fonts]


def test_symlinks_in_a_directory_are_not_edited_in_place_and_those_that_lead_outside_are_named(
    tmp_path,
):
    inside, outside = make_fonts(tmp_path, "in/a.ttf", "in2/b.ttf")
    links = {
        "alias.ttf": inside,
        "loop": ".",
        "broken.ttf": "gone",
        "far.ttf": outside,
        "far": "../in2",
    }
    for name, target in links.items():
        (tmp_path / "in" / name).symlink_to(target)
    result = otmeta("set", "fsType=0", "-i", "in", cwd=tmp_path)
    assert re.findall(r"^(.*): warning: .*symlink-skipped", result.err, re.M) == [
        "in/broken.ttf",
        "in/far",
        "in/far.ttf",
    ]
    assert result.err.endswith("1 changed, 0 already right\n")
    assert outside.read_bytes() == PLAIN.read_bytes()
    assert found("in/far", cwd=tmp_path) == ["in/far/b.ttf"]


def test_symlinks_in_a_directory_are_read_and_copied(tmp_path):
    inside, outside = make_fonts(tmp_path, "in/real.ttf", "store/0123")
    for name, target in ("alias.ttf", inside), ("far.ttf", outside), ("far2.ttf", outside):
        (tmp_path / "in" / name).symlink_to(target)
    assert found("in", cwd=tmp_path) == ["in/far.ttf", "in/real.ttf"]
    otmeta("set", "fsType=0", "-i", inside)
    assert "in/far.ttf" in otmeta("set", "fsType=0", "--check", "in", cwd=tmp_path, status=1).out
    result = otmeta("set", "fsType=0", "-d", "out", "in", "in", cwd=tmp_path)
    assert result.err == "2 changed, 2 already right\n"
    assert sorted(os.listdir(tmp_path / "out")) == sorted(os.listdir(tmp_path / "in"))
    for copy in (tmp_path / "out").iterdir():
        assert not copy.is_symlink()
        checker.assert_exact_edit(PLAIN, copy, CLEARED)
    assert outside.read_bytes() == PLAIN.read_bytes()


def test_a_file_named_twice_is_edited_once(tmp_path):
    (font,) = make_fonts(tmp_path, "in/a.ttf")
    (tmp_path / "link.ttf").symlink_to(font)
    (tmp_path / "linked").symlink_to("in")
    spellings = ["link.ttf", "in", "in/a.ttf", "./in/../in//a.ttf", "linked/a.ttf", font]
    result = otmeta("stamp", "--revision", "+1", "-i", *spellings, cwd=tmp_path)
    assert result.err.endswith("1 changed, 0 already right\n")
    assert otmeta("get", "fontRevision", font).out == "2.001\n"
    assert (tmp_path / "link.ttf").is_symlink()


def test_each_hard_link_is_edited(tmp_path):
    (font,) = make_fonts(tmp_path, "a.ttf")
    for number in range(30):
        os.link(font, tmp_path / f"{number}.ttf")
    otmeta("set", "fsType=0", "-i", "-j8", tmp_path)
    for path in tmp_path.iterdir():
        checker.assert_exact_edit(PLAIN, path, CLEARED)


def test_finding_no_font_is_an_error(tmp_path):
    assert "error: found no font" in otmeta("show", tmp_path, status=2).err
    assert "warning: holds no" in otmeta("show", tmp_path, PLAIN).err


@pytest.mark.parametrize(
    "line",
    [
        "show",
        "get fsType",
        "check",
        "metrics",
        "metrics --unify -d out",
        "fix -i",
        "rename New --check",
        "stamp -d out",
    ],
)
def test_finding_no_font_can_be_a_notice(line, tmp_path):
    for source in (["."], ["--files-from", "-"]):
        result = otmeta(*line.split(), "--skip-missing", "--format=json", *source, cwd=tmp_path)
        assert "notice: found no font [no-fonts]" in result.err and "warning" not in result.err
        assert json.loads(result.out) in ([], {"faces": [], "families": []})


def test_the_output_directory_mirrors_folders_and_is_never_searched(tmp_path):
    make_fonts(tmp_path, "in/a.ttf", "in/sub/b.ttf", "elsewhere/c.ttf")
    for _ in range(2):
        otmeta("set", "fsType=0", "-d", "in/new/out", "in", "elsewhere/c.ttf", cwd=tmp_path)
        assert files_in(tmp_path / "in/new/out") == ["a.ttf", "c.ttf", "sub/b.ttf"]
    checker.assert_exact_edit(PLAIN, tmp_path / "in/new/out/sub/b.ttf", CLEARED)
    assert "use -i" in otmeta("set", "fsType=0", "-d", "in", "in", cwd=tmp_path, status=2).err


def test_dumps_go_to_files_named_after_their_fonts(tmp_path):
    make_fonts(tmp_path, "in/a.ttf", "in/sub/a.otf")
    (tmp_path / "in/bad.ttf").write_text("no font")
    assert otmeta("dump", "-d", "out", "in", cwd=tmp_path, status=2).out == ""
    assert files_in(tmp_path / "out") == ["a.ttf.ttx", "sub/a.otf.ttx"]


@pytest.mark.parametrize(
    "arguments",
    [
        "-d out first.ttf one two",
        "-d out first.ttf one/a.ttf two/a.ttf",
        "-d two first.ttf one/a.ttf two/a.ttf",
        "-d new/../linked first.ttf one/a.ttf",
        "-d linked first.ttf one/a.ttf",
        "-d aliased first.ttf one/a.ttf",
        "-n -d out one two",
    ],
)
def test_colliding_outputs_are_refused_before_any_write(arguments, tmp_path):
    fonts = make_fonts(tmp_path, "first.ttf", "one/a.ttf", "two/a.ttf", "aliased/first.ttf")
    (tmp_path / "linked").mkdir()
    (tmp_path / "linked/a.ttf").symlink_to("../first.ttf")
    (tmp_path / "aliased/a.ttf").symlink_to("first.ttf")
    before = files_in(tmp_path)
    result = otmeta("set", "fsType=0", *arguments.split(), cwd=tmp_path, status=2)
    assert "[output-collision]" in result.err
    assert files_in(tmp_path) == before
    assert {font.read_bytes() for font in fonts} == {PLAIN.read_bytes()}


def test_one_output_file_takes_one_font(tmp_path):
    result = otmeta("set", "fsType=0", "-o", tmp_path / "x", PLAIN, CASES / "plain.otf", status=2)
    assert "use -d" in result.err


def test_paths_come_from_a_list(tmp_path):
    make_fonts(tmp_path, "a b.ttf", "-", "sub/c.ttf", "new\nline.ttf", "z.ttf")
    (tmp_path / "list").write_bytes(b"\xef\xbb\xbfa b.ttf\r\n\r\n-\r\nsub")
    assert found("--files-from", "list", "z.ttf", cwd=tmp_path) == [
        "z.ttf",
        "a b.ttf",
        "./-",
        "sub/c.ttf",
    ]
    piped = {"cwd": tmp_path, "stdin": b"new\nline.ttf\0z.ttf\0"}
    assert found("--files-from", "-", "-0", **piped) == ["new\nline.ttf", "z.ttf"]
    assert "add -0" in otmeta("show", "--files-from", "-", status=2, **piped).err
    assert "both" in otmeta("show", "--files-from", "-", "-0", "-", status=2, **piped).err
    assert "2 changed" in otmeta("rename", "New", "-i", "-0", "--files-from", "-", **piped).err


def test_a_listed_path_may_stand_in_quotes_unless_they_are_part_of_its_name(tmp_path):
    make_fonts(tmp_path, "a b.ttf", "c.ttf", '"c.ttf"')
    listed = b'"a b.ttf"\r\n"c.ttf"\r\n'
    assert found("--files-from", "-", cwd=tmp_path, stdin=listed) == ["a b.ttf", '"c.ttf"']
    assert "in the list" in otmeta("show", "--files-from", "-", stdin=b"\n", status=2).err


def test_a_list_is_decoded_as_a_table_is(tmp_path):
    make_fonts(tmp_path, "Łódź.ttf")
    listed, command = "Łódź.ttf\r\n", ("--files-from", "-")
    assert found(*command, cwd=tmp_path, stdin=listed.encode("utf-16")) == ["Łódź.ttf"]
    legacy = {"cwd": tmp_path, "stdin": listed.encode("cp1250")}
    assert "--encoding" in otmeta("show", *command, status=2, **legacy).err
    assert found(*command, "--encoding=windows-1250", **legacy) == ["Łódź.ttf"]


def test_a_bad_font_is_reported_and_the_rest_go_on(tmp_path):
    first, right, last = make_fonts(tmp_path, "a.ttf", "c.ttf", "z.ttf")
    otmeta("set", "fsType=0", "-i", right)
    (tmp_path / "b.ttf").write_text("<html>")
    copy_font("no-os2.ttf", tmp_path)
    edit = ["set", "fsType=0", "-i", ".", "gone.ttf"]
    errors = otmeta(*edit, cwd=tmp_path, status=2).err
    assert re.findall(r"^(.*): error", errors, re.M) == ["./b.ttf", "./no-os2.ttf", "gone.ttf"]
    assert errors.endswith("\n2 changed, 1 already right, 3 failed\n")
    checker.assert_exact_edit(PLAIN, first, CLEARED)
    checker.assert_exact_edit(PLAIN, last, CLEARED)
    errors = otmeta(*edit, "--skip-missing", cwd=tmp_path, status=2).err
    assert errors.endswith("\n0 changed, 3 already right, 1 skipped, 2 failed\n")


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shelf")
    for name in ("no-os2.ttf", "os2-v1-86.ttf", "v2-dsig.ttc"):
        copy_font(name, folder)
    edits = ["fsType=0", "style=bold", "usWeightClass=700", "fontRevision=2.37", "achVendID=AB"]
    edits += ["created=1999-01-01", "name.1=Other Serif", "panose=2 11 6 3 3 8 4 2 2 4"]
    otmeta("set", *edits, PLAIN, "-o", folder / "bold.ttf")
    return folder


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        (["fsType!=0"], "os2 v2 v2"),
        (["fsType = installable"], "bold"),
        (["fsType.level=preview-print"], "os2 v2 v2"),
        (["usWeightClass>regular"], "bold v2"),
        (["usWeightClass>=500", "usWeightClass<0x2BC"], "v2"),
        (["usWeightClass<=400"], "os2 v2"),
        (["fsSelection.BOLD=on"], "bold"),
        (["style=Bold"], "bold"),
        (["fontRevision=2.370"], "bold"),
        (["created<2000-01-01"], "bold"),
        (["achVendID=AB"], "bold"),
        (["panose=2,11,6,3,3,8,4,2,2,4"], "bold"),
        (["name.family~Serif"], "bold"),
        (["name.1!=Other Serif", "sxHeight>-1"], "v2 v2"),
        (["name.19!=anything"], ""),
        (["!sxHeight"], "no os2"),
        (["sxHeight~"], "bold v2 v2"),
        (["!name.family~Serif", "!fsType=4"], "no"),
        (["path~os2"], "no os2"),
        (["path=bold.ttf"], "bold"),
        (["path!=./bold.ttf", "!path~.ttc"], "no os2"),
    ],
)
def test_where_selects_faces(conditions, expected, shelf):
    paths = found(".", *(f"--where={condition}" for condition in conditions), cwd=shelf)
    assert [re.match(r"\./(\w+)", path)[1] for path in paths] == expected.split()


@pytest.mark.parametrize(
    "condition",
    [
        "fsType",
        "=4",
        "!",
        "!path",
        "path>a",
        "fsType!4",
        "fsTpye=0",
        "fsType=soft",
        "name.1<M",
        "xMin=auto",
        "style=wide",
        "macStyle.0=2",
    ],
)
def test_a_bad_condition_stops_the_run(condition):
    assert otmeta("get", "fsType", "--where", condition, PLAIN, status=2).out == ""


def test_a_font_whose_path_is_not_wanted_is_not_opened(tmp_path):
    make_fonts(tmp_path, "a.ttf", "old/b.ttf")
    (tmp_path / "old/broken.ttf").write_text("no font")
    result = otmeta("set", "fsType=0", "-i", "--where", "!path~/old/", tmp_path)
    assert result.err == "1 changed, 0 already right, 2 skipped\n"


def test_only_selected_faces_are_edited_and_only_their_fonts_written(shelf, tmp_path):
    result = otmeta("set", "fsType=8", "--where", "usWeightClass=500", "-d", tmp_path, shelf)
    assert result.err.endswith("1 changed, 0 already right, 3 skipped\n")
    assert files_in(tmp_path) == ["v2-dsig.ttc"]
    edited = checker.read(tmp_path / "v2-dsig.ttc")
    assert [edited.table("OS/2", face)[9] for face in (0, 1)] == [4, 8]


def test_an_unselected_font_still_reaches_its_one_output():
    assert (
        otmeta("set", "fsType=8", "--where", "fsType=0", PLAIN, "-o", "-").stdout
        == PLAIN.read_bytes()
    )


def test_a_face_that_a_font_lacks_is_an_error_unless_skipped(shelf):
    assert "[face-absent]" in otmeta("show", "-y1", PLAIN, status=2).err
    assert found("-y1", "--skip-missing", ".", cwd=shelf) == ["./v2-dsig.ttc"]


@pytest.fixture(scope="module")
def crowd(tmp_path_factory):
    """More fonts than three threads have slots, of every kind, and some that fail."""
    folder = tmp_path_factory.mktemp("crowd")
    for copy in range(5):
        for font in CASES.glob("*.[tow][to][fc]*"):
            copy_font(font, folder / str(copy))
        (folder / str(copy) / "bad.ttf").write_bytes(b"\0\1\0\0")
    return folder


@pytest.mark.parametrize(
    "line",
    [
        "set fsType=0 name.9=Someone xAvgCharWidth=auto --fast -d out",
        "set sxHeight=1 -n --format json",
        "get fsType,name.1 --format csv",
        "show",
        "check --format json",
        "dump -d out",
    ],
)
def test_threads_change_neither_the_output_nor_its_order(line, crowd, tmp_path):
    runs = []
    for threads in ("1", "3"):
        folder = tmp_path / threads
        folder.mkdir()
        result = otmeta(*line.split(), "-j", threads, crowd, cwd=folder, status=2)
        written = {name: (folder / name).read_bytes() for name in files_in(folder)}
        assert len(result.out.splitlines()) + len(written) > 100
        runs.append((result.out, result.err, written))
    assert runs[0] == runs[1]


@pytest.fixture
def stalled(tmp_path):
    """Arguments for a batch that waits for its last font, which comes through a pipe."""
    os.mkfifo(tmp_path / "pipe")
    return [OTMETA, "set", "fsType=0", "-n", "-j2", PLAIN, tmp_path / "pipe"]


def test_a_slow_batch_shows_a_bar_and_clears_it(stalled):
    with Terminal(*stalled, streams=["stderr"]) as terminal:
        terminal.wait_for(b"[##########----------] 1/2")
        stalled[-1].write_bytes(PLAIN.read_bytes())
        assert terminal.finish() == 0
    assert re.search(rb"/2\r +\r2 would change, 0 already right\r\n$", terminal.seen)


def test_an_interrupt_does_not_wait_for_a_font_that_is_only_being_read(stalled):
    with Terminal(*stalled, streams=["stderr"]) as terminal:
        terminal.wait_for(b"1/2")
        terminal.process.terminate()
        assert terminal.finish() == -signal.SIGTERM
    assert terminal.seen.endswith(b" \r")


def test_a_folder_of_skipped_symlinks_is_not_said_to_hold_no_font(tmp_path):
    (font,) = make_fonts(tmp_path, "a.ttf")
    (tmp_path / "links").mkdir()
    (tmp_path / "links/a.ttf").symlink_to(font)
    errors = otmeta("set", "fsType=0", "-i", tmp_path / "links", status=2).err
    assert "[symlink-skipped]" in errors and "holds no" not in errors

"""The CFF, which is all that a PDF embeds, follows the licence, the name and the notices."""

import pytest
from fontTools.ttLib import TTCollection, TTFont
from named_fonts import WINDOWS
from support import CASES, TRAPS, copy_font, otmeta

COPYRIGHT = "Copyright 2020 Old Type"
TRADEMARK = "Case is a trademark of Old Type"


def top_dict(path, face=0):
    return TTFont(path, fontNumber=face)["CFF "].cff.topDictIndex[0].rawDict


def with_notices(folder, names, **entries):
    font = TTFont(CASES / "plain.otf")
    for name_id in (0, 7):
        font["name"].removeNames(nameID=name_id)
    for name_id, text in names.items():
        font["name"].setName(text, name_id, *WINDOWS)
    for key, text in entries.items():
        setattr(font["CFF "].cff.topDictIndex[0], key, text)
    font.save(folder / "Font.otf")
    return folder / "Font.otf"


@pytest.fixture
def font(tmp_path):
    return with_notices(
        tmp_path, {0: COPYRIGHT, 7: TRADEMARK}, Copyright=COPYRIGHT, Notice=TRADEMARK
    )


@pytest.mark.parametrize(
    ("command", "patch", "key", "value"),
    [
        (["set", "fsType=0"], "", "PostScript", "/FSType 0 def"),
        (["set", "fsType.no-subsetting=on"], "", "PostScript", "/FSType 260 def"),
        (["set", "name.0=© 2026 Née"], "", "Copyright", "(c) 2026 Nee"),
        (["set", "name.7=Case™"], "", "Notice", "Case(TM)"),
        (["set", "name.0=山田"], "", "Copyright", None),
        (["unset", "name.0"], "", "Copyright", None),
        (["unset", "name.7"], "", "Notice", None),
        (["replace", "Old", "New", "--in=name.0"], "", "Copyright", "Copyright 2020 New Type"),
        (["apply", "-"], '{"fsType": "editable"}', "PostScript", "/FSType 8 def"),
    ],
)
def test_a_copy_follows_its_original(font, command, patch, key, value):
    before = top_dict(font)
    listed = otmeta(*command, "-n", font, stdin=patch.encode())
    assert "CFF." in listed.out
    otmeta(*command, "--strict", "-i", font, stdin=patch.encode())
    after = top_dict(font)
    assert after.get(key) == value
    others = {"PostScript", "Copyright", "Notice"} - {key}
    assert all(after[other] == before[other] for other in others)
    otmeta(*command, "--check", font, stdin=patch.encode())


def test_the_postscript_name_follows(font):
    otmeta("set", "name.6=Other-Regular", "-i", font)
    assert TTFont(font)["CFF "].cff.fontNames == ["Other-Regular"]


def test_an_edited_dump_reaches_the_cff(font):
    dump = otmeta("dump", font).stdout.replace(b"2020", b"2026")
    otmeta("apply", "-", "-i", font, stdin=dump)
    assert top_dict(font)["Copyright"] == "Copyright 2026 Old Type"


def test_a_removed_copyright_leaves_the_file(tmp_path):
    font = copy_font(TRAPS / "cff-copyright.otf", tmp_path)
    old = top_dict(font)["Copyright"].encode()
    otmeta("unset", "name.0", "-i", font)
    assert old not in font.read_bytes()


def test_a_notice_that_holds_the_copyright_follows_that(tmp_path):
    font = with_notices(tmp_path, {0: "Old Type"}, Notice="Old Type")
    otmeta("set", "name.0=New Type", "name.7=A trademark", "-i", font)
    assert top_dict(font)["Notice"] == "New Type"


@pytest.mark.parametrize("name", [COPYRIGHT, "山田"])
def test_a_text_that_was_no_copy_stays(name, tmp_path):
    font = with_notices(tmp_path, {0: name}, Copyright="Someone else")
    otmeta("set", "name.0=New Type", "-i", font)
    assert top_dict(font)["Copyright"] == "Someone else"


def test_a_copy_that_the_command_names_gets_what_it_says(font):
    otmeta("set", "fsType=0", "CFF.FSType=4", "-i", font)
    assert (TTFont(font)["OS/2"].fsType, top_dict(font)["PostScript"]) == (0, "/FSType 4 def")
    otmeta("set", "fsType=0", "CFF.FSType=4", "--check", font)
    otmeta("set", "fsType=0", "CFF.FSType=auto", "--check", font, status=1)


def test_a_shared_cff_follows_all_of_its_faces(font, tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(font), TTFont(font)]
    collection.save(path := tmp_path / "Both.otc")
    otmeta("set", "fsType=0", "-i", path)
    assert {top_dict(path, face)["PostScript"] for face in (0, 1)} == {"/FSType 0 def"}
    otmeta("set", "fsType=8", "-y", "0", "-i", path)
    assert [top_dict(path, i)["PostScript"] for i in (0, 1)] == ["/FSType 8 def", "/FSType 0 def"]


def test_a_shared_cff_takes_the_licence_where_its_notices_cannot_follow(font, tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(font), TTFont(font)]
    collection.fonts[1]["name"].setName("Other", 4, *WINDOWS)
    collection.save(path := tmp_path / "Both.otc")
    result = otmeta("set", "--expand", "fsType=0", "name.7={name.4} is a trademark", "-i", path)
    assert "[shared-cff-kept]" in result.err
    assert {top_dict(path, face)["PostScript"] for face in (0, 1)} == {"/FSType 0 def"}
    assert len({TTFont(path, fontNumber=i).reader.tables["CFF "].offset for i in (0, 1)}) == 1


@pytest.fixture
def half_freed(tmp_path):
    """As a tool that knows only OS/2 leaves it."""
    font = TTFont(CASES / "plain.otf")
    font["OS/2"].fsType = 0
    font.save(tmp_path / "Font.otf")
    return tmp_path / "Font.otf"


@pytest.mark.parametrize(
    ("command", "patch", "value"),
    [
        (["set", "fsType=0"], "", 0),
        (["set", "fsType.level=editable"], "", 8),
        (["set", "fsType.no-subsetting=on"], "", 0x104),
        (["apply", "-"], '{"fsType": 0}', 0),
        (["apply", "-"], '<OS_2><fsType value="0"/></OS_2>', 0),
    ],
)
def test_a_given_licence_reaches_a_copy_that_disagreed(half_freed, command, patch, value):
    otmeta(*command, "--check", half_freed, stdin=patch.encode(), status=1)
    otmeta(*command, "-i", half_freed, stdin=patch.encode())
    assert top_dict(half_freed)["PostScript"] == f"/FSType {value} def"
    otmeta(*command, "--check", half_freed, stdin=patch.encode())


def test_an_unedited_dump_gives_no_licence(half_freed):
    otmeta("apply", "-", "--check", half_freed, stdin=otmeta("dump", half_freed).stdout)

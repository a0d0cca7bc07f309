"""A patch or table is done whole, and undoes nothing that it does not name, or it is refused."""

import json

import pytest
from dumps import PLAIN, apply, changed, dump, ids, name, table, ttx_dump, with_value
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, otmeta


def test_a_few_tables_with_one_that_is_not_written_are_refused(tmp_path):
    text = ttx_dump(PLAIN, tmp_path / "few.ttx", ("OS/2", "maxp")).read_text()
    text = with_value(text, "usWeightClass", "500")
    result = apply(tmp_path, text, status=2)
    assert ids(result) == ["tables-skipped"]
    assert "maxp" in result.err
    font = apply(tmp_path, text, PLAIN, "--allow", "tables-skipped").font
    assert table(font, "OS/2").usWeightClass == 500


def apply_table(folder, text, *options, status=0):
    return otmeta("apply", "-", "-i", *options, stdin=text.encode(), cwd=folder, status=status)


@pytest.fixture
def font(tmp_path):
    return copy_font("plain.ttf", tmp_path, "J.ttf")


@pytest.mark.usefixtures("font")
@pytest.mark.parametrize(
    "text",
    [
        "path,Maker\nJ.ttf,Example\n",
        "path,Maker,fsType\nJ.ttf,Example,\n",
        '[{"path": "J.ttf", "Maker": "Example", "fsType": null}]',
    ],
)
def test_a_table_whose_values_are_all_in_unknown_columns_is_refused(tmp_path, text):
    assert ids(apply_table(tmp_path, text, status=2)) == ["column-ignored", "bad-table"]


def test_the_word_for_a_name_is_a_heading(tmp_path, font):
    apply_table(tmp_path, "Path,Designer,License URL\nJ.ttf,Zoë,https://example.com\n", "--strict")
    assert (name(font, 9), name(font, 14)) == ("Zoë", "https://example.com")


@pytest.mark.parametrize(
    "text",
    [
        "path,name.8,name.9\nJ.ttf,Example, Inc.,\n",
        "path,name.8,Notes\nJ.ttf,Example, Inc.,\n",
        "path,fontRevision,usWeightClass\nJ.ttf,2,500,\n",
    ],
)
def test_a_row_that_a_comma_may_have_shifted_is_refused(tmp_path, font, text):
    assert "quotes" in apply_table(tmp_path, text, status=2).err
    assert font.read_bytes() == PLAIN.read_bytes()


def test_a_last_comma_that_can_shift_nothing_is_passed_over(tmp_path, font):
    apply_table(tmp_path, "path,face,name.8\nJ.ttf,0,Example,\n")
    assert name(font, 8) == "Example"


@pytest.mark.parametrize(
    ("field", "held", "cell"),
    [
        ("fontRevision", "1.001", "1.00"),
        ("fontRevision", "1.001", "1"),
        ("fontRevision", "2.137", '"2,14"'),
        ("italicAngle", "-11.875", "-11.9"),
        ("name.5", "1.001", "1.00"),
    ],
)
def test_a_cell_that_its_format_may_have_rounded_is_refused(tmp_path, font, field, held, cell):
    otmeta("set", f"{field}={held}", "-i", font)
    assert ids(apply_table(tmp_path, f"path,{field}\nJ.ttf,{cell}\n", status=2)) == [
        "ambiguous-value"
    ]
    apply_table(tmp_path, f"path,{field}\nJ.ttf,{held[:-1]}0\n")
    assert float(get(field, font)) == float(held[:-1])


@pytest.mark.usefixtures("font")
@pytest.mark.parametrize(
    "text",
    [
        "path,fsType\n" + "J.ttf,0\n" * 1_000_000,
        json.dumps([{"path": "J.ttf", "fsType": 0}] * 100_001),
        "path,name.8,name.9\n" + "J.ttf,A,B\n" * 50_001,
    ],
    ids=["csv", "json", "values"],
)
def test_a_table_past_its_limits_is_refused(tmp_path, text):
    result = apply_table(tmp_path, text, status=2)
    assert ids(result) == ["patch-too-large"]
    assert "more than 100000" in result.err


@pytest.fixture
def with_meta(font):
    otmeta("set", "meta.dlng=Latn", "meta.slng=Latn, Cyrl", "-i", font)
    return font


@pytest.mark.parametrize(
    "patch",
    [
        '<meta><text tag="dlng">Grek</text></meta>',
        '{"meta": {"entries": [{"tag": "dlng", "text": "Grek"}]}}',
    ],
)
def test_a_patch_with_one_entry_of_meta_keeps_the_others(tmp_path, with_meta, patch):
    result = apply(tmp_path, patch, with_meta, "--strict")
    assert table(result.font, "meta").data == {"dlng": "Grek", "slng": "Latn, Cyrl"}
    otmeta("apply", tmp_path / "patch", result.font, "--check")


def test_the_patch_of_diff_still_removes_an_entry_of_meta(tmp_path, with_meta):
    otmeta("unset", "meta.slng", with_meta, "-o", tmp_path / "less.ttf")
    patch = otmeta("diff", "--format=xml", with_meta, tmp_path / "less.ttf", status=1).out
    assert table(apply(tmp_path, patch, with_meta).font, "meta").data == {"dlng": "Latn"}


@pytest.mark.parametrize("by_ttx", [False, True])
def test_an_edit_never_turns_a_character_into_its_stand_in(tmp_path, font, by_ttx):
    opened = TTFont(font)
    opened["name"].setName("Old?\uffff", 9, 3, 1, 0x409)
    opened.save(font)
    text = ttx_dump(font, tmp_path / "f.ttx", ["name"]).read_text() if by_ttx else dump(font)
    text = text.replace("\uffff", "?")  # as newer releases of ttx do
    edited = changed(text, "Old??", "New??")
    assert ids(apply(tmp_path, edited, font, status=2)) == ["stand-in-kept"]
    assert name(apply(tmp_path, edited, font, "--allow=stand-in-kept").font, 9) == "New??"
    assert name(apply(tmp_path, changed(text, "Old??", "New?"), font).font, 9) == "New?"
    edited = changed(dump(font, "--format=json"), "Old?", "New?")
    assert name(apply(tmp_path, edited, font).font, 9) == "New?\uffff"


@pytest.mark.parametrize("case", ["plain.ttf", "shared-os2.ttc"])
@pytest.mark.parametrize("options", [[], ["-t", "name"], ["-t", "head"], ["--format=json"]])
def test_a_dump_does_not_take_a_raised_version_back(tmp_path, case, options):
    font = copy_font(case, tmp_path)
    text = dump(font, *options)
    otmeta("stamp", "--revision", "9.5", "-i", font)
    assert set(ids(apply(tmp_path, text, font, status=2))) == {"stale-dump"}
    restored = apply(tmp_path, text, font, "--allow", "stale-dump").font
    field = "name.5" if "name" in options else "fontRevision"
    assert (
        otmeta("get", field, "-y0", restored).out == otmeta("get", field, "-y0", CASES / case).out
    )


def test_a_fresh_dump_may_lower_the_version_and_an_old_one_may_raise_it(tmp_path, font):
    text = dump(font)
    lowered = apply(tmp_path, with_value(text, "fontRevision", "0.5"), font).font
    assert table(lowered, "head").fontRevision == 0.5
    otmeta("set", "usWeightClass=500", "-i", font)
    raised = apply(tmp_path, with_value(text, "fontRevision", "9.5"), font).font
    assert table(raised, "head").fontRevision == 9.5


def test_the_embedding_level_is_the_one_that_counts(tmp_path):
    font = TTFont(PLAIN)
    font["OS/2"].version, font["OS/2"].fsType = 2, 12
    font.save(tmp_path / "old.ttf")
    for level, printed in [("editable", "12\n"), ("preview-and-print", "")]:
        where = f"--where=fsType.level={level}"
        assert otmeta("get", "fsType", where, tmp_path / "old.ttf").out == printed

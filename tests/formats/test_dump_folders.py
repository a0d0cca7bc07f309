"""`apply` takes back the folder that `dump -d` wrote."""

import pytest
from dumps import changed, ids, table, with_value
from support import copy_font, otmeta

FONTS = {"A.ttf": "plain.ttf", "sub/A.otf": "plain.otf", "sub/Variable.ttf": "variable.ttf"}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "fonts" / "sub").mkdir(parents=True)
    for name, case in FONTS.items():
        copy_font(case, tmp_path / "fonts", name)
    otmeta("dump", "fonts", "-d", "dumps", cwd=tmp_path)
    return tmp_path


def edit(folder, name, field, value):
    dump = folder / "dumps" / f"{name}.ttx"
    dump.write_text(with_value(dump.read_text(), field, value))


def contents(folder):
    return {name: (folder / name).read_bytes() for name in FONTS}


def apply(folder, *options, status=0):
    return otmeta("apply", "dumps", "fonts/", *options, cwd=folder, status=status)


def test_each_font_takes_its_own_dump(folder):
    before = contents(folder / "fonts")
    apply(folder, "--check")
    edit(folder, "A.ttf", "achVendID", "ONE ")
    variable = folder / "dumps/sub/Variable.ttf.ttx"
    variable.write_text(changed(variable.read_text(), 'wght" value="700', 'wght" value="650'))
    apply(folder, "--check", status=1)
    apply(folder, "-d", "out")
    apply(folder, "-i")
    after = contents(folder / "fonts")
    assert after == contents(folder / "out")
    assert after["sub/A.otf"] == before["sub/A.otf"]
    assert table(folder / "fonts/A.ttf", "OS/2").achVendID == "ONE "
    instances = table(folder / "fonts/sub/Variable.ttf", "fvar").instances
    assert 650 in [instance.coordinates["wght"] for instance in instances]


def test_dumps_in_json_come_back_too(folder):
    otmeta("dump", "fonts", "-d", "json", "--format=json", cwd=folder)
    dump = folder / "json/sub/A.otf.json"
    dump.write_text(changed(dump.read_text(), '"usWidthClass": 5', '"usWidthClass": 3'))
    otmeta("apply", "json", "fonts", "-i", cwd=folder)
    assert table(folder / "fonts/sub/A.otf", "OS/2").usWidthClass == 3


@pytest.mark.parametrize("value", ["heavyish", "0"])
def test_one_bad_dump_stops_every_font(folder, value):
    before = contents(folder / "fonts")
    edit(folder, "A.ttf", "achVendID", "ONE ")
    edit(folder, "sub/Variable.ttf", "usWeightClass", value)
    assert "dumps/sub/Variable.ttf.ttx:" in apply(folder, "-i", status=2).err
    assert contents(folder / "fonts") == before


def test_a_dump_without_its_font_is_refused_and_a_font_without_a_dump_is_left(folder):
    (folder / "fonts/A.ttf").rename(folder / "fonts/B.ttf")
    assert ids(apply(folder, "-i", status=2)) == ["font-absent"]
    (folder / "dumps/A.ttf.ttx").unlink()
    assert ids(apply(folder, "-i")) == ["row-absent"]


def test_two_dumps_of_one_font_are_refused(folder):
    otmeta("dump", "fonts", "-d", "dumps", "--format=json", cwd=folder)
    assert set(ids(apply(folder, "-i", status=2))) == {"conflicting-values"}


def test_a_font_and_a_link_to_it_may_have_a_dump_each_while_those_agree(folder):
    (folder / "fonts/Link.ttf").symlink_to("A.ttf")
    (folder / "dumps/Link.ttf.ttx").write_bytes((folder / "dumps/A.ttf.ttx").read_bytes())
    edit(folder, "A.ttf", "achVendID", "ONE ")
    assert ids(apply(folder, "-i", status=2)) == ["conflicting-values"]
    edit(folder, "Link.ttf", "achVendID", "ONE ")
    apply(folder, "-i")
    assert table(folder / "fonts/A.ttf", "OS/2").achVendID == "ONE "


def test_the_folders_in_the_wrong_order_are_refused(folder):
    assert "comes before" in otmeta("apply", "fonts", "dumps", "-i", cwd=folder, status=2).err


def test_json_that_is_named_after_no_font_is_no_dump(folder):
    (folder / "dumps" / "release.notes.json").write_text("[]")
    apply(folder, "--check")


def test_a_font_without_a_dump_is_not_called_right(folder):
    (folder / "dumps" / "A.ttf.ttx").unlink()
    assert apply(folder, "-d", "out").err.endswith("0 changed, 2 already right, 1 skipped\n")
    assert contents(folder / "out") == contents(folder / "fonts")

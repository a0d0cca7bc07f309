"""Names addressed by their BCP 47 tags."""

import json
import locale

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._n_a_m_e import _WINDOWS_LANGUAGES
from support import copy_font, get, otmeta


def windows_names(font, name_id):
    records = TTFont(font)["name"].names
    return {r.langID: str(r) for r in records if (r.nameID, r.platformID) == (name_id, 3)}


@pytest.mark.parametrize(
    ("tag", "language"),
    [
        ("ja", 0x411),
        ("JA-jp", 0x411),
        ("de", 0x407),
        ("de-CH", 0x807),
        ("zh", 0x804),
        ("zh-Hant", 0x404),
        ("zh-HK", 0xC04),
        ("sr-Latn", 0x81A),
        ("pt-PT", 0x816),
    ],
)
def test_a_tag_reaches_its_windows_record_alone(tmp_path, tag, language):
    font = copy_font("plain.ttf", tmp_path)
    before = windows_names(font, 4)
    otmeta("set", f"name.4@{tag}=見本", "-i", font)
    assert windows_names(font, 4) == {**before, language: "見本"}
    assert get(f"name.full@{tag}", font) == "見本"
    otmeta("unset", f"name.4@{tag}", "-i", font)
    assert windows_names(font, 4) == before


def test_show_prints_tags_that_lead_back_and_that_others_agree_with(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", *(f"name.300@3,1,{n}={n}" for n in _WINDOWS_LANGUAGES), "-i", font)
    shown = json.loads(otmeta("show", "-t", "name", "--format=json", font).out)[0]["name"]
    tags = {record["langID"]: record["language"] for record in shown if record["nameID"] == 300}
    assert tags.keys() == _WINDOWS_LANGUAGES.keys()
    for number, tag in tags.items():
        theirs = f"{_WINDOWS_LANGUAGES[number]} {locale.windows_locale.get(number, '')}"
        assert tag.split("-")[0] in theirs.replace("_", " ").replace("-", " ").split(), tag
    fields = ",".join(f"name.300@{tag}" for tag in tags.values())
    row = json.loads(otmeta("get", fields, "--format=json", font).out)[0]
    assert [row[f"name.300@{tag}"] for tag in tags.values()] == [str(number) for number in tags]
    assert " @de-CH " in otmeta("show", "-t", "name", font).out


@pytest.mark.parametrize(
    ("field", "advice"),
    [
        ("name.subfamily@0x407", "name.subfamily@de "),
        ("name.2@3,1041", "name.2@ja "),
        ("name.2@de-XY", "use 'de'"),
        ("name.2@de_CH", "hyphen"),
        ("name.2@japanese", "BCP 47"),
        ("instance.0.name@0x407", "BCP 47"),
        ("instance.0.postscript@de", "no field"),
    ],
)
def test_what_is_no_tag_is_refused(tmp_path, field, advice):
    font = copy_font("variable.ttf", tmp_path)
    assert advice in otmeta("set", f"{field}=Standard", "-i", font, status=2).err


def instance_names(font):
    return [windows_names(font, i.subfamilyNameID) for i in TTFont(font)["fvar"].instances]


@pytest.mark.parametrize("is_shared", [False, True])
@pytest.mark.parametrize("order", [1, -1])
def test_an_instance_is_translated_and_no_other(tmp_path, is_shared, order):
    path = copy_font("variable.ttf", tmp_path)
    font = TTFont(path)
    first, second, *_ = font["fvar"].instances
    if is_shared:
        first.subfamilyNameID = second.subfamilyNameID
    font["name"].setName("Vieux", first.subfamilyNameID, 3, 1, 0x40C)
    font.save(path)
    before = instance_names(path)
    edits = ["instance.0.name@de-CH=Fein", "instance.0.name=Fine", "instance.0.name@fr=Fin"]
    otmeta("set", *edits[::order], "-i", path)
    assert instance_names(path) == [{0x409: "Fine", 0x807: "Fein", 0x40C: "Fin"}, *before[1:]]
    assert get("instance.0.name@de-ch", path) == "Fein"
    otmeta("unset", "instance.*.name@fr", "-i", path)
    assert instance_names(path)[0] == {0x409: "Fine", 0x807: "Fein"}


def test_an_axis_is_translated_in_fvar_and_stat(tmp_path):
    path = copy_font("variable.ttf", tmp_path)
    otmeta("set", "axis.wght.name@ja=太さ", "-i", path)
    font = TTFont(path)
    ids = font["fvar"].axes[0].axisNameID, font["STAT"].table.DesignAxisRecord.Axis[0].AxisNameID
    assert [windows_names(path, i) for i in ids] == [{0x409: "Weight", 0x411: "太さ"}] * 2

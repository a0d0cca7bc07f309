"""`check --baseline`: which findings an earlier report accounts for."""

import json

import pytest
from flawed_fonts import folder_of, good, relative
from font_files import saved
from released import RELEASES, furnish_families
from support import otmeta

GOOD = good()


def check(folder, *arguments, status=None):
    return otmeta("check", *arguments, cwd=folder, status=status)


@pytest.fixture(params=["with keys", "as 0.2.0 wrote it"])
def record_baseline(request):
    def record(folder, path="fonts"):
        found = json.loads(check(folder, "--format=json", path).out)
        for finding in found:
            if request.param == "with keys":
                finding |= {"message": "Worded otherwise", "details": []}
            else:
                del finding["key"], finding["fonts"]
        assert found
        (folder / "old.json").write_text(json.dumps(found))

    return record


def family_of(folder, ascents):
    folder.mkdir(exist_ok=True)
    for number, ascent in enumerate(ascents):
        face = relative(GOOD, number).named({16: "G"}).put(usWinAscent=ascent)
        saved(folder, face.sfnt(), f"{number}.ttf")


def news(folder, path="fonts"):
    result = check(folder, "--baseline=old.json", "--fail-on=note", "--format=json", path)
    found = [finding["message"] for finding in json.loads(result.out)]
    assert result.returncode == bool(found)
    return found


def test_a_baseline_forgives_old_findings_in_a_later_build_and_a_moved_folder(
    tmp_path, record_baseline
):
    def build(version):
        late = GOOD.named({5: f"Version {version} "}).put(created=2**32 + len(version))
        folder_of(tmp_path, [late, GOOD.put(usFirstCharIndex=33)])

    build("2.000")
    record_baseline(tmp_path)
    assert news(tmp_path) == news(tmp_path, "./fonts") == news(tmp_path, tmp_path / "fonts") == []
    build("10.1")
    (tmp_path / "fonts").rename(tmp_path / "built")
    assert news(tmp_path, "built") == []
    result = check(tmp_path, "--baseline=old.json", "built", status=0)
    assert result.out == "" and "; 4 more in the baseline" in result.err


def test_a_baseline_does_not_forgive_a_value_that_has_changed(tmp_path, record_baseline):
    folder_of(tmp_path, [GOOD.put(yMax=897)])
    record_baseline(tmp_path)
    folder_of(tmp_path, [GOOD.put(yMax=100)])
    assert len(news(tmp_path)) == 1


@pytest.mark.parametrize("moves", [False, True])
def test_a_baseline_tells_fonts_of_one_name_apart(tmp_path, record_baseline, moves):
    def build(flawed):
        for name in "ab":
            (tmp_path / "fonts" / name).mkdir(parents=True, exist_ok=True)
            font = GOOD.put(usFirstCharIndex=32 + (name == flawed))
            saved(tmp_path / "fonts" / name, font.sfnt(), "Good.ttf")

    build("a")
    record_baseline(tmp_path)
    build("b")
    assert len(news(tmp_path, "fonts/b")) == 1
    if moves:
        (tmp_path / "fonts").rename(tmp_path / "built")
    assert len(news(tmp_path, "built" if moves else "fonts")) == 1


@pytest.mark.parametrize(
    ("before", "after", "count"),
    [
        ((950, 990, 950), (950, 990, 950, 950), 0),
        ((950, 990, 950), (950, 990, 990, 950), 1),
        ((950, 990, 950), (950, 990, 950, 990), 1),
        ((950, 990, 950), (950, 990, 970), 1),
        ((950, 990, 950), (950, 2000, 950), 1),
        ((950, 990, 950), (990, 950, 950), 1),
        ((950, 990), (990, 950), 1),
        ((950, 990), (950, 990, 950), 0),
        ((990, 950), (990, 950, 990), 0),
    ],
)
def test_a_family_s_finding_is_new_once_something_else_is_wrong(
    tmp_path, record_baseline, before, after, count
):
    family_of(tmp_path / "fonts", before)
    record_baseline(tmp_path)
    family_of(tmp_path / "fonts", after)
    assert len(news(tmp_path)) == count


@pytest.mark.parametrize("name", ["Fonts, final", "v1.0 in use, #2"])
def test_a_folder_s_name_is_no_part_of_a_finding(tmp_path, record_baseline, name):
    family_of(tmp_path / name, (950, 990, 950))
    record_baseline(tmp_path, name)
    assert news(tmp_path, name) == []
    (tmp_path / name).rename(tmp_path / "fonts")
    assert news(tmp_path) == []
    family_of(tmp_path / "fonts", (990, 950, 950))
    assert len(news(tmp_path)) == 1


def test_a_missing_table_does_not_forgive_another(tmp_path, record_baseline):
    folder_of(tmp_path, [GOOD])
    font = tmp_path / "fonts/0.ttf"
    whole = font.read_bytes()
    font.write_bytes(whole.replace(b"post", b"posu", 1))
    record_baseline(tmp_path)
    assert news(tmp_path) == []
    font.write_bytes(whole.replace(b"cmap", b"cmaq", 1))
    assert any(text.startswith("there is no cmap table") for text in news(tmp_path))


@pytest.mark.parametrize("profile", ["opentype", "apple", "google-fonts"])
def test_a_baseline_of_the_last_release_hides_what_it_lists_and_no_more(tmp_path, profile):
    furnish_families(tmp_path)
    baseline = RELEASES / f"0.2.0/baselines/{profile}.json"
    old = {(f["id"], f["path"], f["face"]) for f in json.loads(baseline.read_text())}

    def left():
        options = "--format=json", f"--profile={profile}", f"--baseline={baseline}"
        found = json.loads(check(tmp_path, *options, "fonts").out)
        return [(f["id"], f["path"], f["face"]) for f in found]

    assert not old.intersection(left())
    otmeta("set", "name.7= Another space", "-i", "fonts/name-odd.ttf", cwd=tmp_path)
    assert old.intersection(left()) == {("name-space", "fonts/name-odd.ttf", 0)}


def test_a_baseline_does_not_forgive_another_name_field_or_font(tmp_path, record_baseline):
    folder_of(tmp_path, [GOOD.named({9: "A "}).put(usFirstCharIndex=33), GOOD])
    record_baseline(tmp_path)
    fonts = [GOOD.named({8: "A "}).put(usLastCharIndex=33), GOOD.put(usFirstCharIndex=33)]
    folder_of(tmp_path, fonts)
    assert len(news(tmp_path)) == 3


@pytest.mark.parametrize("text", ["", "{}", "[1]", '[{"id": "x"}]', "[{", None])
def test_a_baseline_that_is_no_report_is_trouble(tmp_path, text):
    folder_of(tmp_path, [GOOD])
    if text is not None:
        (tmp_path / "old.json").write_text(text)
    assert check(tmp_path, "--baseline=old.json", "fonts", status=2).err.startswith("old.json:")


@pytest.mark.parametrize("data", [None, b"", b"<html>", b"wOFF" + bytes(9)])
def test_a_file_that_cannot_be_read_is_a_finding_that_no_baseline_forgives(tmp_path, data):
    if data is not None:
        saved(tmp_path, data, "a.ttf")
    result = check(tmp_path, "--format=json", "--only=name-space", "a.ttf", status=2)
    [finding] = json.loads(result.out)
    assert (finding["path"], finding["severity"]) == ("a.ttf", "error")
    assert f"{finding['message']} [{finding['id']}]" in result.err
    (tmp_path / "old.json").write_text(result.out)
    again = check(tmp_path, "--format=github", "--baseline=old.json", "a.ttf", status=2)
    assert again.out.startswith("::error file=a.ttf,")


@pytest.mark.parametrize(("text", "cause"), [(b"", "is empty"), (b'["\xe9"]', "save it as UTF-8")])
def test_a_baseline_that_is_no_text_names_the_cause(tmp_path, text, cause):
    family_of(tmp_path / "fonts", [900])
    (tmp_path / "old.json").write_bytes(text)
    errors = check(tmp_path, "--baseline=old.json", "fonts", status=2).err
    assert cause in errors and "--encoding" not in errors


def test_a_baseline_from_a_disk_that_sets_accents_apart_still_holds(tmp_path, record_baseline):
    (tmp_path / "fonts").mkdir()
    saved(tmp_path / "fonts", GOOD.put(yMax=897).sfnt(), "Zoe\u0308.ttf")
    record_baseline(tmp_path)
    (tmp_path / "fonts/Zoe\u0308.ttf").rename(tmp_path / "fonts/Zo\u00eb.ttf")
    assert news(tmp_path) == []

"""`otmeta edit`, with shell scripts for editors."""

import re
import shlex
import subprocess

import checker
import pytest
from dumps import PLAIN, ids, name, records, table
from support import OTMETA, copy_font, otmeta

WEIGHT = 'sed -i \'s/usWeightClass value="[^"]*"/usWeightClass value="{}"/\' "$1"'


@pytest.fixture
def font(tmp_path):
    return copy_font("plain.ttf", tmp_path)


def edit(font, *rounds, options=(), status=0):
    """Each round is the script for one run of the editor. `offered` lists what each was shown."""
    folder = font.parent
    (folder / "scratch").mkdir(exist_ok=True)
    script = 'n=$(ls | grep -c ^offered); cp "$1" offered$n\ncase $n in\n'
    script += "".join(f"{n}) {commands} ;;\n" for n, commands in enumerate(rounds)) + "esac\n"
    (folder / "my editor").write_text(script)
    env = {"VISUAL": "sh 'my editor'", "EDITOR": "false", "TMPDIR": str(folder / "scratch")}
    result = otmeta("edit", font, *options, env=env, cwd=folder, status=status)
    result.offered = [path.read_text() for path in sorted(folder.glob("offered*"))]
    result.kept = list(folder.glob("scratch/*/*"))
    assert result.kept or not list(folder.glob("scratch/*"))
    return result


def test_the_edit_is_applied_in_place_and_nothing_is_left(font):
    result = edit(font, WEIGHT.format("bold"))
    checker.assert_exact_edit(PLAIN, font, {"OS/2": {4: (700).to_bytes(2, "big")}})
    assert (result.err, result.kept) == ("", [])


def test_an_emptied_file_leaves_the_font_alone(font):
    inode = font.stat().st_ino
    result = edit(font, ': > "$1"')
    assert (ids(result), result.kept, font.stat().st_ino) == (["nothing-edited"], [], inode)


def test_an_editor_that_does_not_wait_keeps_its_file_and_is_told_how_to_apply_it(font):
    result = edit(font, ":")
    (draft,) = result.kept
    assert ids(result) == ["nothing-edited"] and str(draft) in result.err
    assert font.read_bytes() == PLAIN.read_bytes()
    subprocess.run(["sh", "-c", WEIGHT.format("bold"), "sh", draft], check=True)
    otmeta("apply", "--replace-names", draft, "-i", font)
    checker.assert_exact_edit(PLAIN, font, {"OS/2": {4: (700).to_bytes(2, "big")}})


def test_a_deleted_record_is_removed_and_a_deleted_field_is_left(font):
    edit(font, 'sed -i \'/nameID="3"/,/<.namerecord>/d; /fsType/d\' "$1"')
    assert records(font) == [record for record in records(PLAIN) if record[0][0] != 3]
    checker.assert_only_tables_changed(PLAIN, font, {"name"})


def test_a_record_may_be_added_by_its_id_alone(font):
    edit(font, 'sed -i \'s|<name>|&<namerecord nameID="9">Someone</namerecord>|\' "$1"')
    assert name(font, 9) == "Someone"


@pytest.mark.parametrize("mistake", ["heavy--ish", "0", "<"])
def test_a_mistake_is_marked_on_its_line_and_offered_again(mistake, font):
    result = edit(font, WEIGHT.format(mistake), WEIGHT.format("300"))
    marked = [line for line in result.offered[1].splitlines() if "otmeta error" in line]
    assert len(marked) == 1
    assert f'<usWeightClass value="{mistake}"/>' in marked[0]
    assert (table(font, "OS/2").usWeightClass, result.kept) == (300, [])


def test_giving_up_keeps_the_edits_in_a_file_that_apply_takes(font):
    first = WEIGHT.format("300") + "; sed -i 's/<sxHeight/<sxHieght/' \"$1\""
    result = edit(font, first, status=2)
    assert (len(result.offered), font.read_bytes()) == (2, PLAIN.read_bytes())
    [kept] = result.kept
    assert str(kept) in result.err.splitlines()[-1]
    otmeta("apply", "-", "-i", font, stdin=kept.read_bytes().replace(b"<sxHieght", b"<sxHeight"))
    assert table(font, "OS/2").usWeightClass == 300


@pytest.mark.parametrize("trouble", ["exit 1", "kill -INT $$", "rm plain.ttf"])
def test_edits_outlive_a_failed_editor_or_a_failed_save(trouble, font):
    result = edit(font, f"{WEIGHT.format('300')}; {trouble}", status=2)
    assert ids(result)[-1] == "edits-kept"
    assert '<usWeightClass value="300"/>' in result.kept[0].read_text()
    assert not font.exists() or font.read_bytes() == PLAIN.read_bytes()


def test_an_editor_that_never_mends_the_file_is_not_run_for_ever(font):
    result = edit(font, *['echo more >> "$1"'] * 20, status=2)
    assert len(result.offered) < 20
    assert result.kept


def test_if_the_font_changed_meanwhile_only_the_edited_fields_are_applied(font):
    other = f"{shlex.quote(str(OTMETA))} set fsType=0 name.9=Someone name.1=Later -i plain.ttf"
    edit(font, f"{other}; {WEIGHT.format('300')}")
    found = table(font, "OS/2")
    assert (found.usWeightClass, found.fsType) == (300, 0)
    assert (name(font, 9), name(font, 1)) == ("Someone", "Later")


def test_one_face_and_one_table_may_be_edited(tmp_path):
    font = copy_font("shared-os2.ttc", tmp_path)
    result = edit(font, WEIGHT.format("300"), options=["-y", "1", "-t", "OS/2"])
    assert "<head>" not in result.offered[0]
    assert [table(font, "OS/2", face).usWeightClass for face in (0, 1)] == [400, 300]


def test_no_file_name_reaches_the_shell(tmp_path):
    font = copy_font("plain.ttf", tmp_path / "a $(touch ran) b", "-x; touch ran `touch ran` é.ttf")
    edit(font, f'echo "$# $1" > arguments; {WEIGHT.format("300")}')
    assert table(font, "OS/2").usWeightClass == 300
    assert not list(tmp_path.rglob("ran"))
    assert re.fullmatch(r"1 /.*/[\w.-]+\.xml\n", (font.parent / "arguments").read_text(), re.A)


def test_the_editor_is_not_started_for_what_is_no_font(tmp_path):
    (tmp_path / "notes.ttf").write_text("no font at all")
    assert edit(tmp_path / "notes.ttf", status=2).offered == []


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "UTF-16LE"])
def test_a_draft_in_another_encoding_is_kept_with_advice_that_edit_can_follow(font, encoding):
    convert = f'sed s/Regular/Négrita/ "$1" | iconv -f UTF-8 -t {encoding} > new; mv new "$1"'
    result = edit(font, convert, status=2)
    assert len(result.kept) == 1 and "UTF-8" in result.err and "--encoding" not in result.err


def test_a_draft_is_utf8_whatever_it_declares(font):
    script = 's/UTF-8/ISO-8859-1/; s,</name>,<namerecord nameID="9">Zoë</namerecord>&,'
    edit(font, f"sed -i '{script}' \"$1\"")
    assert name(font, 9) == "Zoë"

"""The message ids are those of docs/messages.md, and the library names calls in its messages."""

import re
import subprocess

import pytest
from support import BUILD, ROOT, otmeta

SOURCE = "".join(path.read_text() for path in (ROOT / "src").rglob("*.c"))
ROWS = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/messages.md").read_text(), re.M)
DOCUMENTED = set(re.findall(r"`([\w-]+)`", " ".join(ROWS)))


def test_every_id_that_is_reported_is_documented():
    call = r'\b(?:report_(?:error|warning|notice|add)|refuse)\([^"();]*"([a-z0-9-]+)",'
    reported = set(re.findall(call, SOURCE))
    assert "unknown-field" in reported
    assert not reported - DOCUMENTED


def test_no_documented_id_has_left_the_source():
    assert not {name for name in DOCUMENTED if f'"{name}"' not in SOURCE}


def reworded(lines):
    """The lines in the words that the library gives its callers."""
    program = BUILD / "tests" / "reword"
    text = "\n".join(lines) + "\n"
    result = subprocess.run(program, input=text, capture_output=True, text=True, check=True)
    return result.stdout.splitlines()


def strings_in(path):
    """Each string of a C file, with its adjacent parts joined."""
    string = r'"(?:[^"\\\n]|\\.)*"'
    pattern = rf"/\*.*?\*/|'(?:[^'\\]|\\.)'|({string}(?:[\s\\]*{string})*)"
    for parts in re.findall(pattern, path.read_text(), re.S):
        yield "".join(part[1:-1] for part in re.findall(string, parts)).replace('\\"', '"')


def test_no_message_of_the_library_names_a_flag_or_a_command():
    """Where this fails, give src/api/options.c or src/api/wording.c a row."""
    for_the_command = ("src/cli/", "src/formats/metrics/", "src/system/", "src/api/wording.c")
    commands = re.findall(r"^  ([a-z]+)  ", otmeta("--help").out, re.M)
    assert "stamp" in commands
    lines = []
    for path in (ROOT / "src").rglob("*.[ch]"):
        if not str(path.relative_to(ROOT)).startswith(for_the_command):
            lines += strings_in(path)
    verbs = "|".join(commands)
    # A remedy's words begin with their command, and its fonts are added to them. No call takes a
    # condition.
    lines = [f"'otmeta {line}'" if re.match(rf"({verbs}) -", line) else line for line in lines]
    lines = [line for line in lines if line not in (" -i", " -y %zu", "--where '%s': %s")]
    names_the_command = re.compile(
        rf"(^|[ ('`])(--[a-z]|(?<!ttx )-[a-z]\b|otmeta ({verbs})\b(?! [a-z%]))"
    )
    assert sum(bool(names_the_command.search(line)) for line in lines) > 40
    assert [line for line in reworded(lines) if names_the_command.search(line)] == []
    assert [line for line in reworded(lines) if re.search("['`\"]otmeta [a-z]", line)] == []


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("add --force to", 'add otmeta_patch_option("force") to'),
        ("with --allow other-font.", 'with otmeta_patch_allow("other-font").'),
        ("give it with 'otmeta set', or", "give it with otmeta_patch_set, or"),
        (
            "'otmeta set --allow reserved-bit a=1 'name.1=It'\\''s \"B\"'' mends it",
            'otmeta_patch_allow("reserved-bit") and otmeta_patch_set("a", "1") and '
            'otmeta_patch_set("name.1", "It\'s \\"B\\"") mends it',
        ),
        ("'otmeta stamp --revision 1.5' does", 'otmeta_patch_option("revision", "1.5") does'),
        (
            "'otmeta set \"$'name.1=5\\045'\" \"name.2=A B\"' does",
            'otmeta_patch_set("name.1", "5\\045") and otmeta_patch_set("name.2", "A B") does',
        ),
        ("'otmeta fix --only a'", 'otmeta_fonts_fix with otmeta_patch_option("only", "a")'),
        (
            "'otmeta unset name.1 -y 1 -i a.ttc && otmeta metrics --unify -i b c'",
            'otmeta_patch_unset("name.1") on face 1 for a.ttc; then '
            'otmeta_patch_option("unify") for b and c',
        ),
        ("the font's name 'A --force' is a--force", "the font's name 'A --force' is a--force"),
    ],
)
def test_the_library_names_calls_and_leaves_quoted_text_alone(message, expected):
    assert reworded([message]) == [expected]

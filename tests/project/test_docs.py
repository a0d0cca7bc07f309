"""The manual is true: its examples print what they show, and its links lead somewhere."""

import re

import pytest
from documents import SAMPLE, console_examples, furnish, is_as_shown, make_sample, run_examples
from fontTools.ttLib import TTFont
from support import ROOT

PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text()], ids=lambda page: page.name
)
def test_the_examples_print_what_they_show(page, tmp_path):
    examples = console_examples(page.read_text())
    furnish(tmp_path)
    run_examples(examples, tmp_path)
    wrong = [
        f"$ {example.command}\n--- shown\n{example.shown}"
        f"--- printed, with status {example.status}\n{example.printed}"
        for example in examples
        if not is_as_shown(example)
    ]
    if wrong:
        pytest.fail("\n".join(wrong), pytrace=False)


@pytest.mark.parametrize(
    ("block", "is_right"),
    [
        ("$ seq 4\n1\n...\n4", True),
        ("$ seq 4\n1\n...\n3", False),
        ("$ echo 1", False),
        ("$ (exit 2)", False),
        ("$ false\n$ echo $?\n1", True),
        ("$ cat new/file\ntext\n$ wc -c <new/file\n5", True),
        ("$ echo old >file\n$ cat file\nnew", False),
    ],
)
def test_a_wrong_example_is_noticed(block, is_right, tmp_path):
    examples = console_examples(f"```console\n{block}\n```")
    run_examples(examples, tmp_path)
    assert all(map(is_as_shown, examples)) == is_right


def test_links_lead_to_files():
    broken = [
        f"{page.name}: {target}"
        for page in PAGES
        for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text())
        if not (page.parent / target).exists()
    ]
    assert not broken


def test_the_sample_font_is_what_its_script_builds(tmp_path):
    def as_xml(path):
        # Versions of fontTools pack the same outlines differently, so the bytes may differ.
        font = TTFont(path)
        font["head"].checkSumAdjustment = 0
        font.saveXML(tmp_path / "font.ttx")
        return (tmp_path / "font.ttx").read_text()

    make_sample(tmp_path / "Sample.ttf", "Regular")
    assert as_xml(tmp_path / "Sample.ttf") == as_xml(SAMPLE)

"""Slips in naming an output cost no font, and mislead nobody."""

from support import CASES, copy_font, otmeta


def test_a_dump_never_replaces_a_font(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    assert "[output-collision]" in otmeta("dump", "-o", font, CASES / "plain.ttf", status=2).err
    assert font.read_bytes() == (CASES / "plain.otf").read_bytes()


def test_an_extension_that_promises_a_conversion_gets_a_warning(tmp_path):
    edit = ("set", "fsType=0", CASES / "plain.ttf", "-o")
    assert "[not-converted]" in otmeta(*edit, tmp_path / "new.WOFF2").err
    assert otmeta(*edit, tmp_path / "new.otf").err == ""

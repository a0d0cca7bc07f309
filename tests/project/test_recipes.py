"""Each recipe of docs/recipes.md, read from the page and run in a git repository of fonts."""

import re
import shutil
import subprocess

import pytest
from documents import SAMPLE, code_blocks, furnish, shell_environment
from fontTools.ttLib import TTFont
from support import CASES, ROOT, copy_font, get, otmeta

PAGE = (ROOT / "docs" / "recipes.md").read_text()
COMMITTED = "2026-02-03T04:05:06Z"


def recipe(heading):
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    (block,) = code_blocks(section, r"\w+")
    return block


def shell(folder, command, succeeds=True):
    variables = shell_environment(folder) | {"GIT_COMMITTER_DATE": COMMITTED}
    result = subprocess.run(
        ["sh", "-ec", command], cwd=folder, env=variables, capture_output=True, text=True
    )
    assert (result.returncode == 0) == succeeds, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("repository")
    furnish(folder)
    shell(folder, "git init; git config user.name Test; git config user.email test@example.org")
    shell(folder, "git add fonts; git commit -m Fonts")
    return folder


@pytest.fixture
def folder(repository, tmp_path):
    return shutil.copytree(repository, tmp_path / "work", symlinks=True)


def test_git_shows_the_field_that_changed(folder):
    shell(folder, recipe("Readable font diffs in git"))
    otmeta("set", "usWeightClass=450", "-i", folder / "fonts" / "Sample-Regular.ttf")
    difference = shell(folder, "git diff")
    assert re.search(r'^- *<usWeightClass value="400"/>', difference, re.M)
    assert re.search(r'^\+ *<usWeightClass value="450"/>', difference, re.M)


POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"


def add_files_that_are_no_fonts(folder):
    (folder / "empty.ttf").touch()
    (folder / "pointer.otf").write_text(POINTER)
    (folder / "link.ttf").symlink_to("fonts/Sample-Bold.ttf")
    shell(folder, "git add empty.ttf pointer.otf link.ttf")


def test_the_history_of_any_font_file_can_be_read(folder):
    shell(folder, recipe("Readable font diffs in git"))
    add_files_that_are_no_fonts(folder)
    for case, name in (("plain.ttf", "A.TTF"), ("shared-os2.ttc", "b.ttc"), ("plain.woff2", None)):
        copy_font(case, folder, name)
    shell(folder, "git add A.TTF b.ttc plain.woff2; git commit -m More")
    log = shell(folder, "git log -p")
    assert "Binary files" not in log
    assert "Sample-Regular" in log


def install_hook(folder):
    hook = folder / ".git" / "hooks" / "pre-commit"
    hook.write_text(recipe("A pre-commit hook"))
    hook.chmod(0o755)


def test_the_hook_passes_over_what_is_no_font(folder):
    install_hook(folder)
    add_files_that_are_no_fonts(folder)
    copy_font("no-os2.ttf", folder)
    shell(folder, "git add no-os2.ttf; git commit -m Others")


@pytest.mark.parametrize(
    ("case", "name"),
    [("plain.ttf", "A.TTF"), ("shared-os2.ttc", "1:b.ttc"), ("plain.woff2", "-[c].Woff2")],
)
def test_the_hook_sees_every_container_in_any_letter_case(folder, case, name):
    install_hook(folder)
    copy_font(case, folder, name)
    assert f"{name}: run" in shell(folder, "git add .; git commit -m More", succeeds=False)


def test_the_hook_reads_a_font_through_its_filter(folder):
    """As Git LFS does, the filter keeps other bytes in the repository than in the file."""
    install_hook(folder)
    (folder / ".gitattributes").write_text("*.otf filter=packed\n")
    shell(
        folder, "git config filter.packed.clean base64; git config filter.packed.smudge 'base64 -d'"
    )
    font = copy_font("plain.otf", folder)
    shell(folder, "git add plain.otf; git commit -m Restricted", succeeds=False)
    otmeta("set", "fsType=0", "-i", font)
    shell(folder, "git add plain.otf; git commit -m Installable")


def test_the_hook_judges_the_staged_font(folder):
    install_hook(folder)
    font = copy_font(SAMPLE, folder, "New face.ttf")
    shell(folder, "git add New*")
    otmeta("set", "fsType=installable", "-i", font)
    assert "New face.ttf: run otmeta" in shell(folder, "git commit -m Restricted", succeeds=False)
    shell(folder, "git add New*; git commit -m Installable; git commit --allow-empty -m Nothing")


def test_make_stamps_the_version_and_the_date_of_the_commit(folder):
    (folder / "Makefile").write_text(recipe("Stamping with Make"))
    others = "plain.otf", "plain.woff2", "meta-private.woff"
    for name in others:
        copy_font(name, folder / "fonts")
    shell(folder, "make VERSION=2.004; make VERSION=2.005")
    for name in ("Sample-Regular.ttf", "Sample-Bold.ttf", *others):
        assert get("name.5", folder / "release" / name) == "Version 2.005"
        assert get("modified", folder / "release" / name) == COMMITTED


def test_meson_stamps_the_version_of_the_project(folder):
    (folder / "meson.build").write_text(recipe("Stamping with Meson"))
    shell(folder, "meson setup build --prefix=$PWD/installed; meson install -C build")
    assert get("name.5", folder / "installed/share/fonts/Sample-Bold.ttf") == "Version 2.005"


def test_the_debian_rule_makes_builds_of_different_days_identical(folder):
    (folder / "rules").write_text(recipe("A reproducible Debian package"))
    builds = set()
    for day in ("2026-03-01", "2026-04-02"):
        font = copy_font(SAMPLE, folder / "debian/fonts-sample/usr/share/fonts/truetype")
        otmeta("stamp", "--created", day, "--modified", day, "-i", font)
        shell(folder, "SOURCE_DATE_EPOCH=1700000000 make -f rules execute_after_dh_install")
        builds.add(font.read_bytes())
        assert get("modified", font) == "2023-11-14T22:13:20Z"
    assert len(builds) == 1


def line_height(font):
    return font["hhea"].ascent - font["hhea"].descent + font["hhea"].lineGap


def version(font):
    return font["name"].getDebugName(5)


# By the start of the other tool's command: a pattern that ours prints, or a file that it writes
# with what fontTools must find there. Sample.ttf is plain.ttf here, for its Macintosh names.
OUTCOMES = {
    "ttx -l": r"glyf .*\d",
    "ttx -t": ("Sample.ttx", lambda font: font["OS/2"].fsType == 4 and "name" not in font),
    "ttx -m": ("New.ttf", lambda font: font["OS/2"].usWeightClass == 450),
    "ttembed -n": r"Sample-Bold.ttf.*4",
    "ttembed fonts": ("fonts/Sample-Bold.ttf", lambda font: font["OS/2"].fsType == 0),
    "font-v report": r"(?s)1\.001.*Version 1\.001",
    "font-v write --ver": ("Sample.ttf", lambda font: version(font) == "Version 2.005"),
    "font-v write --dev": ("Sample.ttf", lambda font: version(font) == "Version 1.001;DEV"),
    "font-v write --rel": ("Sample.ttf", lambda font: version(font) == "Version 1.001;RELEASE"),
    "font-v write --sha1": ("Sample.ttf", lambda font: re.search(r";\[\w+\]-dev$", version(font))),
    "font-line report": r"1090",
    "font-line percent": ("New.ttf", lambda font: line_height(font) == 1200),
    "gftools fix-fstype": ("Sample.ttf", lambda font: font["OS/2"].fsType == 0),
    "gftools list-weightclass": r"Sample-Bold.ttf,0,700",
    "gftools fix-nameids": ("Sample.ttf", lambda font: not font["name"].getName(1, 1, 0)),
    "gftools fix-vertical-metrics": ("Sample.ttf", lambda font: font["hhea"].descent == -300),
    "gftools rename-font": ("New.ttf", lambda font: font["name"].getDebugName(1) == "Other"),
}


@pytest.mark.parametrize(("theirs", "ours"), re.findall(r"^\| `(.*)` \| `(.*)` \|$", PAGE, re.M))
def test_our_command_does_the_job_of_theirs(theirs, ours, folder):
    (outcome,) = [OUTCOMES[start] for start in OUTCOMES if theirs.startswith(start)]
    copy_font(CASES / "plain.ttf", folder, "Sample.ttf")
    patch = '<ttFont><OS_2><usWeightClass value="450"/></OS_2></ttFont>'
    (folder / "Sample.ttx").write_text(patch)

    printed = shell(folder, ours)

    if isinstance(outcome, str):
        assert re.search(outcome, printed)
        return
    name, is_right = outcome
    if name.endswith(".ttx"):
        font = TTFont()
        font.importXML(folder / name)
    else:
        font = TTFont(folder / name)
    assert is_right(font)


def test_the_release_job_stamps_applies_the_house_style_and_gates(folder):
    shell(folder, "cp -r fonts released; git tag v1.100")
    shell(folder, recipe("A release job"))
    font = TTFont(folder / "release/Sample-Bold.ttf")
    assert font["name"].getDebugName(3) == "1.100;SMPL;Sample-Bold"
    assert font["name"].getDebugName(7) == "Sample is a trademark of Sample Foundry."
    assert get("modified", folder / "release/Sample-Bold.ttf") == COMMITTED
    shell(folder, "otmeta metrics --line-height 160% -i fonts")
    assert "[line-moves]" in shell(folder, recipe("A release job"), succeeds=False)

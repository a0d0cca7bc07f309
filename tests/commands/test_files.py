"""How a file is replaced: modes, owners, attributes, links, locks and full disks."""

import fcntl
import os
import resource
import signal
import stat
import struct
import subprocess

import pytest
from support import BUILD, CASES, OTMETA, copy_font, environment, get, otmeta

PLAIN = CASES / "plain.ttf"
IS_ROOT = os.geteuid() == 0
ACCESS_LIST = "system.posix_acl_access"
# The build with the POSIX fallbacks has no calls for extended attributes.
KEEPS_ATTRIBUTES = "HAVE_LINUX_XATTR" in (BUILD / "compile_commands.json").read_text()


@pytest.fixture
def font(tmp_path):
    return copy_font("plain.ttf", tmp_path)


@pytest.fixture(scope="module")
def cleared():
    return otmeta("set", "fsType=0", PLAIN, "-o", "-").stdout


def run(*arguments, before=(), **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*before, OTMETA, *arguments], env=environment(), check=False, **options)


def run_unprivileged(*arguments):
    """Root without its capabilities is bound by permissions like anyone."""
    return run(*arguments, before=["setpriv", "--bounding-set=-all"] if IS_ROOT else [])


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o2755])
def test_the_mode_is_kept(mode, font, cleared):
    font.chmod(mode)
    assert otmeta("set", "fsType=0", font, "-i").err == ""
    assert stat.S_IMODE(font.stat().st_mode) == mode and font.read_bytes() == cleared


def test_a_new_file_follows_the_umask(tmp_path):
    assert run("set", "fsType=0", PLAIN, "-o", tmp_path / "new", umask=0o027).returncode == 0
    assert stat.S_IMODE((tmp_path / "new").stat().st_mode) == 0o640


def test_the_owner_is_kept(font):
    owner = (12, 34) if IS_ROOT else (os.geteuid(), max([os.getegid(), *os.getgroups()]))
    os.chown(font, *owner)
    otmeta("set", "fsType=0", font, "-i")
    assert (font.stat().st_uid, font.stat().st_gid) == owner


if IS_ROOT:

    def test_an_owner_that_cannot_be_kept_gets_a_warning(font, cleared):
        os.chown(font, 12, 34)
        font.chmod(0o666)
        assert b"[owner-not-kept]" in run_unprivileged("set", "fsType=0", font, "-i").stderr
        assert font.read_bytes() == cleared


def access_list(user):
    """Linux's form of user::rw-, user:USER:r--, group::r--, mask::r--, other::---."""
    entries = [(1, 6, -1), (2, 4, user), (4, 4, -1), (16, 4, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def attributes(path):
    return {name: os.getxattr(path, name) for name in os.listxattr(path)}


if KEEPS_ATTRIBUTES:

    def test_attributes_and_access_lists_are_kept(font, cleared):
        os.setxattr(font, "user.origin", b"a\0b")
        os.setxattr(font, "user.empty", b"")
        os.setxattr(font, ACCESS_LIST, access_list(os.geteuid()))
        before = attributes(font), font.stat().st_mode
        otmeta("set", "fsType=0", font, "-i")
        assert (attributes(font), font.stat().st_mode) == before and font.read_bytes() == cleared

    def test_a_replacement_does_not_inherit_the_access_list_of_its_folder(font):
        os.setxattr(font.parent, "system.posix_acl_default", access_list(os.geteuid()))
        otmeta("set", "fsType=0", font, "-i")
        assert ACCESS_LIST not in attributes(font)


def test_a_chain_of_symlinks_is_followed_and_stays(font, cleared):
    (font.parent / "links").mkdir()
    near, far = font.parent / "links" / "near.ttf", font.parent / "far.ttf"
    near.symlink_to("../plain.ttf")
    far.symlink_to(near)
    otmeta("set", "fsType=0", far, "-i")
    assert near.is_symlink() and far.is_symlink() and font.read_bytes() == cleared


def test_a_dangling_symlink_gets_its_target(tmp_path, cleared):
    (tmp_path / "link").symlink_to("target")
    otmeta("set", "fsType=0", PLAIN, "-o", tmp_path / "link")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "target").read_bytes() == cleared


def test_a_loop_of_symlinks_is_an_error(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    otmeta("set", "fsType=0", PLAIN, "-o", tmp_path / "loop", status=2)
    assert os.listdir(tmp_path) == ["loop"] and (tmp_path / "loop").is_symlink()


def test_other_hard_links_keep_the_old_font_and_get_a_warning(font, cleared):
    os.link(font, font.parent / "other")
    assert "[hard-link]" in otmeta("set", "fsType=0", font, "-i").err
    assert font.read_bytes() == cleared
    assert (font.parent / "other").read_bytes() == PLAIN.read_bytes()


@pytest.mark.parametrize("runner", [run, run_unprivileged])
def test_a_read_only_file_needs_force_and_stays_read_only(runner, font, cleared):
    font.chmod(0o444)
    refused = runner("set", "fsType=0", font, "-i")
    assert refused.returncode == 2 and b"--force" in refused.stderr
    assert font.read_bytes() == PLAIN.read_bytes()
    assert runner("set", "fsType=0", font, "-i", "-f").returncode == 0
    assert font.read_bytes() == cleared and stat.S_IMODE(font.stat().st_mode) == 0o444


def test_a_read_only_folder_is_named_as_the_cause(font):
    font.parent.chmod(0o555)
    result = run_unprivileged("set", "fsType=0", font, "-i", "-f")
    font.parent.chmod(0o755)
    assert result.returncode == 2 and b"folder" in result.stderr
    assert font.read_bytes() == PLAIN.read_bytes()


def test_an_unchanged_font_is_not_rewritten(font):
    before = font.stat()
    otmeta("set", "fsType=4", font, "-i")
    assert (font.stat().st_ino, font.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_a_name_may_be_as_long_as_the_file_system_allows(tmp_path, cleared):
    font = copy_font("plain.ttf", tmp_path, "n" * 251 + ".ttf")
    otmeta("set", "fsType=0", font, "-i")
    assert font.read_bytes() == cleared and os.listdir(tmp_path) == [font.name]


def test_a_fifo_is_written_to_and_not_replaced(tmp_path, cleared):
    fifo = tmp_path / "fifo"
    os.mkfifo(fifo)
    with open(os.open(fifo, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        otmeta("set", "fsType=0", PLAIN, "-o", fifo)
        assert reader.read() == cleared
    assert fifo.is_fifo()


def test_a_path_may_lead_to_a_pipe(cleared):
    arguments = "set", "fsType=0", "/dev/fd/0", "-o", "/dev/fd/1"
    assert otmeta(*arguments, stdin=PLAIN.read_bytes()).stdout == cleared


def test_standard_input_is_read_from_where_it_stands(tmp_path, cleared):
    (tmp_path / "joined").write_bytes(b"before" + PLAIN.read_bytes())
    with open(tmp_path / "joined", "rb", buffering=0) as joined:
        joined.seek(6)
        assert run("set", "fsType=0", "-", "-o", "-", stdin=joined).stdout == cleared


def limit_file_size():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))


def test_a_write_that_runs_out_of_room_leaves_the_old_font_and_nothing_else(font):
    result = run("set", "fsType=0", font, "-i", preexec_fn=limit_file_size)
    assert result.returncode == 2 and b"[io-error]" in result.stderr
    assert font.read_bytes() == PLAIN.read_bytes() and os.listdir(font.parent) == [font.name]


def test_a_failed_write_to_standard_output_is_an_error(tmp_path):
    with open(tmp_path / "out", "wb") as out:
        result = run("set", "fsType=0", PLAIN, "-o", "-", stdout=out, preexec_fn=limit_file_size)
    assert result.returncode == 2 and b"[io-error]" in result.stderr


def test_a_lock_that_is_never_released_is_an_error(font):
    with font.open() as holder:
        fcntl.flock(holder, fcntl.LOCK_EX)
        assert "[file-locked]" in otmeta("set", "fsType=0", font, "-i", status=2).err
    assert font.read_bytes() == PLAIN.read_bytes() and os.listdir(font.parent) == [font.name]


def test_no_update_is_lost_among_several_processes(font):
    fields = ["ySubscriptXSize", "ySubscriptYSize", "ySuperscriptXSize", "ySuperscriptYSize"]
    for value in ("11", "12", "13"):
        editors = [
            subprocess.Popen([OTMETA, "set", f"{field}={value}", font, "-i"], env=environment())
            for field in fields
        ]
        statuses = [editor.wait() for editor in editors]
        assert 0 in statuses
        assert statuses == [0 if get(field, font) == value else 2 for field in fields]


@pytest.mark.parametrize(
    ("mode", "copied"), [(0o600, 0o600), (0o640, 0o640), (0o666, 0o644), (0o444, 0o644)]
)
def test_a_copy_gets_the_mode_of_its_source_and_can_be_made_again(mode, copied, font):
    font.chmod(mode)
    copy = font.with_name("copy.ttf")
    for _ in range(2):
        assert run("set", "fsType=0", font, "-o", copy, umask=0o022).returncode == 0
        assert stat.S_IMODE(copy.stat().st_mode) == copied


def test_a_large_font_from_a_pipe_is_held_where_tmpdir_says(tmp_path):
    large = PLAIN.read_bytes() + bytes(25 << 20)
    env = {"TMPDIR": str(tmp_path / "scratch")}
    assert "[io-error]" in otmeta("get", "fsType", "-", stdin=large, env=env, status=2).err
    (tmp_path / "scratch").mkdir()
    assert otmeta("get", "fsType", "-", stdin=large, env=env).out == "4\n"
    assert os.listdir(tmp_path / "scratch") == []

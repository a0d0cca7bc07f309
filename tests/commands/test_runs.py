"""A run tells the truth: when it is dry, stopped, short of resources, or read by a program."""

import json
import os
import re
import resource
import signal
import subprocess

import pytest
from support import CASES, OTMETA, TRAPS, copy_font, environment, otmeta

PLAIN = CASES / "plain.ttf"
# Root without its capabilities is bound by permissions like anyone.
UNPRIVILEGED = ["setpriv", "--bounding-set=-all"] if os.geteuid() == 0 else []


def start(*arguments, before=(), **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen([*before, OTMETA, *arguments], env=environment(), **options)


def ids_in(errors, severity="error"):
    return re.findall(rf": {severity}: .*\[([\w-]+)\]$", errors, re.M)


@pytest.mark.parametrize("name", ["stdout", "stderr", "link", "/dev/fd/1", "/dev/fd/3"])
@pytest.mark.parametrize("line", ["dump {} -o", "set fsType=0 {} -o", "metrics -q {} --svg"])
def test_a_stream_that_is_named_by_a_path_is_added_to(line, name, tmp_path):
    """The links are like those in /dev, which a faulty build that runs as root would replace."""
    words = line.format(PLAIN).split()
    for link, target in {"stdout": "/dev/fd/1", "stderr": "/dev/fd/2", "link": "stdout"}.items():
        (tmp_path / link).symlink_to(target)
    (tmp_path / "log").write_text("earlier\n")
    script = '{ "$@"; echo later; } >> log 2>&1 3>&1'
    assert start(*words, name, before=["sh", "-c", script, "sh"], cwd=tmp_path).wait() == 0
    log = (tmp_path / "log").read_bytes()
    assert log.startswith(b"earlier\n") and log.endswith(b"later\n")
    assert otmeta(*words, "-").stdout in log


def test_a_font_on_standard_input_is_replaced_and_not_written_into(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    with font.open("r+b") as stream:
        assert start("set", "name.9=Someone", "-i", "/dev/fd/0", stdin=stream).wait() == 0
        assert stream.read() == PLAIN.read_bytes()
    assert otmeta("get", "name.9", font).out == "Someone\n"


OBSTACLES = [
    ("chmod 444 in/a.ttf", "-i", "read-only"),
    ("chmod 555 in", "-i -f", "io-error"),
    ("ln in/a.ttf other", "-i --strict", "stopped-by-warning"),
    ("true", "-o gone/a.ttf", "io-error"),
    ("true", "-o in/a.ttf/b.ttf", "io-error"),
    ("true", "-o " + "n" * 300, "io-error"),
    ("true", "-o a.woff2", "not-converted"),
    ("ln -s loop loop", "-o loop", "io-error"),
    ("mkfifo -m 444 pipe", "-o pipe", "io-error"),
    ("mkdir -m 555 out", "-d out", "io-error"),
    ("mkdir -m 555 out", "-d out/deep/er", "io-error"),
    ("mkdir -p out/a.ttf", "-d out", "io-error"),
    ("touch out", "-d out/deep", "io-error"),
    ("ln -s gone out", "-d out", "io-error"),
    ("mkdir out; touch out/a.ttf; chmod 444 out/a.ttf", "-d out", "read-only"),
    ("chmod 444 in/a.ttf", "-i -f", None),
    ("chmod 555 in", "-d out/deep/er", None),
    ("ln -s new link", "-o link", None),
]


@pytest.mark.parametrize(("preparation", "options", "refusal"), OBSTACLES)
def test_a_dry_run_fails_as_the_real_run_does(preparation, options, refusal, tmp_path):
    copy_font("plain.ttf", tmp_path, "in/a.ttf")
    subprocess.run(preparation, shell=True, cwd=tmp_path, check=True)
    before = sorted(tmp_path.rglob("*"))
    results = []
    for mode in (["-n"], []):
        assert sorted(tmp_path.rglob("*")) == before
        words = ["set", "fsType=0", *options.split(), *mode, "in/a.ttf"]
        process = start(*words, before=UNPRIVILEGED, cwd=tmp_path, text=True)
        results.append((process.communicate()[1], process.returncode))
    assert results[0] == results[1]
    assert ids_in(results[0][0]) == ([refusal] if refusal else [])


def test_a_dry_run_refuses_the_fonts_that_the_real_run_does(tmp_path):
    edit = ["set", "name.9=Someone", "--fast", "-d", tmp_path, "--strict", CASES, TRAPS]
    dry, real = (otmeta(*edit, *mode, status=2).err for mode in (["-n"], []))
    refused = [re.findall(r"^(.*): error: .*(\[.*\])$", errors, re.M) for errors in (dry, real)]
    assert refused[0] == refused[1] != []


def test_a_read_only_font_that_is_already_right_is_no_obstacle(tmp_path):
    copy_font("plain.ttf", tmp_path).chmod(0o444)
    otmeta("set", "fsType=4", "--check", "-i", tmp_path)


def test_a_table_with_one_read_only_font_writes_none(tmp_path):
    first = copy_font("plain.ttf", tmp_path, "a.ttf")
    copy_font("plain.ttf", tmp_path, "b.ttf").chmod(0o444)
    table = b"path,fsType\na.ttf,0\nb.ttf,0\n"
    result = otmeta("apply", "-", "-i", stdin=table, cwd=tmp_path, status=2)
    assert ids_in(result.err) == ["read-only", "nothing-written"]
    assert first.read_bytes() == PLAIN.read_bytes()


def start_long_edit(folder, threads, handling):
    """An edit in place whose output, left unread, fills the pipe before the fonts run out."""
    fonts = [copy_font("plain.ttf", folder, f"{number:03}{'x' * 240}.ttf") for number in range(500)]
    edit = ["set", "fsType=0", "-i", "-j", threads, "--format", "json", folder]
    process = start(*edit, preexec_fn=lambda: signal.signal(*handling), bufsize=0)
    assert process.stdout.read(1) == b"["
    return process, fonts


def written_among(fonts):
    new = otmeta("set", "fsType=0", PLAIN, "-o", "-").stdout
    assert sorted(fonts[0].parent.iterdir()) == fonts
    assert {font.read_bytes() for font in fonts} == {PLAIN.read_bytes(), new}
    return [str(font) for font in fonts if font.read_bytes() == new]


@pytest.mark.parametrize(
    ("number", "threads"), [(signal.SIGINT, "1"), (signal.SIGTERM, "4"), (signal.SIGHUP, "2")]
)
def test_a_stopped_run_lists_every_font_that_it_wrote(number, threads, tmp_path):
    process, fonts = start_long_edit(tmp_path, threads, (number, signal.SIG_DFL))
    process.send_signal(number)
    process.send_signal(number)
    output, errors = process.communicate()
    assert process.returncode == -number
    written = written_among(fonts)
    assert [entry["path"] for entry in json.loads(b"[" + output)] == written
    left = re.findall(rb"this font (?:and the (\d+) after it )?\w+ not done \[interrupted", errors)
    assert sum(int(more or 0) + 1 for more in left) == len(fonts) - len(written)
    assert errors.endswith(b"\n%d changed, 0 already right\n" % len(written))


def test_a_run_whose_reader_has_gone_still_gives_its_count(tmp_path):
    process, fonts = start_long_edit(tmp_path, "4", (signal.SIGPIPE, signal.SIG_DFL))
    with process:
        process.stdout.close()
        errors = process.stderr.read()
    assert process.returncode == -signal.SIGPIPE
    assert errors.endswith(b"\n%d changed, 0 already right\n" % len(written_among(fonts)))


def test_a_stopped_run_gives_up_on_a_reader_that_does_not_read(tmp_path):
    process, fonts = start_long_edit(tmp_path, "4", (signal.SIGTERM, signal.SIG_DFL))
    with process:
        process.terminate()
        assert process.wait() == -signal.SIGTERM
    assert written_among(fonts)


def test_a_signal_that_was_ignored_stays_so(tmp_path):
    process, _ = start_long_edit(tmp_path, "4", (signal.SIGHUP, signal.SIG_IGN))
    process.send_signal(signal.SIGHUP)
    process.communicate()
    assert process.returncode == 0


@pytest.mark.parametrize(("threads", "expected"), [("1", "a"), ("2", "ac")])
@pytest.mark.parametrize("pipe", ["out/b.ttf", "b.ttf"])
def test_a_pipe_that_blocks_does_not_outlast_a_signal(pipe, threads, expected, tmp_path):
    (tmp_path / "out").mkdir()
    os.mkfifo(tmp_path / pipe)
    names = ["a.ttf", "b.ttf", "c.ttf"]
    for name in set(names) - {pipe}:
        copy_font("plain.ttf", tmp_path, name)
    process = start("stamp", "-d", "out", "-j", threads, "--format=json", *names, cwd=tmp_path)
    while process.poll() is None and not (tmp_path / "out" / f"{expected[-1]}.ttf").exists():
        os.sched_yield()
    process.terminate()
    output, errors = process.communicate()
    assert process.returncode == -signal.SIGTERM
    assert "".join(entry["path"][0] for entry in json.loads(output)) == expected
    assert errors.startswith(b"b.ttf: error: the run was stopped")


@pytest.mark.parametrize(("limit", "inherited"), [(8, 0), (64, 0), (64, 50)])
def test_threads_fit_the_limit_on_open_files(limit, inherited, tmp_path):
    for number in range(130):
        copy_font("plain.ttf", tmp_path, f"{number}.ttf")

    def narrow():
        for number in range(inherited):
            os.dup2(0, limit - 1 - number)
        resource.setrlimit(resource.RLIMIT_NOFILE, (limit, limit))

    edit = ["set", "fsType=0", "-i", "-j128", tmp_path]
    process = start(*edit, preexec_fn=narrow, close_fds=False, stdin=subprocess.DEVNULL)
    assert process.communicate()[1] == b"130 changed, 0 already right\n"


def messages_of(*arguments, **options):
    result = otmeta(*arguments, "--messages", "json", **options)
    return [json.loads(line) for line in result.err.splitlines()]


def test_a_message_in_json_has_its_whole_place(tmp_path):
    name = 'odd "name"\n.ttc'
    copy_font("v2-dsig.ttc", tmp_path, name)
    patch = '<ttFont>\n<OS_2>\n<usLowerOpticalPointSize value="9"/></OS_2></ttFont>'
    (tmp_path / "p.xml").write_text(patch)
    (message,) = messages_of("apply", "p.xml", "-n", "-y1", name, cwd=tmp_path, status=2)
    assert "version" in message.pop("message")
    place = {"path": name, "face": 1, "file": "p.xml", "line": 3}
    assert message == {"severity": "error", "id": "field-absent"} | place


@pytest.mark.parametrize(
    ("line", "status", "expected"),
    [
        ("set --bogus", 2, "usage"),
        ("bogus", 2, "usage"),
        ("set fsType=0 -n plain.ttf gone.ttf", 2, "io-error summary"),
        ("set fsType=0 -n -q plain.ttf gone.ttf", 2, "io-error"),
        (
            "fix -n --format json --only table-checksum stale-checksums.ttf",
            0,
            "table-checksum " * 2,
        ),
        ("check plain.ttf", 0, "summary"),
    ],
)
def test_all_of_standard_error_is_json(line, status, expected):
    messages = messages_of(*line.split(), cwd=CASES, status=status)
    assert [message["id"] for message in messages] == expected.split()

"""What `meson install` gives works from where it lands, and exports only the API."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import checker
import pytest
from support import BUILD, CASES, ROOT, environment

SAMPLE = ROOT / "examples" / "Sample.ttf"
EXAMPLE = ROOT / "examples" / "set_embedding.c"
EXPORTED = (Path(__file__).parent / "exported_symbols.txt").read_text().split()
RELEASED = ROOT / "tests" / "released" / "0.1.0"
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]


def run(*command, **variables):
    result = subprocess.run(
        command, env=environment(variables), capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def only(folder, pattern):
    (path,) = folder.rglob(pattern)
    return path


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    stage = tmp_path_factory.mktemp("installed")
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", stage)
    return only(stage, "bin").parent


def pkg_config(prefix, *options):
    path = str(only(prefix, "otmeta.pc").parent)
    command = "pkg-config", f"--define-variable=prefix={prefix}", *options, "otmeta"
    return shlex.split(run(*command, PKG_CONFIG_PATH=path))


def assert_example_works(program, folder, **variables):
    output = folder / "New.ttf"
    output.unlink(missing_ok=True)
    assert run(program, SAMPLE, output, **variables) == "fsType was 4 and is now 0\n"
    checker.assert_exact_edit(SAMPLE, output, {"OS/2": {8: b"\0\0"}})


def test_the_command_and_its_companions_are_installed(prefix):
    assert run(prefix / "bin/otmeta", "get", "fsType", SAMPLE) == "4\n"
    expected = [
        "man/man1/otmeta.1",
        "man/man3/libotmeta.3",
        "man/man5/otmeta-xml.5",
        "bash-completion/completions/otmeta",
        "zsh/site-functions/_otmeta",
        "fish/vendor_completions.d/otmeta.fish",
        *(f"otmeta/schemas/{schema.name}" for schema in (ROOT / "schemas").iterdir()),
    ]
    assert [name for name in expected if not (prefix / "share" / name).is_file()] == []


@pytest.mark.parametrize(("library", "table"), [("libotmeta.so", "-D"), ("libotmeta.a", "-g")])
def test_only_the_api_is_exported(prefix, library, table):
    listing = run("nm", table, "--defined-only", only(prefix, library))
    assert sorted(re.findall(r"^\w+ [^A] ([^@\s]+)", listing, re.M)) == EXPORTED
    assert all(symbol.startswith("otmeta_") for symbol in EXPORTED)


def released_calls(release=RELEASED):
    return set(re.findall(r"\b(otmeta_\w+)\(", (release / "otmeta.h").read_text()))


def test_each_call_has_the_version_of_its_release(prefix):
    listing = run("nm", "-D", "--defined-only", only(prefix, "libotmeta.so"))
    versions = dict(re.findall(r"(\w+)@@OTMETA_(\S+)", listing))
    expected = dict.fromkeys(EXPORTED, "0.3")
    for release in sorted(RELEASED.parent.glob("*/otmeta.h"), reverse=True):
        expected |= dict.fromkeys(released_calls(release.parent), release.parent.name[:3])
    assert versions == expected


def test_a_program_built_for_the_last_release_runs_with_this_library(prefix, tmp_path):
    """It is linked against a stand-in for that library, whose symbols had no versions."""
    (tmp_path / "otmeta").mkdir()
    shutil.copy(RELEASED / "otmeta.h", tmp_path / "otmeta")
    stub, library, program = (tmp_path / name for name in ("stub.c", "libstub.so", "program"))
    stub.write_text("".join(f"void {call}(void) {{}}\n" for call in released_calls()))
    run("cc", "-shared", "-fPIC", "-Wl,-soname,libotmeta.so.0", stub, "-o", library)
    sources = ROOT / "tests/unit/test_api.c", ROOT / "tests/unit/main.c"
    check = shlex.split(run("pkg-config", "--cflags", "--libs", "check"))
    run("cc", f"-I{tmp_path}", f'-DCASES="{CASES}"', *sources, library, *check, "-o", program)
    assert set(re.findall(r"U (otmeta_\S+)", run("nm", program))) == released_calls()
    folder = str(only(prefix, "*.so").parent)
    assert "100%" in run("env", "-C", tmp_path, program, LD_LIBRARY_PATH=folder)


def test_the_manual_describes_every_call():
    manual = (ROOT / "man/libotmeta.3").read_text()
    assert [
        call for call in EXPORTED if len(re.findall(rf"^\.Fn {call}\b", manual, re.M)) < 2
    ] == []


def test_the_shared_library_has_a_soname(prefix):
    assert re.search(r"SONAME +libotmeta\.so\.0$", run("objdump", "-p", only(prefix, "*.so")), re.M)


@pytest.mark.parametrize("compiler", [["cc", "-xc", "-std=c11"], ["c++", "-xc++", "-std=c++11"]])
def test_each_header_stands_alone_and_declares_the_exports(prefix, compiler, tmp_path):
    flags = [*compiler, *STRICT, *pkg_config(prefix, "--cflags")]
    headers = [f"#include <otmeta/{path.name}>\n" for path in prefix.glob("include/otmeta/*.h")]
    source = tmp_path / "source"
    for header in headers:
        source.write_text(header)
        run(*flags, "-fsyntax-only", source)

    table = ", ".join(f"(function){symbol}" for symbol in EXPORTED)
    program = f"typedef void (*function)(void);\nfunction all[] = {{{table}}};\nint main(void) {{}}"
    source.write_text("".join(headers) + program + "\n")
    run(*flags, source, "-o", tmp_path / "program", *pkg_config(prefix, "--libs"))


def test_the_example_builds_through_pkg_config(prefix, tmp_path):
    program = tmp_path / "example"
    compile_it = "cc", "-std=c11", *STRICT, EXAMPLE, "-o", program, *pkg_config(prefix, "--cflags")

    run(*compile_it, *pkg_config(prefix, "--libs"))
    assert "libotmeta.so.0" in run("objdump", "-p", program)
    assert_example_works(program, tmp_path, LD_LIBRARY_PATH=str(only(prefix, "*.so").parent))

    archive = only(prefix, "libotmeta.a")
    static = pkg_config(prefix, "--libs", "--static")
    run(*compile_it, *[archive if flag == "-lotmeta" else flag for flag in static])
    assert "libotmeta.so" not in run("objdump", "-p", program)
    assert_example_works(program, tmp_path)


def test_it_serves_as_a_meson_subproject(tmp_path):
    (tmp_path / "subprojects").mkdir()
    (tmp_path / "subprojects" / "otmeta").symlink_to(ROOT)
    shutil.copyfile(EXAMPLE, tmp_path / "user.c")
    (tmp_path / "meson.build").write_text(
        "project('user', 'c')\nexecutable('user', 'user.c', dependencies: dependency('otmeta'))\n"
    )
    build = tmp_path / "build"
    run("meson", "setup", build, tmp_path, "--force-fallback-for=otmeta", "--buildtype=plain")
    run("ninja", "-C", build, "user")
    assert_example_works(build / "user", tmp_path)


def test_it_links_the_iconv_that_lies_beside_libxml2(tmp_path):
    """conda's libxml2 brings GNU's iconv, whose header gives the calls other names than libc's."""
    (tmp_path / "iconv.h").write_text("#define iconv_open libiconv_open\nint iconv_open(void);\n")
    (tmp_path / "iconv.c").write_text("int libiconv_open(void) { return 0; }\n")
    (tmp_path / "user.c").write_text("#include <iconv.h>\nint main(void) { return iconv_open(); }")
    run("cc", "-shared", "-fPIC", tmp_path / "iconv.c", "-o", tmp_path / "libiconv.so")
    (tmp_path / "libxml-2.0.pc").write_text(
        f"libdir={tmp_path}\nName: xml\nDescription: xml\nVersion: 2.15\nCflags: -I{tmp_path}\n"
    )
    build = tmp_path / "build"
    run("meson", "setup", build, ROOT, "-Dtests=disabled", PKG_CONFIG_PATH=str(tmp_path))
    description = build / "meson-private" / "otmeta.pc"
    private = re.search(r"^Libs.private: (.*)", description.read_text(), re.M)[1]
    run("cc", f"-I{tmp_path}", tmp_path / "user.c", *shlex.split(private), "-o", tmp_path / "user")

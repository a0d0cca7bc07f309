"""The source keeps the shape that docs/architecture.md gives it."""

import json
import re

from support import BUILD, ROOT

# Highest first. A folder may include itself, and the folders of any later layer.
LAYERS = [{"cli", "api"}, {"jobs"}, {"formats"}, {"lint"}, {"edits"}, {"family"}, {"measure"}]
LAYERS += [{"names"}, {"model"}, {"tables", "container"}, {"brotli"}, {"base"}, {"system"}]
# The start of an outside library's header names, and the one folder that may include them.
LIBRARIES = {
    ("zlib.h",): "container",
    ("brotli/decode.h", "brotli/encode.h"): "brotli",
    ("ft2build.h", "freetype/", "FT_"): "measure",
    ("libxml/", "jansson.h"): "formats",
}
ISO_C = """assert ctype errno float inttypes limits math setjmp stdalign stdarg stdatomic stdbool
stddef stdint stdio stdlib string time"""


def includes():
    """Each (file, folder, header) of the product's source."""
    return [
        (source.relative_to(ROOT), source.relative_to(ROOT).parts[1], header)
        for source in sorted((ROOT / "src").rglob("*.[ch]"))
        for header in re.findall(r'^\s*#\s*include\s+["<]?([^">\s]+)', source.read_text(), re.M)
    ]


def test_the_layers_are_those_of_the_manual():
    chain = re.search(r"^.*→ *`?system\b", (ROOT / "docs/architecture.md").read_text(), re.M)
    folders = {path.name for path in (ROOT / "src").iterdir() if path.is_dir()}
    assert [set(re.findall(r"\w+", layer)) & folders for layer in chain[0].split("→")] == LAYERS
    assert set().union(*LAYERS) == folders


def test_folders_depend_one_way():
    depths = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
    backwards = []
    for source, folder, header in includes():
        used = header.split("/")[0]
        # The public header is the api folder's own, and a relative path would hide the direction.
        used = {"otmeta": "api", "..": "cli"}.get(used, used)
        if used in depths and used != folder and depths[used] <= depths[folder]:
            backwards.append(f"{source} includes {header}")
    assert not backwards


def test_each_outside_library_is_included_in_one_folder():
    for headers, home in LIBRARIES.items():
        for start in headers:
            assert {f for _, f, header in includes() if header.startswith(start)} <= {home}, start
        assert any(header.startswith(headers) for _, _, header in includes())


def test_only_the_system_folder_includes_a_header_of_the_operating_system():
    iso_c = {f"{name}.h" for name in ISO_C.split()}
    others = ("otmeta/", *(start for headers in LIBRARIES for start in headers))
    foreign = [
        f"{source} includes {header}"
        for source, folder, header in includes()
        if not (folder == "system" and (source.suffix == ".c" or "windows" in source.name))
        and not (header in iso_c or header.startswith(others) or (ROOT / "src" / header).exists())
    ]
    assert not foreign


def test_every_c_file_is_in_the_build():
    commands = json.loads((BUILD / "compile_commands.json").read_text())
    built = {(BUILD / command["file"]).resolve() for command in commands}
    folders = ("src", "tools", "examples", "tests/unit", "tests/fuzz")
    present = {source for folder in folders for source in (ROOT / folder).rglob("*.c")}
    for_windows = {source for source in present if "windows" in source.name}
    listed = (ROOT / "src/system/meson.build").read_text()
    built |= {source for source in for_windows if f"'{source.name}'" in listed}
    assert not present - built, "add each of these to the meson.build of its folder"

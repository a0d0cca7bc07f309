"""Variable fonts for tests, built by fontTools, and what fontTools reads back from them."""

import io
import subprocess

from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._f_v_a_r import Axis, NamedInstance
from support import CASES

VARIABLE = CASES / "variable.ttf"
RECORD_TABLES = ("fvar", "STAT", "gasp", "meta")
STYLES = {"Regular": 400, "Medium": 500, "Semi Bold": 600.5, "Bold": 700}
STAT_AXES = [
    {
        "tag": "wght",
        "name": "Weight",
        "values": [
            {"value": 400, "linkedValue": 700, "name": "Regular", "flags": 2},
            {"nominalValue": 500, "rangeMinValue": 450, "rangeMaxValue": 550, "name": "Medium"},
            {"value": 700, "name": "Bold"},
        ],
    },
    {"tag": "ital", "name": "Italic", "values": [{"value": 0, "name": "Roman", "flags": 2}]},
]


def rich_font(path, change=None):
    """Four instances, STAT in all four formats, gasp and meta. STAT shares the instances' names."""
    font = TTFont(VARIABLE, recalcTimestamp=False)
    font["fvar"].instances = []
    for style, weight in STYLES.items():
        instance = NamedInstance()
        instance.subfamilyNameID = font["name"].addMultilingualName({"en": style})
        instance.coordinates = {"wght": weight}
        font["fvar"].instances.append(instance)
    buildStatTable(font, STAT_AXES, [{"name": "Book", "location": {"wght": 450, "ital": 0}}])
    font["gasp"] = newTable("gasp")
    font["gasp"].gaspRange = {8: 10, 65535: 15}
    font["meta"] = newTable("meta")
    font["meta"].data = {"appl": b"\0\1\xff", "dlng": "Latn", "slng": "Latn, Cyrl"}
    if change:
        change(font)
    font.save(path)
    return path


def instances(path):
    """Each instance's name, PostScript name and coordinates."""
    font = TTFont(path)
    text = font["name"].getDebugName
    return [
        (text(each.subfamilyNameID), text(each.postscriptNameID), each.coordinates)
        for each in font["fvar"].instances
    ]


def stat_names(path):
    font = TTFont(path)
    values = font["STAT"].table.AxisValueArray
    return [font["name"].getDebugName(v.ValueNameID) for v in values.AxisValue] if values else []


def as_ttx(font, tags=RECORD_TABLES):
    """The tables as fontTools prints them, which is what they mean to it."""
    font = font if isinstance(font, TTFont) else TTFont(font)
    text = io.StringIO()
    font.saveXML(text, tables=[tag for tag in tags if tag in font])
    return text.getvalue()


def assert_sanitizer_keeps(path, tags):
    cleaned = path.with_suffix(".cleaned")
    subprocess.run(["ots-sanitize", path, cleaned], check=True, capture_output=True)
    assert set(tags) <= set(TTFont(cleaned).keys())


def _styled(style):
    """The variable case without STAT, as one face of its family."""
    font = TTFont(VARIABLE, recalcTimestamp=False)
    del font["STAT"]
    for number, text in ((2, style), (4, f"Case Sans {style}"), (6, f"CaseSans-{style}")):
        font["name"].removeNames(nameID=number)
        font["name"].setName(text.replace(" ", "") if number == 6 else text, number, 3, 1, 0x409)
    del font["gvar"]
    return font


def designed_font(path, tags, styles, style="Regular"):
    """`styles` gives each instance's position on the axes. The first is the default."""
    font = _styled(style)
    font["fvar"].axes, font["fvar"].instances = [], []
    for index, tag in enumerate(tags):
        positions = [place[index] for place in styles.values()] or [400]
        axis = Axis()
        axis.axisTag, axis.defaultValue = tag, positions[0]
        axis.minValue, axis.maxValue = min(positions), max(positions)
        axis.axisNameID = font["name"].addMultilingualName({"en": f"Axis {tag}"}, mac=False)
        font["fvar"].axes.append(axis)
    for name, place in styles.items():
        instance = NamedInstance()
        instance.subfamilyNameID = font["name"].addMultilingualName({"en": name}, mac=False)
        instance.coordinates = dict(zip(tags, place, strict=True))
        font["fvar"].instances.append(instance)
    font.save(path)
    return path


def static_font(path, style, weight, width):
    font = _styled(style)
    del font["fvar"]
    font["OS/2"].usWeightClass, font["OS/2"].usWidthClass = weight, width
    font["post"].italicAngle = -10 if "Italic" in style or "Oblique" in style else 0
    font.save(path)
    return path

"""The values that fontTools derives from a font, under otmeta's names for them."""

import math
from typing import Any

from fontTools.misc.arrayTools import intRect
from fontTools.misc.roundTools import otRound
from fontTools.otlLib.maxContextCalc import maxCtxFont
from fontTools.pens.boundsPen import BoundsPen
from fontTools.varLib import set_default_weight_width_slant

TABLE_FIELDS = {
    "head": ["xMin", "yMin", "xMax", "yMax"],
    "hhea": ["advanceWidthMax", "minLeftSideBearing", "minRightSideBearing", "xMaxExtent"],
    "OS/2": [
        *["xAvgCharWidth", "usFirstCharIndex", "usLastCharIndex"],
        *[f"ulUnicodeRange{word}" for word in range(1, 5)],
        *["usWinAscent", "usWinDescent", "sxHeight", "sCapHeight", "usMaxContext"],
    ],
}
AXIS_FIELDS = {"wght": "usWeightClass", "wdth": "usWidthClass"}


def axis_defaults(font: Any) -> dict[str, float]:
    axes = font["fvar"].axes if "fvar" in font else []
    return {axis.axisTag: axis.defaultValue for axis in axes if axis.axisTag in AXIS_FIELDS}


def stored_values(font: Any) -> dict[str, int]:
    """The fields that the font has and fontTools can derive, as they are."""
    fields = [(tag, name) for tag, names in TABLE_FIELDS.items() for name in names]
    fields += [("OS/2", AXIS_FIELDS[axis]) for axis in axis_defaults(font)]
    return {
        f"{tag}.{name}": getattr(font[tag], name)
        for tag, name in fields
        if tag in font and hasattr(font[tag], name)
    }


def recalculate_box(font: Any) -> None:
    if "glyf" in font:
        for name in font.getGlyphOrder():
            font["glyf"][name].recalcBounds(font["glyf"])
        font["maxp"].recalc(font)
        return
    top = font["CFF " if "CFF " in font else "CFF2"].cff.topDictIndex[0]
    top.recalcFontBBox()
    head = font["head"]
    head.xMin, head.yMin, head.xMax, head.yMax = intRect(top.FontBBox)


def letter_height(font: Any, letter: str) -> int:
    name = (font.getBestCmap() or {}).get(ord(letter))
    if name is None:
        return 0
    if "glyf" in font:
        return int(getattr(font["glyf"][name], "yMax", 0))
    glyphs = font.getGlyphSet()
    pen = BoundsPen(glyphs)
    glyphs[name].draw(pen)
    return int(math.ceil(pen.bounds[3])) if pen.bounds else 0


def derived_values(font: Any) -> dict[str, int]:
    """The same fields, recalculated. The font in memory is changed."""
    present = stored_values(font)
    recalculate_box(font)
    font["hhea"].recalc(font)
    if "OS/2" in font:
        os2 = font["OS/2"]
        os2.recalcAvgCharWidth(font)
        os2.updateFirstAndLastCharIndex(font)
        os2.recalcUnicodeRanges(font)
        os2.usWinAscent = max(0, font["head"].yMax)
        os2.usWinDescent = max(0, -font["head"].yMin)
        os2.sxHeight, os2.sCapHeight = letter_height(font, "x"), letter_height(font, "H")
        os2.usMaxContext = maxCtxFont(font)
        set_default_weight_width_slant(font, axis_defaults(font))
    return {name: otRound(value) for name, value in stored_values(font).items() if name in present}

"""Small fonts whose glyphs are boxes, so that a test can state every measurement."""

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

# Name: character, advance, and the box as xMin, yMin, xMax, yMax.
GLYPHS = {
    ".notdef": (None, 500, (50, 0, 450, 600)),
    "space": (0x20, 250, None),
    "H": (0x48, 700, (60, 0, 640, 700)),
    "x": (0x78, 520, (20, 0, 500, 480)),
    "p": (0x70, 560, (-30, -220, 590, 490)),
    "Aring": (0xC5, 680, (10, 0, 670, 930)),
}
USE_TYPO = 0x80
IDEOGRAPHS = {f"u{code:X}": (code, 1000, (0, -80, 900, 820)) for code in range(0x4E00, 0x4EC8)}
CJK_GLYPHS = GLYPHS | IDEOGRAPHS | {"repeat": (0x3031, 1000, (0, -600, 900, 1400))}
CJK_METRICS = {"hhea": (1160, -288, 0), "usWinAscent": 1160, "usWinDescent": 288}
EM_BOX = {"sTypoAscender": 880, "sTypoDescender": -120, "sTypoLineGap": 0}


def draw(pen, box):
    if box:
        left, bottom, right, top = box
        pen.moveTo((left, bottom))
        for corner in (left, top), (right, top), (right, bottom):
            pen.lineTo(corner)
        pen.closePath()
    return pen


def box_font(glyphs=GLYPHS, *, outlines="glyf", em=1000, family="Box", style="Regular", **values):
    """A FontBuilder. `values` are `hhea` as three numbers, `italicAngle`, and fields of OS/2."""
    builder = FontBuilder(em, isTTF=outlines == "glyf")
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({code: name for name, (code, _, _) in glyphs.items() if code})
    ps_name = "".join(filter(str.isalnum, family + style))
    builder.setupNameTable({"familyName": family, "styleName": style, "psName": ps_name}, mac=False)
    if outlines == "glyf":
        builder.setupGlyf({n: draw(TTGlyphPen(None), g[2]).glyph() for n, g in glyphs.items()})
    else:
        is_cff2 = outlines == "CFF2"
        charstrings = {
            name: draw(T2CharStringPen(None, None, CFF2=is_cff2), box).getCharString()
            for name, (_, _, box) in glyphs.items()
        }
        if is_cff2:
            builder.setupCFF2(charstrings)
        else:
            builder.setupCFF(ps_name, {}, charstrings, {})
    builder.setupHorizontalMetrics(
        {name: (advance, box[0] if box else 0) for name, (_, advance, box) in glyphs.items()}
    )
    ascent, descent, gap = values.pop("hhea", (800, -200, 90))
    builder.setupHorizontalHeader(ascent=ascent, descent=descent, lineGap=gap)
    builder.setupPost(italicAngle=values.pop("italicAngle", 0))
    os2 = {"version": 4, "sTypoAscender": 750, "sTypoDescender": -250, "sTypoLineGap": 200}
    builder.setupOS2(**os2 | {"usWinAscent": 900, "usWinDescent": 210} | values)
    return builder


def save(builder, folder, name="Box.ttf"):
    path = folder / name
    builder.save(path)
    return path


def stored(path):
    """The vertical metrics of a file, as fontTools reads them."""
    font = TTFont(path)
    os2, hhea = font["OS/2"], font["hhea"]
    return {
        "hhea": (hhea.ascent, hhea.descent, hhea.lineGap),
        "typo": (os2.sTypoAscender, os2.sTypoDescender, os2.sTypoLineGap),
        "win": (os2.usWinAscent, os2.usWinDescent),
        "use_typo": bool(os2.fsSelection & USE_TYPO),
    }

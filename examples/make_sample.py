#!/usr/bin/python3
"""Build Sample, a rounded monoline font: make_sample.py OUTPUT [Regular|Bold].

The same arguments give the same bytes. Everything in it is correct but fsType, which forbids
editable embedding so that there is something to change.
"""

import math
import sys
import unicodedata
from collections.abc import Iterator
from typing import Any

from fontTools.agl import UV2AGL
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.timeTools import timestampFromString
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.O_S_2f_2 import Panose

CAP_HEIGHT = 700
SIDE_BEARING = 50
# The weight class, and half the width of the pen.
STYLES = {"Regular": (400, 38), "Bold": (700, 62)}

# The path of the pen's centre. `L x y x y...` joins points with lines. `A x y rx ry from to` is
# part of an ellipse, with its angles in degrees, anticlockwise. `D x y` is a dot.
BOWL = "A 225 250 225 256 0 360"
ARCH = "A 180 320 180 186 0 180"
RING = "A 320 350 320 358 0 360"
LOBE = "L 0 0 0 700 200 700; A 200 505 195 195 -90 90; L 0 310 200 310"
SKELETONS = {
    "A": "L 0 0 270 700 540 0; L 85 210 455 210",
    "B": "L 220 0 0 0 0 700 190 700; A 190 540 165 160 -90 90; L 0 380 220 380;"
    "A 220 190 190 190 -90 90",
    "C": "A 320 350 320 358 45 315",
    "D": "L 190 0 0 0 0 700 190 700; A 190 350 320 350 -90 90",
    "E": "L 380 0 0 0 0 700 380 700; L 0 360 330 360",
    "F": "L 0 0 0 700 370 700; L 0 360 320 360",
    "G": "A 320 350 320 358 45 360; L 370 350 640 350",
    "H": "L 0 0 0 700; L 470 0 470 700; L 0 360 470 360",
    "I": "L 0 0 0 700",
    "J": "A 160 170 160 178 195 360; L 320 170 320 700",
    "K": "L 0 0 0 700; L 400 700 0 270; L 140 420 430 0",
    "L": "L 0 700 0 0 360 0",
    "M": "L 0 0 0 700 310 160 620 700 620 0",
    "N": "L 0 0 0 700 480 0 480 700",
    "O": RING,
    "P": LOBE,
    "Q": RING + "; L 400 190 630 -40",
    "R": LOBE + "; L 190 310 410 0",
    "S": "A 205 535 185 173 25 270; A 205 177 205 185 -160 90",
    "T": "L 0 700 480 700; L 240 700 240 0",
    "U": "L 0 700 0 230; A 235 230 235 238 180 360; L 470 230 470 700",
    "V": "L 0 700 260 0 520 700",
    "W": "L 0 700 190 0 400 640 610 0 800 700",
    "X": "L 0 0 470 700; L 0 700 470 0",
    "Y": "L 0 700 245 320 490 700; L 245 320 245 0",
    "Z": "L 10 700 440 700 0 0 450 0",
    "a": BOWL + "; L 450 0 450 500",
    "b": BOWL + "; L 0 0 0 760",
    "c": "A 230 250 230 256 48 312",
    "d": BOWL + "; L 450 0 450 760",
    "e": "A 220 250 220 256 0 318; L 0 250 440 250",
    "f": "L 90 0 90 620; A 230 620 140 146 70 180; L 0 500 250 500",
    "g": BOWL + "; L 450 500 450 -30; A 235 -30 215 200 210 360",
    "h": ARCH + "; L 0 0 0 760; L 360 0 360 320",
    "i": "L 0 0 0 500; D 0 710",
    "j": "L 130 500 130 -100; A 10 -100 120 130 265 360; D 130 710",
    "k": "L 0 0 0 760; L 310 500 0 190; L 120 310 340 0",
    "l": "L 0 760 0 120; A 110 120 110 124 180 275",
    "m": "L 0 0 0 500; A 150 345 150 161 0 180; L 300 0 300 345; A 450 345 150 161 0 180;"
    "L 600 0 600 345",
    "n": ARCH + "; L 0 0 0 500; L 360 0 360 320",
    "o": "A 230 250 230 256 0 360",
    "p": BOWL + "; L 0 500 0 -230",
    "q": BOWL + "; L 450 500 450 -230",
    "r": "L 0 0 0 500; A 190 300 190 206 78 180",
    "s": "A 160 381 145 125 25 270; A 160 125 160 131 -160 90",
    "t": "L 90 660 90 130; A 215 130 125 136 180 290; L 0 500 250 500",
    "u": "L 0 500 0 180; A 180 180 180 186 180 360; L 360 0 360 500",
    "v": "L 0 500 200 0 400 500",
    "w": "L 0 500 155 0 320 460 485 0 640 500",
    "x": "L 0 0 370 500; L 0 500 370 0",
    "y": "L 0 500 205 0; L 400 500 115 -230",
    "z": "L 10 500 340 500 0 0 350 0",
    "0": "A 220 350 220 358 0 360",
    "1": "L 0 570 170 700 170 0",
    "2": "A 200 515 190 193 -38 165; L 350 396 0 0 410 0",
    "3": "A 190 545 170 163 -90 160; A 190 187 205 195 -158 90",
    "4": "L 340 0 340 700 0 180 450 180",
    "5": "L 370 700 80 700 52 388; A 190 220 215 228 -150 130",
    "6": "A 210 210 210 218 0 360; L 30 322 260 700",
    "7": "L 0 700 410 700 120 0",
    "8": "A 205 545 165 163 0 360; A 205 187 205 195 0 360",
    "9": "A 210 490 210 218 0 360; L 390 378 160 0",
    ".": "D 0 10",
    ",": "L 50 40 0 -110",
    "-": "L 0 280 220 280",
}
# Each mark is drawn round the origin.
MARKS = {
    "\N{COMBINING ACUTE ACCENT}": "L -45 -25 75 85",
    "\N{COMBINING DIAERESIS}": "D -105 10; D 105 10",
    "\N{COMBINING RING ABOVE}": "A 0 45 85 90 0 360",
}
ACCENTED = "ÁÄÅÉÖÜáäåéöü"
MARK_HEIGHTS = {"Lu": 890, "Ll": 700}

Point = tuple[float, float]
# Points on the curve alternate with control points, beginning with one on the curve.
Contour = list[Point]


def arc(centre: Point, radii: Point, start: float, end: float) -> Contour:
    """Quadratic curves along an ellipse, from one angle to the other."""
    steps = 2 * math.ceil(abs(end - start) / 45)
    step = math.radians(end - start) / steps
    points = []
    for index in range(steps + 1):
        angle = math.radians(start) + index * step
        reach = 1 / math.cos(step) if index % 2 else 1
        x, y = radii[0] * reach * math.cos(angle), radii[1] * reach * math.sin(angle)
        points.append((centre[0] + x, centre[1] + y))
    return points


def line_outline(start: Point, end: Point, pen: float) -> list[Contour]:
    angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    return [
        arc(end, (pen, pen), angle + 90, angle - 90),
        arc(start, (pen, pen), angle - 90, angle - 270),
    ]


def arc_outlines(
    centre: Point, radii: Point, start: float, end: float, pen: float
) -> Iterator[list[Contour]]:
    outer = arc(centre, (radii[0] + pen, radii[1] + pen), end, start)
    inner = arc(centre, (radii[0] - pen, radii[1] - pen), start, end)
    if end - start == 360:
        yield from ([outer], [inner])
        return
    path = arc(centre, radii, start, end)
    first_cap = arc(path[0], (pen, pen), start, start - 180)
    last_cap = arc(path[-1], (pen, pen), end + 180, end)
    yield [outer, first_cap, inner, last_cap]


def outlines(skeleton: str, pen: float, origin: Point = (0, 0)) -> Iterator[list[Contour]]:
    """Closed outlines, each a chain of arcs. A capital keeps its height whatever the pen."""
    squeeze = 1 - 2 * pen / CAP_HEIGHT

    def place(x: float, y: float) -> Point:
        return origin[0] + x + pen + SIDE_BEARING, (origin[1] + y) * squeeze + pen

    for stroke in skeleton.split(";"):
        kind, *words = stroke.split()
        numbers = [float(word) for word in words]
        if kind == "D":
            yield [arc(place(*numbers), (pen + 10, pen + 10), 360, 0)]
        elif kind == "A":
            x, y, width, height, start, end = numbers
            yield from arc_outlines(place(x, y), (width, height * squeeze), start, end, pen)
        else:
            points = [place(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
            for first, second in zip(points, points[1:], strict=False):
                yield line_outline(first, second, pen)


def draw(shapes: list[list[Contour]]) -> Any:
    pen = TTGlyphPen(None)
    for shape in shapes:
        position = None
        for curves in shape:
            points = [(round(x), round(y)) for x, y in curves]
            if position is None:
                pen.moveTo(points[0])
            elif position != points[0]:
                pen.lineTo(points[0])
            pen.qCurveTo(*points[1::2], points[-1])
            position = points[-1]
        pen.closePath()
    glyph = pen.glyph()
    glyph.recalcBounds(None)
    return glyph


def draw_glyphs(pen: float) -> dict[str, Any]:
    skeletons = {".notdef": "L 0 0 0 700 360 700 360 0 0 0"}
    skeletons |= {UV2AGL[ord(letter)]: skeleton for letter, skeleton in SKELETONS.items()}
    glyphs = {name: draw(list(outlines(skeleton, pen))) for name, skeleton in skeletons.items()}
    for letter in ACCENTED:
        base, mark = list(unicodedata.normalize("NFD", letter))
        middle = (glyphs[base].xMax - SIDE_BEARING) / 2 - pen
        origin = middle, MARK_HEIGHTS[unicodedata.category(base)]
        shapes = [*outlines(SKELETONS[base], pen), *outlines(MARKS[mark], pen * 0.75, origin)]
        glyphs[UV2AGL[ord(letter)]] = draw(shapes)
    return glyphs | {"space": draw([])}


def describe(builder: Any, style: str, glyphs: dict[str, Any]) -> None:
    weight, pen = STYLES[style]
    is_bold = style == "Bold"
    date = timestampFromString("Thu Jan  1 12:00:00 2026")
    builder.updateHead(fontRevision=1, created=date, modified=date, macStyle=int(is_bold))
    builder.setupHorizontalHeader(ascent=980, descent=-260)
    names = {
        "copyright": "Copyright 2026 The otmeta authors",
        "familyName": "Sample",
        "styleName": style,
        "uniqueFontIdentifier": f"1.000;NONE;Sample-{style}",
        "fullName": f"Sample {style}",
        "version": "Version 1.000",
        "psName": f"Sample-{style}",
        "licenseDescription": "MIT License",
    }
    builder.setupNameTable(names, mac=False)
    panose = Panose()
    digits = "FamilyType SerifStyle Weight Proportion Contrast StrokeVariation ArmStyle LetterForm"
    values = 2, 15, 8 if is_bold else 5, 2, 2, 2, 2, 2, 2, 4
    for digit, value in zip([*digits.split(), "Midline", "XHeight"], values, strict=True):
        setattr(panose, "b" + digit, value)
    builder.setupOS2(
        version=4,
        usWeightClass=weight,
        fsType=4,
        fsSelection=0x80 | (0x20 if is_bold else 0x40),
        achVendID="NONE",
        panose=panose,
        ulCodePageRange1=1,
        sTypoAscender=980,
        sTypoDescender=-260,
        sTypoLineGap=0,
        usWinAscent=1020,
        usWinDescent=260,
        sxHeight=glyphs["x"].yMax,
        sCapHeight=CAP_HEIGHT,
        yStrikeoutSize=2 * pen,
        yStrikeoutPosition=320,
        ySubscriptXSize=650,
        ySubscriptYSize=600,
        ySubscriptYOffset=75,
        ySuperscriptXSize=650,
        ySuperscriptYSize=600,
        ySuperscriptYOffset=350,
    )
    builder.setupPost(underlinePosition=-100, underlineThickness=2 * pen)


def build(output: str, style: str = "Regular") -> None:
    glyphs = draw_glyphs(STYLES[style][1])
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({code: name for code, name in UV2AGL.items() if name in glyphs})
    builder.setupGlyf(glyphs)
    metrics = {name: (glyph.xMax + SIDE_BEARING, glyph.xMin) for name, glyph in glyphs.items()}
    builder.setupHorizontalMetrics(metrics | {"space": (260, 0)})
    describe(builder, style, glyphs)
    builder.save(output)


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["Regular"], ["Bold"]):
        sys.exit(__doc__)
    build(*sys.argv[1:])

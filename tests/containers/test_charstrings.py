"""The boxes of CFF glyphs, which are read straight from their charstrings, against fontTools."""

import io
import math
import random

import font_files
import pytest
from box_fonts import box_font
from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict, PrivateDict, SubrsIndex
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from support import otmeta

SIDES = ["xMin", "yMin", "xMax", "yMax"]
# Each operator, and the numbers of operands that it is tried with.
DRAWING = {
    **dict.fromkeys(["hlineto", "vlineto"], (1, 2, 5)),
    **dict.fromkeys(["hhcurveto", "vvcurveto", "hvcurveto", "vhcurveto"], (4, 5, 8, 9, 13)),
    **{"rlineto": (2, 6), "rrcurveto": (6, 12), "rcurveline": (8, 14), "rlinecurve": (8, 10)},
    **{"flex": (13,), "hflex": (7,), "hflex1": (9,), "flex1": (11,)},
}


def font_drawing(program, local=(), shared=()):
    """A font in which only H has ink."""
    builder = box_font({".notdef": (None, 500, None), "H": (0x48, 500, None)}, outlines="CFF ")
    builder.font.recalcBBoxes = False
    cff = builder.font["CFF "].cff
    top = cff.topDictIndex[0]
    top.Private.Subrs = SubrsIndex()
    for index, routines in (top.Private.Subrs, local), (cff.GlobalSubrs, shared):
        for routine in routines:
            index.append(T2CharString(program=routine))
    top.CharStrings["H"].program = program
    stream = io.BytesIO()
    builder.save(stream)
    return stream.getvalue()


def our_boxes(fonts, folder):
    paths = [
        font_files.saved(folder, font, f"{number:03}.otf") for number, font in enumerate(fonts)
    ]
    otmeta("set", "-q", *[f"{side}=auto" for side in SIDES], "-i", folder)
    return [[getattr(TTFont(path)["head"], side) for side in SIDES] for path in paths]


def their_box(font):
    glyphs = TTFont(io.BytesIO(font)).getGlyphSet()
    pen = BoundsPen(glyphs)
    glyphs["H"].draw(pen)
    left, bottom, right, top = pen.bounds
    slack = 1 / 256
    return [
        math.floor(left + slack),
        math.floor(bottom + slack),
        *(math.ceil(n - slack) for n in (right, top)),
    ]


def test_every_drawing_operator_is_boxed_by_its_ink(tmp_path):
    chance = random.Random(1)

    def operands(count):
        sizes = chance.choices([100, 1100, 1500], k=count)
        return [chance.randint(-size, size) + chance.choice([0, 0, 0.25]) for size in sizes]

    fonts = []
    for operator, counts in DRAWING.items():
        for count in counts * (6 // len(counts)):
            move, needed = chance.choice([("rmoveto", 2), ("hmoveto", 1), ("vmoveto", 1)])
            start = [*operands(needed + chance.randrange(2)), move]
            # The last line shows where the operator left the pen.
            end = [9000, 9000, "rlineto"] * chance.randrange(2)
            fonts.append(font_drawing([*start, *operands(count), operator, *end, "endchar"]))
    assert our_boxes(fonts, tmp_path) == [their_box(font) for font in fonts]


def test_hints_and_routines_are_followed(tmp_path):
    hints = [*[10] * 16, "hstemhm", 10, 10, "hintmask", b"\x0e\x80"]
    local = [[5.5, 7.5, "rmoveto", -107, "callgsubr", "return"]]
    shared = [[300, 200, "hlineto", 40, "return"]]
    font = font_drawing([*hints, -107, "callsubr", "vlineto", "endchar"], local, shared)
    assert our_boxes([font], tmp_path) == [their_box(font)] == [[5, 7, 306, 248]]


def test_a_charstring_that_computes_is_left_to_freetype(tmp_path):
    font = font_drawing([0, 0, "rmoveto", 100, 200, "add", 50, "hlineto", "endchar"])
    assert our_boxes([font], tmp_path) == [[0, 0, 300, 50]]


def test_a_routine_that_calls_itself_is_an_error():
    font = font_drawing([-107, "callsubr", "endchar"], [[-107, "callsubr", "return"]])
    assert "glyph 1" in otmeta("set", "yMax=auto", "-", "-n", stdin=font, status=2).err


@pytest.mark.parametrize("selection_format", [0, 3])
def test_each_glyph_of_a_cid_keyed_font_has_its_own_routines(selection_format, tmp_path):
    names = [".notdef", "cid00001", "cid00002"]
    builder = box_font(dict.fromkeys(names, (None, 500, None)), outlines="CFF ")
    builder.font.recalcBBoxes = False
    top = builder.font["CFF "].cff.topDictIndex[0]
    top.ROS, top.CIDCount, top.FDArray = ("Adobe", "Identity", 0), len(names), FDArrayIndex()
    top.FDSelect = FDSelect(format=selection_format)
    top.FDSelect.gidArray = [0, 0, 1]
    for size in 100.5, -200.5:
        font_dict = FontDict()
        font_dict.Private = PrivateDict()
        font_dict.Private.Subrs = SubrsIndex()
        font_dict.Private.Subrs.append(T2CharString(program=[size, size, "hlineto", "return"]))
        top.FDArray.append(font_dict)
    del top.Private
    for name in names[1:]:
        top.CharStrings[name].program = [0, "hmoveto", -107, "callsubr", "endchar"]
    stream = io.BytesIO()
    builder.save(stream)
    # FreeType would round the top down.
    assert our_boxes([stream.getvalue()], tmp_path) == [[-201, -201, 101, 101]]

"""STAT as fontTools parses it, put together as the specification tells applications to."""

from fontTools.ttLib import TTFont

ELIDABLE = 2


def axis_tags(font):
    axes = font["STAT"].table.DesignAxisRecord.Axis
    return [axis.AxisTag for axis in sorted(axes, key=lambda axis: axis.AxisOrdering)]


def values(font):
    """Each value's table, its word, and its position by tag."""
    table = font["STAT"].table
    tags = [axis.AxisTag for axis in table.DesignAxisRecord.Axis]
    for value in table.AxisValueArray.AxisValue:
        parts = value.AxisValueRecord if value.Format == 4 else [value]
        place = {
            tags[part.AxisIndex]: part.NominalValue if value.Format == 2 else part.Value
            for part in parts
        }
        yield value, font["name"].getDebugName(value.ValueNameID), place


def summary(path):
    """`wght 400 (Regular) > 700` for each value: elided in parentheses, and then any link."""
    lines = []
    for value, word, place in values(TTFont(path)):
        line = " ".join(f"{tag} {position:g}" for tag, position in place.items())
        line += f" ({word})" if value.Flags & ELIDABLE else f" {word}"
        line += f" > {value.LinkedValue:g}" if value.Format == 3 else ""
        line += f" {value.RangeMinValue:g}..{value.RangeMaxValue:g}" if value.Format == 2 else ""
        lines.append(line)
    return lines


def words_at(font, coordinates):
    """The name at a position. Each of its axes must have a word there, and only one."""
    found = {}
    for value, word, place in values(font):
        if all(coordinates.get(tag, position) == position for tag, position in place.items()):
            shown = None if value.Flags & ELIDABLE else word
            for index, tag in enumerate(sorted(place, key=axis_tags(font).index)):
                assert found.setdefault(tag, None if index else shown) == (None if index else shown)
    assert set(coordinates) <= set(found)
    words = [found[tag] for tag in axis_tags(font) if found.get(tag)]
    return " ".join(words) or font["name"].getDebugName(font["STAT"].table.ElidedFallbackNameID)


def names_and_words(path):
    """Each instance's name, or a static face's style, with what STAT calls it."""
    font = TTFont(path)
    text = font["name"].getDebugName
    if "fvar" not in font:
        return [(text(17) or text(2), words_at(font, {}))]
    return [
        (text(each.subfamilyNameID), words_at(font, each.coordinates))
        for each in font["fvar"].instances
    ]

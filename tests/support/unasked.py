"""Runs each command that works out values on a family, and looks for effects that it was not asked
for. fontTools, FreeType and fontconfig say what applications see; otmeta's own view is not used."""

import functools
import itertools
import re
import shutil
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import freetype
from fontTools.ttLib import TTFont
from harm import lay_out, output
from support import OTMETA

USE_TYPO, BOLD, ITALIC = 1 << 7, 1 << 5, 1 << 0
ENGLISH = 0x409
ROUNDING, NEAR = 1.1, 5.1  # in percent of the em
# The classes that real fonts give each word. Longer words come first.
WEIGHTS = {
    "extralight|ultralight": range(100, 301),
    "semilight|demilight": range(300, 401),
    "semibold|demibold|demi": range(550, 701),
    "extrabold|ultrabold": range(750, 901),
    "thin|hairline": range(1, 276),
    "light": range(250, 351),
    "medium": range(450, 551),
    "bold": range(700, 701),
    "black|heavy": range(800, 1001),
    "^regular$|^italic$": range(400, 401),
}
WIDTHS = {"semicondensed": [4], "extracondensed": [2], "^condensed": [3], "^regular$": [5]}


def squeezed(text):
    return re.sub(r"[\s_-]", "", text).casefold()


def suits(words, style, value):
    found = (values for word, values in words.items() if re.search(word, squeezed(style)))
    return value in next(found, ())


class File:
    """A WOFF2 is unpacked once, as a browser does, and not by each reader for each instance."""

    def __init__(self, path):
        self.path = self.plain = path
        with path.open("rb") as file:
            header = file.read(8)
        if header.startswith(b"wOF2"):
            self.folder = tempfile.TemporaryDirectory()
            packed = shutil.copyfile(path, Path(self.folder.name, "font.woff2"))
            if output("woff2_decompress", packed).returncode == 0:
                self.plain = packed.with_suffix(".ttf")
        self.face_count = freetype.Face(str(self.plain)).num_faces if b"ttcf" in header else 1


class Sight:
    """What applications take from one face."""

    def __init__(self, file, index, classes):
        """`classes` are as fontconfig has them, for the face and each instance."""
        self.file, self.path, self.index, self.classes = file, file.path, index, classes
        self.font = TTFont(file.plain, fontNumber=index, lazy=True)
        self.os2 = self.font.get("OS/2")
        self.em = (self.font.get("head") or self.font["bhed"]).unitsPerEm
        self.face = freetype.Face(str(file.plain), index=index)
        self.names = {
            (record.langID, record.nameID): record.toUnicode(errors="replace").strip()
            for record in self.font["name"].names
            if record.platformID == 3
        }
        self.family = self.font["name"].getBestFamilyName() or ""
        self.family = self.name(16) or self.name(1) or self.family
        self.style = self.name(17) or self.name(2)

    def name(self, name_id, language=ENGLISH):
        return self.names.get((language, name_id)) or self.names.get((ENGLISH, name_id), "")

    def percent(self, units):
        return 100 * units / self.em

    @functools.cached_property
    def lines(self):
        hhea, os2 = self.font.get("hhea"), self.os2
        if not hhea or not os2 or not self.face.is_scalable:
            return {}
        apple = hhea.ascent - hhea.descent + hhea.lineGap
        gdi = max(os2.usWinAscent + os2.usWinDescent, apple)
        typo = os2.sTypoAscender - os2.sTypoDescender + os2.sTypoLineGap
        direct = typo if os2.fsSelection & USE_TYPO else gdi
        lines = {"apple": apple, "gdi": gdi, "directwrite": direct, "freetype": self.face.height}
        return {system: self.percent(line) for system, line in lines.items()}

    @functools.cached_property
    def baselines(self):
        """From the top of the line, with half of the gap above the text, as in a browser."""
        if not self.lines:
            return {}
        hhea, os2 = self.font["hhea"], self.os2
        tops = {"apple": (hhea.ascent, hhea.descent), "gdi": (self.win[0], -self.win[1])}
        typo = (os2.sTypoAscender, os2.sTypoDescender)
        tops["directwrite"] = typo if os2.fsSelection & USE_TYPO else tops["gdi"]
        tops["freetype"] = (self.face.ascender, self.face.descender)
        return {
            system: (self.lines[system] + self.percent(top + bottom)) / 2
            for system, (top, bottom) in tops.items()
        }

    def instances(self):
        count = len(self.font["fvar"].instances) if "fvar" in self.font else 0
        for number in range(1, count + 1):
            yield freetype.Face(str(self.file.plain), index=number << 16 | self.index)

    @functools.cached_property
    def reaches(self):
        """Of each glyph, in each named instance too."""
        found = []
        for face in itertools.chain([self.face], self.instances()):
            for glyph in range(face.num_glyphs):
                face.load_glyph(glyph, freetype.FT_LOAD_NO_SCALE)
                box = face.glyph.outline.get_bbox()
                found.append((box.yMax, -box.yMin))
        return found

    @property
    def win(self):
        return (self.os2.usWinAscent, self.os2.usWinDescent)

    @property
    def has_em_box(self):
        spans = self.os2.sTypoAscender - self.os2.sTypoDescender == self.em
        return spans and all(self.face.get_char_index(code) for code in "一日人")

    @functools.cached_property
    def postscript_names(self):
        return [self.name(6), *(face.postscript_name for face in self.instances())]

    @property
    def link(self):
        return self.os2.fsSelection & (BOLD | ITALIC) if self.os2 else None

    @functools.cached_property
    def labels(self):
        found = {}
        if "fvar" in self.font:
            found |= {axis.axisTag: axis.axisNameID for axis in self.font["fvar"].axes}
            for instance in self.font["fvar"].instances:
                found[str(instance.coordinates)] = instance.subfamilyNameID
        if "STAT" in self.font and (values := self.font["STAT"].table.AxisValueArray):
            axes = self.font["STAT"].table.DesignAxisRecord.Axis
            for value in values.AxisValue:
                if value.Format != 4:
                    position = value.NominalValue if value.Format == 2 else value.Value
                    found[axes[value.AxisIndex].AxisTag, position] = value.ValueNameID
        if "GSUB" in self.font and self.font["GSUB"].table.FeatureList:
            for record in self.font["GSUB"].table.FeatureList.FeatureRecord:
                if name_id := getattr(record.Feature.FeatureParams, "UINameID", None):
                    found[record.FeatureTag] = name_id
        return {what: self.name(name_id) for what, name_id in found.items()}

    @property
    def versions(self):
        number = re.search(r"(\d+)\.(\d+)", self.name(5))
        revision = round((self.font.get("head") or self.font["bhed"]).fontRevision, 3)
        return revision, float(number[0]) if number else 0

    @property
    def embedding(self):
        level = next((bit for bit in (8, 4, 2) if self.os2.fsType & bit), 0)
        return level | (self.os2.fsType & 0x300 if self.os2.version >= 2 else 0)

    def claims(self):
        """What no different face may share."""
        languages = {language for language, name_id in self.names if name_id == 1}
        menus = {(self.name(1, each)[:31].casefold(), self.name(2)) for each in languages}
        return {self.name(6), (self.family.casefold(), self.style.casefold(), 16), *menus}

    @property
    def design(self):
        """Copies and subsets of a face agree in this."""
        return (squeezed(self.family + self.style), self.os2 and self.os2.usWeightClass)


def sights(paths):
    files = [File(path) for path in paths]
    pattern = "%{file}\t%{index}\t%{weight}\t%{width}\t%{slant}\n"
    listing = output("fc-scan", "--format", pattern, *(file.plain for file in files))
    classes = defaultdict(list)
    for row in listing.stdout.decode().splitlines():
        path, index, *values = row.split("\t")
        classes[Path(path), int(index) & 0xFFFF].append(values)
    return [
        Sight(file, n, classes[file.plain, n]) for file in files for n in range(file.face_count)
    ]


def face_effects(old, new):
    """Yields (kind, detail) for each thing that applications see differently."""
    for system, line in old.lines.items():
        if abs(line - new.lines[system]) > ROUNDING:
            yield "line", (system, round(line, 1), round(new.lines[system], 1))
        elif abs(old.baselines[system] - new.baselines[system]) > ROUNDING:
            yield "baseline", (system, old.baselines[system], new.baselines[system])
    if old.lines:
        for side in (0, 1):
            if new.win[side] < old.win[side] < 0x8000 and any(
                reach[side] > new.win[side] + 1 for reach in old.reaches
            ):
                yield "clipping", (old.win, new.win)
        if old.has_em_box and not new.has_em_box:
            yield "em-box", ()
    if old.os2 and old.embedding != new.embedding:
        yield "embedding", (old.embedding, new.embedding)
    if any(now < was for was, now in zip(old.versions, new.versions, strict=True)):
        yield "version", (old.versions, new.versions)
    for kind in ("postscript_names", "family", "style", "classes"):
        if getattr(old, kind) != getattr(new, kind):
            yield kind, (getattr(old, kind), getattr(new, kind))
    for what, text in old.labels.items():
        if text and new.labels.get(what, text) != text:
            yield "label", (text, new.labels[what])
    for (language, name_id), text in old.names.items():
        is_translated = name_id in (1, 16) and text not in (old.name(1), old.name(16))
        if is_translated and new.name(name_id, language) in (new.name(1), new.name(16)):
            yield "translation", text


def links(faces):
    """The places of the faces that a Bold or Italic button surely joins."""
    slots = defaultdict(list)
    for place, face in enumerate(faces):
        slots[face.name(1).casefold(), face.link].append(place)
    sure = {slot: at for slot, at in slots.items() if len({faces[n].design for n in at}) == 1}
    return {
        (at[0], sure[name, link | button][0], button)
        for (name, link), at in sure.items()
        for button in (BOLD, ITALIC)
        if link is not None and not link & button and (name, link | button) in sure
    }


def family_effects(before, after):
    for start, end, button in links(before):
        a, b = after[start], after[end]
        if a.name(1).casefold() != b.name(1).casefold() or b.link != a.link | button:
            yield "link", (before[start].style, before[end].style)
    # One of each design is enough, and keeps a family of a thousand subsets quick.
    designs = {old.design: (old, new) for old, new in zip(before, after, strict=True)}
    for (old_a, a), (old_b, b) in itertools.combinations(designs.values(), 2):
        if a.claims() & b.claims() and not old_a.claims() & old_b.claims():
            yield "collision", a.claims() & b.claims()
        if a.family.casefold() != b.family.casefold() and old_a.family == old_b.family:
            yield "kinship", (a.family, b.family)
        if a.classes == b.classes and old_a.classes != old_b.classes:
            yield "shared-class", (a.style, b.style)
        for system, line in old_a.lines.items():
            if (
                line == old_b.lines.get(system)
                and abs(a.lines[system] - b.lines[system]) > ROUNDING
            ):
                yield "shared-line", (system, a.style, b.style)


class Trial:
    """A command, and the effects that it asks for."""

    def __init__(self, *words):
        self.words = words

    def asks(self, kind, detail, faces, said):
        """`faces` are the face before and after, and all of the family before."""
        return False


class Rename(Trial):
    def asks(self, kind, detail, faces, said):
        old, new, _ = faces
        mends = "auto" in self.words
        if kind == "postscript_names":
            return old.family != new.family or "[postscript-name-changes]" in said
        if kind == "translation":
            return old.family != new.family and "[translation-overwritten]" in said
        if kind == "label":
            return squeezed(old.family) in squeezed(detail[0])
        if kind == "style":
            return mends or squeezed(new.style).replace("regular", "") in squeezed(
                old.family + old.style
            )
        if kind == "classes" and mends:
            was, now = old.os2, new.os2
            return not was or not (
                (was.usWeightClass != now.usWeightClass)
                and suits(WEIGHTS, new.style, was.usWeightClass)
                or (was.usWidthClass != now.usWidthClass)
                and suits(WIDTHS, new.style, was.usWidthClass)
            )
        return kind == "family"


class Metrics(Trial):
    def asks(self, kind, detail, faces, said):
        if kind == "baseline":
            return "--unify" not in self.words or "[line-moves]" in said
        if kind != "line":
            return False
        system, _, line = detail
        _, new, family = faces
        measured = [face for face in family if face.lines]
        if "130%" in self.words:
            if abs(line - 130) <= ROUNDING:
                return True
        elif system in ("apple", "freetype") and all(
            abs(line - face.lines[system]) > NEAR for face in measured
        ):
            return False
        largest = sum(max(face.percent(face.win[side]) for face in measured) for side in (0, 1))
        most = max(largest, new.lines["apple"], *(face.lines[system] for face in measured))
        return line <= most + NEAR and "[line-moves]" in said


class Fix(Trial):
    def asks(self, kind, detail, faces, said):
        rules = {
            "classes": ("style-bits", "variable-weight", "variable-width"),
            "embedding": ("embedding-installable",),
            **dict.fromkeys(("line", "baseline"), ["line-moves"] * ("google-fonts" in self.words)),
            **dict.fromkeys(("family", "style"), ("name-space",)),
            "postscript_names": ("postscript-name-changes",),
        }
        return any(f"[{rule}]" in said for rule in rules.get(kind, ()))


class Derive(Trial):
    def asks(self, kind, detail, faces, said):
        told = dict.fromkeys(("line", "baseline"), "line-moves")
        told["postscript_names"] = "postscript-name-changes"
        if kind == "label":
            return "STAT=auto" in self.words
        return kind in told and f"[{told[kind]}]" in said


TRIALS = {
    "rename": Rename("rename", "Other Name"),
    "rename --suffix": Rename("rename", "--suffix", "Trial"),
    "rename --style auto": Rename("rename", "--keep-family", "--style", "auto"),
    "metrics --unify": Metrics("metrics", "--unify"),
    "metrics --line-height": Metrics("metrics", "--line-height", "130%"),
    "metrics --center-caps": Metrics("metrics", "--center-caps"),
    "fix": Fix("fix"),
    "fix --profile google-fonts": Fix("fix", "--profile", "google-fonts"),
    "stamp --revision +0.001": Trial("stamp", "--revision", "+0.001"),
    "set win=auto": Derive("set", "usWinAscent=auto", "usWinDescent=auto"),
    "set STAT=auto": Derive("set", "STAT=auto"),
    "set names=auto": Derive("set", "name.4=auto", "name.6=auto"),
}


def try_command(trial, paths, before, seen):
    with tempfile.TemporaryDirectory() as folder:
        copies = lay_out(paths, folder)
        result = output(OTMETA, *trial.words, "-i", ".", cwd=folder)
        said = (result.stdout + result.stderr).decode(errors="replace")
        is_changed = [a.read_bytes() != b.read_bytes() for a, b in zip(paths, copies, strict=True)]
        if result.returncode not in (0, 1, 2):
            return [f"exit {result.returncode}: {said}"]
        if result.returncode == 2:
            reason = re.search(
                r"error: .*\[([\w-]+)\]$", result.stderr.decode(errors="replace"), re.MULTILINE
            )
            seen.append(reason[1] if reason else "?")
        if not any(is_changed):
            return []
        changed = sights(list(itertools.compress(copies, is_changed)))
        copy_of = dict(zip(paths, copies, strict=True))
        renewed = {(face.path, face.index): face for face in changed}
        after = [renewed.get((copy_of[face.path], face.index), face) for face in before]
        faults = [f"{kind}: {detail}" for kind, detail in family_effects(before, after)]
        for old, new in zip(before, after, strict=True):
            faults += [
                f"{old.path.name}: {kind}: {detail}"
                for kind, detail in face_effects(old, new)
                if not trial.asks(kind, detail, (old, new, before), said)
            ]
        return faults


def effects(paths, counts=None, names=TRIALS):
    """Returns each command's first unasked effects on the family, and counts its refusals."""
    counts = Counter() if counts is None else counts
    before, faults = sights(paths), []
    for name in names:
        refusals = []
        found = try_command(TRIALS[name], paths, before, refusals)
        faults += [f"{name}: {fault}" for fault in found[:2]]
        counts.update(f"families refused by {name} [{reason}]" for reason in refusals)
    return faults

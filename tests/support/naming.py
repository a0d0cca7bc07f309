"""A trial of the naming commands on a family, for the tests and for scripts/sweep.

fontTools and fc-scan read the results.
"""

import itertools
import json
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path

import checker
from fontTools.ttLib import TTFont
from harm import output
from support import OTMETA

# The rules of `check` that are about what a face is called, and how it is linked and chosen.
NAMING_RULE = re.compile(
    "name|style|link|subfamily|duplicate|weight|width-class|wws|italic|regular"
)
ABBREVIATIONS = {
    "cond": "condensed",
    "cn": "condensed",
    "it": "italic",
    "bd": "bold",
    "lt": "light",
}


def read_face(path, index):
    names = TTFont(path, fontNumber=index, lazy=True)["name"]
    # Windows links by its own records. The Mac's may well hold the typographic names.
    if names.getName(1, 3, 1, 0x409):
        names.names = [record for record in names.names if record.platformID == 3]
    face = {
        name_id: (names.getDebugName(name_id) or "").strip() for name_id in (1, 2, 4, 6, 16, 17)
    }
    face["typographic"] = (face[16] or face[1], face[17] or face[2])
    face["menu"] = (face[1][:31], face[2])
    return face


def read(folder):
    """Each face by its file and index. Its `instances` are PostScript names, from fontconfig."""
    faces = {
        (path.name, index): read_face(path, index) | {"instances": {}}
        for path in sorted(folder.iterdir())
        for index in range(len(checker.read(path).faces))
    }
    listing = output("fc-scan", "--format", "%{file}\t%{index}\t%{postscriptname}\n", folder)
    for line in listing.stdout.decode(errors="replace").splitlines():
        path, number, postscript = line.split("\t")
        instance, index = divmod(int(number), 0x10000)
        if postscript:
            faces[Path(path).name, index]["instances"][instance] = postscript
    return faces


def repeats(*names):
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", " ".join(names))
    counts = Counter(ABBREVIATIONS.get(word.lower(), word.lower()) for word in words)
    return {word for word, count in counts.items() if count > 1 and len(word) > 2}


def doubled_words(before, after):
    for key, face in after.items():
        old = before[key]
        known = set().union(*(repeats(old[name_id]) for name_id in (1, 4, 6)))
        known |= repeats(*old["typographic"])
        for names in ([face[1]], [face[4]], [face[6]], face["typographic"]):
            if repeats(*names) - known:
                yield f"{key[0]} has a word twice in {names}"


def identities(faces):
    """Whatever an application may know a face or an instance by."""
    for key, face in faces.items():
        for aspect in (6, "menu", "typographic"):
            yield aspect, key, face[aspect]
        for instance, name in face["instances"].items():
            yield "fontconfig", (*key, instance), name


def are_copies(faces, one, other):
    """One face in two formats or subsets may well have been named in two ways."""
    if one[0] == other[0]:
        return False
    return Path(one[0]).stem == Path(other[0]).stem or faces[one[:2]][6] == faces[other[:2]][6]


def collisions(before, after):
    # Menus ignore letter case.
    old = {(aspect, key): str(value).casefold() for aspect, key, value in identities(before)}
    sharers = {}
    for aspect, key, value in identities(after):
        sharers.setdefault((aspect, value), []).append(key)
    for (aspect, value), keys in sharers.items():
        for one, other in itertools.combinations(keys, 2):
            were_apart = old.get((aspect, one)) != old.get((aspect, other))
            if were_apart and not are_copies(before, one, other):
                yield f"{one} and {other} are now both {value}"


def lost_links(before, after):
    for one, other in itertools.combinations(before, 2):
        was_linked = before[one][1] == before[other][1] and before[one][2] != before[other][2]
        if was_linked and after[one][1] != after[other][1]:
            yield f"{one[0]} and {other[0]} are no longer linked"


def is_sound(folder):
    found = json.loads(output(OTMETA, "check", "--format=json", folder).stdout)
    return not any(NAMING_RULE.search(f["id"]) and f["severity"] != "note" for f in found)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def trial(paths, seen=None):
    """Runs each naming command on fresh copies, and returns what went wrong."""
    seen = Counter() if seen is None else seen
    faults = []
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch, "old"), Path(scratch, "new")
        old.mkdir()
        for path in paths:
            shutil.copyfile(path, old / path.name)
        before, sound = read(old), is_sound(old)
        families = sorted({face["typographic"][0] for face in before.values()})
        family = min(families, key=len)
        kind = "sound" if sound else "unsound"
        seen[f"{kind} families"] += 1
        commands = {
            "mend": ("rename", family, "--style", "auto"),
            "keep-family": ("rename", "--keep-family", "--style", "auto"),
            "rename": ("rename", "Zork Quux"),
            "restyle": ("rename", "Zork Quux", "--style", "auto"),
            "suffix": ("rename", "--suffix", "Xy"),
            "auto": ("set", "name.full=auto"),
        }
        for label, command in commands.items():
            shutil.rmtree(new, ignore_errors=True)
            shutil.copytree(old, new)
            result = output(OTMETA, *command, "-i", new)
            if result.returncode:
                ids = re.findall(rb"error: .* \[([\w-]+)\]$", result.stderr, re.M)
                assert result.returncode == 2, result.stderr
                seen[f"{kind} families refused by {label}: {ids[0].decode()}"] += 1
                continue
            after = read(new)
            wrong = [*doubled_words(before, after), *collisions(before, after)]
            if sound:
                wrong += lost_links(before, after)
            if sound and label == "mend" and len(families) > 1:
                # Asked to gather `Kanit Thin` under `Kanit`, it must add typographic names.
                if any(after[key][6] != face[6] for key, face in before.items()):
                    wrong.append("a sound face has a new PostScript name")
            elif sound and label in ("mend", "keep-family") and contents(old) != contents(new):
                wrong.append("a sound family changed")
            if output(OTMETA, *command, "--check", new).returncode:
                wrong.append("a second run would change it again")
            faults += [f"{label}: {what}" for what in wrong[:2]]
    return faults

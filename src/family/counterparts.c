/* Pairs the faces of two releases.
 *
 * 1. Each family finds its own in the other release: by name, or else by the widths of its letters.
 * 2. Each face looks for one with the same key, in rounds whose keys ask less and less. */
#include "family/releases.h"

#include "base/path.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* Enough for the Latin letters, which tell designs apart. */
    CHARACTERS_COMPARED = 200
};

/* In percent of the characters that were compared. */
static size_t likeness_of_widths(const struct member *a, const struct member *b)
{
    const struct contents *contents = &a->appearance.contents;
    size_t count = contents->count < CHARACTERS_COMPARED ? contents->count : CHARACTERS_COMPARED;
    size_t same = 0;
    for (size_t i = 0; i < count; i++) {
        const struct character_width *own = &contents->characters[i];
        const struct character_width *other =
            contents_find(&b->appearance.contents, own->character);
        same += other && have_same_advance(a, own, b, other);
    }
    return count ? same * 100 / count : 0;
}

static const struct family *family_counterpart(const struct family *family,
                                               const struct roster *from,
                                               const struct roster *among)
{
    const struct family *best = roster_find_family(among, family->regular->family_label);
    if (best)
        return best;
    if (from->family_count == 1 && among->family_count == 1)
        return among->families;
    size_t most = 50;
    for (size_t i = 0; i < among->family_count; i++) {
        const struct family *other = &among->families[i];
        if (roster_find_family(from, other->regular->family_label))
            continue;
        size_t likeness = likeness_of_widths(family->regular, other->regular);
        if (likeness > most) {
            most = likeness;
            best = other;
        }
    }
    return best;
}

enum {
    BY_POSTSCRIPT_NAME = 1 << 0,
    BY_STYLE = 1 << 1,      /* within the family */
    BY_CLASSES = 1 << 2,    /* the same */
    BY_CHARACTERS = 1 << 3, /* subsets share all their names */
    BY_FILE_NAME = 1 << 4,
    BY_EXTENSION = 1 << 5,
    BY_FOLDER_AND_FILE = 1 << 6,
    /* Copies of a face share a counterpart. But a Heavy that is gone has not become the Bold, just
     * for having had its weight. */
    AMONG_THE_REST = 1 << 7
};

static const unsigned rounds[] = {
    BY_POSTSCRIPT_NAME | BY_STYLE | BY_FOLDER_AND_FILE,
    BY_POSTSCRIPT_NAME | BY_STYLE | BY_CHARACTERS | BY_FILE_NAME,
    BY_POSTSCRIPT_NAME | BY_STYLE | BY_FILE_NAME,
    BY_STYLE | BY_CHARACTERS | BY_CLASSES | BY_EXTENSION,
    BY_STYLE | BY_CHARACTERS | BY_CLASSES,
    BY_STYLE | BY_FILE_NAME,
    BY_POSTSCRIPT_NAME | BY_EXTENSION,
    BY_POSTSCRIPT_NAME,
    BY_STYLE | BY_EXTENSION,
    BY_STYLE,
    BY_CLASSES | AMONG_THE_REST,
    BY_FILE_NAME | AMONG_THE_REST, /* a face that has moved to another family */
};

static void append_style(const struct member *face, struct buffer *key)
{
    for (const char *at = face->style_label; *at; at++)
        if (!ascii_is_joiner(*at))
            buffer_append_u8(key, (uint8_t)ascii_lower(*at));
    buffer_printf(key, "%s\n", face->axis_count ? " variable" : "");
}

/* The last folder, or none, and the name of the file. */
static const char *end_of_path(const char *path, bool has_folder)
{
    size_t start = path_folder_length(path);
    if (has_folder && start)
        for (start--; start && !path_is_slash(path[start - 1]);)
            start--;
    return path + start;
}

/* `family` is the one that both releases' keys use for the face. NULL when memory runs out. */
static const char *key_of(const struct member *face, const struct family *family, unsigned by,
                          struct arena *arena)
{
    struct buffer key = {0};
    const char *path = face->place.font, *postscript_name = face->names[NAME_ID_POSTSCRIPT];
    if (by & BY_POSTSCRIPT_NAME)
        buffer_printf(&key, "%s\n", *postscript_name ? postscript_name : end_of_path(path, false));
    if (by & (BY_STYLE | BY_CLASSES))
        buffer_printf(&key, "%s\n", family ? family->regular->family_label : "");
    if (by & BY_STYLE)
        append_style(face, &key);
    if (by & BY_CLASSES)
        buffer_printf(&key, "%" PRId32 " %" PRId32 " %d\n", face->values[MEMBER_WEIGHT],
                      face->values[MEMBER_WIDTH], face->is_slanted);
    if (by & BY_CHARACTERS)
        buffer_printf(&key, "%" PRIu64 "\n", face->appearance.contents.repertoire);
    if (by & (BY_FILE_NAME | BY_FOLDER_AND_FILE))
        buffer_printf(&key, "%s#%zu", end_of_path(path, by & BY_FOLDER_AND_FILE), face->place.face);
    if (by & BY_EXTENSION)
        buffer_append_string(&key, path_extension(path));
    return text_release(&key, arena);
}

struct candidate {
    const char *key;
    const struct member *face;
};

static int compare_keys(const void *a, const void *b)
{
    return strcmp(((const struct candidate *)a)->key, ((const struct candidate *)b)->key);
}

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    int order = compare_keys(a, b);
    return order ? order : (a->face > b->face) - (a->face < b->face);
}

struct pairing {
    const struct roster *from, *among;
    struct counterpart *found;
    bool *is_taken; /* for each of `among` */
};

static bool run_round(const struct pairing *pairing, unsigned by, struct arena *scratch)
{
    const struct roster *from = pairing->from, *among = pairing->among;
    struct candidate *candidates = arena_alloc(scratch, among->count, sizeof *candidates);
    size_t count = 0;
    for (size_t i = 0; candidates && i < among->count; i++) {
        const struct member *face = &among->members[i];
        if ((by & AMONG_THE_REST) && pairing->is_taken[i])
            continue;
        candidates[count] = (struct candidate){key_of(face, face->family, by, scratch), face};
        if (!candidates[count++].key)
            return false;
    }
    if (!candidates)
        return false;
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    for (size_t i = 0; i < from->count; i++) {
        struct counterpart *found = &pairing->found[i];
        if (found->face)
            continue;
        struct candidate wanted = {key_of(&from->members[i], found->family, by, scratch)};
        if (!wanted.key)
            return false;
        size_t at = lower_bound(&wanted, candidates, count, sizeof wanted, compare_keys);
        if (at < count && compare_keys(&wanted, &candidates[at]) == 0) {
            found->face = candidates[at].face;
            pairing->is_taken[found->face - among->members] = true;
        }
    }
    return true;
}

struct counterpart *counterparts_find(const struct roster *from, const struct roster *among,
                                      struct arena *arena)
{
    struct pairing pairing = {from, among, arena_alloc(arena, from->count, sizeof *pairing.found),
                              arena_alloc(arena, among->count, sizeof *pairing.is_taken)};
    bool ok = pairing.found && pairing.is_taken;
    for (size_t i = 0; ok && i < from->family_count; i++) {
        const struct family *family = &from->families[i];
        const struct family *other = family_counterpart(family, from, among);
        for (size_t k = 0; k < family->count; k++)
            pairing.found[family->members[k] - from->members].family = other;
    }
    for (size_t i = 0; ok && i < COUNT_OF(rounds); i++) {
        struct arena scratch = {0};
        ok = run_round(&pairing, rounds[i], &scratch);
        arena_free(&scratch);
    }
    return ok ? pairing.found : NULL;
}

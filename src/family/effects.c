/* The list of effects, and how like ones are told once for a family. */
#include "family/effects.h"

#include "base/text.h"

#include <stdlib.h>

static const struct aspect_row {
    unsigned aspects;
    const char *id;   /* permanent: scripts match on it */
    const char *harm; /* follows `so`; NULL where the effect says it all */
} rows[] = {
    {ASPECT_LINE, "line-moves", "documents reflow"},
    {ASPECT_SHARED_LINE, "line-moves", "a line moves when a word in it changes style"},
    {ASPECT_CLIPPING, "clipping-grows"},
    {ASPECT_EM_BOX, "em-box-lost", "vertical text moves"},
    {ASPECT_POSTSCRIPT_NAME | ASPECT_INSTANCE_POSTSCRIPT_NAME, "postscript-name-changes",
     "documents that use the old name lose the font"},
    {ASPECT_FAMILY | ASPECT_STYLE | ASPECT_LINKED_MENU | ASPECT_TRANSLATION, "menu-changes"},
    {ASPECT_TRANSLATION_LOST, "translation-overwritten", "menus in that language lose the name"},
    {ASPECT_LINK, "link-lost", "programs fake that style"},
    {ASPECT_KINSHIP, "link-lost", "menus list them apart"},
    {ASPECT_COLLISION, "faces-collide", "one hides the other"},
    {ASPECT_WEIGHT | ASPECT_WIDTH | ASPECT_SLANT, "class-changes",
     "CSS and fontconfig may choose another face"},
    {ASPECT_SHARED_CLASS, "class-changes", "CSS and fontconfig reach only one of them"},
    {ASPECT_LABEL | ASPECT_LABEL_TAKEN, "label-changes"},
    {ASPECT_VERSION | ASPECT_REVISION, "revision-falls", "installers prefer the old file"},
    {ASPECT_REVISION_STANDS, "revision-stands", "font managers cannot tell which file is newer"},
    {ASPECT_EMBEDDING, "embedding-changes"},
};

static const struct aspect_row *row_of(enum aspect aspect)
{
    size_t row = 0;
    while (row + 1 < COUNT_OF(rows) && !(rows[row].aspects & aspect))
        row++;
    return &rows[row];
}

const char *aspect_id(enum aspect aspect)
{
    return row_of(aspect)->id;
}

void effect_add(struct effects *effects, struct effect effect, const char *format, ...)
{
    struct buffer raw = {0}, printable = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&raw, format, arguments);
    va_end(arguments);
    text_append_printable(&printable, buffer_span(&raw));
    effect.text = arena_string(&effects->arena, buffer_string(&printable));
    struct effect *items =
        arena_grow(&effects->arena, effects->items, effects->count, sizeof *items);
    effects->failed |= raw.failed || printable.failed || !effect.text || !items;
    buffer_free(&raw);
    buffer_free(&printable);
    if (effects->failed)
        return;
    effects->items = items;
    items[effects->count++] = effect;
}

static int compare_families(const struct face_pair *a, const struct face_pair *b)
{
    return family_name_compare(a->before->family_label, b->before->family_label);
}

static int compare_faces(const void *left, const void *right)
{
    const struct face_pair *a = *(const struct face_pair *const *)left;
    const struct face_pair *b = *(const struct face_pair *const *)right;
    int order = compare_families(a, b);
    return order ? order : (a > b) - (a < b);
}

static int compare_effects(const void *left, const void *right)
{
    const struct effect *a = left, *b = right;
    int order = compare_families(a->face, b->face);
    if (!order)
        order = (int)a->aspect - (int)b->aspect;
    if (!order)
        order = (a->face > b->face) - (a->face < b->face);
    return order ? order : strcmp(a->text, b->text);
}

bool effects_find(const struct face_pair *pairs, size_t count, struct effects *effects,
                  struct report *report)
{
    const struct face_pair **faces = calloc(count + 1, sizeof(struct face_pair *));
    if (!faces)
        return report_no_memory(report);
    for (size_t i = 0; i < count; i++) {
        faces[i] = &pairs[i];
        find_face_effects(faces[i], effects);
        find_version_effects(faces[i], effects);
    }
    qsort(faces, count, sizeof(struct face_pair *), compare_faces);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && compare_families(faces[start], faces[end]) == 0)
            end++;
        find_family_effects(faces + start, end - start, effects);
    }
    find_lost_links(faces, count, effects);
    free(faces);
    find_collisions(pairs, count, effects);
    if (effects->count)
        qsort(effects->items, effects->count, sizeof *effects->items, compare_effects);
    return !effects->failed || report_no_memory(report);
}

void effects_free(struct effects *effects)
{
    arena_free(&effects->arena);
    *effects = (struct effects){0};
}

size_t effects_count_alike(const struct effect *items, size_t count)
{
    size_t alike = 1;
    while (alike < count && items[alike].aspect == items->aspect &&
           compare_families(items[alike].face, items->face) == 0)
        alike++;
    return alike;
}

const struct effect *effects_greatest(const struct effect *alike, size_t count)
{
    const struct effect *greatest = alike;
    for (size_t i = 1; i < count; i++)
        if (alike[i].size > greatest->size)
            greatest = &alike[i];
    return greatest;
}

void effects_describe(const struct effect *alike, size_t count, struct buffer *out)
{
    const struct effect *told = effects_greatest(alike, count);
    buffer_append_string(out, told->text);
    if (row_of(told->aspect)->harm)
        buffer_printf(out, ", so %s", row_of(told->aspect)->harm);
    size_t others = 0;
    for (size_t i = 1; i < count; i++)
        others += alike[i].face != alike[i - 1].face;
    if (others)
        buffer_printf(out, " (and likewise in %zu more of the family's fonts)", others);
}

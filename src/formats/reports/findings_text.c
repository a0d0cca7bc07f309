/* Findings for people to read. They are sorted into blocks, one for each rule and severity. Within
 * a block, fonts of which the same is said share a line, and fonts with one remedy a command. */
#include "formats/reports/findings.h"

#include "base/text.h"
#include "formats/reports/columns.h"

#include <stdlib.h>

enum {
    MOST_ROWS = 4, /* under a block's first line, unless -v is given */
    MOST_NAMED_FONTS = 3
};

/* A finding, and the earliest ones that it is grouped with. */
struct row {
    const struct finding *item;
    const struct finding *block, *group;
    const char *words; /* of a remedy for the item's own font; NULL for any other */
};

struct rows {
    struct row *items;
    size_t count;
};

typedef int comparison(const struct row *a, const struct row *b);

static int compare_turns(const struct finding *a, const struct finding *b)
{
    return (a > b) - (a < b);
}

/* The findings about a whole family are grouped only with each other. */
static int compare_kinds(const struct row *first, const struct row *second)
{
    const struct finding *a = first->item, *b = second->item;
    if (!a->place.font != !b->place.font)
        return !a->place.font - !b->place.font;
    if (a->level != b->level)
        return (int)a->level - (int)b->level;
    if (finding_has_remedy(a) != finding_has_remedy(b))
        return finding_has_remedy(a) ? -1 : 1;
    int order = strcmp(finding_id(a), finding_id(b));
    return order || a->place.font || !a->family || !b->family ? order
                                                              : strcmp(a->family, b->family);
}

/* The size of the subject without a name record's `@3,1,0x409`. */
static size_t bare_subject_size(const struct finding *finding)
{
    const char *platform = memchr(finding->text, '@', finding->subject_size);
    return platform ? (size_t)(platform - finding->text) : finding->subject_size;
}

/* Whether two rows would print alike. What is said of a name on two platforms is one fact. */
static int compare_texts(const struct row *first, const struct row *second)
{
    const struct finding *a = first->item, *b = second->item;
    int order = order_of(bare_subject_size(a), bare_subject_size(b));
    order = order ? order : strncmp(a->text, b->text, bare_subject_size(a));
    return order ? order : strcmp(a->text + a->subject_size, b->text + b->subject_size);
}

static int compare_words(const struct row *a, const struct row *b)
{
    if (a->words && b->words)
        return strcmp(a->words, b->words);
    if (a->words || b->words)
        return a->words ? -1 : 1;
    return order_of((uintptr_t)a->item->steps, (uintptr_t)b->item->steps);
}

static int compare_places(const struct row *a, const struct row *b)
{
    return place_compare(a->item->place, b->item->place);
}

static int compare_files(const struct row *a, const struct row *b)
{
    return strcmp(a->item->place.font, b->item->place.font);
}

static int or_by_turn(int order, const struct row *a, const struct row *b)
{
    return order ? order : compare_turns(a->item, b->item);
}

static int by_kind(const void *a, const void *b)
{
    return or_by_turn(compare_kinds(a, b), a, b);
}

static int by_text(const void *a, const void *b)
{
    return or_by_turn(compare_texts(a, b), a, b);
}

static int by_words(const void *a, const void *b)
{
    return or_by_turn(compare_words(a, b), a, b);
}

static int by_group(const void *left, const void *right)
{
    const struct row *a = left, *b = right;
    return or_by_turn(compare_turns(a->group, b->group), a, b);
}

static int by_block(const void *left, const void *right)
{
    const struct row *a = left, *b = right;
    int order = (int)a->item->level - (int)b->item->level;
    return or_by_turn(order ? order : compare_turns(a->block, b->block), a, b);
}

static int by_place(const void *a, const void *b)
{
    return or_by_turn(compare_places(a, b), a, b);
}

static void sort(struct rows rows, int (*order)(const void *, const void *))
{
    qsort(rows.items, rows.count, sizeof *rows.items, order);
}

/* Takes the first row off `rest`, and those after it that compare equal. */
static bool take(struct rows *rest, comparison *compare, struct rows *taken)
{
    *taken = (struct rows){rest->items, 0};
    while (taken->count < rest->count && compare(rest->items, rest->items + taken->count) == 0)
        taken->count++;
    *rest = (struct rows){rest->items + taken->count, rest->count - taken->count};
    return taken->count > 0;
}

/* Makes equal rows neighbours, in the order in which each kind first came up. */
static void gather(struct rows rows, int (*order)(const void *, const void *), comparison *compare)
{
    sort(rows, order);
    for (struct rows rest = rows, same; take(&rest, compare, &same);)
        for (size_t i = 0; i < same.count; i++)
            same.items[i].group = same.items->item;
    sort(rows, by_group);
}

static bool is_repeat(struct rows rows, size_t index)
{
    return index && !compare_places(rows.items + index - 1, rows.items + index);
}

/* Sorts the rows. */
static size_t count_faces(struct rows rows)
{
    size_t count = 0;
    sort(rows, by_place);
    for (size_t i = 0; i < rows.count; i++)
        count += !is_repeat(rows, i);
    return count;
}

static void put_place(const struct finding *finding, struct buffer *out)
{
    if (finding->place.font) {
        place_format(finding->place, out);
    } else if (finding->family) {
        buffer_append_string(out, "family '");
        text_append_printable(out, span_of_string(finding->family));
        buffer_append_u8(out, '\'');
    } else {
        buffer_append_string(out, "otmeta");
    }
}

static void put_fonts(const struct findings_view *view, struct rows rows, struct buffer *out)
{
    size_t faces = rows.count > 1 ? count_faces(rows) : 1;
    if (faces > MOST_NAMED_FONTS && !view->is_verbose) {
        buffer_printf(out, "%zu fonts (", faces);
        put_place(rows.items->item, out);
        buffer_append_string(out, ", ...)");
        return;
    }
    for (size_t i = 0; i < rows.count; i++) {
        if (is_repeat(rows, i))
            continue;
        buffer_append_string(out, i ? ", " : "");
        put_place(rows.items[i].item, out);
    }
}

static void put_text(struct rows same, struct buffer *out)
{
    const struct finding *item = same.items->item;
    size_t size = item->subject_size;
    for (size_t i = 1; i < same.count; i++)
        if (strncmp(item->text, same.items[i].item->text, item->subject_size + 1) != 0)
            size = bare_subject_size(item);
    buffer_printf(out, " %.*s%s", (int)size, item->text, item->text + item->subject_size);
}

static void put_severity(const struct findings_view *view, const struct finding *item,
                         struct buffer *out)
{
    static const char *const colours[] = {
        [LEVEL_NOTE] = "36", [LEVEL_WARNING] = "1;33", [LEVEL_ERROR] = "1;31"};
    buffer_append_u8(out, ' ');
    switch_colour(view->has_colour, view->verdict ? COLOUR_MEANING : colours[item->level], out);
    buffer_printf(out, "%s:", view->verdict ? view->verdict : level_name(item->level));
    switch_colour(view->has_colour, COLOUR_NONE, out);
}

static void put_first_line(const struct findings_view *view, struct rows same, struct buffer *out)
{
    const struct finding *item = same.items->item;
    put_fonts(view, same, out);
    buffer_append_u8(out, ':');
    if (!view->is_annotation)
        put_severity(view, item, out);
    put_text(same, out);
    buffer_printf(out, " [%s]\n", finding_id(item));
}

/* The line that counts the rest stands for two rows or more. */
static bool is_cut(const struct findings_view *view, size_t row, bool is_last)
{
    return row == MOST_ROWS - 1 && !is_last && !view->is_verbose;
}

static void put_details(const struct findings_view *view, const struct finding *item,
                        struct buffer *out)
{
    size_t count = 0;
    for (size_t i = 0; i < item->compared_count; i++)
        count += !i || strcmp(item->compared[i - 1].value, item->compared[i].value) != 0;
    for (size_t row = 0, cursor = 0; row < count; row++) {
        if (is_cut(view, row, row + 1 == count)) {
            buffer_printf(out, "  - and %zu more, which -v lists\n", count - row);
            return;
        }
        buffer_append_string(out, "  - ");
        finding_next_detail(item, &cursor, view->is_verbose ? SIZE_MAX : MOST_NAMED_FONTS, out);
        buffer_append_u8(out, '\n');
    }
}

static void put_family_texts(const struct findings_view *view, struct rows block,
                             struct buffer *out)
{
    put_first_line(view, (struct rows){block.items, 1}, out);
    for (size_t i = 0; i < block.count; i++) {
        if (is_cut(view, i, i + 1 == block.count)) {
            buffer_printf(out, "  and %zu more, which -v lists\n", block.count - i);
            return;
        }
        if (i)
            buffer_printf(out, "  and %s\n", block.items[i].item->text);
        put_details(view, block.items[i].item, out);
    }
}

static void put_texts(const struct findings_view *view, struct rows block, struct buffer *out)
{
    struct rows same;
    if (!block.items->item->place.font) {
        put_family_texts(view, block, out);
        return;
    }
    gather(block, by_text, compare_texts);
    take(&block, compare_texts, &same);
    put_first_line(view, same, out);
    put_details(view, same.items->item, out);
    for (size_t row = 0; take(&block, compare_texts, &same); row++) {
        if (is_cut(view, row, !block.count)) {
            same.count += block.count;
            size_t faces = count_faces(same);
            buffer_printf(out, "  - and %zu more in %zu font%s, which -v lists\n", same.count,
                          faces, faces == 1 ? "" : "s");
            return;
        }
        buffer_append_string(out, "  - ");
        put_fonts(view, same, out);
        buffer_append_u8(out, ':');
        put_text(same, out);
        buffer_append_u8(out, '\n');
    }
}

/* `fix` finds the faces by itself, unless the run left some out. */
static bool concerns_whole_file(const struct findings_view *view, struct rows file, bool is_fix)
{
    return !file.items->item->place.in_face || (is_fix && view->has_all_faces) ||
           count_faces(file) == file.items->item->place.face_count;
}

static void add_fonts(const struct findings_view *view, const char *words, struct rows rows,
                      bool is_fix, struct script *script)
{
    struct buffer fonts = {0};
    sort(rows, by_place);
    for (struct rows file; take(&rows, compare_files, &file);) {
        bool is_whole = concerns_whole_file(view, file, is_fix);
        for (size_t i = 0; i < (is_whole ? 1 : file.count); i++) {
            struct place place = file.items[i].item->place;
            place.in_face = !is_whole;
            if (!is_repeat(file, i))
                buffer_append(&fonts, &place, sizeof place);
        }
    }
    script_add(script, words, (const void *)fonts.data, fonts.size / sizeof(struct place));
    script->out->failed |= fonts.failed;
    buffer_free(&fonts);
}

/* Where the fonts need different values, `fix` is the one command that gives each its own. */
static bool is_left_to_fix(struct rows block)
{
    for (size_t i = 0; i < block.count; i++)
        if (!finding_is_fixable(block.items[i].item) || block.items[i].item->rule->check_family)
            return false;
    return compare_words(block.items, block.items + block.count - 1) != 0;
}

static const char *keep_words(struct buffer *words, struct arena *arena, struct buffer *out)
{
    const char *kept = text_release(words, arena);
    out->failed |= !kept;
    return kept ? kept : "";
}

/* Spells the rows' words. Where each row of the face has a `set`, they get a single one. */
static void spell_words(struct rows face, struct arena *arena, struct buffer *out)
{
    struct buffer words = {0};
    struct step step;
    size_t sets = 0;
    for (size_t i = 0; i < face.count; i++) {
        if (!finding_has_own_remedy(face.items[i].item))
            continue;
        finding_step(face.items[i].item, 0, &step);
        step_format_command(&step, &words);
        step_format_operands(&step, &words);
        face.items[i].words = keep_words(&words, arena, out);
        sets += strcmp(step.command, "set") == 0;
    }
    if (sets < 2 || sets < face.count)
        return;
    gather(face, by_words, compare_words);
    step_format_command(&step, &words);
    for (struct rows rest = face, same; take(&rest, compare_words, &same);)
        if (finding_step(same.items->item, 0, &step))
            step_format_operands(&step, &words);
    const char *joined = keep_words(&words, arena, out);
    for (size_t i = 0; i < face.count; i++)
        face.items[i].words = joined;
}

static void put_command(const struct findings_view *view, struct rows block, struct buffer *out)
{
    const char *separator = view->is_annotation ? "\n" : "\n    ";
    struct script script = {out, separator, view->files, view->file_count, !view->is_verbose};
    struct arena arena = {0};
    if (block.items->item->place.font) {
        sort(block, by_place);
        for (struct rows rest = block, face; take(&rest, compare_places, &face);)
            spell_words(face, &arena, out);
    }
    gather(block, by_words, compare_words);
    buffer_append_string(out, separator + 1);
    if (is_left_to_fix(block)) {
        struct step fix = {"fix", {{"only", block.items->item->rule->id}}};
        struct buffer words = {0};
        if (view->rules->profile != PROFILE_OPENTYPE)
            fix.options[1] = (struct step_option){"profile", profile_name(view->rules->profile)};
        step_format_command(&fix, &words);
        add_fonts(view, keep_words(&words, &arena, out), block, true, &script);
        block.count = 0;
    }
    for (struct rows same; take(&block, compare_words, &same);) {
        if (same.items->words)
            add_fonts(view, same.items->words, same, false, &script);
        else
            script_add_remedy(&script, same.items->item);
    }
    script_finish(&script);
    buffer_append_u8(out, '\n');
    arena_free(&arena);
}

void findings_format_text(const struct findings_view *view, const struct findings *findings,
                          struct buffer *out)
{
    struct rows rows = {calloc(findings->count + 1, sizeof *rows.items), 0};
    if (!rows.items) {
        out->failed = true;
        return;
    }
    /* Standard error has told of each file that could not be read. */
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].rule || view->is_annotation)
            rows.items[rows.count++] = (struct row){&findings->items[i]};
    gather(rows, by_kind, compare_kinds);
    for (size_t i = 0; i < rows.count; i++)
        rows.items[i].block = rows.items[i].group;
    sort(rows, by_block);
    for (struct rows rest = rows, block; take(&rest, compare_kinds, &block);) {
        put_texts(view, block, out);
        if (finding_has_remedy(block.items->item) && !view->verdict)
            put_command(view, block, out);
    }
    free(rows.items);
}

#include "cli/findings/digest.h"

#include "cli/printing.h"
#include "lint/remedy.h"

#include <stdlib.h>

enum {
    MOST_ROWS = 4, /* under a block's first line, unless -v is given */
    MOST_NAMED_FONTS = 3
};

/* A finding, and the earliest ones that it is grouped with. */
struct row {
    const struct listed *item;
    const struct listed *block, *group;
    const char *words; /* the item's, or those of one `set` for all the face's items */
};

struct rows {
    struct row *items;
    size_t count;
};

typedef int comparison(const struct row *a, const struct row *b);

static int compare_turns(const struct listed *a, const struct listed *b)
{
    return (a > b) - (a < b);
}

/* The findings about a whole family are grouped only with each other. */
static int compare_kinds(const struct row *first, const struct row *second)
{
    const struct listed *a = first->item, *b = second->item;
    if (!a->place.font != !b->place.font)
        return !a->place.font - !b->place.font;
    if (a->level != b->level)
        return (int)a->level - (int)b->level;
    if (!a->words != !b->words)
        return !a->words - !b->words;
    int order = strcmp(a->id, b->id);
    return order || a->place.font || !a->family || !b->family ? order
                                                              : strcmp(a->family, b->family);
}

/* The `@3,1,0x409` of a text that begins with a name record; otherwise nothing, at its start. */
static struct span record_platform(const char *text)
{
    size_t at = strncmp(text, "name.", 5) == 0 ? 5 + strspn(text + 5, "0123456789") : 0;
    bool has_one = at && text[at] == '@';
    return (struct span){(const uint8_t *)text + (has_one ? at : 0),
                         has_one ? strcspn(text + at, " ") : 0};
}

/* What is said of a name on two platforms is one fact. */
static int compare_texts(const struct row *first, const struct row *second)
{
    const char *a = first->item->text, *b = second->item->text;
    struct span of_a = record_platform(a), of_b = record_platform(b);
    const char *rest_a = (const char *)of_a.data, *rest_b = (const char *)of_b.data;
    if (rest_a - a != rest_b - b)
        return rest_a - a < rest_b - b ? -1 : 1;
    int order = strncmp(a, b, (size_t)(rest_a - a));
    return order ? order : strcmp(rest_a + of_a.size, rest_b + of_b.size);
}

static int compare_words(const struct row *a, const struct row *b)
{
    return strcmp(a->words, b->words);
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

/* These two sort the rows. */
static size_t count_faces(struct rows rows)
{
    size_t count = 0;
    sort(rows, by_place);
    for (size_t i = 0; i < rows.count; i++)
        count += !is_repeat(rows, i);
    return count;
}

static size_t count_files(struct rows rows)
{
    size_t count = 0;
    sort(rows, by_place);
    for (struct rows same; take(&rows, compare_files, &same);)
        count++;
    return count;
}

static bool is_verbose(const struct digest *digest)
{
    return option_given(digest->invocation, "verbose");
}

static void put_fonts(const struct digest *digest, struct rows rows, struct buffer *out)
{
    size_t faces = rows.count > 1 ? count_faces(rows) : 1;
    if (faces > MOST_NAMED_FONTS && !is_verbose(digest)) {
        buffer_printf(out, "%zu fonts (", faces);
        listed_format_place(rows.items->item, out);
        buffer_append_string(out, ", ...)");
        return;
    }
    for (size_t i = 0; i < rows.count; i++) {
        if (is_repeat(rows, i))
            continue;
        buffer_append_string(out, i ? ", " : "");
        listed_format_place(rows.items[i].item, out);
    }
}

static void put_text(struct rows same, struct buffer *out)
{
    const char *text = same.items->item->text;
    struct span left_out = {(const uint8_t *)text, 0};
    for (size_t i = 1; i < same.count; i++)
        if (strcmp(text, same.items[i].item->text) != 0)
            left_out = record_platform(text);
    const char *rest = (const char *)left_out.data;
    buffer_printf(out, " %.*s%s", (int)(rest - text), text, rest + left_out.size);
}

static void put_first_line(const struct digest *digest, struct rows same, struct buffer *out)
{
    static const char *const colours[] = {
        [LEVEL_NOTE] = "36", [LEVEL_WARNING] = "1;33", [LEVEL_ERROR] = "1;31"};
    const struct listed *item = same.items->item;
    put_fonts(digest, same, out);
    buffer_append_string(out, ": ");
    label_colour(digest->invocation, digest->verdict ? COLOUR_MEANING : colours[item->level], out);
    buffer_printf(out, "%s:", digest->verdict ? digest->verdict : level_name(item->level));
    label_colour(digest->invocation, "0", out);
    put_text(same, out);
    buffer_printf(out, " [%s]\n", item->id);
}

/* The line that counts the rest stands for two rows or more. */
static bool is_cut(const struct digest *digest, size_t row, bool is_last)
{
    return row == MOST_ROWS - 1 && !is_last && !is_verbose(digest);
}

static void put_details(const struct digest *digest, const struct listed *item, struct buffer *out)
{
    for (size_t i = 0; i < item->detail_count; i++) {
        if (is_cut(digest, i, i + 1 == item->detail_count)) {
            buffer_printf(out, "  - and %zu more, which -v lists\n", item->detail_count - i);
            return;
        }
        buffer_printf(out, "  - %s\n", item->details[i]);
    }
}

static void put_family_texts(const struct digest *digest, struct rows block, struct buffer *out)
{
    put_first_line(digest, (struct rows){block.items, 1}, out);
    for (size_t i = 0; i < block.count; i++) {
        if (i)
            buffer_printf(out, "  and %s\n", block.items[i].item->text);
        put_details(digest, block.items[i].item, out);
    }
}

static void put_texts(const struct digest *digest, struct rows block, struct buffer *out)
{
    struct rows same;
    if (!block.items->item->place.font) {
        put_family_texts(digest, block, out);
        return;
    }
    gather(block, by_text, compare_texts);
    take(&block, compare_texts, &same);
    put_first_line(digest, same, out);
    put_details(digest, same.items->item, out);
    for (size_t row = 0; take(&block, compare_texts, &same); row++) {
        if (is_cut(digest, row, !block.count)) {
            same.count += block.count;
            size_t faces = count_faces(same);
            buffer_printf(out, "  - and %zu more in %zu font%s, which -v lists\n", same.count,
                          faces, faces == 1 ? "" : "s");
            return;
        }
        buffer_append_string(out, "  - ");
        put_fonts(digest, same, out);
        buffer_append_u8(out, ':');
        put_text(same, out);
        buffer_append_u8(out, '\n');
    }
}

static bool takes_whole_fonts(const struct invocation *invocation)
{
    return invocation->face == ALL_FACES && !option_given(invocation, "where");
}

/* `fix` finds the faces by itself, unless the run left some out. */
static bool concerns_whole_file(const struct digest *digest, struct rows file, bool is_fix)
{
    return !file.items->item->place.in_face || (is_fix && takes_whole_fonts(digest->invocation)) ||
           count_faces(file) == file.items->item->faces_in_file;
}

/* Then the command can name what the user named, such as a folder. */
static bool concerns_whole_run(const struct digest *digest, struct rows rows, bool is_fix)
{
    const struct invocation *invocation = digest->invocation;
    if (!takes_whole_fonts(invocation) || option_given(invocation, "files-from") ||
        invocation->operand_count >= digest->font_count || count_files(rows) != digest->font_count)
        return false;
    for (struct rows file; take(&rows, compare_files, &file);)
        if (!concerns_whole_file(digest, file, is_fix))
            return false;
    return true;
}

static void chain_words(const struct digest *digest, const char *words, struct rows rows,
                        bool is_fix, struct remedy_chain *chain)
{
    if (concerns_whole_run(digest, rows, is_fix)) {
        for (size_t i = 0; i < digest->invocation->operand_count; i++)
            remedy_chain_add(chain, words, (struct place){.font = digest->invocation->operands[i]});
        return;
    }
    sort(rows, by_place);
    for (struct rows file; take(&rows, compare_files, &file);) {
        if (concerns_whole_file(digest, file, is_fix)) {
            remedy_chain_add(chain, words, (struct place){.font = file.items->item->place.font});
            continue;
        }
        for (size_t i = 0; i < file.count; i++)
            if (!is_repeat(file, i))
                remedy_chain_add(chain, words, file.items[i].item->place);
    }
}

/* Where the fonts need different values, `fix` is the one command that gives each its own. */
static bool is_left_to_fix(struct rows block)
{
    for (size_t i = 0; i < block.count; i++)
        if (!block.items[i].item->is_fixable_alone)
            return false;
    return compare_words(block.items, block.items + block.count - 1) != 0;
}

/* Gives the rows of one face a single `set`, if each of them has one. */
static bool join_assignments(struct rows face, struct arena *arena)
{
    static const char verb[] = "set ";
    for (size_t i = 0; i < face.count; i++)
        if (face.items[i].item->words_are_whole ||
            strncmp(face.items[i].words, verb, strlen(verb)) != 0)
            return true;
    struct buffer words = {0};
    gather(face, by_words, compare_words);
    buffer_append_string(&words, "set");
    for (struct rows rest = face, same; take(&rest, compare_words, &same);)
        buffer_printf(&words, " %s", same.items->words + strlen(verb));
    const char *joined = words.failed ? NULL : arena_string(arena, buffer_string(&words));
    buffer_free(&words);
    for (size_t i = 0; joined && i < face.count; i++)
        face.items[i].words = joined;
    return joined;
}

static void put_command(const struct digest *digest, struct rows block, struct buffer *out)
{
    struct remedy_chain chain = {0};
    struct buffer fix = {0};
    struct arena arena = {0};
    if (block.items->item->place.font) {
        sort(block, by_place);
        for (struct rows rest = block, face; take(&rest, compare_places, &face);)
            out->failed |= !join_assignments(face, &arena);
    }
    gather(block, by_words, compare_words);
    if (is_left_to_fix(block)) {
        buffer_printf(&fix, "fix --only %s", block.items->item->id);
        if (digest->profile != PROFILE_OPENTYPE)
            buffer_printf(&fix, " --profile %s", profile_name(digest->profile));
        chain_words(digest, buffer_string(&fix), block, true, &chain);
    }
    for (struct rows same; !fix.size && take(&block, compare_words, &same);) {
        const struct listed *item = same.items->item;
        if (item->words_are_whole)
            remedy_chain_add_whole(&chain, item->words);
        else
            chain_words(digest, same.items->words, same, false, &chain);
    }
    buffer_printf(out, "    otmeta %s\n", buffer_string(&chain.text));
    out->failed |= chain.text.failed || fix.failed;
    buffer_free(&chain.text);
    buffer_free(&fix);
    arena_free(&arena);
}

void digest_format(const struct digest *digest, const struct listing *listing, struct buffer *out)
{
    struct rows rows = {calloc(listing->count + 1, sizeof *rows.items), 0};
    if (!rows.items) {
        out->failed = true;
        return;
    }
    for (size_t i = 0; i < listing->count; i++)
        if (!listing->items[i].is_hidden)
            rows.items[rows.count++] =
                (struct row){&listing->items[i], .words = listing->items[i].words};
    gather(rows, by_kind, compare_kinds);
    for (size_t i = 0; i < rows.count; i++)
        rows.items[i].block = rows.items[i].group;
    sort(rows, by_block);
    for (struct rows rest = rows, block; take(&rest, compare_kinds, &block);) {
        put_texts(digest, block, out);
        if (block.items->item->words && !digest->verdict)
            put_command(digest, block, out);
    }
    free(rows.items);
}

/* The input is a family, for which STAT is built. Each line is a style: a digit for its face, one
 * for its position on each of three axes, and its name. The first line picks the axes, and the
 * bytes after an empty line are the STAT that each face had. */
#include "fuzz.h"

#include "base/text.h"
#include "edits/changes/changes.h"
#include "edits/stat/stat.h"
#include "model/face_records.h"
#include "model/number.h"

enum {
    FACES = 4,
    AXES = 3,
    MOST_STYLES = 24,
    LONGEST_NAME = 200
};

static const struct {
    uint32_t tag;
    int least, step;
} axes[] = {{AXIS_WEIGHT, 0, 100}, {AXIS_WIDTH, 50, 25},      {AXIS_SLANT, 0, -5},
            {AXIS_ITALIC, 0, 1},   {AXIS_OPTICAL_SIZE, 8, 4}, {TAG('C', 'A', 'S', 'L'), 0, 1}};

struct input {
    size_t axes[AXES], axis_count; /* none in a static family */
    struct span styles[MOST_STYLES];
    size_t count;
    struct span former;
};

static int digit(uint8_t byte)
{
    return (byte + 2) % 10;
}

static struct input read_family(struct span rest)
{
    struct input family = {0};
    struct span line = text_split(&rest, '\n');
    for (; family.axis_count < AXES && family.axis_count < line.size; family.axis_count++)
        family.axes[family.axis_count] =
            (size_t)digit(line.data[family.axis_count]) % COUNT_OF(axes);
    while (rest.size && family.count < MOST_STYLES && (line = text_split(&rest, '\n')).size)
        if (line.size > 1 + AXES && line.size < LONGEST_NAME &&
            utf8_is_valid(span_from(line, 1 + AXES)) && !memchr(line.data, 0, line.size))
            family.styles[family.count++] = line;
    family.former = rest;
    return family;
}

static struct record *new_list(struct record *owner, size_t which, size_t count,
                               struct arena *arena)
{
    struct record *items = arena_alloc(arena, count, sizeof *items);
    REQUIRE(items);
    for (size_t i = 0; i < count; i++)
        items[i] = record_of_type(owner->type->arrays[which].types);
    owner->lists[which] = (struct record_list){items, count};
    return items;
}

static void make_variable(struct face *face, const struct input *family, const struct span *styles,
                          size_t count, struct arena *arena)
{
    struct record fvar = record_of_type(fvar_table.header);
    struct record *axis = new_list(&fvar, FVAR_AXES, family->axis_count, arena);
    struct record *instance = new_list(&fvar, FVAR_INSTANCES, count, arena);
    for (size_t i = 0; i < count; i++) {
        struct record *coordinates = new_list(&instance[i], 0, family->axis_count, arena);
        REQUIRE(
            record_give_word(&instance[i], INSTANCE_NAME, span_from(styles[i], 1 + AXES), arena));
        for (size_t at = 0; at < family->axis_count; at++) {
            int position = axes[family->axes[at]].least +
                           axes[family->axes[at]].step * digit(styles[i].data[1 + at]);
            coordinates[at].values[POSITION_VALUE] = (int64_t)position * FIXED_ONE;
            axis[at].values[AXIS_TAG] = axes[family->axes[at]].tag;
            axis[at].values[AXIS_NAME] = FIRST_OWN_NAME_ID;
            if (i == 0)
                axis[at].values[AXIS_DEFAULT] = coordinates[at].values[POSITION_VALUE];
        }
    }
    REQUIRE(record_words_resolve(face, &fvar_table, &fvar, NULL));
    REQUIRE(face_put_records(face, &fvar_table, &fvar, NULL));
}

static void make_static(struct face *face, struct span style)
{
    struct change_list changes = {0};
    struct change name = {
        CHANGE_NAME_TEXT,
        .name = {PLATFORM_WINDOWS, 1, LANGUAGE_WINDOWS_ENGLISH, NAME_ID_TYPOGRAPHIC_SUBFAMILY},
        .data = span_from(style, 1 + AXES)};
    REQUIRE(change_list_add(&changes, name, NULL) && name_changes_apply(face, &changes, NULL));
    REQUIRE(face_remove_table(face, TAG_FVAR, NULL));
    REQUIRE(face_set_field(face, OS2_usWeightClass, 100 * (int64_t)digit(style.data[1]), NULL));
    REQUIRE(face_set_field(face, OS2_usWidthClass, digit(style.data[2]), NULL));
    REQUIRE(
        face_set_field(face, POST_italicAngle, -FIXED_ONE * (int64_t)digit(style.data[3]), NULL));
    change_list_free(&changes);
}

/* NULL where the face has no style. */
static struct font *make_font(const struct input *family, int number, struct arena *arena)
{
    struct span styles[MOST_STYLES];
    size_t count = 0;
    struct font *font = NULL;
    for (size_t i = 0; i < family->count; i++)
        if (digit(family->styles[i].data[0]) % FACES == number)
            styles[count++] = family->styles[i];
    if (!count)
        return NULL;
    REQUIRE(font_open_path(&font, CASES "/variable.ttf", NULL));
    struct face *face = font_face(font, 0);
    REQUIRE(face_remove_table(face, TAG_STAT, NULL));
    if (family->axis_count)
        make_variable(face, family, styles, count, arena);
    else
        make_static(face, styles[0]);
    REQUIRE(!family->former.size || face_put_table(face, TAG_STAT, family->former, NULL));
    return font;
}

/* The same for the same letters in any order, whatever stands between the words. */
static void count_letters(struct span name, int *counts, int sign)
{
    for (struct style_word word; style_next_word(&name, &word);)
        for (size_t i = 0; word.kind != WORD_REGULAR && i < word.text.size; i++)
            if (ascii_is_letter(word.text.data[i]))
                counts[ascii_lower(word.text.data[i])] += sign;
}

/* Where words run together or are cut short, other letters may be the same words. */
static bool is_spelt_plainly(const struct face_styles *styles)
{
    for (size_t i = 0; i < styles->count; i++) {
        struct span name = span_of_string(styles->items[i].name);
        for (struct style_word word; style_next_word(&name, &word);)
            if (word.is_abbreviated || word.kind == WORD_UNKNOWN)
                return false;
    }
    return true;
}

static void require_words_add_up(struct face *face, const struct face_styles *styles,
                                 struct arena *arena)
{
    struct face_stat stat;
    bool is_plain = is_spelt_plainly(styles);
    REQUIRE(face_stat_read(face, arena, &stat, NULL));
    for (size_t i = 0; i < styles->count; i++) {
        struct buffer words = {0};
        int counts[UINT8_MAX] = {0};
        REQUIRE(stat_words(&stat, i < stat.fvar.instance_count ? i : STAT_OF_FACE, &words));
        count_letters(buffer_span(&words), counts, 1);
        count_letters(span_of_string(styles->items[i].name), counts, -1);
        for (size_t letter = 0; is_plain && letter < COUNT_OF(counts); letter++)
            REQUIRE(counts[letter] == 0);
        buffer_free(&words);
    }
}

static void build(struct face *face, const struct style_survey *survey, struct arena *arena)
{
    struct report report = {0};
    struct face_styles styles;
    REQUIRE(face_styles_read(face, arena, &styles, NULL));
    bool is_built = stat_build(face, survey, &report);
    REQUIRE(is_built == (report.errors == 0));
    if (is_built)
        require_words_add_up(face, &styles, arena);
    report_free(&report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input family = read_family((struct span){data, size});
    struct font *fonts[FACES];
    struct style_survey survey = {0};
    struct arena arena = {0};
    for (int i = 0; i < FACES; i++) {
        fonts[i] = make_font(&family, i, &arena);
        REQUIRE(!fonts[i] || style_survey_add(&survey, font_face(fonts[i], 0), NULL));
    }
    style_survey_finish(&survey);
    for (int i = 0; i < FACES; i++) {
        if (fonts[i])
            build(font_face(fonts[i], 0), &survey, &arena);
        font_close(fonts[i]);
    }
    arena_free(&survey.arena);
    arena_free(&arena);
    return 0;
}

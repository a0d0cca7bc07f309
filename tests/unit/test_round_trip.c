/* Random values and names come back through the binary, through XML and through JSON. */
#include "base/date.h"
#include "base/text.h"
#include "formats/dump.h"
#include "formats/patch/patch_file.h"
#include "jobs/edit.h"
#include "unit.h"

enum {
    ROUNDS = 40,
    NAMES_A_ROUND = 24,
    FIRST_FREE_NAME_ID = 256
};

static const char valid_only[] = "structural-field,browser-rejects,stale-dump";
static const char anything[] =
    "structural-field,forbidden-value,reserved-bit,browser-rejects,stale-dump";

static void assert_ok(bool ok, struct report *report)
{
    for (size_t i = 0; !ok && i < report_count(report); i++)
        if (report_message(report, i)->severity == SEVERITY_ERROR)
            ck_abort_msg("%s", report_message(report, i)->text);
    ck_assert(ok);
    report_free(report);
}

/* A font with every described table, and every field of each. */
static struct font *open_complete_font(void)
{
    static const uint8_t vhea[36] = {0, 1};
    struct font *font = NULL;
    ck_assert(font_open_path(&font, CASES "/os2-v5.ttf", NULL));
    ck_assert(face_put_table(font_face(font, 0), TAG_VHEA, (struct span){vhea, sizeof vhea}, NULL));
    font_commit(font);
    return font;
}

/* Closes `font`. The new one borrows `bytes`. */
static struct font *save_and_reopen(struct font *font, struct buffer *bytes)
{
    struct report report = {0};
    struct sink *sink = NULL;
    struct source *source = NULL;
    struct font *reopened = NULL;
    assert_ok(sink_open_buffer(&sink, bytes, &report) && font_write(font, sink, &report) &&
                  sink_commit(sink, &report) &&
                  source_open_memory(&source, buffer_span(bytes), &report) &&
                  font_open(&reopened, source, "reopened", &report),
              &report);
    sink_close(sink);
    font_close(font);
    return reopened;
}

static int64_t random_between(uint64_t *seed, int64_t min, int64_t max)
{
    uint64_t span = (uint64_t)max - (uint64_t)min + 1;
    uint64_t random = next_random(seed);
    if (random % 8 == 0)
        return random & 8 ? min : max;
    return (int64_t)((uint64_t)min + (span ? next_random(seed) % span : next_random(seed)));
}

static int64_t random_valid_value(uint64_t *seed, const struct field *field)
{
    static const int64_t embeddings[] = {0, 2, 4, 8, 0x100, 0x208, 0x304};
    static const int64_t selections[] = {0x40, 0x20, 0x01, 0x21, 0x3C0, 0x1E, 0x1A0};
    if (field->reserved)
        return 0;
    if (field == OS2_fsType)
        return embeddings[next_random(seed) % COUNT_OF(embeddings)];
    if (field == OS2_fsSelection)
        return selections[next_random(seed) % COUNT_OF(selections)];
    if (field == OS2_usLowerOpticalPointSize)
        return random_between(seed, 0, 999);
    if (field == OS2_usUpperOpticalPointSize)
        return random_between(seed, 1000, UINT16_MAX);
    if (field->bits)
        return (int64_t)(next_random(seed) & field_defined_bits(field, OS2_LATEST_VERSION));
    if (field->notation == NOTATION_DATE)
        return random_between(seed, 0, DATE_OF_UNIX_EPOCH * 4);
    if (field->notation == NOTATION_TAG)
        return TAG(random_between(seed, '!', '~'), random_between(seed, '!', '~'),
                   random_between(seed, '!', '~'), random_between(seed, ' ', '~'));
    if (field->valid.min || field->valid.max)
        return random_between(seed, field->valid.min, field->valid.max);
    return random_between(seed, field_min(field), field_max(field));
}

static void add_random_fields(uint64_t *seed, bool valid, struct change_list *changes)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            /* OS/2's version decides which fields there are. */
            if (field->computed || field == os2_table.fields)
                continue;
            int64_t value = valid ? random_valid_value(seed, field)
                                  : random_between(seed, field_min(field), field_max(field));
            ck_assert(change_list_add(
                changes, (struct change){.kind = CHANGE_FIELD, .field = field, .number = value},
                NULL));
        }
    }
}

static void add_random_names(uint64_t *seed, struct change_list *changes)
{
    static const uint16_t awkward[] = {
        ' ', ' ',  '\t', '\n', '\r', 0,    0x0C,   0x1B,   '&',    '<',    '>',    '"',   ']',
        '-', '\\', '?',  'a',  0x85, 0xA0, 0x2028, 0x3000, 0xD834, 0xDD1E, 0xFEFF, 0xFFFF};
    static const struct name_pattern keys[] = {{3, 1, 0x409}, {0, 3, 0},  {3, 10, 0x411},
                                               {1, 0, 0},     {1, 1, 11}, {3, 2, 0x411},
                                               {3, 4, 0x404}, {1, 99, 0}, {2, 2, 0}};
    for (int32_t i = 0; i < NAMES_A_ROUND; i++) {
        struct change change = {.kind = CHANGE_NAME_BYTES,
                                .name = keys[next_random(seed) % COUNT_OF(keys)]};
        struct buffer bytes = {0};
        for (uint64_t length = next_random(seed) % 7; length > 0; length--) {
            uint16_t unit = awkward[next_random(seed) % COUNT_OF(awkward)];
            if (change.name.platform != 1 && next_random(seed) % 16)
                buffer_append_u16(&bytes, unit);
            else
                buffer_append_u8(&bytes, (uint8_t)unit);
        }
        change.name.id = FIRST_FREE_NAME_ID + i;
        change.data = buffer_span(&bytes);
        ck_assert(change_list_add(changes, change, NULL));
        buffer_free(&bytes);
    }
}

static void assert_holds(struct font *font, const struct change_list *changes)
{
    struct face *face = font_face(font, 0);
    struct name_table names;
    ck_assert(face_names(face, font_arena(font), &names, NULL));
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_FIELD) {
            int64_t value = 0;
            ck_assert(face_field(face, change->field, &value, NULL) == LOOKUP_FOUND);
            ck_assert_msg(value == change->number, "%s is %jd, not %jd", change->field->name,
                          (intmax_t)value, (intmax_t)change->number);
        } else {
            const struct name_record *record = names_pick(&names, change->name);
            ck_assert_msg(record && span_equal(record->bytes, change->data), "name %d differs",
                          change->name.id);
        }
    }
}

/* Applies the text to a font that has seen none of the changes. */
static void assert_text_carries(struct buffer *text, const struct patch *original)
{
    struct report report = {0};
    struct font *font = open_complete_font();
    struct source *source = NULL;
    struct patch_file *file = NULL;
    struct patch patch = {.options = original->options};
    assert_ok(source_open_memory(&source, buffer_span(text), &report) &&
                  patch_file_parse(&file, source, &(struct patch_file_options){0}, &report) &&
                  patch_file_resolve(file, font, &patch, &report) &&
                  edit_apply(&patch, font, &report),
              &report);
    assert_holds(font, &original->changes);
    patch_free(&patch);
    patch_file_free(file);
    source_close(source);
    font_close(font);
    buffer_free(text);
}

static void assert_comes_back(struct patch *patch)
{
    struct report report = {0};
    struct buffer bytes = {0};
    struct buffer text = {0};
    struct font *font = open_complete_font();
    assert_ok(edit_apply(patch, font, &report), &report);
    font = save_and_reopen(font, &bytes);
    assert_holds(font, &patch->changes);

    ck_assert(dump_font(font, &(struct dump_options){.syntax = SYNTAX_XML}, &text, NULL));
    assert_text_carries(&text, patch);
    ck_assert(dump_font(font, &(struct dump_options){.syntax = SYNTAX_JSON}, &text, NULL));
    assert_text_carries(&text, patch);
    ck_assert(dump_changes(&patch->changes, &text, NULL));
    assert_text_carries(&text, patch);

    font_close(font);
    buffer_free(&bytes);
    patch_free(patch);
}

START_TEST(valid_values_in_every_field_come_back)
{
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        struct patch patch = {.options.allowed = valid_only};
        add_random_fields(&seed, true, &patch.changes);
        assert_comes_back(&patch);
    }
}
END_TEST

START_TEST(any_value_that_fits_comes_back)
{
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS; round++) {
        struct patch patch = {.options.allowed = anything};
        add_random_fields(&seed, false, &patch.changes);
        assert_comes_back(&patch);
    }
}
END_TEST

START_TEST(odd_names_come_back_byte_for_byte)
{
    uint64_t seed = 3;
    for (int round = 0; round < ROUNDS; round++) {
        struct patch patch = {.options.allowed = anything};
        add_random_names(&seed, &patch.changes);
        assert_comes_back(&patch);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, valid_values_in_every_field_come_back);
    tcase_add_test(tests, any_value_that_fits_comes_back);
    tcase_add_test(tests, odd_names_come_back_byte_for_byte);
}

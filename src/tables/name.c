#include "tables/name.h"

#include "base/font_limits.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

/* Reads a length and an offset. False where they point outside the table. */
static bool read_string(struct reader *reader, size_t storage, struct span *string)
{
    size_t length = read_u16(reader);
    size_t start = storage + read_u16(reader);
    bool inside = span_holds(reader->bytes, start, length);
    *string = inside ? (struct span){reader->bytes.data + start, length}
                     : (struct span){reader->bytes.data, 0};
    return inside || length == 0;
}

static bool has_room(const struct reader *reader, size_t size, const char *what,
                     struct report *report)
{
    if (!reader->failed && span_holds(reader->bytes, reader->position, size))
        return true;
    return report_error(report, "damaged-table",
                        "the name table ends at offset %zu, before the end of its %s; "
                        "get an intact copy of the font",
                        reader->bytes.size, what);
}

static bool parse_language_tags(struct reader *reader, size_t storage, struct arena *arena,
                                struct name_table *table, struct report *report)
{
    size_t count = read_u16(reader);
    if (!has_room(reader, count * NAME_TAG_RECORD_SIZE, "language tags", report))
        return false;
    table->language_tags = arena_alloc(arena, count, sizeof *table->language_tags);
    if (!table->language_tags)
        return report_no_memory(report);
    table->language_tag_count = count;
    for (size_t i = 0; i < count; i++)
        read_string(reader, storage, &table->language_tags[i]);
    return true;
}

bool name_table_parse(struct span bytes, struct arena *arena, struct name_table *table,
                      struct report *report)
{
    struct reader reader = reader_at(bytes, 0);
    *table = (struct name_table){.format = read_u16(&reader)};
    size_t count = read_u16(&reader);
    size_t storage = read_u16(&reader);
    if (!has_room(&reader, count * NAME_RECORD_SIZE, "records", report))
        return false;
    table->records = arena_alloc(arena, count, sizeof *table->records);
    if (!table->records)
        return report_no_memory(report);
    table->count = count;
    size_t text_size = 0;
    for (size_t i = 0; i < count; i++) {
        struct name_record *record = &table->records[i];
        record->key.platform = read_u16(&reader);
        record->key.encoding = read_u16(&reader);
        record->key.language = read_u16(&reader);
        record->key.id = read_u16(&reader);
        record->damaged = !read_string(&reader, storage, &record->bytes);
        text_size += record->bytes.size;
    }
    if (text_size > LIMIT_NAME_TEXT) {
        table->count = 0;
        return report_error(report, "limit-exceeded",
                            "the name records add up to %zu bytes, more than the limit of %d MiB",
                            text_size, LIMIT_NAME_TEXT / MEBIBYTE);
    }
    return table->format != 1 || parse_language_tags(&reader, storage, arena, table, report);
}

/* `en` or `en-…`, in UTF-16. */
static bool is_english_tag(struct span tag)
{
    struct reader reader = reader_at(tag, 0);
    int first = ascii_lower(read_u16(&reader));
    int second = ascii_lower(read_u16(&reader));
    int third = read_u16(&reader);
    return first == 'e' && second == 'n' && (third == 0 || third == '-');
}

bool name_is_english(const struct name_table *table, struct name_key key)
{
    enum {
        PRIMARY_LANGUAGE = 0x3FF
    };
    if (key.language >= LANGUAGE_FIRST_TAG &&
        (size_t)(key.language - LANGUAGE_FIRST_TAG) < table->language_tag_count)
        return is_english_tag(table->language_tags[key.language - LANGUAGE_FIRST_TAG]);
    if (key.platform == PLATFORM_WINDOWS)
        return (key.language & PRIMARY_LANGUAGE) == (LANGUAGE_WINDOWS_ENGLISH & PRIMARY_LANGUAGE);
    if (key.platform == PLATFORM_MAC)
        return key.language == 0;
    return key.platform == PLATFORM_UNICODE || key.platform == PLATFORM_ISO;
}

int name_key_compare(struct name_key a, struct name_key b)
{
    if (a.platform != b.platform)
        return a.platform - b.platform;
    if (a.encoding != b.encoding)
        return a.encoding - b.encoding;
    return a.language != b.language ? a.language - b.language : a.id - b.id;
}

struct name_key_text name_key_text(struct name_key key)
{
    struct name_key_text result;
    snprintf(result.text, sizeof result.text,
             key.platform == PLATFORM_WINDOWS || key.language >= LANGUAGE_FIRST_TAG
                 ? "name.%u@%u,%u,0x%x"
                 : "name.%u@%u,%u,%u",
             key.id, key.platform, key.encoding, key.language);
    return result;
}

void name_key_format(struct name_key key, struct buffer *out)
{
    buffer_append_string(out, name_key_text(key).text);
}

static const struct {
    const char *title; /* in messages */
    const char *word;
    const char *alias;
} id_words[] = {
    [0] = {"Copyright", "copyright"},
    [1] = {"Family", "family"},
    [2] = {"Subfamily", "subfamily"},
    [3] = {"Unique ID", "unique-id"},
    [4] = {"Full Name", "full-name", "full"},
    [5] = {"Version", "version"},
    [6] = {"PostScript Name", "postscript-name", "postscript"},
    [7] = {"Trademark", "trademark"},
    [8] = {"Manufacturer", "manufacturer"},
    [9] = {"Designer", "designer"},
    [10] = {"Description", "description"},
    [11] = {"Vendor URL", "vendor-url"},
    [12] = {"Designer URL", "designer-url"},
    [13] = {"License", "license", "licence"},
    [14] = {"License URL", "license-url", "licence-url"},
    [16] = {"Typographic Family", "typographic-family"},
    [17] = {"Typographic Subfamily", "typographic-subfamily"},
    [18] = {"Mac Full Name", "mac-full-name"},
    [19] = {"Sample Text", "sample-text"},
    [20] = {"CID findfont Name", "cid-findfont-name"},
    [21] = {"WWS Family", "wws-family"},
    [22] = {"WWS Subfamily", "wws-subfamily"},
    [23] = {"Light Palette", "light-palette"},
    [24] = {"Dark Palette", "dark-palette"},
    [25] = {"Variations PostScript Name Prefix", "variations-prefix"},
};

const char *name_id_word(unsigned id)
{
    return id < COUNT_OF(id_words) ? id_words[id].word : NULL;
}

struct name_id_text name_id_text(unsigned id)
{
    struct name_id_text result;
    if (name_id_word(id))
        snprintf(result.text, sizeof result.text, "%s (name ID %u)", id_words[id].title, id);
    else
        snprintf(result.text, sizeof result.text, "name ID %u", id);
    return result;
}

struct name_record_text name_record_text(struct name_key key)
{
    struct name_record_text result;
    if (name_id_word(key.id))
        snprintf(result.text, sizeof result.text, "%s (%s)", name_key_text(key).text,
                 id_words[key.id].title);
    else
        snprintf(result.text, sizeof result.text, "%s", name_key_text(key).text);
    return result;
}

bool name_id_for_word(struct span word, uint16_t *id)
{
    for (size_t i = 0; i < COUNT_OF(id_words); i++) {
        if ((id_words[i].word && text_equals_loosely(word, id_words[i].word)) ||
            (id_words[i].alias && text_equals_loosely(word, id_words[i].alias))) {
            *id = (uint16_t)i;
            return true;
        }
    }
    return false;
}

bool is_postscript_character(int32_t character)
{
    return character > ' ' && character < 0x7F && !strchr("[](){}<>/%", character);
}

bool postscript_name_is_legal(struct span name, size_t longest)
{
    for (size_t i = 0; i < name.size; i++)
        if (!is_postscript_character(name.data[i]))
            return false;
    return name.size > 0 && name.size <= longest;
}

/* The array's addresses give the stored order. */
static int compare_records(const void *a, const void *b)
{
    const struct name_record *left = *(const struct name_record *const *)a;
    const struct name_record *right = *(const struct name_record *const *)b;
    int order = name_key_compare(left->key, right->key);
    return order ? order : (left > right) - (left < right);
}

const struct name_record **name_table_sorted(const struct name_table *table, struct arena *arena)
{
    const size_t item_size = sizeof(const struct name_record *);
    const struct name_record **records = arena_alloc(arena, table->count + 1, item_size);
    if (!records)
        return NULL;
    for (size_t i = 0; i < table->count; i++)
        records[i] = &table->records[i];
    qsort((void *)records, table->count, item_size, compare_records);
    return records;
}

size_t name_find_control(struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if ((text.data[i] < ' ' && !ascii_is_space(text.data[i])) || text.data[i] == 0x7F)
            return i;
    return SIZE_MAX;
}

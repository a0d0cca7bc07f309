#include "model/names.h"

#include "base/text.h"
#include "model/number.h"
#include "tables/languages.h"

static bool parse_part(struct span text, int32_t *part)
{
    int64_t number;
    text = text_trim(text);
    if (text_equals_any_case(text, "*"))
        number = NAME_ANY;
    else if (!number_parse_integer(text, &number) || number < 0 || number > UINT16_MAX)
        return false;
    *part = (int32_t)number;
    return true;
}

static bool parse_id(struct span text, int32_t *id, struct report *report)
{
    uint16_t named;
    if (parse_part(text, id))
        return true;
    if (name_id_for_word(text, &named)) {
        *id = named;
        return true;
    }
    struct suggestion suggestion = {.word = text};
    for (unsigned i = 0; i <= NAME_ID_VARIATIONS_PREFIX; i++)
        if (name_id_word(i))
            suggestion_consider(&suggestion, name_id_word(i));
    if (suggestion.best)
        return report_error(report, "unknown-field",
                            "there is no name '%.*s'; did you mean 'name.%s'?", (int)text.size,
                            (const char *)text.data, suggestion.best);
    return report_error(report, "unknown-field",
                        "there is no name '%.*s'; give an id from 0 to 65535 or its word, as in "
                        "name.5 or name.version",
                        QUOTED(text));
}

/* No platform or encoding is past 255, and every Windows language is. */
static bool refuse_misplaced_language(struct span id, unsigned language, struct report *report)
{
    struct span tag = language_tag(language);
    return report_error(report, "unknown-field",
                        "0x%x is no platform or encoding; for a language, write name.%.*s@%.*s",
                        language, QUOTED(id), QUOTED(tag.size ? tag : span_of_string("TAG")));
}

bool name_pattern_parse(struct span text, struct name_pattern *pattern, struct report *report)
{
    *pattern = (struct name_pattern){NAME_ANY, NAME_ANY, NAME_ANY, NAME_ANY};
    struct span rest = text;
    struct span id = text_split(&rest, '@');
    if (!parse_id(id, &pattern->id, report))
        return false;
    if (text_trim(rest).size && ascii_is_letter(text_trim(rest).data[0])) {
        uint16_t language = 0;
        bool ok = language_parse(rest, &language, report);
        *pattern = (struct name_pattern){PLATFORM_WINDOWS, NAME_ANY, language, pattern->id};
        return ok;
    }
    int32_t *parts[] = {&pattern->platform, &pattern->encoding, &pattern->language};
    for (size_t i = 0; rest.data; i++) {
        if (i == COUNT_OF(parts) || !parse_part(text_split(&rest, ','), parts[i]))
            return report_error(report, "unknown-field",
                                "'name.%.*s' is no record; after the @ comes a language, as in "
                                "name.9@ja, or a platform, an encoding and a language, each from 0 "
                                "to 65535, as in name.5@3,1,0x409",
                                QUOTED(text));
        if (!rest.data && parts[i] != &pattern->language && *parts[i] > UINT8_MAX)
            return refuse_misplaced_language(id, (unsigned)*parts[i], report);
    }
    return true;
}

static void format_part(const char *before, int32_t part, bool in_hex, struct buffer *out)
{
    if (part == NAME_ANY)
        buffer_printf(out, "%s*", before);
    else
        buffer_printf(out, in_hex ? "%s0x%x" : "%s%u", before, (unsigned)part);
}

void name_pattern_format(struct name_pattern pattern, struct buffer *out)
{
    bool has_language = pattern.language != NAME_ANY;
    bool has_encoding = has_language || pattern.encoding != NAME_ANY;
    format_part("name.", pattern.id, false, out);
    if (pattern.platform == PLATFORM_WINDOWS && pattern.encoding == NAME_ANY) {
        struct span tag = language_tag((unsigned)pattern.language);
        if (tag.size) {
            buffer_printf(out, "@%.*s", QUOTED(tag));
            return;
        }
    }
    if (has_encoding || pattern.platform != NAME_ANY)
        format_part("@", pattern.platform, false, out);
    if (has_encoding)
        format_part(",", pattern.encoding, false, out);
    if (has_language)
        format_part(",", pattern.language,
                    pattern.platform == PLATFORM_WINDOWS || pattern.language >= LANGUAGE_FIRST_TAG,
                    out);
}

static bool part_matches(int32_t part, uint16_t value)
{
    return part == NAME_ANY || part == value;
}

bool name_pattern_matches(struct name_pattern pattern, struct name_key key)
{
    return part_matches(pattern.id, key.id) && part_matches(pattern.platform, key.platform) &&
           part_matches(pattern.encoding, key.encoding) &&
           part_matches(pattern.language, key.language);
}

struct name_pattern name_pattern_of_id(unsigned id)
{
    return (struct name_pattern){NAME_ANY, NAME_ANY, NAME_ANY, (int32_t)id};
}

struct name_pattern name_pattern_of_key(struct name_key key)
{
    return (struct name_pattern){key.platform, key.encoding, key.language, key.id};
}

bool face_names(struct face *face, struct arena *arena, struct name_table *names,
                struct report *report)
{
    struct span bytes;
    *names = (struct name_table){0};
    if (!face_has_table(face, TAG_NAME))
        return true;
    struct report attempt = {0};
    bool ok = face_table(face, TAG_NAME, &bytes, report) &&
              name_table_parse(bytes, arena, names, report ? report : &attempt);
    face_keep_failure(face, &attempt);
    return ok;
}

/* Higher is better, and never below 1. */
static int preference(const struct name_table *names, struct name_key key)
{
    int platform = key.platform == PLATFORM_WINDOWS ? 3 : key.platform == PLATFORM_UNICODE ? 2 : 1;
    bool is_usual = key.encoding == 1 && key.language == LANGUAGE_WINDOWS_ENGLISH;
    return 8 * name_is_english(names, key) + 2 * platform + is_usual;
}

bool name_is_better(const struct name_table *names, const struct name_record *record,
                    const struct name_record *best)
{
    if (!best)
        return true;
    struct buffer text = {0};
    bool is_preferred = preference(names, record->key) > preference(names, best->key);
    bool is_better = (is_preferred || !name_decode(best, &text)) && name_decode(record, &text);
    buffer_free(&text);
    return is_better;
}

const struct name_record *names_pick(const struct name_table *names, struct name_pattern pattern)
{
    const struct name_record *best = NULL;
    for (size_t i = 0; i < names->count; i++)
        if (name_pattern_matches(pattern, names->records[i].key) &&
            name_is_better(names, &names->records[i], best))
            best = &names->records[i];
    return best;
}

bool names_text(const struct name_table *names, unsigned id, struct buffer *text)
{
    const struct name_record *record = names_pick(names, name_pattern_of_id(id));
    return record && name_decode(record, text);
}

unsigned names_preferred_id(const struct name_table *names, unsigned id)
{
    unsigned typographic = id - NAME_ID_FAMILY + NAME_ID_TYPOGRAPHIC_FAMILY;
    struct buffer text = {0};
    /* Where memory runs out, the caller's own reading of the name will say so. */
    bool has_text = names_text(names, typographic, &text) && text_trim(buffer_span(&text)).size;
    id = has_text || text.failed ? typographic : id;
    buffer_free(&text);
    return id;
}

static bool decode_or_report(const struct name_record *record, struct buffer *text,
                             struct report *report)
{
    bool decoded = name_decode(record, text);
    if (text->failed)
        return report_no_memory(report);
    if (record->damaged)
        return report_error(report, "damaged-name",
                            "%s points outside the name table; give it a text with 'otmeta set', "
                            "or remove it with 'otmeta unset'",
                            name_record_text(record->key).text);
    return decoded || report_error(report, "undecodable-name",
                                   "%s is not valid text in its encoding; 'otmeta dump -t name' "
                                   "shows its bytes",
                                   name_record_text(record->key).text);
}

void warn_of_undecodable_name(struct name_key key, struct report *report)
{
    report_warning(report, "undecodable-name",
                   "%s cannot be read as text, and stays as it is; give it a text with "
                   "'otmeta set', or remove it with 'otmeta unset'",
                   name_record_text(key).text);
}

enum lookup face_name_text(struct face *face, struct name_pattern pattern, struct buffer *text,
                           struct report *report)
{
    struct arena arena = {0};
    struct name_table names;
    enum lookup result = LOOKUP_FAILED;
    if (face_names(face, &arena, &names, report)) {
        const struct name_record *record = names_pick(&names, pattern);
        if (!record)
            result = LOOKUP_ABSENT;
        else if (decode_or_report(record, text, report))
            result = LOOKUP_FOUND;
    }
    if (text->failed && !report)
        face_keep_failure(face, &(struct report){.out_of_memory = true});
    arena_free(&arena);
    return result;
}

enum lookup face_family_name(struct face *face, struct buffer *text, struct report *report)
{
    size_t start = text->size;
    enum lookup result =
        face_name_text(face, name_pattern_of_id(NAME_ID_TYPOGRAPHIC_FAMILY), text, report);
    if (result == LOOKUP_FAILED || text_trim(span_from(buffer_span(text), start)).size)
        return result;
    buffer_truncate(text, start);
    return face_name_text(face, name_pattern_of_id(NAME_ID_FAMILY), text, report);
}

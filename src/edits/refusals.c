#include "edits/refusals.h"

#include "base/text.h"
#include "measure/facts.h"
#include "model/compare.h"
#include "tables/flags.h"
#include "tables/font_page.h"

#include <inttypes.h>

const char *const patch_waivable_ids[] = {"forbidden-value",
                                          "reserved-bit",
                                          "structural-field",
                                          "lower-version",
                                          "other-font",
                                          "font-page",
                                          "partial-list",
                                          "bits-cleared",
                                          "line-moves",
                                          "still-clipped",
                                          "revision-falls",
                                          "metrics-overridden",
                                          "stale-dump",
                                          "tables-skipped",
                                          "stand-in-kept",
                                          "unencodable-name",
                                          "browser-rejects",
                                          "browser-discards",
                                          "name-missing",
                                          "damaged-table",
                                          "clipping-grows",
                                          "em-box-lost",
                                          "postscript-name-changes",
                                          "menu-changes",
                                          "translation-overwritten",
                                          "link-lost",
                                          "faces-collide",
                                          "class-changes",
                                          "label-changes",
                                          "revision-stands",
                                          "embedding-changes",
                                          NULL};

bool patch_allows(const struct patch_options *options, const char *id)
{
    struct span rest = span_of_string(options->allowed ? options->allowed : "");
    while (rest.data)
        if (text_equals_any_case(text_trim(text_split(&rest, ',')), id))
            return true;
    return false;
}

static bool is_waivable(struct span id)
{
    for (size_t i = 0; patch_waivable_ids[i]; i++)
        if (text_equals_any_case(id, patch_waivable_ids[i]))
            return true;
    return false;
}

bool patch_allow(struct patch_options *options, const char *ids, struct arena *arena,
                 struct report *report)
{
    for (struct span rest = span_of_string(ids); rest.data;) {
        struct span id = text_trim(text_split(&rest, ','));
        if (is_waivable(id))
            continue;
        struct buffer known = {0};
        for (size_t i = 0; patch_waivable_ids[i]; i++)
            buffer_printf(&known, "%s%s", i ? ", " : "", patch_waivable_ids[i]);
        report_error(report, "bad-value", "'%.*s' is no refusal that can be allowed; those are %s",
                     QUOTED(id), buffer_string(&known));
        buffer_free(&known);
        return false;
    }
    struct buffer all = {0};
    buffer_printf(&all, "%s,%s", ids, options->allowed ? options->allowed : "");
    const char *kept = all.failed ? NULL : arena_string(arena, buffer_string(&all));
    buffer_free(&all);
    options->allowed = kept ? kept : options->allowed;
    return kept || report_no_memory(report);
}

struct judge {
    const struct patch_options *options;
    struct report *report;
};

bool refusal_add(const struct patch_options *options, struct report *report, const char *id,
                 const char *format, ...)
{
    if (patch_allows(options, id))
        return true;
    struct buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&cause, format, arguments);
    va_end(arguments);
    report_error(report, id, "%s, or insist with --allow %s", buffer_string(&cause), id);
    buffer_free(&cause);
    return false;
}

/* Where whole words stand among the arguments, or NULL. */
static const char *find_words(const char *arguments, const char *words)
{
    size_t size = strlen(words);
    const char *found = strstr(arguments, words);
    while (found && found[size] && found[size] != ' ')
        found = strstr(found + 1, words);
    return found;
}

void refusal_offer(const struct patch_options *options, const char *command, const char *old,
                   const char *new, struct buffer *out)
{
    const char *typed = options->typed_arguments;
    const char *found = typed && old ? find_words(typed, old) : NULL;
    if (found && strlen(typed) <= LONGEST_OFFERED_COMMAND)
        buffer_printf(out, "'otmeta %s%.*s%s%s'", command, (int)(found - typed), typed, new,
                      found + strlen(old));
    else
        buffer_printf(out, "'otmeta %s%s'", command, new);
}

bool refusals_judge_plus(const char *field, struct span text, const char *typed,
                         const struct patch_options *options, struct report *report)
{
    text = text_trim(text);
    if (!text_starts_in_any_case(text, "+"))
        return true;
    /* A file that users have stored keeps the meaning that it had. */
    if (report && report->place.file) {
        value_warn_of_plus(field, text, report);
        return true;
    }
    struct span number = span_from(text, 1);
    struct buffer words = {0}, advice = {0};
    if (strcmp(field, HEAD_fontRevision->name) == 0) {
        /* `stamp` would take any other assignment for a path. */
        bool is_alone = typed && strchr(options->typed_arguments, '=') ==
                                     strrchr(options->typed_arguments, '=');
        buffer_printf(&words, " --revision %.*s", QUOTED(text));
        buffer_printf(&advice, "make the version %.*s; to add it, use ", QUOTED(number));
        refusal_offer(options, "stamp", is_alone ? typed : NULL, buffer_string(&words), &advice);
    } else {
        buffer_printf(&words, " %s=%.*s", field, QUOTED(number));
        buffer_printf(&advice, "replace the value with %.*s; give the sum, or drop the +, as in ",
                      QUOTED(number));
        refusal_offer(options, "set", typed, buffer_string(&words), &advice);
    }
    report_error(report, "ambiguous-value", "%s: '%.*s' could be a step, but would %s", field,
                 QUOTED(text), buffer_string(&advice));
    buffer_free(&words);
    buffer_free(&advice);
    return false;
}

static bool has_two_levels(struct face *face)
{
    int64_t levels = face_number_or(face, OS2_fsType, 0) & EMBEDDING_LEVELS;
    return (levels & (levels - 1)) && face_number_or(face, OS2_version, 0) >= 3;
}

static bool is_regular_and_more(struct face *face)
{
    int64_t selection = face_number_or(face, OS2_fsSelection, 0);
    return (selection & SELECTION_REGULAR) && (selection & (SELECTION_BOLD | SELECTION_ITALIC));
}

static bool has_empty_size_range(struct face *face)
{
    return face_number_or(face, OS2_usLowerOpticalPointSize, 0) >=
           face_number_or(face, OS2_usUpperOpticalPointSize, UINT16_MAX);
}

static bool has_no_caret_slope(struct face *face)
{
    return face_number_or(face, HHEA_caretSlopeRise, 1) == 0 &&
           face_number_or(face, HHEA_caretSlopeRun, 1) == 0;
}

/* What the specification forbids of several bits or fields together. */
static const struct {
    const struct field *fields[2];
    bool (*is_broken)(struct face *face);
    const char *cause;
} combinations[] = {
    {{OS2_fsType},
     has_two_levels,
     "fsType would have two embedding levels at once; choose one with fsType.level=LEVEL"},
    {{OS2_fsSelection},
     is_regular_and_more,
     "fsSelection would have REGULAR beside BOLD or ITALIC; set them together with style=STYLE"},
    {{OS2_usLowerOpticalPointSize, OS2_usUpperOpticalPointSize},
     has_empty_size_range,
     "usLowerOpticalPointSize would not be below usUpperOpticalPointSize; set both"},
    {{HHEA_caretSlopeRise, HHEA_caretSlopeRun},
     has_no_caret_slope,
     "caretSlopeRise and caretSlopeRun would both be 0; an upright caret has 1 and 0"},
};

static bool judge_combinations(const struct judge *judge, const struct field *field,
                               struct face *after)
{
    for (size_t i = 0; i < COUNT_OF(combinations); i++)
        for (size_t j = 0; j < COUNT_OF(combinations[i].fields) && combinations[i].fields[j]; j++)
            if (field == combinations[i].fields[j] && combinations[i].is_broken(after) &&
                !combinations[i].is_broken(face_before_patch(after)))
                return refusal_add(judge->options, judge->report, "forbidden-value", "%s",
                                   combinations[i].cause);
    return true;
}

static bool judge_new_bits(const struct judge *judge, const struct field *field, uint32_t new_bits,
                           unsigned version)
{
    uint32_t undefined = new_bits & ~field_defined_bits(field, version);
    if (!undefined)
        return true;
    unsigned bit = 0;
    while (!(undefined >> bit & 1))
        bit++;
    const struct named_bit *named = field_bit(field, bit);
    if (named)
        return refusal_add(
            judge->options, judge->report, "reserved-bit",
            "%s.%s needs OS/2 version %u, and this font has version %u; add OS/2.version=%u",
            field->name, named->name, named->since, version, named->since);
    return refusal_add(judge->options, judge->report, "reserved-bit",
                       "bit %u of %s is reserved; leave it clear", bit, field->name);
}

static bool judge_new_value(const struct judge *judge, const struct field *field, int64_t value)
{
    const char *table = field_table(field)->name;
    bool has_range = field->valid.min || field->valid.max;
    if (field == POST_version && value == POST_VERSION_3)
        return refusal_add(
            judge->options, judge->report, "structural-field",
            "post.version=3.0 drops the glyph names, by which some PDF readers find the "
            "text; leave it as it is");
    if (field->structural &&
        !refusal_add(
            judge->options, judge->report, "structural-field",
            "%s.%s tells how to read other data in the font, which would not change with it; "
            "leave it as it is",
            table, field->name))
        return false;
    if (has_range && (value < field->valid.min || value > field->valid.max))
        return refusal_add(judge->options, judge->report, "forbidden-value",
                           "the specification forbids %" PRId64 " in %s.%s; use %" PRId64
                           " to %" PRId64,
                           value, table, field->name, field->valid.min, field->valid.max);
    return !field->reserved || value == 0 ||
           refusal_add(judge->options, judge->report, "forbidden-value",
                       "%s.%s is reserved; leave it 0", table, field->name);
}

static void warn_of_lost_page(struct face *after, struct report *report)
{
    const char *page = face_font_page(face_before_patch(after));
    if (page && !face_font_page(after))
        report_warning(report, "bits-cleared",
                       "this clears the %s font page in fsSelection, without which the font's text "
                       "does not show; to set one bit alone, write fsSelection.NAME=on",
                       page);
}

bool refusals_judge_field(const struct field *field, struct face *after,
                          const struct patch_options *options, struct report *report)
{
    const struct judge judge = {options, report};
    int64_t old = 0;
    int64_t new = 0;
    enum lookup before = face_field(face_before_patch(after), field, &old, report);
    if (before == LOOKUP_FAILED || face_field(after, field, &new, report) == LOOKUP_FAILED)
        return false;
    if ((before == LOOKUP_ABSENT || old != new) && !judge_new_value(&judge, field, new))
        return false;
    unsigned version = (unsigned)face_number_or(after, OS2_version, 0);
    int64_t added = new & ~old;
    if (field == OS2_fsSelection && font_page_name(version, new))
        added &= ~SELECTION_FONT_PAGE;
    if (field == OS2_fsSelection && version == 0)
        warn_of_lost_page(after, report);
    return (!field->bits || judge_new_bits(&judge, field, (uint32_t)added, version)) &&
           judge_combinations(&judge, field, after);
}

/* The bits that the list says are to go. One with a level in it states the whole licence, and
 * `none` asks for no bit at all. */
static int64_t excluded_bits(const struct change *change)
{
    if (change->number == 0 || change->from_names == LIST_WITH_LEVEL)
        return UINT16_MAX;
    if (change->field != OS2_fsSelection)
        return 0;
    if (change->number & SELECTION_REGULAR)
        return SELECTION_BOLD | SELECTION_ITALIC | SELECTION_OBLIQUE;
    return change->number & (SELECTION_BOLD | SELECTION_ITALIC) ? SELECTION_REGULAR : 0;
}

static void spell_bits(const struct field *field, int64_t bits, struct buffer *out)
{
    for (const struct named_bit *named = field->bits; named->name; named++)
        if (bits >> named->bit & 1)
            buffer_printf(out, "%s%s", out->size ? ", " : "", named->name);
}

/* `fsSelection.BOLD=on fsSelection.WWS=on` */
static void spell_switches(const struct field *field, int64_t bits, const char *state,
                           struct buffer *out)
{
    for (const struct named_bit *named = field->bits; named->name; named++)
        if (bits >> named->bit & 1)
            buffer_printf(out, " %s.%s=%s", field->name, named->name, state);
}

/* The other fields with named bits are sets, such as the code pages, which a list is meant to
 * replace. */
static int64_t bits_lost_to_list(const struct change *change, struct face *face, int64_t old)
{
    const struct field *field = change->field;
    int64_t cleared = old & ~change->number & field_defined_bits(field, OS2_LATEST_VERSION);
    if (field == OS2_fsType)
        return change->from_names == LIST_WITH_LEVEL ? cleared & ~EMBEDDING_LEVELS : cleared;
    /* The high byte is then one number, whose loss has a warning of its own. */
    if (field == OS2_fsSelection)
        return face_font_page(face) ? cleared & 0xFF : cleared;
    return field == HEAD_flags || field == HEAD_macStyle ? cleared : 0;
}

bool refusals_judge_bit_list(const struct change *change, struct face *face, int64_t old,
                             const struct patch_options *options, struct report *report)
{
    const struct field *field = change->field;
    int64_t cleared = bits_lost_to_list(change, face, old);
    if (!cleared)
        return true;
    int64_t excluded = excluded_bits(change);
    struct buffer names = {0}, switches = {0}, offer = {0};
    spell_bits(field, cleared, &names);
    bool ok = true;
    /* A file that users have stored keeps the meaning that it had. */
    if ((cleared & ~excluded) && !change->file) {
        spell_switches(field, change->number, "on", &switches);
        spell_switches(field, cleared & excluded, "off", &switches);
        refusal_offer(options, "set", change->typed, buffer_string(&switches), &offer);
        ok = refusal_add(
            options, report, "bits-cleared",
            "a list of names replaces all of %s, so this clears %s%s; keep the other bits "
            "with %s",
            field->name, buffer_string(&names),
            field == OS2_fsType && (cleared & EMBEDDING_LEVELS) ? " and makes the font installable"
                                                                : "",
            buffer_string(&offer));
    } else {
        report_warning(report, "bits-cleared",
                       "a list of names replaces all of %s, so this clears %s; to set one bit "
                       "alone, write %s.NAME=on",
                       field->name, buffer_string(&names), field->name);
    }
    buffer_free(&names);
    buffer_free(&switches);
    buffer_free(&offer);
    return ok;
}

bool refusals_judge_os2_version(struct face *face, unsigned old, unsigned new,
                                const struct patch_options *options, struct report *report)
{
    const char *page = face_font_page(face);
    if (page && new > 0)
        return refusal_add(
            options, report, "font-page",
            "fsSelection names the %s font page, which only OS/2 version 0 can hold, and "
            "without which the font's text does not show; leave the version as it is",
            page);
    return new >= old ||
           refusal_add(
               options, report, "lower-version",
               "lowering OS/2 from version %u to %u drops fields or changes their meaning; leave "
               "the version as it is",
               old, new);
}

bool refusals_judge_removal(uint32_t tag, const char *holds, const struct patch_options *options,
                            struct report *report)
{
    return refusal_add(options, report, "structural-field", "the %s table holds %s; keep it",
                       tag_text(tag).text, holds);
}

/* Words of one to eight letters or digits, joined by hyphens, as in sr-Cyrl. */
static bool is_script_tag(struct span tag)
{
    bool is_legal = tag.size > 1 && ascii_is_letter(tag.data[0]);
    while (is_legal && tag.data) {
        struct span word = text_split(&tag, '-');
        is_legal = word.size >= 1 && word.size <= 8;
        for (size_t i = 0; i < word.size; i++)
            is_legal &= ascii_is_letter(word.data[i]) || ascii_is_digit(word.data[i]);
    }
    return is_legal;
}

bool refusals_judge_scripts(struct span list, const struct patch_options *options,
                            struct report *report)
{
    while (list.data && list.size) {
        struct span tag = text_trim(text_split(&list, ','));
        if (!is_script_tag(tag))
            return refusal_add(
                options, report, "forbidden-value",
                "'%.*s' is no script or language tag; put commas between tags, as in "
                "'Latn, sr-Cyrl'",
                QUOTED(tag));
    }
    return true;
}

/* A record that had one already may keep it, or its other words could not be edited. */
static bool judge_controls(const struct judge *judge, const struct difference *difference,
                           struct span text)
{
    size_t at = name_find_control(text);
    if (at == SIZE_MAX)
        return true;
    struct buffer old = {0};
    bool had_one = difference->old.present && name_decode(difference->old.record, &old) &&
                   name_find_control(buffer_span(&old)) != SIZE_MAX;
    bool ok = !old.failed || report_no_memory(judge->report);
    buffer_free(&old);
    return ok && (had_one ||
                  refusal_add(judge->options, judge->report, "forbidden-value",
                              "%s would hold the control character U+%04X, which programs obey or "
                              "stop at; leave it out",
                              name_record_text(difference->key).text, text.data[at]));
}

static bool judge_text(const struct judge *judge, const struct difference *difference,
                       struct span text)
{
    if (!judge_controls(judge, difference, text))
        return false;
    return difference->key.id != NAME_ID_POSTSCRIPT ||
           postscript_name_is_legal(text, LONGEST_POSTSCRIPT_NAME) ||
           refusal_add(judge->options, judge->report, "forbidden-value",
                       "'%.*s' cannot be the %s; use 1 to 63 ASCII "
                       "characters, without spaces or any of [](){}<>/%%",
                       QUOTED(text), name_id_text(NAME_ID_POSTSCRIPT).text);
}

static bool judge_name(const struct difference *difference, void *context)
{
    const struct judge *judge = context;
    if (difference->kind != DIFFERENCE_NAME || !difference->new.present)
        return true;
    struct buffer text = {0};
    bool decoded = name_decode(difference->new.record, &text);
    bool ok = text.failed ? report_no_memory(judge->report)
                          : !decoded || judge_text(judge, difference, buffer_span(&text));
    buffer_free(&text);
    return ok;
}

bool refusals_judge_names(struct face *after, const struct patch_options *options,
                          struct report *report)
{
    struct judge judge = {options, report};
    return faces_compare_names(face_before_patch(after), after, judge_name, &judge, report);
}

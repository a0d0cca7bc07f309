/* Reads and writes FIELD. */
#include "model/selector.h"

#include "base/text.h"
#include "model/number.h"
#include "tables/flags.h"

static const struct field *find_bare(struct span name, bool qualified)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        const struct field *field = table_field(*table, name);
        if (field && field->qualified == qualified)
            return field;
    }
    return NULL;
}

static const char *suggest_bare(struct span name)
{
    struct suggestion suggestion = {.word = name};
    for (const struct table *const *table = described_tables; *table; table++) {
        const char *nearest = table_suggest_field(*table, name);
        if (nearest)
            suggestion_consider(&suggestion, nearest);
    }
    suggestion_consider(&suggestion, "panose");
    return suggestion.best;
}

const char *selector_suggest(struct span text)
{
    struct span rest = text_trim(text);
    struct span first = text_split(&rest, '.');
    const struct table *table = rest.data ? table_named(first) : NULL;
    if (table)
        return table_suggest_field(table, text_split(&rest, '.'));
    const char *nearest = suggest_bare(first);
    /* The table's name may be what is misspelt. */
    return nearest || !rest.data ? nearest : suggest_bare(text_split(&rest, '.'));
}

/* People leave out the specification's prefixes: weight for usWeightClass, revision for
 * fontRevision. */
static const struct field *find_unprefixed(struct span name)
{
    for (const struct table *const *table = described_tables; *table && name.size > 3; table++) {
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const char *stem = (*table)->fields[i].name;
            while (*stem >= 'a' && *stem <= 'z')
                stem++;
            if (text_abbreviates(name, stem))
                return &(*table)->fields[i];
        }
    }
    return NULL;
}

static bool refuse_field(struct span text, const struct table *table, struct span name,
                         struct report *report)
{
    if (!table && text_equals_any_case(name, "version"))
        return report_error(
            report, "ambiguous-field",
            "'version' could mean several things; use 'otmeta stamp --revision' for "
            "every copy of the font's version, fontRevision for head's alone, or "
            "OS/2.version for that table's layout");
    const struct field *elsewhere = find_bare(name, false);
    elsewhere = elsewhere ? elsewhere : find_bare(name, true);
    elsewhere = elsewhere ? elsewhere : find_unprefixed(name);
    const char *nearest = selector_suggest(text);
    const struct cff_field *in_cff = cff_field_named(name, NULL);
    uint16_t id;

    struct buffer advice = {0};
    if (!table && name_id_for_word(name, &id))
        buffer_printf(&advice, "did you mean 'name.%s'?", name_id_word(id));
    else if (elsewhere && field_table(elsewhere) == table)
        buffer_printf(&advice, "did you mean '%s'?", elsewhere->name);
    else if (elsewhere)
        buffer_printf(&advice, "did you mean '%s.%s'?", field_table(elsewhere)->name,
                      elsewhere->name);
    else if (in_cff)
        buffer_printf(&advice, "did you mean 'CFF.%s'?", in_cff->name);
    else if (nearest)
        buffer_printf(&advice, "did you mean '%s'?", nearest);
    else
        buffer_append_string(&advice, "'otmeta fields' lists them all");
    if (table)
        report_error(report, "unknown-field", "%s has no field '%.*s'; %s", table->name,
                     QUOTED(name), buffer_string(&advice));
    else
        report_error(report, "unknown-field", "there is no field '%.*s'; %s", QUOTED(text),
                     buffer_string(&advice));
    buffer_free(&advice);
    return false;
}

static bool parse_bit(struct span name, struct selector *selector, struct report *report)
{
    const struct field *field = selector->field;
    if (!field->bits)
        return report_error(report, "unknown-field", "%s has no bits; drop '.%.*s'", field->name,
                            QUOTED(name));
    if (field == OS2_fsType && text_equals_any_case(name, "level")) {
        selector->kind = SELECT_LEVEL;
        selector->mask = EMBEDDING_LEVELS | 1;
        return true;
    }
    const struct named_bit *named = field_bit_named(field, name);
    int64_t bit = named ? (int64_t)named->bit : -1;
    if (named ||
        (number_parse_integer(name, &bit) && bit >= 0 && bit < (int64_t)field_size(field) * 8)) {
        selector->kind = SELECT_BIT;
        selector->mask = UINT32_C(1) << bit;
        return true;
    }
    struct suggestion suggestion = {.word = name};
    for (named = field->bits; named->name; named++)
        suggestion_consider(&suggestion, named->name);
    if (suggestion.best)
        return report_error(report, "unknown-field", "%s has no bit '%.*s'; did you mean '%s'?",
                            field->name, QUOTED(name), suggestion.best);
    return report_error(report, "unknown-field",
                        "%s has no bit '%.*s'; use 0 to %zu, or a name from 'otmeta fields %s'",
                        field->name, QUOTED(name), field_size(field) * 8 - 1, field->name);
}

static bool parse_table(struct span name, struct selector *selector, struct report *report)
{
    const struct table *table = table_named(name);
    bool is_tag = name.size > 0 && name.size <= 4;
    selector->kind = SELECT_TABLE;
    for (size_t i = 0; i < 4; i++) {
        uint8_t character = i < name.size ? name.data[i] : ' ';
        is_tag &= character >= ' ' && character <= '~' && character != '*';
        selector->tag = selector->tag << 8 | character;
    }
    /* Apple's bhed is named as head is, but has a tag of its own. */
    if (table && selector->tag != table->other_tag)
        selector->tag = table->tag;
    return is_tag || table ||
           report_error(report, "unknown-table",
                        "'%.*s' is no table's tag; 'otmeta show -l' lists those of a font",
                        QUOTED(name));
}

bool selector_parse(struct span text, struct selector *selector, struct report *report)
{
    *selector = (struct selector){0};
    text = text_trim(text);
    struct span rest = text;
    struct span name = text_split(&rest, '.');
    if (rest.data && text_equals_any_case(name, "name")) {
        selector->kind = SELECT_NAME;
        return name_pattern_parse(rest, &selector->name, report);
    }
    if (rest.data && text_equals_any_case(text_trim(name), "CFF")) {
        selector->kind = SELECT_CFF;
        selector->cff = cff_field_named(rest, report);
        return selector->cff != NULL;
    }
    if (rest.data && label_has_prefix(name)) {
        selector->kind = SELECT_LABEL;
        return label_parse(text, &selector->label, report);
    }
    if (rest.data && text_equals_any_case(name, "table"))
        return parse_table(rest, selector, report);
    if (rest.data && (text_equals_any_case(name, "WOFF") || text_equals_any_case(name, "WOFF2"))) {
        selector->kind = SELECT_WEB_METADATA;
        return text_equals_any_case(rest, "metadata") ||
               report_error(report, "unknown-field",
                            "WOFF has no field '%.*s'; did you mean 'metadata'?", QUOTED(rest));
    }
    if (text_equals_any_case(text, "style")) {
        selector->kind = SELECT_STYLE;
        return true;
    }
    for (unsigned id = NAME_ID_FAMILY; id <= NAME_ID_SUBFAMILY; id++) {
        if (text_equals_any_case(text, name_id_word(id))) {
            *selector = (struct selector){SELECT_PREFERRED_NAME, .name = name_pattern_of_id(id)};
            return true;
        }
    }
    const struct table *table = rest.data ? table_named(name) : NULL;
    if (table)
        name = text_split(&rest, '.');
    if ((!table || table == &os2_table) && text_equals_any_case(name, "panose")) {
        if (!rest.data) {
            selector->kind = SELECT_PANOSE;
            selector->field = OS2_bFamilyType;
            return true;
        }
        table = &os2_table;
        name = text_split(&rest, '.');
    }
    selector->field = table ? table_field(table, name) : find_bare(name, false);
    if (!selector->field)
        return refuse_field(text, table, name, report);
    return !rest.data || parse_bit(rest, selector, report);
}

struct span selector_list_next(struct span *list)
{
    struct span item = text_split(list, ',');
    bool names_a_record = item.size && memchr(item.data, '@', item.size);
    while (names_a_record && list->size && (ascii_is_digit(list->data[0]) || list->data[0] == '*'))
        item.size += 1 + text_split(list, ',').size;
    return item;
}

static void format_bit(const struct selector *selector, struct buffer *out)
{
    unsigned bit = 0;
    while (selector->mask >> bit > 1)
        bit++;
    const struct named_bit *named = field_bit(selector->field, bit);
    if (named)
        buffer_printf(out, ".%s", named->name);
    else
        buffer_printf(out, ".%u", bit);
}

void selector_format(const struct selector *selector, struct buffer *out)
{
    if (selector->kind == SELECT_NAME)
        name_pattern_format(selector->name, out);
    else if (selector->kind == SELECT_PREFERRED_NAME)
        buffer_append_string(out, name_id_word((unsigned)selector->name.id));
    else if (selector->kind == SELECT_CFF)
        buffer_printf(out, "CFF.%s", selector->cff->name);
    else if (selector->kind == SELECT_LABEL)
        label_format(selector->label, out);
    else if (selector->kind == SELECT_TABLE)
        buffer_printf(out, "table.%s", tag_text(selector->tag).text);
    else if (selector->kind == SELECT_WEB_METADATA)
        buffer_append_string(out, "WOFF.metadata");
    else if (selector->kind == SELECT_STYLE)
        buffer_append_string(out, "style");
    else if (selector->kind == SELECT_PANOSE)
        buffer_append_string(out, "OS/2.panose");
    else
        buffer_append_string(out, field_text(selector->field).text);
    if (selector->kind == SELECT_LEVEL)
        buffer_append_string(out, ".level");
    else if (selector->kind == SELECT_BIT)
        format_bit(selector, out);
}

bool selector_list_add(struct selector_list *list, const char *text, struct arena *arena,
                       struct report *report)
{
    bool ok = true;
    for (struct span rest = span_of_string(text); rest.data;) {
        struct selector *items = arena_grow(arena, list->items, list->count, sizeof *items);
        if (!items)
            return report_no_memory(report);
        list->items = items;
        ok = selector_parse(selector_list_next(&rest), &items[list->count++], report) && ok;
    }
    return ok;
}

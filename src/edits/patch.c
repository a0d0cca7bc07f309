/* Builds a patch from FIELD=VALUE. */
#include "edits/patch.h"

#include "base/font_limits.h"
#include "base/shell.h"
#include "base/text.h"
#include "edits/changes/changes.h"
#include "edits/refusals.h"
#include "edits/rename/rename.h"
#include "tables/classes.h"

static bool add_field(struct patch *patch, struct change change, struct span text,
                      struct report *report)
{
    struct parsed_value value;
    if (!value_parse(change.field, text, DIALECT_PLAIN, patch->options.now, &value, report))
        return false;
    if (change.mask && (value.derive || (value.number & ~(int64_t)change.mask)))
        return report_error(report, "bad-value",
                            "fsType.level: '%.*s' is no level; use installable, restricted, "
                            "preview-and-print or editable",
                            QUOTED(text));
    /* Several tables have a `version`, so such a name needs its table's. */
    struct field_text qualified = field_text(change.field);
    if (change.field->notation != NOTATION_TAG &&
        !refusals_judge_plus(change.field->qualified ? qualified.text : change.field->name, text,
                             change.typed, &patch->options, report))
        return false;
    change.number = value.number;
    change.word = value.word;
    change.derive = value.derive;
    change.is_now = value.is_now;
    change.from_names = change.mask ? NO_LIST : value.from_names;
    return change_list_add(&patch->changes, change, report);
}

static bool add_bit(struct patch *patch, struct change change, struct span text,
                    struct report *report)
{
    bool on;
    if (!value_parse_switch(text, &on))
        return report_error(report, "bad-value", "%s: a bit cannot be '%.*s'; use on or off",
                            change.field->name, QUOTED(text));
    change.number = on ? change.mask : 0;
    return change_list_add(&patch->changes, change, report);
}

static bool add_panose(struct patch *patch, struct change change, struct span text,
                       struct report *report)
{
    struct span digits[PANOSE_DIGITS + 1];
    size_t count = 0;
    for (struct span groups = text; groups.data;) {
        for (struct span rest = text_split(&groups, ','); rest.data && count < COUNT_OF(digits);) {
            digits[count] = text_trim(text_split(&rest, ' '));
            count += digits[count].size > 0;
        }
    }
    if (count != PANOSE_DIGITS)
        return report_error(
            report, "bad-value",
            "panose: '%.*s' is not ten digits; write them like 2,11,6,3,3,8,4,2,2,4, "
            "or set one, like panose.bWeight=8",
            QUOTED(text));
    size_t count_before = patch->changes.count;
    change.typed = NULL; /* no one digit can take its place */
    for (size_t i = 0; i < PANOSE_DIGITS; i++, change.field++) {
        if (!add_field(patch, change, digits[i], report)) {
            patch->changes.count = count_before;
            return false;
        }
    }
    return true;
}

static bool add_name(struct patch *patch, struct change change, struct span text,
                     struct report *report)
{
    if (change.name.id == NAME_ANY)
        return report_error(report, "unknown-field",
                            "name.* stands for many names; say which one to set, like name.1");
    if (!utf8_is_valid(text))
        return report_error(report, "bad-value",
                            "'%.*s' is not UTF-8; set the terminal or the file to that encoding",
                            QUOTED(text));
    change.kind = CHANGE_NAME_TEXT;
    change.data = text;
    return change_list_add(&patch->changes, change, report);
}

static bool add_style(struct patch *patch, struct change change, struct span text,
                      struct report *report)
{
    change.kind = CHANGE_STYLE;
    change.style = style_named(text_trim(text));
    if (change.style == STYLE_NONE)
        return report_error(
            report, "bad-value",
            "style: '%.*s' is no style link; use regular, bold, italic or bold-italic",
            QUOTED(text));
    return change_list_add(&patch->changes, change, report);
}

static bool add_cff_field(struct patch *patch, struct change change, const struct cff_field *field,
                          struct span text, struct report *report)
{
    struct buffer value = {0}, name = {0};
    change.kind = CHANGE_CFF_FIELD;
    change.cff_field.field = field;
    change.cff_field.derive = text_equals_any_case(text_trim(text), "auto") &&
                              (cff_field_is_number(field) || text_trim(text).data[0] == 'a');
    bool added = change.cff_field.derive || cff_field_parse(field, text, &value, report);
    change.data = buffer_span(&value);
    buffer_printf(&name, "CFF.%s", field->name);
    added =
        added &&
        (!cff_field_is_number(field) ||
         refusals_judge_plus(buffer_string(&name), text, change.typed, &patch->options, report)) &&
        change_list_add(&patch->changes, change, report);
    buffer_free(&name);
    buffer_free(&value);
    return added;
}

static bool add_web_metadata(struct patch *patch, struct change change, struct span text,
                             struct report *report)
{
    if (text.size == 0 || text.size > LIMIT_WEB_METADATA || !utf8_is_valid(text))
        return report_error(
            report, "bad-value",
            "WOFF.metadata takes XML in UTF-8, of at most %d MiB; to remove it, use "
            "'otmeta unset WOFF.metadata'",
            LIMIT_WEB_METADATA / MEBIBYTE);
    change.kind = CHANGE_WEB_METADATA;
    change.data = text;
    return change_list_add(&patch->changes, change, report);
}

static bool add_label(struct patch *patch, struct change change, struct label label,
                      struct span text, struct report *report)
{
    change.kind = CHANGE_LABEL;
    change.label.which = label;
    change.data = text;
    if (text_trim(text).size && utf8_is_valid(text))
        return change_list_add(&patch->changes, change, report);
    struct buffer name = {0};
    label_format(label, &name);
    report_error(report, "bad-value", "%s takes text in UTF-8 that is not empty%s",
                 buffer_string(&name),
                 label_is_removable(label) ? "; 'otmeta unset' removes it" : "; give some");
    buffer_free(&name);
    return false;
}

static bool add_selected(struct patch *patch, struct change change, const struct selector *selector,
                         struct span value, struct report *report)
{
    if (selector->kind == SELECT_NAME) {
        change.name = selector->name;
    } else {
        change.field = selector->field;
        change.mask = selector->mask;
    }
    switch (selector->kind) {
    case SELECT_BIT:
        return add_bit(patch, change, value, report);
    case SELECT_PANOSE:
        return add_panose(patch, change, value, report);
    case SELECT_NAME:
        return add_name(patch, change, value, report);
    case SELECT_PREFERRED_NAME:
        return report_error(report, "computed-field",
                            "'%s' is only read, from name ID %d or else %d; change all the names "
                            "with 'otmeta rename', or one as name.%s",
                            name_id_word((unsigned)selector->name.id),
                            selector->name.id - NAME_ID_FAMILY + NAME_ID_TYPOGRAPHIC_FAMILY,
                            selector->name.id, name_id_word((unsigned)selector->name.id));
    case SELECT_CFF:
        return add_cff_field(patch, change, selector->cff, value, report);
    case SELECT_LABEL:
        return add_label(patch, change, selector->label, value, report);
    case SELECT_TABLE:
        return report_error(
            report, "computed-field",
            "table.%s is a whole table, and takes no value; 'otmeta unset' removes it",
            tag_text(selector->tag).text);
    case SELECT_WEB_METADATA:
        return add_web_metadata(patch, change, value, report);
    case SELECT_STYLE:
        return add_style(patch, change, value, report);
    default:
        if (change.field->computed)
            return report_error(report, "computed-field",
                                "%s is computed in every write; to mend it alone, use 'otmeta fix'",
                                change.field->name);
        return add_field(patch, change, value, report);
    }
}

bool patch_set_selected(struct patch *patch, const struct selector *selector, size_t face,
                        struct span value, struct report *report)
{
    struct change change = {.for_one_face = face != ALL_FACES, .face = face};
    return add_selected(patch, change, selector, value, report);
}

static bool add_stat(struct patch *patch, struct span value, struct report *report)
{
    if (!text_equals_any_case(text_trim(value), "auto"))
        return report_error(report, "bad-value",
                            "STAT is a whole table, and cannot be '%.*s'; build it with STAT=auto, "
                            "or change it with 'otmeta edit'",
                            QUOTED(value));
    return change_list_add(&patch->changes, (struct change){CHANGE_STAT}, report);
}

struct change change_with_auto(struct change change)
{
    if (!span_equal(change.data, span_of_string("auto")))
        return change;
    if (change.kind == CHANGE_NAME_TEXT && name_is_derivable(change.name.id))
        change.kind = CHANGE_NAME_AUTO;
    else if (change.kind == CHANGE_LABEL && change.label.which.kind == LABEL_POSTSCRIPT)
        change.label.derive = true;
    else
        return change;
    change.data = (struct span){0};
    return change;
}

/* NULL where no command was typed, or memory runs out. A refusal then offers a shorter command. */
static const char *keep_typed_word(struct patch *patch, struct span field, struct span value)
{
    if (!patch->options.typed_arguments)
        return NULL;
    struct buffer word = {0}, quoted = {0};
    buffer_append_span(&word, field);
    buffer_append_u8(&word, '=');
    buffer_append_span(&word, value);
    shell_append_word(&quoted, buffer_span(&word));
    const char *kept = word.failed || quoted.failed
                           ? NULL
                           : arena_string(&patch->changes.arena, buffer_string(&quoted));
    buffer_free(&word);
    buffer_free(&quoted);
    return kept;
}

bool patch_set(struct patch *patch, struct span field, struct span value, struct report *report)
{
    struct selector selector;
    if (text_equals_any_case(text_trim(field), "STAT"))
        return add_stat(patch, value, report);
    if (!selector_parse(field, &selector, report))
        return false;
    size_t first = patch->changes.count;
    struct change change = {.typed = keep_typed_word(patch, field, value), .face = ALL_FACES};
    if (!add_selected(patch, change, &selector, value, report))
        return false;
    for (size_t i = first; i < patch->changes.count; i++)
        patch->changes.items[i] = change_with_auto(patch->changes.items[i]);
    return true;
}

bool patch_unset(struct patch *patch, struct span field, struct report *report)
{
    struct selector selector;
    if (text_equals_any_case(text_trim(field), "name.unused"))
        return change_list_add(&patch->changes, (struct change){CHANGE_UNUSED_NAMES}, report);
    if (!selector_parse(field, &selector, report))
        return false;
    struct change change = {CHANGE_WEB_METADATA};
    if (selector.kind == SELECT_NAME)
        change = (struct change){CHANGE_NAME_REMOVE, .name = selector.name};
    else if (selector.kind == SELECT_CFF && selector.cff->key != CFF_NAME_INDEX)
        change = (struct change){CHANGE_CFF_FIELD, .cff_field = {selector.cff, .removes = true}};
    else if (selector.kind == SELECT_LABEL && label_is_removable(selector.label))
        change = (struct change){CHANGE_LABEL, .label = {selector.label, .removes = true}};
    else if (selector.kind == SELECT_TABLE)
        change = (struct change){CHANGE_TABLE_REMOVE, .tag = selector.tag};
    else if (selector.kind != SELECT_WEB_METADATA)
        return report_error(report, "not-removable",
                            "'%.*s' cannot be removed; give it a value with 'otmeta set'",
                            QUOTED(field));
    return change_list_add(&patch->changes, change, report);
}

bool patch_include(struct patch *patch, const struct patch *other, struct report *report)
{
    for (size_t i = 0; i < other->changes.count; i++)
        if (!change_list_add(&patch->changes, other->changes.items[i], report))
            return false;
    patch->stamp = other->stamp ? other->stamp : patch->stamp;
    patch->rename = other->rename ? other->rename : patch->rename;
    file_edits_include(&patch->file, &other->file);
    return true;
}

void patch_free(struct patch *patch)
{
    change_list_free(&patch->changes);
    *patch = (struct patch){0};
}

bool patch_check(const struct patch *patch, struct report *report)
{
    bool sound = field_changes_check(&patch->changes, report);
    sound = (!patch->rename || rename_check(patch->rename, report)) && sound;
    return (!patch->stamp || stamp_check(patch->stamp, report)) && sound;
}

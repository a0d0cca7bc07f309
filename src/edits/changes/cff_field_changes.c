#include "edits/changes/changes.h"

#include "base/text.h"
#include "edits/copies.h"
#include "edits/stamp/revision.h"
#include "model/number.h"

#include <stdio.h>

struct resolver {
    struct face *face;
    struct cff cff;
    struct change_list *changes;
    enum severity absence;
    struct report *report;
    struct buffer value, old, stored;
};

static void clear_texts(struct resolver *resolver)
{
    buffer_truncate(&resolver->value, 0);
    buffer_truncate(&resolver->old, 0);
    buffer_truncate(&resolver->stored, 0);
}

/* Other definitions in the code stay as they are. */
static void store_embedding(struct resolver *resolver, bool *removes)
{
    struct span code = {0}, definition, number, value = buffer_span(&resolver->value);
    struct buffer *stored = &resolver->stored;
    cff_string(&resolver->cff, resolver->cff.top_dict, CFF_POSTSCRIPT, &code);
    buffer_append_span(stored, code);
    if (cff_find_embedding(buffer_span(stored), &definition, &number))
        text_replace_part(stored, *removes ? definition : number, value);
    else
        buffer_printf(stored, "%s/FSType %.*s def", code.size ? " " : "", QUOTED(value));
    *removes = text_trim(buffer_span(stored)).size == 0;
}

static bool add_edit(struct resolver *resolver, const struct cff_field *field, bool removes)
{
    struct span value = buffer_span(&resolver->value);
    bool is_present = cff_field_read(field, &resolver->cff, &resolver->old);
    if (removes ? !is_present : is_present && span_equal(value, buffer_span(&resolver->old)))
        return true;
    if (field->form == CFF_FORM_EMBEDDING)
        store_embedding(resolver, &removes);
    else
        for (size_t at = 0; at < value.size;)
            buffer_append_u8(&resolver->stored, (uint8_t)utf8_next(value, &at));
    struct cff_edit edit = {field->key, 0, buffer_span(&resolver->stored), removes};
    return change_list_add_cff(resolver->changes, edit, resolver->report);
}

/* As a stamp writes it: in both entries of a CID-keyed font, and within any other words. */
static bool follow_revision(struct resolver *resolver)
{
    struct revision revision = {.fixed = face_number_or(resolver->face, HEAD_fontRevision, 0)};
    snprintf(revision.text, sizeof revision.text, "%s", buffer_string(&resolver->value));
    return revision_resolve_cff(&revision, resolver->face, resolver->changes, resolver->report);
}

static bool resolve(struct resolver *resolver, const struct change *change)
{
    const struct cff_field *asked = change->cff_field.field;
    const struct cff_field *field = cff_field_in(&resolver->cff, asked);
    struct cff_entry entry;
    if (field->key == CFF_CID_FONT_VERSION &&
        !cff_find_entry(resolver->cff.top_dict, CFF_ROS, &entry)) {
        report_add(resolver->report, resolver->absence, "field-absent",
                   "this font is not CID-keyed, so it has no CFF.CIDFontVersion; use CFF.version");
        return resolver->absence != SEVERITY_ERROR;
    }
    if (change->cff_field.removes)
        return add_edit(resolver, field, true);
    if (!change->cff_field.derive)
        return cff_field_parse(field, change->data, &resolver->value, resolver->report) &&
               add_edit(resolver, field, false);

    enum lookup lookup = cff_twin_derive(asked, resolver->face, resolver->absence, &resolver->value,
                                         resolver->report);
    if (lookup != LOOKUP_FOUND)
        return lookup == LOOKUP_ABSENT && resolver->absence != SEVERITY_ERROR;
    if (asked->key == CFF_VERSION && cff_find_entry(resolver->cff.top_dict, field->key, &entry))
        return follow_revision(resolver);
    return add_edit(resolver, field, false);
}

static bool check_agreement(const struct change *earlier, const struct change *change,
                            struct report *report)
{
    return (earlier->cff_field.derive == change->cff_field.derive &&
            earlier->cff_field.removes == change->cff_field.removes &&
            span_equal(earlier->data, change->data)) ||
           report_error(report, "conflicting-values",
                        "CFF.%s is given two different values; keep one",
                        change->cff_field.field->name);
}

static bool resolve_all(struct resolver *resolver)
{
    struct change earlier[CFF_FIELD_COUNT] = {0};
    bool ok = true;
    /* Resolving adds to the list, which may move it. */
    for (size_t i = 0, count = resolver->changes->count; i < count; i++) {
        struct change change = resolver->changes->items[i];
        if (change.kind != CHANGE_CFF_FIELD)
            continue;
        struct change *first = &earlier[change.cff_field.field - cff_fields];
        struct place outer = report_enter_line(resolver->report, change.file, change.line);
        clear_texts(resolver);
        ok &= first->kind == CHANGE_CFF_FIELD ? check_agreement(first, &change, resolver->report)
                                              : resolve(resolver, &change);
        *first = change;
        report_restore(resolver->report, outer);
    }
    return ok;
}

static bool is_named(const struct change_list *changes, const struct cff_field *field)
{
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if ((change->kind == CHANGE_CFF_FIELD && change->cff_field.field == field) ||
            (change->kind == CHANGE_CFF && change->cff.key == field->key &&
             !change->cff.font_dict) ||
            ((change->kind == CHANGE_TABLE || change->kind == CHANGE_TABLE_REMOVE) &&
             change->tag == TAG_CFF))
            return true;
    }
    return false;
}

/* A tool that knows only OS/2 leaves the old licence in the CFF. So the bits that are given for
 * fsType are given for its copy too, even where the two disagreed. `reading` gets the result as its
 * original. */
static bool read_given_embedding(const struct resolver *resolver, struct copy_reading *reading)
{
    uint32_t given = 0;
    for (size_t i = 0; i < resolver->changes->count; i++) {
        const struct change *change = &resolver->changes->items[i];
        if (change->kind == CHANGE_FIELD && change->field == OS2_fsType)
            given |= change->mask ? change->mask : UINT32_MAX;
    }
    if (!given || !copy_read_both(COPY_CFF_EMBEDDING, resolver->face, reading))
        return false;
    int64_t kept = reading->twin.number / FIXED_ONE & ~given;
    reading->original.number = (kept | (reading->original.number / FIXED_ONE & given)) * FIXED_ONE;
    return true;
}

static bool follow_originals(struct resolver *resolver)
{
    struct copy_reading reading = {0};
    bool ok = true;
    for (enum copy_id id = 0; ok && id < COPY_COUNT; id++) {
        const struct cff_field *field = copies[id].twin.cff;
        if (!copies[id].follows || is_named(resolver->changes, field) ||
            !(cff_twin_falls_behind(id, resolver->face, &reading) ||
              (id == COPY_CFF_EMBEDDING && read_given_embedding(resolver, &reading))))
            continue;
        clear_texts(resolver);
        cff_twin_spell(field, &reading, &resolver->value);
        bool removes = text_trim(buffer_span(&resolver->value)).size == 0;
        /* A CFF cannot be without a name. */
        if (!removes || field->key != CFF_NAME_INDEX)
            ok = face_cff(resolver->face, &resolver->cff, resolver->report) == LOOKUP_FOUND &&
                 add_edit(resolver, field, removes);
    }
    return copy_reading_close(&reading, resolver->report) && ok;
}

bool cff_field_changes_resolve(struct face *face, struct change_list *changes,
                               const struct patch_options *options, struct report *report)
{
    bool wanted = false, needs_table = false;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        wanted |= change->kind == CHANGE_CFF_FIELD;
        needs_table |= change->kind == CHANGE_CFF_FIELD && !change->cff_field.removes;
    }
    struct resolver resolver = {.face = face,
                                .changes = changes,
                                .absence = options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR,
                                .report = report};
    if (!face_has_table(face, TAG_CFF)) {
        if (needs_table)
            report_table_absent(TAG_CFF, resolver.absence, report);
        return !needs_table || options->skip_missing;
    }
    bool ok = (!wanted ||
               (face_cff(face, &resolver.cff, report) == LOOKUP_FOUND && resolve_all(&resolver))) &&
              follow_originals(&resolver);
    if (ok && (resolver.value.failed || resolver.old.failed || resolver.stored.failed))
        ok = report_no_memory(report);
    buffer_free(&resolver.value);
    buffer_free(&resolver.old);
    buffer_free(&resolver.stored);
    return ok;
}

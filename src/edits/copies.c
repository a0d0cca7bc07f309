#include "edits/copies.h"

#include "base/date.h"
#include "base/text.h"
#include "measure/slope.h"
#include "model/cff_names.h"
#include "model/names.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/version_text.h"
#include "tables/flags.h"

/* A table is read only where the patch has edited it or the other copy. */
struct review {
    struct face *face, *before;
    struct report *report;
    struct report unread; /* why a copy could not be read, which is no concern of this edit */
    struct buffer edits;  /* of struct table_edit */
    struct buffer old, new, number;
};

static bool is_edited(const struct review *review, uint32_t tag)
{
    for (size_t at = 0; at < review->edits.size; at += sizeof(struct table_edit)) {
        struct table_edit edit;
        memcpy(&edit, review->edits.data + at, sizeof edit);
        if (edit.tag == face_stored_tag(review->face, tag))
            return true;
    }
    return false;
}

/* Whether the patch has changed any of these bits of the field, which is then in `*value`. */
static bool bits_changed(const struct review *review, const struct field *field, int64_t mask,
                         int64_t *value)
{
    int64_t old;
    return is_edited(review, field_table(field)->tag) && face_number(review->face, field, value) &&
           face_number(review->before, field, &old) && ((old ^ *value) & mask) != 0;
}

static bool field_changed(const struct review *review, const struct field *field, int64_t *value)
{
    return bits_changed(review, field, -1, value);
}

/* Name 1 stands for the family, which name 16 holds where there is one. */
static bool read_name(struct review *review, struct face *face, unsigned id, struct buffer *text)
{
    struct report *unread = &review->unread;
    buffer_truncate(text, 0);
    return (id == NAME_ID_FAMILY
                ? face_family_name(face, text, unread)
                : face_name_text(face, name_pattern_of_id(id), text, unread)) == LOOKUP_FOUND;
}

/* Leaves the two texts in `old` and `new`. */
static bool name_changed(struct review *review, unsigned id)
{
    if (!is_edited(review, TAG_NAME) || !read_name(review, review->face, id, &review->new))
        return false;
    read_name(review, review->before, id, &review->old);
    return !span_equal(buffer_span(&review->old), buffer_span(&review->new));
}

static const char *fixed_text(struct review *review, int64_t fixed, unsigned decimals)
{
    buffer_truncate(&review->number, 0);
    number_format_scaled(fixed, FIXED_ONE, decimals, &review->number);
    return buffer_string(&review->number);
}

static void review_style(const struct review *review)
{
    int64_t selection, mac_style;
    bool by_selection =
        bits_changed(review, OS2_fsSelection, SELECTION_BOLD | SELECTION_ITALIC, &selection);
    if (!by_selection &&
        !bits_changed(review, HEAD_macStyle, MAC_STYLE_BOLD | MAC_STYLE_ITALIC, &mac_style))
        return;
    if (!face_number(review->face, OS2_fsSelection, &selection) ||
        !face_number(review->face, HEAD_macStyle, &mac_style))
        return;
    enum style windows = style_of_selection(selection), mac = style_of_mac_style(mac_style);
    if (windows != mac)
        report_warning(review->report, "copies-disagree",
                       "fsSelection says %s and macStyle says %s; 'otmeta set style=%s' sets both",
                       style_word(windows), style_word(mac),
                       style_word(by_selection ? windows : mac));
}

static bool caret_fits(int64_t angle, int64_t rise, int64_t run)
{
    enum {
        TOLERANCE = FIXED_ONE / 10
    };
    if (!slope_is_possible(angle - TOLERANCE) || !slope_is_possible(angle + TOLERANCE))
        return true;
    /* The runs are scaled up, or rounding would hide any angle at the usual rise of 1. */
    int64_t one_end = slope_run(angle - TOLERANCE, rise * FIXED_ONE);
    int64_t other_end = slope_run(angle + TOLERANCE, rise * FIXED_ONE);
    return (run * FIXED_ONE < one_end) != (run * FIXED_ONE < other_end);
}

static void review_caret(struct review *review)
{
    static const struct field *const fields[] = {POST_italicAngle, HHEA_caretSlopeRise,
                                                 HHEA_caretSlopeRun};
    int64_t values[COUNT_OF(fields)];
    bool is_concerned = false;
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        is_concerned |= field_changed(review, fields[i], &values[i]);
    for (size_t i = 0; is_concerned && i < COUNT_OF(fields); i++)
        is_concerned = face_number(review->face, fields[i], &values[i]);
    if (is_concerned && !caret_fits(values[0], values[1], values[2]))
        report_warning(review->report, "copies-disagree",
                       "hhea's caret does not lean as italicAngle (%s) does; 'otmeta set "
                       "caretSlopeRise=auto caretSlopeRun=auto' makes it",
                       fixed_text(review, values[0], 0));
}

static void review_dates(struct review *review)
{
    int64_t created, modified;
    if ((!field_changed(review, HEAD_created, &created) &&
         !field_changed(review, HEAD_modified, &modified)) ||
        !face_number(review->face, HEAD_created, &created) ||
        !face_number(review->face, HEAD_modified, &modified) || modified >= created)
        return;
    buffer_truncate(&review->old, 0);
    buffer_truncate(&review->new, 0);
    date_format_iso(created, &review->old);
    date_format_iso(modified, &review->new);
    report_warning(review->report, "modified-before-created",
                   "modified (%s) is before created (%s); 'otmeta stamp --created WHEN --modified "
                   "WHEN' sets both",
                   buffer_string(&review->new), buffer_string(&review->old));
}

static bool version_name_changed(struct review *review)
{
    struct span old, new;
    return name_changed(review, NAME_ID_VERSION) && version_find(buffer_span(&review->new), &new) &&
           !(version_find(buffer_span(&review->old), &old) && span_equal(old, new));
}

static void review_version_name(struct review *review)
{
    int64_t revision;
    struct span number;
    bool by_revision = field_changed(review, HEAD_fontRevision, &revision);
    if ((!by_revision && !version_name_changed(review)) ||
        !face_number(review->face, HEAD_fontRevision, &revision) ||
        !read_name(review, review->face, NAME_ID_VERSION, &review->new) ||
        !version_find(buffer_span(&review->new), &number) || version_agrees(number, revision))
        return;
    const char *revision_text = fixed_text(review, revision, 3);
    struct span meant = by_revision ? span_of_string(revision_text) : number;
    report_warning(
        review->report, "copies-disagree",
        "fontRevision is %s and name 5 says %.*s; 'otmeta stamp --revision %.*s' sets both",
        revision_text, QUOTED(number), (int)meant.size, (const char *)meant.data);
}

static bool read_cff(struct review *review, struct cff *cff)
{
    return face_cff(review->face, cff, &review->unread) == LOOKUP_FOUND;
}

static void review_cff_version(struct review *review)
{
    int64_t revision;
    struct cff cff;
    struct span text, number;
    if (!field_changed(review, HEAD_fontRevision, &revision) || face_shares_cff(review->face) ||
        !read_cff(review, &cff))
        return;
    buffer_truncate(&review->old, 0);
    if (!cff_string(&cff, cff.top_dict, CFF_VERSION, &text)) {
        cff_number(cff.top_dict, CFF_CID_FONT_VERSION, &review->old);
        text = buffer_span(&review->old);
    }
    if (!version_find(text, &number) || version_agrees(number, revision))
        return;
    const char *revision_text = fixed_text(review, revision, 3);
    report_warning(
        review->report, "copies-disagree",
        "fontRevision is %s and the CFF table says %.*s; 'otmeta stamp --revision %s' sets both",
        revision_text, QUOTED(number), revision_text);
}

static bool read_cff_name(struct review *review, enum cff_operator key, struct span *text)
{
    struct cff cff;
    if (!read_cff(review, &cff))
        return false;
    *text = cff.font_name;
    return key == CFF_NAME_INDEX || cff_string(&cff, cff.top_dict, key, text);
}

/* These may differ by design, so a CFF name counts as a copy only if it was equal before. */
static void review_cff_name(struct review *review, unsigned id, enum cff_operator key,
                            const char *what)
{
    struct span copy;
    if (name_changed(review, id) && !face_shares_cff(review->face) &&
        read_cff_name(review, key, &copy) && span_equal(copy, buffer_span(&review->old)))
        report_warning(review->report, "copies-disagree",
                       "the %s is now '%s', and the CFF table still says '%s'; 'otmeta rename' "
                       "changes a family's name in both",
                       what, buffer_string(&review->new), buffer_string(&review->old));
}

static void warn_of_cff_number(struct review *review, const struct field *field, const char *entry,
                               int64_t copy)
{
    report_warning(review->report, "copies-disagree",
                   "%s has changed, and the CFF table still has %s %s, which only the font's "
                   "source can change",
                   field_text(field).text, entry, fixed_text(review, copy, 0));
}

static void review_cff_embedding(struct review *review)
{
    int64_t fs_type, copy;
    struct span code, number;
    if (!field_changed(review, OS2_fsType, &fs_type) ||
        !read_cff_name(review, CFF_POSTSCRIPT, &code))
        return;
    size_t at = text_find(code, span_of_string("/FSType"), 0);
    if (version_next_number(code, &at, &number) &&
        number_parse_scaled(number, FIXED_ONE, &copy, NULL) && copy != fs_type * FIXED_ONE)
        warn_of_cff_number(review, OS2_fsType, "/FSType", copy);
}

static bool is_near(int64_t copy, int64_t value, int64_t tolerance)
{
    return copy >= value - tolerance && copy <= value + tolerance;
}

/* `value` is as post stores it, and `copy` a Fixed. */
static bool agrees_with_cff(struct face *face, enum cff_operator key, int64_t value, int64_t copy)
{
    if (key == CFF_ITALIC_ANGLE)
        return is_near(copy, value, FIXED_ONE / 100);
    if (key == CFF_IS_FIXED_PITCH)
        return !copy == !value;
    /* PostScript measures to the stroke's centre and post to its top, though many tools do not. */
    int64_t thickness;
    if (key == CFF_UNDERLINE_POSITION && face_number(face, POST_underlineThickness, &thickness) &&
        is_near(copy, value * FIXED_ONE - thickness * FIXED_ONE / 2, FIXED_ONE / 2))
        return true;
    return is_near(copy, value * FIXED_ONE, FIXED_ONE / 2);
}

static void review_cff_post_fields(struct review *review)
{
    static const struct {
        const struct field *field;
        const char *entry;
        enum cff_operator key;
        int64_t when_absent;
    } copies[] = {
        {POST_italicAngle, "ItalicAngle", CFF_ITALIC_ANGLE, 0},
        {POST_underlinePosition, "UnderlinePosition", CFF_UNDERLINE_POSITION, -100},
        {POST_underlineThickness, "UnderlineThickness", CFF_UNDERLINE_THICKNESS, 50},
        {POST_isFixedPitch, "isFixedPitch", CFF_IS_FIXED_PITCH, 0},
    };
    for (size_t i = 0; i < COUNT_OF(copies); i++) {
        int64_t value, copy;
        struct cff cff;
        if (!field_changed(review, copies[i].field, &value) || !read_cff(review, &cff))
            continue;
        if (!cff_fixed(&cff, copies[i].key, &copy))
            copy = copies[i].when_absent * FIXED_ONE;
        if (!agrees_with_cff(review->face, copies[i].key, value, copy))
            warn_of_cff_number(review, copies[i].field, copies[i].entry, copy);
    }
}

void copies_warn(struct face *face, struct report *report)
{
    struct review review = {face, face_before_patch(face), report};
    if (face_edits_since(face, review.before, &review.edits, report)) {
        review_style(&review);
        review_caret(&review);
        review_dates(&review);
        review_version_name(&review);
    }
    if (face_has_table(face, TAG_CFF)) {
        review_cff_version(&review);
        review_cff_name(&review, NAME_ID_FAMILY, CFF_FAMILY_NAME, "family name");
        review_cff_name(&review, NAME_ID_FULL, CFF_FULL_NAME, "full name");
        review_cff_name(&review, NAME_ID_POSTSCRIPT, CFF_NAME_INDEX, "PostScript name");
        review_cff_embedding(&review);
        review_cff_post_fields(&review);
    }
    if (review.unread.out_of_memory || review.old.failed || review.new.failed ||
        review.number.failed)
        report_no_memory(report);
    report_free(&review.unread);
    buffer_free(&review.edits);
    buffer_free(&review.old);
    buffer_free(&review.new);
    buffer_free(&review.number);
}

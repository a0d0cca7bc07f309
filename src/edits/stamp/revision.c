#include "edits/stamp/revision.h"

#include "base/text.h"
#include "edits/refusals.h"
#include "model/cff_fields.h"
#include "model/change.h"
#include "model/number.h"
#include "model/version_text.h"

#include <stdio.h>

static bool is_version(struct span text)
{
    size_t end = 0;
    struct span number;
    return version_next_number(text, &end, &number) && number.size == text.size;
}

static bool parse_step(const char *typed, const struct old_revision *old, struct revision *revision,
                       struct report *report)
{
    struct span text = span_of_string(typed + 1);
    int64_t step;
    bool exact;
    if (!is_version(text) || !number_parse_scaled(text, 1000, &step, &exact) || !exact ||
        step > INT32_MAX)
        return report_error(
            report, "bad-value",
            "'%s' is no step for the revision; give at most three decimals, as in +0.001", typed);
    if (old->fixed < 0)
        return report_error(report, "bad-value",
                            "fontRevision is negative, so nothing can be added to it; give the "
                            "whole revision, as in 1.000");
    struct buffer sum = {0};
    version_step(old->fixed, old->highest, step, &sum);
    snprintf(revision->text, sizeof revision->text, "%s", buffer_string(&sum));
    bool ok = !sum.failed || report_no_memory(report);
    buffer_free(&sum);
    return ok;
}

bool revision_parse(const char *typed, const struct old_revision *old, struct revision *revision,
                    struct report *report)
{
    /* A git tag has a v before the number. */
    const char *number = typed + (ascii_lower(typed[0]) == 'v');
    struct span text = span_of_string(number);
    if (typed[0] == '+') {
        if (!parse_step(typed, old, revision, report))
            return false;
    } else if (is_version(text) && text.size + sizeof ".000" <= sizeof revision->text) {
        /* Windows finds no version in a name 5 without a point. */
        snprintf(revision->text, sizeof revision->text, "%s%s", number,
                 version_is_dotted(text) ? "" : ".000");
    } else {
        return report_error(report, "bad-value",
                            "'%s' is no revision; give digits and points, as in 2.005 or 2.1.5, "
                            "or a step, as in +0.001",
                            typed);
    }
    return version_to_fixed(span_of_string(revision->text), &revision->fixed) ||
           report_error(report, "out-of-range",
                        "revision %s does not fit fontRevision; give one below 32768",
                        revision->text);
}

static size_t point_count(struct span number)
{
    size_t count = 0;
    for (size_t i = 0; i < number.size; i++)
        count += number.data[i] == '.';
    return count;
}

bool revision_is_worked_out(const char *typed)
{
    return typed[0] == '+' || point_count(span_of_string(typed)) >= 2;
}

/* Appends the typed command with another revision. */
static void offer_revision(const char *typed, const char *revision,
                           const struct patch_options *options, struct buffer *out)
{
    bool is_joined = options->typed_arguments && strstr(options->typed_arguments, " --revision=");
    struct buffer old = {0}, new = {0};
    buffer_printf(&old, " --revision%c%s", is_joined ? '=' : ' ', typed);
    buffer_printf(&new, " --revision %s", revision);
    refusal_offer(options, "stamp", old.failed ? NULL : buffer_string(&old), buffer_string(&new),
                  out);
    buffer_free(&old);
    buffer_free(&new);
}

/* A step cannot count from a number that fontRevision cannot hold, such as a date. */
static bool judge_step(const char *typed, const struct revision *revision,
                       const struct old_revision *old, const struct patch_options *options,
                       struct report *report)
{
    int64_t fixed;
    if (!old->highest.size || version_to_fixed(old->highest, &fixed))
        return true;
    struct buffer offer = {0};
    offer_revision(typed, revision->text, options, &offer);
    bool ok =
        refusal_add(options, report, "revision-falls",
                    "the number in Version (name ID 5) would fall from %.*s, which is too large "
                    "to count from, to %s; give that version outright with %s",
                    QUOTED(old->highest), revision->text, buffer_string(&offer));
    buffer_free(&offer);
    return ok;
}

/* fontRevision takes two of the parts as a decimal, in which 3.10 is below 3.9. */
static bool judge_parts(const char *typed, const struct revision *revision,
                        const struct old_revision *old, const struct patch_options *options,
                        struct report *report)
{
    if (revision->fixed >= old->fixed - VERSION_TOLERANCE ||
        version_parts_precede(span_of_string(revision->text), old->text))
        return true;
    struct buffer was = {0}, is = {0}, next = {0}, offer = {0};
    version_format(old->fixed, &was);
    version_format(revision->fixed, &is);
    version_step(old->fixed, old->highest, 1, &next);
    offer_revision(typed, buffer_string(&next), options, &offer);
    bool ok =
        refusal_add(options, report, "revision-falls",
                    "fontRevision is a decimal, and %s would take it down from %s to %s, so "
                    "font managers would keep the old file; use a version that rises, as in %s",
                    revision->text, buffer_string(&was), buffer_string(&is), buffer_string(&offer));
    buffer_free(&was);
    buffer_free(&is);
    buffer_free(&next);
    buffer_free(&offer);
    return ok;
}

bool revision_judge(const char *typed, const struct revision *revision,
                    const struct old_revision *old, const struct patch_options *options,
                    struct report *report)
{
    if (typed[0] == '+')
        return judge_step(typed, revision, old, options, report);
    return !revision_is_worked_out(typed) || judge_parts(typed, revision, old, options, report);
}

/* Scores how likely a number in name 3 is to be the font's version; 0 where it cannot be. */
static int likelihood(struct span text, struct span number, const struct old_revision *old,
                      const struct revision *revision)
{
    if (!version_is_dotted(number) || version_is_of_tool(text, number))
        return 0;
    /* `1.000;VEND;Name` holds the version by convention, even one that was never updated. */
    if (number.data == text.data && number.size < text.size && version_is_whole_part(text, number))
        return 4;
    if (span_equal(number, old->text))
        return 3;
    if (version_is_announced(text, number))
        return 2;
    int64_t in_name_5;
    return point_count(number) == 1 && !version_agrees(number, revision->fixed) &&
           (version_agrees(number, old->fixed) ||
            (version_to_fixed(old->text, &in_name_5) && version_agrees(number, in_name_5)));
}

bool revision_find_in_unique_id(struct span text, const struct old_revision *old,
                                const struct revision *revision, struct span *number)
{
    size_t family = text_find(text, old->family, 0);
    int best = 0;
    struct span next;
    for (size_t end = 0; version_next_number(text, &end, &next);) {
        bool is_in_family = end > family && end - family <= old->family.size;
        int score = is_in_family ? 0 : likelihood(text, next, old, revision);
        if (score > best) {
            best = score;
            *number = next;
        }
    }
    return best > 0;
}

static bool resolve_cff_version(const struct revision *revision, const struct cff *cff,
                                struct change_list *changes, struct report *report)
{
    struct span old, number;
    if (!cff_string(cff, cff->top_dict, CFF_VERSION, &old))
        return true;
    if (!version_find(old, &number))
        number = old;
    struct buffer text = {0};
    buffer_append_span(&text, old);
    text_replace(&text, (size_t)(number.data - old.data), number.size,
                 span_of_string(revision->text));
    bool resolved =
        text.failed ? report_no_memory(report)
                    : span_equal(old, buffer_span(&text)) ||
                          change_list_add_cff(changes,
                                              (struct cff_edit){CFF_VERSION, 0, buffer_span(&text)},
                                              report);
    buffer_free(&text);
    return resolved;
}

static bool resolve_cid_version(const struct revision *revision, const struct cff *cff,
                                struct change_list *changes, struct report *report)
{
    struct cff_entry entry;
    int64_t old;
    if (!cff_find_entry(cff->top_dict, CFF_CID_FONT_VERSION, &entry) ||
        (cff_fixed(cff, CFF_CID_FONT_VERSION, &old) && old == revision->fixed))
        return true;
    struct buffer text = {0};
    number_format_scaled(revision->fixed, FIXED_ONE, 1, &text);
    struct cff_edit edit = {CFF_CID_FONT_VERSION, 0, buffer_span(&text)};
    bool resolved =
        text.failed ? report_no_memory(report) : change_list_add_cff(changes, edit, report);
    buffer_free(&text);
    return resolved;
}

bool revision_resolve_cff(const struct revision *revision, struct face *face,
                          struct change_list *changes, struct report *report)
{
    struct cff cff;
    enum lookup lookup = face_cff(face, &cff, report);
    if (lookup != LOOKUP_FOUND)
        return lookup == LOOKUP_ABSENT;
    return resolve_cff_version(revision, &cff, changes, report) &&
           resolve_cid_version(revision, &cff, changes, report);
}

/* The first two parts of `2.37.1` as a WOFF header holds them, or -1 where they do not fit. */
static int64_t web_version_of_parts(struct span text)
{
    int64_t version = 0;
    for (int i = 0; i < 2; i++) {
        int64_t part;
        if (!text.data || !number_parse_scaled(text_split(&text, '.'), 1, &part, NULL) ||
            part > UINT16_MAX)
            return -1;
        version = version << 16 | part;
    }
    return version;
}

static int64_t web_version_of_thousandths(int64_t fixed)
{
    return version_thousandths(fixed) / 1000 * FIXED_ONE + version_thousandths(fixed) % 1000;
}

/* Tools mirror 2.37 as fontRevision's own bits, as (2, 37), or as (2, 370). */
void revision_set_web_version(const struct revision *revision, const struct old_revision *old,
                              struct font *font, struct file_edits *file)
{
    const struct container_info *info = container_info(font_container(font));
    const struct file_edits *unsaved = font_file_edits(font);
    uint32_t present = unsaved->sets_web_version ? unsaved->web_version : info->web_version;
    const struct {
        int64_t old, new;
    } forms[] = {
        {old->fixed, revision->fixed},
        {web_version_of_parts(old->text), web_version_of_parts(span_of_string(revision->text))},
        {web_version_of_thousandths(old->fixed), web_version_of_thousandths(revision->fixed)},
    };
    if (info->kind == CONTAINER_SFNT || present == 0)
        return;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (forms[i].old == present && forms[i].new >= 0) {
            file->sets_web_version = true;
            file->web_version = (uint32_t)forms[i].new;
            return;
        }
    }
}

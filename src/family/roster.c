#include "family/roster.h"

#include "base/report.h"
#include "base/tags.h"
#include "base/text.h"
#include "measure/stat_words.h"
#include "model/names.h"
#include "names/styles.h"
#include "tables/fvar.h"

#include <stdlib.h>

static const unsigned kept_names[] = {1, 2, 3, 4, 5, 6, 16, 17, 21, 22, 25};

const struct field *const member_fields[MEMBER_VALUE_COUNT] = {
    [MEMBER_REVISION] = HEAD_fontRevision,
    [MEMBER_OS2_VERSION] = OS2_version,
    [MEMBER_PANOSE_TYPE] = OS2_bFamilyType,
    [MEMBER_WEIGHT] = OS2_usWeightClass,
    [MEMBER_WIDTH] = OS2_usWidthClass,
    [MEMBER_LOWER_SIZE] = OS2_usLowerOpticalPointSize,
    [MEMBER_UPPER_SIZE] = OS2_usUpperOpticalPointSize,
    [MEMBER_AVERAGE_WIDTH] = OS2_xAvgCharWidth,
    [MEMBER_FIRST_CHARACTER] = OS2_usFirstCharIndex,
    [MEMBER_LAST_CHARACTER] = OS2_usLastCharIndex,
    [MEMBER_UNDERLINE] = POST_underlineThickness,
    [MEMBER_X_MAX] = HEAD_xMax,
    [MEMBER_Y_MAX] = HEAD_yMax,
    [MEMBER_PANOSE_WEIGHT] = OS2_bWeight,
    [MEMBER_VENDOR] = OS2_achVendID,
    [MEMBER_EMBEDDING] = OS2_fsType,
};

const char *keep_trimmed(struct buffer *text, struct arena *arena, struct report *report)
{
    struct span trimmed = text_trim(buffer_span(text));
    const char *kept = trimmed.size ? (const char *)arena_copy(arena, trimmed) : "";
    if (!kept || text->failed)
        report_no_memory(report);
    buffer_truncate(text, 0);
    return kept ? kept : "";
}

/* Counts the axes, and appends the default instance's name. */
static void read_variations(struct member *member, struct face *face,
                            const struct name_table *names, struct buffer *text,
                            struct report *attempt)
{
    struct span bytes;
    struct fvar fvar;
    if (!face_has_table(face, TAG_FVAR) || !face_table(face, TAG_FVAR, &bytes, attempt) ||
        !fvar_parse(bytes, &fvar))
        return;
    member->axis_count = fvar.axis_count;
    for (size_t i = 0; i < fvar.instance_count; i++) {
        struct fvar_instance instance = fvar_instance(&fvar, i);
        if (instance.is_default) {
            names_text(names, instance.subfamily_name_id, text);
            return;
        }
    }
}

/* Years, spacing and line ends may differ between copies of one licence. */
static int32_t sum_license(const struct name_table *names, struct buffer *text)
{
    uint32_t sum = 0;
    names_text(names, NAME_ID_LICENSE, text);
    for (size_t i = 0; i < text->size; i++)
        if (ascii_is_letter(text->data[i]) || text->data[i] >= 0x80)
            sum = sum * 31 + (uint32_t)ascii_lower(text->data[i]);
    buffer_truncate(text, 0);
    return sum ? (int32_t)(sum & INT32_MAX) : MEMBER_ABSENT;
}

/* Fills the member's place, names and labels. */
static void identify(struct member *member, struct face *face, struct arena *arena,
                     struct report *attempt)
{
    member->place = face_place(face);
    for (size_t id = 0; id < COUNT_OF(member->names); id++)
        member->names[id] = "";
    struct name_table names;
    struct buffer text = {0};
    bool has_names = face_names(face, arena, &names, attempt);
    for (size_t i = 0; has_names && i < COUNT_OF(kept_names); i++) {
        if (!names_text(&names, kept_names[i], &text))
            buffer_truncate(&text, 0);
        member->names[kept_names[i]] = keep_trimmed(&text, arena, attempt);
    }
    member->values[MEMBER_LICENSE] = has_names ? sum_license(&names, &text) : MEMBER_ABSENT;
    if (has_names)
        read_variations(member, face, &names, &text, attempt);
    member->default_instance = keep_trimmed(&text, arena, attempt);
    struct face_stat stat;
    if (!member->axis_count && face_stat_read(face, arena, &stat, attempt))
        stat_only_weight(&stat, &text);
    member->stat_weight = keep_trimmed(&text, arena, attempt);
    text_append_printable(&text, span_of_string(member_family_name(member)));
    if (!text.size)
        place_format(member->place, &text);
    member->family_label = keep_trimmed(&text, arena, attempt);
    const char *style = member_menu_entry(member, MENU_TYPOGRAPHIC, NULL).style;
    text_append_printable(&text, span_of_string(style));
    member->style_label = keep_trimmed(&text, arena, attempt);
    buffer_free(&text);
}

static uint64_t distance(struct face *face, const struct field *field, int64_t usual)
{
    return (uint64_t)llabs(face_number_or(face, field, usual) - usual);
}

static uint64_t named_distance(struct word_class word, int usual)
{
    return word.usual ? (uint64_t)abs(word.usual - usual) : 0;
}

/* Slope counts most, then width, then weight. Some families flag every face as regular, so the
 * style's name settles what is left, in the same order. */
static uint64_t irregularity(struct face *face, const char *style_name, bool is_slanted)
{
    struct style_meaning named = style_meaning(span_of_string(style_name));
    const struct {
        uint64_t value;
        unsigned bits;
    } ranks[] = {
        {is_slanted, 1},
        {distance(face, OS2_usWidthClass, WIDTH_NORMAL), 16},
        {distance(face, OS2_usWeightClass, WEIGHT_REGULAR), 16},
        {style_is_bold(face_style(face)), 1},
        {style_is_sloped(named), 1},
        {named_distance(named.width, WIDTH_NORMAL), 4},
        {named_distance(named.weight, WEIGHT_REGULAR), 10},
        {named.has_unknown_word || named.has_variant, 1},
        {style_named(span_of_string(style_name)) != STYLE_REGULAR, 1},
    };
    uint64_t all = 0;
    for (size_t i = 0; i < COUNT_OF(ranks); i++)
        all = all << ranks[i].bits | ranks[i].value;
    return all;
}

static void read_headers(struct member *member, struct face *face)
{
    for (size_t i = 0; i < MEMBER_VALUE_COUNT; i++)
        if (member_fields[i])
            member->values[i] = (int32_t)face_number_or(face, member_fields[i], MEMBER_ABSENT);
    member->style = style_named(span_of_string(member->names[NAME_ID_SUBFAMILY]));
    if (member->style == STYLE_NONE)
        member->style = face_style(face);
    if (member->cap_height <= 0)
        member->cap_height = face_number_or(face, OS2_sCapHeight, 0);
    member->has_vertical_metrics = face_has_table(face, TAG_VHEA);
    member->has_device_heights = face_has_table(face, TAG_VDMX);
    member->is_slanted = style_is_italic(face_style(face)) || distance(face, POST_italicAngle, 0);
    member->irregularity = irregularity(face, member->style_label, member->is_slanted);
}

static bool read_reach(struct member *member, struct face *face, struct measure *measure,
                       enum roster_depth depth, struct report *report)
{
    if (depth == ROSTER_HEADERS || (depth == ROSTER_OUTLINES && !face_has_outlines(face)))
        return true;
    /* The glyphs of a face whose cmap is damaged can still be measured. */
    struct report attempt = {0};
    measure_is_cjk(measure, &member->is_cjk, &attempt);
    if (depth >= ROSTER_GLYPHS)
        measure_derive(measure, OS2_sCapHeight, &member->cap_height, &attempt);
    if (!attempt_finish(&attempt, report))
        return false;
    if (depth == ROSTER_OUTLINES && member->is_cjk)
        return true;
    /* A face whose glyphs are damaged still has to share the box of its family. */
    member->has_reach = true;
    struct reach reach;
    if (!measure_reach(measure, &reach, report))
        return false;
    member->top = reach.top;
    member->bottom = reach.bottom;
    member->reach_is_whole = !face_unmeasurable_table(face);
    /* The win metrics are all that is known of the glyphs that cannot be measured. */
    struct line_metrics win = member->metrics.sets[SET_WIN];
    if (!member->reach_is_whole && depth >= ROSTER_GLYPHS) {
        member->top = win.ascender > member->top ? win.ascender : member->top;
        member->bottom = win.descender < member->bottom ? win.descender : member->bottom;
    }
    return true;
}

void member_take_reach(struct member *member, const struct member *measured)
{
    member->is_cjk = measured->is_cjk;
    member->has_reach = measured->has_reach;
    member->reach_is_whole = measured->reach_is_whole;
    member->refuses_metrics |= measured->refuses_metrics;
    member->top = measured->top;
    member->bottom = measured->bottom;
}

static bool copy_string(struct arena *arena, const char **string)
{
    *string = **string ? arena_string(arena, *string) : "";
    return *string != NULL;
}

/* Copies the member and its strings, and takes its sample. */
static bool keep(struct roster *roster, struct member *member, struct report *report)
{
    struct arena *arena = &roster->arena;
    struct member kept = *member;
    bool ok = copy_string(arena, &kept.place.font) && copy_string(arena, &kept.family_label) &&
              copy_string(arena, &kept.style_label) && copy_string(arena, &kept.default_instance) &&
              copy_string(arena, &kept.stat_weight);
    for (size_t id = 0; ok && id < COUNT_OF(kept.names); id++)
        ok = copy_string(arena, &kept.names[id]);
    struct member *members =
        ok ? arena_grow(arena, roster->members, roster->count, sizeof *members) : NULL;
    if (!members)
        return report_no_memory(report);
    roster->members = members;
    members[roster->count++] = kept;
    member->sample = (struct sample){0};
    return true;
}

bool roster_add_face(struct roster *roster, struct face *face, struct measure *measure,
                     enum roster_depth depth, struct report *report)
{
    struct arena scratch = {0};
    struct report attempt = {0};
    struct member member = {0};
    bool must_measure = depth >= ROSTER_GLYPHS;
    struct report *faults = must_measure ? report : &attempt;
    identify(&member, face, &scratch, &attempt);
    bool is_measured = face_load_headers(face, faults) &&
                       face_vertical_metrics(face, &member.metrics, faults) &&
                       read_reach(&member, face, measure, depth, faults) &&
                       (depth != ROSTER_SAMPLES || measure_sample(measure, &member.sample, faults));
    read_headers(&member, face);
    member.refuses_metrics =
        !is_measured || !member.metrics.sets[SET_HHEA].present || face_font_page(face);
    roster->lacks_a_face |= must_measure && !is_measured;
    bool ok =
        attempt_finish(&attempt, report) && (is_measured || !must_measure) &&
        appearance_read(&member, face, measure, roster->parts, &roster->appearances, report) &&
        keep(roster, &member, report);
    buffer_free(&member.sample.steps);
    arena_free(&scratch);
    return ok;
}

bool roster_add_font(struct roster *roster, struct font *font, const bool *selected,
                     enum roster_depth depth, struct report *report)
{
    struct measure *measure = measure_new(font_face(font, 0));
    if (!measure)
        return report_no_memory(report);
    bool ok = true;
    for (size_t i = 0; i < font_face_count(font); i++) {
        if (selected && !selected[i])
            continue;
        struct face *face = font_face(font, i);
        struct place outside = face_enter(face, report);
        measure_turn_to(measure, face);
        ok &= roster_add_face(roster, face, measure, depth, report);
        report_restore(report, outside);
    }
    measure_free(measure);
    return ok;
}

bool roster_absorb(struct roster *roster, struct roster *part, struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < part->count; i++)
        ok = keep(roster, &part->members[i], report);
    roster->lacks_a_face |= part->lacks_a_face;
    arena_absorb(&roster->appearances, &part->appearances);
    roster_free(part);
    return ok;
}

static int compare_members(const void *left, const void *right)
{
    const struct member *a = *(const struct member *const *)left;
    const struct member *b = *(const struct member *const *)right;
    int order = member_compare(a, b);
    return order ? order : place_compare(a->place, b->place);
}

size_t families_of(const struct member **members, size_t count, struct family *families)
{
    size_t found = 0;
    qsort(members, count, sizeof(struct member *), compare_members);
    for (size_t start = 0, end = 0; start < count; start = end) {
        const char *name = members[start]->family_label;
        while (end < count && family_name_compare(name, members[end]->family_label) == 0)
            end++;
        families[found++] = family_of(members + start, end - start);
    }
    return found;
}

bool roster_finish(struct roster *roster, struct report *report)
{
    size_t count = roster->count;
    roster->family_count = 0;
    if (count == 0)
        return true;
    const struct member **sorted = arena_alloc(&roster->arena, count, sizeof(struct member *));
    roster->families = arena_alloc(&roster->arena, count, sizeof *roster->families);
    if (!sorted || !roster->families)
        return report_no_memory(report);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &roster->members[i];
    roster->family_count = families_of(sorted, count, roster->families);
    for (size_t i = 0; i < roster->family_count; i++) {
        struct family *family = &roster->families[i];
        family->may_lack_a_face = roster->lacks_a_face;
        for (size_t j = 0; j < family->count; j++)
            roster->members[family->members[j] - roster->members].family = family;
    }
    return true;
}

static int compare_with_place(const void *key, const void *item)
{
    const struct place *wanted = key, *found = &((const struct member *)item)->place;
    if (wanted->index != found->index)
        return order_of(wanted->index, found->index);
    return wanted->in_face && wanted->face > found->face;
}

const struct member *roster_at(const struct roster *roster, struct place place, size_t *count)
{
    const struct member *members = roster->members;
    size_t first = lower_bound(&place, members, roster->count, sizeof *members, compare_with_place);
    size_t end = first;
    while (end < roster->count && members[end].place.index == place.index &&
           (!place.in_face || members[end].place.face == place.face))
        end++;
    if (count)
        *count = end - first;
    return end > first ? &members[first] : NULL;
}

bool roster_update(struct roster *roster, struct roster *newer, struct report *report)
{
    for (size_t i = 0; i < newer->count; i++) {
        const struct member *old = roster_at(roster, newer->members[i].place, NULL);
        if (old)
            roster->members[old - roster->members] = newer->members[i];
    }
    arena_absorb(&roster->arena, &newer->arena);
    arena_absorb(&roster->appearances, &newer->appearances);
    *newer = (struct roster){0};
    return roster_finish(roster, report);
}

enum lookup roster_find(const struct roster *roster, struct face *face, const struct member **found,
                        struct report *report)
{
    struct arena scratch = {0};
    struct report attempt = {0};
    struct member wanted = {0};
    const struct member *key = &wanted, *const *match = NULL;
    identify(&wanted, face, &scratch, &attempt);
    /* The first family's list runs on through all the others. */
    if (roster->count)
        match = bsearch(&key, roster->families->members, roster->count, sizeof(struct member *),
                        compare_members);
    arena_free(&scratch);
    *found = match ? *match : NULL;
    if (!attempt_finish(&attempt, report))
        return LOOKUP_FAILED;
    return match ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

static int compare_with_family(const void *name, const void *family)
{
    return family_name_compare(name, ((const struct family *)family)->regular->family_label);
}

const struct family *roster_find_family(const struct roster *roster, const char *name)
{
    if (!roster->family_count)
        return NULL;
    return bsearch(name, roster->families, roster->family_count, sizeof *roster->families,
                   compare_with_family);
}

void roster_free(struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++)
        buffer_free(&roster->members[i].sample.steps);
    arena_free(&roster->arena);
    arena_free(&roster->appearances);
    *roster = (struct roster){0};
}

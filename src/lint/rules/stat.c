/* Rules for STAT, from which Windows, Word and Adobe's applications build their font menus. */
#include "base/text.h"
#include "lint/named_style.h"
#include "measure/face_styles.h"
#include "model/number.h"
#include "names/mentions.h"

static void check_stat_present(struct inspection *in)
{
    if (inspection_design_space(in)->fvar.axis_count && !face_has_table(in->face, TAG_STAT))
        finding_add(in->findings, "the font is variable, but has no STAT table");
}

static bool read_stat(struct inspection *in, struct stat_table *stat)
{
    struct span bytes;
    size_t axes = inspection_design_space(in)->fvar.axis_count;
    return axes && axes <= MOST_STAT_AXES && inspection_table(in, "STAT", &bytes) &&
           stat_parse(bytes, stat);
}

static void check_stat_axes(struct inspection *in)
{
    const struct fvar *fvar = &inspection_design_space(in)->fvar;
    struct stat_table stat;
    if (!read_stat(in, &stat))
        return;
    for (size_t i = 0; i < fvar->axis_count; i++) {
        uint32_t tag = fvar_axis(fvar, i).tag;
        if (stat_find_axis(&stat, tag) == stat.axis_count)
            finding_add(in->findings, "fvar has the axis %s, which STAT lacks", tag_text(tag).text);
    }
}

/* Marks the instances that one of STAT's values has a word for, on one axis. */
static void mark_covered(const struct design_space *space, size_t axis, size_t axis_in_stat,
                         const struct stat_value *value, bool *is_covered)
{
    for (size_t part = 0; part < value->position_count; part++) {
        struct stat_position position = stat_position(value, part);
        if (position.axis != axis_in_stat)
            continue;
        for (size_t i = 0; i < space->count; i++) {
            int32_t at = fvar_coordinate(&space->fvar, i, axis);
            is_covered[i] |= at == position.value || stat_range_holds(value, at);
        }
        return;
    }
}

static void check_stat_values_of(struct inspection *in, const struct stat_table *stat, size_t axis)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis described = fvar_axis(&space->fvar, axis);
    size_t axis_in_stat = stat_find_axis(stat, described.tag), count = 0, first = 0;
    bool is_covered[MOST_NAMED_INSTANCES] = {0}, any_varies = false;
    if (axis_in_stat == stat->axis_count)
        return;
    for (size_t i = 0; i < stat->value_count; i++) {
        struct stat_value value = stat_value(stat, i);
        if (value.position_count <= MOST_STAT_AXES)
            mark_covered(space, axis, axis_in_stat, &value, is_covered);
    }
    for (size_t i = space->count; i-- > 0;) {
        any_varies |= fvar_coordinate(&space->fvar, i, axis) != described.default_value;
        count += !is_covered[i];
        first = is_covered[i] ? first : i;
    }
    /* An axis on which no instance moves adds no word to any name. */
    if (!count || !any_varies)
        return;
    struct buffer others = {0};
    if (count > 1)
        buffer_printf(&others, ", nor for %zu more", count - 1);
    finding_add(in->findings, "STAT has no value for the instance '%s' at %s %s%s",
                space->instances[first].name, tag_text(described.tag).text,
                findings_fixed(in->findings, fvar_coordinate(&space->fvar, first, axis)),
                findings_keep(in->findings, &others));
}

static void check_stat_values(struct inspection *in)
{
    struct stat_table stat;
    if (!read_stat(in, &stat))
        return;
    for (size_t axis = 0; axis < inspection_design_space(in)->fvar.axis_count; axis++)
        check_stat_values_of(in, &stat, axis);
}

static struct face_stat stat_of(struct inspection *in)
{
    struct face_stat stat;
    face_stat_read(in->face, &in->arena, &stat, &in->scratch);
    return stat;
}

/* From the least harm to the most. */
enum mismatch {
    WORDS_ADD_UP,
    OTHER_ORDER,
    OTHER_WORDS,
    OTHER_MEANING
};

/* As `SmText` is of `SmallText`. */
static bool is_short_for(struct span brief, struct span whole)
{
    size_t at = 0;
    for (size_t i = 0; i < whole.size; i++) {
        bool is_kept = at < brief.size && ascii_lower(brief.data[at]) == ascii_lower(whole.data[i]);
        if (!is_kept && (i == 0 || !ascii_is_letter(whole.data[i])))
            return false;
        at += is_kept;
    }
    return at == brief.size;
}

static bool words_match(struct style_word a, struct style_word b)
{
    bool may_be_short = a.kind == WORD_UNKNOWN || b.kind == WORD_UNKNOWN;
    return style_words_equal(a, b) ||
           (may_be_short && (is_short_for(a.text, b.text) || is_short_for(b.text, a.text)));
}

static bool next_word(struct span *rest, struct style_word *word, bool skips_regular)
{
    while (style_next_word(rest, word))
        if (!skips_regular || word->kind != WORD_REGULAR)
            return true;
    return false;
}

/* A name may say Regular where STAT elides it, but STAT must not add it to other words. */
static enum mismatch compare_words(struct span name, struct span words)
{
    const struct linking as_written = {0};
    bool adds_regular = style_has_role(words, ROLE_REGULAR, as_written) &&
                        style_has_role(words, ~(unsigned)ROLE_REGULAR, as_written) &&
                        !style_has_role(name, ROLE_REGULAR, as_written);
    struct span one = name, other = words;
    struct style_word a, b;
    bool has_a, has_b;
    do {
        has_a = next_word(&one, &a, true);
        has_b = next_word(&other, &b, !adds_regular);
    } while (has_a && has_b && words_match(a, b));
    if ((!has_a && !has_b) || names_are_spelt_alike(name, words))
        return WORDS_ADD_UP;
    if (styles_differ_in_meaning(name, words))
        return OTHER_MEANING;
    return !adds_regular && styles_equal(name, words, as_written) ? OTHER_ORDER : OTHER_WORDS;
}

static bool mentions(const char *name, struct span word)
{
    return family_find(span_of_string(name), 0, word, MAY_RUN_ON, &(struct span){0});
}

/* A word that all of a font's styles have, such as 12pt, is often left out of their names, or is
 * part of the family's. */
static bool is_understood(struct inspection *in, const struct face_stat *stat,
                          const struct stat_value *value, const char *name)
{
    struct span word = span_of_string(inspection_name(in, value->name_id));
    struct style_meaning meaning = style_meaning(word);
    for (size_t part = 0; part < value->position_count; part++)
        if (stat->places[stat_position(value, part).axis].moves)
            return false;
    if (!word.size || mentions(name, word) ||
        !style_has_role(word, ~(unsigned)ROLE_REGULAR, (struct linking){0}))
        return false;
    return (!meaning.weight.usual && !style_is_sloped(meaning)) ||
           mentions(inspection_name(in, NAME_ID_FAMILY), word);
}

/* `words` gets STAT's name for the style. */
static enum mismatch judge_style(struct inspection *in, const struct face_stat *stat,
                                 size_t instance, const char *name, struct buffer *words)
{
    struct stat_choice choice;
    buffer_truncate(words, 0);
    if (!*name || !stat_words(stat, instance, words))
        return WORDS_ADD_UP;
    enum mismatch mismatch = compare_words(span_of_string(name), buffer_span(words));
    if (mismatch == WORDS_ADD_UP || !stat_choose(stat, instance, &choice))
        return mismatch;
    struct buffer fewer = {0};
    bool drops_any = false;
    for (size_t i = 0; i < choice.count; i++) {
        if (choice.values[i]->flags & STAT_ELIDABLE)
            continue;
        if (is_understood(in, stat, choice.values[i], name))
            drops_any = true;
        else
            buffer_printf(&fewer, "%s ", inspection_name(in, choice.values[i]->name_id));
    }
    if (drops_any)
        mismatch = compare_words(span_of_string(name), buffer_span(&fewer));
    words->failed |= fewer.failed;
    buffer_free(&fewer);
    return mismatch;
}

static void lower_for(struct inspection *in, enum mismatch mismatch)
{
    if (mismatch != OTHER_MEANING)
        finding_lower(in->findings, mismatch == OTHER_ORDER ? LEVEL_NOTE : LEVEL_WARNING);
}

/* Tells of the first of the instances that are worst off. */
static void check_instance_names(struct inspection *in, const struct face_stat *stat)
{
    const struct design_space *space = inspection_design_space(in);
    const char *slope = unsaid_slope(space, span_of_string(named_style_of(in)->text));
    struct buffer name = {0}, words = {0};
    enum mismatch worst = WORDS_ADD_UP;
    size_t first = 0, count = 0;
    for (size_t i = 0; i < space->count; i++) {
        enum mismatch mismatch = judge_style(in, stat, i, space->instances[i].name, &words);
        if (mismatch != WORDS_ADD_UP && slope) {
            buffer_truncate(&name, 0);
            buffer_printf(&name, "%s %s", space->instances[i].name, slope);
            mismatch = judge_style(in, stat, i, buffer_string(&name), &words);
        }
        count += mismatch != WORDS_ADD_UP;
        first = mismatch > worst ? i : first;
        worst = mismatch > worst ? mismatch : worst;
    }
    buffer_truncate(&words, 0);
    if (count && stat_words(stat, first, &words)) {
        finding_add(in->findings, "STAT's words for the instance '%s' add up to '%s'",
                    space->instances[first].name, findings_keep(in->findings, &words));
        if (count > 1)
            finding_append(in->findings, ", and are wrong for %zu more", count - 1);
        lower_for(in, worst);
    }
    in->findings->failed |= name.failed || words.failed;
    buffer_free(&name);
    buffer_free(&words);
}

/* Applications list a static face by its names, so the harm is less. */
static void check_style_name(struct inspection *in, const struct face_stat *stat)
{
    struct buffer words = {0};
    const char *style = named_style_of(in)->text;
    enum mismatch mismatch = judge_style(in, stat, STAT_OF_FACE, style, &words);
    if (mismatch != WORDS_ADD_UP) {
        finding_add(in->findings,
                    "the style is called '%s' (name ID %u), but STAT's words add up to '%s'", style,
                    named_style_of(in)->id, findings_keep(in->findings, &words));
        lower_for(in, mismatch == OTHER_ORDER ? OTHER_ORDER : OTHER_WORDS);
    }
    in->findings->failed |= words.failed;
    buffer_free(&words);
}

static void check_stat_names(struct inspection *in)
{
    struct face_stat stat = stat_of(in);
    if (!stat.table.value_count)
        return;
    if (face_has_table(in->face, TAG_FVAR))
        check_instance_names(in, &stat);
    else
        check_style_name(in, &stat);
}

static bool has_value_at(const struct face_stat *stat, size_t axis, int32_t at)
{
    for (size_t i = 0; i < stat->table.value_count; i++) {
        const struct stat_value *value = &stat->values[i];
        for (size_t part = 0; part < value->position_count; part++) {
            struct stat_position position = stat_position(value, part);
            if (position.axis == axis && (position.value == at || stat_range_holds(value, at)))
                return true;
        }
    }
    return false;
}

/* Beyond the font's own axis, only its siblings could tell. A font that was cut down to a part of
 * the weights keeps its link to their Bold. */
static bool may_be_a_siblings(const struct face_stat *stat, size_t axis, int32_t at)
{
    uint32_t tag = stat_axis(&stat->table, axis).tag;
    if (tag == AXIS_ITALIC && at != 0 && at != FIXED_ONE)
        return false;
    if (stat->places[axis].fvar_axis == SIZE_MAX)
        return true;
    struct fvar_axis own = fvar_axis(&stat->fvar, stat->places[axis].fvar_axis);
    bool stops_short_of_bold = own.max < WEIGHT_BOLD * FIXED_ONE;
    return (at < own.min || at > own.max) &&
           (tag != AXIS_WEIGHT || stops_short_of_bold || own.min > WEIGHT_REGULAR * FIXED_ONE);
}

/* The axis of a value that stands on one, or SIZE_MAX. */
static size_t only_axis(const struct face_stat *stat, const struct stat_value *value)
{
    bool is_own = value->position_count == 1 && !(value->flags & STAT_OLDER_SIBLING);
    size_t axis = is_own ? stat_position(value, 0).axis : SIZE_MAX;
    return axis < stat->table.axis_count ? axis : SIZE_MAX;
}

static void check_links(struct inspection *in)
{
    struct face_stat stat = stat_of(in);
    for (size_t i = 0; i < stat.table.value_count; i++) {
        const struct stat_value *value = &stat.values[i];
        size_t axis = only_axis(&stat, value);
        if (value->format != STAT_LINKED || axis == SIZE_MAX ||
            may_be_a_siblings(&stat, axis, value->linked) ||
            has_value_at(&stat, axis, value->linked))
            continue;
        finding_add(in->findings, "STAT links '%s' to %s %s, where it has no value",
                    inspection_name(in, value->name_id),
                    tag_text(stat_axis(&stat.table, axis).tag).text,
                    findings_fixed(in->findings, value->linked));
        return;
    }
}

/* A range and a link take a value each, so one word may well stand twice. */
static void check_duplicates(struct inspection *in)
{
    struct face_stat stat = stat_of(in);
    for (size_t later = 1; later < stat.table.value_count; later++) {
        const struct stat_value *b = &stat.values[later], *a = stat.values;
        size_t axis = only_axis(&stat, b);
        if (axis == SIZE_MAX)
            continue;
        int32_t position = stat_position(b, 0).value;
        while (only_axis(&stat, a) != axis || stat_position(a, 0).value != position)
            a++;
        if (a->name_id == b->name_id || (a->flags & b->flags & STAT_ELIDABLE))
            continue;
        const char *first = inspection_name(in, a->name_id),
                   *second = inspection_name(in, b->name_id);
        if (strcmp(first, second) == 0)
            continue;
        finding_add(in->findings, "STAT calls %s %s both '%s' and '%s'",
                    tag_text(stat_axis(&stat.table, axis).tag).text,
                    findings_fixed(in->findings, position), first, second);
        return;
    }
}

static void check_axis_names(struct inspection *in)
{
    struct face_stat stat = stat_of(in);
    for (size_t i = 0; i < stat.table.axis_count; i++) {
        if (stat.places[i].fvar_axis == SIZE_MAX)
            continue;
        struct fvar_axis axis = fvar_axis(&stat.fvar, stat.places[i].fvar_axis);
        const char *in_fvar = inspection_name(in, axis.name_id);
        const char *in_stat = inspection_name(in, stat_axis(&stat.table, i).name_id);
        /* Roboto Flex has `Parametric Thin Stroke` in one and `Thin Stroke` in the other. */
        if (*in_fvar && *in_stat && strcmp(in_fvar, in_stat) != 0 &&
            !mentions(in_fvar, span_of_string(in_stat)) &&
            !mentions(in_stat, span_of_string(in_fvar)))
            finding_add(in->findings, "the %s axis is called '%s' in fvar, but '%s' in STAT",
                        tag_text(axis.tag).text, in_fvar, in_stat);
    }
}

const struct rule stat_rules[] = {
    {"stat-missing",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_stat_present,
     .tables = TABLES(TAG_FVAR, TAG_STAT),
     .summary = "A variable font has a STAT table",
     .explanation = "Windows and Office build the names in their font menus from it. `otmeta set "
                    "STAT=auto` builds it; give the upright and the italic together."},
    {"stat-axis", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_stat_axes,
     .tables = TABLES(TAG_FVAR, TAG_STAT), .summary = "STAT lists every axis of fvar",
     .explanation = "An application cannot name or order styles along an axis that STAT lacks."},
    {"stat-value", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_stat_values,
     .tables = TABLES(TAG_FVAR, TAG_STAT), .summary = "STAT has a value for each named instance",
     .explanation = "Windows and Office name an instance by STAT's words for its position on each "
                    "axis. Without one, it gets a wrong name or none."},
    {"stat-name", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_stat_names,
     .tables = TABLES(TAG_NAME, TAG_FVAR, TAG_STAT),
     .summary = "STAT's words add up to each style's name",
     .explanation = "Word lists an instance by STAT's words for its position, and other "
                    "applications by its name. Another weight, width or slope is an error. Other "
                    "words, or any in a static font, get a warning, and another order a note. If "
                    "the names are right, `otmeta set STAT=auto` on the family mends STAT."},
    {"stat-link", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_links,
     .tables = TABLES(TAG_FVAR, TAG_STAT), .summary = "STAT's links lead to a style",
     .explanation = "The Bold or Italic button goes to the linked position, which needs a word. "
                    "A position that only another font of the family can have is not judged."},
    {"stat-duplicate", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_duplicates,
     .tables = TABLES(TAG_NAME, TAG_STAT), .summary = "STAT has one word for a position",
     .explanation = "Applications differ in which of two words they take."},
    {"stat-axis-name", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_axis_names,
     .tables = TABLES(TAG_NAME, TAG_FVAR, TAG_STAT),
     .summary = "fvar and STAT give an axis one name",
     .explanation = "Its slider gets either, depending on the application. `otmeta set "
                    "axis.TAG.name=TEXT` sets both."},
    {0},
};

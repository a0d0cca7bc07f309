/* Holds fonts to an earlier release: each effect since then is a finding. */
#include "base/text.h"
#include "family/effects.h"
#include "family/releases.h"
#include "lint/lint.h"
#include "measure/vertical.h"
#include "model/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MOST_CHARACTERS_NAMED = 5
};

struct gate {
    const struct ruleset *rules;
    struct findings *findings;
};

/* Makes the rule that of the next finding. False where it is off for the face. */
static bool turn_to(const struct gate *gate, const char *id, const struct member *face)
{
    const struct rule *rule = release_rules;
    while (rule[1].id && strcmp(rule->id, id) != 0)
        rule++;
    gate->findings->next =
        (struct finding){rule, ruleset_level(gate->rules, rule, face->place.font), face->place};
    return gate->findings->next.level != LEVEL_OFF;
}

static void offer_old_line(struct findings *findings, const struct face_pair *face)
{
    const struct vertical_metrics *old = &face->before->metrics, *new = &face->after->metrics;
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        const struct metric_set_fields *fields = &metric_sets[set];
        struct line_metrics was = old->sets[set], is = new->sets[set];
        int64_t sign = set == SET_WIN ? -1 : 1;
        const struct {
            const struct field *field;
            int64_t was, is;
        } parts[] = {{fields->ascender, was.ascender, is.ascender},
                     {fields->descender, sign * was.descender, sign * is.descender},
                     {fields->gap, was.gap, is.gap}};
        for (size_t i = 0; was.present && is.present && i < COUNT_OF(parts); i++) {
            if (parts[i].field &&
                !is_same_length(parts[i].was, old->units_per_em, parts[i].is, new->units_per_em))
                finding_set(findings, parts[i].field,
                            rescale(parts[i].was, old->units_per_em, new->units_per_em));
        }
    }
    if (old->use_typo != new->use_typo)
        finding_set_bits(findings, OS2_fsSelection, SELECTION_USE_TYPO_METRICS,
                         old->use_typo ? SELECTION_USE_TYPO_METRICS : 0);
}

static void offer_next_version(struct findings *findings, const struct member *old)
{
    struct buffer version = {0};
    if (member_append_next_version(old, &version))
        finding_offer(findings,
                      (struct step){"stamp", {{"revision", findings_keep(findings, &version)}}});
}

static void offer_old_name(struct findings *findings, const struct face_pair *face, unsigned id)
{
    if (*face->before->names[id] && strcmp(face->before->names[id], face->after->names[id]) != 0)
        finding_set_name(findings, name_pattern_of_id(id), member_name(face->before, id));
}

/* One rename brings back every name that was built from the family's. */
static void offer_old_names(struct findings *findings, const struct effect *effect)
{
    const struct face_pair *face = effect->face;
    const char *family = member_family_name(face->before);
    if (*family && strcmp(family, member_family_name(face->after)) != 0) {
        finding_offer(findings, (struct step){"rename", .operands = {family}});
    } else if (effect->aspect == ASPECT_POSTSCRIPT_NAME) {
        offer_old_name(findings, face, NAME_ID_POSTSCRIPT);
    } else if (effect->aspect == ASPECT_STYLE &&
               *face->before->names[NAME_ID_TYPOGRAPHIC_SUBFAMILY]) {
        offer_old_name(findings, face, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    } else if (effect->aspect == ASPECT_LINKED_MENU &&
               face->before->appearance.link == face->after->appearance.link) {
        offer_old_name(findings, face, NAME_ID_FAMILY);
        offer_old_name(findings, face, NAME_ID_SUBFAMILY);
    }
}

static void offer_undoing(struct findings *findings, const struct effect *effect)
{
    const struct member *old = effect->face->before;
    if (effect->aspect & (ASPECT_LINE | ASPECT_SHARED_LINE | ASPECT_EM_BOX | ASPECT_CLIPPING))
        offer_old_line(findings, effect->face);
    else if (effect->aspect & (ASPECT_VERSION | ASPECT_REVISION | ASPECT_REVISION_STANDS))
        offer_next_version(findings, old);
    else if (effect->aspect == ASPECT_WEIGHT)
        finding_set(findings, OS2_usWeightClass, old->values[MEMBER_WEIGHT]);
    else if (effect->aspect == ASPECT_WIDTH)
        finding_set(findings, OS2_usWidthClass, old->values[MEMBER_WIDTH]);
    else if (effect->aspect == ASPECT_EMBEDDING)
        finding_set(findings, OS2_fsType, old->appearance.embedding);
    else if (effect->aspect & (ASPECT_POSTSCRIPT_NAME | ASPECT_INSTANCE_POSTSCRIPT_NAME |
                               ASPECT_FAMILY | ASPECT_STYLE | ASPECT_LINKED_MENU))
        offer_old_names(findings, effect);
}

static bool report_effects(const struct gate *gate, const struct face_pair *pairs, size_t count,
                           struct report *report)
{
    struct effects effects = {0};
    bool ok = effects_find(pairs, count, &effects, report);
    for (size_t i = 0; ok && i < effects.count; i++) {
        const struct effect *effect = &effects.items[i];
        if (!turn_to(gate, aspect_id(effect->aspect), effect->face->after))
            continue;
        finding_add(gate->findings, "%s", effect->text);
        offer_undoing(gate->findings, effect);
    }
    effects_free(&effects);
    return ok;
}

static bool have_one_version(const struct member *old, const struct member *new)
{
    return old->values[MEMBER_REVISION] == new->values[MEMBER_REVISION] &&
           span_equal(member_version_number(old), member_version_number(new));
}

static void check_version_rose(const struct gate *gate, const struct face_pair *face)
{
    if (!have_one_version(face->before, face->after) ||
        !contents_differ(&face->before->appearance.contents, &face->after->appearance.contents) ||
        !turn_to(gate, "revision-stands", face->after))
        return;
    finding_add(
        gate->findings, "the font has changed, but its version is still %s",
        findings_value(gate->findings, HEAD_fontRevision, face->after->values[MEMBER_REVISION]));
    offer_next_version(gate->findings, face->before);
}

/* Some characters, of which the first few are named. */
struct tally {
    size_t count;
    struct buffer named;
};

/* False where it goes unnamed. */
static bool count_character(struct tally *tally, uint32_t character)
{
    if (++tally->count > MOST_CHARACTERS_NAMED) {
        buffer_append_string(&tally->named,
                             tally->count == MOST_CHARACTERS_NAMED + 1 ? " and more" : "");
        return false;
    }
    buffer_printf(&tally->named, "%sU+%04" PRIX32, tally->named.size ? ", " : "", character);
    return true;
}

static void report_tally(const struct gate *gate, const char *id, const struct member *face,
                         const char *what, struct tally *tally)
{
    const char *named = findings_keep(gate->findings, &tally->named);
    if (tally->count && turn_to(gate, id, face))
        finding_add(gate->findings, "%zu character%s %s: %s", tally->count,
                    tally->count == 1 ? "" : "s", what, named);
}

/* A face may have been split into subsets, which are its neighbours in the family. */
static const struct character_width *find_in_subsets(const struct member **face, uint32_t character)
{
    const struct family *family = (*face)->family;
    const struct character_width *found = contents_find(&(*face)->appearance.contents, character);
    for (size_t i = 0; !found && i < family->count; i++) {
        const struct member *other = family->members[i];
        /* One that has the same characters is a copy, and no help. */
        if (other->appearance.contents.repertoire == (*face)->appearance.contents.repertoire ||
            !are_named_alike(*face, other))
            continue;
        found = contents_find(&other->appearance.contents, character);
        *face = found ? other : *face;
    }
    return found;
}

/* `new` has only its default's widths, so those of another instance are not known. */
static void check_characters(const struct gate *gate, const struct member *old,
                             const struct member *new, bool knows_widths)
{
    const struct contents *contents = &old->appearance.contents, *now = &new->appearance.contents;
    struct tally removed = {0}, changed = {0};
    for (size_t i = 0; i < contents->count; i++) {
        const struct member *holder = new;
        const struct character_width *was = &contents->characters[i];
        /* Most updates keep their characters, and so each one's place in the list. */
        bool is_in_place = i < now->count && now->characters[i].character == was->character;
        const struct character_width *is =
            is_in_place ? &now->characters[i] : find_in_subsets(&holder, was->character);
        if (!is)
            count_character(&removed, was->character);
        else if (knows_widths && !have_same_advance(old, was, holder, is) &&
                 count_character(&changed, was->character))
            buffer_printf(
                &changed.named, " from %" PRId64 " to %" PRIu32,
                rescale(was->advance, old->metrics.units_per_em, holder->metrics.units_per_em),
                is->advance);
    }
    report_tally(gate, "characters-removed", new, "went missing", &removed);
    report_tally(gate, "advances-change", new, "changed in width", &changed);
}

/* The instance that has taken the place of a static face, or NULL. */
static const struct shown_instance *
find_instance(const struct member *old, const struct family *family, const struct member **font)
{
    for (size_t i = 0; family && !old->axis_count && i < family->count; i++) {
        const struct appearance *appearance = &(*font = family->members[i])->appearance;
        for (size_t k = 0; k < appearance->instance_count; k++)
            if (text_equals_loosely(span_of_string(old->style_label),
                                    appearance->instances[k].style))
                return &appearance->instances[k];
    }
    return NULL;
}

static void check_as_instance(const struct gate *gate, const struct face_pair *face,
                              const struct shown_instance *instance)
{
    const char *style = face->before->style_label, *name = face->before->names[NAME_ID_POSTSCRIPT];
    if (*name && strcmp(name, instance->postscript_name) != 0 &&
        turn_to(gate, "postscript-name-changes", face->after))
        finding_add(gate->findings,
                    "%s is now an instance, and its PostScript name goes from '%s' to '%s'", style,
                    name, instance->postscript_name);
    struct effects effects = {0};
    find_moved_line(face, &effects);
    if (effects.count && turn_to(gate, aspect_id(ASPECT_LINE), face->after))
        finding_add(gate->findings, "%s is now an instance, and %s", style, effects.items->text);
    gate->findings->failed |= effects.failed;
    effects_free(&effects);
    check_characters(gate, face->before, face->after, instance->is_default);
}

static void check_absent_face(const struct gate *gate, const struct member *old,
                              const struct family *family)
{
    struct face_pair face = {old};
    const struct shown_instance *instance = find_instance(old, family, &face.after);
    if (instance)
        check_as_instance(gate, &face, instance);
    if (instance || !turn_to(gate, "face-removed", old))
        return;
    /* It has no file in this run. */
    gate->findings->next.place = (struct place){0};
    gate->findings->next.family = old->family_label;
    finding_add(gate->findings, "the %s %s (%s) is gone",
                old->axis_count ? "variable font" : "face", old->style_label,
                old->names[NAME_ID_POSTSCRIPT]);
}

/* Old faces that are copies would each say the same. */
static bool repeats_neighbour(const struct family *family, size_t index,
                              const struct counterpart *successors, const struct roster *old)
{
    if (index == 0)
        return false;
    const struct member *face = family->members[index], *previous = family->members[index - 1];
    const struct member *successor = successors[face - old->members].face;
    return are_named_alike(face, previous) &&
           successor == successors[previous - old->members].face &&
           (!successor ||
            face->appearance.contents.repertoire == previous->appearance.contents.repertoire);
}

static void check_old_faces(const struct gate *gate, const struct roster *old,
                            const struct counterpart *successors)
{
    for (size_t i = 0; i < old->family_count; i++) {
        const struct family *family = &old->families[i];
        for (size_t k = 0; k < family->count; k++) {
            const struct member *face = family->members[k];
            const struct counterpart *successor = &successors[face - old->members];
            if (repeats_neighbour(family, k, successors, old))
                continue;
            if (successor->face)
                check_characters(gate, face, successor->face, true);
            else
                check_absent_face(gate, face, successor->family);
        }
    }
}

bool lint_against(const struct ruleset *rules, const struct roster *old, const struct roster *new,
                  struct findings *findings, struct report *report)
{
    struct gate gate = {rules, findings};
    struct arena arena = {0};
    const struct counterpart *successors = counterparts_find(old, new, &arena);
    const struct counterpart *predecessors = counterparts_find(new, old, &arena);
    struct face_pair *pairs = arena_alloc(&arena, new->count, sizeof *pairs);
    bool ok = successors && predecessors && pairs;
    size_t count = 0;
    for (size_t i = 0; ok && i < new->count; i++) {
        if (!predecessors[i].face)
            continue;
        pairs[count] = (struct face_pair){predecessors[i].face, &new->members[i]};
        check_version_rose(&gate, &pairs[count++]);
    }
    if (ok)
        check_old_faces(&gate, old, successors);
    ok = ok && report_effects(&gate, pairs, count, report);
    arena_free(&arena);
    return (ok && !findings->failed) || report_no_memory(report);
}

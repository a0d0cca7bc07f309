/* Different faces or instances that newly answer to one name. Each makes a claim for every name
 * that it has. Claims are sorted by what they are now and then by what they were, so a run of equal
 * claims with two pasts is a new collision. */
#include "family/effects.h"

#include "base/text.h"
#include "names/styles.h"

#include <inttypes.h>
#include <stdlib.h>

enum claim_kind {
    CLAIM_POSTSCRIPT,
    CLAIM_LINKED_MENU,
    CLAIM_TYPOGRAPHIC_MENU,
    CLAIM_CLASS
};

struct claimed {
    struct span family, style; /* a PostScript name is all `family` */
    int32_t weight, width;
};

struct claim {
    enum claim_kind kind;
    struct claimed now, before; /* `before` is empty for a new instance */
    const struct face_pair *face;
    const struct shown_instance *instance; /* NULL for the face itself */
    bool is_translated;
};

static int compare_claimed(const struct claimed *a, const struct claimed *b)
{
    int order = text_compare_any_case(a->family, b->family);
    if (!order)
        order = text_compare_any_case(a->style, b->style);
    if (!order)
        order = (a->weight > b->weight) - (a->weight < b->weight);
    return order ? order : (a->width > b->width) - (a->width < b->width);
}

static int compare_present(const struct claim *a, const struct claim *b)
{
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : compare_claimed(&a->now, &b->now);
}

static int compare_claims(const void *left, const void *right)
{
    const struct claim *a = left, *b = right;
    int order = compare_present(a, b);
    if (!order)
        order = compare_claimed(&a->before, &b->before);
    if (!order)
        order = (a->face > b->face) - (a->face < b->face);
    if (order || !a->instance || !b->instance)
        return order ? order : !b->instance - !a->instance;
    return (a->instance > b->instance) - (a->instance < b->instance);
}

static void add_claim(struct buffer *claims, struct claim claim)
{
    if (claim.now.family.size)
        buffer_append(claims, &claim, sizeof claim);
}

static struct claimed menu_claim(const struct member *member, enum menu menu, unsigned language)
{
    struct menu_entry entry = member_menu_entry(member, menu, member_translation(member, language));
    /* Windows knows a linked style by its bits, whatever its name in that language. */
    if (menu == MENU_LINKED)
        return (struct claimed){menu_name_as_cut(entry.family),
                                member_name(member, NAME_ID_SUBFAMILY)};
    return (struct claimed){span_of_string(entry.family), span_of_string(entry.style)};
}

static void claim_menus(const struct face_pair *face, unsigned language, struct buffer *claims)
{
    for (enum menu menu = 0; menu < MENU_COUNT; menu++) {
        struct claim claim = {CLAIM_LINKED_MENU + menu, menu_claim(face->after, menu, language),
                              menu_claim(face->before, menu, language), face};
        struct claimed english = menu_claim(face->after, menu, LANGUAGE_WINDOWS_ENGLISH);
        claim.is_translated = compare_claimed(&claim.now, &english) != 0;
        add_claim(claims, claim);
    }
}

static int compare_positions(const void *left, const void *right)
{
    const struct shown_instance *a = left, *b = right;
    return strcmp(a->position, b->position);
}

static void claim_instances(const struct face_pair *face, struct buffer *claims)
{
    const struct appearance *old = &face->before->appearance, *new = &face->after->appearance;
    struct buffer sorted = {0};
    buffer_append(&sorted, old->instances, old->instance_count * sizeof *old->instances);
    size_t old_count = sorted.size / sizeof *old->instances;
    if (old_count)
        qsort(sorted.data, old_count, sizeof *old->instances, compare_positions);
    for (size_t i = 0; i < new->instance_count; i++) {
        const struct shown_instance *is = &new->instances[i], *was = NULL;
        if (old_count)
            was = bsearch(is, sorted.data, old_count, sizeof *is, compare_positions);
        struct claim name = {
            CLAIM_POSTSCRIPT, {span_of_string(is->postscript_name)}, {{0}}, face, is};
        struct claim entry = {CLAIM_TYPOGRAPHIC_MENU, .face = face, .instance = is};
        entry.now = (struct claimed){span_of_string(member_family_name(face->after)),
                                     span_of_string(is->style)};
        if (was) {
            name.before.family = span_of_string(was->postscript_name);
            entry.before = (struct claimed){span_of_string(member_family_name(face->before)),
                                            span_of_string(was->style)};
        }
        add_claim(claims, name);
        if (*is->style)
            add_claim(claims, entry);
    }
    claims->failed |= sorted.failed;
    buffer_free(&sorted);
}

static struct claimed class_claim(const struct member *member)
{
    const char *slant = member->appearance.slant;
    return (struct claimed){.style = span_of_string(slant ? slant : ""),
                            .weight = member->values[MEMBER_WEIGHT],
                            .width = member->values[MEMBER_WIDTH]};
}

static void make_claims(const struct face_pair *face, struct buffer *claims)
{
    const struct member *old = face->before, *new = face->after;
    add_claim(claims, (struct claim){CLAIM_POSTSCRIPT,
                                     {member_name(new, NAME_ID_POSTSCRIPT)},
                                     {member_name(old, NAME_ID_POSTSCRIPT)},
                                     face});
    claim_menus(face, LANGUAGE_WINDOWS_ENGLISH, claims);
    for (size_t i = 0; i < new->appearance.translation_count; i++)
        claim_menus(face, new->appearance.translations[i].language, claims);
    claim_instances(face, claims);

    /* Faces that are gathered into one family, such as optical sizes, had their classes before. */
    struct claim classes = {CLAIM_CLASS, class_claim(new), class_claim(old), face};
    classes.now.family = span_of_string(member_family_name(new));
    if (classes.before.weight != MEMBER_ABSENT && !new->axis_count)
        add_claim(claims, classes);
}

/* Two fonts may hold one style: a variable font and its static instance, or a face's copies. */
static bool are_different(const struct claim *a, const struct claim *b)
{
    const struct shown_instance *one = a->instance, *other = b->instance;
    if (!one && !other)
        return a->face != b->face &&
               identity_of(a->face->before, b->face->before) == DIFFERENT_FACES;
    if (a->face == b->face && one && other)
        return strcmp(one->position, other->position) != 0;
    /* A menu lists a variable font's instances in place of the font. */
    if (a->face == b->face)
        return a->kind == CLAIM_POSTSCRIPT && !(one ? one : other)->is_default;
    const struct member *first = a->face->after, *second = b->face->after;
    struct span style = span_of_string(one ? one->style : first->style_label);
    /* An upright font may reach the italics along an axis, and then says so in their names. */
    if (first->axis_count && second->axis_count && first->is_slanted != second->is_slanted &&
        !style_is_sloped(style_meaning(style)))
        return true;
    return !text_equals_loosely(style, other ? other->style : second->style_label);
}

static void append_claimant(const struct claim *claim, struct buffer *out)
{
    if (claim->instance)
        buffer_printf(out, "the instance at %s of ", claim->instance->position);
    place_format(claim->face->before->place, out);
}

static void add_collision(const struct claim *a, const struct claim *b, struct effects *effects)
{
    struct buffer both = {0};
    append_claimant(a, &both);
    buffer_append_string(&both, " and ");
    append_claimant(b, &both);
    const struct claimed *shared = &a->now;
    struct effect effect = {ASPECT_COLLISION, b->face, a->face, .size = CLAIM_CLASS - a->kind};
    if (a->kind == CLAIM_POSTSCRIPT) {
        effect_add(effects, effect, "%s get one PostScript name, '%.*s'", buffer_string(&both),
                   QUOTED(shared->family));
    } else if (a->kind == CLAIM_CLASS) {
        effect.aspect = ASPECT_SHARED_CLASS;
        effect_add(effects, effect,
                   "%s get one weight, width and slant (%" PRId32 ", %" PRId32 ", %.*s)",
                   buffer_string(&both), shared->weight, shared->width, QUOTED(shared->style));
    } else {
        effect_add(effects, effect, "%s get one place in %s, '%.*s' / '%.*s'", buffer_string(&both),
                   a->kind == CLAIM_LINKED_MENU ? "Word's menu" : "menus", QUOTED(shared->family),
                   QUOTED(shared->style));
    }
    effects->failed |= both.failed;
    buffer_free(&both);
}

static bool newly_collide(const struct claim *a, const struct claim *b)
{
    bool are_both_new = !a->before.family.size && !b->before.family.size && a->kind != CLAIM_CLASS;
    return (are_both_new || compare_claimed(&a->before, &b->before) != 0) && are_different(a, b);
}

typedef bool claim_visitor(const struct claim *a, const struct claim *b, void *context);

/* Visits claims to one name, until `visit` is true for each. False where memory runs out. */
static bool visit_rivals(const struct face_pair *pairs, size_t count, claim_visitor *visit,
                         void *context)
{
    struct buffer list = {0};
    for (size_t i = 0; i < count; i++)
        make_claims(&pairs[i], &list);
    struct claim *claims = (void *)list.data;
    size_t claim_count = list.size / sizeof *claims;
    if (claim_count)
        qsort(claims, claim_count, sizeof *claims, compare_claims);
    /* Trying every two would be quadratic, so each meets the run's first and its own neighbour. */
    for (size_t first = 0, i = 1; i < claim_count; i++) {
        if (compare_present(&claims[first], &claims[i]) != 0)
            first = i;
        else if (!visit(&claims[first], &claims[i], context) && first < i - 1)
            visit(&claims[i - 1], &claims[i], context);
    }
    bool ok = !list.failed;
    buffer_free(&list);
    return ok;
}

static bool add_if_new(const struct claim *a, const struct claim *b, void *effects)
{
    bool is_new = newly_collide(a, b);
    if (is_new)
        add_collision(a, b, effects);
    return is_new;
}

void find_collisions(const struct face_pair *pairs, size_t count, struct effects *effects)
{
    bool ok = visit_rivals(pairs, count, add_if_new, effects);
    effects->failed |= !ok;
}

struct collision_visitor {
    void (*visit)(const struct collision *collision, void *context);
    void *context;
};

static bool pass_on(const struct claim *a, const struct claim *b, void *context)
{
    const struct collision_visitor *visitor = context;
    if (a->kind == CLAIM_CLASS || !are_different(a, b))
        return false;
    if (a->instance && !b->instance) {
        const struct claim *instance = a;
        a = b;
        b = instance;
    }
    struct collision collision = {
        .faces = {a->face->after, b->face->after},
        .instances = {a->instance, b->instance},
        .is_postscript_name = a->kind == CLAIM_POSTSCRIPT,
        .is_translated = a->is_translated || b->is_translated,
        .family = a->now.family,
        .style = a->now.style,
    };
    visitor->visit(&collision, visitor->context);
    return true;
}

bool visit_collisions(const struct member *const *members, size_t count,
                      void (*visit)(const struct collision *collision, void *context),
                      void *context)
{
    struct face_pair *pairs = calloc(count + 1, sizeof *pairs);
    for (size_t i = 0; pairs && i < count; i++)
        pairs[i] = (struct face_pair){members[i], members[i]};
    bool ok =
        pairs && visit_rivals(pairs, count, pass_on, &(struct collision_visitor){visit, context});
    free(pairs);
    return ok;
}

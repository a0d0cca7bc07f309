#include "measure/contexts.h"

#include "base/text.h"

#include <stdlib.h>

/* What a lookup's type means for its context. */
enum lookup_kind {
    KIND_NO_CONTEXT, /* attachments, which font compilers leave out, and unknown types */
    KIND_SINGLE,
    KIND_PAIR,
    KIND_LIGATURE,
    KIND_CONTEXT,
    KIND_CHAIN,
    KIND_REVERSE_CHAIN,
    KIND_EXTENSION
};

static const enum lookup_kind substitution_kinds[] = {
    [1] = KIND_SINGLE,  [2] = KIND_SINGLE, [3] = KIND_SINGLE,    [4] = KIND_LIGATURE,
    [5] = KIND_CONTEXT, [6] = KIND_CHAIN,  [7] = KIND_EXTENSION, [8] = KIND_REVERSE_CHAIN,
};

static const enum lookup_kind positioning_kinds[] = {
    [1] = KIND_SINGLE, [2] = KIND_PAIR, [7] = KIND_CONTEXT, [8] = KIND_CHAIN, [9] = KIND_EXTENSION,
};

/* A list of offsets is walked once in each role: compilers share equal bytes between roles. The
 * last two each stand for three roles, one for each kind of lookup that has sets of rules. */
enum role {
    ROLE_LOOKUP = 0,
    ROLE_SUBTABLE = 1,
    ROLE_RULE_SET = 4,
    ROLE_COUNT = 7
};

struct walk {
    uint32_t tag;
    struct span table;
    uint8_t *walked; /* for each byte, a bit for each role in which a list there was walked */
    /* Lists that do not overlap hold this many offsets at most. */
    uint64_t offsets_left;
    unsigned longest;
    bool damaged;
    uint64_t damage_at;
};

static void mark_damage(struct walk *walk, uint64_t at)
{
    if (!walk->damaged)
        walk->damage_at = at;
    walk->damaged = true;
}

static unsigned u16_at(struct walk *walk, uint64_t at)
{
    if (span_holds(walk->table, at, 2))
        return load_u16(walk->table.data + at);
    mark_damage(walk, at);
    return 0;
}

/* The length of the list whose count stands at `at`; 0 where it has been walked already. */
static unsigned begin_list(struct walk *walk, uint64_t at, unsigned role)
{
    unsigned count = u16_at(walk, at);
    if (walk->damaged || walk->walked[at] >> role & 1)
        return 0;
    walk->walked[at] |= (uint8_t)(1U << role);
    if (count > walk->offsets_left) {
        mark_damage(walk, at);
        return 0;
    }
    walk->offsets_left -= count;
    return count;
}

static unsigned list_item(struct walk *walk, uint64_t list, unsigned index)
{
    return u16_at(walk, list + 2 + 2 * (uint64_t)index);
}

/* The offset just past a count and that many 16-bit items. */
static uint64_t skip_list(struct walk *walk, uint64_t list)
{
    return list + 2 + 2 * (uint64_t)u16_at(walk, list);
}

static void note_context(struct walk *walk, unsigned length)
{
    if (length > walk->longest)
        walk->longest = length;
}

/* The input and the lookahead count toward the context, and the backtrack does not. */
static void note_chain(struct walk *walk, uint64_t backtrack, bool lists_first_input)
{
    uint64_t input = skip_list(walk, backtrack);
    unsigned input_count = u16_at(walk, input);
    uint64_t lookahead = skip_list(walk, input) - (input_count && !lists_first_input ? 2 : 0);
    note_context(walk, input_count + u16_at(walk, lookahead));
}

static void walk_rule_set(struct walk *walk, uint64_t set, enum lookup_kind kind)
{
    unsigned count = begin_list(walk, set, ROLE_RULE_SET + kind - KIND_LIGATURE);
    for (unsigned i = 0; i < count; i++) {
        uint64_t rule = set + list_item(walk, set, i);
        if (rule == set)
            continue;
        if (kind == KIND_CHAIN)
            note_chain(walk, rule, false);
        else
            note_context(walk, u16_at(walk, kind == KIND_LIGATURE ? rule + 2 : rule));
    }
}

static void walk_rule_sets(struct walk *walk, uint64_t subtable, unsigned list_offset,
                           enum lookup_kind kind)
{
    uint64_t list = subtable + list_offset;
    unsigned count = begin_list(walk, list, ROLE_SUBTABLE + kind - KIND_LIGATURE);
    for (unsigned i = 0; i < count; i++) {
        unsigned offset = list_item(walk, list, i);
        if (offset)
            walk_rule_set(walk, subtable + offset, kind);
    }
}

static enum lookup_kind kind_of_type(const struct walk *walk, unsigned type)
{
    if (walk->tag == TAG_GSUB)
        return type < COUNT_OF(substitution_kinds) ? substitution_kinds[type] : KIND_NO_CONTEXT;
    return type < COUNT_OF(positioning_kinds) ? positioning_kinds[type] : KIND_NO_CONTEXT;
}

static void walk_subtable(struct walk *walk, uint64_t at, enum lookup_kind kind)
{
    if (kind == KIND_EXTENSION) {
        kind = kind_of_type(walk, u16_at(walk, at + 2));
        at += (uint64_t)u16_at(walk, at + 4) << 16 | u16_at(walk, at + 6);
    }
    unsigned format = u16_at(walk, at);
    bool has_rules = kind == KIND_CONTEXT || kind == KIND_CHAIN;
    if (kind == KIND_SINGLE)
        note_context(walk, 1);
    else if (kind == KIND_PAIR)
        note_context(walk, 2);
    else if (kind == KIND_REVERSE_CHAIN)
        note_context(walk, 1 + u16_at(walk, skip_list(walk, at + 4)));
    else if (format == 1 && (has_rules || kind == KIND_LIGATURE))
        walk_rule_sets(walk, at, 4, kind);
    else if (format == 2 && has_rules)
        walk_rule_sets(walk, at, kind == KIND_CHAIN ? 10 : 6, kind);
    else if (format == 3 && kind == KIND_CONTEXT)
        note_context(walk, u16_at(walk, at + 2));
    else if (format == 3 && kind == KIND_CHAIN)
        note_chain(walk, at + 2, true);
}

static void walk_lookup(struct walk *walk, uint64_t lookup)
{
    enum lookup_kind kind = kind_of_type(walk, u16_at(walk, lookup));
    unsigned count = begin_list(walk, lookup + 4, ROLE_LOOKUP);
    for (unsigned i = 0; i < count; i++) {
        unsigned offset = list_item(walk, lookup + 4, i);
        if (offset)
            walk_subtable(walk, lookup + offset, kind);
    }
}

bool lookups_longest_context(uint32_t tag, struct span table, unsigned *longest,
                             struct report *report)
{
    struct walk walk = {.tag = tag,
                        .table = table,
                        .walked = calloc(table.size + 1, 1),
                        .offsets_left = (uint64_t)table.size / 2 * ROLE_COUNT};
    if (!walk.walked)
        return report_no_memory(report);
    uint64_t lookups = table.size ? u16_at(&walk, 8) : 0;
    unsigned count = lookups ? u16_at(&walk, lookups) : 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned offset = list_item(&walk, lookups, i);
        if (offset)
            walk_lookup(&walk, lookups + offset);
    }
    free(walk.walked);
    *longest = walk.longest;
    if (walk.damaged)
        return report_error(report, "cannot-derive",
                            "the lookups of %s are damaged at offset %llu of its %zu bytes; give "
                            "usMaxContext a number instead",
                            tag_text(tag).text, (unsigned long long)walk.damage_at, table.size);
    return true;
}

/* The Open Font License forbids a changed font the names that its copyright line declares, as in
 * `Copyright 2026 Example, with Reserved Font Names "Sample" and "Example".`
 * https://openfontlicense.org/ofl-reserved-font-names/ */
#include "edits/rename/renamer.h"

#include "base/text.h"

/* Takes one of the words off the start of `*rest`. */
static bool take_any(struct span *rest, const char *const *words)
{
    for (; *words; words++) {
        if (text_starts_in_any_case(*rest, *words)) {
            *rest = span_from(*rest, strlen(*words));
            return true;
        }
    }
    return false;
}

static const char *const quotes[] = {
    "\"", "'", "\xE2\x80\x98", "\xE2\x80\x99", "\xE2\x80\x9C", "\xE2\x80\x9D", "<", ">", NULL};

/* Takes a name off the list at `*rest`, with what joins it to the next. */
static struct span take_name(struct span *rest, bool *has_more)
{
    static const char *const ends[] = {",", ".", ";", ")", "\n", "\r", " and ", NULL};
    static const char *const joints[] = {",", " and ", " & ", NULL};
    *rest = text_trim(*rest);
    bool is_quoted = take_any(rest, quotes);
    struct span name = {rest->data, 0}, next = *rest;
    while (next.size && !take_any(&next, is_quoted ? quotes : ends))
        next = span_from(*rest, ++name.size);
    *rest = is_quoted ? next : span_from(*rest, name.size);
    /* The comma or full stop may stand within the quotes. */
    *has_more = name.size && name.data[name.size - 1] == ',';
    name.size -= *has_more || (name.size && name.data[name.size - 1] == '.');
    while (take_any(rest, joints))
        *has_more = true;
    next = text_trim(*rest);
    *has_more &= !is_quoted || take_any(&next, quotes);
    return text_trim(name);
}

/* The text of the licence uses the term too, but never after `with`. */
static bool find_declaration(struct span *rest)
{
    static const char *const openings[] = {"with Reserved Font Name", "with the Reserved Font Name",
                                           NULL};
    static const char *const tails[] = {"(s)", "s ", "s:", ":", NULL};
    /* A licence runs to pages, and the first letter rules out most places. */
    while (rest->size && !(ascii_lower(rest->data[0]) == 'w' && take_any(rest, openings)))
        *rest = span_from(*rest, 1);
    while (take_any(rest, tails))
        continue;
    return rest->size > 0;
}

struct span drop_reserved_names(struct span text, struct span family, struct buffer *rest)
{
    struct span held = {0}, mention, after = text;
    while (find_declaration(&after)) {
        buffer_append(rest, text.data, (size_t)(after.data - text.data));
        for (bool has_more = true; has_more;) {
            struct span name = take_name(&after, &has_more);
            if (family_find(family, 0, name, MAY_RUN_ON, &mention))
                held = mention;
        }
        text = after;
    }
    buffer_append_span(rest, text);
    return held;
}

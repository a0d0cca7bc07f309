#include "model/family.h"

#include "base/attempt.h"
#include "base/text.h"
#include "model/names.h"

static bool append_name(struct face *face, unsigned id, struct buffer *text, struct report *attempt)
{
    return face_name_text(face, name_pattern_of_id(id), text, attempt) == LOOKUP_FOUND;
}

/* Takes `text`. */
static const char *keep_printable(struct buffer *text, struct arena *arena)
{
    struct buffer printable = {0};
    text_append_printable(&printable, text_trim(buffer_span(text)));
    bool failed = text->failed || printable.failed;
    const char *kept = failed ? NULL : arena_string(arena, buffer_string(&printable));
    buffer_free(&printable);
    buffer_free(text);
    return kept;
}

bool face_family_key(struct face *face, struct arena *arena, struct family_key *key,
                     struct report *report)
{
    struct report attempt = {0};
    struct buffer text = {0};
    if (face_family_name(face, &text, &attempt) != LOOKUP_FOUND ||
        text_trim(buffer_span(&text)).size == 0) {
        buffer_append_string(&text, font_name(face_font(face)));
        if (font_is_collection(face_font(face)))
            buffer_printf(&text, "#%zu", face_index(face));
    }
    key->family = keep_printable(&text, arena);

    if (!append_name(face, 17, &text, &attempt))
        append_name(face, 2, &text, &attempt);
    key->style = keep_printable(&text, arena);

    append_name(face, 6, &text, &attempt);
    buffer_printf(&text, "/%s", key->style ? key->style : "");
    key->member = keep_printable(&text, arena);
    return attempt_finish(&attempt, report) &&
           ((key->family && key->style && key->member) || report_no_memory(report));
}

int family_key_compare(struct family_key a, struct family_key b)
{
    int order = strcmp(a.family, b.family);
    return order ? order : strcmp(a.member, b.member);
}

bool family_key_same_family(struct family_key a, struct family_key b)
{
    return strcmp(a.family, b.family) == 0;
}

#include "names/scheme.h"

#include "base/text.h"
#include "model/number.h"
#include "names/mentions.h"

/* An application links at most four faces under one Family name. So Bold and Italic go in the
 * Subfamily, and every other word in the Family. The WWS pair keeps weights and widths as style. */
bool scheme_append(struct buffer *out, unsigned id, struct face_name name)
{
    switch (id) {
    case NAME_ID_POSTSCRIPT:
        return postscript_name_build(out, name.family, name.style);
    case NAME_ID_SUBFAMILY:
        buffer_append_string(out, style_subfamily(style_link_of(name.style, name.linking)));
        break;
    case NAME_ID_TYPOGRAPHIC_SUBFAMILY:
        buffer_append_span(out, name.style);
        break;
    case NAME_ID_WWS_SUBFAMILY:
        style_append_words(out, name.style, ROLES_OF_WWS, (struct linking){0});
        buffer_append_string(out, out->size ? "" : style_subfamily(STYLE_REGULAR));
        break;
    default:
        buffer_append_span(out, name.family);
        if (id == NAME_ID_FAMILY || id == NAME_ID_WWS_FAMILY)
            style_append_words(out, name.style, id == NAME_ID_FAMILY ? ROLES_OF_MENU : ROLE_OTHER,
                               name.linking);
        if (id == NAME_ID_FULL && name.style.size) {
            buffer_append_u8(out, ' ');
            buffer_append_span(out, name.style);
        }
    }
    return true;
}

void scheme_append_full_name(struct buffer *out, struct face_name name, struct span old)
{
    struct span mention;
    if (text_equals_any_case(name.style, "Regular") &&
        !family_find(old, 0, name.style, ENDS_WORD, &mention))
        name.style.size = 0;
    scheme_append(out, NAME_ID_FULL, name);
}

struct face_name scheme_say_once(struct face_name name, struct span old)
{
    struct span ending = name_ending(name.family, ENDING_VARIANTS), rest;
    /* The longest end of the family with which the style begins. */
    for (struct style_word word; ending.size && !name_after_family(name.style, ending, &rest);)
        if (!style_next_word(&ending, &word))
            return name;
    if (!name_after_family(old, name.family, &rest) ||
        !name_after_family(text_trim(rest), ending, &rest))
        name.family = name_before(name.family, ending);
    return name;
}

bool words_contradict(struct span words, struct face_name name, bool must_tell)
{
    struct style_parts said = style_parts(words, by_meaning);
    struct style_parts meant = style_parts(name.style, by_meaning);
    struct style_parts of_family = style_parts(name.family, by_meaning);
    for (enum style_dimension i = 0; i < DIMENSION_COUNT; i++) {
        int value = word_value(said.words[i]), wanted = word_value(meant.words[i]);
        bool says_regular = i == DIMENSION_WEIGHT && wanted == WEIGHT_BOLD &&
                            style_has_role(words, ROLE_REGULAR, by_meaning);
        if (value != wanted &&
            (value ? value != word_value(of_family.words[i]) : must_tell || says_regular))
            return true;
    }
    return false;
}

void scheme_append_unique_id(struct buffer *out, struct face *face, struct span postscript_name)
{
    int64_t revision = face_number_or(face, HEAD_fontRevision, FIXED_ONE), thousandths;
    struct buffer version = {0};
    number_format_scaled(revision, FIXED_ONE, 3, &version);
    if (number_parse_scaled(buffer_span(&version), 1000, &thousandths, NULL))
        number_format_scaled(thousandths, 1000, 3, out);
    out->failed |= version.failed;
    buffer_free(&version);
    buffer_append_u8(out, ';');
    size_t start = out->size;
    uint32_t vendor = (uint32_t)face_number_or(face, OS2_achVendID, 0);
    for (int shift = 24; shift >= 0; shift -= 8)
        if (is_postscript_character((uint8_t)(vendor >> shift)))
            buffer_append_u8(out, (uint8_t)(vendor >> shift));
    buffer_append_string(out, out->size == start ? "NONE;" : ";");
    buffer_append_span(out, postscript_name);
}

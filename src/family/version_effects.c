/* Whether a face's new version is taken for the newer. Windows reads the number in name ID 5, and
 * other systems fontRevision. */
#include "family/effects.h"

#include "base/text.h"
#include "model/version_text.h"

struct version {
    int64_t revision;
    struct span number; /* empty where name ID 5 has none that Windows can read */
};

static struct version version_of(const struct member *member)
{
    struct version version = {member->values[MEMBER_REVISION]};
    struct span name = member_name(member, NAME_ID_VERSION);
    if (version_for_windows(name, &(struct span){0}))
        version_find(name, &version.number);
    return version;
}

/* Takes the next dotted part of a version as a whole number; 0 once there is none. */
static int64_t take_part(struct span *version, size_t *digits)
{
    struct span part = version->data ? text_split(version, '.') : *version;
    int64_t number = 0;
    if (part.data)
        number_parse_scaled(part, 1, &number, NULL);
    *digits = part.size;
    return number;
}

/* `2.1.5` and `2.1.6` are both 2.1, and so are `2.1` and `2.10`. Zeros that only pad the number to
 * the usual three decimals move nothing. */
static bool is_other_release(struct span old, struct span new)
{
    for (int part = 0; old.data || new.data; part++) {
        size_t old_digits, new_digits;
        if (take_part(&old, &old_digits) != take_part(&new, &new_digits) &&
            !(part == 1 && (old_digits > 2 || new_digits > 2)))
            return true;
    }
    return false;
}

/* People read 1.10 as a decimal, and Windows as the whole numbers 1 and 10. */
static bool falls_in_both_readings(struct span old, struct span new)
{
    int64_t was, is;
    size_t digits;
    if (!old.size || !new.size || !version_to_fixed(old, &was) || !version_to_fixed(new, &is) ||
        is >= was)
        return false;
    return take_part(&old, &digits) > take_part(&new, &digits) ||
           take_part(&old, &digits) >= take_part(&new, &digits);
}

static bool revision_stands(struct version old, struct version new)
{
    return version_agrees(old.number, old.revision) && version_agrees(old.number, new.revision) &&
           version_agrees(new.number, new.revision) && is_other_release(old.number, new.number);
}

void find_version_effects(const struct face_pair *face, struct effects *effects)
{
    struct version old = version_of(face->before), new = version_of(face->after);
    if (old.revision == MEMBER_ABSENT || new.revision == MEMBER_ABSENT)
        return;
    struct buffer was = {0}, is = {0};
    number_format_scaled(old.revision, FIXED_ONE, 3, &was);
    number_format_scaled(new.revision, FIXED_ONE, 3, &is);
    if (falls_in_both_readings(old.number, new.number))
        effect_add(effects, (struct effect){ASPECT_VERSION, face, .size = old.revision},
                   "the Version (name ID 5) falls from %.*s to %.*s", QUOTED(old.number),
                   QUOTED(new.number));
    else if (new.revision < old.revision - VERSION_TOLERANCE)
        effect_add(effects, (struct effect){ASPECT_REVISION, face, .size = old.revision},
                   "fontRevision falls from %s to %s", buffer_string(&was), buffer_string(&is));
    else if (revision_stands(old, new))
        effect_add(effects, (struct effect){ASPECT_REVISION_STANDS, face, .size = old.revision},
                   "the Version (name ID 5) goes from %.*s to %.*s, but fontRevision stays %s",
                   QUOTED(old.number), QUOTED(new.number), buffer_string(&is));
    effects->failed |= was.failed || is.failed;
    buffer_free(&was);
    buffer_free(&is);
}

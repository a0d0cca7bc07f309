/* What a user can do about an effect. */
#include "jobs/judge.h"

static void offer_rising_revision(const struct member *before, struct buffer *out)
{
    size_t start = out->size;
    buffer_append_string(out, "; 'otmeta stamp --revision ");
    if (member_append_next_version(before, out))
        buffer_append_string(out, "' is one that rises");
    else
        buffer_truncate(out, start);
}

static void offer_em_box(const struct face_pair *face, struct buffer *out)
{
    const struct vertical_metrics *new = &face->after->metrics;
    struct line_metrics box = face->before->metrics.sets[SET_TYPO];
    buffer_printf(out, "; 'otmeta set sTypoAscender=%d sTypoDescender=%d", (int)box.ascender,
                  (int)box.descender);
    /* Where they also space horizontal lines, the gap makes up the height. */
    int64_t gap = line_total(new->sets[SET_TYPO]) - new->units_per_em;
    if (new->use_typo && gap >= 0 && gap <= INT16_MAX)
        buffer_printf(out, " sTypoLineGap=%d", (int)gap);
    buffer_append_string(out, "' restores it");
}

static const char *plain_advice(const struct effect *effect, const struct asked *asked)
{
    bool used_typo = effect->face->before->metrics.use_typo;
    switch (effect->aspect) {
    case ASPECT_LINE:
        if (asked->implied & ASPECT_LINE || used_typo == effect->face->after->metrics.use_typo)
            return NULL;
        return used_typo ? "'otmeta set fsSelection.USE_TYPO_METRICS=on' keeps the line"
                         : "'otmeta set fsSelection.USE_TYPO_METRICS=off' keeps the line";
    case ASPECT_SHARED_LINE:
        return "'otmeta metrics --unify' gives a family one line";
    case ASPECT_CLIPPING:
        return asked->metrics ? "--keep-win leaves the win metrics as they were"
                              : "'otmeta set usWinAscent=auto usWinDescent=auto' covers the glyphs";
    case ASPECT_TRANSLATION_LOST:
        return "give it a new one with 'otmeta rename --language TAG NAME'";
    case ASPECT_LINK:
    case ASPECT_KINSHIP:
    case ASPECT_SHARED_CLASS:
    case ASPECT_WEIGHT:
    case ASPECT_WIDTH:
    case ASPECT_STYLE:
        return asked->rename ? "give that font its style with 'otmeta rename FAMILY --style STYLE'"
                             : NULL;
    case ASPECT_COLLISION:
        return asked->rename
                   ? "choose a shorter or another name, or give one of them its own "
                     "style with --style"
                   : "give each its own name, as 'otmeta rename FAMILY --style auto' does";
    case ASPECT_LABEL_TAKEN:
        return "the patch gives its name ID to something else; write the words in place of the ID";
    default:
        return NULL;
    }
}

void effect_advise(const struct effect *effect, const struct asked *asked, struct buffer *out)
{
    const char *advice = plain_advice(effect, asked);
    if (advice)
        buffer_printf(out, "; %s", advice);
    else if (effect->aspect & ASPECTS_OF_VERSIONS)
        offer_rising_revision(effect->face->before, out);
    else if (effect->aspect == ASPECT_EM_BOX)
        offer_em_box(effect->face, out);
}

/* Rules for values that a family's faces should share, or that should rise with their weights. */
#include "base/path.h"
#include "base/text.h"
#include "lint/comparison.h"
#include "measure/axes.h"
#include "tables/classes.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    VISIBLE_WEIGHT_STEP = 300 /* from Regular to Bold */
};

/* A maker may license web fonts on other terms than desktop ones. */
static struct span file_kind(const struct member *member, unsigned unused)
{
    (void)unused;
    const char *extension = path_extension(member->place.font);
    return span_of_string(*extension ? extension : ".");
}

static void report_unshared(const struct family *group, struct span kind, unsigned which,
                            struct findings *findings)
{
    (void)kind;
    int32_t first = MEMBER_ABSENT;
    for (size_t i = 0; i < group->count; i++) {
        int32_t value = group->members[i]->values[which];
        first = first == MEMBER_ABSENT ? value : first;
        if (value == MEMBER_ABSENT || value == first)
            continue;
        const char *what =
            which == MEMBER_LICENSE
                ? findings_printf(findings, "%s differs", name_id_text(NAME_ID_LICENSE).text)
                : findings_printf(findings, "%s differs", field_text(member_fields[which]).text);
        report_values(group, findings, what, label_value, which);
        return;
    }
}

static void check_vendors(const struct family *family, struct findings *findings)
{
    check_groups(family, findings, MEMBER_VENDOR, file_kind, report_unshared);
}

static void check_embedding(const struct family *family, struct findings *findings)
{
    check_groups(family, findings, MEMBER_EMBEDDING, file_kind, report_unshared);
}

static void check_licenses(const struct family *family, struct findings *findings)
{
    check_groups(family, findings, MEMBER_LICENSE, file_kind, report_unshared);
}

static void label_weight(const struct member *member, unsigned which, struct buffer *out)
{
    buffer_printf(out, "%" PRId32 " for %s", member->values[which], member->style_label);
}

static void check_panose_weights(const struct family *family, struct findings *findings)
{
    const struct member *regular = family->regular;
    int32_t digit = regular->values[MEMBER_PANOSE_WEIGHT];
    /* 0 is "any" and 1 "no fit". */
    if (digit <= 1 || regular->values[MEMBER_PANOSE_TYPE] < PANOSE_LATIN_TEXT)
        return;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *pair[] = {regular, family->members[i]};
        if (pair[1]->values[MEMBER_PANOSE_WEIGHT] != digit ||
            pair[1]->values[MEMBER_WEIGHT] - regular->values[MEMBER_WEIGHT] < VISIBLE_WEIGHT_STEP)
            continue;
        report_values(&(struct family){pair, 2}, findings,
                      "a bold face has the regular's PANOSE weight", label_weight,
                      MEMBER_PANOSE_WEIGHT);
        return;
    }
}

struct weighed {
    const struct member *member;
    struct word_class word;
    int32_t weight, width;
};

static int compare_weighed(const void *left, const void *right)
{
    const struct weighed *a = left, *b = right;
    if (a->width != b->width)
        return a->width < b->width ? -1 : 1;
    if (a->word.usual != b->word.usual)
        return a->word.usual - b->word.usual;
    return a->weight != b->weight ? a->weight - b->weight
                                  : place_compare(a->member->place, b->member->place);
}

/* Returns how many of the faces have a name that states their weight. */
static size_t weigh_faces(const struct family *family, struct weighed *faces)
{
    size_t count = 0;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        struct style_meaning meaning = style_meaning(span_of_string(member->style_label));
        struct weighed face = {member, meant_weight(meaning), member->values[MEMBER_WEIGHT],
                               member->values[MEMBER_WIDTH]};
        if (face.word.usual && !meaning.is_contradictory && !member->axis_count &&
            face.weight != MEMBER_ABSENT)
            faces[count++] = face;
    }
    return count;
}

static void check_weights(const struct family *family, struct findings *findings)
{
    struct weighed *faces = calloc(family->count, sizeof *faces);
    findings->failed |= !faces;
    if (!faces)
        return;
    size_t count = weigh_faces(family, faces);
    qsort(faces, count, sizeof *faces, compare_weighed);
    /* The lightest face of each word meets the heaviest of the word before it. */
    for (size_t i = 1; i < count; i++) {
        const struct weighed *light = &faces[i - 1], *heavy = &faces[i];
        /* Thin and ExtraLight may both be 250, and makers disagree on the order of the blackest. */
        bool is_customary = word_class_suits(light->word, light->weight) &&
                            word_class_suits(heavy->word, heavy->weight);
        if (light->width != heavy->width || light->word.usual == heavy->word.usual ||
            heavy->weight > light->weight || is_customary)
            continue;
        const struct member *pair[] = {light->member, heavy->member};
        report_values(&(struct family){pair, 2}, findings,
                      "OS/2.usWeightClass does not rise with the names", label_weight,
                      MEMBER_WEIGHT);
    }
    free(faces);
}

const struct rule family_value_rules[] = {
    {"family-weights", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check_family = check_weights,
     .summary = "A heavier style has a higher weight class",
     .explanation =
         "Menus sort faces by usWeightClass, and CSS and fontconfig choose by it, so one "
         "of two such faces is out of order or out of reach. weight-name offers the "
         "class that suits each name."},
    {"family-panose-weight", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER,
     .check_family = check_panose_weights, .summary = "A bold has a higher PANOSE weight",
     .explanation =
         "Programs that look for a similar font go by PANOSE. Its weight is usually 5 for "
         "a regular and 8 for a bold, as in `otmeta set bWeight=8`."},
    {"family-vendor", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check_family = check_vendors,
     .summary = "A family has one vendor",
     .explanation = "A face with another achVendID was probably exported with other settings. Only "
                    "files of one kind, such as .otf, are compared."},
    {"family-embedding", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_embedding, .summary = "A family has one fsType",
     .explanation = "Otherwise a document may embed the regular, and lose the bold. Only files of "
                    "one kind, such as .otf, are compared."},
    {"family-license", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check_family = check_licenses,
     .summary = "A family has one licence",
     .explanation = "The letters of the License (name ID 13) are compared, among the files of one "
                    "kind that have it. Some differ only in a copyright line. `otmeta get "
                    "name.license` shows the texts."},
    {0},
};

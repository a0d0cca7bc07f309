/* Text in which `{FIELD}` stands for what `get` prints of a face. `{{` and `}}` are braces,
 * and `{stem}` is the name of the font's file without its last extension. */
#ifndef OTMETA_JOBS_TEMPLATE_H
#define OTMETA_JOBS_TEMPLATE_H

#include "formats/patch/row_table.h"

struct template_part {
    struct span text;
    bool has_field; /* after the text */
    bool is_stem;   /* in place of `field` */
    struct selector field;
};

/* It borrows the text. Threads may share one. */
struct text_template {
    struct template_part *parts;
    size_t count;
};

bool template_parse(struct text_template *parsed, struct span text, struct arena *arena,
                    struct report *report);
/* Appends the text. A field that the face lacks is reported with the severity `if_absent`. */
enum lookup template_expand(const struct text_template *parsed, struct face *face,
                            enum severity if_absent, struct buffer *out, struct report *report);

/* Assignments whose values are templates, and so differ from face to face. */

/* A zeroed one is empty and ready. Threads may share it once it is filled. */
struct expansions {
    struct arena arena;
    struct expansion *items;
    size_t count;
};

/* Adds FIELD=VALUE. One without a brace goes into `plain`. */
bool expansions_add(struct expansions *expansions, struct patch *plain, struct span field,
                    struct span value, struct report *report);
/* Adds to `patch` the values for each face that it selects, from the font as it is before it. */
bool expansions_resolve(const struct expansions *expansions, struct font *font, struct patch *patch,
                        struct report *report);
value_expander expand_value;
/* Adds to `patch` the changes that a file asks for, with each text taken as a VALUE of `set`:
 * `auto` is derived and, where the request `expands`, so is `{FIELD}`. */
bool expand_written_changes(const struct change_list *written, bool expands, struct font *font,
                            struct patch *patch, struct report *report);
/* For a request that does not expand. */
void warn_of_kept_braces(const struct change_list *changes, struct report *report);
void expansions_free(struct expansions *expansions);

#endif

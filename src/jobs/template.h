/* Text in which `{FIELD}` stands for what `get` prints of a face. `{{` and `}}` are braces. */
#ifndef OTMETA_JOBS_TEMPLATE_H
#define OTMETA_JOBS_TEMPLATE_H

#include "model/selector.h"

struct template_part {
    struct span text;
    bool has_field; /* after the text */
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

#endif

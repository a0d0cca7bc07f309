/* The texts that fvar, STAT and meta give a FIELD for: axis.wght.name, instance.0.name, meta.dlng.
 */
#ifndef OTMETA_MODEL_LABEL_H
#define OTMETA_MODEL_LABEL_H

#include "model/names.h"

struct name_index;
struct record;

#define ALL_INSTANCES SIZE_MAX

enum label_kind {
    LABEL_AXIS,
    LABEL_INSTANCE,
    LABEL_POSTSCRIPT,
    LABEL_META
};

struct label {
    enum label_kind kind;
    uint32_t tag;      /* of the axis, or of meta's entry */
    size_t instance;   /* or ALL_INSTANCES */
    uint16_t language; /* Windows' number for the tag after an @; 0 for the English names */
};

/* The records that hold the label's text, given its name ID. */
struct name_pattern label_pattern(struct label label, unsigned id);

static inline bool label_is_removable(struct label label)
{
    return label.kind == LABEL_POSTSCRIPT || label.kind == LABEL_META || label.language;
}

/* How users write each, with what it is. Ends with NULL. */
extern const struct label_form {
    const char *field, *summary;
    const char *example; /* where `field` has a part to fill in */
} label_forms[];

/* Whether a FIELD that begins with this word and a dot is meant for a label or its table. */
bool label_has_prefix(struct span word);
bool label_parse(struct span text, struct label *label, struct report *report);
void label_format(struct label label, struct buffer *out);

/* Appends the text. Those of all instances come with `, ` between them. */
enum lookup face_label(struct face *face, struct label label, struct buffer *text,
                       struct report *report);
/* The same for one instance, for a caller that reads many. False where it has no such text. */
bool instance_label(const struct record *fvar, const struct name_index *names, struct label label,
                    struct buffer *text);
void face_report_absent_label(struct face *face, struct label label, enum severity severity,
                              struct report *report);

#endif

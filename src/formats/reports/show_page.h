/* The two ways in which `show` presents a face. */
#ifndef OTMETA_FORMATS_REPORTS_SHOW_PAGE_H
#define OTMETA_FORMATS_REPORTS_SHOW_PAGE_H

#include "formats/json/json_text.h"
#include "formats/reports/show.h"
#include "model/name_uses.h"

struct page {
    const struct show_options *options;
    const struct presenter *presenter;
    struct face *face;
    struct buffer *out;
    struct report *report;
    struct json_writer json;
};

/* A value of the CFF or of a web font's header, which have no rows. */
struct shown_text {
    const char *name;
    struct span text;
    bool is_number;
};

struct presenter {
    void (*start_face)(struct page *page);
    void (*fields)(struct page *page, const struct table *table, struct span bytes);
    void (*names)(struct page *page, const struct name_table *names, const struct name_uses *uses);
    void (*directory)(struct page *page, const struct container_face *directory);
    void (*end_face)(struct page *page); /* or NULL */
    void (*texts)(struct page *page, const struct table *table, const struct shown_text *texts,
                  size_t count);
    void (*records)(struct page *page, const struct table *table, const struct record *header,
                    const struct name_table *names);
    void (*varied_fields)(struct page *page, struct span mvar);
};

extern const struct presenter text_presenter, json_presenter;

/* The rows beneath the heading of a table of records. */
void show_records_as_text(struct page *page, const struct table *table, const struct record *header,
                          const struct name_table *names);

#endif

#include "jobs/edit.h"

#include <stdio.h>

struct listing {
    change_visitor *visit;
    void *context;
    size_t face;
    bool has_listed;
};

static bool list_difference(const struct difference *difference, void *context)
{
    struct listing *listing = context;
    listing->has_listed = true;
    listing->visit(&(struct made_change){listing->face, difference}, listing->context);
    return true;
}

bool changes_list(struct font *font, change_visitor *visit, void *context, struct report *report)
{
    struct listing listing = {visit, context};
    for (; listing.face < font_face_count(font); listing.face++) {
        struct face *face = font_face(font, listing.face);
        if (!faces_compare(face_as_opened(face), face, list_difference, &listing, report))
            return false;
    }
    const struct file_edits *asked = font_file_edits(font);
    uint32_t before = container_info(font_container(font))->web_version, after = asked->web_version;
    char old[sizeof "65535.65535"], new[sizeof old];
    snprintf(old, sizeof old, "%u.%u", before >> 16, before & 0xFFFF);
    snprintf(new, sizeof new, "%u.%u", after >> 16, after & 0xFFFF);
    bool had_metadata = container_info(font_container(font))->has_web_metadata;
    const struct {
        struct file_edits alone;
        const char *subject, *old, *new;
    } rows[] = {
        {{.drop_signature = asked->drop_signature}, "signature", "present", "removed"},
        {{.repair_checksums = asked->repair_checksums}, "checksums", "wrong", "right"},
        {{.repair_directory = asked->repair_directory}, "table-directory", "malformed", "repaired"},
        {{.repair_web_header = asked->repair_web_header}, "woff-header", "wrong", "right"},
        {{.sets_web_version = asked->sets_web_version, .web_version = after},
         "woff-version",
         old,
         new},
        {{.sets_web_metadata = asked->sets_web_metadata, .web_metadata = asked->web_metadata},
         "WOFF.metadata",
         had_metadata ? "present" : "absent",
         !asked->web_metadata.size ? "removed"
         : had_metadata            ? "replaced"
                                   : "added"},
        {{.fixed_dates = asked->fixed_dates,
          .recompression = asked->recompression,
          .fast = asked->fast},
         "packing",
         "as built",
         "redone"},
    };
    /* Any change repacks the file. Testing for a repack alone may run Brotli for seconds, so do it
     * only when nothing else has changed. */
    for (size_t i = 0; i < COUNT_OF(rows) - listing.has_listed; i++) {
        bool changes = false;
        struct container_edits edits = {.file = rows[i].alone};
        if (!container_would_change(font_container(font), &edits, &changes, report))
            return false;
        listing.has_listed |= changes;
        if (changes)
            visit(&(struct made_change){ALL_FACES, NULL, rows[i].subject, rows[i].old, rows[i].new},
                  context);
    }
    return true;
}

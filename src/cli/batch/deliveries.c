#include "cli/batch/deliveries.h"

#include "base/path.h"
#include "base/sink.h"

#include <stdlib.h>

struct members {
    struct delivery **items;
    size_t count;
};

void delivery_drop(struct delivery *delivery)
{
    if (delivery->state != DELIVERY_WAITING)
        return;
    staged_discard(delivery->file);
    delivery->file = NULL;
    delivery->state = DELIVERY_DROPPED;
}

void deliveries_leave(struct deliveries deliveries)
{
    for (size_t i = 0; i < deliveries.count; i++) {
        if (deliveries.items[i].file)
            deliveries.items[i].file->owns_temporary = false;
        delivery_drop(&deliveries.items[i]);
    }
}

size_t deliveries_count(struct deliveries deliveries, enum delivery_state state)
{
    size_t count = 0;
    for (size_t i = 0; i < deliveries.count; i++)
        count += deliveries.items[i].state == state;
    return count;
}

static int compare_deliveries(const void *a, const void *b)
{
    const struct delivery *first = *(struct delivery *const *)a;
    const struct delivery *second = *(struct delivery *const *)b;
    int order = order_of(first->family, second->family);
    return order ? order : (first > second) - (first < second);
}

static bool visit_families(struct deliveries deliveries,
                           bool (*visit)(struct members family, struct report *report),
                           struct report *report)
{
    struct delivery **sorted = calloc(deliveries.count + 1, sizeof(struct delivery *));
    if (!sorted)
        return report_no_memory(report);
    for (size_t i = 0; i < deliveries.count; i++)
        sorted[i] = &deliveries.items[i];
    qsort(sorted, deliveries.count, sizeof(struct delivery *), compare_deliveries);
    bool ok = true;
    for (size_t start = 0, end = 0; start < deliveries.count; start = end) {
        while (end < deliveries.count && sorted[end]->family == sorted[start]->family)
            end++;
        ok &= visit((struct members){sorted + start, end - start}, report);
    }
    free(sorted);
    return ok;
}

static const struct delivery *find_state(struct members family, enum delivery_state state)
{
    for (size_t i = 0; i < family.count; i++)
        if (family.items[i]->state == state)
            return family.items[i];
    return NULL;
}

static bool drop_family(struct members family, const struct delivery *cause, struct report *report)
{
    for (size_t i = 0; i < family.count; i++)
        delivery_drop(family.items[i]);
    struct place outside = report_enter_font(report, cause->font);
    if (family.count > 1)
        report_error(report, "nothing-written",
                     "no font of its family was written, since this one could not be");
    report_restore(report, outside);
    return false;
}

/* The first that fails, or NULL. */
static const struct delivery *find_obstacle(struct members family, struct report *report)
{
    for (size_t i = 0; i < family.count; i++) {
        struct place outside = report_enter_font(report, family.items[i]->font);
        bool ok = staged_check(family.items[i]->file, report);
        report_restore(report, outside);
        if (!ok)
            return family.items[i];
    }
    return NULL;
}

static bool check_family(struct members family, struct report *report)
{
    const struct delivery *obstacle = find_state(family, DELIVERY_DROPPED);
    if (!find_state(family, DELIVERY_WAITING))
        return true;
    obstacle = obstacle ? obstacle : find_obstacle(family, report);
    return !obstacle || drop_family(family, obstacle, report);
}

bool deliveries_check(struct deliveries deliveries, struct report *report)
{
    return visit_families(deliveries, check_family, report);
}

static bool met_changed_file(const struct report *report)
{
    return strcmp(report_message(report, report_count(report) - 1)->id, "file-changed") == 0;
}

static bool deliver(struct delivery *delivery, struct report *report)
{
    struct place outside = report_enter_font(report, delivery->font);
    bool done = staged_commit(delivery->file, NULL, report);
    if (done || met_changed_file(report))
        delivery_drop(delivery);
    if (done)
        delivery->state = DELIVERY_DONE;
    report_restore(report, outside);
    return done;
}

static void report_left_out(const struct delivery *delivery, struct report *report)
{
    struct place outside = report_enter_font(report, delivery->font);
    report_error(report, "run-unfinished",
                 "this font lacks the edit that others of its family have; edit it alone, or "
                 "restore the family and give the command again");
    report_restore(report, outside);
}

/* Until its first file is in place a family can stay wholly old. From then on, it can only go on.
 */
static bool deliver_family(struct members family, struct report *report)
{
    bool has_begun = find_state(family, DELIVERY_DONE) != NULL;
    const struct delivery *lost = find_state(family, DELIVERY_DROPPED);
    if (!has_begun && !find_state(family, DELIVERY_WAITING))
        return true;
    if (!has_begun && lost)
        return drop_family(family, lost, report);
    const struct delivery *obstacle = has_begun ? NULL : find_obstacle(family, report);
    if (obstacle)
        return met_changed_file(report) && drop_family(family, obstacle, report);

    bool ok = true;
    for (size_t i = 0; i < family.count; i++) {
        struct delivery *delivery = family.items[i];
        if (delivery->state == DELIVERY_WAITING && deliver(delivery, report))
            has_begun = true;
        if (delivery->state == DELIVERY_NONE || delivery->state == DELIVERY_DONE)
            continue;
        ok = false;
        if (!has_begun)
            return delivery->state == DELIVERY_DROPPED && drop_family(family, delivery, report);
        if (delivery->state == DELIVERY_DROPPED)
            report_left_out(delivery, report);
    }
    return ok;
}

bool deliveries_make(struct deliveries deliveries, struct report *report)
{
    return visit_families(deliveries, deliver_family, report);
}

/* Neighbours in the list mostly share a folder, which is then synced once. */
bool deliveries_sync(struct deliveries deliveries, struct report *report)
{
    struct buffer folder = {0}, synced = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < deliveries.count; i++) {
        const struct delivery *delivery = &deliveries.items[i];
        if (!delivery->replaces || delivery->state == DELIVERY_NONE ||
            delivery->state == DELIVERY_DROPPED)
            continue;
        buffer_truncate(&folder, 0);
        path_folder(delivery->target, &folder);
        if (folder.failed)
            ok = report_no_memory(report);
        else if (!span_equal(buffer_span(&folder), buffer_span(&synced)))
            ok = sink_sync_folder(buffer_string(&folder), report);
        struct buffer latest = folder;
        folder = synced;
        synced = latest;
    }
    buffer_free(&folder);
    buffer_free(&synced);
    return ok;
}

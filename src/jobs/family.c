/* Gathering faces into families as applications see them, to be shown or to be held against. */
#include "jobs/driver.h"

#include "family/releases.h"
#include "jobs/edit.h"

static bool read_faces(struct turn *turn, unsigned parts, enum roster_depth depth)
{
    struct snapshot saved;
    turn->repair.members.parts = parts;
    bool ok =
        snapshot_take(&saved, turn->font, turn->report) &&
        roster_add_font(&turn->repair.members, saved.font, turn->selected, depth, turn->report) &&
        font_report_failed_reads(saved.font, turn->report);
    snapshot_free(&saved);
    return ok;
}

static bool read_menus(const struct run *run, struct turn *turn)
{
    (void)run;
    return read_faces(turn, PART_HEADERS | PART_NAMES, ROSTER_HEADERS);
}

static bool read_release(const struct run *run, struct turn *turn)
{
    (void)run;
    return read_faces(turn, PARTS_OF_A_RELEASE, ROSTER_HEADERS);
}

static void collect(struct run *run, struct turn *turn)
{
    roster_absorb(&run->inspected, &turn->repair.members, turn->report);
}

static bool finish(struct run *run)
{
    return roster_finish(&run->inspected, run->report);
}

const struct job family_job = {.work = read_menus, .collect = collect, .finish = finish};
const struct job release_job = {.work = read_release, .collect = collect, .finish = finish};

#include "container/damage.h"
#include "container/extents.h"

static void visit_face(const struct plan *plan, size_t face, container_fault_visitor *visit,
                       void *context)
{
    for (size_t i = 0; i < plan->faces[face].count; i++) {
        const struct planned_table *table = plan->faces[face].records[i].table;
        const struct container_table *record = plan->faces[face].records[i].old;
        struct container_fault fault = {.face = face, .tag = table->tag};
        if (table->is_broken && table_is_in_file(plan->container, table->stored)) {
            fault.kind = FAULT_BROKEN_STREAM;
            fault.found = record->offset;
            visit(&fault, context);
        } else if (table->is_summed && table->checksum != record->checksum) {
            fault.kind = FAULT_TABLE_CHECKSUM;
            fault.found = record->checksum;
            fault.expected = table->checksum;
            visit(&fault, context);
        }
    }
}

bool container_audit(struct container *container, container_fault_visitor *visit, void *context,
                     struct report *report)
{
    const struct container_edits no_edits = {0};
    struct plan plan;
    bool read = plan_make(&plan, container, &no_edits, report) &&
                damage_visit(container, visit, context, report) &&
                container->format->sum(&plan, report);
    for (size_t face = 0; read && face < container->info.face_count; face++)
        visit_face(&plan, face, visit, context);
    if (read && plan.header && plan.header->adjustment != plan.right_adjustment) {
        struct container_fault fault = {.kind = FAULT_ADJUSTMENT,
                                        .tag = plan.header->tag,
                                        .found = plan.header->adjustment,
                                        .expected = plan.right_adjustment};
        visit(&fault, context);
    }
    plan_free(&plan);
    return read;
}

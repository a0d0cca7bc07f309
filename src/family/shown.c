#include "family/shown.h"

#include "base/text.h"
#include "family/effects.h"
#include "model/number.h"
#include "names/scheme.h"
#include "tables/classes.h"

#include <stdlib.h>

struct showing {
    struct arena *arena;
    struct shown_faces *faces;
    bool failed;
};

static const char *keep(struct showing *showing, struct buffer *text)
{
    const char *kept = text_release(text, showing->arena);
    showing->failed |= !kept;
    return kept ? kept : "";
}

static const char *keep_range(struct showing *showing, struct axis_range range, const char *unit)
{
    struct buffer text = {0};
    number_format_scaled(range.min, FIXED_ONE, 0, &text);
    buffer_append_string(&text, unit);
    if (range.max != range.min) {
        buffer_append_u8(&text, ' ');
        number_format_scaled(range.max, FIXED_ONE, 0, &text);
        buffer_append_string(&text, unit);
    }
    return keep(showing, &text);
}

static void add(struct showing *showing, struct shown_face face, struct axis_range weights,
                struct axis_range widths)
{
    face.weight = keep_range(showing, weights, "");
    face.stretch = keep_range(showing, widths, "%");
    face.order[0] = face.is_listed ? widths.min : INT32_MIN;
    face.order[1] = weights.min;
    showing->faces->items[showing->faces->count++] = face;
}

/* Windows makes four-style menus of a variable font from its instances' words. */
static void link_instance(struct showing *showing, struct shown_face *face)
{
    struct face_name name = {span_of_string(member_family_name(face->member)),
                             span_of_string(face->style),
                             {.oblique_is_italic = true}};
    struct buffer menu = {0};
    scheme_append(&menu, NAME_ID_FAMILY, name);
    face->menu = keep(showing, &menu);
    face->link = style_link_of(name.style, name.linking);
}

static struct axis_range point_at(int32_t position)
{
    return (struct axis_range){position, position};
}

static void add_member(struct showing *showing, const struct member *member)
{
    const struct appearance *appearance = &member->appearance;
    int32_t weight = member->values[MEMBER_WEIGHT];
    if (weight < 1 || weight > INT16_MAX)
        weight = style_is_bold(appearance->link) ? WEIGHT_BOLD : WEIGHT_REGULAR;
    weight *= FIXED_ONE;
    int32_t width = width_class_position(member->values[MEMBER_WIDTH]);
    struct shown_face face = {.member = member,
                              .is_listed = !appearance->instance_count,
                              .style = member->style_label,
                              .postscript_name = member->names[NAME_ID_POSTSCRIPT],
                              .menu = member->names[NAME_ID_FAMILY],
                              .link = appearance->link,
                              .slant = appearance->slant};
    add(showing, face, appearance->weights.max ? appearance->weights : point_at(weight),
        appearance->widths.max ? appearance->widths : point_at(width));
    for (size_t i = 0; i < appearance->instance_count; i++) {
        const struct shown_instance *instance = &appearance->instances[i];
        face.is_instance = face.is_listed = true;
        face.style = instance->style;
        face.postscript_name = instance->postscript_name;
        face.slant = instance->slant ? instance->slant : appearance->slant;
        link_instance(showing, &face);
        add(showing, face, point_at(instance->weight ? instance->weight : weight),
            point_at(instance->width ? instance->width : width));
    }
}

const char *shown_face_kind(const struct shown_face *face)
{
    if (face->is_instance)
        return "instance";
    return face->member->axis_count ? "variable" : "static";
}

static int compare_lines(const struct member *a, const struct member *b)
{
    int order = 0;
    for (enum text_system system = 0; !order && system < SYSTEM_COUNT; system++) {
        struct shown_line of_a = {0}, of_b = {0};
        member_line(a, system, &of_a);
        member_line(b, system, &of_b);
        order = (of_a.height > of_b.height) - (of_a.height < of_b.height);
    }
    return order;
}

/* 0 for rows that show the same. */
static int compare_rows(const struct shown_face *a, const struct shown_face *b)
{
    for (size_t i = 0; i < COUNT_OF(a->order); i++)
        if (a->order[i] != b->order[i])
            return a->order[i] < b->order[i] ? -1 : 1;
    const char *const texts[][2] = {
        {b->slant, a->slant},   {a->style, b->style},
        {a->menu, b->menu},     {a->postscript_name, b->postscript_name},
        {a->weight, b->weight}, {a->stretch, b->stretch}};
    int order = (strcmp(a->slant, "normal") != 0) - (strcmp(b->slant, "normal") != 0);
    for (size_t i = 0; !order && i < COUNT_OF(texts); i++)
        order = strcmp(texts[i][0], texts[i][1]);
    if (!order)
        order = (int)a->link - (int)b->link;
    return order ? order : compare_lines(a->member, b->member);
}

static int compare_faces(const void *left, const void *right)
{
    const struct shown_face *a = left, *b = right;
    int order = compare_rows(a, b);
    return order ? order : place_compare(a->member->place, b->member->place);
}

bool family_shown(const struct family *family, struct arena *arena, struct shown_faces *faces,
                  struct report *report)
{
    size_t most = 0, kept = 0;
    for (size_t i = 0; i < family->count; i++)
        most += 1 + family->members[i]->appearance.instance_count;
    *faces = (struct shown_faces){arena_alloc(arena, most, sizeof *faces->items)};
    struct showing showing = {arena, faces, !faces->items};
    for (size_t i = 0; !showing.failed && i < family->count; i++)
        add_member(&showing, family->members[i]);
    if (showing.failed)
        return report_no_memory(report);
    qsort(faces->items, faces->count, sizeof *faces->items, compare_faces);
    for (size_t i = 0; i < faces->count; i++) {
        const struct shown_face *face = &faces->items[i],
                                *last = kept ? &faces->items[kept - 1] : NULL;
        /* Two designs under one name are a fault that must show. */
        if (!last || compare_rows(last, face) != 0 ||
            (!face->is_instance && identity_of(last->member, face->member) == DIFFERENT_FACES))
            faces->items[kept++] = *face;
    }
    faces->count = kept;
    return true;
}

#include "formats/json/json_read.h"

#include "base/text.h"
#include "formats/json/json_records.h"
#include "formats/patch/document_names.h"

static struct span scalar_member(const struct json_node *object, const char *key,
                                 struct report *report)
{
    const struct json_node *member = json_node_member(object, key);
    return member && json_node_expect(member, NODE_SCALAR, report) ? member->text
                                                                   : (struct span){0};
}

/* Reads a member whose key is any FIELD that `set` takes. */
static void read_assignment(struct document *document, struct span name,
                            const struct json_node *node, struct report *report)
{
    struct selector selector;
    report->place.line = node->line;
    if (selector_parse(name, &selector, report) && json_node_expect(node, NODE_SCALAR, report))
        document_add_assignment(document, &selector, node->text, report);
}

static void read_table(struct document *document, const struct table *table,
                       const struct json_node *object, struct report *report)
{
    struct buffer name = {0};
    for (size_t i = 0; i < object->child_count; i++) {
        const struct json_node *member = &object->children[i];
        if (member->kind == NODE_OBJECT && text_equals_any_case(member->key, "panose")) {
            read_table(document, table, member, report);
            continue;
        }
        buffer_truncate(&name, 0);
        buffer_printf(&name, "%s.", table->name);
        buffer_append_span(&name, text_trim(member->key));
        if (name.failed) {
            report_no_memory(report);
            break;
        }
        read_assignment(document, buffer_span(&name), member, report);
    }
    buffer_free(&name);
}

static void read_record(struct document *document, const struct json_node *object,
                        struct report *report)
{
    struct name_draft draft = {0};
    size_t errors = report->errors;
    for (size_t i = 0; i < object->child_count; i++) {
        const struct json_node *node = &object->children[i];
        report->place.line = node->line;
        struct span *member = text_equals_any_case(node->key, "text")
                                  ? &draft.text
                                  : name_draft_member(&draft, node->key, report);
        if (member && json_node_expect(node, NODE_SCALAR, report))
            *member = node->text;
    }
    report->place.line = object->line;
    if (report->errors == errors)
        document_add_name(document, &draft, report);
}

static void read_names(struct document *document, const struct json_node *array,
                       struct report *report)
{
    document_section(document)->has_name_table = true;
    for (size_t i = 0; i < array->child_count; i++)
        if (json_node_expect(&array->children[i], NODE_OBJECT, report))
            read_record(document, &array->children[i], report);
}

static bool is_about_the_file(struct span key)
{
    return text_equals_any_case(key, "otmetaFormat") || text_equals_any_case(key, "$schema");
}

static void read_face(struct document *document, const struct json_node *object, size_t position,
                      struct report *report)
{
    struct span source = scalar_member(object, "source", report);
    report->place.line = object->line;
    struct span face = scalar_member(object, "face", report);
    if (!document_begin_section(document, position, face, source, report))
        return;
    for (size_t i = 0; i < object->child_count; i++) {
        const struct json_node *member = &object->children[i];
        struct span key = text_trim(member->key);
        const struct table *table = edited_table_named(key);
        if (is_about_the_file(key) || text_equals_any_case(key, "source") ||
            text_equals_any_case(key, "face"))
            continue;
        if (table == &naming_table) {
            if (json_node_expect(member, NODE_ARRAY, report))
                read_names(document, member, report);
        } else if (table) {
            if (json_node_expect(member, NODE_OBJECT, report))
                (table->header ? json_records_read : read_table)(document, table, member, report);
        } else {
            read_assignment(document, key, member, report);
        }
    }
}

static void read_root(struct document *document, const struct json_node *root,
                      struct report *report)
{
    if (!json_node_expect(root, NODE_OBJECT, report) ||
        !document_read_format(document, scalar_member(root, "otmetaFormat", report), report))
        return;
    const struct json_node *faces = json_node_member(root, "faces");
    if (!faces) {
        read_face(document, root, ALL_FACES, report);
        return;
    }
    for (size_t i = 0; i < root->child_count; i++) {
        const struct json_node *member = &root->children[i];
        report->place.line = member->line;
        if (member != faces && !is_about_the_file(member->key))
            report_error(report, "bad-patch",
                         "'%.*s' cannot stand beside 'faces'; put it in a face",
                         QUOTED(member->key));
    }
    if (!json_node_expect(faces, NODE_ARRAY, report))
        return;
    for (size_t i = 0; i < faces->child_count; i++)
        if (json_node_expect(&faces->children[i], NODE_OBJECT, report))
            read_face(document, &faces->children[i], i, report);
}

void json_patch_read(struct document *document, struct source *source, struct report *report)
{
    struct arena arena = {0};
    struct json_node root;
    struct place old = report->place;
    if (json_tree_read(source, TEXT_OF_EDITS, &arena, &root, report))
        read_root(document, &root, report);
    report_restore(report, old);
    arena_free(&arena);
}

#include "formats/dump.h"

#include "base/text.h"
#include "formats/dump_writers.h"
#include "model/face_records.h"

void face_source_name(struct face *face, struct buffer *out)
{
    struct buffer name = {0};
    struct report attempt = {0};
    if (face_name_text(face, name_pattern_of_id(NAME_ID_POSTSCRIPT), &name, &attempt) ==
        LOOKUP_FOUND)
        text_append_printable(out, buffer_span(&name));
    out->failed |= name.failed || attempt.out_of_memory;
    face_keep_failure(face, &attempt);
    buffer_free(&name);
}

static bool gather_names(struct face *face, struct arena *arena, struct dumped_face *dumped,
                         struct report *report)
{
    if (!face_names(face, arena, &dumped->names, report) ||
        !names_find_uses(face, &dumped->names, arena, &dumped->uses, report))
        return false;
    size_t damaged = 0;
    for (size_t i = 0; i < dumped->names.count; i++)
        damaged += dumped->names.records[i].damaged;
    if (damaged)
        report_warning(report, "damaged-name",
                       "the dump leaves out %zu name record%s whose text lies outside the table; "
                       "'otmeta show -t name' lists them",
                       damaged, damaged == 1 ? "" : "s");
    return true;
}

/* A damaged table of records is left out, unless the user asked for it. */
static bool gather_table(struct face *face, const struct table *rows, bool is_chosen,
                         struct arena *arena, struct dumped_face *dumped, struct report *report)
{
    struct dumped_table *table = &dumped->tables[dumped->table_count++];
    *table = (struct dumped_table){face_stored_tag(face, rows->tag), rows};
    if (rows == &naming_table)
        return gather_names(face, arena, dumped, report);
    if (!rows->header)
        return face_table(face, rows->tag, &table->bytes, report);
    if (!dumped->names.count)
        dumped->names = face_names_or_none(face, arena);
    enum lookup lookup = face_records(face, rows, arena, &table->header,
                                      is_chosen ? SEVERITY_ERROR : SEVERITY_WARNING, report);
    dumped->table_count -= lookup != LOOKUP_FOUND;
    return lookup != LOOKUP_FAILED;
}

/* The first tables keep their order in every release, so that stored dumps compare line by line. */
static struct table_list every_table(void)
{
    struct table_list list = {{&head_table, &hhea_table, &vhea_table, &os2_table, &post_table}, 5};
    for (const struct table *const *table = edited_tables; *table; table++)
        table_list_add(&list, *table);
    return list;
}

static bool gather_tables(struct face *face, const struct dump_options *options,
                          struct arena *arena, struct dumped_face *dumped, struct report *report)
{
    struct table_list tables = options->chosen.count ? options->chosen : every_table();
    dumped->tables = arena_alloc(arena, tables.count, sizeof *dumped->tables);
    if (!dumped->tables)
        return report_no_memory(report);
    for (size_t i = 0; i < tables.count; i++) {
        const struct table *table = tables.items[i];
        if (table_list_has(&options->excluded, table))
            continue;
        if (face_has_table(face, table->tag)) {
            if (!gather_table(face, table, options->chosen.count > 0, arena, dumped, report))
                return false;
        } else if (options->chosen.count) {
            report_table_absent(table->tag,
                                options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR, report);
            if (!options->skip_missing)
                return false;
        }
    }
    return true;
}

static bool gather_face(struct face *face, const struct dump_options *options, struct arena *arena,
                        struct dumped_face *dumped, struct report *report)
{
    struct buffer source = {0};
    face_source_name(face, &source);
    dumped->source = text_release(&source, arena);
    dumped->index = face_index(face);
    if (!dumped->source)
        return report_no_memory(report);

    struct place old = face_enter(face, report);
    bool ok = gather_tables(face, options, arena, dumped, report) &&
              font_report_failed_reads(face_font(face), report);
    report_restore(report, old);
    return ok;
}

bool dump_font(struct font *font, const struct dump_options *options, struct buffer *out,
               struct report *report)
{
    struct arena arena = {0};
    struct dumped_font dumped = {
        .records_faces = font_is_collection(font),
        .faces = arena_alloc(&arena, font_face_count(font), sizeof *dumped.faces),
    };
    if (!dumped.faces)
        return report_no_memory(report);
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++)
        if (!options->faces || options->faces[i])
            ok = gather_face(font_face(font, i), options, &arena,
                             &dumped.faces[dumped.face_count++], report);
    if (ok) {
        dumped.as_collection = dumped.face_count != 1 || (dumped.records_faces && !options->faces);
        (options->syntax == SYNTAX_JSON ? json_dump_write : xml_dump_write)(&dumped, out);
        ok = !out->failed || report_no_memory(report);
    }
    arena_free(&arena);
    return ok;
}

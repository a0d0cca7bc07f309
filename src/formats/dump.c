#include "formats/dump.h"

#include "base/text.h"
#include "formats/dump_writers.h"

static const uint32_t dumped_tags[DUMPED_TABLE_COUNT] = {TAG_HEAD, TAG_HHEA, TAG_VHEA,
                                                         TAG_OS2,  TAG_POST, TAG_NAME};

bool dump_table_named(struct span name, uint32_t *tag, struct report *report)
{
    const struct table *table = table_named(name);
    *tag = table ? table->tag : TAG_NAME;
    if (table || text_equals_any_case(name, "name"))
        return true;
    return report_error(report, "unknown-table",
                        "'%.*s' is not a table that otmeta edits; those are head, bhed, hhea, "
                        "vhea, OS/2, post and name",
                        QUOTED(name));
}

unsigned dump_table_flag(uint32_t tag)
{
    for (unsigned i = 0; i < DUMPED_TABLE_COUNT; i++)
        if (dumped_tags[i] == (tag == TAG_BHED ? TAG_HEAD : tag))
            return 1U << i;
    return 0;
}

void face_source_name(struct face *face, struct buffer *out)
{
    struct buffer name = {0};
    struct report damage = {0};
    if (face_name_text(face, name_pattern_of_id(NAME_ID_POSTSCRIPT), &name, &damage) ==
        LOOKUP_FOUND)
        text_append_printable(out, buffer_span(&name));
    out->failed |= name.failed || damage.out_of_memory;
    report_free(&damage);
    buffer_free(&name);
}

static bool gather_table(struct face *face, uint32_t tag, struct arena *arena,
                         struct dumped_table *table, struct report *report)
{
    table->tag = face_stored_tag(face, tag);
    table->rows = table_with_tag(tag);
    if (table->rows)
        return face_table(face, tag, &table->bytes, report);
    if (!face_names(face, arena, &table->names, report))
        return false;
    size_t damaged = 0;
    for (size_t i = 0; i < table->names.count; i++)
        damaged += table->names.records[i].damaged;
    if (damaged)
        report_warning(report, "damaged-name",
                       "the dump leaves out %zu name record%s whose text lies outside the table; "
                       "'otmeta show -t name' lists them",
                       damaged, damaged == 1 ? "" : "s");
    return true;
}

static bool gather_tables(struct face *face, const struct dump_options *options,
                          struct arena *arena, struct dumped_face *dumped, struct report *report)
{
    const uint32_t *tags = options->tag_count ? options->tags : dumped_tags;
    size_t count = options->tag_count ? options->tag_count : DUMPED_TABLE_COUNT;
    unsigned passed_over = options->excluded;
    for (size_t i = 0; i < count; i++) {
        unsigned flag = dump_table_flag(tags[i]);
        if (!(flag & ~passed_over))
            continue;
        passed_over |= flag;
        if (face_has_table(face, tags[i])) {
            if (!gather_table(face, tags[i], arena, &dumped->tables[dumped->table_count++], report))
                return false;
        } else if (options->tag_count) {
            report_table_absent(tags[i], options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR,
                                report);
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
    dumped->source = source.failed ? NULL : arena_string(arena, buffer_string(&source));
    dumped->index = face_index(face);
    buffer_free(&source);
    if (!dumped->source)
        return report_no_memory(report);

    struct place old = face_enter(face, report);
    bool ok = gather_tables(face, options, arena, dumped, report);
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

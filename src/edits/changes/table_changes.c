#include "edits/changes/changes.h"

#include "base/text.h"
#include "edits/refusals.h"
#include "tables/flags.h"

enum {
    TAG_SIZE = 4
};

/* The tables that text needs. Each tag is followed by a comma. */
static const struct {
    const char *holds;
    const char *tags;
} structural_tables[] = {
    {"what every program reads first", "head,bhed,maxp,name,ltag,post,OS/2,"},
    {"the map from characters to glyphs", "cmap,"},
    {"outlines", "glyf,loca,CFF ,CFF2,VARC,"},
    {"code and values that the outlines' hints use", "fpgm,prep,cvt ,"},
    {"bitmap or colour glyphs", "EBDT,EBLC,EBSC,bdat,bloc,CBDT,CBLC,sbix,COLR,CPAL,SVG ,"},
    {"glyph metrics", "hhea,hmtx,vhea,vmtx,VORG,"},
    {"text layout", "GDEF,GPOS,GSUB,BASE,JSTF,MATH,kern,Silf,Glat,Gloc,Feat,Sill,"
                    "morx,mort,kerx,feat,ankr,trak,just,bsln,lcar,opbd,prop,"},
    {"variations", "fvar,avar,gvar,cvar,HVAR,VVAR,MVAR,"},
};

/* Tables that mean nothing without another. */
static const struct {
    const char *table;
    const char *dependents;
} dependencies[] = {
    {"glyf", "loca,gvar,"}, {"loca", "glyf,"},      {"hhea", "hmtx,"},
    {"hmtx", "hhea,HVAR,"}, {"vhea", "vmtx,"},      {"vmtx", "vhea,VVAR,"},
    {"EBDT", "EBLC,"},      {"EBLC", "EBDT,EBSC,"}, {"CBDT", "CBLC,"},
    {"CBLC", "CBDT,"},      {"bdat", "bloc,"},      {"bloc", "bdat,"},
    {"CPAL", "COLR,"},      {"cvt ", "cvar,"},      {"Silf", "Glat,Gloc,"},
    {"Glat", "Silf,Gloc,"}, {"Gloc", "Silf,Glat,"}, {"fvar", "avar,gvar,cvar,HVAR,VVAR,MVAR,"},
};

static uint32_t tag_at(const char *text)
{
    return load_u32((const uint8_t *)text);
}

static const char *what_text_needs(struct face *face, uint32_t tag)
{
    if (tag == TAG_STAT && face_has_table(face, TAG_FVAR))
        return "the style names of a variable font";
    for (size_t i = 0; i < COUNT_OF(structural_tables); i++)
        for (const char *at = structural_tables[i].tags; *at; at += TAG_SIZE + 1)
            if (tag_at(at) == tag)
                return structural_tables[i].holds;
    return NULL;
}

/* Fonts of a batch may well lack the table, so only a slip of the shift key is pointed out. */
static void warn_of_other_case(struct face *face, uint32_t tag, struct report *report)
{
    const struct container_face *directory = face_directory(face);
    for (size_t i = 0; i < directory->table_count; i++) {
        struct tag_text other = tag_text(directory->tables[i].tag);
        if (directory->tables[i].tag != tag &&
            text_equals_any_case(span_of_string(other.text), tag_text(tag).text))
            report_warning(report, "table-absent",
                           "this font has no %s table; did you mean 'table.%s'?",
                           tag_text(tag).text, other.text);
    }
}

static bool remove_table(struct face *face, uint32_t tag, const struct patch_options *options,
                         struct report *report)
{
    if (!face_has_table(face, tag)) {
        warn_of_other_case(face, tag, report);
        return true;
    }
    const struct container_table *stored =
        container_find(font_container(face_font(face)), face_index(face), tag);
    const char *holds = stored && !stored->length ? NULL : what_text_needs(face, tag);
    return (!holds || refusals_judge_removal(tag, holds, options, report)) &&
           face_remove_table(face, tag, report);
}

static void warn_of_orphans(struct face *face, struct report *report)
{
    for (size_t i = 0; i < COUNT_OF(dependencies); i++) {
        uint32_t tag = tag_at(dependencies[i].table);
        if (face_has_table(face, tag) || !face_has_table(face_before_patch(face), tag))
            continue;
        for (const char *at = dependencies[i].dependents; *at; at += TAG_SIZE + 1)
            if (face_has_table(face, tag_at(at)))
                report_warning(
                    report, "table-orphaned",
                    "%.4s cannot be used without %s; keep both, or also unset table.%.4s", at,
                    tag_text(tag).text, at);
    }
}

/* Version 3 has no glyph names. Those that a font holds under that number already, where no reader
 * looks, go only when the version is typed and allowed. */
static bool shed_glyph_names(struct face *face, const struct change *change,
                             const struct patch_options *options, struct report *report)
{
    int64_t old = face_number_or(face_before_patch(face), POST_version, 0);
    bool had_names =
        old == POST_VERSION_2 || old == POST_VERSION_2_5 || old == POST_VERSION_4 ||
        (old == POST_VERSION_3 && !change->file && patch_allows(options, "structural-field"));
    if (change->number != POST_VERSION_3 || !had_names)
        return true;
    struct span bytes;
    size_t header_size = table_length(&post_table, 0);
    return face_table(face, TAG_POST, &bytes, report) &&
           (bytes.size <= header_size ||
            face_put_table(face, TAG_POST, (struct span){bytes.data, header_size}, report));
}

static bool keep(struct face *face, struct span bytes, struct span *copy, struct report *report)
{
    *copy = (struct span){arena_copy(font_arena(face_font(face)), bytes), bytes.size};
    return copy->data || report_no_memory(report);
}

static bool set_web_metadata(struct face *face, const struct change_list *changes, size_t index,
                             const struct patch_options *options, struct report *report)
{
    struct span text = changes->items[index].data;
    for (size_t i = 0; i < index; i++)
        if (changes->items[i].kind == CHANGE_WEB_METADATA &&
            !span_equal(changes->items[i].data, text))
            return report_error(report, "conflicting-values",
                                "WOFF.metadata is given two different values; keep one");
    struct font *font = face_font(face);
    if (container_info(font_container(font))->kind == CONTAINER_SFNT) {
        if (text.size)
            font_report_no_web_metadata(
                font, options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR, report);
        return !text.size || options->skip_missing;
    }
    struct file_edits *edits = font_file_edits(font);
    if (edits->sets_web_metadata && span_equal(edits->web_metadata, text))
        return true;
    edits->sets_web_metadata = true;
    return keep(face, text, &edits->web_metadata, report);
}

bool table_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report)
{
    bool ok = true, removes = false;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        struct span copy;
        if (change->kind == CHANGE_TABLE)
            ok &= keep(face, change->data, &copy, report) &&
                  face_put_table(face, change->tag, copy, report);
        else if (change->kind == CHANGE_FIELD && change->field == POST_version)
            ok &= shed_glyph_names(face, change, options, report);
        else if (change->kind == CHANGE_WEB_METADATA)
            ok &= set_web_metadata(face, changes, i, options, report);
        removes |= change->kind == CHANGE_TABLE_REMOVE;
    }
    for (size_t i = 0; removes && i < changes->count; i++)
        if (changes->items[i].kind == CHANGE_TABLE_REMOVE)
            ok &= remove_table(face, changes->items[i].tag, options, report);
    if (ok && removes)
        warn_of_orphans(face, report);
    return ok;
}

/* Every option, of the command and of the library. A command's help lists them in this order. */
#include "jobs/request.h"

#include "base/text.h"

#define AT(member) offsetof(struct request, member)
#define SHARED .is_shared = true

static const char styles[] = "--style, --style-from and --suffix", destinations[] = "-o, -d and -i";

static const struct option options[] = {
    {"table", "TAG", FOR_SHOW, read_list, AT(tables),
     "Show only these tables, such as head,post; also MVAR, CFF, WOFF", 't', .repeats = true},
    {"list", NULL, FOR_SHOW, read_switch, AT(list),
     "List every table's tag, checksum, length and offset", 'l'},
    {"bom", NULL, FOR_GET, read_switch, AT(bom),
     "Begin CSV with the mark by which Excel knows UTF-8"},
    {"table", "TAG", FOR_DUMP | FOR_EDIT, read_list, AT(tables),
     "Only these tables, such as head,post", 't', .repeats = true},
    {"exclude", "TAG", FOR_DUMP | FOR_EDIT, read_list, AT(excluded_tables),
     "Leave these tables out", 'x', .repeats = true},
    {"ignore", "FIELD,...", FOR_DIFF, read_fields, AT(ignored),
     "Leave these fields out, such as modified", .repeats = true},

    {"profile", "NAME", FOR_CHECK | FOR_FIX | FOR_LIBRARY, read_profile, AT(rules),
     "The set of rules: opentype (default), apple or google-fonts"},
    {"only", "RULE,...", FOR_CHECK | FOR_FIX | FOR_LIBRARY, read_only, AT(rules),
     "Use only these rules", .repeats = true},
    {"skip", "RULE,...", FOR_CHECK | FOR_FIX | FOR_LIBRARY, read_skip, AT(rules),
     "Leave these out; RULE:FILE exempts the fonts that FILE matches, as in 'Display*'",
     .repeats = true},
    {"verbose", NULL, FOR_CHECK | FOR_FIX, read_switch, AT(verbose),
     "Print every finding and file in full", 'v'},
    {"fail-on", "SEVERITY", FOR_CHECK, read_level, AT(fail_on),
     "Exit with 1 from this severity: note, warning or error"},
    {"baseline", "FILE", FOR_CHECK, read_text, AT(baseline),
     "Leave out the findings of this earlier report, made with --format json"},
    {"against", "OLD-PATH", FOR_CHECK, read_text, AT(against),
     "Also find what has changed since this release, a font or a directory"},
    {"explain", "RULE", FOR_CHECK, read_text, AT(explain), "Say what a rule asks for, and why"},
    {"list", NULL, FOR_CHECK, read_switch, AT(list),
     "List the rules, with their severities in the profile"},

    {"expand", NULL, FOR_SET | FOR_APPLY | FOR_LIBRARY, read_switch, AT(expands),
     "In a VALUE, {FIELD} is what get prints before the edit, and {{ is a brace"},
    {"replace-names", NULL, FOR_APPLY | FOR_LIBRARY, read_switch, AT(replaces_names),
     "Remove the name records that the file's name table lacks"},

    /* The command takes these from the clock and the environment. */
    {"now", "WHEN", FOR_LIBRARY, read_now},
    {"source-date", "WHEN", FOR_LIBRARY, read_source_date},
    {"modified", "WHEN", FOR_STAMP | FOR_LIBRARY, read_modified, .help = "Set head.modified"},
    {"created", "WHEN", FOR_STAMP | FOR_LIBRARY, read_created, .help = "Set head.created"},
    {"clamp", "WHEN", FOR_STAMP | FOR_LIBRARY, read_clamp, AT(stamp),
     "Lower the dates that are later than WHEN, or than SOURCE_DATE_EPOCH",
     .argument_is_optional = true},
    {"revision", "V", FOR_STAMP | FOR_LIBRARY, read_text, AT(stamp.revision),
     "Set every copy of the version to V, or add a step such as +0.001"},
    {"label", "TEXT", FOR_STAMP | FOR_LIBRARY, read_text, AT(stamp.label),
     "Set the Version name's build label; an empty one removes it"},

    {"unify", NULL, FOR_METRICS | FOR_LIBRARY, read_switch, AT(unify),
     "Give each family one set of metrics, with its regular face's line"},
    {"line-height", "PERCENT", FOR_METRICS | FOR_LIBRARY, read_line_height, AT(metrics.line_height),
     "Unify, with a line of this much of the em"},
    {"line-from", "SET", FOR_METRICS | FOR_LIBRARY, read_line_source, AT(metrics),
     "Unify, with the regular face's line from this set: hhea, typo or win"},
    {"center-caps", NULL, FOR_METRICS | FOR_LIBRARY, read_switch, AT(metrics.center_caps),
     "Unify, with equal room above and below the capitals"},
    {"ascender", "N", FOR_METRICS | FOR_LIBRARY, read_units, AT(metrics.ascender),
     "Unify, with this ascender", .least = 1, .most = INT16_MAX},
    {"descender", "N", FOR_METRICS | FOR_LIBRARY, read_units, AT(metrics.descender),
     "Unify, with this descender, 0 or below", .least = INT16_MIN, .most = 0},
    {"line-gap", "N", FOR_METRICS | FOR_LIBRARY, read_units, AT(metrics.gap),
     "Unify, with this line gap", .least = 0, .most = INT16_MAX},
    {"like", "OLD-PATH", FOR_METRICS | FOR_LIBRARY, read_like, AT(earlier),
     "Unify, with the metrics of an earlier release, a font or a folder"},
    {"keep-win", NULL, FOR_METRICS | FOR_LIBRARY, read_switch, AT(metrics.keep_win),
     "While unifying, leave the win metrics as they are"},
    {"verbose", NULL, FOR_METRICS, read_switch, AT(verbose),
     "Report several faces in as much detail as one", 'v'},
    {"svg", "FILE", FOR_METRICS, read_text, AT(svg),
     "Draw glyphs against the metrics, in this file"},

    /* The command takes `rename`, `replace` and `with` as operands. */
    {"rename", "NEW-FAMILY", FOR_LIBRARY, read_text, AT(rename.family)},
    {"from", "OLD", FOR_RENAME | FOR_LIBRARY, read_text, AT(rename.from),
     "Rename only the faces of this family; OLD* takes each family that begins so"},
    {"keep-family", NULL, FOR_RENAME | FOR_LIBRARY, read_switch, AT(rename.keeps_family),
     "Write the style under each family's own name; no NEW-FAMILY is given"},
    {"language", "TAG", FOR_RENAME | FOR_LIBRARY, read_text, AT(rename.language),
     "Name the family in this language, such as ja or de-CH; English stays"},
    {"style", "STYLE", FOR_RENAME | FOR_LIBRARY, read_style, AT(rename),
     "Write this style too, such as 'Light Italic'; auto reads each face's own", .rivals = styles},
    {"style-from", "filename", FOR_RENAME | FOR_LIBRARY, read_style_source, AT(rename),
     "Write the style that follows the last - in each file's name", .rivals = styles},
    {"suffix", "WORD", FOR_RENAME | FOR_LIBRARY, read_text, AT(rename.suffix),
     "Add this word to each family's name; no NEW-FAMILY is given", .rivals = styles},

    {"replace", "OLD", FOR_LIBRARY, read_piece, AT(replacement.old)},
    {"with", "NEW", FOR_LIBRARY, read_piece, AT(replacement.new)},
    {"in", "FIELD,...", FOR_REPLACE | FOR_LIBRARY, read_fields, AT(replacement.fields),
     "The fields to search; name.* is every name", .repeats = true},

    {"output", "FILE", FOR_WRITERS | FOR_DUMP, read_text, AT(output),
     "Write to this file; - is standard output", 'o', SHARED, .rivals = destinations},
    {"directory", "DIR", FOR_WRITERS | FOR_DUMP, read_text, AT(directory),
     "Write into this directory, mirroring the folders below each PATH", 'd', SHARED,
     .rivals = destinations},
    {"file-name", "TEMPLATE", FOR_WRITERS, read_file_name, AT(file_name),
     "With -d, name each file from the edited font, as in '{name.6}'; the extension stays", SHARED},
    {"in-place", NULL, FOR_WRITERS, read_switch, AT(in_place), "Replace each font that changes",
     'i', SHARED, .rivals = destinations},
    {"dry-run", NULL, FOR_WRITERS, read_switch, AT(dry_run), "Print the changes and write nothing",
     'n', SHARED},
    {"check", NULL, FOR_WRITERS, read_switch, AT(check),
     "Like --dry-run, and exit 1 if anything would change", SHARED},
    {"force", NULL, FOR_EDITORS | FOR_DUMP, read_kept_switch, AT(force),
     "Replace a read-only file, or whatever -o names", 'f', SHARED},
    {"allow", "ID,...", FOR_EDITORS, read_allowed, AT(patch.options),
     "Waive the refusals that have these ids", .repeats = true, SHARED},
    {"strict", NULL, FOR_EDITORS, read_kept_switch, AT(strict),
     "Write no font that gets a warning, and exit 2", SHARED},
    {"touch", NULL, FOR_EDITORS, read_switch, AT(patch.options.touch),
     "Set head.modified to now in the fonts that change", SHARED},
    {"drop-signature", NULL, FOR_EDITORS, read_switch, AT(patch.file.drop_signature),
     "Remove the digital signature", SHARED},
    {"recompress", "never", FOR_EDITORS, read_recompression, AT(patch.file),
     "Compress WOFF2 afresh, which takes seconds; with never, always reuse its old compression",
     .argument_is_optional = true, SHARED},
    {"fast", NULL, FOR_EDITORS, read_switch, AT(patch.file.fast),
     "Never spend time on compressing WOFF2, even if the file grows", SHARED},
    {"face", "N", FOR_BATCHES | FOR_DIFF | FOR_EDIT, read_count, AT(face),
     "Take only this face of a collection, counting from 0", 'y', SHARED},
    {"where", "CONDITION", FOR_BATCHES, read_condition, AT(conditions),
     "Take only the faces where this holds: FIELD or path, one of = != < <= > >= ~ (contains), and "
     "VALUE. ! in front negates it, and !FIELD means absent",
     .repeats = true, SHARED},
    {"skip-missing", NULL, FOR_BATCHES | FOR_LIBRARY, read_switch, AT(patch.options.skip_missing),
     "Make an absent table, field or face, or finding no font, a notice", SHARED},
    {"files-from", "FILE", FOR_BATCHES, read_text, AT(files_from),
     "Read more PATHs from this file, one a line; - is standard input", SHARED},
    {"null", NULL, FOR_BATCHES, read_switch, AT(paths_end_with_nul),
     "The PATHs of --files-from end with NUL bytes", '0', SHARED},
    {"encoding", "NAME", FOR_BATCHES | FOR_LIBRARY, read_text, AT(encoding),
     "Encoding of the patch, table or list of files (default: UTF-8)", 0, SHARED},
    {"jobs", "N", FOR_BATCHES, read_count, AT(threads),
     "Work on this many fonts at once (default: one for each core)", 'j', SHARED, .least = 1},
    {"format", "FORMAT", FOR_EVERY_COMMAND & ~FOR_EDIT, read_text, AT(format),
     "The form of the output", SHARED},
    {"messages", "FORM", FOR_EVERY_COMMAND, read_text, AT(messages),
     "The form of standard error: text, or json for an object a line", SHARED},
    {"quiet", NULL, FOR_EVERY_COMMAND, read_switch, AT(quiet),
     "Print no notices, progress or summary", 'q', SHARED},
    {"help", NULL, FOR_EVERY_COMMAND, read_switch, AT(help), "Print the command's help", 'h',
     SHARED},
};

const struct option *option_next(unsigned takers, const struct option *option)
{
    for (option = option ? option + 1 : options; option < options + COUNT_OF(options); option++)
        if (option->takers & takers)
            return option;
    return NULL;
}

const struct option *option_named(unsigned takers, struct span name)
{
    const struct option *option = option_next(takers, NULL);
    while (option && !span_equal(name, span_of_string(option->name)))
        option = option_next(takers, option);
    return option;
}

const char *option_nearest(unsigned takers, struct span name)
{
    struct suggestion suggestion = {.word = name};
    for (const struct option *option = NULL; (option = option_next(takers, option));) {
        if (name.size > 1 && text_find(span_of_string(option->name), name, 0) == 0)
            return option->name;
        suggestion_consider(&suggestion, option->name);
    }
    return suggestion.best;
}

bool option_read(const struct option *option, const char *value, struct request *request,
                 struct report *report)
{
    if (!value && option->argument && !option->argument_is_optional)
        return report_error(report, "usage", "--%s needs a value", option->name);
    const char *copy = value ? arena_string(&request->arena, value) : NULL;
    if (value && !copy)
        return report_no_memory(report);
    return option->read(
        &(struct setting){request, option, copy, (char *)request + option->offset, report});
}

bool request_option(struct request *request, const char *name, const char *value,
                    struct report *report)
{
    struct span word = span_of_string(name);
    const struct option *option = option_named(FOR_LIBRARY, word);
    if (option)
        return option_read(option, value, request, report);
    const char *nearest = option_nearest(FOR_LIBRARY, word);
    if (nearest)
        return report_error(report, "usage", "there is no option '%.*s'; did you mean '%s'?",
                            QUOTED(word), nearest);
    return report_error(report, "usage", "there is no option '%.*s'; libotmeta(3) lists them",
                        QUOTED(word));
}

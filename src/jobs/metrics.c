#include "jobs/metrics.h"

#include "base/text.h"
#include "model/number.h"

const char *const metrics_value_options[] = {"line-height", "ascender", "descender", "line-gap",
                                             NULL};

static bool read_units(const char *option, const char *text, int least, int most,
                       struct wanted_value *wanted, struct report *report)
{
    int64_t value;
    if (!number_parse_integer(text_trim(span_of_string(text)), &value) || value < least ||
        value > most)
        return report_error(report, "usage",
                            "--%s takes a whole number of font units from %d to %d, not '%s'",
                            option, least, most, text);
    *wanted = (struct wanted_value){true, value};
    return true;
}

static bool read_line_height(const char *text, struct wanted_value *wanted, struct report *report)
{
    struct span number = text_trim(span_of_string(text));
    if (number.size && number.data[number.size - 1] == '%')
        number.size--;
    int64_t value;
    /* The lower limit catches CSS's 1.2. */
    if (!number_parse_scaled(text_trim(number), LINE_HEIGHT_SCALE, &value, NULL) ||
        value < INT64_C(10) * LINE_HEIGHT_SCALE || value > INT64_C(1000) * LINE_HEIGHT_SCALE)
        return report_error(report, "usage",
                            "--line-height takes a percentage of the em from 10%% to 1000%%, such "
                            "as 120%%, not '%s'",
                            text);
    *wanted = (struct wanted_value){true, value};
    return true;
}

bool metrics_read_value(struct metrics_request *request, const char *option, const char *text,
                        struct report *report)
{
    if (strcmp(option, "ascender") == 0)
        return read_units(option, text, 1, INT16_MAX, &request->ascender, report);
    if (strcmp(option, "descender") == 0)
        return read_units(option, text, INT16_MIN, 0, &request->descender, report);
    if (strcmp(option, "line-gap") == 0)
        return read_units(option, text, 0, INT16_MAX, &request->gap, report);
    return read_line_height(text, &request->line_height, report);
}

bool metrics_read_like(struct metrics_request *request, struct roster *earlier, const char *path,
                       struct report *report)
{
    struct font *font = NULL;
    struct roster faces = {0};
    struct place outer = report_enter_font(report, path);
    bool ok = font_open_path(&font, path, report) &&
              roster_add_font(&faces, font, NULL, ROSTER_HEADERS, report) &&
              roster_finish(&faces, report);
    font_close(font);
    report_restore(report, outer);
    roster_free(ok ? earlier : &faces);
    if (ok) {
        *earlier = faces;
        request->like = earlier;
    }
    return ok;
}

bool metrics_check(const struct metrics_request *request, struct report *report)
{
    return !request->like || !metrics_gives_values(request) ||
           report_error(report, "usage",
                        "--like gives the whole line; leave out --line-height, --ascender, "
                        "--descender and --line-gap");
}

/* The first pass was silent, so a face that it left out is measured again to say why. */
static bool explain_absence(struct face *face, struct report *report)
{
    struct roster part = {0};
    struct measure *measure = measure_new(face);
    if (!measure)
        report_no_memory(report);
    else if (roster_add_face(&part, face, measure, ROSTER_SAMPLES, report))
        report_error(report, "file-changed",
                     "the font changed while its family was being measured; try again");
    measure_free(measure);
    roster_free(&part);
    return false;
}

static bool resolve_face(const struct metrics_request *request, const struct roster *roster,
                         struct face *face, struct patch *patch, struct report *report)
{
    const struct member *member;
    enum lookup found = roster_find(roster, face, &member, report);
    if (found == LOOKUP_ABSENT)
        return explain_absence(face, report);
    return found == LOOKUP_FOUND && metrics_add_changes(request, member, face, patch, report) &&
           face_warn_of_overrides(face, report);
}

bool metrics_resolve(const struct metrics_request *request, const struct roster *roster,
                     struct font *font, struct patch *patch, struct report *report)
{
    bool ok = true;
    for (size_t i = 0; i < font_face_count(font); i++) {
        struct place outer = face_enter(font_face(font, i), report);
        ok &= !patch_selects(patch, i) ||
              resolve_face(request, roster, font_face(font, i), patch, report);
        report_restore(report, outer);
    }
    return ok;
}

/* The names that --file-name gives the files of -d. */
#include "cli/batch/outputs.h"

#include "base/name_folding.h"
#include "base/path.h"
#include "base/text.h"
#include "jobs/template.h"

#include <stdlib.h>

enum {
    LONGEST_FILE_NAME = 255 /* bytes */
};

bool file_names_start(struct file_names *names, struct inputs *inputs, struct report *report)
{
    *names = (struct file_names){inputs,
                                 arena_alloc(&inputs->arena, inputs->count, sizeof *names->paths)};
    return names->paths || report_no_memory(report);
}

/* Windows takes `Aux.ttf` and `com1.x.ttf` for devices. */
static bool is_device_name(struct span name)
{
    struct span stem = text_trim(text_split(&name, '.'));
    if (stem.size == 4 && ascii_is_digit(stem.data[3]))
        return text_starts_in_any_case(stem, "COM") || text_starts_in_any_case(stem, "LPT");
    static const char *const devices[] = {"AUX", "CON", "CONIN$", "CONOUT$", "NUL", "PRN"};
    for (size_t i = 0; i < COUNT_OF(devices); i++)
        if (text_equals_any_case(stem, devices[i]))
            return true;
    return false;
}

/* A font's text must not lead out of the folder on any system, or hide the file. */
static const char *find_fault(struct span name, size_t extension_size)
{
    if (text_trim(name).size == 0)
        return "is empty";
    if (name.data[0] == '.')
        return "begins with a dot";
    if (name.size + extension_size > LONGEST_FILE_NAME)
        return "is too long";
    for (size_t at = 0; at < name.size;) {
        int32_t character = utf8_next(name, &at);
        if (character == '/' || character == '\\' || character == ':')
            return "holds /, \\ or :, which separate folders";
        if (character > 0 && character < 0x80 && strchr("<>\"|?*", character))
            return "holds one of < > \" | ? *, which Windows forbids";
        if (character_steers_display(character))
            return "holds a control character";
    }
    return is_device_name(name) ? "stands for a device on Windows" : NULL;
}

bool file_names_expand(struct file_names *names, const struct file_turn *file)
{
    const struct input *input = file->input;
    size_t face = 0;
    while (!file->turn.selected[face])
        face++;
    struct buffer *path = &names->paths[input - names->inputs->items];
    size_t folder = path_folder_length(input->relative);
    buffer_append(path, input->relative, folder);
    if (template_expand(file->invocation->request.file_name, font_face(file->turn.font, face),
                        SEVERITY_ERROR, path, file->turn.report) != LOOKUP_FOUND)
        return false;
    const char *extension = path_extension(input->relative);
    size_t extension_size = strlen(extension);
    struct span name = span_from(buffer_span(path), folder);
    if (name.size >= extension_size &&
        text_equals_any_case(span_from(name, name.size - extension_size), extension))
        name.size -= extension_size;
    const char *fault = find_fault(name, extension_size);
    if (fault)
        return report_error(file->turn.report, "bad-file-name",
                            "the file name '%.*s' %s; give --file-name another field, such as "
                            "{name.6}",
                            QUOTED(name), fault);
    buffer_truncate(path, folder + name.size);
    buffer_append_string(path, extension);
    return !path->failed || report_no_memory(file->turn.report);
}

/* Most disks of Windows and macOS tell neither letter case apart, nor two ways to write an accent.
 */
struct folded_name {
    const char *text;
    const struct input *input;
};

static int compare_names(const void *left, const void *right)
{
    const struct folded_name *a = left, *b = right;
    int order = strcmp(a->text, b->text);
    return order ? order : (a->input > b->input) - (a->input < b->input);
}

static bool report_namesakes(struct folded_name *names, size_t count, struct report *report)
{
    bool ok = true;
    qsort(names, count, sizeof *names, compare_names);
    for (size_t i = 1; i < count; i++) {
        if (strcmp(names[i - 1].text, names[i].text) != 0)
            continue;
        struct place outside = report_enter_font(report, names[i].input->path);
        ok = report_error(report, "output-collision",
                          "this font and %s would both be named %s; give --file-name a field in "
                          "which they differ",
                          names[i - 1].input->path, names[i].input->relative);
        report_restore(report, outside);
    }
    return ok;
}

bool file_names_assign(struct file_names *names, struct report *report)
{
    struct inputs *inputs = names->inputs;
    struct folded_name *folded = arena_alloc(&inputs->arena, inputs->count, sizeof *folded);
    size_t count = 0;
    if (!folded)
        return report_no_memory(report);
    for (size_t i = 0; i < inputs->count; i++) {
        struct input *input = &inputs->items[i];
        input->is_unwritten = names->paths[i].size == 0;
        if (input->is_unwritten)
            continue;
        struct buffer text = {0};
        name_fold(buffer_string(&names->paths[i]), &text);
        const char *kept = text_release(&text, &inputs->arena);
        folded[count++] = (struct folded_name){kept, input};
        input->relative = arena_string(&inputs->arena, buffer_string(&names->paths[i]));
        if (!kept || !input->relative)
            return report_no_memory(report);
    }
    return report_namesakes(folded, count, report);
}

void file_names_free(struct file_names *names)
{
    for (size_t i = 0; names->paths && i < names->inputs->count; i++)
        buffer_free(&names->paths[i]);
}

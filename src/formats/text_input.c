#include "formats/text_input.h"

#include "base/text.h"
#include "system/services.h"

#include <errno.h>

enum {
    HEAD_SIZE = 4096,
    MOST_UTF8_FOR_A_BYTE = 3
};

/* Steps past a byte-order mark, and gives the encoding that it states, or else `otherwise`. */
static const char *take_mark(struct span *bytes, const char *otherwise)
{
    static const char *const marks[][2] = {
        {UTF8_MARK, NULL}, {"\xFF\xFE", "UTF-16LE"}, {"\xFE\xFF", "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (text_starts_in_any_case(*bytes, marks[i][0])) {
            *bytes = span_from(*bytes, strlen(marks[i][0]));
            return marks[i][1];
        }
    }
    return otherwise;
}

unsigned text_input_line(struct span text, size_t offset)
{
    unsigned line = 1;
    for (size_t i = 0; i < offset && i < text.size; i++)
        line += text.data[i] == '\n';
    return line;
}

/* Appends the text up to its first fault, where it fails with errno. No encoding means UTF-8. */
static bool append_text(struct span bytes, const char *encoding, struct buffer *text)
{
    size_t start = text->size, size = 0;
    if (!encoding) {
        for (size_t next = 0; next < bytes.size && utf8_next(bytes, &next) >= 0;)
            size = next;
        buffer_append(text, bytes.data, size);
        errno = EILSEQ;
        return size == bytes.size;
    }
    size = bytes.size * MOST_UTF8_FOR_A_BYTE + 1;
    uint8_t *room = buffer_extend(text, size);
    bool ok = room && system_to_utf8(encoding, bytes.data, bytes.size, room, &size);
    buffer_truncate(text, room ? start + size : start);
    return ok;
}

static const struct {
    const char *nul_id, *for_nul, *for_encoding;
} advice[] = {
    [TEXT_OF_EDITS] = {"not-text",
                       "the patch comes before the fonts, a spreadsheet must be saved as CSV, and "
                       "UTF-16 without a byte-order mark needs --encoding UTF-16LE",
                       ENCODING_ADVICE},
    [TEXT_OF_PATHS] = {"bad-file-list", "add -0 if NULs end its paths, or else save it as UTF-8",
                       ENCODING_ADVICE},
    [TEXT_OF_OURS] = {"not-text", "save it so", "save it as UTF-8"},
};

static bool check_no_nul(struct span text, enum text_use use, struct report *report)
{
    return !text.size || !memchr(text.data, 0, text.size) ||
           report_error(report, advice[use].nul_id,
                        "this has a NUL, so it is not text in UTF-8; %s", advice[use].for_nul);
}

bool text_input_decode(struct span bytes, const char *encoding, enum text_use use,
                       struct buffer *text, struct report *report)
{
    size_t start = text->size;
    encoding = take_mark(&bytes, encoding);
    bool ok = append_text(bytes, encoding, text);
    if (text->failed || (!ok && errno == ENOMEM))
        return report_no_memory(report);
    struct span read = span_from(buffer_span(text), start);
    if (!check_no_nul(read, use, report))
        return false;
    if (ok)
        return true;
    if (errno != EILSEQ)
        return report_error(report, "text-encoding",
                            "this system cannot convert from '%s'; give --encoding a name such as "
                            "windows-1252 or shift_jis, or save the file as UTF-8",
                            encoding);
    /* Windows' converter does not say how far it got. */
    unsigned line = read.size ? text_input_line(read, read.size) : !encoding;
    struct place old = report_enter_line(report, report ? report->place.file : NULL, line);
    report_error(report, "text-encoding", "this is not text in %s; %s",
                 encoding ? encoding : "UTF-8", advice[use].for_encoding);
    report_restore(report, old);
    return false;
}

bool text_input_load(struct source *source, struct buffer *bytes, struct report *report)
{
    uint64_t size = source_size(source);
    if (size > TEXT_INPUT_LIMIT)
        return report_error(report, "patch-too-large",
                            "the file is larger than %u MiB, the most that otmeta reads unless it "
                            "is XML; split it",
                            (unsigned)(TEXT_INPUT_LIMIT >> 20));
    if (size == 0)
        return true;
    uint8_t *room = buffer_extend(bytes, (size_t)size);
    return room ? source_read(source, 0, room, (size_t)size, report) : report_no_memory(report);
}

bool text_input_load_path(const char *path, struct buffer *bytes, struct report *report)
{
    struct source *source;
    struct place outside = report_enter_line(report, path, 0);
    bool ok = source_open_path(&source, path, report) && text_input_load(source, bytes, report);
    source_close(source);
    report_restore(report, outside);
    return ok;
}

bool text_input_read(struct source *source, enum text_use use, struct buffer *text,
                     struct report *report)
{
    struct buffer bytes = {0};
    bool ok = text_input_load(source, &bytes, report) &&
              text_input_decode(buffer_span(&bytes), NULL, use, text, report);
    buffer_free(&bytes);
    return ok;
}

/* Takes the next character that is no space and in no JSON comment. Gives -1 at the end. */
static int take_visible(struct span *text)
{
    while (text->size) {
        bool is_line = text_starts_in_any_case(*text, "//");
        if (is_line || text_starts_in_any_case(*text, "/*")) {
            struct span end = span_of_string(is_line ? "\n" : "*/");
            size_t at = text_find(*text, end, 2);
            *text = span_from(*text, at == SIZE_MAX ? text->size : at + end.size);
            continue;
        }
        int first = text->data[0];
        *text = span_from(*text, 1);
        if (!ascii_is_space(first) && first != RECORD_SEPARATOR)
            return first;
    }
    return -1;
}

static enum syntax syntax_of(int first, int second)
{
    if (first == '<')
        return SYNTAX_XML;
    if (first == '{')
        return SYNTAX_JSON;
    /* A title such as `[draft]` may stand above a CSV header. */
    return first == '[' && (second == '{' || second == ']') ? SYNTAX_JSON_ROWS : SYNTAX_CSV;
}

bool text_input_syntax(struct source *source, enum syntax *syntax, struct report *report)
{
    uint8_t room[HEAD_SIZE] = {0}, converted[HEAD_SIZE * MOST_UTF8_FOR_A_BYTE] = {0};
    bool is_whole = source_size(source) <= HEAD_SIZE;
    struct span head = {room, is_whole ? (size_t)source_size(source) : HEAD_SIZE};
    if (head.size && !source_read(source, 0, room, head.size, report))
        return false;
    const char *encoding = take_mark(&head, NULL);
    if (encoding) {
        /* The head may end within a character. A real fault is for the syntax's reader to tell. */
        size_t size = sizeof converted;
        is_whole &= system_to_utf8(encoding, head.data, head.size, converted, &size);
        head = (struct span){converted, size};
    }
    if (!check_no_nul(head, TEXT_OF_EDITS, report))
        return false;
    int first = take_visible(&head);
    *syntax = syntax_of(first, take_visible(&head));
    return first >= 0 || !is_whole ||
           report_error(report, "empty-patch",
                        "the file is empty; 'otmeta dump' writes one to start from");
}

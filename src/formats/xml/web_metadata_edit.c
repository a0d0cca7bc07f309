/* Edits the texts of a web font's metadata where they stand, so that all else keeps its bytes.
 * libxml2 cannot do that: it gives no offset for an attribute or a text, and writing its tree back
 * changes quotes, references and line ends. It does judge the result, in web_metadata_check. */
#include "formats/xml/xml_read.h"

#include "base/text.h"
#include "measure/characters.h"

enum piece {
    PIECE_TEXT,
    PIECE_ATTRIBUTE,
    PIECE_CDATA
};

struct metadata_editor {
    struct span rest;
    text_editor *edit;
    void *context;
    struct buffer *out, *words;
    struct buffer text;
};

static const struct {
    char character;
    const char *name;
} entities[] = {{'&', "amp"}, {'<', "lt"}, {'>', "gt"}, {'"', "quot"}, {'\'', "apos"}};

/* The character of `amp`, `#233` or `#xE9`; 0 for anything else. */
static uint32_t referenced_character(struct span name)
{
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (text_equals_any_case(name, entities[i].name))
            return (uint32_t)entities[i].character;
    int base = text_starts_in_any_case(name, "#x") ? 16 : 10;
    uint32_t character = 0;
    for (size_t i = base == 16 ? 2 : 1; i < name.size && name.data[0] == '#'; i++) {
        int digit = hex_digit_value(name.data[i]);
        if (digit < 0 || digit >= base || character > LAST_CHARACTER)
            return 0;
        character = character * (uint32_t)base + (uint32_t)digit;
    }
    return character <= LAST_CHARACTER ? character : 0;
}

static void append_unescaped(struct buffer *out, struct span text)
{
    buffer_append_span(out, text_split(&text, '&'));
    while (text.data) {
        struct span after = text_split(&text, '&'), whole = after;
        uint32_t character = referenced_character(text_split(&after, ';'));
        bool is_reference = character && after.data;
        utf8_append(out, is_reference ? character : '&');
        buffer_append_span(out, is_reference ? after : whole);
    }
}

static void append_escaped(struct buffer *out, struct span text, enum piece piece)
{
    /* The quotes come last, and only an attribute needs them escaped. */
    size_t count = COUNT_OF(entities) - (piece == PIECE_ATTRIBUTE ? 0 : 2);
    for (size_t at = 0; at < text.size; at++) {
        size_t i = 0;
        while (i < count && entities[i].character != (char)text.data[at])
            i++;
        if (i < count)
            buffer_printf(out, "&%s;", entities[i].name);
        else
            buffer_append_u8(out, text.data[at]);
    }
}

static void append_words(struct buffer *words, struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!ascii_is_space(text.data[i]))
            buffer_append_u8(words, text.data[i]);
        else if (words->size && words->data[words->size - 1] != ' ')
            buffer_append_u8(words, ' ');
}

/* `written` is all of the piece as the file has it, and `content` the text within that. */
static void edit_piece(struct metadata_editor *editor, enum piece piece, struct span written,
                       struct span content)
{
    buffer_truncate(&editor->text, 0);
    (piece == PIECE_CDATA ? buffer_append_span : append_unescaped)(&editor->text, content);
    struct span edited = editor->edit(buffer_span(&editor->text), editor->context);
    if (span_equal(edited, buffer_span(&editor->text)))
        buffer_append_span(editor->out, written);
    else
        append_escaped(editor->out, edited, piece);
    if (piece != PIECE_ATTRIBUTE)
        append_words(editor->words, edited);
}

static struct span take(struct metadata_editor *editor, size_t size)
{
    struct span taken = {editor->rest.data, size < editor->rest.size ? size : editor->rest.size};
    editor->rest = span_from(editor->rest, taken.size);
    return taken;
}

static struct span take_before_any(struct metadata_editor *editor, const char *stops)
{
    size_t size = 0;
    /* strchr would take a NUL for one of them. */
    while (size < editor->rest.size &&
           !(editor->rest.data[size] && strchr(stops, editor->rest.data[size])))
        size++;
    return take(editor, size);
}

/* Takes a comment or the like, if one comes next. */
static bool take_section(struct metadata_editor *editor, const char *open, const char *close,
                         struct span *written, struct span *content)
{
    if (!text_starts_in_any_case(editor->rest, open))
        return false;
    size_t end = text_find(editor->rest, span_of_string(close), strlen(open));
    end = end == SIZE_MAX ? editor->rest.size : end;
    *content = (struct span){editor->rest.data + strlen(open), end - strlen(open)};
    *written = take(editor, end + strlen(close));
    return true;
}

/* `markup` ends with an attribute's name and its `=`. */
static bool steers_viewer(struct span markup)
{
    static const char *const names[] = {"version", "xml:", "xmlns", "lang", "dir", "class"};
    struct span name = text_trim(text_split(&markup, '='));
    size_t start = name.size;
    while (start && !ascii_is_space(name.data[start - 1]))
        start--;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_starts_in_any_case(span_from(name, start), names[i]))
            return true;
    return false;
}

static void edit_tag(struct metadata_editor *editor)
{
    for (;;) {
        struct span markup = take_before_any(editor, "\"'>"), stop = take(editor, 1);
        buffer_append_span(editor->out, markup);
        buffer_append_span(editor->out, stop);
        if (!stop.size || stop.data[0] == '>')
            return;
        struct span value = take_before_any(editor, stop.data[0] == '"' ? "\"" : "'");
        if (steers_viewer(markup))
            buffer_append_span(editor->out, value);
        else
            edit_piece(editor, PIECE_ATTRIBUTE, value, value);
        buffer_append_span(editor->out, take(editor, 1));
    }
}

void web_metadata_edit(struct span xml, text_editor *edit, void *context, struct buffer *out,
                       struct buffer *words)
{
    struct metadata_editor editor = {xml, edit, context, out, words};
    while (editor.rest.size) {
        struct span written, content;
        if (editor.rest.data[0] != '<') {
            written = take_before_any(&editor, "<");
            edit_piece(&editor, PIECE_TEXT, written, written);
        } else if (take_section(&editor, "<![CDATA[", "]]>", &written, &content)) {
            edit_piece(&editor, PIECE_CDATA, written, content);
        } else if (take_section(&editor, "<!--", "-->", &written, &content)) {
            buffer_append_span(out, written);
            append_words(words, content);
        } else if (take_section(&editor, "<?", "?>", &written, &content)) {
            buffer_append_span(out, written);
        } else {
            edit_tag(&editor);
        }
    }
    out->failed |= editor.text.failed;
    buffer_free(&editor.text);
}

/* cmd.exe and PowerShell agree only on double quotes, and inside them each still acts on some
 * characters. So on Windows a word with any of those is written in the $'…' form of POSIX, with
 * each as an octal escape, and otmeta reads that form itself. */
#include "base/shell.h"

#include "base/text.h"
#include "system/conventions.h"

static bool is_plain(uint8_t c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) ||
           (c && strchr(SYSTEM_HAS_POSIX_SHELL ? "%+,-./:=@_" : "+-./:=_", c));
}

static bool acts_in_double_quotes(int32_t character)
{
    /* PowerShell takes curly quotes for straight ones. */
    return (character > 0 && character < 0x80 && strchr("\"$`%!", character)) ||
           (character >= 0x201C && character <= 0x201E);
}

static bool needs_escapes(struct span word)
{
    for (size_t at = 0; at < word.size;) {
        int32_t character = utf8_next(word, &at);
        /* What a terminal does not show as it is cannot be copied from there. */
        if (character < 0 || character_steers_display(character) ||
            (!SYSTEM_HAS_POSIX_SHELL && acts_in_double_quotes(character)))
            return true;
    }
    /* Windows PowerShell drops an empty word, and a last backslash would take the closing quote. */
    return !SYSTEM_HAS_POSIX_SHELL && (word.size == 0 || word.data[word.size - 1] == '\\');
}

static void append_escaped(struct buffer *out, struct span word)
{
    buffer_append_string(out, SYSTEM_HAS_POSIX_SHELL ? "$'" : "\"$'");
    for (size_t i = 0; i < word.size; i++) {
        uint8_t c = word.data[i];
        if (c < ' ' || c > '~' || c == '\'' || c == '\\' ||
            (!SYSTEM_HAS_POSIX_SHELL && acts_in_double_quotes(c)))
            buffer_printf(out, "\\%03o", c);
        else
            buffer_append_u8(out, c);
    }
    buffer_append_string(out, SYSTEM_HAS_POSIX_SHELL ? "'" : "'\"");
}

static void append_quoted(struct buffer *out, struct span word)
{
    const uint8_t quote = SYSTEM_HAS_POSIX_SHELL ? '\'' : '"';
    buffer_append_u8(out, quote);
    for (size_t i = 0; i < word.size; i++) {
        if (word.data[i] == quote)
            buffer_append_string(out, "'\\''");
        else
            buffer_append_u8(out, word.data[i]);
    }
    buffer_append_u8(out, quote);
}

void shell_append_word(struct buffer *out, struct span word)
{
    size_t plain = 0;
    while (plain < word.size && is_plain(word.data[plain]))
        plain++;
    buffer_append_u8(out, ' ');
    if (plain && plain == word.size)
        buffer_append_span(out, word);
    else if (needs_escapes(word))
        append_escaped(out, word);
    else
        append_quoted(out, word);
}

void shell_append_example(struct buffer *out, struct span example)
{
    for (size_t i = 0; i < example.size; i++)
        buffer_append_u8(out, !SYSTEM_HAS_POSIX_SHELL && example.data[i] == '\'' ? '"'
                                                                                 : example.data[i]);
}

void shell_read_word(char *word)
{
    if (SYSTEM_HAS_POSIX_SHELL || strncmp(word, "$'", 2) != 0)
        return;
    const char *end = strchr(word + 2, '\'');
    if (!end || end[1])
        return;
    char *to = word;
    for (const char *at = word + 2; at < end; at++) {
        if (*at == '\\' && strspn(at + 1, "01234567") >= 3) {
            *to++ = (char)((at[1] - '0') << 6 | (at[2] - '0') << 3 | (at[3] - '0'));
            at += 3;
        } else {
            *to++ = *at;
        }
    }
    *to = 0;
}

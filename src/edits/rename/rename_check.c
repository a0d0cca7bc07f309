/* The mistakes in a request to rename that can be found without a font. */
#include "edits/rename/rename.h"

#include "base/text.h"
#include "tables/languages.h"

static bool is_one_line(struct span text)
{
    bool is_line = text.size && utf8_is_valid(text);
    for (size_t i = 0; i < text.size; i++)
        is_line &= text.data[i] >= ' ' && text.data[i] != 0x7F;
    return is_line;
}

static bool check_line(const char *given, const char *what, struct report *report)
{
    return is_one_line(text_trim(span_of_string(given))) ||
           report_error(report, "bad-value", "'%s' cannot %s; give one line of UTF-8", given, what);
}

static bool check_text(const char *given, const char *what, struct report *report)
{
    if (!check_line(given, what, report))
        return false;
    return postscript_can_spell(span_of_string(given)) ||
           report_error(report, "bad-value",
                        "'%s' has no Latin letter to make PostScript names from; rename to a "
                        "Latin name, then give this one with --language, as in --language ja",
                        given);
}

static bool check_style(const char *style, struct report *report)
{
    struct style_meaning meaning = style_meaning(span_of_string(style));
    if (!meaning.has_known_word && !meaning.has_unknown_word)
        return report_error(report, "bad-value",
                            "'%s' cannot name a style; give words such as 'Bold Italic'", style);
    return check_text(style, "name a style", report) &&
           (!meaning.is_contradictory ||
            report_error(report, "bad-value",
                         "the style '%s' has two weights or two widths; give one of each", style));
}

static bool check_language(const char *tag, struct report *report)
{
    struct name_key key = {PLATFORM_WINDOWS};
    if (!language_parse(span_of_string(tag), &key.language, report))
        return false;
    return !name_is_english(&(struct name_table){0}, key) ||
           report_error(report, "bad-value",
                        "'%s' is English; rename the family without --language", tag);
}

bool rename_check(const struct rename *rename, struct report *report)
{
    bool has_style = rename->style_source != STYLE_KEPT;
    if (rename->suffix && (rename->family || has_style || rename->keeps_family || rename->language))
        return report_error(report, "conflicting-values",
                            "a suffix is added to the names that a font has; give it a new family "
                            "or style in a rename of its own");
    if (rename->language && (has_style || rename->keeps_family))
        return report_error(
            report, "conflicting-values",
            "--language follows the English names; mend those in a rename of their own");
    if (rename->keeps_family && (rename->family || !has_style))
        return report_error(
            report, "conflicting-values",
            "--keep-family takes a style and no new name, as in --keep-family --style auto");
    if (rename->suffix)
        return check_text(rename->suffix, "end a family's name", report);
    if (rename->language)
        return check_line(rename->family, "name a family", report) &&
               check_language(rename->language, report);
    return (rename->keeps_family || check_text(rename->family, "name a family", report)) &&
           (rename->style_source != STYLE_GIVEN || check_style(rename->style, report));
}

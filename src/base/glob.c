#include "base/path.h"

#include "base/text.h"

/* The position after the set that starts at `at`, if the character is in it; otherwise 0. */
static size_t pass_set(struct span pattern, size_t at, int32_t character)
{
    bool is_negated = pattern.data[++at] == '!', is_listed = false;
    at += is_negated;
    while (at < pattern.size && pattern.data[at] != ']') {
        int32_t low = utf8_next(pattern, &at), high = low;
        if (at + 1 < pattern.size && pattern.data[at] == '-' && pattern.data[at + 1] != ']') {
            at++;
            high = utf8_next(pattern, &at);
        }
        is_listed |= character >= low && character <= high;
    }
    return at < pattern.size && is_listed != is_negated ? at + 1 : 0;
}

/* A star may stand for nothing. */
static void pass_stars(struct span pattern, bool *reached)
{
    for (size_t at = 0; at < pattern.size; at++)
        reached[at + 1] |= reached[at] && pattern.data[at] == '*';
}

/* Moves each position that the pattern has reached past one more character of the path. */
static void step(struct span pattern, struct span letter, bool is_separator, const bool *reached,
                 bool *next)
{
    int32_t character = utf8_next(letter, &(size_t){0});
    for (size_t at = 0; at < pattern.size; at++) {
        if (!reached[at])
            continue;
        uint8_t symbol = pattern.data[at];
        if (symbol == '*')
            next[at] |= !is_separator || pattern.data[at + 1] == '*';
        if (is_separator ? path_is_slash(symbol) : symbol == '?')
            next[at + 1] = true;
        if (symbol == '[' && !is_separator && pass_set(pattern, at, character))
            next[pass_set(pattern, at, character)] = true;
        if (span_holds(pattern, at, letter.size) &&
            memcmp(pattern.data + at, letter.data, letter.size) == 0)
            next[at + letter.size] = true;
    }
}

enum {
    LONGEST_PATTERN = 4096
};

bool glob_matches_end(const char *pattern_text, const char *path_text)
{
    struct span pattern = span_of_string(pattern_text), path = span_of_string(path_text);
    if (pattern_text[0] == '.' && path_is_slash(pattern_text[1]))
        pattern = span_from(pattern, 2);
    if (pattern.size >= LONGEST_PATTERN)
        return false;
    bool reached[LONGEST_PATTERN] = {true}, next[LONGEST_PATTERN];
    pass_stars(pattern, reached);
    for (size_t at = 0; at < path.size;) {
        size_t start = at;
        utf8_next(path, &at);
        bool is_separator = path_is_slash(path_text[start]);
        memset(next, 0, pattern.size + 1);
        step(pattern, (struct span){path.data + start, at - start}, is_separator, reached, next);
        memcpy(reached, next, pattern.size + 1);
        reached[0] |= is_separator;
        pass_stars(pattern, reached);
    }
    return reached[pattern.size];
}

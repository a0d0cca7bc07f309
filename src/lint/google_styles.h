/* The 18 styles that Google Fonts takes, each in its one spelling. */
#ifndef OTMETA_LINT_GOOGLE_STYLES_H
#define OTMETA_LINT_GOOGLE_STYLES_H

#include <stdbool.h>

enum {
    WEIGHT_STEP = 100,
    HEAVIEST = 900
};

struct style_text {
    char text[sizeof "ExtraLight Italic"];
};

struct style_text google_style(int weight, bool is_italic);
/* 0 for any other text. */
int google_style_weight(const char *text, bool is_italic);
bool is_google_style(const char *text);

#endif

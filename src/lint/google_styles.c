#include "lint/google_styles.h"

#include "names/styles.h"

#include <stdio.h>

struct style_text google_style(int weight, bool is_italic)
{
    static const char *const words[] = {"Thin",     "ExtraLight", "Light",     "Regular", "Medium",
                                        "SemiBold", "Bold",       "ExtraBold", "Black"};
    struct style_text style = {"Italic"};
    if (weight != WEIGHT_REGULAR || !is_italic)
        snprintf(style.text, sizeof style.text, "%s%s", words[weight / WEIGHT_STEP - 1],
                 is_italic ? " Italic" : "");
    return style;
}

int google_style_weight(const char *text, bool is_italic)
{
    for (int weight = WEIGHT_STEP; weight <= HEAVIEST; weight += WEIGHT_STEP)
        if (strcmp(text, google_style(weight, is_italic).text) == 0)
            return weight;
    return 0;
}

bool is_google_style(const char *text)
{
    return google_style_weight(text, false) || google_style_weight(text, true);
}

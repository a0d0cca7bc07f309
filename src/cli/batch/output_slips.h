/* Refusals for an output that was probably named by mistake. */
#ifndef OTMETA_CLI_OUTPUT_SLIPS_H
#define OTMETA_CLI_OUTPUT_SLIPS_H

#include "model/font.h"

/* Refuses to put text over a font, as `-o *.ttf` would with the output's name forgotten. */
bool output_spares_fonts(const char *path, struct report *report);
/* For -o: refuses a name that promises another container, and a file that is in the way and is no
 * earlier result. */
bool output_suits_font(const char *path, struct font *font, struct report *report);

#endif

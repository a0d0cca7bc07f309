/* The one scheme from a family and a style to every name that is built from them. */
#ifndef OTMETA_NAMES_SCHEME_H
#define OTMETA_NAMES_SCHEME_H

#include "names/styles.h"
#include "tables/name.h"

struct face_name {
    struct span family, style; /* `Sample` and `Display Bold Italic` */
    struct linking linking;
};

/* Appends name ID 1, 2, 4, 6, 16, 17, 21 or 22, the last to an empty buffer. False where the family
 * had to be cut short, in the PostScript name. */
bool scheme_append(struct buffer *out, unsigned id, struct face_name name);
/* Name ID 4. Makers differ on whether a regular face says so, and the `old` full name decides. */
void scheme_append_full_name(struct buffer *out, struct face_name name, struct span old);
/* For a full name or a PostScript name: `Sample Bold` and `Bold Italic` become `Sample` and `Bold
 * Italic`, unless the `old` full name shows that the face needs the word twice. */
struct face_name scheme_say_once(struct face_name name, struct span old);
/* Whether the words of another name state a weight, a width or a slope that is neither the style's
 * nor the family's. With `must_tell`, to leave one of the style's out counts too. */
bool words_contradict(struct span words, struct face_name name, bool must_tell);
/* `1.000;VEND;Family-Style` */
void scheme_append_unique_id(struct buffer *out, struct face *face, struct span postscript_name);

/* PostScript names. Those of a variable font's instances follow Adobe's Technical Note 5902. */

enum {
    LONGEST_INSTANCE_NAME = 127,
    LONGEST_BUILT_INSTANCE_NAME = 126 /* FreeType puts a checksum in place of a longer one's end */
};

/* Latin letters lose their accents, and all else beyond printable ASCII is dropped. */
void family_append_ascii(struct buffer *out, struct span text);
/* The same, and without what a PostScript name cannot hold. */
void family_append_postscript(struct buffer *out, struct span text);
/* Appends a legal PostScript name: the family, `-` and the style, or the family alone where the
 * style is empty. False where the family had to be cut short for that. */
bool postscript_name_build(struct buffer *out, struct span family, struct span style);
bool postscript_name_of_length(struct buffer *out, struct face_name name, size_t longest);
/* The same with an ending that is kept as it is, such as `-BoldIt` or `MT`. */
bool postscript_name_join(struct buffer *out, struct span family, struct span ending,
                          size_t longest);
/* Whether enough of the text is left in a PostScript name to stand for it. */
bool postscript_can_spell(struct span text);
/* For where postscript_name_build or postscript_name_join has returned false. */
void warn_of_cut_family(struct report *report);
/* Appends `Italic`, unless the text from `start` on has such a word already. */
void mark_as_italic(struct buffer *out, size_t start);
/* Name 25: the family's ASCII letters and digits, and `Italic` to keep an italic apart. */
void variations_prefix_build(struct buffer *out, struct span family, bool is_italic);
/* The prefix, a hyphen, and the style's ASCII letters and digits, with `Italic` if an italic has
 * the word in neither. False where the style leaves nothing, or the name is too long. */
bool instance_name_build(struct buffer *out, struct span prefix, struct span style, bool is_italic);

#endif

/* libotmeta: read and rewrite font metadata, changing exactly what was asked. See libotmeta(3).
 *
 * Text is UTF-8. No function keeps a pointer that it was given. The library never prints, exits,
 * or reads the clock, the locale or any variable but TMPDIR. A font or a report belongs to one
 * thread at a time; a finished patch or a list may be used by many at once. */
#ifndef OTMETA_OTMETA_H
#define OTMETA_OTMETA_H

#include <stddef.h>

#if defined(__GNUC__)
#define OTMETA_API __attribute__((visibility("default")))
#else
#define OTMETA_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct otmeta_font otmeta_font;
typedef struct otmeta_list otmeta_list;
typedef struct otmeta_patch otmeta_patch;
typedef struct otmeta_report otmeta_report;

/* With anything but OTMETA_OK, the report says why. Later releases may add failures. */
typedef enum otmeta_status {
    OTMETA_OK = 0,
    OTMETA_INVALID = 1, /* a bad field, value, patch or font, or an edit that is refused */
    OTMETA_ABSENT = 2,  /* the font lacks the table, field or name */
    OTMETA_IO_ERROR = 3,
    OTMETA_NO_MEMORY = 4,
    OTMETA_TRY_AGAIN = 5 /* another program has changed or locked the file: open it afresh */
} otmeta_status;

/* For a `face` that stands for every face, or for none in particular. */
#define OTMETA_ALL_FACES ((size_t)-1)

/* The library's version, such as "0.3.0". The library owns it. */
OTMETA_API const char *otmeta_version(void);
/* Frees text or bytes that the library handed to the caller. Takes NULL. */
OTMETA_API void otmeta_free(void *memory);

/* Reports. Calls add their messages to the one they are given; any of them takes NULL instead. */

typedef enum otmeta_severity {
    OTMETA_NOTICE = 0,
    OTMETA_WARNING = 1,
    OTMETA_ERROR = 2
} otmeta_severity;

typedef struct otmeta_message {
    otmeta_severity severity;
    const char *id;   /* permanent, such as "unknown-field" */
    const char *text; /* the cause and the way out */
    const char *font; /* the font that it is about, or NULL */
    size_t face;      /* the face of a collection, or OTMETA_ALL_FACES */
    const char *file; /* the patch file that it is about, or NULL */
    unsigned line;    /* in that file, from 1; or 0 */
} otmeta_message;

/* The caller frees it with otmeta_report_free. NULL when memory runs out. */
OTMETA_API otmeta_report *otmeta_report_new(void);
/* Takes NULL. */
OTMETA_API void otmeta_report_free(otmeta_report *report);
OTMETA_API size_t otmeta_report_count(const otmeta_report *report);
/* `index` is below the count. The report owns the strings, which last until it is freed. */
OTMETA_API otmeta_message otmeta_report_message(const otmeta_report *report, size_t index);
/* Every message on a line of its own, as the command prints them. The caller frees the text with
 * otmeta_free. NULL when memory runs out. */
OTMETA_API char *otmeta_report_text(const otmeta_report *report);

/* Fonts: sfnt, collections, WOFF and WOFF2. */

/* The caller closes `*font` with otmeta_font_close; it is NULL after a failure. The file stays
 * open, and is read as needed. */
OTMETA_API otmeta_status otmeta_font_open(otmeta_font **font, const char *path,
                                          otmeta_report *report);
/* The same from a copy of `data`, which the caller keeps. */
OTMETA_API otmeta_status otmeta_font_open_memory(otmeta_font **font, const void *data, size_t size,
                                                 otmeta_report *report);
/* The same without the copy. `data` must stay as it is until the font is closed. */
OTMETA_API otmeta_status otmeta_font_open_borrowed(otmeta_font **font, const void *data,
                                                   size_t size, otmeta_report *report);
/* What messages call the font from now on, in place of its path or "(memory)". */
OTMETA_API otmeta_status otmeta_font_set_name(otmeta_font *font, const char *name,
                                              otmeta_report *report);
/* Edits that were not saved are dropped. Takes NULL. */
OTMETA_API void otmeta_font_close(otmeta_font *font);
/* 1, unless it is a collection. */
OTMETA_API size_t otmeta_font_face_count(const otmeta_font *font);

/* A field of one face, counted from 0, as `otmeta get` prints it. The caller frees `*value` with
 * otmeta_free; it is NULL after a failure. A NUL follows the text; `size`, which may be NULL, gets
 * its length, since a name can hold NULs. */
OTMETA_API otmeta_status otmeta_font_get(otmeta_font *font, size_t face, const char *field,
                                         char **value, size_t *size, otmeta_report *report);
/* How that text is to be read: "integer", "decimal", "switch" (0 or 1), "date" (ISO 8601) or
 * "text". NULL for an unknown field. The library owns it. */
OTMETA_API const char *otmeta_field_type(const char *field);
/* The XML of `otmeta dump`, for one face or OTMETA_ALL_FACES. The caller frees `*xml` with
 * otmeta_free; it is NULL after a failure. */
OTMETA_API otmeta_status otmeta_font_dump(otmeta_font *font, size_t face, char **xml,
                                          otmeta_report *report);

/* Lists one face or OTMETA_ALL_FACES. The caller frees `*list` with otmeta_list_free; it is NULL
 * after a failure, and may outlive the font. `what` gives the columns:
 *   "fields"     face, field, value
 *   "names"      face, field, value, id, platform, encoding, language
 *   "tables"     face, tag, length
 *   "container"  kind, collection
 *   "changes"    face, field, old, new: all since the font was opened */
OTMETA_API otmeta_status otmeta_font_list(otmeta_font *font, size_t face, const char *what,
                                          otmeta_list **list, otmeta_report *report);

/* The same for what applications see of several fonts; libotmeta(3) has the columns:
 *   "family"   the menus and CSS descriptors of each face and instance
 *   "metrics"  each face's line on each platform, and what Windows clips
 *   "effects"  what they see differently since the fonts were opened */
OTMETA_API otmeta_status otmeta_fonts_list(otmeta_font *const *fonts, size_t count,
                                           const char *what, otmeta_list **list,
                                           otmeta_report *report);

/* Applies all of the patch to one face or to OTMETA_ALL_FACES, or else none of it. Only the font
 * in memory changes. The caller keeps the patch. */
OTMETA_API otmeta_status otmeta_font_apply(otmeta_font *font, size_t face,
                                           const otmeta_patch *patch, otmeta_report *report);

/* The same for every face of several fonts, which renaming and metrics take as families. Either
 * all of the fonts change, or none. The caller keeps the array and the fonts. */
OTMETA_API otmeta_status otmeta_fonts_apply(otmeta_font *const *fonts, size_t count,
                                            const otmeta_patch *patch, otmeta_report *report);

/* Finds the mistakes in fonts and in their families, with the edits so far. Findings are no
 * failure. `options` is a patch without edits, or NULL, and the caller keeps it. The caller frees
 * `*findings` with otmeta_list_free; it is NULL after a failure. Its columns are font, face,
 * family, id, severity, state, message, details, explanation and remedy. */
OTMETA_API otmeta_status otmeta_fonts_check(otmeta_font *const *fonts, size_t count,
                                            const otmeta_patch *options, otmeta_list **findings,
                                            otmeta_report *report);
/* The same, but it mends in memory what has one right answer, and lists what was fixed and what is
 * left. After a failure no font has changed. `findings` may be NULL. */
OTMETA_API otmeta_status otmeta_fonts_fix(otmeta_font *const *fonts, size_t count,
                                          const otmeta_patch *options, otmeta_list **findings,
                                          otmeta_report *report);
/* Carries out the remedy of one row of those findings, wholly or not at all. `fonts` are those that
 * were checked, in the same order. `options` is as above. */
OTMETA_API otmeta_status otmeta_fonts_mend(otmeta_font *const *fonts, size_t count,
                                           const otmeta_list *findings, size_t row,
                                           const otmeta_patch *options, otmeta_report *report);

/* Writes the font beside `path`, then renames it into place: the file is the old one or the new
 * one, whatever happens. It may be the file that was opened, which is left alone if nothing has
 * changed. The font stays open. */
OTMETA_API otmeta_status otmeta_font_save(otmeta_font *font, const char *path,
                                          otmeta_report *report);
/* The same for several fonts, each to its own path. All are written before the first is renamed. */
OTMETA_API otmeta_status otmeta_fonts_save(otmeta_font *const *fonts, size_t count,
                                           const char *const *paths, otmeta_report *report);
/* The caller frees `*data` with otmeta_free; it is NULL after a failure. */
OTMETA_API otmeta_status otmeta_font_save_memory(otmeta_font *font, void **data, size_t *size,
                                                 otmeta_report *report);

/* Patches. A call that fails leaves the patch as it was. */

/* The caller frees it with otmeta_patch_free. NULL when memory runs out. */
OTMETA_API otmeta_patch *otmeta_patch_new(void);
/* Takes NULL. */
OTMETA_API void otmeta_patch_free(otmeta_patch *patch);
/* FIELD and VALUE as for `otmeta set`, except that `now` needs the option "now" first. */
OTMETA_API otmeta_status otmeta_patch_set(otmeta_patch *patch, const char *field, const char *value,
                                          otmeta_report *report);
/* Name records to remove, as for `otmeta unset`. */
OTMETA_API otmeta_status otmeta_patch_unset(otmeta_patch *patch, const char *field,
                                            otmeta_report *report);
/* Adds an XML or JSON patch or dump, as for `otmeta apply`. `name` is for messages. */
OTMETA_API otmeta_status otmeta_patch_read(otmeta_patch *patch, const void *text, size_t size,
                                           const char *name, otmeta_report *report);
/* Waives the refusal with this id, as `--allow` does. */
OTMETA_API otmeta_status otmeta_patch_allow(otmeta_patch *patch, const char *id,
                                            otmeta_report *report);
/* Gives an option of the command by its name without dashes, such as "revision", "line-height" or
 * "strict". The patch copies both texts. `value` is NULL where the option takes none; a switch also
 * takes "on" and "off". libotmeta(3) lists them all. */
OTMETA_API otmeta_status otmeta_patch_option(otmeta_patch *patch, const char *name,
                                             const char *value, otmeta_report *report);
/* Makes otmeta_fonts_check hold its fonts to these, as `--against` does. The caller keeps them, and
 * may close them at once. */
OTMETA_API otmeta_status otmeta_patch_against(otmeta_patch *patch, otmeta_font *const *fonts,
                                              size_t count, otmeta_report *report);

/* Lists: rows of text in named columns. Each of these takes NULL, as an empty list. */

OTMETA_API size_t otmeta_list_count(const otmeta_list *list);
/* The name of the row's cell number `index`, from 0; NULL after the last. The library owns it. */
OTMETA_API const char *otmeta_list_column(const otmeta_list *list, size_t row, size_t index);
/* NULL where the row has nothing in that column. The list owns the text, which lasts until it is
 * freed. `size` is as for otmeta_font_get. */
OTMETA_API const char *otmeta_list_get(const otmeta_list *list, size_t row, const char *column,
                                       size_t *size);
OTMETA_API void otmeta_list_free(otmeta_list *list);

#ifdef __cplusplus
}
#endif

#endif

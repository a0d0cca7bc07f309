/* The most that otmeta takes of a font. Each is well above any real one; docs/guarantees.md states
 * them for users. */
#ifndef OTMETA_BASE_FONT_LIMITS_H
#define OTMETA_BASE_FONT_LIMITS_H

enum {
    MEBIBYTE = 1 << 20,
    LIMIT_FILE_SIZE = 1024 * MEBIBYTE,
    LIMIT_PIPED_SIZE = 256 * MEBIBYTE,
    LIMIT_DECODED_SIZE = 256 * MEBIBYTE, /* all the tables of a WOFF or WOFF2 font */
    /* Beyond FREE_EXPANSION_SIZE, they may be only this many times the size of the file. */
    LIMIT_EXPANSION = 100,
    FREE_EXPANSION_SIZE = 16 * MEBIBYTE,
    LIMIT_WEB_METADATA = 4 * MEBIBYTE,
    LIMIT_NAME_TEXT = 4 * MEBIBYTE, /* all records together, which may share their bytes */
    LIMIT_NAME_REFERENCES = 262144, /* in one table */
    /* The named instances that are measured, and their glyphs added up. */
    LIMIT_INSTANCES = 1024,
    LIMIT_INSTANCE_GLYPHS = 2000000,
    /* fvar, STAT, gasp and meta */
    LIMIT_LIST_RECORDS = 4096,
    LIMIT_TABLE_RECORDS = 65536, /* with those inside others, such as an instance's coordinates */
    LIMIT_PATCH_RECORDS = 4 * LIMIT_TABLE_RECORDS,
    LIMIT_RECORD_DATA = 4 * MEBIBYTE,
    LIMIT_FACES = 16384,
    LIMIT_TABLES = 4096,   /* in one face */
    LIMIT_RECORDS = 262144 /* the tables of every face, added up */
};

#endif

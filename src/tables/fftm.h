/* FontForge's FFTM table: a version, then three dates like head's.
 * https://fontforge.org/docs/techref/non-standard.html */
#ifndef OTMETA_TABLES_FFTM_H
#define OTMETA_TABLES_FFTM_H

enum {
    FFTM_FIRST_DATE = 4,
    FFTM_DATE_SIZE = 8,
    FFTM_SIZE = 28
};

#endif

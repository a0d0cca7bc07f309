#include "container/faults.h"

#include "base/text.h"

enum {
    SAMPLE_SIZE = 512
};

static const struct {
    uint32_t signature;
    enum container_kind kind;
} containers[] = {
    {FLAVOR_TRUETYPE, CONTAINER_SFNT},
    {FLAVOR_CFF, CONTAINER_SFNT},
    {FLAVOR_COLLECTION, CONTAINER_SFNT},
    {TAG('w', 'O', 'F', 'F'), CONTAINER_WOFF},
    {TAG('w', 'O', 'F', '2'), CONTAINER_WOFF2},
    /* FreeType opens these too: Apple's, and some CJK fonts made for Windows 3.1. */
    {FLAVOR_APPLE, CONTAINER_SFNT},
    {TAG('t', 'y', 'p', '1'), CONTAINER_SFNT},
    {TAG(0xA5, 'k', 'b', 'd'), CONTAINER_SFNT},
    {TAG(0xA5, 'l', 's', 't'), CONTAINER_SFNT},
    {0x00020000, CONTAINER_SFNT},
};

struct foreign_file {
    const char *id;
    const char *what;
    const char *advice;
};

#define OTHER_FORMAT(what)                                                                         \
    {                                                                                              \
        "unsupported-format", what ", which otmeta does not read",                                 \
            "use a TTF, OTF, TTC, WOFF or WOFF2 file"                                              \
    }
#define NO_FONT(what, advice)                                                                      \
    {                                                                                              \
        "not-a-font", what ", not a font", advice                                                  \
    }
#define MAGIC(string)                                                                              \
    {                                                                                              \
        (const uint8_t *)(string), sizeof(string) - 1                                              \
    }

static const struct {
    struct span magic;
    struct foreign_file file;
} by_magic[] = {
    {MAGIC("version https://git-lfs"), NO_FONT("a Git LFS pointer", "run git lfs pull")},
    {MAGIC("PK\x03\x04"), NO_FONT("a zip archive", "unpack it first")},
    {MAGIC("PK\x05\x06"), NO_FONT("a zip archive", "unpack it first")},
    {MAGIC("\x1F\x8B"), NO_FONT("a gzip file", "unpack it first")},
    {MAGIC("%PDF-"), NO_FONT("a PDF document", "name the font file itself")},
    {MAGIC("\0\x05\x16\x07"),
     NO_FONT("an AppleDouble file of macOS", "the font has the same name without the ._")},
    {MAGIC("\x80\x01"), OTHER_FORMAT("a PostScript Type 1 font")},
    {MAGIC("%!PS-AdobeFont"), OTHER_FORMAT("a PostScript Type 1 font")},
    {MAGIC("%!FontType1"), OTHER_FORMAT("a PostScript Type 1 font")},
    {MAGIC("%!PS-Adobe-3.0 Resource-Font"), OTHER_FORMAT("a PostScript Type 1 font")},
    {MAGIC("%!"), OTHER_FORMAT("a PostScript file")},
    {MAGIC("MZ"), OTHER_FORMAT("a Windows FON font or program")},
    {MAGIC("STARTFONT"), OTHER_FORMAT("a BDF bitmap font")},
    {MAGIC("\x01"
           "fcp"),
     OTHER_FORMAT("a PCF bitmap font")},
    {MAGIC("\x01\0\x04"), OTHER_FORMAT("a bare CFF font")},
    {MAGIC("SplineFontDB"), OTHER_FORMAT("a FontForge source")},
};

static const struct foreign_file empty = NO_FONT("an empty file", "download or build it again");
static const struct foreign_file eot = OTHER_FORMAT("an Embedded OpenType (EOT) font");
static const struct foreign_file dfont = OTHER_FORMAT("a Mac dfont");
static const struct foreign_file html =
    NO_FONT("an HTML page", "download the raw file, and not the page that shows it");
static const struct foreign_file ttx =
    NO_FONT("a TTX dump", "give it to otmeta apply as the patch");
static const struct foreign_file svg = OTHER_FORMAT("an SVG font or image");
static const struct foreign_file xml = NO_FONT("an XML document", "name the font file itself");
static const struct foreign_file unknown = {"not-a-font", "not a font",
                                            "otmeta reads TTF, OTF, TTC, WOFF and WOFF2 files"};

static bool is_eot(struct span start)
{
    /* The version is 0x00010000 or 0x0002000N, and the magic number 0x504C, both little-endian. */
    return start.size >= 36 && load_u16(start.data + 34) == 0x4C50 && start.data[9] == 0 &&
           start.data[11] == 0;
}

/* A resource fork has no signature, but its header describes the file. */
static bool is_dfont(struct span start, uint64_t file_size)
{
    struct reader header = reader_at(start, 0);
    uint64_t data_offset = read_u32(&header);
    uint64_t map_offset = read_u32(&header);
    uint64_t data_size = read_u32(&header);
    uint64_t map_size = read_u32(&header);
    return data_offset >= 16 && map_size > 0 && data_offset + data_size <= map_offset &&
           map_offset + map_size <= file_size;
}

static bool mentions(struct span text, const char *word)
{
    for (; text.size; text.data++, text.size--)
        if (text_starts_in_any_case(text, word))
            return true;
    return false;
}

static const struct foreign_file *identify_markup(struct span text)
{
    if (text_starts_in_any_case(text, "\xEF\xBB\xBF"))
        text = (struct span){text.data + 3, text.size - 3};
    if (!text_starts_in_any_case(text_trim(text), "<"))
        return &unknown;
    if (mentions(text, "<ttFont") || mentions(text, "<ttCollection"))
        return &ttx;
    if (mentions(text, "html") || mentions(text, "<head") || mentions(text, "<body"))
        return &html;
    return mentions(text, "<svg") ? &svg : &xml;
}

static const struct foreign_file *identify_foreign(struct span start, uint64_t file_size)
{
    if (start.size == 0)
        return &empty;
    /* First, since an EOT begins with its own size, which can look like any magic number. */
    if (is_eot(start))
        return &eot;
    for (size_t i = 0; i < COUNT_OF(by_magic); i++) {
        struct span magic = by_magic[i].magic;
        if (start.size >= magic.size && memcmp(start.data, magic.data, magic.size) == 0)
            return &by_magic[i].file;
    }
    return is_dfont(start, file_size) ? &dfont : identify_markup(start);
}

bool identify_container(struct source *source, enum container_kind *kind, struct report *report)
{
    uint8_t sample[SAMPLE_SIZE];
    uint64_t file_size = source_size(source);
    struct span start = {sample, file_size < sizeof sample ? (size_t)file_size : sizeof sample};
    if (!source_read(source, 0, sample, start.size, report))
        return false;
    for (size_t i = 0; start.size >= 4 && i < COUNT_OF(containers); i++) {
        if (containers[i].signature == load_u32(sample)) {
            *kind = containers[i].kind;
            return true;
        }
    }
    const struct foreign_file *file = identify_foreign(start, file_size);
    return report_error(report, file->id, "this is %s; %s", file->what, file->advice);
}

/* Big-endian access to bytes, and a reader that cannot leave them. */
#ifndef OTMETA_BASE_BYTES_H
#define OTMETA_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TAG(a, b, c, d)                                                                            \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

/* Bytes that someone else owns. */
struct span {
    const uint8_t *data;
    size_t size;
};

static inline struct span span_of_string(const char *string)
{
    return (struct span){(const uint8_t *)string, strlen(string)};
}

/* `offset` is at most the span's size. */
static inline struct span span_from(struct span span, size_t offset)
{
    return offset ? (struct span){span.data + offset, span.size - offset} : span;
}

static inline bool span_equal(struct span a, struct span b)
{
    return a.size == b.size &&
           (a.size == 0 || a.data == b.data || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool span_holds(struct span span, uint64_t offset, uint64_t size)
{
    return offset <= span.size && size <= span.size - offset;
}

static inline uint16_t load_u16(const uint8_t *at)
{
    return (uint16_t)(at[0] << 8 | at[1]);
}

static inline uint32_t load_u32(const uint8_t *at)
{
    return (uint32_t)load_u16(at) << 16 | load_u16(at + 2);
}

static inline uint64_t load_u64(const uint8_t *at)
{
    return (uint64_t)load_u32(at) << 32 | load_u32(at + 4);
}

static inline void store_u16(uint8_t *at, uint16_t value)
{
    at[0] = (uint8_t)(value >> 8);
    at[1] = (uint8_t)value;
}

static inline void store_u32(uint8_t *at, uint32_t value)
{
    store_u16(at, (uint16_t)(value >> 16));
    store_u16(at + 2, (uint16_t)value);
}

static inline void store_u64(uint8_t *at, uint64_t value)
{
    store_u32(at, (uint32_t)(value >> 32));
    store_u32(at + 4, (uint32_t)value);
}

/* A read past the end gives zeros and sets `failed`, so a parser checks once, after many reads. */
struct reader {
    struct span bytes;
    size_t position;
    bool failed;
};

static inline struct reader reader_at(struct span bytes, uint64_t position)
{
    bool inside = position <= bytes.size;
    return (struct reader){bytes, inside ? (size_t)position : bytes.size, !inside};
}

static inline struct span read_span(struct reader *reader, size_t size)
{
    if (reader->failed || !span_holds(reader->bytes, reader->position, size)) {
        reader->failed = true;
        return (struct span){NULL, 0};
    }
    if (size == 0)
        return (struct span){reader->bytes.data, 0};
    reader->position += size;
    return (struct span){reader->bytes.data + reader->position - size, size};
}

static inline uint8_t read_u8(struct reader *reader)
{
    struct span bytes = read_span(reader, 1);
    return bytes.size ? bytes.data[0] : 0;
}

static inline uint16_t read_u16(struct reader *reader)
{
    struct span bytes = read_span(reader, 2);
    return bytes.size ? load_u16(bytes.data) : 0;
}

static inline uint32_t read_u32(struct reader *reader)
{
    struct span bytes = read_span(reader, 4);
    return bytes.size ? load_u32(bytes.data) : 0;
}

/* For qsort's comparisons. */
static inline int order_of(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* As bsearch, but gives the index of the first item that is not below `key`, or else `count`. */
static inline size_t lower_bound(const void *key, const void *items, size_t count, size_t size,
                                 int (*compare)(const void *key, const void *item))
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare(key, (const char *)items + middle * size) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

#endif

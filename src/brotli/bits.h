/* Reading and writing bits, the lowest of each byte first. */
#ifndef OTMETA_BROTLI_BITS_H
#define OTMETA_BROTLI_BITS_H

#include "base/buffer.h"

enum {
    MOST_BITS_AT_ONCE = 56
};

/* Compilers turn each of these two into one instruction. */
static inline uint64_t load_le64(const uint8_t *at)
{
    return (uint64_t)at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24 |
           (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 | (uint64_t)at[6] << 48 |
           (uint64_t)at[7] << 56;
}

static inline void store_le64(uint8_t *at, uint64_t value)
{
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
    at[2] = (uint8_t)(value >> 16);
    at[3] = (uint8_t)(value >> 24);
    at[4] = (uint8_t)(value >> 32);
    at[5] = (uint8_t)(value >> 40);
    at[6] = (uint8_t)(value >> 48);
    at[7] = (uint8_t)(value >> 56);
}

/* `value` is not 0. */
static inline unsigned floor_log2(uint32_t value)
{
#if defined(__GNUC__)
    return 31U - (unsigned)__builtin_clz(value);
#else
    unsigned log = 0;
    while (value >>= 1)
        log++;
    return log;
#endif
}

static inline uint32_t low_bits(uint64_t value, unsigned count)
{
    return (uint32_t)(value & ((UINT64_C(1) << count) - 1));
}

struct bit_range {
    uint64_t start;
    uint64_t size;
};

/* A read past the end gives zeros, so a parser asks bits_ran_out once, after many reads. */
struct bit_reader {
    struct span bytes;
    uint64_t position;
};

static inline bool bits_ran_out(const struct bit_reader *reader)
{
    return reader->position > (uint64_t)reader->bytes.size * 8;
}

/* At least the next MOST_BITS_AT_ONCE bits. */
static inline uint64_t peek_bits(const struct bit_reader *reader)
{
    uint64_t byte = reader->position / 8;
    uint64_t bits = 0;
    if (byte + 8 <= reader->bytes.size) {
        bits = load_le64(reader->bytes.data + byte);
    } else {
        for (uint64_t i = reader->bytes.size; i > byte; i--)
            bits = bits << 8 | reader->bytes.data[i - 1];
    }
    return bits >> reader->position % 8;
}

/* `count` is at most 32. */
static inline uint32_t read_bits(struct bit_reader *reader, unsigned count)
{
    uint32_t value = low_bits(peek_bits(reader), count);
    reader->position += count;
    return value;
}

static inline struct bit_range bits_read_since(const struct bit_reader *reader, uint64_t start)
{
    return (struct bit_range){start, reader->position - start};
}

/* Bits that grow. A zeroed one is empty and ready. */
struct bit_buffer {
    struct buffer bytes;
    unsigned spare_bits; /* in the last byte, all 0 */
};

/* Appends to a bit_buffer within the room that it was opened with. Bits beyond that room are lost,
 * and no byte outside it is touched. */
struct bit_writer {
    uint8_t *at;
    uint8_t *limit;
    uint64_t pending; /* the bits of the byte at `at` */
    unsigned pending_count;
};

/* `room` is in bytes. False where memory ran out. */
static inline bool bit_writer_open(struct bit_writer *writer, struct bit_buffer *buffer,
                                   size_t room)
{
    uint8_t *added = buffer_extend(&buffer->bytes, room + sizeof writer->pending);
    if (!added)
        return false;
    *writer = (struct bit_writer){.at = added, .limit = added + room};
    if (buffer->spare_bits) {
        writer->pending = *--writer->at;
        writer->pending_count = 8 - buffer->spare_bits;
    }
    return true;
}

static inline void bit_writer_close(const struct bit_writer *writer, struct bit_buffer *buffer)
{
    buffer->spare_bits = (8 - writer->pending_count) % 8;
    buffer_truncate(&buffer->bytes,
                    (size_t)(writer->at - buffer->bytes.data) + (writer->pending_count > 0));
}

/* `value` fits in `count` bits, which are at most MOST_BITS_AT_ONCE. */
static inline void put_bits(struct bit_writer *writer, uint64_t value, unsigned count)
{
    uint64_t bits = writer->pending | value << writer->pending_count;
    unsigned total = writer->pending_count + count;
    if (writer->at >= writer->limit)
        return;
    store_le64(writer->at, bits);
    writer->at += total / 8;
    writer->pending = bits >> (total & ~7U);
    writer->pending_count = total % 8;
}

static inline void put_bit_range(struct bit_writer *writer, struct span from,
                                 struct bit_range range)
{
    struct bit_reader reader = {from, range.start};
    for (uint64_t left = range.size; left;) {
        unsigned count = left < 32 ? (unsigned)left : 32;
        put_bits(writer, read_bits(&reader, count), count);
        left -= count;
    }
}

#endif

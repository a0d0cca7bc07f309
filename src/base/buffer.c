#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_CAPACITY = 128
};

static bool reserve(struct buffer *buffer, size_t extra)
{
    if (buffer->failed || extra > SIZE_MAX / 4 - buffer->size) {
        buffer->failed = true;
        return false;
    }
    size_t needed = buffer->size + extra + 1;
    if (needed <= buffer->capacity)
        return true;
    size_t capacity = buffer->capacity ? buffer->capacity * 2 : FIRST_CAPACITY;
    if (capacity < needed)
        capacity = needed;
    uint8_t *data = realloc(buffer->data, capacity);
    if (!data) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

uint8_t *buffer_extend(struct buffer *buffer, size_t size)
{
    if (!reserve(buffer, size))
        return NULL;
    uint8_t *added = buffer->data + buffer->size;
    buffer->size += size;
    buffer->data[buffer->size] = 0;
    return added;
}

void buffer_append(struct buffer *buffer, const void *data, size_t size)
{
    uint8_t *added = buffer_extend(buffer, size);
    if (added && size)
        memcpy(added, data, size);
}

void buffer_append_span(struct buffer *buffer, struct span bytes)
{
    buffer_append(buffer, bytes.data, bytes.size);
}

void buffer_append_string(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, string, strlen(string));
}

void buffer_append_repeated(struct buffer *buffer, uint8_t byte, size_t count)
{
    uint8_t *added = buffer_extend(buffer, count);
    if (added)
        memset(added, byte, count);
}

void buffer_append_u8(struct buffer *buffer, uint8_t value)
{
    buffer_append(buffer, &value, 1);
}

void buffer_append_u16(struct buffer *buffer, uint16_t value)
{
    uint8_t *added = buffer_extend(buffer, 2);
    if (added)
        store_u16(added, value);
}

void buffer_append_u32(struct buffer *buffer, uint32_t value)
{
    uint8_t *added = buffer_extend(buffer, 4);
    if (added)
        store_u32(added, value);
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    char short_text[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(short_text, sizeof short_text, format, arguments);
    if (length < 0) {
        buffer->failed = true;
    } else if ((size_t)length < sizeof short_text) {
        buffer_append(buffer, short_text, (size_t)length);
    } else {
        uint8_t *added = buffer_extend(buffer, (size_t)length);
        if (added)
            vsnprintf((char *)added, (size_t)length + 1, format, again);
    }
    va_end(again);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = 0;
    }
}

const char *buffer_string(const struct buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

struct span buffer_span(const struct buffer *buffer)
{
    return (struct span){(const uint8_t *)buffer_string(buffer), buffer->size};
}

void *buffer_release(struct buffer *buffer)
{
    void *contents = buffer_extend(buffer, 0) ? buffer->data : NULL;
    if (contents)
        buffer->data = NULL;
    buffer_free(buffer);
    return contents;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

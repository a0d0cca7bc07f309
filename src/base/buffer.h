/* Growing bytes or text. A zeroed buffer is empty and ready. */
#ifndef OTMETA_BASE_BUFFER_H
#define OTMETA_BASE_BUFFER_H

#include "base/bytes.h"

#include <stdarg.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index, first) __attribute__((format(gnu_printf, format_index, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))
#else
#define PRINTF_LIKE(format_index, first)
#endif

/* After an allocation fails, appends do nothing and `failed` stays set: check it once at the end.
 * A NUL always follows the contents. */
struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
    bool failed;
};

/* Adds `size` unset bytes and returns them, or NULL. */
uint8_t *buffer_extend(struct buffer *buffer, size_t size);
void buffer_append(struct buffer *buffer, const void *data, size_t size);
void buffer_append_span(struct buffer *buffer, struct span bytes);
void buffer_append_string(struct buffer *buffer, const char *string);
void buffer_append_repeated(struct buffer *buffer, uint8_t byte, size_t count);
void buffer_append_u8(struct buffer *buffer, uint8_t value);
void buffer_append_u16(struct buffer *buffer, uint16_t value);
void buffer_append_u32(struct buffer *buffer, uint32_t value);
/* Never pass a floating-point conversion: its decimal point follows the caller's locale. */
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void buffer_truncate(struct buffer *buffer, size_t size);
/* Gives an empty string, never NULL, for an empty buffer. */
const char *buffer_string(const struct buffer *buffer);
struct span buffer_span(const struct buffer *buffer);
/* Hands the contents to the caller, who frees them; NULL after a failure. Empties the buffer. */
void *buffer_release(struct buffer *buffer);
/* Leaves the buffer empty and ready. */
void buffer_free(struct buffer *buffer);

#endif

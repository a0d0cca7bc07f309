/* Stands between the library and each call in test_faults.wrap, by the linker's --wrap. */
#ifndef OTMETA_TESTS_INTERCEPT_H
#define OTMETA_TESTS_INTERCEPT_H

#include <brotli/decode.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* The test defines these. Each runs before its call, and true makes the call fail. */
static bool allocation_fails(void);
static bool call_fails(const char *name); /* sets errno */
/* How much of a read or a write is let through. */
static size_t transfer_size(size_t size);

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define JOIN(a, b) a##b
#define REAL(name) JOIN(__real_, name)
#define WRAPPER(name) JOIN(__wrap_, name)
#define DECLARE(type, name, parameters)                                                            \
    type REAL(name) parameters;                                                                    \
    type WRAPPER(name) parameters;                                                                 \
    type WRAPPER(name) parameters

#ifdef __GLIBC__
#define LARGE(name) name##64
#else
#define LARGE(name) name
#endif

#define ALLOCATION(name, parameters, arguments)                                                    \
    DECLARE(void *, name, parameters)                                                              \
    {                                                                                              \
        return allocation_fails() ? NULL : REAL(name) arguments;                                   \
    }
#define CALL_AS(symbol, type, name, parameters, arguments)                                         \
    DECLARE(type, symbol, parameters)                                                              \
    {                                                                                              \
        return call_fails(#name) ? -1 : REAL(symbol) arguments;                                    \
    }
#define POINTER_CALL_AS(symbol, type, name, parameters, arguments)                                 \
    DECLARE(type, symbol, parameters)                                                              \
    {                                                                                              \
        return call_fails(#name) ? NULL : REAL(symbol) arguments;                                  \
    }
#define CALL(type, name, ...) CALL_AS(name, type, name, __VA_ARGS__)
#define LARGE_CALL(type, name, ...) CALL_AS(LARGE(name), type, name, __VA_ARGS__)

/* clang-format off */
ALLOCATION(malloc, (size_t size), (size))
ALLOCATION(calloc, (size_t count, size_t size), (count, size))
ALLOCATION(realloc, (void *old, size_t size), (old, size))

LARGE_CALL(ssize_t, pread, (int file, void *into, size_t size, off_t at), (file, into, transfer_size(size), at))
LARGE_CALL(ssize_t, pwrite, (int file, const void *from, size_t size, off_t at), (file, from, transfer_size(size), at))
LARGE_CALL(int, fstat, (int file, struct stat *status), (file, status))
LARGE_CALL(int, stat, (const char *path, struct stat *status), (path, status))
LARGE_CALL(int, lstat, (const char *path, struct stat *status), (path, status))
POINTER_CALL_AS(realpath, char *, realpath, (const char *path, char *into), (path, into))
POINTER_CALL_AS(opendir, DIR *, opendir, (const char *path), (path))
POINTER_CALL_AS(LARGE(readdir), struct dirent *, readdir, (DIR *folder), (folder))
CALL(ssize_t, readlink, (const char *path, char *into, size_t size), (path, into, size))
CALL(int, faccessat, (int folder, const char *path, int mode, int flags), (folder, path, mode, flags))
CALL(int, linkat, (int a, const char *from, int b, const char *to, int flags), (a, from, b, to, flags))
CALL(int, rename, (const char *from, const char *to), (from, to))
CALL(int, flock, (int file, int operation), (file, operation))
CALL(int, fchown, (int file, uid_t user, gid_t group), (file, user, group))
CALL(int, fchmod, (int file, mode_t mode), (file, mode))
#ifdef HAVE_LINUX_XATTR
CALL(ssize_t, flistxattr, (int file, char *into, size_t size), (file, into, size))
CALL(ssize_t, fgetxattr, (int file, const char *name, void *into, size_t size), (file, name, into, size))
CALL(int, fsetxattr, (int file, const char *name, const void *from, size_t size, int flags), (file, name, from, size, flags))
CALL(int, fremovexattr, (int file, const char *name), (file, name))
#endif
/* clang-format on */

DECLARE(int, LARGE(open), (const char *path, int flags, ...))
{
    /* O_TMPFILE includes O_DIRECTORY. */
    va_list rest;
    va_start(rest, flags);
    bool has_mode = (flags & O_CREAT) || (flags & O_DIRECTORY);
    unsigned mode = has_mode ? va_arg(rest, unsigned) : 0;
    va_end(rest);
    return call_fails("open") ? -1 : REAL(LARGE(open))(path, flags, mode);
}

/* A failure to write a message could not be told to anyone. */
DECLARE(ssize_t, write, (int file, const void *from, size_t size))
{
    bool fails = file != STDERR_FILENO && call_fails("write");
    return fails ? -1 : REAL(write)(file, from, transfer_size(size));
}

/* The descriptor is gone even when close fails. */
DECLARE(int, close, (int file))
{
    bool fails = call_fails("close");
    int cause = errno;
    int result = REAL(close)(file);
    if (fails)
        errno = cause;
    return fails ? -1 : result;
}

/* Waiting for a lock takes no time here. */
DECLARE(int, poll, (struct pollfd * files, nfds_t count, int milliseconds))
{
    return count ? REAL(poll)(files, count, milliseconds) : 0;
}

/* --wrap does not reach into shared libraries, so they are handed allocators that it does reach. */
static void *allocate_for_zlib(void *opaque, unsigned count, unsigned size)
{
    (void)opaque;
    return WRAPPER(calloc)(count, size);
}

static void *allocate_for_brotli(void *opaque, size_t size)
{
    (void)opaque;
    return WRAPPER(malloc)(size);
}

static void free_for_library(void *opaque, void *address)
{
    (void)opaque;
    free(address);
}

DECLARE(int, inflateInit_, (z_stream * stream, const char *version, int size))
{
    stream->zalloc = allocate_for_zlib;
    stream->zfree = free_for_library;
    return REAL(inflateInit_)(stream, version, size);
}

DECLARE(int, compress2, (Bytef * to, uLongf *room, const Bytef *from, uLong size, int level))
{
    return allocation_fails() ? Z_MEM_ERROR : REAL(compress2)(to, room, from, size, level);
}

DECLARE(BrotliDecoderState *, BrotliDecoderCreateInstance,
        (brotli_alloc_func allocate, brotli_free_func release, void *opaque))
{
    return REAL(BrotliDecoderCreateInstance)(allocate ? allocate : allocate_for_brotli,
                                             release ? release : free_for_library, opaque);
}
/* The tests judge the order of the syncs. Waiting for the disk would make them take minutes. */
DECLARE(int, fsync, (int file))
{
    return call_fails("fsync") || file < 0 ? -1 : 0;
}
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

#endif

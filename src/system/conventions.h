/* Where systems spell things differently. These are constants, so that the code for each is
 * compiled, and linted, on all. */
#ifndef OTMETA_SYSTEM_CONVENTIONS_H
#define OTMETA_SYSTEM_CONVENTIONS_H

#ifdef _WIN32
#define SYSTEM_HAS_DRIVES 1 /* a path may start with `C:`, and `\` is a slash too */
#define SYSTEM_HAS_POSIX_SHELL 0
#define SYSTEM_REPLACES_OPEN_FILES 0 /* or not on every disk */
#define SYSTEM_SLASHES "/\\"
#else
#define SYSTEM_HAS_DRIVES 0
#define SYSTEM_HAS_POSIX_SHELL 1
#define SYSTEM_REPLACES_OPEN_FILES 1
#define SYSTEM_SLASHES "/"
#endif

#endif

/* Findings for people to read: one block for each rule, and the errors last. */
#ifndef OTMETA_CLI_DIGEST_H
#define OTMETA_CLI_DIGEST_H

#include "cli/findings/listing.h"

struct digest {
    const struct invocation *invocation;
    enum profile profile;
    size_t font_count;   /* in the run, or 0 where some could not be read */
    const char *verdict; /* such as `fixed`, in place of severities and commands; or NULL */
};

/* Leaves out what is hidden. */
void digest_format(const struct digest *digest, const struct listing *listing, struct buffer *out);

#endif

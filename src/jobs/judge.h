/* The rule that every edit keeps. A given value is written, with a warning for an effect beyond
 * it. A value that otmeta works out has no effect that was not asked for. Nothing may make faces
 * collide. `--allow` turns any of these refusals into a warning. */
#ifndef OTMETA_JOBS_JUDGE_H
#define OTMETA_JOBS_JUDGE_H

#include "jobs/driver.h"

/* Whether the request may touch what faces share, so that no font may be written before judge_run.
 */
bool judge_needs_family(const struct run *run);
/* On any thread, with the patch staged; it is NULL for a font that the job leaves alone. Where the
 * family is needed, this only fills `turn->states`. Otherwise it is false for a refusal. */
bool judge_font(const struct run *run, struct turn *turn, const struct patch *patch);
/* Judges `run->states`, and refuses in `run->verdicts` each font whose family may not be written.
 */
void judge_run(struct run *run);

/* The way out of an effect, as a clause after a semicolon; or nothing. */
void effect_advise(const struct effect *effect, const struct asked *asked, struct buffer *out);

#endif

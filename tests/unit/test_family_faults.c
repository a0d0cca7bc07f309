/* Fails each step of a command on a whole family in turn. The result must be the right one, or the
 * exit code 2 with every font old or right: never one worked out from a part of the family. */
#include "unit.h"

#include "cli/command.h"
#include "intercept.h"

#include <stdatomic.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    FONT_COUNT = 3,
    MOST_WORDS = 12,
    /* A run makes thousands of allocations, so only so many are failed, evenly spread. */
    ALLOCATIONS_FAILED = 60,
    NOT_REACHED = 77 /* the exit code of a run that had fewer steps */
};

static const char *const paths[FONT_COUNT] = {"in/a.ttf", "in/b.woff", "in/c.ttf"};

/* In each, what happens to the first font depends on the last. */
static const struct scenario {
    const char *preparation, *command;
    enum exit_code code;
} scenarios[] = {
    {"set fsType=0 -i in/c.ttf", "rename New -i in"},
    {"set name.1=Other -i in/c.ttf", "rename New -i in", EXIT_TROUBLE},
    {"set usWinAscent=10 -i in", "fix --profile google-fonts -i in"},
    {"set fsType=0 -i in/c.ttf", "metrics --unify -i in"},
};

static struct {
    bool counts_allocations;
    size_t step; /* from 1; 0 for none */
    atomic_size_t steps;
    atomic_bool is_unsynced; /* no sync has followed the latest rename */
} fault;

static bool allocation_fails(void)
{
    bool fails = fault.step && fault.counts_allocations && ++fault.steps == fault.step;
    errno = fails ? ENOMEM : errno;
    return fails;
}

static bool call_fails(const char *name)
{
    if (strcmp(name, "rename") == 0 || strcmp(name, "fsync") == 0)
        fault.is_unsynced = strcmp(name, "rename") == 0;
    bool fails = fault.step && !fault.counts_allocations && ++fault.steps == fault.step;
    errno = fails ? EIO : errno;
    return fails;
}

static size_t transfer_size(size_t size)
{
    return size;
}

static int run_in_this_process(const char *line, size_t step)
{
    char text[200], *words[MOST_WORDS];
    size_t count = 0;
    snprintf(text, sizeof text, "%s -j1", line);
    for (char *word = strtok(text, " "); word && count < MOST_WORDS; word = strtok(NULL, " "))
        words[count++] = word;
    if (!freopen("/dev/null", "w", stdout) || !freopen("errors", "w", stderr))
        abort();
    fault.step = step;
    enum exit_code code = run_command_line(words, count);
    fault.step = 0;
    fflush(stderr);
    /* Exit 0 promises that the folder was synced. */
    if (code == EXIT_FINE && fault.is_unsynced)
        abort();
    return fault.steps < step ? NOT_REACHED : (int)code;
}

/* The command keeps state about its streams, so each run has a process of its own. */
static int run(const char *line, size_t step)
{
    pid_t child = fork();
    if (child == 0)
        _exit(run_in_this_process(line, step));
    int status;
    ck_assert(waitpid(child, &status, 0) == child);
    ck_assert_msg(WIFEXITED(status), "'%s' crashed at step %zu", line, step);
    return WEXITSTATUS(status);
}

static struct buffer read_file(const char *path)
{
    struct buffer bytes = {0};
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    for (int byte; (byte = getc(file)) != EOF;)
        buffer_append_u8(&bytes, (uint8_t)byte);
    fclose(file);
    return bytes;
}

static void lay_out(const struct buffer fonts[FONT_COUNT])
{
    for (size_t i = 0; i < FONT_COUNT; i++) {
        FILE *file = fopen(paths[i], "wb");
        ck_assert(file && fwrite(fonts[i].data, 1, fonts[i].size, file) == fonts[i].size);
        ck_assert(fclose(file) == 0);
    }
}

static struct buffer old_fonts[FONT_COUNT], right_fonts[FONT_COUNT];

static void read_fonts(struct buffer fonts[FONT_COUNT])
{
    for (size_t i = 0; i < FONT_COUNT; i++) {
        buffer_free(&fonts[i]);
        fonts[i] = read_file(paths[i]);
    }
}

static bool are_equal(const struct buffer *a, const struct buffer *b)
{
    return span_equal(buffer_span(a), buffer_span(b));
}

static void prepare(const struct scenario *scenario)
{
    static const char *const sources[] = {CASES "/plain.ttf", CASES "/meta-private.woff",
                                          CASES "/../traps/tall-glyph.ttf"};
    for (size_t i = 0; i < FONT_COUNT; i++) {
        buffer_free(&old_fonts[i]);
        old_fonts[i] = read_file(sources[i]);
    }
    lay_out(old_fonts);
    ck_assert_int_eq(run(scenario->preparation, 0), EXIT_FINE);
    read_fonts(old_fonts);

    char alone[200];
    snprintf(alone, sizeof alone, "%s/a.ttf", scenario->command);
    ck_assert_int_eq(run(alone, 0), EXIT_FINE);
    struct buffer first_alone = read_file(paths[0]);
    lay_out(old_fonts);
    ck_assert_int_eq(run(scenario->command, 0), scenario->code);
    read_fonts(right_fonts);
    ck_assert(scenario == scenarios || !are_equal(&first_alone, &right_fonts[0]));
    buffer_free(&first_alone);
}

/* Returns the exit code. */
static int fail_step(const struct scenario *scenario, size_t step)
{
    lay_out(old_fonts);
    int code = run(scenario->command, step);
    ck_assert_msg(code == NOT_REACHED || code == EXIT_TROUBLE || code == (int)scenario->code,
                  "exit %d at step %zu", code, step);
    for (size_t i = 0; i < FONT_COUNT; i++) {
        struct buffer found = read_file(paths[i]);
        ck_assert_msg(are_equal(&found, &right_fonts[i]) ||
                          (code == EXIT_TROUBLE && are_equal(&found, &old_fonts[i])),
                      "%s is wrong after step %zu, with exit %d", paths[i], step, code);
        buffer_free(&found);
    }
    struct buffer errors = read_file("errors");
    ck_assert_msg(code != EXIT_TROUBLE || strstr(buffer_string(&errors), "error: ") ||
                      strstr(buffer_string(&errors), "out of memory"),
                  "the failure at step %zu went unreported", step);
    buffer_free(&errors);
    return code;
}

static void fail_steps(const struct scenario *scenario, size_t stride)
{
    size_t failures = 0;
    int code = 0;
    for (size_t step = 1; code != NOT_REACHED; step += stride)
        failures += (code = fail_step(scenario, step)) == EXIT_TROUBLE;
    ck_assert_uint_gt(failures, 10);
}

START_TEST(a_failed_system_call_gives_the_right_family_or_exit_2)
{
    fault.counts_allocations = false;
    prepare(&scenarios[_i]);
    fail_steps(&scenarios[_i], 1);
}

START_TEST(a_failed_allocation_gives_the_right_family_or_exit_2)
{
    fault.counts_allocations = true;
    prepare(&scenarios[_i]);
    size_t most = ALLOCATIONS_FAILED;
    while (!getenv("OTMETA_EVERY_ALLOCATION") && fail_step(&scenarios[_i], 2 * most) != NOT_REACHED)
        most *= 2;
    fail_steps(&scenarios[_i], most / ALLOCATIONS_FAILED | 1);
}

static char folder[32];

static void enter_folder(void)
{
    strcpy(folder, "/tmp/otmeta-family-XXXXXX"); /* NOLINT(clang-analyzer-security.*) */
    ck_assert(mkdtemp(folder) && chdir(folder) == 0 && mkdir("in", 0700) == 0);
}

/* A temporary file that was left would keep the folder from going. */
static void leave_folder(void)
{
    for (size_t i = 0; i < FONT_COUNT; i++)
        ck_assert(unlink(paths[i]) == 0);
    ck_assert(rmdir("in") == 0 && unlink("errors") == 0 && chdir("/") == 0 && rmdir(folder) == 0);
}

void add_tests(TCase *tests)
{
    const int count = COUNT_OF(scenarios);
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_loop_test(tests, a_failed_system_call_gives_the_right_family_or_exit_2, 0, count);
    tcase_add_loop_test(tests, a_failed_allocation_gives_the_right_family_or_exit_2, 0, count);
}

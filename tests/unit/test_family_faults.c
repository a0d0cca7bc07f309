/* Disturbs a command on a whole family at each of its steps in turn: fails the step, kills the run
 * there, or lets a rival edit land. The family must end wholly old, wholly new, or such that the
 * same command finishes it; and never with a result that was worked out from a part of it. */
#include "unit.h"

#include "base/text.h"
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
    NOT_REACHED = 77, /* the exit code of a run that had fewer steps */
    KILLED = 78
};

static const char *const paths[FONT_COUNT] = {"in/a.ttf", "in/b.woff", "in/c.ttf"};
static const char rival_mark[] = "Left here by a rival.";

/* In most, what happens to the first font depends on the last. */
static const struct scenario {
    const char *preparation, *command;
    enum exit_code code;
    bool is_plain; /* the first font does not depend on the last */
} scenarios[] = {
    {"set fsType=0 -i in/c.ttf", "rename New -i in", .is_plain = true},
    {"set fsType=0 -i in/c.ttf", "stamp --revision +0.001 -i in", .is_plain = true},
    {"set usWinAscent=10 -i in", "fix --profile google-fonts -i in"},
    {"set fsType=0 -i in/c.ttf", "metrics --unify -i in"},
    {"set name.1=Other -i in/c.ttf", "rename New -i in", EXIT_TROUBLE},
};

static struct {
    enum {
        FAIL_CALL,
        FAIL_ALLOCATION,
        KILL,
        RIVAL_EDIT
    } kind;
    size_t step; /* from 1; 0 for none */
    atomic_size_t steps;
    atomic_bool is_unsynced; /* no sync has followed the latest rename */
} fault;

static bool allocation_fails(void)
{
    bool fails = fault.step && fault.kind == FAIL_ALLOCATION && ++fault.steps == fault.step;
    errno = fails ? ENOMEM : errno;
    return fails;
}

/* As another program would: a new file takes the last font's place. */
static void edit_as_rival(void)
{
    FILE *file = fopen("rival", "wb"), *font = fopen(paths[FONT_COUNT - 1], "rb");
    for (int byte; file && font && (byte = getc(font)) != EOF;)
        putc(byte, file);
    if (!file || !font || fputs(rival_mark, file) < 0 || fclose(file) != 0 || fclose(font) != 0 ||
        REAL(rename)("rival", paths[FONT_COUNT - 1]) != 0)
        abort();
}

static bool call_fails(const char *name)
{
    if (strcmp(name, "rename") == 0 || strcmp(name, "fsync") == 0)
        fault.is_unsynced = strcmp(name, "rename") == 0;
    if (!fault.step || fault.kind == FAIL_ALLOCATION || ++fault.steps != fault.step)
        return false;
    if (fault.kind == KILL)
        _exit(KILLED);
    /* This rival takes no lock, and nothing can see it just before a rename. */
    if (fault.kind == RIVAL_EDIT && strcmp(name, "rename") == 0)
        fault.step++;
    else if (fault.kind == RIVAL_EDIT)
        edit_as_rival();
    errno = fault.kind == FAIL_CALL ? EIO : 0;
    return fault.kind == FAIL_CALL;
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
    if (!freopen("output", "w", stdout) || !freopen("errors", "w", stderr))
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
        /* Some file systems flush a file that is written over, which is slow. */
        unlink(paths[i]);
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
    ck_assert(scenario->is_plain || !are_equal(&first_alone, &right_fonts[0]));
    buffer_free(&first_alone);
}

static size_t count_equal(const struct buffer fonts[FONT_COUNT])
{
    size_t count = 0;
    for (size_t i = 0; i < FONT_COUNT; i++) {
        struct buffer found = read_file(paths[i]);
        count += are_equal(&found, &fonts[i]);
        buffer_free(&found);
    }
    return count;
}

static size_t count_hidden_files(void)
{
    size_t count = 0;
    DIR *listing = opendir("in");
    ck_assert_ptr_nonnull(listing);
    for (const struct dirent *entry; (entry = readdir(listing));)
        count += strncmp(entry->d_name, ".otmeta-", 8) == 0;
    closedir(listing);
    return count;
}

static bool file_holds(const char *path, const char *text)
{
    struct buffer bytes = read_file(path);
    bool holds = text_contains(buffer_span(&bytes), span_of_string(text));
    buffer_free(&bytes);
    return holds;
}

static size_t retries_of_half_families;

/* Returns the exit code. */
static int fail_step(const struct scenario *scenario, size_t step)
{
    lay_out(old_fonts);
    int code = run(scenario->command, step);
    bool is_cut_short = code == EXIT_TROUBLE || code == KILLED;
    ck_assert_msg(code == NOT_REACHED || is_cut_short || code == (int)scenario->code,
                  "exit %d at step %zu", code, step);
    ck_assert_msg(code != EXIT_TROUBLE || file_holds("errors", "error: ") ||
                      file_holds("errors", "out of memory"),
                  "the failure at step %zu went unreported", step);
    bool is_old = count_equal(old_fonts) == FONT_COUNT;
    bool is_right = count_equal(right_fonts) == FONT_COUNT;
    if (code == EXIT_TROUBLE && (count_hidden_files() || !(is_old || is_right)))
        ck_assert_msg(file_holds("errors", "same command again") ||
                          file_holds("errors", "out of memory"),
                      "step %zu left the run unfinished, and did not say so", step);
    if (is_cut_short && (!is_right || count_hidden_files())) {
        retries_of_half_families += !is_old && !is_right;
        ck_assert_msg(run(scenario->command, 0) == (int)scenario->code,
                      "the same command failed after step %zu", step);
    }
    ck_assert_msg(count_equal(right_fonts) == FONT_COUNT, "the family is wrong after step %zu",
                  step);
    ck_assert_msg(count_hidden_files() == 0, "step %zu left a file", step);
    return code;
}

static void fail_steps(const struct scenario *scenario, size_t stride)
{
    size_t failures = 0;
    int code = 0;
    for (size_t step = 1; code != NOT_REACHED; step += stride)
        failures += (code = fail_step(scenario, step)) == EXIT_TROUBLE || code == KILLED;
    ck_assert_uint_gt(failures, 10);
    ck_assert(stride > 1 || scenario->code != EXIT_FINE || retries_of_half_families > 0);
}

START_TEST(a_failed_system_call_gives_the_right_family_or_exit_2)
{
    fault.kind = FAIL_CALL;
    prepare(&scenarios[_i]);
    fail_steps(&scenarios[_i], 1);
}

START_TEST(a_failed_allocation_gives_the_right_family_or_exit_2)
{
    fault.kind = FAIL_ALLOCATION;
    prepare(&scenarios[_i]);
    size_t most = ALLOCATIONS_FAILED;
    while (!getenv("OTMETA_EVERY_ALLOCATION") && fail_step(&scenarios[_i], 2 * most) != NOT_REACHED)
        most *= 2;
    fail_steps(&scenarios[_i], most / ALLOCATIONS_FAILED | 1);
}

START_TEST(a_killed_run_is_finished_by_the_same_command)
{
    fault.kind = KILL;
    prepare(&scenarios[_i]);
    fail_steps(&scenarios[_i], 1);
}

START_TEST(a_rival_edit_is_never_undone)
{
    const struct scenario *scenario = &scenarios[_i];
    fault.kind = RIVAL_EDIT;
    prepare(scenario);
    size_t stopped_whole = 0;
    for (size_t step = 1;; step++) {
        lay_out(old_fonts);
        int code = run(scenario->command, step);
        if (code == NOT_REACHED)
            break;
        ck_assert_msg(file_holds(paths[FONT_COUNT - 1], rival_mark), "step %zu undid it", step);
        bool is_old = count_equal(old_fonts) == FONT_COUNT - 1;
        bool is_right = count_equal(right_fonts) >= FONT_COUNT - 1;
        if (code == EXIT_FINE)
            ck_assert_msg(is_right, "the family is wrong after step %zu", step);
        else
            ck_assert_msg(file_holds("errors", "[file-changed]") &&
                              (is_old || (is_right && file_holds("errors", "[run-unfinished]"))),
                          "step %zu was not explained", step);
        ck_assert_msg(count_hidden_files() == 0, "step %zu left a file", step);
        stopped_whole += code == EXIT_TROUBLE && is_old;
    }
    ck_assert_uint_gt(stopped_whole, 50);
}

/* Leaves the family with one font in place. */
static void kill_halfway(const struct scenario *scenario)
{
    fault.kind = KILL;
    prepare(scenario);
    for (size_t step = 1; count_equal(right_fonts) != 1; step++) {
        lay_out(old_fonts);
        ck_assert_int_eq(run(scenario->command, step), KILLED);
        if (count_equal(right_fonts) != 1)
            ck_assert_int_eq(run(scenario->command, 0), EXIT_FINE);
    }
}

START_TEST(another_command_is_told_how_to_finish_a_killed_run)
{
    const struct scenario *scenario = &scenarios[1];
    kill_halfway(scenario);
    ck_assert_int_eq(run("stamp --revision +0.001 -f -i in", 0), EXIT_TROUBLE);
    ck_assert_int_eq(run("set fsType=8 -i in", 0), EXIT_TROUBLE);
    ck_assert(file_holds("errors", "with: otmeta stamp --revision +0.001 -i in -j1"));
    ck_assert_int_eq(run(scenario->command, 0), EXIT_FINE);
    ck_assert_uint_eq(count_equal(right_fonts), FONT_COUNT);
}

START_TEST(a_font_that_changed_after_the_kill_is_kept_and_named)
{
    const struct scenario *scenario = &scenarios[1];
    kill_halfway(scenario);
    edit_as_rival();
    ck_assert_int_eq(run(scenario->command, 0), EXIT_TROUBLE);
    ck_assert(file_holds("errors", "in/c.ttf: error: this font lacks the edit"));
    ck_assert(count_equal(right_fonts) == 2 && file_holds(paths[2], rival_mark));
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
    ck_assert(rmdir("in") == 0 && unlink("errors") == 0 && unlink("output") == 0);
    ck_assert(chdir("/") == 0 && rmdir(folder) == 0);
}

void add_tests(TCase *tests)
{
    const int count = COUNT_OF(scenarios);
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_loop_test(tests, a_failed_system_call_gives_the_right_family_or_exit_2, 0, count);
    tcase_add_loop_test(tests, a_failed_allocation_gives_the_right_family_or_exit_2, 0, count);
    tcase_add_loop_test(tests, a_killed_run_is_finished_by_the_same_command, 0, count);
    tcase_add_loop_test(tests, a_rival_edit_is_never_undone, 0, count - 1);
    tcase_add_test(tests, another_command_is_told_how_to_finish_a_killed_run);
    tcase_add_test(tests, a_font_that_changed_after_the_kill_is_kept_and_named);
}

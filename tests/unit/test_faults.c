/* Disturbs an edit at each of its steps in turn. The font must end wholly old or wholly new. */
#include "unit.h"

#include "intercept.h"
#include "jobs/edit.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef HAVE_LINUX_XATTR
#include <sys/xattr.h>
#endif

#define FONT "font"

static const struct scenario {
    const char *font;
    const char *output;
} scenarios[] = {
    {CASES "/plain.ttf", FONT},   {CASES "/plain.ttf", "new"},        {CASES "/plain.ttf", "link"},
    {CASES "/v2-dsig.ttc", FONT}, {CASES "/meta-private.woff", FONT}, {CASES "/plain.woff2", FONT},
};

static struct disturbance {
    bool is_armed;
    bool counts_allocations; /* and not system calls */
    size_t step;             /* from 1; 0 for none */
    int error;               /* what that step fails with, or 0 */
    void (*before_step)(void);
    size_t most_transferred; /* or 0 */

    size_t steps;
    struct buffer calls; /* their names, each with a space after it */
    const char *disturbed_call;
} disturbance;

static bool step_fails(const char *name)
{
    if (++disturbance.steps != disturbance.step)
        return false;
    disturbance.disturbed_call = name;
    if (disturbance.before_step) {
        disturbance.is_armed = false;
        disturbance.before_step();
        disturbance.is_armed = true;
    }
    errno = disturbance.error;
    return disturbance.error != 0;
}

static bool allocation_fails(void)
{
    return disturbance.is_armed && disturbance.counts_allocations && step_fails("allocation");
}

static bool call_fails(const char *name)
{
    if (!disturbance.is_armed || disturbance.counts_allocations)
        return false;
    buffer_printf(&disturbance.calls, "%s ", name);
    return step_fails(name);
}

static size_t transfer_size(size_t size)
{
    size_t most = disturbance.is_armed ? disturbance.most_transferred : 0;
    return most && most < size ? most : size;
}

static char folder[32];
static struct buffer old_font;
static struct buffer new_font;

static void read_file(const char *path, struct buffer *bytes)
{
    buffer_truncate(bytes, 0);
    FILE *file = fopen(path, "rb");
    for (int byte; file && (byte = getc(file)) != EOF;)
        buffer_append_u8(bytes, (uint8_t)byte);
    if (file)
        fclose(file);
}

static bool holds(const char *path, const struct buffer *expected)
{
    struct buffer found = {0};
    read_file(path, &found);
    bool same = span_equal(buffer_span(&found), buffer_span(expected));
    buffer_free(&found);
    return same;
}

/* Returns how many of them were temporary files. */
static size_t remove_files(void)
{
    size_t temporary = 0;
    DIR *listing = opendir(".");
    ck_assert_ptr_nonnull(listing);
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (unlink(entry->d_name) == 0 && entry->d_name[0] == '.')
            temporary++;
    closedir(listing);
    return temporary;
}

/* The font has every property that a save must carry over, so that each call is made. */
static void lay_out_files(void)
{
    FILE *file = fopen(FONT, "wb");
    ck_assert(file && fwrite(old_font.data, 1, old_font.size, file) == old_font.size);
    ck_assert(fclose(file) == 0 && chmod(FONT, 0640) == 0 && symlink(FONT, "link") == 0);
    ck_assert(geteuid() != 0 || chown(FONT, 1, 1) == 0 || errno == EINVAL);
#ifdef HAVE_LINUX_XATTR
    ck_assert(setxattr(FONT, "user.origin", "test", 4, 0) == 0 || errno == ENOTSUP);
#endif
}

static bool edit(const char *field, const char *value, const char *output, struct report *report)
{
    struct font *font = NULL;
    struct patch patch = {0};
    bool saved = patch_set(&patch, span_of_string(field), span_of_string(value), report) &&
                 font_open_path(&font, FONT, report) && edit_apply(&patch, font, report) &&
                 font_save(font, output, (struct save_options){0}, report);
    font_close(font);
    patch_free(&patch);
    return saved;
}

static bool edit_disturbed(const struct scenario *scenario, struct disturbance how)
{
    struct report report = {0};
    buffer_free(&disturbance.calls);
    disturbance = how;
    disturbance.is_armed = true;
    bool saved = edit("name.designer", "Somebody with a long name", scenario->output, &report);
    disturbance.is_armed = false;
    ck_assert_msg(saved || report.errors, "a failure of %s went unreported",
                  disturbance.disturbed_call);
    report_free(&report);
    return saved;
}

/* Makes the edit undisturbed, to learn its result. Returns its number of steps. */
static size_t rehearse(const struct scenario *scenario, bool counts_allocations)
{
    read_file(scenario->font, &old_font);
    lay_out_files();
    ck_assert(
        edit_disturbed(scenario, (struct disturbance){.counts_allocations = counts_allocations}));
    read_file(scenario->output, &new_font);
    ck_assert(new_font.size && !holds(scenario->output, &old_font));
    ck_assert_uint_eq(remove_files(), 0);
    ck_assert_uint_ge(disturbance.steps, 10);
    return disturbance.steps;
}

static bool is_as_before(void)
{
    return holds(FONT, &old_font) && access("new", F_OK) != 0;
}

static int lowest_free_descriptor(void)
{
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

/* Returns how many of the edits failed. */
static size_t fail_each_step(const struct scenario *scenario, struct disturbance how)
{
    size_t failures = 0;
    int free_descriptor = lowest_free_descriptor();
    for (how.step = rehearse(scenario, how.counts_allocations); how.step > 0; how.step--) {
        lay_out_files();
        bool saved = edit_disturbed(scenario, how);
        const char *call = disturbance.disturbed_call;
        ck_assert_msg(saved ? holds(scenario->output, &new_font) : is_as_before(),
                      "the font is wrong after step %zu, %s", how.step, call);
        ck_assert_msg(remove_files() == 0, "step %zu, %s, left a file", how.step, call);
        ck_assert_int_eq(lowest_free_descriptor(), free_descriptor);
        /* These are never to be shrugged off. */
        if (how.error != EINTR && strstr("pread pwrite write fsync rename", call))
            ck_assert_msg(!saved, "a failure of %s was ignored", call);
        failures += !saved;
    }
    return failures;
}

START_TEST(a_failed_system_call_leaves_the_font_old_or_new)
{
    static const int errors[] = {ENOSPC, EIO, EACCES, EINTR};
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        ck_assert_uint_gt(fail_each_step(&scenarios[_i], (struct disturbance){.error = errors[i]}),
                          0);
}

START_TEST(a_failed_allocation_leaves_the_font_old_or_new)
{
    struct disturbance how = {.counts_allocations = true, .error = ENOMEM};
    ck_assert_uint_gt(fail_each_step(&scenarios[_i], how), 10);
}

START_TEST(a_system_that_lacks_a_feature_leaves_the_font_old_or_new)
{
    fail_each_step(&scenarios[_i], (struct disturbance){.error = ENOTSUP});
}

START_TEST(short_reads_and_writes_are_carried_on)
{
    rehearse(&scenarios[_i], false);
    lay_out_files();
    ck_assert(edit_disturbed(&scenarios[_i], (struct disturbance){.most_transferred = 7}));
    ck_assert(holds(scenarios[_i].output, &new_font));
}

START_TEST(only_a_replacement_is_synced_and_before_its_rename)
{
    rehearse(&scenarios[0], false);
    const char *sync = strstr(buffer_string(&disturbance.calls), "fsync ");
    ck_assert(sync && strstr(sync, "rename ") && !strstr(sync, "write "));
    rehearse(&scenarios[1], false);
    ck_assert_ptr_null(strstr(buffer_string(&disturbance.calls), "fsync "));
}

static void die(void)
{
    raise(SIGKILL);
}

START_TEST(a_kill_leaves_the_font_old_or_new)
{
    const struct scenario *scenario = &scenarios[_i];
    size_t steps = rehearse(scenario, false);
    bool had_unnamed_file = strstr(buffer_string(&disturbance.calls), "linkat ");
    size_t litter = 0;
    for (size_t step = 1; step <= steps; step++) {
        lay_out_files();
        pid_t child = fork();
        if (child == 0)
            _exit(edit_disturbed(scenario, (struct disturbance){.step = step, .before_step = die}));
        int status;
        ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
        ck_assert_msg(is_as_before() || holds(scenario->output, &new_font), "step %zu", step);
        litter += remove_files();
    }
    /* An unnamed file has a temporary name only for the last few calls: it is closed, the
     * target is opened, locked and looked at, and it is renamed. */
    ck_assert(!had_unnamed_file || litter <= 5);
}

static bool rival_saved;

static void edit_as_rival(void)
{
    rival_saved = edit("fsType", "0", FONT, NULL);
}

static bool has_edit(const char *field, const char *value)
{
    struct buffer now = {0};
    read_file(FONT, &now);
    ck_assert(edit(field, value, "again", NULL));
    bool changes_nothing = holds("again", &now);
    buffer_free(&now);
    return changes_nothing;
}

START_TEST(of_two_edits_at_once_each_takes_effect_or_fails)
{
    const struct scenario *scenario = &scenarios[_i];
    size_t refusals = 0;
    for (size_t step = rehearse(scenario, false); step > 0; step--) {
        lay_out_files();
        bool saved = edit_disturbed(
            scenario, (struct disturbance){.step = step, .before_step = edit_as_rival});
        ck_assert_msg(saved || rival_saved, "both failed at step %zu", step);
        ck_assert_msg(rival_saved == has_edit("fsType", "0"), "step %zu", step);
        if (strcmp(scenario->output, "new") != 0)
            ck_assert_msg(saved == has_edit("name.designer", "Somebody with a long name"),
                          "step %zu", step);
        ck_assert_uint_eq(remove_files(), 0);
        refusals += !saved;
    }
    ck_assert((refusals > 0) == (strcmp(scenario->output, "new") != 0));
}

static void shrink_font(void)
{
    ck_assert_int_eq(truncate(FONT, 100), 0);
}

START_TEST(a_font_that_shrinks_meanwhile_gives_a_whole_output_or_none)
{
    struct scenario scenario = {scenarios[_i].font, "new"};
    size_t failures = 0;
    for (size_t step = rehearse(&scenario, false); step > 0; step--) {
        lay_out_files();
        bool saved = edit_disturbed(&scenario,
                                    (struct disturbance){.step = step, .before_step = shrink_font});
        ck_assert(saved ? holds("new", &new_font) : access("new", F_OK) != 0);
        ck_assert_uint_eq(remove_files(), 0);
        failures += !saved;
    }
    ck_assert_uint_gt(failures, 3);
}

START_TEST(a_second_save_is_not_taken_for_a_rival)
{
    read_file(scenarios[0].font, &old_font);
    lay_out_files();
    struct font *font;
    const struct save_options options = {0};
    ck_assert(font_open_path(&font, FONT, NULL));
    ck_assert(font_save(font, FONT, options, NULL) && font_save(font, "link", options, NULL));
    edit_as_rival();
    ck_assert(rival_saved && !font_save(font, FONT, options, NULL));
    font_close(font);
}

static void enter_folder(void)
{
    strcpy(folder, "/tmp/otmeta-faults-XXXXXX"); /* NOLINT(clang-analyzer-security.*) */
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
}

static void leave_folder(void)
{
    remove_files();
    ck_assert(chdir("/") == 0 && rmdir(folder) == 0);
}

void add_tests(TCase *tests)
{
    const int count = COUNT_OF(scenarios);
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_loop_test(tests, a_failed_system_call_leaves_the_font_old_or_new, 0, count);
    tcase_add_loop_test(tests, a_failed_allocation_leaves_the_font_old_or_new, 0, count);
    tcase_add_loop_test(tests, a_system_that_lacks_a_feature_leaves_the_font_old_or_new, 0, 2);
    tcase_add_loop_test(tests, short_reads_and_writes_are_carried_on, 0, count);
    tcase_add_test(tests, only_a_replacement_is_synced_and_before_its_rename);
    tcase_add_loop_test(tests, a_kill_leaves_the_font_old_or_new, 0, count);
    tcase_add_loop_test(tests, of_two_edits_at_once_each_takes_effect_or_fails, 0, 3);
    tcase_add_loop_test(tests, a_font_that_shrinks_meanwhile_gives_a_whole_output_or_none, 2,
                        count);
    tcase_add_test(tests, a_second_save_is_not_taken_for_a_rival);
}

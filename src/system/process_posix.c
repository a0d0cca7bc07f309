#include "system/process.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

const char system_default_editor[] = "vi";

char **system_arguments(char **given)
{
    return given;
}

bool system_expand(const char *pattern, bool (*take)(const char *path, void *context),
                   void *context)
{
    return take(pattern, context);
}

int system_compare_paths(const char *a, const char *b)
{
#ifdef __APPLE__
    return strcasecmp(a, b);
#else
    return strcmp(a, b);
#endif
}

void system_open_streams(void)
{
    /* The number of a closed stream would go to the next file opened, and a message would then land
     * in a font. Its stand-in faces the wrong way, so that using it still fails. */
    for (int file = STANDARD_INPUT; file <= STANDARD_ERROR; file++)
        if (fcntl(file, F_GETFD) < 0)
            open("/dev/null", file == STANDARD_INPUT ? O_WRONLY : O_RDONLY);
}

bool system_is_terminal(int file)
{
    return isatty(file);
}

bool system_is_terminal_at(const char *path)
{
    struct stat status;
    bool is_device = stat(path, &status) == 0 && S_ISCHR(status.st_mode);
    int file = is_device ? open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK) : -1;
    bool is_terminal = isatty(file);
    system_close(file);
    return is_terminal;
}

bool system_shows_colour(int file)
{
    return isatty(file);
}

const char *system_variable(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

bool system_has_variable(const char *name)
{
    return getenv(name) != NULL;
}

const char *system_temporary_folder(void)
{
    return system_variable("TMPDIR", "/tmp");
}

int64_t system_milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

size_t system_core_count(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (size_t)cores : 1;
}

static rlim_t limit_on(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

size_t system_thread_room(size_t wanted, size_t files_each, size_t bytes_each)
{
    /* The parent may have left any of the numbers in use. */
    size_t spare = 0;
    rlim_t files = limit_on(RLIMIT_NOFILE);
    for (int file = 0; (rlim_t)file < files && spare < wanted * files_each; file++)
        spare += fcntl(file, F_GETFD) < 0;
    const rlim_t rooms[] = {spare / files_each, limit_on(RLIMIT_AS) / bytes_each,
                            limit_on(RLIMIT_DATA) / bytes_each};
    for (size_t i = 0; i < sizeof rooms / sizeof *rooms; i++)
        wanted = rooms[i] < wanted ? (size_t)rooms[i] : wanted;
    return wanted;
}

/* Returns an errno value. */
static int run_and_wait(char *const *arguments, int *status)
{
    posix_spawnattr_t attributes;
    int failure = posix_spawnattr_init(&attributes);
    if (failure)
        return failure;
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGINT);
    sigaddset(&restored, SIGQUIT);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    void (*on_interrupt)(int) = signal(SIGINT, SIG_IGN), (*on_quit)(int) = signal(SIGQUIT, SIG_IGN);

    pid_t child = 0;
    failure = posix_spawn(&child, "/bin/sh", NULL, &attributes, arguments, environ);
    while (!failure && waitpid(child, status, 0) < 0)
        failure = errno == EINTR ? 0 : errno;

    signal(SIGINT, on_interrupt);
    signal(SIGQUIT, on_quit);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

bool system_run(const char *command, const char *path, int *status)
{
    /* The path is only an argument, which the shell does not read as code. */
    size_t size = strlen(command) + sizeof " \"$@\"";
    char shell[] = "sh", option[] = "-c", *script = malloc(size);
    if (!script)
        return false;
    snprintf(script, size, "%s \"$@\"", command);
    int ending = 0;
    int failure =
        run_and_wait((char *[]){shell, option, script, shell, (char *)path, NULL}, &ending);
    free(script);
    *status = WIFEXITED(ending) ? WEXITSTATUS(ending) : -WTERMSIG(ending);
    errno = failure;
    return !failure;
}

const char *system_load(const char *library, const char *name, void *function)
{
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    void *address = handle ? dlsym(handle, name) : NULL;
    /* ISO C has no cast from an object pointer to a function pointer. */
    memcpy(function, (const void *)&address, sizeof address);
    return address ? NULL : dlerror();
}

enum {
    PATIENCE_SECONDS = 3
};

static struct {
    int number;
    struct sigaction previous;
} watched[] = {{SIGINT}, {SIGTERM}, {SIGHUP}, {SIGQUIT}, {SIGPIPE}, {SIGXFSZ}};
static void (*say_farewell)(void);
static atomic_int holds, received;
static atomic_bool has_held;

/* Dying of the signal itself is what tells a shell to stop its script too. */
static void die(void)
{
    say_farewell();
    signal(received, SIG_DFL);
    kill(getpid(), received);
}

static void lose_patience(int number)
{
    (void)number;
    if (holds == 0)
        die();
}

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A second signal changes nothing: `timeout` and `sudo` can each make two of one. */
static void receive(int number)
{
    int interrupted_errno = errno, none = 0;
    if (!atomic_compare_exchange_strong(&received, &none, number))
        return;
    if (!has_held)
        die();
    handle(SIGALRM, lose_patience);
    alarm(PATIENCE_SECONDS);
    errno = interrupted_errno;
}

void interrupts_watch(void (*farewell)(void))
{
    say_farewell = farewell;
    has_held = false;
    for (size_t i = 0; i < sizeof watched / sizeof *watched; i++) {
        sigaction(watched[i].number, NULL, &watched[i].previous);
        /* What nohup ignores stays ignored. Without SIGXFSZ, a write past `ulimit -f` fails like
         * one to a full disk. */
        if (watched[i].previous.sa_handler != SIG_IGN)
            handle(watched[i].number, watched[i].number == SIGXFSZ ? SIG_IGN : receive);
    }
}

void interrupts_unwatch(void)
{
    for (size_t i = 0; i < sizeof watched / sizeof *watched; i++)
        sigaction(watched[i].number, &watched[i].previous, NULL);
    if (received)
        die();
    while (received)
        pause();
}

bool interrupts_pending(void)
{
    return received != 0;
}

bool interrupts_hold(void)
{
    has_held = true;
    holds++;
    if (!received)
        return true;
    interrupts_release();
    return false;
}

void interrupts_release(void)
{
    if (--holds == 0 && received) {
        handle(SIGALRM, lose_patience);
        alarm(PATIENCE_SECONDS);
    }
}

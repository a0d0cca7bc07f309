#include "system/process.h"
#include "system/windows_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* The C library's own splitting of the command line, which no header declares. */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***variables, int expands, int *startup);

const char system_default_editor[] = "notepad";

static char **variables;

static char **all_as_utf8(wchar_t *const *list)
{
    size_t count = 0;
    while (list[count])
        count++;
    char **copies = calloc(count + 1, sizeof *copies);
    for (size_t i = 0; copies && i < count; i++)
        if (!(copies[i] = windows_utf8(list[i])))
            return NULL;
    return copies;
}

char **system_arguments(char **given)
{
    (void)given;
    /* A drive without its disk is an error like any other, and needs no dialog. */
    SetErrorMode(SEM_FAILCRITICALERRORS);
    int count, startup = 0;
    wchar_t **words, **environment;
    if (__wgetmainargs(&count, &words, &environment, 0, &startup) < 0)
        return NULL;
    variables = all_as_utf8(environment);
    return variables ? all_as_utf8(words) : NULL;
}

void system_open_streams(void)
{
    /* As elsewhere, a closed stream gets a stand-in, so that no font takes its number. */
    for (int file = STANDARD_INPUT; file <= STANDARD_ERROR; file++) {
        if (_get_osfhandle(file) == -1)
            _open("NUL", file == STANDARD_INPUT ? _O_WRONLY : _O_RDONLY);
        _setmode(file, _O_BINARY);
    }
}

bool system_is_terminal(int file)
{
    return windows_is_console(windows_handle(file));
}

bool system_is_terminal_at(const char *path)
{
    return _stricmp(path, "CON") == 0 || _stricmp(path, "CONOUT$") == 0;
}

bool system_shows_colour(int file)
{
    const DWORD escapes = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    HANDLE handle = windows_handle(file);
    DWORD mode;
    return GetConsoleMode(handle, &mode) && SetConsoleMode(handle, mode | escapes);
}

static const char *find_variable(const char *name)
{
    size_t length = strlen(name);
    for (char **entry = variables; entry && *entry; entry++)
        if (_strnicmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return *entry + length + 1;
    return NULL;
}

const char *system_variable(const char *name, const char *otherwise)
{
    const char *value = find_variable(name);
    return value && *value ? value : otherwise;
}

bool system_has_variable(const char *name)
{
    return find_variable(name) != NULL;
}

const char *system_temporary_folder(void)
{
    return system_variable("TMP", system_variable("TEMP", system_variable("USERPROFILE", ".")));
}

int64_t system_milliseconds(void)
{
    return (int64_t)GetTickCount64();
}

size_t system_core_count(void)
{
    SYSTEM_INFO found;
    GetSystemInfo(&found);
    return found.dwNumberOfProcessors;
}

/* The C library has 2048 numbers for files, which is enough for the largest pool. */
size_t system_thread_room(size_t wanted, size_t files_each, size_t bytes_each)
{
    (void)files_each, (void)bytes_each;
    return wanted;
}

/* Unlike ignoring Ctrl-C, this is not handed down to the program that is run. */
static BOOL WINAPI leave_to_program(DWORD event)
{
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

static bool run_and_wait(wchar_t *line, int *status)
{
    wchar_t shell[MAX_PATH + sizeof "\\cmd.exe"] = {0};
    GetSystemDirectoryW(shell, MAX_PATH);
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    SetConsoleCtrlHandler(leave_to_program, TRUE);
    bool started = CreateProcessW(wcscat(shell, L"\\cmd.exe"), line, NULL, NULL, TRUE, 0, NULL,
                                  NULL, &startup, &child) ||
                   windows_failed();
    if (started) {
        DWORD code = 1;
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &code);
        /* A crash or Ctrl-C gives a code with the top bits set, which is no signal's number. */
        *status = code > 0xFFFF ? 255 : (int)code;
        CloseHandle(child.hThread);
        CloseHandle(child.hProcess);
    }
    SetConsoleCtrlHandler(leave_to_program, FALSE);
    return started;
}

bool system_run(const char *command, const char *path, int *status)
{
    /* The path goes by a variable, since cmd.exe would expand a `%` in it. */
    static const wchar_t form[] = L"cmd.exe /d /v:off /s /c \"%ls%ls%ls \"%%OTMETA_FILE%%\"\"";
    wchar_t *program = windows_text(command), *file = windows_text(path);
    size_t size = program && file ? wcslen(program) + sizeof form : 0;
    wchar_t *line = size ? calloc(size, sizeof *line) : NULL;
    bool ran = false;
    if (line) {
        for (wchar_t *at = file; (at = wcschr(at, '/'));)
            *at = '\\';
        /* A program's bare path may hold spaces, as under Program Files. */
        const wchar_t *quote = GetFileAttributesW(program) != INVALID_FILE_ATTRIBUTES ? L"\"" : L"";
        swprintf(line, size, form, quote, program, quote);
        /* The second keeps cmd.exe from running a notepad.exe that lies among the fonts. */
        ran = ((SetEnvironmentVariableW(L"OTMETA_FILE", file) &&
                SetEnvironmentVariableW(L"NoDefaultCurrentDirectoryInExePath", L"1")) ||
               windows_failed()) &&
              run_and_wait(line, status);
    }
    free(line);
    free(file);
    free(program);
    return ran;
}

enum {
    PATIENCE_MILLISECONDS = 3000,
    TICK_MILLISECONDS = 100
};

static void (*say_farewell)(void);
static atomic_int holds;
static atomic_bool received, has_held;

/* This status is what tells a shell to stop its script too. */
static void die(void)
{
    say_farewell();
    TerminateProcess(GetCurrentProcess(), CONTROL_C_EXIT);
}

/* Windows starts a thread for each event. It never returns, since after the closing of the console
 * that would end the program at once. */
static BOOL WINAPI receive(DWORD event)
{
    (void)event;
    received = true;
    for (int idle = 0; has_held && idle < PATIENCE_MILLISECONDS;) {
        Sleep(TICK_MILLISECONDS);
        idle = holds ? 0 : idle + TICK_MILLISECONDS;
    }
    die();
    return TRUE;
}

void interrupts_watch(void (*farewell)(void))
{
    say_farewell = farewell;
    has_held = false;
    SetConsoleCtrlHandler(receive, TRUE);
}

void interrupts_unwatch(void)
{
    /* Removing the handler waits for a thread that is in it, so an interrupt is answered first. */
    if (!received)
        SetConsoleCtrlHandler(receive, FALSE);
    if (received)
        die();
}

bool interrupts_pending(void)
{
    return received;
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
    holds--;
}

#include "cli/batch/progress.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    DELAY_MILLISECONDS = 500,
    REDRAW_MILLISECONDS = 80,
    BAR_WIDTH = 20
};

static size_t font_count; /* 0 while there is no bar to draw */
static int64_t next_drawing;
static atomic_bool is_shown;

static int64_t milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void progress_start(size_t total)
{
    font_count = total > 1 && isatty(STDERR_FILENO) ? total : 0;
    next_drawing = milliseconds() + DELAY_MILLISECONDS;
}

void progress_update(size_t done)
{
    if (!font_count || milliseconds() < next_drawing)
        return;
    next_drawing = milliseconds() + REDRAW_MILLISECONDS;
    char bar[BAR_WIDTH + 1] = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / font_count ? '#' : '-';
    is_shown = true;
    fprintf(stderr, "\r[%s] %zu/%zu", bar, done, font_count);
}

void progress_hide(void)
{
    /* Spaces, since not every terminal knows the sequence that erases a line. */
    static const char blank[] = "\r                                       \r";
    if (atomic_exchange(&is_shown, false) && write(STDERR_FILENO, blank, sizeof blank - 1) < 0)
        is_shown = true;
}

void progress_stop(void)
{
    progress_hide();
    font_count = 0;
}

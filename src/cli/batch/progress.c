#include "cli/batch/progress.h"

#include "system/process.h"

#include <stdatomic.h>
#include <stdio.h>

enum {
    DELAY_MILLISECONDS = 500,
    REDRAW_MILLISECONDS = 80,
    BAR_WIDTH = 20
};

static size_t font_count; /* 0 while there is no bar to draw */
static int64_t next_drawing;
static atomic_bool is_shown;

void progress_start(size_t total)
{
    font_count = total > 1 && system_is_terminal(STANDARD_ERROR) ? total : 0;
    next_drawing = system_milliseconds() + DELAY_MILLISECONDS;
}

void progress_update(size_t done)
{
    if (!font_count || system_milliseconds() < next_drawing)
        return;
    next_drawing = system_milliseconds() + REDRAW_MILLISECONDS;
    char bar[BAR_WIDTH + 1] = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / font_count ? '#' : '-';
    is_shown = true;
    fprintf(stderr, "\r[%s] %zu/%zu", bar, done, font_count);
}

void progress_hide(void)
{
    /* It is overwritten with spaces, since not every terminal knows the sequence that erases a
     * line. */
    static const char blank[] = "\r                                       \r";
    if (atomic_exchange(&is_shown, false))
        system_write(STANDARD_ERROR, AT_POSITION, blank, sizeof blank - 1);
}

void progress_stop(void)
{
    progress_hide();
    font_count = 0;
}

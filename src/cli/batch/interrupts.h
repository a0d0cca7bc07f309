#include "system/process.h"
#define interrupts_watch() interrupts_watch(progress_hide)

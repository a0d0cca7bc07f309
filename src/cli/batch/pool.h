#include "system/pool.h"
#define pool_run(task, report) (pool_run(task) || report_no_memory(report))

#include "system/services.h"

#include <pthread.h>

void system_set_up(void (*set_up)(void))
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    set_up();
    pthread_mutex_unlock(&lock);
}

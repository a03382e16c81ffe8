#define _GNU_SOURCE
#include "room.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* In megabytes. The heap holds mechanisms and steppers; tables are mapped beside it. The overhead is the collector's
 * bookkeeping and the libraries that the runtime loads. */
enum { MEGABYTE = 1 << 20, LEAST_HEAP = 64, MOST_HEAP = 1 << 18, OVERHEAD = 48, SHARE_OF_FREE = 16 };

static size_t mapped_megabytes(void)
{
    size_t pages = 0;
    FILE *statm = fopen("/proc/self/statm", "re");
    if (statm) {
        if (fscanf(statm, "%zu", &pages) != 1) pages = 0;
        fclose(statm);
    }
    return pages * (size_t)sysconf(_SC_PAGESIZE) / MEGABYTE;
}

size_t rk_heap_budget(void)
{
    const char *wish = getenv("RK_HEAP_MEGABYTES");
    size_t megabytes = wish ? strtoul(wish, NULL, 10) : 0;
    if (megabytes == 0) {
        struct rlimit limit;
        if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return 0;
        const size_t allowed = limit.rlim_cur / MEGABYTE, mapped = mapped_megabytes();
        megabytes = allowed > mapped ? (allowed - mapped) / SHARE_OF_FREE : 0;
    }
    return (megabytes < LEAST_HEAP ? LEAST_HEAP : megabytes > MOST_HEAP ? MOST_HEAP : megabytes) * MEGABYTE;
}

/* The engine's thread gets the default, which follows `ulimit -s`. */
static size_t stack_bytes(void)
{
    size_t bytes = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_getstacksize(&attributes, &bytes);
        pthread_attr_destroy(&attributes);
    }
    return bytes;
}

int rk_has_room(size_t heap)
{
    const size_t bytes = heap + heap / 8 + stack_bytes() + (size_t)OVERHEAD * MEGABYTE;
    void *trial = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

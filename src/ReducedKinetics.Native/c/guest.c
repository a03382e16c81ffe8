/* Linked into each engine, between the .NET runtime and the C library (ld --wrap). That runtime expects to own its process.
 * These stand-ins keep it from changing what belongs to the host, and do not affect the host's own calls. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

typedef void (*signal_handler)(int);
signal_handler __real_signal(int number, signal_handler handler);
int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);
int __real_pthread_kill(pthread_t thread, int number);
char *__real_getenv(const char *name);

static char heap_bytes[24];

/* The dispatcher calls this before the engine's first call, where address space is short. */
void rk_engine_limit_heap(size_t bytes) { snprintf(heap_bytes, sizeof heap_bytes, "%zx", bytes); }

/* The environment is the runtime's only way in for a setting, and the host's own must not change. */
char *__wrap_getenv(const char *name)
{
    const int is_heap = strcmp(name, "DOTNET_GCRegionRange") == 0 || strcmp(name, "DOTNET_GCHeapHardLimit") == 0;
    return is_heap && heap_bytes[0] ? heap_bytes : __real_getenv(name);
}

/* The runtime would ignore SIGPIPE, but the engine writes to no pipe. */
signal_handler __wrap_signal(int number, signal_handler handler)
{
    return number == SIGPIPE ? SIG_DFL : __real_signal(number, handler);
}

/* The collector would interrupt other threads with SIGRTMIN. Without it, it waits until their calls return. */
int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous)
{
    return __real_sigaction(number, number == SIGPIPE || number == SIGRTMIN ? NULL : action, previous);
}

int __wrap_pthread_kill(pthread_t thread, int number) { return number == SIGRTMIN ? 0 : __real_pthread_kill(thread, number); }

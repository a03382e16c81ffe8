/* A host that limits its address space, handles signals, runs threads and forks. It exits with 0 if the library behaved.
 * Usage: manners TABLE HABIT */
#define _GNU_SOURCE
#include <pthread.h>
#include <reducedkinetics.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define REQUIRE(holds) ((holds) ? (void)0 : (fprintf(stderr, "line %d: %s (%s)\n", __LINE__, #holds, rk_last_error()), exit(1)))

enum { CELLS = 64, THREADS = 4, LIMIT = 4000 };
static const char *path;
static rk_table *table;
static sigjmp_buf recovery;
static volatile sig_atomic_t caught[NSIG];

static void ignite(void)
{
    double first[CELLS] = {0}, second[CELLS] = {0}, kelvin[CELLS];
    rk_cells cells = {.count = CELLS, .coordinates = {first, second}, .temperature = kelvin};
    rk_stepper *stepper;
    if (!table) REQUIRE(rk_table_open(path, 1, &table) == RK_OK);
    REQUIRE(rk_stepper_create(table, RK_POLICY_FULL_KINETICS, &stepper) == RK_OK);
    REQUIRE(rk_stepper_advance(stepper, &cells, 1e-3, NULL) == RK_OK && kelvin[0] > 2500);
    rk_stepper_destroy(stepper);
}

static void limit_address_space(void)
{
    REQUIRE(setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)LIMIT << 20, (rlim_t)LIMIT << 20}) == 0);
}

static void *take(size_t megabytes)
{
    void *memory = mmap(NULL, megabytes << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static void half_used(void)
{
    limit_address_space();
    REQUIRE(take(LIMIT * 55 / 100));
    ignite();
}

static void table_first(void)
{
    limit_address_space();
    ignite();
    REQUIRE(take(LIMIT * 85 / 100));
    ignite();
    REQUIRE(!getenv("DOTNET_GCRegionRange"));
}

/* Whatever is left, the host gets a status, and can try again with more. */
static void nearly_full(void)
{
    limit_address_space();
    static void *blocks[LIMIT];
    int count = 0, refusals = 0;
    while ((blocks[count] = take(8))) count++;
    do {
        REQUIRE(count > 0 && munmap(blocks[--count], 8 << 20) == 0);
        refusals += strstr(rk_last_error(), "address space") != NULL;
    } while (rk_table_open(path, 1, &table) != RK_OK);
    REQUIRE(refusals > 0);
    ignite();
}

static void note(int number)
{
    caught[number]++;
    if (number == SIGSEGV || number == SIGFPE) siglongjmp(recovery, 1);
}

static void *keep_igniting(void *unused)
{
    for (int round = 0; round < 100; round++) ignite();
    return unused;
}

/* The small heap makes the collector run while other threads are in their calls. */
static void signals(void)
{
    struct sigaction before[NSIG], after;
    const int handled[] = {SIGPIPE, SIGRTMIN, SIGFPE, SIGSEGV};
    for (int i = 0; i < 4; i++) signal(handled[i], note);
    for (int number = 1; number <= SIGRTMAX; number++) sigaction(number, NULL, &before[number]);
    setenv("RK_HEAP_MEGABYTES", "64", 1);
    ignite();
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) REQUIRE(pthread_create(&threads[i], NULL, keep_igniting, NULL) == 0);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    for (int number = 1; number <= SIGRTMAX; number++)
        if (number != SIGSEGV && number != SIGFPE && sigaction(number, NULL, &after) == 0)
            REQUIRE(after.sa_handler == before[number].sa_handler);
    REQUIRE(caught[SIGRTMIN] == 0);

    if (!sigsetjmp(recovery, 1)) raise(SIGFPE);
    if (!sigsetjmp(recovery, 1)) *(volatile char *)take(1) = 0;
    REQUIRE(caught[SIGFPE] == 1 && caught[SIGSEGV] == 1);

    /* If the engine's thread took this one, the process would end. */
    sigset_t awaited;
    int number;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &awaited, NULL);
    REQUIRE(kill(getpid(), SIGUSR1) == 0 && sigwait(&awaited, &number) == 0);
}

static void refused_after_fork(void)
{
    rk_table *again;
    rk_stepper *stepper;
    REQUIRE(rk_stepper_create(table, RK_POLICY_ERROR, &stepper) == RK_FORKED && strstr(rk_last_error(), "fork"));
    REQUIRE(rk_table_open(path, 1, &again) == RK_FORKED && !again);
    rk_table_close(table);
}

static void in_child(void (*work)(void))
{
    int status;
    const pid_t child = fork();
    if (child == 0) {
        work();
        exit(0);
    }
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void forks(void)
{
    REQUIRE(*rk_version() && *rk_instruction_set() && !*rk_last_error());
    in_child(ignite);
    ignite();
    in_child(refused_after_fork);
    ignite();
}

int main(int argc, char **argv)
{
    const struct { const char *name; void (*run)(void); } habits[] = {
        {"half-used", half_used}, {"table-first", table_first}, {"nearly-full", nearly_full},
        {"signals", signals}, {"forks", forks},
    };
    for (size_t i = 0; argc == 3 && i < sizeof habits / sizeof *habits; i++) {
        if (strcmp(argv[2], habits[i].name) != 0) continue;
        path = argv[1];
        habits[i].run();
        puts("done");
        return 0;
    }
    return 2;
}

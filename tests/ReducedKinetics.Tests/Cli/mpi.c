/* Stands in for an MPI library with MPICH's ABI. It makes its process rank 1 of 2, and gives it a request that it cannot read. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int say(const char *call) { return fprintf(stderr, "%s in %s\n", call, NAME) < 0; }

int MPI_Init_thread(void *count, void *arguments, int required, int *provided) { return *provided = required, say("MPI_Init"); }
int MPI_Comm_rank(int world, int *rank) { return *rank = 1, 0; }
int MPI_Comm_size(int world, int *size) { return *size = 2, 0; }
int MPI_Iprobe(int rank, int tag, int world, int *arrived, void *status) { return *arrived = 1, 0; }
int MPI_Finalize(void) { return say("MPI_Finalize"); }

/* The length, and then the message. */
int MPI_Recv(void *buffer, int count, int type, int rank, int tag, int world, void *status)
{
    const int one = 1;
    memcpy(buffer, &one, (size_t)count);
    return 0;
}

int MPI_Abort(int world, int code)
{
    say("MPI_Abort");
    _exit(code);
}

/* How much address space the engine may take under a limit such as `ulimit -v`. */
#ifndef RK_ROOM_H
#define RK_ROOM_H

#include <stddef.h>

/* The bytes for the engine's heap, or 0 for the runtime's own choice. */
__attribute__((visibility("hidden"))) size_t rk_heap_budget(void);

/* Whether the engine can start with that heap. If it tried without the room, it would abort the host. */
__attribute__((visibility("hidden"))) int rk_has_room(size_t heap);

#endif

/* Typed arrays. An ARRAY is a fixed view, usually of arena memory. A VEC grows on the heap: a
 * zeroed one is empty, its owner calls vec_free(), and a push may move its items.
 * The macros evaluate their first argument more than once. */
#ifndef SRKIT_BASE_VEC_H
#define SRKIT_BASE_VEC_H

#include "base/arena.h"

#include <stdlib.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count;                                                                              \
    }

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define vec_reserve(vec, wanted)                                                                   \
    ((wanted) > (vec)->capacity                                                                    \
         ? (void)((vec)->at = vec_grow((vec)->at, wanted, sizeof *(vec)->at, &(vec)->capacity))    \
         : (void)0)
#define vec_push(vec, ...)                                                                         \
    (vec_reserve(vec, (vec)->count + 1), (vec)->at[(vec)->count] = (__VA_ARGS__),                  \
     (void)(vec)->count++)
#define vec_last(vec) (&(vec)->at[(vec)->count - 1])
/* Just past the last item, also of an array. Adding 0 to the NULL of an empty one is undefined. */
#define vec_end(vec) ((vec)->count ? (vec)->at + (vec)->count : (vec)->at)
#define vec_free(vec)                                                                              \
    (free((vec)->at), (vec)->at = NULL, (void)((vec)->count = (vec)->capacity = 0))

/* Walks a VEC or an ARRAY, with `each` pointing at one item after the other. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_IN(type, each, array)                                                             \
    for (const type *each = (array).at; each && each < (array).at + (array).count; each++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* These work on a VEC or an ARRAY. vec_lower_bound() gives the position of the first item that is
 * not below `key`, which has the items' type. */
#define vec_sort(vec, compare) sort_items((vec)->at, (vec)->count, sizeof *(vec)->at, compare)
#define vec_lower_bound(vec, key, compare)                                                         \
    lower_bound((vec)->at, (vec)->count, sizeof *(vec)->at, key, compare)

/* Gives `array` room for `room` zeroed items in `arena`, and a count of 0. */
#define array_init(array, arena, room)                                                             \
    ((array)->at = arena_alloc(arena, room, sizeof *(array)->at), (void)((array)->count = 0))
/* The next zeroed item of an ARRAY that has room for it. */
#define array_add(array) (&(array)->at[(array)->count++])
/* Makes `array` a copy of `vec` in `arena`. */
#define array_copy(array, arena, vec)                                                              \
    ((array)->at = arena_copy(arena, (vec)->at, (vec)->count, sizeof *(vec)->at),                  \
     (void)((array)->count = (vec)->count))

typedef ARRAY(const char *) string_array;

typedef int compare_fn(const void *, const void *);

void *vec_grow(void *items, size_t wanted, size_t size, size_t *capacity)
    __attribute__((returns_nonnull));
void sort_items(void *items, size_t count, size_t size, compare_fn *compare);
size_t lower_bound(const void *items, size_t count, size_t size, const void *key,
                   compare_fn *compare);

#endif

#include "read/live/match.h"

#include "base/text.h"
#include "read/live/live.h"

#include <ctype.h>

const char *instance_known_id(const struct instance *instance)
{
    return instance->id && !text_starts_with(instance->id, STAND_IN_SYSTEM_ID) ? instance->id
                                                                               : NULL;
}

/* From the surest to the least sure. A router may be known by several texts of one kind. */
enum evidence { BY_ID_AND_NAME, BY_ID, BY_NAME, BY_SHORT_NAME, BY_ROUTER_ID, EVIDENCE_COUNT };

/* Host names ignore case, and some routers send their domain too. */
static const char *short_name(struct arena *arena, const char *name)
{
    char *copy = arena_strndup(arena, name,
                               isalpha((unsigned char)*name) ? strcspn(name, ".") : strlen(name));
    for (char *at = copy; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return copy;
}

/* The text at that position, which may be NULL. False past the last. */
static bool key_of(const struct router *router, enum evidence evidence, size_t position,
                   struct arena *arena, const char **key)
{
    if (position >= (evidence <= BY_ID ? router->instances.count : 1))
        return false;
    const char *id = evidence <= BY_ID ? instance_known_id(&router->instances.at[position]) : NULL;
    *key = evidence == BY_NAME                ? router->name
           : evidence == BY_SHORT_NAME        ? short_name(arena, router->name)
           : evidence == BY_ROUTER_ID         ? router->router_id
           : evidence == BY_ID_AND_NAME && id ? arena_printf(arena, "%s %s", id, router->name)
                                              : id;
    /* A dump's router is matched so only if nothing else names it. */
    if (evidence == BY_ROUTER_ID && router->origin.is_dump && *key &&
        !text_equal(*key, router->name))
        *key = NULL;
    return true;
}

static void match_by(enum evidence evidence, const router_list *configured,
                     const router_list *dumped, size_t *matches, bool *is_taken)
{
    static struct router *ambiguous;
    struct map known = {0};
    struct arena arena = {0};
    const char *key;
    for (size_t i = 0; i < dumped->count; i++) {
        for (size_t j = 0; !is_taken[i] && key_of(dumped->at[i], evidence, j, &arena, &key); j++) {
            void **slot = key ? map_slot(&known, NULL, key) : NULL;
            if (slot)
                *slot = !*slot || *slot == &dumped->at[i] ? &dumped->at[i] : &ambiguous;
        }
    }
    for (size_t i = 0; i < configured->count; i++) {
        for (size_t j = 0;
             matches[i] == NO_MATCH && key_of(configured->at[i], evidence, j, &arena, &key); j++) {
            struct router **found = key ? map_find(&known, NULL, key) : NULL;
            if (found && found != &ambiguous && !is_taken[found - dumped->at])
                is_taken[matches[i] = (size_t)(found - dumped->at)] = true;
        }
    }
    map_free(&known);
    arena_free(&arena);
}

size_t *match_routers(const router_list *configured, const router_list *dumped)
{
    size_t *matches = xcalloc(configured->count, sizeof *matches);
    bool *is_taken = xcalloc(dumped->count, sizeof *is_taken);
    for (size_t i = 0; i < configured->count; i++)
        matches[i] = NO_MATCH;
    for (enum evidence evidence = 0; evidence < EVIDENCE_COUNT; evidence++)
        match_by(evidence, configured, dumped, matches, is_taken);
    free(is_taken);
    return matches;
}

static unsigned likeness(const struct instance *a, const struct instance *b)
{
    if (a->protocol != b->protocol)
        return 0;
    unsigned score = 1U + (a->enabled == b->enabled) + 2U * text_equal(a->name, b->name);
    return score + 4U * (a->id && b->id && text_equal(a->id, b->id));
}

static const struct instance *likest(const struct instance *instance, const struct router *other)
{
    const struct instance *best = NULL;
    for (const struct instance *candidate = other->instances.at;
         candidate < vec_end(&other->instances); candidate++)
        if (likeness(instance, candidate) > (best ? likeness(instance, best) : 0))
            best = candidate;
    return best;
}

const struct instance *match_instance(const struct instance *instance, const struct router *router,
                                      const struct router *other)
{
    const struct instance *best = likest(instance, other);
    return best && likest(best, router) == instance ? best : NULL;
}

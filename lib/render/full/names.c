/* Gives each interface its name on the platform. In order of preference: the one that the project
 * file gives it, the one that it had in the base, its own if the router's names are the platform's,
 * and the next free one. */
#include "render/adapt/adapt.h"
#include "render/full/full_config.h"

#include <ctype.h>
#include <fnmatch.h>
#include <regex.h>
#include <strings.h>

struct naming {
    struct full_config *full;
    struct snippet *out;
    const struct router *router;
    VEC(const struct interface *) wanted;
    bool *is_in_igp;  /* by interface */
    struct map taken; /* the interfaces, by new name */
    unsigned next_link, next_loopback;
};

static const char **name_of(const struct naming *naming, const struct interface *interface)
{
    return &naming->full->sr->interface_names[interface - naming->router->interfaces.at];
}

static bool is_for_management(const char *name)
{
    return strcasestr(name, "mgmt") || strcasestr(name, "management") ||
           strncasecmp(name, "meth", strlen("meth")) == 0;
}

static int by_name(const void *a, const void *b)
{
    return strverscmp((*(const struct interface *const *)a)->name,
                      (*(const struct interface *const *)b)->name);
}

static void choose_interfaces(struct naming *naming)
{
    const struct router *router = naming->router;
    naming->is_in_igp = arena_alloc(&naming->out->arena, router->interfaces.count, sizeof(bool));
    FOR_EACH_IN(struct instance, instance, router->instances)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            naming->is_in_igp[circuit->interface - router->interfaces.at] = true;
    FOR_EACH_IN(struct interface, interface, router->interfaces) {
        bool is_in_igp = naming->is_in_igp[interface - router->interfaces.at];
        if (!is_in_igp && !interface->addresses.count)
            continue;
        if (!is_in_igp && is_for_management(interface->name))
            snippet_remark(naming->out, "the management port %s is left out", interface->name);
        else if (!is_in_igp && interface->is_loopback && !naming->full->dialect->loopbacks.stem &&
                 !router_is_sr_only(router))
            snippet_warn(naming->out, interface->place,
                         "%s is left out: %s has one loopback, and the IGP would advertise it",
                         interface->name, config_title(naming->full->sr));
        else
            vec_push(&naming->wanted, interface);
    }
    vec_sort(&naming->wanted, by_name);
}

static void give(struct naming *naming, const struct interface *interface, const char *name)
{
    const struct interface *holder = map_find(&naming->taken, NULL, name);
    if (holder &&
        !(holder->is_loopback && interface->is_loopback && !naming->full->dialect->loopbacks.stem))
        snippet_refuse(naming->out, interface->place, "both %s and %s would be called %s",
                       holder->name, interface->name, name);
    *map_slot(&naming->taken, NULL, name) = (void *)interface;
    *name_of(naming, interface) = name;
}

/* ge-0/0/1 means its first unit, and 1/1/1 the interface on that port. */
static const char *complete(const struct naming *naming, const char *name)
{
    const struct name_series *links = &naming->full->dialect->links;
    if (naming->full->sr->dialect->longest_quoted_name && isdigit((unsigned char)*name))
        return snippet_text(naming->out, "%.*s%s", (int)strcspn(links->stem, "0123456789"),
                            links->stem, name);
    return snippet_text(naming->out, "%s%s", name,
                        links->unit && !strchr(name, '.') ? links->unit : "");
}

static void apply_map(struct naming *naming, const struct router_settings *settings)
{
    FOR_EACH_IN(struct interface_rename, rename, settings->interfaces) {
        const struct interface *interface = router_find_interface(naming->router, rename->from);
        if (interface && !*name_of(naming, interface))
            give(naming, interface, complete(naming, rename->to));
        else if (!interface && text_equal(settings->match, naming->router->name))
            snippet_warn(naming->out, (struct place){0},
                         "the project file renames %s, but %s has no such interface", rename->from,
                         naming->router->name);
    }
}

/* On several platforms, Linux's eth1 would pass for an abbreviation. */
static bool is_native(const struct naming *naming, const regex_t *pattern, const char *name)
{
    bool is_of_linux = text_starts_with(name, "eth") && isdigit((unsigned char)name[strlen("eth")]);
    if (is_of_linux)
        return text_equal(naming->full->dialect->links.stem, "eth");
    return regexec(pattern, complete(naming, name), 0, NULL, 0) == 0;
}

static bool has_native_names(const struct naming *naming)
{
    const struct vendor_config *config = naming->full->sr;
    const struct router *router = naming->router;
    const char *expression = config->dialect->links.pattern;
    regex_t pattern;
    bool is_all = true;
    if (router->origin.is_cli)
        return config->out->is_for_own_config;
    if (!expression)
        return router->platform == config->platform.vendor;
    if (regcomp(&pattern, expression, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
        out_of_memory();
    for (size_t i = 0; i < naming->wanted.count; i++)
        is_all &= naming->wanted.at[i]->is_loopback ||
                  is_native(naming, &pattern, naming->wanted.at[i]->name);
    regfree(&pattern);
    return is_all;
}

static const char *next_free(struct naming *naming, const struct name_series *series,
                             unsigned *next)
{
    for (*next = MAX(*next, series->first);; (*next)++) {
        const char *name = snippet_text(naming->out, "%s%u%s", series->stem, *next,
                                        series->unit ? series->unit : "");
        if (!map_find(&naming->taken, NULL, name))
            return name;
    }
}

static bool has_router_id(const struct naming *naming, const struct interface *interface)
{
    const struct prefix *address = interface_address(interface, FAMILY_IPV4);
    const char *id = naming->router->router_id;
    return address && id && text_equal(id, prefix_address_text(*address).text);
}

static void name_loopbacks(struct naming *naming)
{
    const struct full_dialect *dialect = naming->full->dialect;
    const struct interface *first = NULL;
    for (size_t i = 0; i < naming->wanted.count; i++) {
        const struct interface *interface = naming->wanted.at[i];
        if (interface->is_loopback && !*name_of(naming, interface) &&
            (!first || has_router_id(naming, interface)))
            first = interface;
    }
    if (first && dialect->first_loopback &&
        !map_find(&naming->taken, NULL, dialect->first_loopback))
        give(naming, first, dialect->first_loopback);
    for (size_t i = 0; i < naming->wanted.count; i++)
        if (naming->wanted.at[i]->is_loopback && !*name_of(naming, naming->wanted.at[i]))
            give(naming, naming->wanted.at[i],
                 dialect->loopbacks.stem
                     ? next_free(naming, &dialect->loopbacks, &naming->next_loopback)
                     : dialect->first_loopback);
}

/* The IGP's links take the first ports. */
static void name_links(struct naming *naming, bool of_igp)
{
    for (size_t i = 0; i < naming->wanted.count; i++) {
        const struct interface *interface = naming->wanted.at[i];
        if (!*name_of(naming, interface) &&
            naming->is_in_igp[interface - naming->router->interfaces.at] == of_igp)
            give(naming, interface,
                 next_free(naming, &naming->full->dialect->links, &naming->next_link));
    }
}

static bool is_native_loopback(const struct naming *naming, const char *name)
{
    const struct full_dialect *dialect = naming->full->dialect;
    const char *stem = dialect->loopbacks.stem;
    if (dialect->first_loopback && text_equal(name, dialect->first_loopback))
        return true;
    return stem && text_starts_with(name, stem) && isdigit((unsigned char)name[strlen(stem)]);
}

static void keep_names(struct naming *naming, const struct map *earlier)
{
    bool is_all_native = has_native_names(naming);
    for (size_t i = 0; i < naming->wanted.count; i++) {
        const struct interface *interface = naming->wanted.at[i];
        const char *name = earlier ? map_find(earlier, NULL, interface->name) : NULL;
        if (!name && (interface->is_loopback && !naming->out->is_for_own_config
                          ? is_native_loopback(naming, interface->name)
                          : is_all_native))
            name = interface->name;
        name = name ? complete(naming, name) : NULL;
        if (name && !*name_of(naming, interface) && !map_find(&naming->taken, NULL, name))
            give(naming, interface, name);
    }
}

static void list_interfaces(struct naming *naming, bool loopbacks)
{
    for (size_t i = 0; i < naming->wanted.count; i++) {
        const struct interface *interface = naming->wanted.at[i];
        if (interface->is_loopback != loopbacks)
            continue;
        const char *name = name_link(naming->full->sr, interface);
        *array_add(&naming->full->interfaces) = (struct full_interface){interface, .name = name};
        if (!text_equal(name, interface->name))
            snippet_remark(naming->out, "interface %s is written as %s", interface->name, name);
    }
}

void full_name_interfaces(struct full_config *full, const struct project *project,
                          const struct map *earlier)
{
    struct snippet *out = full->sr->out;
    const struct router *router = full->sr->platform.router;
    struct naming naming = {full, out, .router = router};
    full->sr->interface_names =
        arena_alloc(&out->arena, router->interfaces.count, sizeof(const char *));
    choose_interfaces(&naming);
    FOR_EACH_IN(struct router_settings, settings, project->routers)
        if (fnmatch(settings->match, router->name, 0) == 0)
            apply_map(&naming, settings);
    keep_names(&naming, earlier);
    name_loopbacks(&naming);
    name_links(&naming, true);
    name_links(&naming, false);
    array_init(&full->interfaces, &out->arena, naming.wanted.count);
    list_interfaces(&naming, true);
    list_interfaces(&naming, false);
    vec_free(&naming.wanted);
    map_free(&naming.taken);
}

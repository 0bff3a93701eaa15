#include "topology/failures.h"

#include "base/text.h"
#include "model/interface_names.h"

void subnet_list_interfaces(const struct subnet *subnet, failure_vec *failures)
{
    size_t first = failures->count;
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        struct port port = {circuit->instance->router, circuit->interface};
        bool is_listed = false;
        for (size_t j = failures->count; j > first && failures->at[j - 1].router == port.router;
             j--)
            is_listed |= failures->at[j - 1].interface == port.interface;
        if (!is_listed)
            vec_push(failures, port);
    }
}

static bool link_reaches(const struct link *link, const struct router *router)
{
    for (size_t i = 0; i < link->ends.count; i++)
        if (link->ends.at[i].circuit->instance->router == router)
            return true;
    return false;
}

static bool add_links_between(const struct topology *topology, const struct router *near,
                              const struct router *far, failure_vec *failures)
{
    size_t first = failures->count;
    FOR_EACH_AREA_INSTANCE(own, topology, near)
        for (size_t i = 0; near != far && i < own->ends.count; i++)
            if (link_reaches(own->ends.at[i]->link, far))
                vec_push(failures, (struct port){near, own->ends.at[i]->circuit->interface});
    return failures->count > first;
}

static bool refuse_router(const struct network *network, const char *text, struct error *error)
{
    char *name = xstrdup(text);
    name[strcspn(name, ":")] = '\0';
    const char *guess = network_suggest_router(network, name);
    error_set(error, "there is no router '%s'%s%s%s", name, guess ? "; did you mean '" : "",
              guess ? guess : "", guess ? "'?" : "");
    free(name);
    return false;
}

/* Both names may hold colons, so each colon is tried. */
static bool find_port(const struct network *network, const char *text, struct port *port)
{
    char *name = xstrdup(text);
    *port = (struct port){0};
    for (char *colon = name; !port->interface && (colon = strchr(colon, ':')); *colon++ = ':') {
        *colon = '\0';
        port->router = network_find_router(network, name);
        port->interface =
            port->router ? router_find_typed_interface(port->router, colon + 1) : NULL;
    }
    free(name);
    return port->interface != NULL;
}

static bool refuse_port(const struct network *network, const char *text, struct error *error)
{
    const char *rest;
    const struct router *router = network_split_port(network, text, &rest);
    return router ? router_refuse_interface(router, rest, error)
                  : refuse_router(network, text, error);
}

static bool read_lan(const struct topology *topology, const char *text, failure_vec *failures,
                     struct error *error)
{
    struct port port;
    if (!strchr(text, ':'))
        return error_set(error,
                         "a LAN is named by one of its interfaces: " LAN_MARK "ROUTER:INTERFACE");
    if (!find_port(topology->network, text, &port))
        return refuse_port(topology->network, text, error);
    FOR_EACH_IN(struct subnet, subnet, topology->subnets) {
        for (size_t j = 0; j < subnet->circuits.count; j++) {
            if (subnet->circuits.at[j]->interface != port.interface)
                continue;
            subnet_list_interfaces(subnet, failures);
            return true;
        }
    }
    return error_set(error, "%s of %s is on no link of an IGP", port.interface->name,
                     port.router->name);
}

static bool read_srlg(const struct topology *topology, const char *text, failure_vec *failures,
                      struct error *error)
{
    size_t first = failures->count;
    uint64_t group;
    if (!text_to_number(text, UINT32_MAX, &group))
        return error_set(error, "an SRLG is a number from 0 to %u, not '%s'", UINT32_MAX, text);
    for (size_t i = 0; i < topology->subnets.count; i++)
        for (size_t j = 0; j < topology->subnets.at[i].srlgs.count; j++)
            if (topology->subnets.at[i].srlgs.at[j] == group)
                subnet_list_interfaces(&topology->subnets.at[i], failures);
    return failures->count > first || error_set(error, "no link is in SRLG %s", text);
}

bool failure_name_read(const struct topology *topology, const char *name, failure_vec *failures,
                       struct error *error)
{
    const struct network *network = topology->network;
    struct port port = {.router = network_find_router(network, name)};
    const char *rest;
    if (port.router || find_port(network, name, &port)) {
        vec_push(failures, port);
        return true;
    }
    const struct router *near = network_split_port(network, name, &rest),
                        *far = near ? network_find_router(network, rest) : NULL;
    if (far)
        return add_links_between(topology, near, far, failures) ||
               error_set(error, "no link joins %s and %s", near->name, far->name);
    if (text_starts_with(name, LAN_MARK))
        return read_lan(topology, name + strlen(LAN_MARK), failures, error);
    if (text_starts_with(name, SRLG_MARK))
        return read_srlg(topology, name + strlen(SRLG_MARK), failures, error);
    return refuse_port(network, name, error);
}

/* Every name that reaches a command passes through here. One that is not plainly a single word is
 * replaced or refused, never escaped: no platform's quoting is known well enough to trust. */
#include "base/text.h"
#include "render/adapt/adapt.h"

#include <strings.h>

#define DIGITS "0123456789"
#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

enum { LONGEST_INTERFACE_NAME = 64 };

static bool is_made_of(const char *name, const char *first, const char *rest, size_t longest)
{
    return strspn(name, first) > 0 && !name[strspn(name, rest)] && strlen(name) <= longest;
}

bool name_is_word(const char *name, size_t longest)
{
    return is_made_of(name, LETTERS DIGITS, LETTERS DIGITS "_-.:@+", longest);
}

/* "all" would stand for every interface on Junos. */
static bool is_interface_name(const struct dialect *dialect, const char *name)
{
    if (dialect->longest_quoted_name)
        return is_made_of(name, LETTERS, LETTERS DIGITS "_-.:@+/ ", dialect->longest_quoted_name);
    return is_made_of(name, LETTERS DIGITS, LETTERS DIGITS "_-.:@+/", LONGEST_INTERFACE_NAME) &&
           !text_equal(name, "all");
}

static const char *new_name(const struct vendor_config *config, const struct interface *interface)
{
    const struct router *router = config->platform.router;
    return config->interface_names ? config->interface_names[interface - router->interfaces.at]
                                   : NULL;
}

const char *name_link(struct vendor_config *config, const struct interface *interface)
{
    const char *name = new_name(config, interface) ? new_name(config, interface) : interface->name;
    if (!is_interface_name(config->dialect, name))
        snippet_refuse(config->out, interface->place,
                       "the interface name '%s' cannot stand in a command of %s", name,
                       config_title(config));
    return name;
}

static bool is_loopback_name(const struct dialect *dialect, const char *name)
{
    const char *stem = dialect->loopback.stem, *first = dialect->loopback.first;
    if (!is_interface_name(dialect, name))
        return false;
    if (dialect->longest_quoted_name || (first && text_equal(name, first)))
        return true;
    if (strncasecmp(name, stem, strlen(stem)) != 0)
        return false;
    const char *number = name + strlen(stem), *unit = number + strspn(number, DIGITS);
    if (!dialect->loopback.unit)
        return unit > number && !*unit;
    return unit > number && *unit == '.' && is_made_of(unit + 1, DIGITS, DIGITS, SIZE_MAX);
}

static bool take_loopback_name(struct vendor_config *config, const char *name)
{
    const struct router *router = config->platform.router;
    size_t before = config->chosen_loopbacks.count;
    intern(&config->chosen_loopbacks, name, strlen(name));
    bool is_free = config->chosen_loopbacks.count > before;
    for (size_t i = 0; is_free && i < router->interfaces.count; i++)
        is_free = strcasecmp(router->interfaces.at[i].name, name) != 0;
    return is_free;
}

static const char *free_loopback_name(struct vendor_config *config, unsigned long number)
{
    const struct dialect *dialect = config->dialect;
    for (number = MAX(number, config->next_loopback);; number++) {
        config->next_loopback += number == config->next_loopback;
        const char *name =
            number == 0 && dialect->loopback.first
                ? dialect->loopback.first
                : snippet_text(config->out, "%s%lu%s", dialect->loopback.stem, number,
                               dialect->loopback.unit ? dialect->loopback.unit : "");
        if (take_loopback_name(config, name))
            return name;
    }
}

/* "lo7" keeps its number, if every platform has a loopback with that one. */
static unsigned long number_in(const char *name)
{
    enum { HIGHEST_KEPT = 255 };
    unsigned long number = strtoul(name + strcspn(name, DIGITS), NULL, 10);
    return number <= HIGHEST_KEPT ? number : 0;
}

const char *name_loopback(struct vendor_config *config, const struct interface *interface)
{
    if (!interface)
        return free_loopback_name(config, 0);
    if (new_name(config, interface))
        return new_name(config, interface);
    if (config->out->is_for_own_config ? is_interface_name(config->dialect, interface->name)
                                       : is_loopback_name(config->dialect, interface->name))
        return interface->name;
    const char **name = &config->loopback_names[interface - config->platform.router->interfaces.at];
    if (!*name)
        *name = free_loopback_name(config, number_in(interface->name));
    snippet_warn(config->out, interface->place, "%s is written as %s, a loopback name of %s",
                 interface->name, *name, config_title(config));
    return *name;
}

static bool is_process_name(const struct igp_dialect *dialect, const char *name)
{
    uint64_t number;
    if (!dialect->numbers.last)
        return name_is_word(name, dialect->longest_name);
    return text_to_number(name, dialect->numbers.last, &number) &&
           number >= dialect->numbers.first && (name[0] != '0' || !name[1]);
}

static bool is_process_name_taken(const struct vendor_config *config, enum protocol protocol,
                                  const char *name)
{
    const struct router *router = config->platform.router;
    for (size_t i = 0; i < router->instances.count; i++)
        if (router->instances.at[i].protocol == protocol &&
            text_equal(router->instances.at[i].name, name))
            return true;
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *other = &config->processes.at[i];
        if (other->instance->protocol == protocol && other->name && text_equal(other->name, name))
            return true;
    }
    return false;
}

static bool number_process(struct vendor_config *config, struct igp_process *process)
{
    const struct instance *instance = process->instance;
    bool needs_number = process->dialect->numbers.last > 0;
    struct interval numbers =
        needs_number ? process->dialect->numbers : (struct interval){1, UINT32_MAX};
    for (uint64_t number = numbers.first; number <= numbers.last; number++) {
        process->name = snippet_text(config->out, "%u", (unsigned)number);
        if (is_process_name_taken(config, instance->protocol, process->name))
            continue;
        snippet_warn(config->out, instance->place, "%s is written as instance %s: %s %s",
                     process->title, process->name, config_title(config),
                     needs_number ? snippet_text(config->out, "needs a number, %s",
                                                 interval_text(numbers).text)
                                  : "needs a short, plain word");
        return true;
    }
    return false;
}

/* Instances are sorted by protocol. */
static bool follows_its_like(const struct instance *instance)
{
    const struct router *router = instance->router;
    return !router_is_sr_only(router) && instance > router->instances.at &&
           instance[-1].protocol == instance->protocol;
}

bool name_process(struct vendor_config *config, struct igp_process *process)
{
    const struct igp_dialect *dialect = process->dialect;
    const struct instance *instance = process->instance;
    bool is_settled = config->out->is_for_own_config && dialect->name_of_unnamed;
    if (is_settled ? text_equal(instance->name, dialect->name_of_unnamed)
                   : dialect->first_is_unnamed && !follows_its_like(instance))
        return true;
    if (!is_settled && dialect->first_is_unnamed && dialect->longest_name)
        snippet_warn(config->out, instance->place,
                     "the first %s instance, by name, is taken for the default one of %s",
                     protocol_name(instance->protocol), config_title(config));
    process->name = instance->name;
    if ((dialect->longest_name || dialect->numbers.last) &&
        (is_process_name(dialect, instance->name) || number_process(config, process)))
        return true;
    warn_of_no_command(config, instance->place, process->title, "one more instance");
    return false;
}

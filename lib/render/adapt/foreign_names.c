/* Interface names that the platform cannot have. Such a command fails, and the lines under it then
 * land in whatever context is open. */
#include "render/adapt/adapt.h"

#include <regex.h>
#include <string.h>

static bool is_in_a_command(const struct snippet *snippet, const char *name)
{
    const char *text = buffer_text(&snippet->commands);
    size_t length = strlen(name);
    for (const char *at = text; (at = strstr(at, name)); at += length)
        if (at > text && at[-1] == ' ' && (at[length] == ' ' || at[length] == '\n'))
            return true;
    return false;
}

void warn_of_foreign_names(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    const struct dialect *dialect = config->dialect;
    const struct interface *first = NULL;
    size_t count = 0;
    regex_t pattern;
    if (!dialect->links.pattern || config->out->is_for_own_config || config->interface_names)
        return;
    if (regcomp(&pattern, dialect->links.pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
        out_of_memory();
    for (size_t i = 0; i < router->interfaces.count; i++) {
        const struct interface *interface = &router->interfaces.at[i];
        if (interface->is_loopback || !*interface->name ||
            regexec(&pattern, interface->name, 0, NULL, 0) == 0 ||
            !is_in_a_command(config->out, interface->name))
            continue;
        first = first ? first : interface;
        count++;
    }
    regfree(&pattern);
    if (first)
        snippet_warn(config->out, first->place, "%s%s of %s, which has such names as %s",
                     first->name,
                     count > 1 ? snippet_text(config->out, " and %zu more are not interface names",
                                              count - 1)
                               : " is not an interface name",
                     config_title(config), dialect->links.example);
}

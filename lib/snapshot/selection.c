#include "snapshot/selection.h"

#include "base/text.h"

#include <fnmatch.h>

static bool glob_selects(const char *glob, const char *router_name)
{
    return text_equal(glob, router_name) || fnmatch(glob, router_name, 0) == 0;
}

bool selection_has(string_array globs, const char *router_name)
{
    for (size_t i = 0; i < globs.count; i++)
        if (glob_selects(globs.at[i], router_name))
            return true;
    return globs.count == 0;
}

bool glob_selects_any(const char *glob, const struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++)
        if (glob_selects(glob, network->routers.at[i].name))
            return true;
    return false;
}

static bool concerns(string_array globs, const struct finding *finding)
{
    for (size_t i = 0; i < finding->related.count; i++)
        if (finding->related.at[i].is_party &&
            selection_has(globs, finding->related.at[i].router->name))
            return true;
    return finding->router ? selection_has(globs, finding->router->name) : globs.count == 0;
}

void selection_narrow(string_array globs, struct findings *findings)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings->list.count; i++)
        if (concerns(globs, findings->list.at[i]))
            findings->list.at[kept++] = findings->list.at[i];
    findings->list.count = kept;
}

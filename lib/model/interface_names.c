#include "model/interface_names.h"

#include "base/text.h"

#include <ctype.h>
#include <strings.h>

enum { MOST_INTERFACES_LISTED = 12 };

static const struct short_type {
    const char *full, *shortened;
} short_types[] = {
    {"Ethernet", "Et"},           {"FastEthernet", "Fa"},
    {"GigabitEthernet", "Gi"},    {"TenGigE", "Te"},
    {"TenGigabitEthernet", "Te"}, {"TwentyFiveGigE", "TF"},
    {"FortyGigE", "Fo"},          {"FortyGigabitEthernet", "Fo"},
    {"FiftyGigE", "Fi"},          {"HundredGigE", "Hu"},
    {"TwoHundredGigE", "TH"},     {"FourHundredGigE", "FH"},
    {"EightHundredGigE", "EH"},   {"Bundle-Ether", "BE"},
    {"Port-channel", "Po"},       {"Port-Channel", "Po"},
    {"Loopback", "Lo"},
};

static const struct short_type *type_at(const char *text)
{
    for (const struct short_type *type = short_types; type < short_types + COUNT_OF(short_types);
         type++)
        if (text_starts_with(text, type->full) && isdigit((unsigned char)text[strlen(type->full)]))
            return type;
    return NULL;
}

void interface_names_shorten(struct buffer *out, const char *text)
{
    while (*text) {
        const struct short_type *type = type_at(text);
        if (type) {
            buffer_add_text(out, type->shortened);
            text += strlen(type->full);
        }
        size_t length = strcspn(text, " :");
        length += text[length] != '\0';
        buffer_add(out, text, length);
        text += length;
    }
}

bool interface_is_named_like_a_loopback(const char *name)
{
    return strncasecmp(name, "loopback", strlen("loopback")) == 0 || text_equal(name, "system") ||
           text_starts_with(name, "system0") ||
           (strncasecmp(name, "lo", 2) == 0 && (!name[2] || strchr("0123456789.:", name[2])));
}

static bool is_short_for(const char *typed, const char *name)
{
    const struct short_type *type = type_at(name);
    size_t length = type ? strlen(type->shortened) : 0;
    return type && strncasecmp(typed, type->shortened, length) == 0 &&
           text_equal(typed + length, name + strlen(type->full));
}

const struct interface *router_find_typed_interface(const struct router *router, const char *typed)
{
    const struct interface *found = router_find_interface(router, typed);
    if (found)
        return found;
    FOR_EACH_IN(struct interface, interface, router->interfaces) {
        if (!is_short_for(typed, interface->name))
            continue;
        if (found)
            return NULL;
        found = interface;
    }
    return found;
}

bool router_refuse_interface(const struct router *router, const char *name, struct error *error)
{
    const char *guess = router_suggest_interface(router, name);
    size_t count = router->interfaces.count, listed = MIN(count, MOST_INTERFACES_LISTED);
    struct buffer text = {0};
    if (guess)
        buffer_printf(&text, "did you mean '%s'? It has", guess);
    else
        buffer_add_text(&text, count ? "it has" : "it has none");
    for (size_t i = 0; i < listed; i++)
        buffer_printf(&text, "%s %s", i ? "," : "", router->interfaces.at[i].name);
    if (listed < count)
        buffer_printf(&text, " and %zu more", count - listed);
    error_set(error, "%.80s has no interface '%.80s'; %s", router->name, name, buffer_text(&text));
    buffer_free(&text);
    return false;
}

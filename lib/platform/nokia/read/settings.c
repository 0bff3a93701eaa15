#include "platform/nokia/read/settings.h"

#include "read/cli/lookup.h"

#include <ctype.h>

/* The last child of either name that says anything, be it "no". */
static const struct statement *find_setting(const struct statement *block, const char *name,
                                            const char *other_name)
{
    const struct statement *last = NULL;
    for (const struct statement *child = block ? block->first : NULL; child; child = child->next)
        if (!child->is_removed && !child->is_inactive &&
            (text_equal(child->name, name) || text_equal(child->name, other_name)) &&
            (!last || statement_start(child).offset > statement_start(last).offset ||
             statement_start(last).is_from_group) &&
            !(last && statement_start(child).is_from_group))
            last = child;
    return last;
}

static bool says_yes(const struct statement *setting)
{
    bool says_no = setting->is_negated || statement_has(setting, "false") ||
                   word_is(statement_word(setting, "state"), "disable");
    return says_no == text_equal(setting->name, "shutdown");
}

static struct word place_if(const struct statement *setting, bool is_on)
{
    return statement_start(setting && says_yes(setting) == is_on ? setting : NULL);
}

struct word nokia_on(const struct statement *block, const char *flag)
{
    return place_if(find_setting(block, flag, flag), true);
}

struct word nokia_off(const struct statement *block, const char *flag)
{
    return place_if(find_setting(block, flag, flag), false);
}

struct word nokia_enabled(const struct statement *block)
{
    return place_if(find_setting(block, "admin-state", "shutdown"), true);
}

struct word nokia_disabled(const struct statement *block)
{
    return place_if(find_setting(block, "admin-state", "shutdown"), false);
}

struct word nokia_not_enabled(const struct statement *block)
{
    return nokia_enabled(block).text ? (struct word){0}
                                     : word_or(nokia_disabled(block), statement_start(block));
}

word_array nokia_values(struct lowering *lowering, const struct statement *block, const char *name)
{
    VEC(struct word) found = {0};
    word_array values;
    FOR_EACH_STATEMENT(child, block, name)
        for (size_t i = 0; i < child->words.count; i++)
            if (child->words.at[i].role)
                vec_push(&found, child->words.at[i]);
    array_copy(&values, lowering->document->arena, &found);
    vec_free(&found);
    return values;
}

struct word nokia_first_unread(const struct statement *block)
{
    for (const struct statement *child = block ? block->first : NULL; child; child = child->next)
        if (!child->form && statement_is_in_force(child))
            return statement_start(child);
    return (struct word){0};
}

struct statement *nokia_require(struct lowering *lowering, const struct statement *block,
                                const char *kind, struct word name)
{
    struct statement *found = lookup_named(lowering, block, kind, name);
    if (!found && name.text)
        lower_unread_warning(lowering, name,
                             "the file does not define %s '%.60s', so it is left out", kind,
                             name.text);
    return found;
}

uint64_t nokia_speed(struct word speed)
{
    if (!speed.text)
        return 0;
    const char *dash = strchr(speed.text, '-');
    char *unit;
    uint64_t number = strtoul(dash ? dash + 1 : speed.text, &unit, 10);
    const char *units = "mgt", *found = *unit ? strchr(units, tolower((unsigned char)*unit)) : NULL;
    if (!found || number > UINT16_MAX)
        return 0;
    for (; units <= found; units++)
        number *= 1000;
    return number;
}

static const char *sid_key(struct lowering *lowering, const char *interface, enum family family,
                           const struct sid_settings *sid)
{
    return lower_text(lowering, "%u %u %s", family, sid->algorithm, interface);
}

void nokia_lower_sid(struct lowering *lowering, const struct lowered_instance *instance,
                     const char *interface, enum family family, struct sid_settings sid)
{
    if (sid.value.text)
        *map_slot(&lowering->nodes, instance, sid_key(lowering, interface, family, &sid)) =
            lowering;
    lower_interface_sid(lowering, instance, interface, family, sid);
}

void nokia_lower_shared_sid(struct lowering *lowering, const char *interface, enum family family,
                            struct sid_settings sid)
{
    const char *key = sid_key(lowering, interface, family, &sid);
    bool is_overridden = false;
    for (size_t i = 0; i < lowering->instances.count; i++)
        is_overridden |= map_find(&lowering->nodes, lowering->instances.at[i], key) != NULL;
    if (!is_overridden)
        lower_interface_sid(lowering, NULL, interface, family, sid);
    for (size_t i = 0; is_overridden && i < lowering->instances.count; i++) {
        const struct lowered_instance *instance = lowering->instances.at[i];
        if (!map_find(&lowering->nodes, instance, key) &&
            map_find(&lowering->interfaces_by_name, instance, interface))
            lower_interface_sid(lowering, instance, interface, family, sid);
    }
}

const char *const nokia_leading_keys[] = {"ip-prefix", NULL};

bool nokia_is_key(const struct list_key *keys, const struct node *leaf)
{
    for (; keys->list; keys++)
        if (*leaf->name == *keys->key && text_equal(leaf->name, keys->key) &&
            text_equal(leaf->parent->name, keys->list))
            return true;
    return false;
}

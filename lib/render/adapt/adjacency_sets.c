/* Adjacency groups: those that the file names, and those that one SID on several links makes. */
#include "render/adapt/adapt.h"

static struct adjacency_set *find_group(struct vendor_config *config, struct igp_process *process,
                                        struct adjacency_set wanted)
{
    for (size_t i = 0; i < process->groups.count; i++) {
        struct adjacency_set *group = &process->groups.at[i];
        if (group->id == wanted.id && !group->entry == !wanted.entry &&
            (!group->entry || group->entry->absolute == wanted.entry->absolute))
            return group;
    }
    struct adjacency_set *group = array_add(&process->groups);
    *group = wanted;
    array_init(&group->members, &config->out->arena, process->igp_interfaces.count);
    return group;
}

void join_group(struct vendor_config *config, struct igp_process *process,
                struct adjacency_set wanted, struct adjacency_set_member member, struct place place)
{
    const struct igp_interface *link = member.igp_interface;
    const char *subject = snippet_text(config->out, "adjacency %s %u on %s",
                                       wanted.entry ? "SID" : "group", wanted.id, link->name);
    size_t most = process->dialect->most_group_members;
    const char *gap = !(process->dialect->adjacencies & ADJACENCY_GROUP) ? "it"
                      : link->circuit->type != CIRCUIT_POINT_TO_POINT    ? "a LAN in a group"
                      : link->adjacency_family != FAMILY_IPV4            ? "IPv6 groups"
                                                                         : NULL;
    if (gap) {
        warn_of_no_command(config, place, subject, gap);
        return;
    }
    struct adjacency_set *group = find_group(config, process, wanted);
    if (group->members.count && vec_last(&group->members)->igp_interface == link)
        return;
    if (most && group->members.count == most) {
        snippet_warn(config->out, place, "%s is left out: a group of %s has at most %zu links",
                     subject, config_title(config), most);
        return;
    }
    if (group->entry && group->entry->is_protected != wanted.entry->is_protected)
        snippet_warn(config->out, place, "%s is %sprotected, like the first link of its group",
                     subject, group->entry->is_protected ? "" : "not ");
    *array_add(&group->members) = member;
}

static bool is_taken(const struct igp_process *process, const struct adjacency_set *asker,
                     uint32_t id)
{
    for (size_t i = 0; i < process->groups.count; i++)
        if (&process->groups.at[i] != asker && process->groups.at[i].id == id)
            return true;
    return id == 0;
}

/* A group with a SID is numbered after it, unless the file gives that number to another. */
void number_groups(struct vendor_config *config, struct igp_process *process)
{
    for (size_t i = 0; i < process->groups.count; i++) {
        struct adjacency_set *group = &process->groups.at[i];
        if (!group->entry && group->id)
            continue;
        while (is_taken(process, group, group->id))
            group->id++;
        if (group->entry)
            snippet_remark(config->out, "adjacency SID %u is on several links, which form group %u",
                           group->entry->value, group->id);
        else
            snippet_remark(config->out, "adjacency group 0 is written as group %u", group->id);
    }
}

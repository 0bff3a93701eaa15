#include "input/project_file.h"

#include "base/file.h"
#include "base/text.h"
#include "input/project_members.h"

static bool read_rule(struct project_parser *parser, const struct node *node, const char *name,
                      enum rule *rule)
{
    const char *names[RULE_COUNT + 1] = {0};
    for (*rule = 0; *rule < RULE_COUNT; (*rule)++) {
        names[*rule] = rule_name(*rule);
        if (text_equal(names[*rule], keyword_in_lower_case(parser, name)))
            return true;
    }
    return member_refuse_word(parser, node, "rule", name, names);
}

static bool read_glob(struct project_parser *parser, const struct node *item)
{
    struct project *project = parser->project;
    string_array *globs =
        text_equal(item->name, "include") ? &project->includes : &project->excludes;
    const char *pattern = item->text + (text_starts_with(item->text, "./") ? 2 : 0);
    size_t length = strlen(pattern);
    *array_add(globs) =
        arena_strndup(&project->arena, pattern, length - (length && pattern[length - 1] == '/'));
    return member_has_shape(parser, item, SHAPE_STRING, true);
}

static bool read_vendor(struct project_parser *parser, const struct node *item,
                        struct router_settings *settings)
{
    const char *name = NULL;
    if (!member_read_string(parser, item, "vendor", false, &name))
        return false;
    if (!name ||
        (settings->vendor = vendor_find(parser->vendors, keyword_in_lower_case(parser, name))))
        return true;
    VEC(const char *) names = {0};
    for (vendor_list vendor = parser->vendors; *vendor; vendor++)
        vec_push(&names, (*vendor)->name);
    vec_push(&names, NULL);
    member_refuse_word(parser, node_find(item, "vendor"), "vendor", name, names.at);
    vec_free(&names);
    return false;
}

static bool read_interfaces(struct project_parser *parser, const struct node *object,
                            struct router_settings *settings)
{
    struct arena *arena = &parser->project->arena;
    size_t count = 0;
    if (!object || !member_has_shape(parser, object, SHAPE_OBJECT, false))
        return !object;
    for (const struct node *member = object->first; member; member = member->next)
        count++;
    array_init(&settings->interfaces, arena, count);
    for (const struct node *member = object->first; member; member = member->next) {
        if (!member_has_shape(parser, member, SHAPE_STRING, false))
            return false;
        if (!*member->text)
            return member_refuse(parser, member, "the new name of an interface is empty");
        *array_add(&settings->interfaces) = (struct interface_rename){
            arena_strdup(arena, member_name(parser, member)), arena_strdup(arena, member->text)};
    }
    return true;
}

static bool read_router(struct project_parser *parser, const struct node *item)
{
    static const char *const names[] = {"match", "vendor", "msd", "interfaces", NULL};
    struct router_settings *settings = array_add(&parser->project->routers);
    uint32_t msd = 0;
    bool valid = member_has_shape(parser, item, SHAPE_OBJECT, true) &&
                 object_has_only(parser, item, names) &&
                 member_read_string(parser, item, "match", true, &settings->match) &&
                 read_vendor(parser, item, settings) &&
                 read_interfaces(parser, node_find(item, "interfaces"), settings) &&
                 member_read_number(parser, node_find(item, "msd"), 0, UINT8_MAX, &msd);
    settings->msd = (struct msd){node_find(item, "msd") != NULL, (uint8_t)msd, true};
    return valid;
}

static bool read_ignore(struct project_parser *parser, const struct node *item)
{
    static const char *const names[] = {"rule", "router", "prefix", "reason", NULL};
    struct ignore *ignore = array_add(&parser->project->ignores);
    const char *rule = "", *reason;
    struct prefix prefix = {0};
    ignore->place = source_place(parser->document.source, item->start);
    if (!member_has_shape(parser, item, SHAPE_OBJECT, true) ||
        !object_has_only(parser, item, names) ||
        !member_read_string(parser, item, "rule", true, &rule) ||
        !read_rule(parser, node_find(item, "rule"), rule, &ignore->rule) ||
        !member_read_string(parser, item, "router", false, &ignore->router) ||
        !member_read_string(parser, item, "prefix", false, &ignore->prefix) ||
        !member_read_string(parser, item, "reason", true, &reason))
        return false;
    if (ignore->prefix && !prefix_parse(ignore->prefix, &prefix))
        return member_refuse(parser, node_find(item, "prefix"),
                             "\"prefix\" must be a prefix such as 192.0.2.1/32");
    if (ignore->prefix)
        ignore->prefix =
            arena_strdup(&parser->project->arena, prefix_text(prefix_network(prefix)).text);
    return true;
}

static const char *const families[] = {"ipv4", "ipv6"};

const char *pool_name(const struct pool *pool, struct arena *arena)
{
    return pool->algorithm == ALGORITHM_SPF
               ? families[pool->family]
               : arena_printf(arena, "%s-algorithm-%u", families[pool->family], pool->algorithm);
}

/* Takes "1 - 999" too. */
static bool parse_indexes(struct project_parser *parser, const char *text, struct interval *indexes)
{
    const char *dash = text + strcspn(text, "-"), *end = dash;
    while (end > text && end[-1] == ' ')
        end--;
    return *dash &&
           interval_parse(arena_printf(parser->document.arena, "%.*s-%s", (int)(end - text), text,
                                       dash + 1 + strspn(dash + 1, " ")),
                          LABEL_MAX, indexes);
}

static bool read_pool(struct project_parser *parser, const struct node *member)
{
    static const char *const examples[] = {"ipv4", "ipv6", "ipv4-algorithm-128",
                                           "ipv6-algorithm-128", NULL};
    struct pool *pool = array_add(&parser->project->pools);
    const char *name = member_name(parser, member), *dash = strrchr(name, '-');
    pool->family = text_starts_with(name, families[FAMILY_IPV6]) ? FAMILY_IPV6 : FAMILY_IPV4;
    if (dash && !algorithm_parse(dash + 1, &pool->algorithm))
        return member_refuse(parser, member, "in '%.80s', the algorithm must be 1, or 128 to 255",
                             name);
    if (!text_equal(name, pool_name(pool, parser->document.arena)))
        return member_refuse_word(parser, member, "member", name, examples);
    return (!member->in_array && parse_indexes(parser, member->text, &pool->indexes)) ||
           member_refuse(parser, member, "a pool must be \"LO-HI\", with LO <= HI <= %d",
                         LABEL_MAX);
}

static bool read_pools(struct project_parser *parser, const struct node *object)
{
    bool valid = member_has_shape(parser, object, SHAPE_OBJECT, false);
    for (const struct node *member = object->first; valid && member; member = member->next)
        valid = read_pool(parser, member);
    return valid;
}

static bool read_levels(struct project_parser *parser, const struct node *object)
{
    static const char *const levels[] = {"error", "warning", "note", "off", NULL};
    if (!member_has_shape(parser, object, SHAPE_OBJECT, false))
        return false;
    for (const struct node *member = object->first; member; member = member->next) {
        enum rule rule;
        if (!read_rule(parser, member, member_name(parser, member), &rule) ||
            !member_has_shape(parser, member, SHAPE_STRING, false))
            return false;
        parser->project->levels[rule].is_set = true;
        if (!severity_from_name(keyword_in_lower_case(parser, member->text),
                                &parser->project->levels[rule].severity))
            return member_refuse_word(parser, member, "level", member->text, levels);
    }
    return true;
}

static bool read_links(struct project_parser *parser, const struct node *member)
{
    struct project *project = parser->project;
    const char *path = "";
    if (!member_read_string(parser, member->parent, "links", false, &path))
        return false;
    int directory = *path == '/' ? 0 : (int)(file_base_name(project->path) - project->path);
    project->links_path = arena_printf(&project->arena, "%.*s%s", directory, project->path, path);
    return true;
}

static bool read_cost(struct project_parser *parser, const struct node *member)
{
    return member_read_number(parser, member, 1, OSPF_MAX_COST,
                              &parser->project->ospf_default_cost);
}

static bool read_version(struct project_parser *parser, const struct node *member)
{
    uint32_t version = 0;
    return member_read_number(parser, member, 1, UINT32_MAX, &version) &&
           (version <= PROJECT_FORMAT_VERSION ||
            member_refuse(parser, member,
                          "format_version %u needs a newer srkit: this one reads up to %d", version,
                          PROJECT_FORMAT_VERSION));
}

static bool read_members(struct project_parser *parser)
{
    static const struct {
        const char *name;
        bool (*read)(struct project_parser *, const struct node *);
        bool is_array;
    } members[] = {{"format_version", read_version, false},
                   {"exclude", read_glob, true},
                   {"include", read_glob, true},
                   {"links", read_links, false},
                   {"routers", read_router, true},
                   {"pools", read_pools, false},
                   {"ospf_default_cost", read_cost, false},
                   {"rules", read_levels, false},
                   {"ignore", read_ignore, true}};
    struct project *project = parser->project;
    const struct node *root = &parser->document.root;
    const char *names[COUNT_OF(members) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(members); i++)
        names[i] = members[i].name;
    if (root->shape != SHAPE_OBJECT || parser->document.has_metadata)
        return member_refuse(parser, root,
                             "the project file must be one JSON object, without \"@\" members");
    /* The version goes first: a newer file may have members that this program does not know. */
    if (!read_version(parser, node_find(root, "format_version")) ||
        !object_has_only(parser, root, names))
        return false;
    size_t room = parser->document.node_count;
    array_init(&project->excludes, &project->arena, room);
    array_init(&project->includes, &project->arena, room);
    array_init(&project->routers, &project->arena, room);
    array_init(&project->pools, &project->arena, room);
    array_init(&project->ignores, &project->arena, room);
    for (const struct node *member = root->first; member; member = member->next)
        for (size_t i = 0; i < COUNT_OF(members); i++)
            if (text_equal(member->name, members[i].name) &&
                !(members[i].is_array && member->shape == SHAPE_EMPTY_ARRAY) &&
                !members[i].read(parser, member))
                return false;
    return true;
}

bool project_file_parse(struct project *project, const struct origin *file, vendor_list vendors,
                        struct error *error)
{
    struct arena scratch = {0};
    struct source source = {0};
    struct syntax_error fault;
    struct project_parser parser = {
        project, {.arena = &scratch, .source = &source}, vendors, error};
    project->path = arena_strdup(&project->arena, file->path);
    project->directory = file_real_path(&project->arena, file_parent(&scratch, file->path));
    bool valid = source_decode(&source, file->bytes, file->size, &fault) &&
                 document_parse_json(&parser.document, &fault);
    if (valid)
        valid = read_members(&parser);
    else
        member_refuse(&parser, &(struct node){.start = (uint32_t)fault.offset}, "%s",
                      fault.message);
    source_free(&source);
    arena_free(&scratch);
    return valid;
}

#include "read/lookalike.h"

#include "base/text.h"
#include "read/yang/wrappers.h"

static const char export_hint[] =
    "export the router's ietf-routing and ietf-interfaces data as XML or JSON";
static const char exclude_hint[] =
    "if it is not a router, list it under \"exclude\" in .srkit.json";

struct clue {
    const char *text, *what;
};

bool lookalike_is_broken_document(const char *text, struct syntax_error *error)
{
    size_t start = strspn(text, " \t\r\n");
    const char *at = text + start;
    if (!strstr(at, "\"ietf-") && !(strstr(at, "xmlns") && strstr(at, ":yang:ietf-")))
        return false;
    if (*at == '[')
        syntax_error_set(error, start, "one file holds one router, as one JSON object",
                         "the document is a JSON array");
    else if (*at == '#' && at[1] >= '0' && at[1] <= '9')
        syntax_error_set(error, start, "save the reply without its chunk lines",
                         "the file has NETCONF 1.1 chunk framing");
    else if (*at == '"' && at[1] != 'i')
        syntax_error_set(error, start, "save what the string holds, as with 'jq -r'",
                         "the document is inside a JSON string");
    else
        syntax_error_set(error, start, "remove it: it may be a comment, a prompt or a log line",
                         "there is text before the start of the XML or JSON document");
    return true;
}

struct lookalike lookalike_of_text(const char *text)
{
    static const struct clue clues[] = {
        {"https://git-lfs", "it is a Git LFS pointer"},
        {"ietf-routing:routing:", "it looks like YAML"},
    };
    static const char *const cli_words[] = {"set protocols ", "protocols {", "/configure ",
                                            "router isis",    "router ospf", "hostname ",
                                            "interface ",     "sysname "};
    for (size_t i = 0; i < COUNT_OF(clues); i++)
        if (strstr(text, clues[i].text))
            return (struct lookalike){clues[i].what, .hint = export_hint};
    for (size_t i = 0; i < COUNT_OF(cli_words); i++)
        if (strstr(text, cli_words[i]))
            return (struct lookalike){
                "it looks like CLI text, but not enough like any platform's",
                .hint = "if it is a router's configuration, say whose with --input-vendor"};
    return (struct lookalike){!*text         ? "it is empty"
                              : *text == '[' ? "it is a JSON array"
                                             : "it is neither XML nor JSON",
                              .hint = exclude_hint};
}

static const char *vendor_model(const struct node *node)
{
    static const struct clue clues[] = {
        {"openconfig", "it is OpenConfig without interfaces or network instances"},
        {"Cisco-IOS-XR", "it is IOS XR's data without configured interfaces, an IGP or SR"},
        {"Cisco-IOS-XE", "it looks like Cisco's IOS XE model"},
        {"cisco", "it looks like a Cisco model"},
        {"juniper", "it looks like the Junos model"},
        {"junos", "it looks like the Junos model"},
        {"srl_nokia", "it looks like Nokia's SR Linux model"},
        {"nokia", "it looks like a Nokia model"},
        {"huawei", "it looks like Huawei's model"},
        {"arista", "it looks like Arista's model"},
        {"frr", "it looks like FRRouting's own model"},
    };
    for (size_t i = 0; i < COUNT_OF(clues); i++)
        if (strstr(node->space, clues[i].text))
            return clues[i].what;
    return text_equal(node->name, "configuration") ? "it looks like the Junos model" : NULL;
}

static bool mentions_routing(const struct node *node)
{
    static const char *const words[] = {"isis", "ospf", "segment-routing", "routing",
                                        "network-instance"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (text_starts_with(node->name, words[i]))
            return true;
    for (const struct node *child = node->first; child; child = child->next)
        if (mentions_routing(child))
            return true;
    return false;
}

bool lookalike_is_unrelated(const struct document *document)
{
    static const char *const in_failed_exports[] = {"error",   "errors", "failed", "msg",
                                                    "message", "html",   NULL};
    bool has_data = false;
    for (const struct node *node = document->root.first; node; node = node->next) {
        if (node->is_absent)
            continue;
        if (vendor_model(node) || mentions_routing(node) ||
            text_is_one_of(node->name, in_failed_exports))
            return false;
        has_data = true;
    }
    return has_data;
}

bool lookalike_routes_elsewhere(const struct document *document)
{
    for (const struct node *node = document->root.first; node; node = node->next)
        if (node->is_passed_over && mentions_routing(node))
            return true;
    return false;
}

static const struct node *find_ietf_top(const struct node *parent)
{
    for (const struct node *node = parent->first, *found; node; node = node->next) {
        const char *module = space_module_name(node->space);
        if (text_starts_with(module, "ietf-") && text_equal(module + strlen("ietf-"), node->name) &&
            (text_equal(node->name, "routing") || text_equal(node->name, "interfaces")) &&
            parent->parent)
            return node;
        if ((found = find_ietf_top(node)))
            return found;
    }
    return NULL;
}

static void add_path(struct buffer *path, const struct node *node)
{
    if (node->parent->parent)
        add_path(path, node->parent);
    buffer_printf(path, "/%.40s", node->name);
}

static struct lookalike describe_wrapper(const struct document *document, const struct node *data)
{
    struct buffer what = {0};
    buffer_add_text(&what, "it is wrapped in ");
    add_path(&what, data->parent);
    return (struct lookalike){buffer_finish(&what, document->arena),
                              "save what that node holds, in a file for each router", true};
}

struct lookalike lookalike_of_document(const struct document *document)
{
    const struct node *first = NULL, *wrapped = find_ietf_top(&document->root);
    if (wrapped)
        return describe_wrapper(document, wrapped);
    if (ansible_output(&document->root))
        return (struct lookalike){
            "it is an Ansible result without exactly one configuration in 'stdout'",
            .hint = "save the router's configuration in a file of its own"};
    for (const struct node *node = document->root.first; node; node = node->next) {
        if (node->is_absent)
            continue;
        first = first ? first : node;
        if (vendor_model(node))
            return (struct lookalike){vendor_model(node), .hint = export_hint};
    }
    if (!first)
        return (struct lookalike){"it has no data", .hint = export_hint};
    bool is_part = text_starts_with(space_module_name(first->space), "ietf-");
    return (struct lookalike){
        arena_printf(document->arena, "it starts with '%.60s'", first->name),
        .hint = is_part ? "the data must start at the top, with 'routing' or 'interfaces'"
                        : exclude_hint};
}

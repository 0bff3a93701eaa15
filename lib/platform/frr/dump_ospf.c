/* `show ip ospf database TYPE`, as text or JSON. Each command prints a JSON document of its own, in
 * which opaque LSAs are bytes in hex. */
#include "base/text.h"
#include "platform/frr/dump_isis.h"
#include "platform/frr/frr.h"
#include "platform/ios/dump.h"
#include "read/dump/nodes.h"
#include "read/dump/wire/decode.h"

#define COMMAND "show ip ospf database router, network and opaque-area"

struct json_reader {
    struct dump *dump;
    size_t start; /* of the document in the file */
    struct lsa_header header;
};

static const struct {
    const char *name;
    enum lsa_type type;
} sections[] = {
    {"routerLinkStates", LSA_ROUTER},       {"networkLinkStates", LSA_NETWORK},
    {"summaryLinkStates", LSA_SUMMARY},     {"asExternalLinkStates", LSA_EXTERNAL},
    {"nssaExternalLinkStates", LSA_NSSA},   {"areaLocalOpaqueLsa", LSA_AREA_OPAQUE},
    {"asExternalOpaqueLsa", LSA_AS_OPAQUE},
};

/* The members of a link are named after its type. */
static void read_router_link(const struct json_reader *reader, struct dump_lsp *lsa,
                             const struct node *node)
{
    const struct node *type = dump_node(node, "linkType");
    struct lsa_link link = {LINK_POINT_TO_POINT, dump_node_value(node, "neighborRouterId"),
                            dump_node_value(node, "routerInterfaceAddress"),
                            dump_node_value(node, "tos0Metric"), reader->start + node->start};
    if (dump_node(node, "networkAddress")) {
        link.type = LINK_STUB;
        link.id = dump_node_value(node, "networkAddress");
        link.data = dump_node_value(node, "networkMask");
    } else if (dump_node(node, "designatedRouterAddress")) {
        link.type = LINK_TRANSIT;
        link.id = dump_node_value(node, "designatedRouterAddress");
    } else if (type && strstr(type->text, "Virtual")) {
        link.type = LINK_VIRTUAL;
    }
    lsa_add_router_link(reader->dump, lsa, link);
}

static void read_network(const struct json_reader *reader, struct dump_lsp *lsa,
                         const struct node *node)
{
    const struct node *routers = dump_node(node, "attchedRouters"); /* as 8.4 spells it */
    routers = routers ? routers : dump_node(node, "attachedRouters");
    lsa->network.length = (uint8_t)MIN(dump_node_value(node, "networkMask"), 32);
    for (const struct node *router = routers ? routers->first : NULL; router; router = router->next)
        lsa_add_attached_router(reader->dump, lsa, dump_node_value(router, "attachedRouterId"),
                                reader->start + router->start);
}

static void read_opaque(const struct json_reader *reader, const struct node *node)
{
    const struct node *data = dump_node(node, "opaqueData");
    struct cursor body;
    if (data && wire_parse_hex(reader->dump->arena, data->text, &body))
        wire_decode_lsa(reader->dump, &reader->header, body, reader->start + data->start);
    else
        dump_add_gap(reader->dump, reader->start + node->start,
                     "save the output of 'show ip ospf database opaque-area', without json",
                     "this opaque LSA has no opaqueData in hex");
}

static void read_lsa(struct json_reader *reader, const struct node *node)
{
    struct lsa_header *header = &reader->header;
    const struct node *sequence = dump_node(node, "lsaSeqNumber"),
                      *links = dump_node(node, "routerLinks"),
                      *metric_type = dump_node(node, "metricType");
    header->age = dump_node_value(node, "lsaAge");
    header->id = dump_node_value(node, "linkStateId");
    header->router = dump_node_value(node, "advertisingRouter");
    header->sequence = dump_known(sequence ? (uint32_t)strtoul(sequence->text, NULL, 16) : 0);
    if (header->type >= LSA_AREA_OPAQUE) {
        read_opaque(reader, node);
        return;
    }
    struct dump_lsp *lsa = lsa_begin(reader->dump, header, reader->start + node->start);
    for (const struct node *link = links ? links->first : NULL; link; link = link->next)
        read_router_link(reader, lsa, link);
    if (header->type == LSA_NETWORK)
        read_network(reader, lsa, node);
    else if (header->type != LSA_ROUTER)
        lsa_add_route(lsa, dump_node_value(node, "networkMask"),
                      dump_node_value(node, metric_type ? "metric" : "tos0Metric"),
                      metric_type && text_starts_with(metric_type->text, "E2"), lsa->offset);
}

/* Sections and areas are members that are named so, in either order, and maybe in a VRF's. */
static void read_members(struct json_reader reader, const struct node *parent)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        struct json_reader inner = reader;
        struct dump_line name = {.start = node->name, .end = node->name + strlen(node->name)};
        const struct node *vrf = dump_node(node, "vrfName");
        for (size_t i = 0; i < COUNT_OF(sections); i++)
            if (text_equal(node->name, sections[i].name))
                inner.header.type = sections[i].type;
        if (parent->name && text_equal(parent->name, "areas"))
            dump_scan_id(&name, &inner.header.area);
        if (vrf && !text_equal(vrf->text, "default"))
            inner.header.instance = dump_node_text(reader.dump, vrf);
        if (!dump_node(node, "advertisingRouter"))
            read_members(inner, node);
        else if (inner.header.type)
            read_lsa(&inner, node);
    }
}

/* Where the object that starts at `at` ends, or the text does. */
static const char *end_of_object(const char *at)
{
    bool is_in_string = false;
    for (size_t depth = 0; *at; at++) {
        if (is_in_string && *at == '\\' && at[1])
            at++;
        else if (*at == '"')
            is_in_string = !is_in_string;
        else if (!is_in_string && *at == '{')
            depth++;
        else if (!is_in_string && *at == '}' && !--depth)
            return at + 1;
    }
    return at;
}

static bool read_json(struct dump *dump, const char *text, struct syntax_error *error)
{
    struct arena arena = {0};
    bool is_read = true;
    for (const char *at = text, *end; is_read && (at = strchr(at, '{')); at = end) {
        size_t start = (size_t)(at - text);
        end = end_of_object(at);
        struct source source = {.text = arena_strndup(&arena, at, (size_t)(end - at)),
                                .length = (size_t)(end - at)};
        struct document document = {.arena = &arena, .source = &source};
        if ((is_read = document_parse_json(&document, error)))
            read_members((struct json_reader){dump, start, {0}}, &document.root);
        else
            error->offset += start;
        arena_reset(&arena);
    }
    arena_free(&arena);
    return is_read;
}

static bool recognises_json(const char *text)
{
    return strstr(text, "\"routerId\"") &&
           (strstr(text, "LinkStates\"") || strstr(text, "OpaqueLsa\""));
}

static bool recognises_text(const char *text)
{
    return ios_recognise_ospf_dump(text) == IOS_OSPF_FRR;
}

const struct dump_reader *const frr_dump_readers[] = {
    &frr_isis_dump_reader,
    &(const struct dump_reader){recognises_text, ios_read_ospf_dump, .command = COMMAND},
    &(const struct dump_reader){recognises_json, read_json, .command = COMMAND},
    NULL,
};

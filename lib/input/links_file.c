#include "input/links_file.h"

#include "base/text.h"
#include "input/source.h"
#include "model/interface_names.h"

#include <strings.h>

struct use {
    struct port port;
    size_t offset;
};

struct parser {
    struct network *network;
    bool is_partial;
    bool is_left_to_dump; /* the line names an interface of a router that a dump gives */
    struct source source;
    const char *at;
    struct buffer word;
    size_t word_offset;
    VEC(struct port) ports; /* of the current line */
    VEC(uint32_t) srlgs;
    VEC(struct use) uses; /* of all lines */
    VEC(struct declared_link) links;
    struct syntax_error fault;
};

/* Reads the line's next word, if there is one. Double quotes keep spaces and # in it. */
static bool next_word(struct parser *parser, bool *valid)
{
    bool is_quoted = false;
    parser->at += strspn(parser->at, " \t");
    parser->word_offset = (size_t)(parser->at - parser->source.text);
    buffer_truncate(&parser->word, 0);
    if (*parser->at == '#')
        parser->at += strcspn(parser->at, "\r\n");
    for (; *parser->at && !strchr(is_quoted ? "\r\n" : "\r\n \t#", *parser->at); parser->at++) {
        if (*parser->at == '"')
            is_quoted = !is_quoted;
        else
            buffer_add_char(&parser->word, *parser->at);
    }
    if (is_quoted)
        *valid =
            syntax_error_set(&parser->fault, parser->word_offset, NULL, "a quote is not closed");
    return *valid && (size_t)(parser->at - parser->source.text) > parser->word_offset &&
           parser->source.text[parser->word_offset] != '#';
}

static bool read_srlgs(struct parser *parser, char *list)
{
    for (char *item; (item = strsep(&list, ","));) {
        uint64_t number;
        if (!text_to_number(item, UINT32_MAX, &number))
            return syntax_error_set(&parser->fault, parser->word_offset, NULL,
                                    "an SRLG is a number from 0 to %u, as in srlg=7,9", UINT32_MAX);
        vec_push(&parser->srlgs, (uint32_t)number);
    }
    return true;
}

static bool refuse_name(struct parser *parser, const char *what, const char *name,
                        const char *guess)
{
    return syntax_error_set(&parser->fault, parser->word_offset, NULL, "%s '%.80s'%s%.80s%s", what,
                            name, guess ? "; did you mean '" : "", guess ? guess : "",
                            guess ? "'?" : "");
}

static bool refuse_interface(struct parser *parser, const struct router *router, const char *name)
{
    struct error error;
    router_refuse_interface(router, name, &error);
    return syntax_error_set(&parser->fault, parser->word_offset, NULL, "%s", error.message);
}

static bool read_port(struct parser *parser)
{
    const char *text = buffer_text(&parser->word), *colon = strchr(text, ':');
    if (!colon || colon == text || !colon[1])
        return refuse_name(parser, "expected ROUTER:INTERFACE or srlg=N, not", text, NULL);
    const char *name = NULL;
    struct port port = {.router = network_split_port(parser->network, text, &name)};
    if (!port.router) {
        buffer_truncate(&parser->word, (size_t)(colon - text));
        return parser->is_partial || refuse_name(parser, "there is no router", text,
                                                 network_suggest_router(parser->network, text));
    }
    port.interface = router_find_typed_interface(port.router, name);
    if (!port.interface && port.router->origin.is_dump)
        return parser->is_left_to_dump = true;
    /* A file with errors, or with no interfaces at all, proves nothing about a name. */
    if (!port.interface)
        return parser->is_partial || port.router->damaged || !port.router->interfaces.count ||
               refuse_interface(parser, port.router, name);
    vec_push(&parser->ports, port);
    vec_push(&parser->uses, (struct use){port, parser->word_offset});
    return true;
}

static void add_link(struct parser *parser)
{
    struct declared_link link = {0};
    array_copy(&link.ports, &parser->network->arena, &parser->ports);
    array_copy(&link.srlgs, &parser->network->arena, &parser->srlgs);
    vec_push(&parser->links, link);
}

static bool read_line(struct parser *parser)
{
    size_t start = (size_t)(parser->at - parser->source.text), written_ports = 0;
    bool valid = true;
    parser->ports.count = parser->srlgs.count = 0;
    parser->is_left_to_dump = false;
    while (valid && next_word(parser, &valid)) {
        bool is_srlg = strncasecmp(buffer_text(&parser->word), "srlg=", strlen("srlg=")) == 0;
        written_ports += !is_srlg;
        valid = is_srlg ? read_srlgs(parser, parser->word.at + strlen("srlg=")) : read_port(parser);
    }
    if (valid && written_ports < 2 && written_ports + parser->srlgs.count > 0)
        return syntax_error_set(&parser->fault, start, NULL, "a link needs at least two ports");
    if (valid && parser->ports.count && !parser->is_left_to_dump)
        add_link(parser);
    return valid;
}

static int by_interface(const void *left, const void *right)
{
    const struct use *a = left, *b = right;
    if (a->port.router != b->port.router)
        return ORDER(a->port.router, b->port.router);
    return a->port.interface != b->port.interface ? ORDER(a->port.interface, b->port.interface)
                                                  : ORDER(a->offset, b->offset);
}

static bool check_ports_are_used_once(struct parser *parser)
{
    vec_sort(&parser->uses, by_interface);
    for (size_t i = 1; i < parser->uses.count; i++) {
        const struct use *use = &parser->uses.at[i];
        if (use->port.interface == use[-1].port.interface)
            return syntax_error_set(&parser->fault, use->offset, NULL,
                                    "%.80s:%.80s is already on the link of line %u",
                                    use->port.router->name, use->port.interface->name,
                                    source_place(&parser->source, use[-1].offset).line);
    }
    return true;
}

bool links_file_parse(struct network *network, const struct origin *file, bool is_partial,
                      struct error *error)
{
    struct parser parser = {.network = network, .is_partial = is_partial};
    bool valid = source_decode(&parser.source, file->bytes, file->size, &parser.fault);
    for (parser.at = parser.source.text; valid && *parser.at;
         parser.at += strspn(parser.at, "\r\n"))
        valid = read_line(&parser);
    valid = valid && check_ports_are_used_once(&parser);
    if (valid) {
        array_copy(&network->declared_links, &network->arena, &parser.links);
    } else {
        struct place place = source_place(&parser.source, parser.fault.offset);
        error_set(error, "%s:%u:%u: %s", file->path, place.line, place.column,
                  parser.fault.message);
    }
    source_free(&parser.source);
    buffer_free(&parser.word);
    vec_free(&parser.ports);
    vec_free(&parser.srlgs);
    vec_free(&parser.uses);
    vec_free(&parser.links);
    return valid;
}

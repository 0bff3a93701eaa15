#include "read/dump/other_dumps.h"

#include <string.h>

#define ELSEWHERE "save the database of another platform's router, or capture the IGP's packets"
#define CAPTURE(filter) ELSEWHERE ": tcpdump -i PORT -s 0 -w live.pcap '" filter "'"
#define AS_TEXT(command)                                                                           \
    "save the full output of the router's own " command                                            \
    " (see docs/dumps.md), or capture the IGP's packets"

/* A text is such a dump if it has both signs, and not the sign of a router's configuration, which
 * state data may hold as well. */
static const struct other_dump {
    const char *sign, *second_sign;
    const char *title, *hint;
    const char *config_sign; /* or NULL */
} others[] = {
    {"Rtr Base ISIS Instance", "Database", "SR OS's IS-IS database as text",
     .hint = "save the output of info json, in /state router isis"},
    {"Rtr Base OSPFv", "Database", "SR OS's OSPF database", .hint = ELSEWHERE},
    {"\"isisInstances\"", "\"lsps\"", "EOS's IS-IS database as JSON",
     .hint = "save the output of show isis database detail, without | json"},
    {"OSPF Router with ID(", "(Instance ID", "EOS's OSPF database", .hint = ELSEWHERE},
    {"\"ospfAreaLsa", "\"instList\"", "EOS's OSPF database", .hint = ELSEWHERE},
    {"isis-database-information", "isis-database", "Junos's IS-IS database as XML or JSON",
     .hint = "save the output of show isis database extensive, without | display"},
    {"ospf-database-information", "ospf-database", "Junos's OSPF database as XML or JSON",
     .hint = "save the output of show ospf database extensive, without | display"},
    {"\"att-p-ol\"", "\"areas\"", "FRRouting's IS-IS database as JSON",
     .hint = "save the output of show isis database detail, without json"},
    {"\"attPOl\"", "\"areas\"", "FRRouting's IS-IS database as JSON",
     .hint = "save the output of show isis database detail, without json"},
    {"OSPF Process ", "Link State Database", "VRP's OSPF database", .hint = ELSEWHERE},
    {"IS-IS Process: ", " LSP database VRF", "NX-OS's IS-IS database", .hint = ELSEWHERE},
    {"Level Number", "Lsp Id", "SR Linux's IS-IS database", .hint = CAPTURE("isis")},
    {"level-database", "lsp-id", "SR Linux's IS-IS database", CAPTURE("isis"), "level-capability"},
    {"Net-Inst ", "Link State Database", "SR Linux's OSPF database",
     .hint = CAPTURE("ip proto ospf")},
    {"link-state-database", "lsp-id", "an IS-IS database in OpenConfig",
     AS_TEXT("show isis database"), "interface-id"},
    {"lsa-types", "link-state-id", "an OSPF database in OpenConfig", AS_TEXT("show ospf database"),
     "interface-ref"},
    {"OSPFv3 Router with ID", "Link States", "an OSPFv3 database",
     .hint = "give srkit the routers' configurations"},
    {"OSPF3 database", "Adv Rtr", "an OSPFv3 database",
     .hint = "give srkit the routers' configurations"},
};

static const struct other_dump *find_other(const char *text)
{
    for (const struct other_dump *other = others; other < others + COUNT_OF(others); other++)
        if (strstr(text, other->sign) && strstr(text, other->second_sign) &&
            !(other->config_sign && strstr(text, other->config_sign)))
            return other;
    return NULL;
}

static bool recognises(const char *text)
{
    return find_other(text) != NULL;
}

static bool refuse(struct dump *dump, const char *text, struct syntax_error *error)
{
    const struct other_dump *other = find_other(text);
    (void)dump;
    return syntax_error_set(error, (size_t)(strstr(text, other->sign) - text), other->hint,
                            "this is %s, which srkit does not read", other->title);
}

const struct dump_reader other_dumps_reader = {.recognises_text = recognises, .read_text = refuse};

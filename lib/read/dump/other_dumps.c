#include "read/dump/other_dumps.h"

#include <string.h>

#define ELSEWHERE "save the database of another platform's router, or capture the IGP's packets"

/* A text is such a dump if it has both signs. */
static const struct other_dump {
    const char *sign, *second_sign;
    const char *title, *hint;
} others[] = {
    {"Rtr Base ISIS Instance", "Database", "SR OS's IS-IS database as text",
     "save the output of info json, in /state router isis"},
    {"Rtr Base OSPFv", "Database", "SR OS's OSPF database", ELSEWHERE},
    {"\"isisInstances\"", "\"lsps\"", "EOS's IS-IS database as JSON",
     "save the output of show isis database detail, without | json"},
    {"OSPF Router with ID(", "(Instance ID", "EOS's OSPF database", ELSEWHERE},
    {"\"ospfAreaLsa", "\"instList\"", "EOS's OSPF database", ELSEWHERE},
    {"isis-database-information", "isis-database", "Junos's IS-IS database as XML or JSON",
     "save the output of show isis database extensive, without | display"},
    {"ospf-database-information", "ospf-database", "Junos's OSPF database as XML or JSON",
     "save the output of show ospf database extensive, without | display"},
    {"\"att-p-ol\"", "\"areas\"", "FRRouting's IS-IS database as JSON",
     "save the output of show isis database detail, without json"},
    {"\"attPOl\"", "\"areas\"", "FRRouting's IS-IS database as JSON",
     "save the output of show isis database detail, without json"},
    {"OSPF Process ", "Link State Database", "VRP's OSPF database", ELSEWHERE},
    {"IS-IS Process: ", " LSP database VRF", "NX-OS's IS-IS database", ELSEWHERE},
    {"OSPFv3 Router with ID", "Link States", "an OSPFv3 database",
     "give srkit the routers' configurations"},
    {"OSPF3 database", "Adv Rtr", "an OSPFv3 database", "give srkit the routers' configurations"},
};

static const struct other_dump *find_other(const char *text)
{
    for (const struct other_dump *other = others; other < others + COUNT_OF(others); other++)
        if (strstr(text, other->sign) && strstr(text, other->second_sign))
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

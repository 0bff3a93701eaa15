/* The links file: it gives links between known ports, or an error that starts with its place. */
#include "base/text.h"
#include "fuzz.h"
#include "input/links_file.h"

void fuzz_one(const char *bytes, size_t size)
{
    struct interface interfaces[] = {{.name = "a:b"}, {.name = "eth0"}, {.name = "eth1"}};
    struct router routers[] = {{.name = "core1", .interfaces = {interfaces, 2}},
                               {.name = "core2", .number = 1, .interfaces = {interfaces + 2, 1}},
                               {.name = "x:y", .number = 2}};
    struct network network = {.routers = {routers, COUNT_OF(routers)}};
    struct error error;
    if (!links_file_parse(&network, &(struct origin){.path = "links", .bytes = bytes, .size = size},
                          size % 2, &error))
        CHECK(text_starts_with(error.message, "links:"));
    for (size_t i = 0; i < network.declared_links.count; i++) {
        const struct declared_link *link = &network.declared_links.at[i];
        CHECK(link->ports.count > 0);
        for (size_t j = 0; j < link->ports.count; j++)
            CHECK(
                router_find_interface(link->ports.at[j].router, link->ports.at[j].interface->name));
    }
    network_free(&network);
}

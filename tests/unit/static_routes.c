/* static_routes FILE: prints the static routes that the model has for the file's router. */
#include "model/network.h"
#include "unit.h"

#include <stdio.h>

static void print_route(const struct static_route *route)
{
    printf("%s %u", prefix_text(route->prefix).text, route->distance);
    if (route->interface)
        printf(" %s", route->interface->name);
    if (route->has_next_hop)
        printf(" %s", prefix_address_text(route->next_hop).text);
    printf("%s%s", route->discards ? " discards" : "", route->is_recursive ? " recursive" : "");
    if (route->not_simulated)
        printf(" (%s)", route->not_simulated);
    printf("\n");
    CHECK(route->place.line > 0);
}

int main(int count, char **arguments)
{
    struct network network;
    char *text = NULL;
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    CHECK(file && getdelim(&text, &(size_t){0}, '\0', file) > 0);
    fclose(file);
    unit_load_network(&network, (const char *[]){text}, 1);
    FOR_EACH_IN(struct static_route, route, network.routers.at[0].static_routes)
        print_route(route);
    network_free(&network);
    free(text);
    return 0;
}

/* Prints the path of each data node of the built-in modules, parents first. */
#include "read/yang/schemas.h"
#include "unit.h"

#include <stdio.h>

static void print_children(struct schemas *schemas, const struct lysc_node *parent,
                           const char *above)
{
    const schema_array *children = &schemas_notes(schemas, parent)->children;
    for (size_t i = 0; i < children->count; i++) {
        const struct lysc_node *child = children->at[i];
        const char *path =
            arena_printf(&schemas->arena, "%s/%s:%s", above, child->module->name, child->name);
        puts(path);
        print_children(schemas, child, path);
    }
}

int main(void)
{
    struct schemas schemas;
    struct error error;
    schemas_prepare_libraries();
    CHECK(schemas_open(&schemas, (string_array){0}, (string_array){0}, &error));
    print_children(&schemas, NULL, "");
    schemas_close(&schemas);
    return 0;
}

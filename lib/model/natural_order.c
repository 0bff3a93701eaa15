#include "model/natural_order.h"

#include <string.h>

static int by_name(const void *left, const void *right)
{
    const struct router *const *a = left, *const *b = right;
    return strverscmp((*a)->name, (*b)->name);
}

void routers_sort_naturally(const struct router **routers, size_t count)
{
    sort_items(routers, count, sizeof(const struct router *), by_name);
}

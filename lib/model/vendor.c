#include "model/vendor.h"

#include "base/text.h"

const struct vendor *vendor_find(vendor_list vendors, const char *name)
{
    while (*vendors && !text_equal((*vendors)->name, name))
        vendors++;
    return *vendors;
}

#include "model/vendor.h"

#include "base/text.h"

const struct vendor vendors[] = {
    {.name = "frr",
     .title = "FRRouting",
     .default_srgb = {16000, 23999},
     .default_srlb = {15000, 15999}},
    {.name = "iosxr",
     .title = "Cisco IOS XR",
     .srgb_change_needs = "a reload if the new labels are in use",
     .default_srgb = {16000, 23999},
     .default_srlb = {15000, 15999}},
    {.name = "iosxe",
     .title = "Cisco IOS XE",
     .default_srgb = {16000, 23999},
     .default_srlb = {15000, 15999}},
    {.name = "junos",
     .title = "Junos",
     .srgb_change_needs = "a restart of routing if the new labels are in use"},
    {.name = "eos",
     .title = "Arista EOS",
     .default_srgb = {900000, 965535},
     .default_srlb = {965536, 1031071}},
    {.name = "sros", .title = "Nokia SR OS"},
    {.name = "srlinux",
     .title = "Nokia SR Linux",
     .srgb_change_needs = "the old labels to be released first"},
    {.name = "vrp",
     .title = "Huawei VRP",
     .srgb_change_needs = "a reboot if the new labels are in use"},
    {0},
};

const struct vendor *vendor_find(const char *name)
{
    for (const struct vendor *vendor = vendors; vendor->name; vendor++)
        if (text_equal(vendor->name, name))
            return vendor;
    return NULL;
}

/* Which link-state dumps are IOS XR's. */
#include "platform/ios/dump.h"
#include "platform/iosxr/iosxr.h"

static bool recognises_isis(const char *text)
{
    return dump_text_has(text, ") Link State Database", "IS-IS *(Level-*) Link State Database");
}

static bool recognises_ospf(const char *text)
{
    return ios_recognise_ospf_dump(text) == IOS_OSPF_XR;
}

const struct dump_reader *const iosxr_dump_readers[] = {
    &(const struct dump_reader){recognises_isis, ios_read_isis_dump,
                                .command = IOS_ISIS_DUMP_COMMAND},
    &(const struct dump_reader){recognises_ospf, ios_read_ospf_dump,
                                .command = "show ospf database router, network and opaque-area"},
    NULL,
};

/* Which link-state dumps are IOS XE's. */
#include "platform/ios/dump.h"
#include "platform/iosxe/iosxe.h"

/* One LSP that is asked for by name has a heading of its own. */
static bool recognises_isis(const char *text)
{
    return dump_text_has(text, "IS-IS Level-", "IS-IS Level-* Link State Database:") ||
           dump_text_has(text, "IS-IS Level-", "IS-IS Level-* LSP ");
}

static bool recognises_ospf(const char *text)
{
    return ios_recognise_ospf_dump(text) == IOS_OSPF_XE;
}

const struct dump_reader *const iosxe_dump_readers[] = {
    &(const struct dump_reader){recognises_isis, ios_read_isis_dump,
                                .command = IOS_ISIS_DUMP_COMMAND},
    &(const struct dump_reader){recognises_ospf, ios_read_ospf_dump,
                                .command = "show ip ospf database router, network and opaque-area"},
    NULL,
};

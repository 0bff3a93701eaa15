/* The words by which tables show an entry. */
#include "lfib/lfib.h"

const char *entry_type_name(enum entry_type type)
{
    static const char *const names[] = {"prefix",    "mapping",       "local",
                                        "adjacency", "adjacency-set", "binding"};
    return names[type];
}

const char *action_name(enum action action)
{
    static const char *const names[] = {"swap", "pop", "receive", "drop", "unknown"};
    return names[action];
}

void entry_flags_write(uint8_t flags, struct buffer *text)
{
    static const char *const names[] = {"protected", "dynamic",      "anycast",
                                        "contested", "ecmp-limited", "ldp"};
    for (unsigned i = 0; i < COUNT_OF(names); i++)
        if (flags >> i & 1)
            buffer_printf(text, "%s%s", flags & ((1U << i) - 1) ? "," : "", names[i]);
}

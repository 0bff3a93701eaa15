#include "init/starter.h"

/* Link N leaves port 0 of rN for port 1 of the next router, and is the Nth /31. */
static void write_interfaces(struct buffer *config, unsigned number)
{
    static const char port[] = "interface GigabitEthernet0/0/0/%u\n"
                               " description to r%u\n"
                               " ipv4 address 198.51.100.%u 255.255.255.254\n"
                               "!\n";
    unsigned next = number % STARTER_ROUTERS + 1;
    unsigned previous = number > 1 ? number - 1 : STARTER_ROUTERS;
    buffer_printf(config,
                  "interface Loopback0\n"
                  " ipv4 address 192.0.2.%u 255.255.255.255\n"
                  "!\n",
                  number);
    buffer_printf(config, port, 0U, next, 2 * (number - 1));
    buffer_printf(config, port, 1U, previous, 2 * (previous - 1) + 1);
}

static void write_isis(struct buffer *config, unsigned number)
{
    buffer_printf(config,
                  "router isis CORE\n"
                  " is-type level-2-only\n"
                  " net 49.0001.0000.0000.%04u.00\n"
                  " address-family ipv4 unicast\n"
                  "  metric-style wide\n"
                  "  segment-routing mpls\n"
                  " !\n"
                  " interface Loopback0\n"
                  "  passive\n"
                  "  address-family ipv4 unicast\n"
                  "   prefix-sid index %u\n"
                  "  !\n"
                  " !\n",
                  number, number);
    for (unsigned port = 0; port < 2; port++)
        buffer_printf(config,
                      " interface GigabitEthernet0/0/0/%u\n"
                      "  point-to-point\n"
                      "  address-family ipv4 unicast\n"
                      "   fast-reroute per-prefix\n"
                      "   fast-reroute per-prefix ti-lfa\n"
                      "   metric 10\n"
                      "  !\n"
                      " !\n",
                      port);
    buffer_add_text(config, "!\n");
}

void starter_write_config(struct buffer *config, unsigned number)
{
    buffer_printf(config, "!! IOS XR Configuration\nhostname r%u\n", number);
    write_interfaces(config, number);
    write_isis(config, number);
    buffer_add_text(config, "segment-routing\n"
                            " global-block 16000 23999\n"
                            "!\n"
                            "end\n");
}

/* The parts of IS-IS and OSPF that SR OS and SR Linux spell alike. */
#ifndef SRKIT_PLATFORM_NOKIA_READ_IGP_H
#define SRKIT_PLATFORM_NOKIA_READ_IGP_H

#include "platform/nokia/read/settings.h"
#include "read/lower/igp.h"

/* For the modes of those names to INCLUDE. */
extern const struct form nokia_isis_interface_level[], nokia_ospf[], nokia_ospf_area[],
    nokia_ospf_interface[];

/* How an interface without a metric of its own gets one. Speeds are in kbit/s. */
struct default_metrics {
    uint64_t reference; /* 0 for none */
    uint64_t usual_speed;
    struct word written[FAMILY_COUNT][LEVEL_COUNT];
    bool is_narrow[LEVEL_COUNT];
};

/* The LEVEL_BITs of a `level-capability`, or `fallback` for NULL. */
unsigned nokia_levels(const struct statement *capability, unsigned fallback);
/* The levels in which an instance computes repairs, if it does at all. */
unsigned nokia_protected_levels(const struct statement *instance);
/* What is written, or else the level's default. */
struct word nokia_isis_preference(struct word written, enum level level, struct word at);
void nokia_lower_attached_bit(struct lowering *lowering, const struct lowered_instance *isis,
                              struct word suppresses, struct word ignores);
/* Notes a limit on TI-LFA's labels that is tighter than the default. */
void nokia_check_repair_depth(struct lowering *lowering, struct word labels);
/* Adds the state, metrics and passivity to settings that have their name and levels. */
void nokia_read_isis_interface(struct lowering *lowering, const struct statement *interface,
                               const struct default_metrics *defaults,
                               struct isis_circuit_settings *settings);

struct word nokia_ospf_preference(const struct statement *process);
struct node *nokia_lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                                   const struct statement *area);
/* All but authentication and fast reroute. */
struct ospf_circuit_settings nokia_read_ospf_interface(struct lowering *lowering,
                                                       const struct statement *interface,
                                                       struct word name,
                                                       const struct default_metrics *defaults);

#endif

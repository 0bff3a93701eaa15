/* Turns the fields of TLVs into a dump's records. Packets, text and YANG data all come through
 * here, with flags and types numbered as they are on the wire, so each is given its meaning once.
 */
#ifndef SRKIT_READ_DUMP_RECORDS_H
#define SRKIT_READ_DUMP_RECORDS_H

#include "base/text.h"
#include "read/dump/dump.h"

/* Both protocols. */

enum { MSD_LABEL_IMPOSITION = 1 };     /* RFC 8491, 6 */
enum { APPLICATION_FLEX_ALGO = 0x10 }; /* RFC 9350, 12 */
enum block_kind { GLOBAL_BLOCK, LOCAL_BLOCK };

static inline struct dump_number dump_known(uint32_t value)
{
    return (struct dump_number){true, value};
}

static inline struct prefix dump_ipv4(uint32_t address, unsigned length)
{
    return (struct prefix){(uint64_t)address << 32, 0, FAMILY_IPV4, (uint8_t)length};
}

static inline uint32_t dump_ipv4_bits(struct prefix address)
{
    return (uint32_t)(address.high >> 32);
}

const char *dump_ipv4_text(struct dump *dump, uint32_t address);
/* The length of a network mask: its leading ones. */
unsigned dump_mask_length(uint32_t mask);

void dump_add_range(struct dump_lsp *lsp, enum block_kind kind, struct dump_range range);
/* `mask` is the 32-bit word at `position` of an administrative group (RFC 7308, 2.1). */
void dump_add_colours(dump_bits *colours, size_t position, uint32_t mask);
/* False if no LSP shows more than its header. */
bool dump_shows_contents(const struct dump *dump);
/* For a form of dump that may leave the definitions of flexible algorithms out. If a protocol shows
 * none, each algorithm in use gets one that cannot be simulated, and is not thought to lack it. */
void dump_add_unread_definitions(struct dump *dump);

/* IS-IS. */

enum { MT_ID_OTHER = 4095 }; /* for a topology that a text only names */
enum { NLPID_IPV4 = 0xcc, NLPID_IPV6 = 0x8e };
enum { ISIS_CAPABILITY_S = 0x01, ISIS_CAPABILITY_D = 0x02 }; /* RFC 7981, 2 */
enum { ISIS_SID_V = 0x08, ISIS_SID_L = 0x04 };               /* RFC 8667, 2.1 */
enum { ISIS_ADJACENCY_V = 0x20, ISIS_ADJACENCY_L = 0x10 };   /* RFC 8667, 2.2.1 */
enum { ISIS_BINDING_F = 0x80, ISIS_BINDING_M = 0x40 };       /* RFC 8667, 2.4.1 */

/* The fields of a SID's sub-TLV, in either protocol. */
struct sid_fields {
    uint32_t flags, value;
    uint32_t algorithm;   /* of a prefix SID */
    uint32_t weight;      /* of an adjacency SID */
    const char *neighbor; /* of one on a LAN */
    uint32_t mt_id;       /* OSPF */
    size_t offset;
};

/* The last byte of the header. */
void lsp_set_flags(struct dump_lsp *lsp, uint32_t flags);
void lsp_add_nlpid(struct dump_lsp *lsp, uint32_t nlpid);
/* An entry of TLV 229, with its flags above the ID. */
void lsp_add_topology(struct dump_lsp *lsp, uint32_t entry);
/* Starts TLV 242. False if a border has leaked it, so that it describes another router. */
bool lsp_begin_capability(struct dump_lsp *lsp, const char *router_id, uint32_t flags);
void lsp_set_sr_flags(struct dump_lsp *lsp, uint32_t flags);
/* NULL for a mirror SID's binding, which maps no prefix. */
struct dump_prefix *lsp_add_binding(struct dump_lsp *lsp, struct prefix prefix, uint32_t flags,
                                    uint32_t range, size_t offset);
void lsp_set_prefix_flags(struct dump_prefix *prefix, uint32_t flags);
void lsp_add_prefix_sid(struct dump_prefix *prefix, struct sid_fields sid);
void lsp_add_adjacency_sid(struct dump_link *link, struct sid_fields sid);

/* OSPFv2. */

enum lsa_type {
    LSA_ROUTER = 1,
    LSA_NETWORK,
    LSA_SUMMARY,
    LSA_ASBR_SUMMARY,
    LSA_EXTERNAL,
    LSA_NSSA = 7,
    LSA_LINK_OPAQUE = 9,
    LSA_AREA_OPAQUE,
    LSA_AS_OPAQUE,
};

enum lsa_link_type { LINK_POINT_TO_POINT = 1, LINK_TRANSIT, LINK_STUB, LINK_VIRTUAL };
enum { LSA_MAX_AGE = 3600 };
enum { OSPF_SID_V = 0x08, OSPF_SID_L = 0x04 };             /* RFC 8665, 5 */
enum { OSPF_ADJACENCY_V = 0x40, OSPF_ADJACENCY_L = 0x20 }; /* RFC 8665, 6.1 */

struct lsa_header {
    const char *instance;
    uint32_t area, age, type, id, router;
    struct dump_number sequence;
};

struct lsa_link {
    uint32_t type, id, data, metric;
    size_t offset;
};

bool lsa_type_is_read(uint32_t type);
bool lsa_type_has_area(uint32_t type);
bool lsa_is_flushed(const struct lsa_header *header);
/* NULL for a type that says nothing of labels. */
struct dump_lsp *lsa_begin(struct dump *dump, const struct lsa_header *header, size_t offset);
void lsa_add_router_link(struct dump *dump, struct dump_lsp *lsa, struct lsa_link link);
void lsa_add_attached_router(struct dump *dump, struct dump_lsp *lsa, uint32_t id, size_t offset);
/* The prefix of a summary, external or NSSA LSA. */
void lsa_add_route(struct dump_lsp *lsa, unsigned length, uint32_t metric, bool is_type_2,
                   size_t offset);
struct dump_prefix *lsa_add_extended_prefix(struct dump_lsp *lsa, struct prefix prefix,
                                            uint32_t route_type, uint32_t flags, size_t offset);
struct dump_prefix *lsa_add_prefix_range(struct dump_lsp *lsa, struct prefix prefix, uint32_t range,
                                         size_t offset);
void lsa_add_prefix_sid(struct dump_prefix *prefix, struct sid_fields sid);
/* An extended link or a TE link, which adds to one of the router LSA. NULL if it has no far end. */
struct dump_link *lsa_add_link_details(struct dump *dump, struct dump_lsp *lsa,
                                       struct lsa_link link);
void lsa_add_adjacency_sid(struct dump_link *link, struct sid_fields sid);

#endif

/* A link-state database as a file shows it: one record for each LSP or LSA, in one shape for IS-IS
 * and OSPFv2, for text, JSON and packets.
 *
 * A reader only copies what it sees. Fragments, purges, repeats, names and the two-way check are
 * settled once, afterwards. Each `offset` is where a finding points: in the source's text or, for a
 * capture, the packet's number. A text that is absent is NULL, and so is an address with no length.
 */
#ifndef SRKIT_READ_DUMP_DUMP_H
#define SRKIT_READ_DUMP_DUMP_H

#include "input/document/document.h"
#include "model/igp.h"

/* A number that a dump may leave out. */
struct dump_number {
    bool is_known;
    uint32_t value;
};

struct dump_range {
    uint32_t first, size;
    uint32_t offset;
};

struct dump_prefix_sid {
    uint32_t value;
    uint8_t algorithm;
    bool is_label; /* the V flag */
    bool is_readvertised, is_node, no_php, explicit_null;
    uint32_t offset;
};

struct dump_prefix {
    struct prefix prefix;
    uint16_t mt_id;
    uint32_t metric;
    enum {
        DUMP_REACHABLE,  /* IS-IS; in OSPF a stub link, or route type 1 */
        DUMP_LEAKED,     /* IS-IS's up/down bit; in OSPF a summary, or route type 3 */
        DUMP_EXTERNAL,   /* redistributed; in OSPF of type 2 */
        DUMP_EXTERNAL_1, /* of type 1 */
        DUMP_MAPPING,    /* a binding, or an OSPF range: it is no route */
    } kind;
    bool is_only_sids; /* an OSPF extended prefix: another LSA has the route and its metric */
    bool is_narrow;    /* TLV 128 or 130, which counts only where no wide one repeats it */
    uint32_t range;    /* of a mapping */
    /* The prefix attribute flags, which overrule the SIDs'. */
    bool has_flags, is_readvertised, is_node;
    VEC(struct dump_prefix_sid) sids;
    uint32_t offset;
};

struct dump_adjacency_sid {
    uint32_t value;
    bool is_index; /* V is clear */
    bool is_protected;
    uint8_t weight;
    const char *neighbor; /* on a LAN */
    uint32_t offset;
};

typedef VEC(uint32_t) dump_bits; /* colours by position, or SRLGs */

struct dump_link_attributes {
    bool is_present;
    struct dump_number te_metric, min_delay;
    uint64_t kilobits; /* 0 if unknown */
    dump_bits admin_groups;
};

struct dump_link {
    /* IS-IS: a system ID or host name, and the pseudonode's number. OSPF: a router ID or, with a
     * pseudonode of 1, the designated router's address. */
    const char *neighbor;
    uint8_t pseudonode;
    uint16_t mt_id;
    uint32_t metric;
    bool is_narrow;    /* TLV 2, which counts only where no wide one repeats it */
    bool is_only_sids; /* it adds to a link that is listed elsewhere, such as in a router LSA */
    struct prefix local_address[FAMILY_COUNT], remote_address[FAMILY_COUNT];
    VEC(struct dump_adjacency_sid) sids;
    struct dump_number msd;
    struct dump_link_attributes te, flex_algo;
    bool flex_algo_uses_te; /* the L flag */
    dump_bits srlgs;
    uint32_t offset;
};

struct dump_flex_algo {
    uint8_t algorithm, metric_type, calculation_type, priority;
    bool prefix_metric; /* the M flag */
    bool has_other_constraints;
    dump_bits exclude_any, include_any, include_all, exclude_srlgs;
    uint32_t offset;
};

struct dump_lsp {
    enum protocol protocol;
    const char *instance;    /* its name or tag */
    enum level level;        /* IS-IS */
    struct dump_number area; /* OSPF; unknown for AS scope */
    /* Its originator: a system ID (0000.0000.0001) or router ID, and the name in the LSP's ID. */
    const char *id, *name;
    /* An OSPF network LSA has a pseudonode of 1, the members as links, and this address and mask.
     */
    uint8_t pseudonode;
    struct prefix network;
    uint64_t fragment; /* in OSPF, the LS type above the Link State ID */
    struct dump_number sequence;
    bool is_purged, is_overloaded, is_attached;
    bool is_unreachable; /* the router that printed it says so */

    const char *host_name, *router_id;
    VEC(const char *) area_addresses;
    uint8_t families; /* FAMILY_BITs of its NLPIDs; 0 if it shows none */
    bool has_ipv6_topology, is_ipv6_overloaded;
    VEC(struct dump_range) srgb, srlb;
    uint8_t sr_families; /* the I and V flags; 0 if it shows none */
    VEC(uint8_t) algorithms;
    struct dump_number msd;
    VEC(struct dump_flex_algo) flex_algos;
    VEC(struct dump_link) links;
    VEC(struct dump_prefix) prefixes;
    uint32_t offset;
};

struct dump_host {
    const char *id, *name;
};

/* What the file says of itself, or lacks. */
struct dump_remark {
    const char *message, *hint;
    uint32_t offset;
};

/* Set `arena`, which takes the texts, and zero the rest. dump_free() frees the vectors. */
struct dump {
    struct arena *arena;
    size_t jobs;     /* threads that may work on it; 0 counts as 1 */
    bool is_capture; /* offsets are packet numbers */
    VEC(struct dump_lsp) lsps;
    VEC(struct dump_host) hosts;  /* as `show isis hostname` lists them */
    VEC(struct dump_remark) gaps; /* it was cut short, or part of it could not be read */
};

/* Each returns a zeroed entry at that offset, which is valid until the next of its kind, or the
 * next LSP, is added. */
struct dump_lsp *dump_add_lsp(struct dump *dump, enum protocol protocol, size_t offset);
struct dump_link *dump_add_link(struct dump_lsp *lsp, size_t offset);
struct dump_prefix *dump_add_prefix(struct dump_lsp *lsp, size_t offset);
struct dump_flex_algo *dump_add_definition(struct dump_lsp *lsp, uint32_t algorithm, size_t offset);
void dump_add_gap(struct dump *dump, size_t offset, const char *hint, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Gives back the spare room of an LSP that is complete. dump_add_lsp() does so for the last. */
void dump_trim_lsp(struct dump_lsp *lsp);
void dump_free(struct dump *dump);

/* Gives back the room that a vector has to spare. A database has a million short ones. */
#define vec_trim(vec)                                                                              \
    ((vec)->at = dump_trim_items((vec)->at, (vec)->count, sizeof *(vec)->at, &(vec)->capacity))
void *dump_trim_items(void *items, size_t count, size_t size, size_t *capacity);

/* One way in which databases are written. It has one of the three pairs of functions. A reader
 * fails, with the command to run as the error's hint, for a dump that it knows and cannot use. */
struct dump_reader {
    bool (*recognises_text)(const char *text);
    bool (*read_text)(struct dump *dump, const char *text, struct syntax_error *error);
    bool (*recognises_document)(const struct document *document);
    bool (*read_document)(struct dump *dump, const struct document *document,
                          struct syntax_error *error);
    bool (*recognises_bytes)(const uint8_t *bytes, size_t size);
    bool (*read_bytes)(struct dump *dump, const uint8_t *bytes, size_t size,
                       struct syntax_error *error);
    const char *command; /* that prints a whole database with its SIDs */
};

#endif

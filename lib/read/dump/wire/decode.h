/* Decodes IS-IS LSPs and OSPFv2 LSAs from their bytes. What is malformed is left out, the rest is
 * kept, and the dump gets a gap. Authentication TLVs are stepped over like any unknown one. */
#ifndef SRKIT_READ_DUMP_WIRE_DECODE_H
#define SRKIT_READ_DUMP_WIRE_DECODE_H

#include "read/dump/records.h"
#include "read/dump/wire/cursor.h"

enum isis_pdu_type {
    PDU_LEVEL_1_LSP = 18,
    PDU_LEVEL_2_LSP = 20,
    PDU_LEVEL_1_CSNP = 24,
    PDU_LEVEL_2_CSNP,
    PDU_LEVEL_1_PSNP,
    PDU_LEVEL_2_PSNP,
};

enum { NLPID_ISIS = 0x83, LSA_HEADER_SIZE = 20 };

/* What an LSP's header and an entry of a sequence numbers PDU both hold. */
struct lsp_entry {
    uint32_t lifetime, sequence, checksum;
    char system_id[sizeof "0000.0000.0000"];
    uint8_t pseudonode, fragment;
};

/* Takes the eight bytes that every PDU starts with. 0 if it is none that can be read. */
uint32_t wire_isis_pdu_type(struct cursor *pdu);
struct lsp_entry wire_lsp_entry(struct cursor *cursor);
/* `pdu` starts at its discriminator. */
void wire_decode_lsp(struct dump *dump, struct cursor pdu, const char *instance, size_t offset);

/* Fills in all but the instance and the area. Returns the length of the whole LSA. */
size_t wire_lsa_header(struct cursor *cursor, struct lsa_header *header);
void wire_decode_lsa(struct dump *dump, const struct lsa_header *header, struct cursor body,
                     size_t offset);

/* For bytes that a router prints in hex, with or without 0x. False if they are not hex. */
bool wire_parse_hex(struct arena *arena, const char *text, struct cursor *bytes);

/* The rest is shared by the files that decode. */

struct decoder {
    struct dump *dump;
    struct dump_lsp *lsp;
    size_t offset;
};

void wire_system_id(struct cursor *cursor, char text[static sizeof "0000.0000.0000"]);
void wire_isis_links(const struct decoder *decoder, struct cursor value, uint32_t mt_id);
void wire_isis_narrow_links(const struct decoder *decoder, struct cursor value);
void wire_isis_srlgs(const struct decoder *decoder, struct tlv tlv);
void wire_ospf_opaque(const struct decoder *decoder, uint32_t opaque_type, struct cursor body);

/* A label if both of the flags in `v_and_l` are set, and an index if both are clear. */
bool wire_sid_value(struct cursor *value, uint32_t v_and_l, struct sid_fields *sid);
void wire_algorithms(struct dump_lsp *lsp, struct cursor value);
void wire_msd(struct dump_number *msd, struct cursor value);
void wire_flex_algo(const struct decoder *decoder, enum tlv_layout layout, struct cursor value);
void wire_srlgs(dump_bits *srlgs, struct cursor value);

/* The types of a link's attributes, which differ in each place that they are sent. */
struct attribute_types {
    uint32_t admin_group, extended_admin_group, bandwidth, te_metric, min_max_delay;
};

void wire_link_attribute(struct dump_link_attributes *attributes,
                         const struct attribute_types *types, struct tlv tlv);

/* RFC 9479, 4.2 and RFC 9492, 5: attributes for one application overrule those for all. */
enum application_match { FOR_OTHERS, FOR_ALL, FOR_FLEX_ALGO };
/* Takes both bit masks. */
enum application_match wire_applications(struct cursor *value, size_t standard_size,
                                         size_t user_size);
/* Whether attributes that match so count for the link. `best` is its best match so far. */
bool wire_choose_application(struct dump_link *link, enum application_match match,
                             enum application_match *best);

#endif

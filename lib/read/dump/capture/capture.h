/* Reads a pcap or pcapng file as a router on the link would: it keeps the newest copy of each LSP
 * and LSA that is flooded, and learns from the routers' summaries which others there are. */
#ifndef SRKIT_READ_DUMP_CAPTURE_CAPTURE_H
#define SRKIT_READ_DUMP_CAPTURE_CAPTURE_H

#include "base/map.h"
#include "read/dump/wire/decode.h"

extern const struct dump_reader capture_dump_reader;

/* The rest is shared by the files of the reader. */

/* Why packets could not be used. */
enum packet_loss {
    LOSS_SNAPPED,
    LOSS_MALFORMED,
    LOSS_CHECKSUM,
    LOSS_FRAGMENT,
    LOSS_OSPFV3,
    LOSS_COUNT
};

struct damaged_copy {
    const struct copy *copy;
    uint32_t sequence;
    size_t packet;
};

struct capture {
    struct dump *dump;
    struct arena scratch;
    struct {
        size_t count, first_packet;
    } losses[LOSS_COUNT];
    struct map copies_by_name;
    VEC(struct copy *) copies;
    VEC(struct damaged_copy) damaged_copies;
    VEC(struct datagram *) datagrams; /* that lack fragments, oldest first */

    /* The packet in hand. */
    size_t packet; /* from 1 */
    double seconds;
    bool is_snapped;
};

void capture_lose(struct capture *capture, enum packet_loss loss, size_t packet);
/* The packet in hand holds less than its lengths say. */
void capture_lose_short(struct capture *capture);

bool capture_reads_link_type(int link_type);
void capture_take_frame(struct capture *capture, int link_type, struct cursor frame);
void capture_take_isis(struct capture *capture, struct cursor frame);
void capture_take_ospf(struct capture *capture, struct cursor packet);

enum { PROTOCOL_NUMBER_GRE = 47, PROTOCOL_NUMBER_OSPF = 89 };

struct ip_fragment {
    uint32_t source, destination, id, protocol;
    size_t start;
    bool is_last;
    struct cursor bytes;
};

/* The whole payload, for the caller to free, if this was its last missing part. Else NULL. */
uint8_t *capture_reassemble(struct capture *capture, const struct ip_fragment *fragment,
                            size_t *size);
void capture_drop_fragments(struct capture *capture);

/* One instance of an LSP or LSA, as it is flooded or only listed. */
struct sighting {
    char name[80]; /* for the user; no two LSPs or LSAs have the same */
    enum protocol protocol;
    uint32_t instance_id; /* RFC 8202 and RFC 6549 */
    uint32_t area, sequence;
    bool is_purge, has_wrong_checksum;
    struct cursor bytes; /* empty if it is only listed */
};

void capture_see(struct capture *capture, const struct sighting *sighting);
/* Counts the copies with a wrong checksum as lost, but those that a valid copy has made good. */
void capture_drop_damaged_copies(struct capture *capture);
/* Adds the newest copies to the dump, and a gap for those that were only listed. Frees them. */
void capture_decode_copies(struct capture *capture);

#endif

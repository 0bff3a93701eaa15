/* The file and its packets. libpcap is given only memory, never an interface. */
#include "read/dump/capture/capture.h"

#include "base/text.h"

#include <pcap/pcap.h>
#include <stdio.h>

#define WHOLE_PACKETS "capture whole packets: tcpdump -s 0"
#define WHILE_COMING_UP                                                                            \
    "capture on a link while its adjacency comes up, or for a whole refresh period"

void capture_lose(struct capture *capture, enum packet_loss loss, size_t packet)
{
    if (!capture->losses[loss].count++)
        capture->losses[loss].first_packet = packet;
}

void capture_lose_short(struct capture *capture)
{
    capture_lose(capture, capture->is_snapped ? LOSS_SNAPPED : LOSS_MALFORMED, capture->packet);
}

static void report_losses(struct capture *capture)
{
    static const struct {
        const char *why, *hint;
    } losses[LOSS_COUNT] = {
        [LOSS_SNAPPED] = {"cut short by the capture's snapshot length", WHOLE_PACKETS},
        [LOSS_MALFORMED] = {"with a wrong length", NULL},
        [LOSS_CHECKSUM] = {"with a wrong checksum", NULL},
        [LOSS_FRAGMENT] = {"of which IP fragments are missing", NULL},
        [LOSS_OSPFV3] = {"of OSPFv3, which srkit does not read from captures", NULL},
    };
    for (enum packet_loss loss = 0; loss < LOSS_COUNT; loss++) {
        size_t count = capture->losses[loss].count;
        if (count)
            dump_add_gap(capture->dump, capture->losses[loss].first_packet, losses[loss].hint,
                         "the capture has %zu update%s %s", count, text_plural(count),
                         losses[loss].why);
    }
}

static void take_packets(struct capture *capture, pcap_t *file)
{
    struct pcap_pkthdr *header;
    const u_char *bytes;
    int status;
    while ((status = pcap_next_ex(file, &header, &bytes)) == 1) {
        capture->packet++;
        capture->seconds = (double)header->ts.tv_sec + (double)header->ts.tv_usec / 1e6;
        capture->is_snapped = header->caplen < header->len;
        capture_take_frame(capture, pcap_datalink(file),
                           (struct cursor){.at = bytes, .left = header->caplen});
    }
    if (status != PCAP_ERROR_BREAK)
        dump_add_gap(capture->dump, capture->packet + 1, NULL,
                     "the capture cannot be read from packet %zu on: %s", capture->packet + 1,
                     pcap_geterr(file));
}

static bool read_file(struct dump *dump, pcap_t *file, struct syntax_error *error)
{
    int link_type = pcap_datalink(file);
    if (!capture_reads_link_type(link_type))
        return syntax_error_set(error, 0,
                                "capture on Ethernet, PPP, Cisco HDLC, or Linux's device 'any'",
                                "the capture's link type is %s, which srkit does not read",
                                pcap_datalink_val_to_description_or_dlt(link_type));
    struct capture capture = {dump, .packet = 0};
    take_packets(&capture, file);
    capture_drop_fragments(&capture);
    capture_drop_damaged_copies(&capture);
    report_losses(&capture);
    capture_decode_copies(&capture);
    arena_free(&capture.scratch);
    if (dump->lsps.count)
        return true;
    const char *cause = dump->gaps.count ? dump->gaps.at[0].message : NULL;
    return syntax_error_set(
        error, 0, capture.losses[LOSS_SNAPPED].count ? WHOLE_PACKETS : WHILE_COMING_UP,
        "no IS-IS LSP or OSPFv2 LSA was found in %zu packet%s%s%s", capture.packet,
        text_plural(capture.packet), cause ? ": " : "", cause ? cause : "");
}

static bool read_capture(struct dump *dump, const uint8_t *bytes, size_t size,
                         struct syntax_error *error)
{
    char why[PCAP_ERRBUF_SIZE];
    FILE *stream = fmemopen((void *)bytes, size, "rb");
    if (!stream)
        out_of_memory();
    pcap_t *file = pcap_fopen_offline(stream, why);
    if (!file) {
        fclose(stream);
        return syntax_error_set(error, 0, NULL, "the capture cannot be read: %s", why);
    }
    bool is_read = read_file(dump, file, error);
    pcap_close(file);
    return is_read;
}

static bool recognises_capture(const uint8_t *bytes, size_t size)
{
    /* pcap in microseconds and in nanoseconds, and pcapng; each in either byte order. */
    static const uint32_t magics[] = {0xa1b2c3d4, 0xa1b23c4d, 0x0a0d0d0a};
    uint32_t first = cursor_number(&(struct cursor){.at = bytes, .left = size}, 4);
    for (size_t i = 0; i < COUNT_OF(magics); i++)
        if (first == magics[i] || first == __builtin_bswap32(magics[i]))
            return memchr(bytes, 0, MIN(size, 16)) != NULL; /* pcapng's is also two empty lines */
    return false;
}

const struct dump_reader capture_dump_reader = {
    .recognises_bytes = recognises_capture,
    .read_bytes = read_capture,
    .command = "tcpdump -s 0 -w - 'isis or ip proto ospf'",
};

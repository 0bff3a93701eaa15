#include "export/left_behind.h"

#include "read/cli/lines.h"

#include <stdio.h>

static bool names_sr_or_igp(const char *word)
{
    static const char *const parts[] = {
        "isis", "ospf", "segment", "packet-routing", "srv6", "sr-polic", "-sid", "flex", "srlg"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strstr(word, parts[i]))
            return true;
    return false;
}

/* An unread line of an interface may be an address, and so a link of the IGP. */
static bool is_of_sr_or_igp(const struct statement *statement)
{
    if (!statement->form && text_equal(statement->parent->name, "interface") &&
        !statement->parent->parent->parent)
        return true;
    for (const struct statement *each = statement; each; each = each->parent)
        for (size_t i = 0; i < each->words.count; i++)
            if ((each->words.at[i].is_keyword || !each->form) &&
                names_sr_or_igp(each->words.at[i].text))
                return true;
    return false;
}

/* The remarks say what was lost without showing a secret; the tree says what it belongs to. */
static void list_in(struct reader *reader, const struct statement *block, const struct map *remarks,
                    loss_vec *losses)
{
    for (const struct statement *each = block->first; each; each = each->next) {
        if (!statement_is_in_force(each) || (each->is_set_aside && each->parent->parent))
            continue;
        if (each->form && each->form->use != USE_NOT_SIMULATED) {
            if (each->form->use == USE_READ)
                list_in(reader, each, remarks, losses);
            continue;
        }
        uint32_t offset = statement_start(each).offset;
        const struct remark *remark = map_find(remarks, reader->source.text + offset, "");
        if (!remark && each->slip)
            remark = map_find(remarks, reader->source.text + each->slip->offset, "");
        if (remark)
            vec_push(
                losses,
                (struct loss){arena_printf(&reader->scratch, "this statement: %s", remark->message),
                              source_place(&reader->source, offset), is_of_sr_or_igp(each)});
    }
}

void list_unread_statements(struct reader *reader, const struct router *router, loss_vec *losses)
{
    const struct file_part *part = &reader->parts.at[router->part].content;
    struct map remarks = {0};
    for (size_t i = 0; i < part->remarks.count; i++)
        *map_slot(&remarks, reader->source.text + part->remarks.at[i].offset, "") =
            &part->remarks.at[i];
    list_in(reader, part->top, &remarks, losses);
    map_free(&remarks);
}

/* The grammars skip these unseen, so they are told by the first words of a line. */
static const struct {
    const char *title, *keywords;
} subjects[] = {
    {"BGP", " bgp "},
    {"ACLs", " access-list acl firewall ip-filter ipv4-filter "},
    {"VRFs", " vrf vpn-instance routing-instances vprn ip-vrf "},
    {"layer-2 services", " l2vpn evpn l2circuit vpls epipe vsi mac-vrf bridge-domain "},
    {"QoS", " qos policy-map class-map class-of-service "},
    {"RSVP", " rsvp rsvp-te "},
    {"multicast", " pim igmp multicast-routing "},
    {"BFD", " bfd bfd-liveness-detection bfd-liveness "},
    {"users and AAA", " username aaa login tacacs-server radius-server "},
    {"keys", " key-chain keychain hello-password lsp-password authentication-key "
             "hello-authentication-key message-digest-key authentication-mode "},
    {"management", " snmp snmp-server ntp logging syslog ssh telemetry grpc netconf "},
};

static unsigned subjects_of(const struct line *line)
{
    enum { WORDS_TRIED = 4, LONGEST_KEYWORD = 32 };
    static const char marks[] = " \t\"<>{};:/";
    unsigned found = 0;
    const char *at = line->start;
    if (strchr("!#", *at) || line_starts_like(line, "*description"))
        return 0;
    for (size_t i = 0; i < WORDS_TRIED && (at += strspn(at, marks)) < line->end; i++) {
        char word[LONGEST_KEYWORD + sizeof "  "];
        size_t length = strcspn(at, " \t\"<>{};:/\r\n");
        snprintf(word, sizeof word, " %.*s ", (int)MIN(length, LONGEST_KEYWORD), at);
        for (size_t j = 0; j < COUNT_OF(subjects); j++)
            found |= strstr(subjects[j].keywords, word) ? 1U << j : 0;
        at += length;
    }
    return found;
}

void list_other_subjects(struct reader *reader, loss_vec *losses)
{
    struct buffer what = {0};
    struct place place = {.line = 1, .column = 1};
    unsigned found = 0;
    for (struct line line = {.next = reader->source.text}; *line.next;) {
        line = line_read(line.next);
        unsigned here = subjects_of(&line);
        if (here && !found)
            place = source_place(&reader->source, (size_t)(line.start - reader->source.text));
        found |= here;
    }
    for (size_t i = 0; i < COUNT_OF(subjects); i++)
        if (found & 1U << i)
            buffer_printf(&what, "%s, ", subjects[i].title);
    if (!found)
        return;
    buffer_add_text(&what, "and all else that is not of addresses, IGPs or labels");
    vec_push(losses, (struct loss){buffer_finish(&what, &reader->scratch), place, false});
}

/* What makes two findings the same fault, in two runs or two states of a network. */
#include "base/text.h"
#include "model/finding.h"

/* The length of the list key at the start of `path`, if it is one that plans edit; else 0. */
static size_t edited_key_length(const char *path)
{
    static const char *const keys[] = {"[value=", "[lower-bound=", "[upper-bound="};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strncmp(path, keys[i], strlen(keys[i])) == 0)
            return strcspn(path, "]");
    return 0;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return text ? text_hash(hash, text, strlen(text) + 1) : hash_text(hash, "");
}

uint64_t finding_identity(const struct finding *finding, const struct related *party,
                          enum identity_detail detail)
{
    const struct router *router = party ? party->router : finding->router;
    const char *path = party ? party->place.path : finding->place.path;
    const char *subject = party && party->subject ? party->subject : finding->subject;
    uint64_t hash =
        hash_text(hash_text(HASH_START, rule_name(finding->rule)), router ? router->name : NULL);
    if (detail == IDENTITY_EXACT)
        return hash_text(hash_text(hash, path), subject);
    for (const char *at = path; at && *at; at += MAX(edited_key_length(at), 1))
        hash = text_hash(hash, at, 1);
    return hash_text(hash, finding->kind);
}

void finding_list_parties(const struct finding *finding, enum identity_detail detail,
                          number_set *identities)
{
    for (size_t i = 0; i < finding->related.count; i++)
        if (finding->related.at[i].is_party)
            vec_push(identities, finding_identity(finding, &finding->related.at[i], detail));
}

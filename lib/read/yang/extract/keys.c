#include "read/yang/extract/keys.h"

#include "base/text.h"

/* The ends of a link compare each key with each. A longer chain counts as unknown. */
enum { MOST_KEYS = 64 };

static struct key_name name_key(struct extractor *extractor, const char *id, const char *identity,
                                bool is_isis)
{
    const char *colon = identity ? strchr(identity, ':') : NULL;
    struct key_name key = {.algorithm = extract_text(extractor, colon ? colon + 1 : identity)};
    /* A password has no ID, and nor has IS-IS's HMAC-MD5 (RFC 5304, 2). */
    bool sends_id = !key.algorithm || !(text_equal(key.algorithm, "cleartext") ||
                                        (is_isis && text_equal(key.algorithm, "md5")));
    key.has_id = sends_id && id && text_to_number(id, UINT64_MAX, &key.id);
    return key;
}

static key_name_array one_key(struct extractor *extractor, const char *id, const char *identity,
                              bool is_isis)
{
    key_name_array keys = {0};
    if (id || identity) {
        array_init(&keys, extractor->arena, 1);
        *array_add(&keys) = name_key(extractor, id, identity, is_isis);
    }
    return keys;
}

static key_name_array chain_keys(struct extractor *extractor, const char *name, bool is_isis)
{
    const struct node *chain =
        valid_entry_named(&extractor->binder->document->root, "key-chains/key-chain", name);
    const struct node *entry = valid_child(chain, "key");
    key_name_array keys = {0};
    if (valid_count(entry) > MOST_KEYS || has_damaged_child(chain, "key"))
        return keys;
    array_init(&keys, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        *array_add(&keys) = name_key(extractor, valid_text(entry, "key-id", NULL),
                                     valid_text(entry, "crypto-algorithm", NULL), is_isis);
    return keys;
}

static const char *either_text(const struct node *parent, const char *first, const char *second)
{
    return valid_text(parent, first, valid_text(parent, second, NULL));
}

key_name_array extract_ospf_keys(struct extractor *extractor, const struct node *authentication)
{
    const char *chain = either_text(authentication, "ospfv2-key-chain", "ospfv3-key-chain");
    if (chain)
        return chain_keys(extractor, chain, false);
    if (valid_child(authentication, "sa"))
        return one_key(extractor, NULL, "IPsec", false);
    return one_key(
        extractor, either_text(authentication, "ospfv2-key-id", "ospfv3-sa-id"),
        either_text(authentication, "ospfv2-crypto-algorithm", "ospfv3-crypto-algorithm"), false);
}

bool holds_key(const struct node *authentication)
{
    for (const struct node *child = authentication ? authentication->first : NULL; child;
         child = child->next)
        if (child->value || holds_key(child))
            return true;
    return false;
}

const struct node *isis_credentials(const struct node *authentication, enum level level)
{
    const struct node *own = valid_child(authentication, level == LEVEL_1 ? "level-1" : "level-2");
    if (holds_key(own))
        return own;
    return either_text(authentication, "key-chain", "crypto-algorithm") ||
                   valid_child(authentication, "key")
               ? authentication
               : NULL;
}

key_name_array extract_isis_keys(struct extractor *extractor, const struct node *authentication,
                                 enum level level)
{
    const struct node *credentials = isis_credentials(authentication, level);
    const char *chain = valid_text(credentials, "key-chain", NULL);
    return chain
               ? chain_keys(extractor, chain, true)
               : one_key(extractor, NULL, valid_text(credentials, "crypto-algorithm", NULL), true);
}

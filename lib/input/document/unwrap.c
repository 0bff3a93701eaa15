/* Takes the NETCONF and RESTCONF envelopes off a document. */
#include "base/text.h"
#include "input/document/document.h"

static const char *const envelopes[] = {"rpc-reply",   "rpc",       "data", "config",
                                        "edit-config", "edit-data", NULL};
static const char *const parameters[] = {
    "ok", "target", "datastore", "default-operation", "test-option", "error-option", NULL};

bool space_names_no_module(const char *space)
{
    static const char *const spaces[] = {"ietf-restconf", "ietf-netconf", "ietf-netconf-nmda",
                                         NULL};
    return !*space || text_starts_with(space, "urn:ietf:params:xml:ns:netconf:base:") ||
           text_starts_with(space, "http://tail-f.com/ns/config/") ||
           text_is_one_of(space_module_name(space), spaces);
}

static bool refuse_error_reply(const struct node *reply, struct syntax_error *error)
{
    enum { LONGEST_TAG = 60 };
    const struct node *first = node_find(reply, "error");
    const struct node *tag = node_find(first ? first : reply, "error-tag");
    const char *text = tag ? tag->text + strspn(tag->text, " \t\r\n") : "no error-tag";
    size_t length = tag ? MIN(strcspn(text, " \t\r\n"), LONGEST_TAG) : strlen(text);
    return syntax_error_set(error, reply->start, "fetch the configuration again",
                            "this is an %s (%.*s) from the router, not a configuration",
                            first ? "error reply" : "rpc-error", (int)length, text);
}

/* Junos sends warnings beside the data. */
static bool is_mere_warning(const struct node *error)
{
    const struct node *severity = node_find(error, "error-severity");
    return severity && strstr(severity->text, "warning");
}

/* An envelope whose data is in one child, beside others that describe it. */
static struct node *payload_of(const struct node *node)
{
    static const struct {
        const char *envelope, *payload;
    } carriers[] = {
        {"instance-data-set", "content-data"}, /* RFC 9195 */
        {"notification", "push-update"},       /* RFC 8641 */
        {"push-update", "datastore-contents"},
        {"copy-config", "source"},
        {"validate", "source"},
        {"output", "data"},
    };
    for (size_t i = 0; i < COUNT_OF(carriers); i++)
        if (text_equal(node->name, carriers[i].envelope))
            return node_find(node, carriers[i].payload);
    return NULL;
}

static bool unwrap(struct node *root, struct node *node, bool enclosed, struct syntax_error *error)
{
    for (struct node *next; node; node = next) {
        next = node->next;
        if (text_equal(node->name, "rpc-error") && is_mere_warning(node))
            continue;
        bool is_carried = false;
        for (struct node *payload; (payload = payload_of(node)); node = payload) {
            if (node_find(node, "incomplete-update"))
                return syntax_error_set(error, node->start, "fetch the configuration again",
                                        "the router marked this update as incomplete");
            is_carried = true;
        }
        bool is_protocol = space_names_no_module(node->space);
        if (text_equal(node->name, "rpc-error") ||
            (is_protocol && text_equal(node->name, "errors")))
            return refuse_error_reply(node, error);
        if (is_protocol && enclosed && text_is_one_of(node->name, parameters))
            continue;
        bool holds_text = node->text[strspn(node->text, " \t\r\n")] != '\0';
        if (!(is_carried || text_is_one_of(node->name, envelopes)) || node->in_array ||
            (holds_text && !node->first))
            node_append(root, node);
        else if (!unwrap(root, node_take_children(node), true, error))
            return false;
    }
    return true;
}

bool document_unwrap(struct document *document, struct syntax_error *error)
{
    struct node *root = &document->root, *top = root;
    const struct node *changed = node_find(root, "changed"), *failed = node_find(root, "failed");
    /* An Ansible result; restconf_get has the data in "response". */
    if (changed && changed->shape == SHAPE_BOOLEAN) {
        if (failed && text_equal(failed->text, "true"))
            return syntax_error_set(error, failed->start, "fetch the configuration again",
                                    "this is the result of an Ansible task that failed");
        top = node_find(root, "response") ? node_find(root, "response") : root;
    }
    struct node *first = node_take_children(top);
    node_take_children(root);
    return unwrap(root, first, false, error);
}

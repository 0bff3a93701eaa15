/* Writes YANG instance data as indented XML (RFC 7950) or JSON (RFC 7951). The caller knows the
 * schema: it gives a list's entries one after another, and each entry's keys first. */
#ifndef SRKIT_EXPORT_YANG_WRITER_H
#define SRKIT_EXPORT_YANG_WRITER_H

#include "base/sink.h"
#include "model/router.h"

struct yang_module {
    const char *name, *xml_namespace, *prefix;
};

#define IETF_MODULE(name, prefix)                                                                  \
    (&(const struct yang_module){name, "urn:ietf:params:xml:ns:yang:" name, prefix})

/* A NULL module is the parent's. `repeats` is for a list or a leaf-list. */
struct yang_name {
    const struct yang_module *module;
    const char *name;
    bool repeats;
};

enum yang_form { YANG_TEXT, YANG_BARE /* a number or a boolean */, YANG_EMPTY };

struct yang_writer {
    enum encoding encoding;
    struct buffer *out;
    VEC(struct yang_frame) frames;
    struct sink sink; /* if set after yang_begin(), `out` is emptied into it as it grows */
    bool has_failed;  /* the sink takes no more */
};

void yang_begin(struct yang_writer *writer, enum encoding encoding, struct buffer *out);
/* Closes whatever is open, and frees the writer. */
void yang_end(struct yang_writer *writer);

void yang_open(struct yang_writer *writer, struct yang_name name);
void yang_close(struct yang_writer *writer);
void yang_value(struct yang_writer *writer, struct yang_name name, enum yang_form form,
                const char *text);
void yang_identity(struct yang_writer *writer, struct yang_name name,
                   const struct yang_module *module, const char *identity);

/* Short forms, for nodes of the parent's module. */
void yang_container(struct yang_writer *writer, const char *name);
void yang_entry(struct yang_writer *writer, const char *name);
/* Writes nothing for NULL. */
void yang_text(struct yang_writer *writer, const char *name, const char *text);
void yang_number(struct yang_writer *writer, const char *name, uint64_t number);
void yang_boolean(struct yang_writer *writer, const char *name, bool value);

/* To close many nodes at once: note the depth, and return to it. */
size_t yang_depth(const struct yang_writer *writer);
void yang_close_to(struct yang_writer *writer, size_t depth);

#endif

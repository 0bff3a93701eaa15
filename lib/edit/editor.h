/* Edits one document; shared by the files of this folder. The document is as it was written:
 * neither upgraded from a draft nor bound to the schemas. */
#ifndef SRKIT_EDIT_EDITOR_H
#define SRKIT_EDIT_EDITOR_H

#include "edit/edit.h"
#include "input/document/document.h"

#define IDENTITY_MODULE "ietf-segment-routing-common"

struct editor {
    struct document document;
    const char *text;   /* the document's */
    splice_vec splices; /* into `text`, in no order */
    /* What must exist, from the top down. A node's space is its module's name, `in_array` marks a
     * new list entry, and a leaf is a number, a string, or an identity of its `text_space`. */
    struct node wanted;
};

/* Parses XML or JSON into the editor's document, whose source is `source`. */
bool editor_parse(struct editor *editor, struct source *source, const struct buffer *bytes);
/* Each parses a file, and makes the splices for its changes. False if it is not as it was read. */
bool editor_change_data(struct editor *editor, struct source *source, const struct buffer *bytes,
                        change_array changes);
bool editor_change_config(struct editor *editor, struct source *source, const struct buffer *bytes,
                          change_array changes, struct edits *edits);

/* `text` must live as long as the document. */
void editor_splice(struct editor *editor, size_t start, size_t end, const char *text);
/* The start of the line that `at` is on. */
const char *start_of_line(const char *text, const char *at);
/* The offset after the last character before `offset` that is not white space. */
size_t editor_skip_back(const struct editor *editor, size_t offset);

/* The first child with that name in that module. `parent` may be NULL. */
const struct node *editor_find(const struct node *parent, const char *module, const char *name);

void editor_want_sid(struct editor *editor, struct prefix prefix, uint64_t index);
void editor_want_srgb(struct editor *editor, struct interval labels);
/* Inserts what the document lacks of `wanted`, laid out like the text around it. */
void editor_insert_wanted(struct editor *editor);
/* The same for one container, and the children of `wanted`. */
void editor_merge(struct editor *editor, const struct node *container, struct node *wanted);

#endif

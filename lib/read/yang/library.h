/* Decides which modules of --yang-dir a document is bound to.
 *
 * All are loaded, if they can be. A directory of everything that a vendor or the IETF publishes
 * seldom can, and libyang then keeps none of it. So each document gets the modules that it names,
 * and those that deviate from a built-in one. No document's verdict depends on another's modules.
 */
#ifndef SRKIT_READ_YANG_LIBRARY_H
#define SRKIT_READ_YANG_LIBRARY_H

#include "input/document/document.h"
#include "read/yang/module_files.h"
#include "read/yang/schemas.h"

/* Compiling is slow, and most routers name the same few modules. */
enum { MOST_MODULE_SETS = 8 };

/* It belongs to one thread, and must not be moved. */
struct library {
    struct schemas *schemas; /* the set that was last chosen */
    const char *obstacle;    /* why not all modules are loaded, or NULL */

    struct arena arena;
    string_array directories;
    module_file_vec files;
    struct module_set {
        struct schemas schemas;
        bool *has_file; /* by position in `files` */
    } sets[MOST_MODULE_SETS];
    size_t sets_opened;
};

/* Call library_close() even after a failure. */
bool library_open(struct library *library, string_array directories, struct error *error);
/* Sets `schemas` for a document. False if it names a module that cannot be loaded. */
bool library_choose(struct library *library, const struct node *root, struct error *error);
void library_close(struct library *library);

#endif

/* Reads .srkit.json. */
#ifndef SRKIT_INPUT_PROJECT_FILE_H
#define SRKIT_INPUT_PROJECT_FILE_H

#include "base/error.h"
#include "model/project.h"

#define PROJECT_FILE_NAME ".srkit.json"
enum { PROJECT_FORMAT_VERSION = 1 };

/* The nearest project file from `path` upwards, or NULL. */
const char *project_file_find(const char *path, struct arena *arena);
/* The same where files are kept elsewhere, as in a git revision. */
typedef bool path_test(void *context, const char *path);
const char *project_file_find_by(path_test *exists, void *context, const char *path,
                                 struct arena *arena);

/* Fills a project that is zeroed, but for its arena. The first fault is the error, with its line
 * and column. */
bool project_file_parse(struct project *project, const struct origin *file, vendor_list vendors,
                        struct error *error);
/* Its member of "pools": "ipv4", or "ipv4-algorithm-128". */
const char *pool_name(const struct pool *pool, struct arena *arena);

#endif

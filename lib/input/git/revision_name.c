#include "input/git/revision_name.h"

#include "base/file.h"
#include "base/text.h"
#include "input/git/process.h"

#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>

/* A CI job's shallow clone often lacks the very branch. */
static bool is_spelt_like_revision(const char *word)
{
    enum { SHORTEST_ID = 7 };
    static const char *const globs[] = {
        "main",       "master", "trunk",    "develop", "HEAD", "*_HEAD",  "@",     "origin/*",
        "upstream/*", "refs/*", "*~[0-9]*", "HEAD~*",  "*^",   "*^[0-9]", "*@{*}", "v[0-9]*"};
    for (size_t i = 0; i < COUNT_OF(globs); i++)
        if (fnmatch(globs[i], word, 0) == 0)
            return true;
    return strlen(word) >= SHORTEST_ID && !word[strspn(word, "0123456789abcdef")] &&
           strpbrk(word, "abcdef");
}

static bool is_revision(const char *word, const char *path)
{
    struct arena arena = {0};
    struct error ignored;
    struct stat status;
    bool is_directory = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    struct git_context git = {
        .work_tree = file_real_path(&arena, is_directory ? path : file_parent(&arena, path))};
    const char *commit = arena_printf(&arena, "%s^{commit}", word);
    bool is_known = git_ask(&git, GIT_ARGUMENTS("rev-parse", "--verify", commit), &arena, &ignored);
    arena_free(&arena);
    return is_known;
}

bool word_is_meant_as_revision(const char *word, const char *path)
{
    struct stat status;
    if (!*word || *word == '-' || text_starts_with(word, "git:") || lstat(word, &status) == 0 ||
        errno != ENOENT)
        return false;
    return is_spelt_like_revision(word) || is_revision(word, path);
}

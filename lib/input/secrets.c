/* Errs on the side of hiding. */
#include "base/text.h"
#include "input/source.h"

#include <strings.h>

bool text_mentions_secret(const char *text, size_t length)
{
    static const char *const words[] = {"key",       "passw",  "secret", "auth",   "md5",
                                        "hmac",      "cipher", "crypt",  "token",  "credential",
                                        "community", "psk",    "pasw",   " clear "};
    for (size_t at = 0; at < length; at++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if ((text[at] | 0x20) == words[i][0] && strlen(words[i]) <= length - at &&
                strncasecmp(text + at, words[i], strlen(words[i])) == 0)
                return true;
    return false;
}

static bool mentions_or_holds_secret(const char *line)
{
    size_t length = strcspn(line, "\r\n");
    /* Hashes look like $6$..., and Huawei's cipher text like %^%#... */
    return text_mentions_secret(line, length) || memmem(line, length, "%^%#", 4) ||
           memchr(line, '$', length);
}

bool source_line_may_hold_secret(const struct source *source, uint32_t line)
{
    const char *text = source_line(source, line),
               *before = line > 1 ? source_line(source, line - 1) : NULL;
    if (!text || mentions_or_holds_secret(text))
        return true;
    text += strspn(text, " \t");
    text += strcspn(text, " \t\r\n");
    text += strspn(text, " \t");
    return before && (!*text || text_is_space(*text)) && mentions_or_holds_secret(before);
}

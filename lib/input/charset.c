/* Finds a file's character encoding. It goes by what the file itself marks; a file that marks none
 * is UTF-8 if it can be, and else Windows-1252. Whatever code page it is really in, its keywords
 * and numbers are ASCII and its bytes can be written back, so a wrong guess garbles only free text.
 */
#include "base/text.h"
#include "input/source_marks.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <strings.h>

static const struct {
    const char *bytes;
    size_t length;
    const char *charset;
} boms[] = {
    {"\xef\xbb\xbf", 3, ""},     {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"}, {"\xfe\xff", 2, "UTF-16BE"},
};

static bool read_bom(struct source *source, const char *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(boms); i++) {
        if (size >= boms[i].length && memcmp(bytes, boms[i].bytes, boms[i].length) == 0) {
            source->bom_length = boms[i].length;
            memcpy(source->bom, bytes, boms[i].length);
            snprintf(source->charset, sizeof source->charset, "%s", boms[i].charset);
            return true;
        }
    }
    return false;
}

/* XML and JSON start with two ASCII characters, whose zero bytes give UTF-16 away. */
static bool read_zeros(struct source *source, const char *bytes, size_t size)
{
    if (size < 4 || !bytes[0] == !bytes[1] || !bytes[0] != !bytes[2] || !bytes[1] != !bytes[3])
        return false;
    snprintf(source->charset, sizeof source->charset, bytes[0] ? "UTF-16LE" : "UTF-16BE");
    return true;
}

static void read_declaration(struct source *source, const char *bytes)
{
    char declaration[200] = "", name[sizeof source->charset] = "";
    if (!text_starts_with(bytes, "<?xml"))
        return;
    memcpy(declaration, bytes, MIN(strcspn(bytes, ">"), sizeof declaration - 1));
    const char *attribute = strstr(declaration, "encoding");
    if (!attribute || sscanf(attribute, "encoding = %*1[\"']%39[A-Za-z0-9._-]", name) != 1)
        return;
    /* A declaration that was read as bytes is not in UTF-16, whatever a converter left it saying.
     */
    if (strncasecmp(name, "utf", 3) != 0 || strcasecmp(name, "utf-7") == 0)
        memcpy(source->charset, name, sizeof name);
}

/* Appends as much as can be converted. Returns 0, EILSEQ for bad input or ENOTSUP. */
static int recode(const char *from, const char *to, const char *bytes, size_t size,
                  struct buffer *out)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return ENOTSUP;
    char *input = (char *)bytes;
    int result = E2BIG;
    while (result == E2BIG) {
        size_t room = size + 16;
        char *output = buffer_reserve(out, room);
        result = iconv(converter, &input, &size, &output, &room) == (size_t)-1 ? errno : 0;
        buffer_truncate(out, (size_t)(output - out->at));
    }
    iconv_close(converter);
    return result ? EILSEQ : 0;
}

static size_t skip_ascii(const char *text, size_t at, size_t length)
{
    for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        if (word & UINT64_C(0x8080808080808080))
            break;
    }
    return at;
}

/* The offset of the first byte that is not UTF-8, or else `length`. */
static size_t skip_utf8(const char *text, size_t length)
{
    size_t at = 0, size;
    uint32_t code_point;
    while ((at = skip_ascii(text, at, length)) < length &&
           (size = text_decode_utf8(text + at, length - at, &code_point)))
        at += size;
    return at;
}

/* Sets the text, as far as the source's charset can decode it. Returns as recode() does. */
static int take_text(struct source *source, const char *bytes, size_t size)
{
    int fault = 0;
    if (source->charset[0]) {
        buffer_truncate(&source->recoded, 0);
        fault = recode(source->charset, "UTF-8", bytes, size, &source->recoded);
        bytes = buffer_text(&source->recoded);
        size = source->recoded.length;
    }
    source->saved = source->text = bytes;
    source->saved_length = source->length = size;
    source_set_marks(source);
    return fault;
}

static bool check_is_text(const struct source *source, struct syntax_error *error)
{
    const char *text = source->text;
    if (text_starts_with(text, "\x1f\x8b") || text_starts_with(text, "PK\x03\x04"))
        return syntax_error_set(error, 0, "unpack it first", "the file is compressed");
    return strlen(text) == source->length ||
           syntax_error_set(error, strlen(text), "srkit reads text",
                            "a NUL byte: the file is binary or damaged");
}

/* In East Asian code pages, a character's second byte may be that of a backslash. It would start
 * an escape that JSON does not have. */
static bool has_second_byte_like_backslash(const char *text)
{
    for (const char *at = text; (at = strchr(at, '\\')); at++)
        if (at > text && (at[-1] & 0x80) && !strchr("\"\\/bfnrtu\r\n", at[1]))
            return true;
    return false;
}

/* Windows-1252 leaves five bytes unused, which other code pages have; ISO-8859-1 takes all. */
static void take_code_page(struct source *source)
{
    static const char *const western[] = {"Windows-1252", "ISO-8859-1", NULL};
    static const char *const asian[] = {"CP932", "CP936", "ISO-8859-1", NULL};
    const char *bytes = source->text;
    size_t size = source->length;
    const char *const *charset = has_second_byte_like_backslash(bytes) ? asian : western;
    source->is_charset_guessed = true;
    do
        snprintf(source->charset, sizeof source->charset, "%s", *charset);
    while (take_text(source, bytes, size) != 0 && *++charset);
}

bool source_decode(struct source *source, const char *bytes, size_t size,
                   struct syntax_error *error)
{
    source->charset[0] = '\0';
    source->is_charset_guessed = false;
    source->bom_length = source->folds.count = 0;
    if (!read_bom(source, bytes, size) && !read_zeros(source, bytes, size))
        read_declaration(source, bytes);
    int fault = take_text(source, bytes + source->bom_length, size - source->bom_length);
    if (fault)
        return syntax_error_set(error, source->length, "save the file as UTF-8",
                                fault == ENOTSUP ? "the encoding '%s' is not known"
                                                 : "this is not valid %s text",
                                source->charset);
    if (!check_is_text(source, error))
        return false;
    size_t end = skip_utf8(source->text, source->length);
    if (end < source->length && source->bom_length)
        return syntax_error_set(error, end, "save the file as UTF-8",
                                "byte 0x%02X is not UTF-8, though the file is marked as that",
                                (unsigned char)source->text[end]);
    if (end < source->length)
        take_code_page(source);
    return true;
}

bool source_encode(const struct source *source, const struct buffer *text, struct buffer *bytes)
{
    buffer_truncate(bytes, 0);
    buffer_add(bytes, source->bom, source->bom_length);
    if (source->charset[0])
        return recode("UTF-8", source->charset, buffer_text(text), text->length, bytes) == 0;
    buffer_add(bytes, text->at, text->length);
    return true;
}

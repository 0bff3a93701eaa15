/* Finds a file's character encoding from what the file itself marks, and never guesses. */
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

static bool check_text(const char *text, size_t length, struct syntax_error *error)
{
    if (text_starts_with(text, "\x1f\x8b") || text_starts_with(text, "PK\x03\x04"))
        return syntax_error_set(error, 0, "unpack it first", "the file is compressed");
    if (strlen(text) < length)
        return syntax_error_set(error, strlen(text), "srkit reads text",
                                "a NUL byte: the file is binary or damaged");
    for (size_t at = 0, size; (at = skip_ascii(text, at, length)) < length; at += size) {
        uint32_t code_point;
        size = text_decode_utf8(text + at, length - at, &code_point);
        if (!size)
            return syntax_error_set(
                error, at, "save the file as UTF-8, or name its encoding in an XML declaration",
                "byte 0x%02X is not UTF-8: the file is in another encoding, such as Windows-1252",
                code_point);
    }
    return true;
}

static bool decode(struct source *source, const char *bytes, size_t size, const char *usual,
                   struct syntax_error *error)
{
    snprintf(source->charset, sizeof source->charset, "%s", usual);
    source->bom_length = source->folds.count = 0;
    if (!read_bom(source, bytes, size) && !read_zeros(source, bytes, size))
        read_declaration(source, bytes);
    bytes += source->bom_length;
    size -= source->bom_length;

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
    if (fault)
        return syntax_error_set(error, size, "save the file as UTF-8",
                                fault == ENOTSUP ? "the encoding '%s' is not known"
                                                 : "this is not valid %s text",
                                source->charset);
    return check_text(bytes, size, error);
}

bool source_decode(struct source *source, const char *bytes, size_t size,
                   struct syntax_error *error)
{
    return decode(source, bytes, size, "", error);
}

bool source_decode_any(struct source *source, const char *bytes, size_t size,
                       struct syntax_error *error)
{
    return decode(source, bytes, size, "", error) ||
           (!memchr(bytes, 0, size) && decode(source, bytes, size, "ISO-8859-1", error));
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

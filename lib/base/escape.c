#include "base/escape.h"

#include "base/text.h"

/* Appends a replacement and returns true, or returns false to keep the character. */
typedef bool replace_fn(struct buffer *out, uint32_t code_point);

static void escape(struct buffer *out, const char *text, const char *backslash, replace_fn *replace)
{
    for (size_t left = strlen(text), size; left; text += size, left -= size) {
        uint32_t code_point;
        size = text_decode_utf8(text, left, &code_point);
        if (!size) {
            buffer_printf(out, "%sx%02x", backslash, code_point);
            size = 1;
        } else if (!replace(out, code_point)) {
            buffer_add(out, text, size);
        }
    }
}

static bool is_c1_or_reordering(uint32_t code)
{
    return (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0x061c || code == 0x200e || code == 0x200f;
}

static bool replace_invisible(struct buffer *out, uint32_t code)
{
    if (code == '\n' || code == '\r' || code == '\t')
        buffer_add_text(out, code == '\n' ? "\\n" : code == '\r' ? "\\r" : "\\t");
    else if (code < 0x20 || code == 0x7f)
        buffer_printf(out, "\\x%02x", code);
    else if (is_c1_or_reordering(code) || code == 0xfffe || code == 0xffff)
        buffer_printf(out, "\\u%04x", code);
    else
        return false;
    return true;
}

void escape_terminal(struct buffer *out, const char *text)
{
    size_t plain = 0;
    while (text[plain] >= ' ' && text[plain] <= '~')
        plain++;
    buffer_add(out, text, plain);
    if (text[plain])
        escape(out, text + plain, "\\", replace_invisible);
}

static bool replace_json_control(struct buffer *out, uint32_t code)
{
    if (is_c1_or_reordering(code))
        buffer_printf(out, "\\u%04x", code);
    return is_c1_or_reordering(code);
}

void escape_json_document(struct buffer *out, const char *json)
{
    escape(out, json, "\\\\", replace_json_control);
}

static bool replace_in_json(struct buffer *out, uint32_t code)
{
    if (code == '"' || code == '\\')
        buffer_printf(out, "\\%c", (char)code);
    else if (code == '\n')
        buffer_add_text(out, "\\n");
    else if (code < 0x20)
        buffer_printf(out, "\\u%04x", code);
    else
        return replace_json_control(out, code);
    return true;
}

void escape_json(struct buffer *out, const char *text)
{
    if (!text) {
        buffer_add_text(out, "null");
        return;
    }
    buffer_add_char(out, '"');
    escape(out, text, "\\\\", replace_in_json);
    buffer_add_char(out, '"');
}

static bool replace_in_xml(struct buffer *out, uint32_t code)
{
    if (code == '&' || code == '"')
        buffer_add_text(out, code == '&' ? "&amp;" : "&quot;");
    else if (code == '<' || code == '>')
        buffer_add_text(out, code == '<' ? "&lt;" : "&gt;");
    else if (code == '\n' || code == '\r' || code == '\t' || is_c1_or_reordering(code))
        buffer_printf(out, "&#%u;", code);
    else
        return replace_invisible(out, code);
    return true;
}

void escape_xml(struct buffer *out, const char *text)
{
    escape(out, text, "\\", replace_in_xml);
}

static bool replace_in_csv(struct buffer *out, uint32_t code)
{
    if (code != '"')
        return replace_invisible(out, code);
    buffer_add_text(out, "\"\"");
    return true;
}

void escape_csv(struct buffer *out, const char *text)
{
    const char *quote = strpbrk(text, "\",;") ? "\"" : "";
    buffer_add_text(out, quote);
    if (*text && strchr("=+-@", *text))
        buffer_add_char(out, '\'');
    escape(out, text, "\\", replace_in_csv);
    buffer_add_text(out, quote);
}

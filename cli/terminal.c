#include "terminal.h"

#include "base/escape.h"
#include "base/text.h"

#include <unistd.h>

static const char *const color_choices[] = {"auto", "always", "never", NULL};
const struct option_spec color_option = {"color", 0, "WHEN", color_choices,
                                         "when to use colour (default auto)"};

void complain(const char *format, ...)
{
    struct buffer message = {0}, line = {0};
    va_list values;
    va_start(values, format);
    buffer_vprintf(&message, format, values);
    va_end(values);
    escape_terminal(&line, message.at);
    fflush(stdout);
    fprintf(stderr, "srkit: %s\n", line.at);
    buffer_free(&message);
    buffer_free(&line);
}

enum status trouble(const struct error *error)
{
    complain("%s", error->message);
    return STATUS_TROUBLE;
}

static bool is_capable_terminal(FILE *stream)
{
    const char *type = getenv("TERM");
    return isatty(fileno(stream)) && !(type && text_equal(type, "dumb"));
}

bool wants_color(const struct arguments *arguments, FILE *stream)
{
    const char *when = argument_text(arguments, &color_option, "auto"),
               *refusal = getenv("NO_COLOR");
    if (!text_equal(when, "auto"))
        return text_equal(when, "always");
    return is_capable_terminal(stream) && !(refusal && *refusal);
}

void print_wrapped(const char *text, int indent)
{
    enum { WIDTH = 79 };
    for (int column = indent; *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
    }
    putchar('\n');
}

static void show_progress(void *context, size_t done, size_t total)
{
    enum { FIRST_AFTER_MS = 700, THEN_EVERY_MS = 100 };
    struct meter *meter = context;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long elapsed =
        (now.tv_sec - meter->start.tv_sec) * 1000 + (now.tv_nsec - meter->start.tv_nsec) / 1000000;
    if (elapsed < (meter->shown_at ? meter->shown_at + THEN_EVERY_MS : FIRST_AFTER_MS))
        return;
    meter->shown_at = elapsed;
    fprintf(stderr, "\r%s: %zu of %zu routers", meter->what, done, total);
}

struct progress meter_start(struct meter *meter, const char *what)
{
    *meter = (struct meter){.what = what};
    clock_gettime(CLOCK_MONOTONIC, &meter->start);
    return (struct progress){is_capable_terminal(stderr) ? show_progress : NULL, meter};
}

void meter_stop(struct meter *meter)
{
    if (meter->shown_at)
        fputs("\r\033[K", stderr);
    meter->shown_at = 0;
}

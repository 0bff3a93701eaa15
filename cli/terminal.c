#include "cli/terminal.h"

#include "base/escape.h"
#include "base/text.h"

#include <unistd.h>

static const char *const color_choices[] = {"auto", "always", "never", NULL};
const struct option_spec color_option = {"color", 0, "WHEN", color_choices,
                                         "when to use colour (default auto)"};

/* All meters share one line of the terminal, and one clock. */
static struct {
    struct timespec start;
    long delay_ms;
    bool has_started, is_drawn;
} counter;

static void erase_counter(void)
{
    if (counter.is_drawn)
        fputs("\r\033[K", stderr);
    counter.is_drawn = false;
}

void complain(const char *format, ...)
{
    struct buffer message = {0}, line = {0};
    va_list values;
    va_start(values, format);
    buffer_vprintf(&message, format, values);
    va_end(values);
    escape_terminal(&line, message.at);
    erase_counter();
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
    enum { EVERY_MS = 100 };
    struct meter *meter = context;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long elapsed = (now.tv_sec - counter.start.tv_sec) * 1000 +
                   (now.tv_nsec - counter.start.tv_nsec) / 1000000;
    if (elapsed < meter->due_at)
        return;
    meter->due_at = elapsed + EVERY_MS;
    counter.is_drawn = true;
    fprintf(stderr, "\r%s: %zu of %zu %s\033[K", meter->what, done, total, meter->unit);
}

static void start_clock(void)
{
    enum { USUAL_DELAY_MS = 700, LONGEST_DELAY_MS = 86400000 };
    const char *wanted = getenv("SRKIT_PROGRESS_DELAY");
    uint64_t delay;
    counter.delay_ms =
        wanted && text_to_number(wanted, LONGEST_DELAY_MS, &delay) ? (long)delay : USUAL_DELAY_MS;
    counter.has_started = true;
    clock_gettime(CLOCK_MONOTONIC, &counter.start);
}

struct progress meter_start(struct meter *meter, const char *what)
{
    if (!counter.has_started)
        start_clock();
    *meter = (struct meter){what, "routers", counter.delay_ms};
    return (struct progress){is_capable_terminal(stderr) ? show_progress : NULL, meter};
}

void meter_stop(struct meter *meter)
{
    (void)meter;
    erase_counter();
}

void meter_yield_to_stdout(void)
{
    if (counter.is_drawn && isatty(STDOUT_FILENO))
        erase_counter();
}

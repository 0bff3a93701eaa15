#include "cli/command.h"

#include "base/buffer.h"
#include "base/text.h"
#include "cli/terminal.h"

#include <getopt.h>
#include <inttypes.h>

const struct option_spec help_option = {"help", 'h', .help = "show this help"};

/* What getopt_long() returns, besides letters. */
enum { OPERAND = 1, FIRST_LONG_OPTION = 256 };

enum status usage_error(const struct arguments *arguments, const char *format, ...)
{
    struct buffer message = {0};
    va_list values;
    va_start(values, format);
    buffer_vprintf(&message, format, values);
    va_end(values);
    complain("%s", message.at);
    complain("see 'srkit %s --help'", arguments->command->name);
    buffer_free(&message);
    return STATUS_TROUBLE;
}

option_vec command_options(const struct command *command)
{
    option_vec all = {0};
    for (size_t i = 0; command->options[i]; i++)
        vec_push(&all, command->options[i]);
    for (size_t i = 0; command->reads_network && network_options[i]; i++)
        vec_push(&all, network_options[i]);
    vec_push(&all, &help_option);
    return all;
}

static bool refuse_option(const struct arguments *arguments, const option_vec *specs,
                          const char *word)
{
    char *name = xstrdup(word + strspn(word, "-"));
    name[strcspn(name, "=")] = '\0';
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < specs->count; i++) {
        suggestion_offer(&suggestion, specs->at[i]->name);
        if (!suggestion.best && strlen(name) > 2 && text_starts_with(specs->at[i]->name, name))
            suggestion = (struct suggestion){name, specs->at[i]->name, SIZE_MAX};
    }
    if (suggestion.best && text_equal(suggestion.best, name) && text_starts_with(word, "--"))
        usage_error(arguments, "--%s takes no value", name);
    else if (suggestion.best)
        usage_error(arguments, "unknown option '%s'; did you mean '--%s'?", word, suggestion.best);
    else
        usage_error(arguments, "unknown option '%s'", word);
    free(name);
    return false;
}

static bool check_choice(const struct arguments *arguments, const struct option_spec *spec,
                         const char *value)
{
    if (!spec->choices || text_is_one_of(value, spec->choices))
        return true;
    struct suggestion suggestion = {.typed = value};
    struct buffer all = {0};
    for (size_t i = 0; spec->choices[i]; i++) {
        suggestion_offer(&suggestion, spec->choices[i]);
        buffer_printf(&all, "%s%s", i ? ", " : "", spec->choices[i]);
    }
    if (suggestion.best)
        buffer_printf(&all, "; did you mean '%s'?", suggestion.best);
    usage_error(arguments, "--%s cannot be '%s': it is one of %s", spec->name, value,
                buffer_text(&all));
    buffer_free(&all);
    return false;
}

static const struct option_spec *find_spec(const option_vec *specs, int code)
{
    for (size_t i = 0; i < specs->count; i++)
        if (code == FIRST_LONG_OPTION + (int)i || (code && code == specs->at[i]->letter))
            return specs->at[i];
    return NULL;
}

/* getopt_long() takes any unique abbreviation, which a later option could make ambiguous. */
static bool is_spelt_out(const char *word, const struct option_spec *spec)
{
    return !text_starts_with(word, "--") || strcspn(word + 2, "=") == strlen(spec->name);
}

static bool read_options(struct arguments *arguments, const option_vec *specs, int argc,
                         char **argv, const char *letters, const struct option *longs)
{
    opterr = 0;
    for (int code, at = optind; (code = getopt_long(argc, argv, letters, longs, NULL)) != -1;
         at = optind) {
        const struct option_spec *spec = find_spec(specs, code == ':' ? optopt : code);
        if (code == OPERAND) {
            *array_add(&arguments->operands) = optarg;
            continue;
        }
        if (!spec || !is_spelt_out(argv[at], spec))
            return refuse_option(arguments, specs, argv[at]);
        if (code == ':') {
            usage_error(arguments, "--%s needs a value", spec->name);
            return false;
        }
        if (spec->value && !check_choice(arguments, spec, optarg))
            return false;
        vec_push(&arguments->options, (struct given_option){spec, spec->value ? optarg : ""});
    }
    while (optind < argc)
        *array_add(&arguments->operands) = argv[optind++];
    return true;
}

bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv)
{
    *arguments = (struct arguments){.command = command,
                                    .operands.at = xcalloc((size_t)argc, sizeof(char *))};
    option_vec specs = command_options(command);
    struct option *longs = xcalloc(specs.count + 1, sizeof *longs);
    struct buffer letters = {0};
    buffer_add_text(&letters, "-:"); /* operands come in order, and a missing value is told apart */
    for (size_t i = 0; i < specs.count; i++) {
        const struct option_spec *spec = specs.at[i];
        longs[i] = (struct option){spec->name, spec->value ? required_argument : no_argument, NULL,
                                   FIRST_LONG_OPTION + (int)i};
        if (spec->letter)
            buffer_printf(&letters, "%c%s", spec->letter, spec->value ? ":" : "");
    }
    bool valid = read_options(arguments, &specs, argc, argv, letters.at, longs);
    buffer_free(&letters);
    free(longs);
    vec_free(&specs);
    return valid;
}

void arguments_free(struct arguments *arguments)
{
    vec_free(&arguments->options);
    free(arguments->operands.at);
}

const char *argument_text(const struct arguments *arguments, const struct option_spec *spec,
                          const char *fallback)
{
    for (size_t i = arguments->options.count; i--;)
        if (arguments->options.at[i].spec == spec)
            return arguments->options.at[i].value;
    return fallback;
}

bool argument_is_given(const struct arguments *arguments, const struct option_spec *spec)
{
    return argument_text(arguments, spec, NULL) != NULL;
}

size_t argument_choice(const struct arguments *arguments, const struct option_spec *spec,
                       size_t fallback)
{
    const char *value = argument_text(arguments, spec, "");
    for (size_t i = 0; spec->choices[i]; i++)
        if (text_equal(spec->choices[i], value))
            return i;
    return fallback;
}

string_array argument_list(const struct arguments *arguments, const struct option_spec *spec,
                           struct arena *arena)
{
    string_array values;
    array_init(&values, arena, arguments->options.count);
    for (size_t i = 0; i < arguments->options.count; i++)
        if (arguments->options.at[i].spec == spec)
            *array_add(&values) = arguments->options.at[i].value;
    return values;
}

bool argument_number(const struct arguments *arguments, const struct option_spec *spec,
                     uint64_t least, uint64_t most, uint64_t *number)
{
    const char *value = argument_text(arguments, spec, NULL);
    if (!value || (text_to_number(value, most, number) && *number >= least))
        return true;
    usage_error(arguments, "--%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                spec->name, least, most, value);
    return false;
}

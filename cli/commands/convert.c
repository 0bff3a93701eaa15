#include "export/convert.h"
#include "cli/documents.h"
#include "cli/terminal.h"

#include <sys/stat.h>

static const struct option_spec format_option = {
    "format", 'f', "FORMAT", encoding_names,
    "the encoding to write (default: the one that the file is not in)"};
static const struct option_spec forcing_option = {
    "force", .help =
                 "leave out what cannot be converted, with a warning, and do not stop; also let "
                 "--output be the directory that was read, which can replace files there"};

/* Returns whether the conversion may go on. */
static bool tell_losses(const struct router *router, const loss_vec *losses, bool is_forced)
{
    bool goes_on = true;
    for (size_t i = 0; i < losses->count; i++) {
        const struct loss *loss = &losses->at[i];
        bool stops = loss->is_data && !is_forced;
        complain("%s: %s:%u: %s %s", stops ? "error" : "warning", router_file(router, loss->place),
                 loss->place.line, stops ? "converting would lose" : "left out", loss->what);
        goes_on &= !stops;
    }
    return goes_on;
}

/* A configuration can hold keys: the new file is open to no one that the old one was closed to. */
static enum status add_as_private(struct documents *documents, const struct arguments *arguments,
                                  const struct router *router, const char *extension,
                                  const struct buffer *text)
{
    struct stat original;
    mode_t usual = umask(0);
    bool is_file = !router->origin.bytes && stat(router->origin.path, &original) == 0;
    umask(usual | (is_file ? ~original.st_mode & 0066 : 0));
    enum status status = documents_add(documents, arguments, router, extension, text);
    umask(usual);
    return status;
}

static enum status convert_router(struct converter *converter, const struct arguments *arguments,
                                  const struct router *router, struct documents *documents)
{
    enum encoding other = router->origin.encoding == ENCODING_XML ? ENCODING_JSON : ENCODING_XML;
    enum encoding encoding = (enum encoding)argument_choice(arguments, &format_option, other);
    struct buffer text = {0};
    loss_vec losses = {0};
    struct error error;
    enum status status;
    if (!converter_run(converter, router, encoding, &text, &losses, &error))
        status = trouble(&error);
    else if (!tell_losses(router, &losses, argument_is_given(arguments, &forcing_option)))
        status = STATUS_NO;
    else
        status = add_as_private(documents, arguments, router, encoding_names[encoding], &text);
    buffer_free(&text);
    vec_free(&losses);
    return status;
}

static enum status convert_all(struct workspace *workspace)
{
    struct documents documents = {0};
    struct error error;
    struct meter meter;
    struct progress progress = meter_start(&meter, "writing");
    struct converter *converter = converter_open(&workspace->snapshot.options.reading, &error);
    enum status status = converter ? STATUS_DONE : trouble(&error);
    for (size_t i = 0; status != STATUS_TROUBLE && i < workspace->selected.count; i++) {
        enum status result =
            convert_router(converter, workspace->arguments, workspace->selected.at[i], &documents);
        status = MAX(status, result);
        progress_report(progress, i + 1, workspace->selected.count);
    }
    meter_stop(&meter);
    if (status == STATUS_NO)
        complain("stopped: nothing was written; --force converts the rest");
    converter_close(converter);
    return documents_commit(&documents, status);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open(&workspace);
    status = status ? status : documents_require_one_or_directory(&workspace);
    if (status == STATUS_DONE && !argument_is_given(arguments, &forcing_option))
        status = documents_spare_inputs(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_EXPECTED);
    status = status ? status : convert_all(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command convert_command = {
    .name = "convert",
    .operands = "[PATH]...",
    .summary = "write any configuration as IETF XML or JSON",
    .description =
        "Writes IETF XML as JSON, and JSON as XML, without wrappers or comments, and with draft "
        "layouts upgraded to the RFCs'. Lists keep their order, and no defaults are added. Of a "
        "router's own config it writes what srkit reads, with the platform's defaults, and says "
        "what it leaves behind. Exits 1, and writes nothing, if IETF data, or a config's statement "
        "of SR or an IGP, would be lost.",
    .example = "srkit convert --format json configs/pe1.cfg\n"
               "srkit convert --format xml --output xml/ configs/",
    .options = (const struct option_spec *const[]){&format_option, &output_option, &forcing_option,
                                                   &router_option, NULL},
    .reads_network = true,
    .needs_configs = true,
    .run = run,
};

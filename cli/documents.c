#include "cli/documents.h"

#include "base/file.h"
#include "cli/terminal.h"

const struct option_spec output_option = {
    "output", 'o', "DIR",
    .help = "write a file for each router there, in place of standard output"};
const char *const encoding_names[] = {"xml", "json", NULL};

enum status documents_require_one_or_directory(const struct workspace *workspace)
{
    if (workspace->selected.count == 1 || argument_is_given(workspace->arguments, &output_option))
        return STATUS_DONE;
    return usage_error(workspace->arguments,
                       "there are %zu routers: choose one with --router, or give --output DIR",
                       workspace->selected.count);
}

enum status documents_spare_inputs(const struct workspace *workspace)
{
    const char *directory = argument_text(workspace->arguments, &output_option, NULL);
    struct buffer path = {0};
    enum status status = STATUS_DONE;
    for (size_t i = 0;
         directory && status == STATUS_DONE && i < workspace->snapshot.network.routers.count; i++) {
        const char *input = workspace->snapshot.network.routers.at[i].origin.path;
        buffer_truncate(&path, 0);
        buffer_printf(&path, "%s/%s", directory, file_base_name(input));
        if (file_is_same(path.at, input))
            status = usage_error(workspace->arguments,
                                 "--output %s holds the configuration %s: choose another directory",
                                 directory, input);
    }
    buffer_free(&path);
    return status;
}

static bool print_piece(void *context, const struct buffer *piece)
{
    (void)context;
    meter_yield_to_stdout();
    fputs(buffer_text(piece), stdout);
    return !ferror(stdout);
}

enum status documents_add(struct documents *documents, const struct arguments *arguments,
                          const struct router *router, const char *extension,
                          const struct buffer *text)
{
    return documents_produce(documents, arguments, router, extension,
                             (struct producer){produce_buffer, text});
}

enum status documents_produce(struct documents *documents, const struct arguments *arguments,
                              const struct router *router, const char *extension,
                              struct producer producer)
{
    const char *directory = argument_text(arguments, &output_option, NULL);
    if (!directory) {
        producer.produce(producer.context, (struct sink){print_piece, NULL});
        return STATUS_DONE;
    }
    if (!*directory)
        return usage_error(arguments, "--output needs a directory's name");
    struct buffer path = {0};
    struct error error;
    buffer_printf(&path, "%s/%s.%s", directory, file_base_name(router->name), extension);
    bool staged = (documents->batch.files.count || file_make_directories(directory, &error)) &&
                  file_batch_produce(&documents->batch, path.at, producer, &error);
    buffer_free(&path);
    return staged ? STATUS_DONE : trouble(&error);
}

void documents_mention_losses(const struct file_batch *batch)
{
    for (size_t i = 0; i < batch->losses.count; i++)
        complain("warning: %s", batch->losses.at[i]);
}

enum status documents_commit(struct documents *documents, enum status status)
{
    struct error error;
    if (status == STATUS_DONE && !file_batch_commit(&documents->batch, &error))
        status = trouble(&error);
    if (status == STATUS_DONE)
        documents_mention_losses(&documents->batch);
    file_batch_close(&documents->batch);
    return status;
}

#include "render/full/full.h"

#include "read/cli/recognise.h"
#include "render/full/full_config.h"

static void write_before_sr(struct vendor_config *config, void *context)
{
    struct full_config *full = context;
    full_adapt_interfaces(full);
    full_adapt_instances(full);
    full_warn_of_the_rest(full);
    full->dialect->write(config->out, full);
}

bool render_full(const struct full_request *request, struct snippet *snippet, struct buffer *out)
{
    const struct vendor *vendor = request->vendor;
    struct findings limits = {0};
    struct vendor_config config = render_begin(
        request->renderer, (struct platform){vendor, request->router, &limits}, snippet);
    struct full_config full = {&config, .dialect = vendor->dialect->full};
    full_name_interfaces(&full, request->project, request->names);
    for (size_t i = 0; request->names && i < full.interfaces.count; i++)
        *map_slot(request->names, NULL, full.interfaces.at[i].interface->name) =
            (void *)full.interfaces.at[i].name;
    bool is_written = render_commands(&config, write_before_sr, &full);
    if (is_written)
        snippet_write(snippet,
                      snippet_text(snippet, WHOLE_CONFIG_TITLE "%s: %s", vendor->title,
                                   request->router->name),
                      out);
    findings_free(&limits);
    return is_written;
}

/* Load, check and simulate a network of up to four files, with form feeds between them. */
#include "base/text.h"
#include "check/check.h"
#include "check/verdict.h"
#include "fuzz.h"
#include "platform/platforms.h"
#include "read/load.h"
#include "report/findings/findings.h"
#include "state/state.h"

#include <string.h>

/* Compiling the modules for each input would take most of the time. */
static struct reader *shared_reader(void)
{
    static struct reader reader;
    struct error error;
    if (!reader.library.schemas) {
        schemas_prepare_libraries();
        CHECK(reader_open(&reader, &(struct reader_options){.vendors = platforms}, &error));
    }
    return &reader;
}

static void add_file(struct network *network, const char *bytes, size_t size, router_list *routers,
                     struct findings *findings)
{
    struct reader *reader = shared_reader();
    struct error error;
    struct input_file file = {
        .name = "r",
        .origin = {"file", .bytes = arena_strndup(&network->arena, bytes, size), .size = size}};
    size_t first = routers->count;
    CHECK(load_file(reader, &file, &(struct project){0}, routers, findings, &error));
    for (size_t i = first; i < routers->count; i++)
        routers->at[i]->name = arena_printf(&network->arena, "r%09zu", i);
    intern_table_free(&reader->strings);
    arena_adopt(&network->arena, &reader->kept);
}

static bool discard(void *context, const struct buffer *piece)
{
    (void)context;
    return piece->length > 0;
}

static void simulate(const struct claims *claims)
{
    const struct network *network = claims->topology->network;
    struct lsdb lsdb;
    struct state state = {.lsdb = &lsdb, .has_database = true};
    struct sink nowhere = {discard, NULL};
    lsdb_build(&lsdb, claims, (prefix_array){0});
    for (size_t i = 0; i < network->routers.count; i++) {
        lsdb_prepare(&lsdb, &network->routers.at[i]);
        state_write(&state, &network->routers.at[i], nowhere);
        state_write_notifications(&state, &network->routers.at[i], nowhere);
        for (size_t j = 0; j < state.lfib.entries.count; j++) {
            const struct label_entry *entry = &state.lfib.entries.at[j];
            CHECK(entry->label >= LABEL_FIRST_UNRESERVED && entry->label <= LABEL_MAX);
            CHECK(j == 0 || entry[-1].label < entry->label);
        }
    }
    state_free(&state);
    lsdb_free(&lsdb);
}

static void report(const struct network *network, const struct findings *findings)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (size_t format = 0; findings_format_names[format]; format++)
        findings_write(&(struct findings_report){out, network, findings, .fail_on = SEVERITY_ERROR},
                       format);
    fclose(out);
    CHECK(!memchr(text, '\033', size));
    free(text);
}

void fuzz_one(const char *bytes, size_t size)
{
    struct network network = {0};
    struct findings findings = {0};
    struct topology topology;
    struct claims claims;
    router_list routers = {0};
    for (size_t at = 0; at <= size && routers.count < 4;) {
        const char *end = memchr(bytes + at, '\f', size - at);
        size_t length = end ? (size_t)(end - bytes) - at : size - at;
        add_file(&network, bytes + at, length, &routers, &findings);
        at += length + 1;
    }
    network_take_routers(&network, &routers, &findings);
    vec_free(&routers);
    topology_build(&topology, &network, (failure_array){0}, 1);
    claims_build(&claims, &topology);
    struct check_request request = {.workers = 1};
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        request.wants[rule] = true;
    check_network(&claims, &request, &findings);
    verdict_apply(&findings, &(struct project){0}, request.wants);
    report(&network, &findings);
    simulate(&claims);
    claims_free(&claims);
    topology_free(&topology);
    findings_free(&findings);
    network_free(&network);
}

/* Load, check and simulate a network of up to four files, with form feeds between them. */
#include "base/text.h"
#include "check/check.h"
#include "check/verdict.h"
#include "fuzz.h"
#include "read/reader.h"
#include "read/yang/extract/extract.h"
#include "report/findings/findings.h"
#include "state/state.h"

#include <string.h>

/* Compiling the modules for each input would take most of the time. */
static struct reader *shared_reader(void)
{
    static struct reader reader;
    struct error error;
    if (!reader.schemas.context) {
        schemas_prepare_libraries();
        CHECK(reader_open(&reader, NULL, 0, &error));
    }
    return &reader;
}

static void add_router(struct network *network, const char *bytes, size_t size,
                       struct findings *findings)
{
    static const char *const names[] = {"a", "b", "c", "d"};
    struct reader *reader = shared_reader();
    struct error error;
    size_t number = network->routers.count;
    struct router *router = array_add(&network->routers);
    *router = (struct router){
        .name = names[number],
        .number = number,
        .origin = {names[number], arena_strndup(&network->arena, bytes, size), .size = size}};
    router->damaged = router->is_incomplete =
        reader_read(reader, router, findings, &error) != READ_BOUND;
    if (!router->damaged)
        extract_router(&reader->binder, 10, router);
    router->origin.checksum = text_checksum(bytes, size);
    for (size_t i = 0; i < router->instances.count; i++)
        router->instances.at[i].number = network->instance_count++;
    intern_table_free(&reader->strings);
    arena_adopt(&network->arena, &reader->kept);
}

static bool always(const void *context, const struct ignore *ignore)
{
    (void)context, (void)ignore;
    return true;
}

static void simulate(const struct claims *claims)
{
    const struct network *network = claims->topology->network;
    struct lsdb lsdb;
    struct state state = {.lsdb = &lsdb, .has_database = true};
    struct buffer text = {0};
    lsdb_build(&lsdb, claims, (prefix_array){0});
    for (size_t i = 0; i < network->routers.count; i++) {
        lsdb_prepare(&lsdb, &network->routers.at[i]);
        state_write(&state, &network->routers.at[i], &text);
        state_write_notifications(&state, &network->routers.at[i], &text);
        for (size_t j = 0; j < state.lfib.entries.count; j++) {
            const struct label_entry *entry = &state.lfib.entries.at[j];
            CHECK(entry->label >= LABEL_FIRST_UNRESERVED && entry->label <= LABEL_MAX);
            CHECK(j == 0 || entry[-1].label < entry->label);
        }
    }
    buffer_free(&text);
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
    array_init(&network.routers, &network.arena, 4);
    for (size_t at = 0; at <= size && network.routers.count < 4;) {
        const char *end = memchr(bytes + at, '\f', size - at);
        size_t length = end ? (size_t)(end - bytes) - at : size - at;
        add_router(&network, bytes + at, length, &findings);
        at += length + 1;
    }
    topology_build(&topology, &network, (failure_array){0});
    claims_build(&claims, &topology);
    check_network(&claims, &findings);
    verdict_apply(&findings, &(struct project){0}, always, NULL);
    report(&network, &findings);
    simulate(&claims);
    claims_free(&claims);
    topology_free(&topology);
    findings_free(&findings);
    network_free(&network);
}

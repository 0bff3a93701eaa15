/* The binary decoder. An input is a capture or, as mutations seldom keep a checksum right, the
 * bytes of one LSP or LSA. */
#include "dump_checks.h"
#include "read/dump/capture/capture.h"

void fuzz_one(const char *bytes, size_t size)
{
    struct arena arena = {0};
    struct dump dump = {.arena = &arena};
    struct syntax_error error;
    /* With no NUL after it, so that a read of one byte too many is caught. */
    uint8_t *exact = memcpy(xcalloc(MAX(size, 1), 1), bytes, size);
    struct cursor cursor = {.at = exact, .left = size};
    struct lsa_header header = {0};
    if (capture_dump_reader.recognises_bytes(exact, size)) {
        CHECK(capture_dump_reader.read_bytes(&dump, exact, size, &error) ? dump.lsps.count > 0
                                                                         : *error.message != '\0');
    } else if (*exact == NLPID_ISIS) {
        wire_decode_lsp(&dump, cursor, NULL, 0);
        CHECK(dump.lsps.count || dump.gaps.count);
    } else {
        wire_lsa_header(&cursor, &header);
        wire_decode_lsa(&dump, &header, cursor, 0);
    }
    check_dump(&dump, size);
    free(exact);
    arena_free(&arena);
}

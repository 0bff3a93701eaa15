#include "read/cli/recognise.h"

#include "read/cli/lines.h"
#include "read/cli/other_platforms.h"
#include "read/dump/readers.h"
#include "read/openconfig/openconfig.h"

#include <assert.h>

enum { MOST_VENDORS = 32, START_BYTES = 1 << 20 };

struct listed_sign {
    struct sign sign;
    size_t vendor;
    bool is_seen;
};

static int by_initial(const void *left, const void *right)
{
    const struct listed_sign *a = left, *b = right;
    return ORDER((uint8_t)*a->sign.glob, (uint8_t)*b->sign.glob);
}

static void list_signs(struct recogniser *recogniser)
{
    for (vendor_list vendor = recogniser->vendors; *vendor; vendor++)
        vec_push(&recogniser->known, *vendor);
    for (const struct vendor *other = other_platforms; other->title; other++)
        vec_push(&recogniser->known, other);
    assert(recogniser->known.count <= MOST_VENDORS);
    for (size_t i = 0; i < recogniser->known.count; i++) {
        const struct config_reader *reader = recogniser->known.at[i]->config_reader;
        for (const struct sign *sign = reader ? reader->signs : NULL; sign && sign->glob; sign++)
            vec_push(&recogniser->signs, (struct listed_sign){*sign, i, false});
    }
    vec_sort(&recogniser->signs, by_initial);
    for (size_t i = 0; i < recogniser->signs.count; i++)
        for (size_t later = (uint8_t)*recogniser->signs.at[i].sign.glob + 1U;
             later < COUNT_OF(recogniser->first_sign); later++)
            recogniser->first_sign[later]++;
}

/* Scripts, templates and pages of prose may quote any amount of a configuration. */
static bool is_never_in_a_config(const struct line *line, bool is_first)
{
    return (is_first && text_starts_with(line->start, "#!/")) ||
           text_starts_with(line->start, "```") || text_starts_with(line->start, "{%");
}

/* Returns whether the line settles it. */
static bool weigh_line(struct recogniser *recogniser, const struct line *line, unsigned *scores)
{
    uint8_t initial = (uint8_t)*line->start;
    bool is_sure = false;
    for (size_t i = recogniser->first_sign[initial]; i < recogniser->first_sign[initial + 1]; i++) {
        struct listed_sign *listed = &recogniser->signs.at[i];
        if (listed->is_seen || !line_starts_like(line, listed->sign.glob))
            continue;
        listed->is_seen = true;
        scores[listed->vendor] += listed->sign.weight;
        is_sure |= listed->sign.weight == SIGN_SURE;
    }
    return is_sure;
}

static const struct vendor *named_in_title(vendor_list vendors, const struct line *line)
{
    if (!line_starts_like(line, "! " WHOLE_CONFIG_TITLE) &&
        !line_starts_like(line, "# " WHOLE_CONFIG_TITLE))
        return NULL;
    const char *title = line->start + strlen("! " WHOLE_CONFIG_TITLE);
    while (*vendors &&
           !(text_starts_with(title, (*vendors)->title) && title[strlen((*vendors)->title)] == ':'))
        vendors++;
    return *vendors;
}

static struct recognition choose(const struct recogniser *recogniser, const unsigned *scores,
                                 const struct vendor *preferred)
{
    struct recognition found = {0};
    unsigned best = SIGN_STRONG - 1;
    for (size_t i = 0; i < recogniser->known.count; i++) {
        const struct vendor *vendor = recogniser->known.at[i];
        unsigned score =
            vendor == preferred && scores[i] ? MAX(scores[i], SIGN_SURE - 1) : scores[i];
        if (score > best)
            found = (struct recognition){.vendor = vendor};
        else if (score == best && found.vendor)
            found.rival = vendor;
        best = MAX(best, score);
    }
    return found;
}

static bool starts_as_a_dump(vendor_list vendors, const char *text)
{
    struct buffer start = {0};
    buffer_add(&start, text, START_BYTES);
    bool is_dump = dump_recognise(vendors, (struct dump_input){.text = buffer_text(&start)});
    buffer_free(&start);
    return is_dump;
}

struct recognition recognise(struct recogniser *recogniser, const char *text,
                             const struct vendor *preferred)
{
    unsigned scores[MOST_VENDORS] = {0};
    struct recognition found = {0};
    struct line line = line_read(text);
    if (line_starts_like(&line, "! Segment Routing for *(") ||
        line_starts_like(&line, "# Segment Routing for *("))
        return (struct recognition){.is_snippet = true};
    found.vendor = named_in_title(recogniser->vendors, &line);
    if (found.vendor)
        return found;
    if (!recogniser->signs.count)
        list_signs(recogniser);
    for (size_t i = 0; i < recogniser->signs.count; i++)
        recogniser->signs.at[i].is_seen = false;
    for (const char *at = text; *at; at = line.next) {
        line = line_read(at);
        if (is_never_in_a_config(&line, at == text))
            return found;
        if (line.start < line.end && weigh_line(recogniser, &line, scores))
            break;
        bool ends_start = at - text < START_BYTES && line.next - text >= START_BYTES;
        if (ends_start && !choose(recogniser, scores, NULL).vendor &&
            starts_as_a_dump(recogniser->vendors, text))
            return found;
    }
    return choose(recogniser, scores, preferred);
}

const struct vendor *recognise_tree(vendor_list vendors, const struct node *root)
{
    for (; *vendors; vendors++) {
        const struct config_reader *reader = (*vendors)->config_reader;
        if (reader && ((reader->tree && reader->tree->find_top(root)) ||
                       (reader->model && reader->model->recognises(root))))
            return *vendors;
    }
    return openconfig_model.recognises(root) ? &openconfig : NULL;
}

void recogniser_free(struct recogniser *recogniser)
{
    vec_free(&recogniser->known);
    vec_free(&recogniser->signs);
}

#include "report/html/packed_table.h"

#include "base/escape.h"

enum { MOST_ENTRIES = 20000, BYTES_AN_ENTRY = 3 };

struct packed_entry {
    const struct label_entry *entry;
    size_t pattern;
};

/* Returns whether the key is new; the caller then appends its value. */
static bool dictionary_add(struct dictionary *dictionary, const char *key, size_t *number)
{
    void **slot = map_slot(&dictionary->numbers, NULL, key);
    bool is_new = !*slot;
    if (is_new) {
        *slot = arena_copy(&dictionary->arena, &dictionary->count, 1, sizeof(size_t));
        buffer_add_text(&dictionary->json, dictionary->count++ ? "," : "");
    }
    *number = *(size_t *)*slot;
    return is_new;
}

static void dictionary_clear(struct dictionary *dictionary)
{
    arena_reset(&dictionary->arena);
    map_clear(&dictionary->numbers);
    buffer_truncate(&dictionary->json, 0);
    dictionary->count = 0;
}

void dictionary_free(struct dictionary *dictionary)
{
    arena_free(&dictionary->arena);
    map_free(&dictionary->numbers);
    buffer_free(&dictionary->json);
}

static void add_string(struct buffer *json, const char *text)
{
    struct buffer visible = {0};
    escape_terminal(&visible, text);
    escape_json(json, buffer_text(&visible));
    buffer_free(&visible);
}

/* Each value of a pattern is followed by a comma, which close_array() takes back. */
static void close_array(struct buffer *json)
{
    buffer_truncate(json, json->length - (json->at[json->length - 1] == ','));
    buffer_add(json, "],", 2);
}

static void add_word(struct packed_table *table, const char *word)
{
    size_t number;
    if (dictionary_add(&table->words, word ? word : "", &number))
        add_string(&table->words.json, word ? word : "");
    buffer_add_number(&table->pattern, number);
    buffer_add_char(&table->pattern, ',');
}

static void add_label(struct buffer *json, uint32_t label, uint64_t index)
{
    if (label_is_ldp(label)) {
        buffer_add_text(json, "\"ldp\",");
        return;
    }
    if (label < index)
        buffer_add_char(json, '-');
    buffer_add_number(json, label < index ? index - label : label - index);
    buffer_add_char(json, ',');
}

static void add_stack(struct buffer *json, const uint32_t *labels, size_t depth, uint64_t index)
{
    buffer_add_char(json, '[');
    for (size_t i = 0; i < depth; i++)
        add_label(json, labels[i], i + 1 == depth ? index : 0);
    close_array(json);
}

static void add_repair(struct packed_table *table, const struct repair *repair, uint64_t index)
{
    const struct backup *backup = &repair->backup;
    add_word(table, repair_protection_name(repair));
    add_word(table, repair_problem_name(repair));
    if (repair->kind != REPAIR_BACKUP)
        return;
    add_word(table, backup->adjacency.from->circuit->interface->name);
    add_word(table, adjacency_neighbor(backup->adjacency)->name);
    add_stack(&table->pattern, backup->stack.labels, backup->stack.depth, index);
}

/* It is written at the end of the pattern, and then gives way to its number. */
static void add_hop(struct packed_table *table, const struct hop *hop, const struct repair *repair,
                    uint64_t index)
{
    size_t start = table->pattern.length, number;
    buffer_add_char(&table->pattern, '[');
    add_word(table, action_name(hop->action));
    add_stack(&table->pattern, hop->label_count ? hop->labels : NULL, hop->label_count, index);
    add_word(table, hop->interface ? hop->interface->name : NULL);
    add_word(table, hop->neighbor ? hop->neighbor->name : NULL);
    if (repair)
        add_repair(table, repair, index);
    close_array(&table->pattern);
    if (dictionary_add(&table->hops, table->pattern.at + start, &number))
        buffer_add(&table->hops.json, table->pattern.at + start, table->pattern.length - start - 1);
    buffer_truncate(&table->pattern, start);
    buffer_add_number(&table->pattern, number);
    buffer_add_char(&table->pattern, ',');
}

static void add_entry(struct packed_table *table, const struct repairs *repairs,
                      const struct label_entry *entry)
{
    uint64_t index = entry->has_index ? entry->index : 0;
    struct packed_entry packed = {.entry = entry};
    buffer_truncate(&table->pattern, 0);
    buffer_truncate(&table->flags, 0);
    if (entry->flags)
        entry_flags_write(entry->flags, &table->flags);
    buffer_add_char(&table->pattern, '[');
    add_label(&table->pattern, entry->label, index);
    add_word(table, buffer_text(&table->flags));
    for (size_t i = 0; i < entry->hop_count; i++)
        add_hop(table, &entry->hops[i], repairs_find(repairs, entry, &entry->hops[i]), index);
    close_array(&table->pattern);
    if (dictionary_add(&table->patterns, table->pattern.at, &packed.pattern))
        buffer_add(&table->patterns.json, table->pattern.at, table->pattern.length - 1);
    vec_push(&table->entries, packed);
}

static bool has_fault(const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        if (entry->hops[i].action == ACTION_DROP)
            return true;
    return entry->flags & FLAG_COLLISION;
}

static bool has_room(const struct packed_table *table, size_t most_bytes)
{
    size_t bytes = table->words.json.length + table->hops.json.length +
                   table->patterns.json.length + table->entries.count * BYTES_AN_ENTRY;
    return table->entries.count < MOST_ENTRIES && bytes < most_bytes;
}

static int by_label(const void *left, const void *right)
{
    const struct packed_entry *a = left, *b = right;
    return ORDER(a->entry->label, b->entry->label);
}

void packed_table_fill(struct packed_table *table, const struct repairs *repairs, size_t most_bytes)
{
    const struct lfib *lfib = &repairs->lfib;
    dictionary_clear(&table->words);
    dictionary_clear(&table->hops);
    dictionary_clear(&table->patterns);
    table->entries.count = 0;
    for (int is_faulty = true; is_faulty >= false; is_faulty--)
        for (size_t i = 0; i < lfib->entries.count && has_room(table, most_bytes); i++)
            if (has_fault(&lfib->entries.at[i]) == is_faulty)
                add_entry(table, repairs, &lfib->entries.at[i]);
    vec_sort(&table->entries, by_label);
}

static void add_number_if(struct buffer *json, bool has_value, uint64_t number)
{
    buffer_add_text(json, has_value ? "," : ",null");
    if (has_value)
        buffer_add_number(json, number);
}

static size_t number_fec(struct dictionary *fecs, const struct label_entry *entry,
                         struct buffer *key)
{
    size_t number;
    buffer_truncate(key, 0);
    buffer_add_text(key, entry_type_name(entry->type));
    buffer_add_char(key, ' ');
    buffer_add_text(key, entry->fec);
    size_t numbers_start = key->length;
    add_number_if(key, entry_is_for_prefix(entry), entry->algorithm);
    add_number_if(key, entry->has_index, entry->index);
    if (dictionary_add(fecs, key->at, &number)) {
        buffer_printf(&fecs->json, "[\"%s\",", entry_type_name(entry->type));
        add_string(&fecs->json, entry->fec);
        buffer_printf(&fecs->json, "%s]", key->at + numbers_start);
    }
    return number;
}

void packed_table_write(const struct packed_table *table, struct dictionary *fecs,
                        struct buffer *out)
{
    struct buffer key = {0};
    buffer_printf(out, "{\"words\":[%s],\"hops\":[%s],\"patterns\":[%s],\"entries\":[",
                  buffer_text(&table->words.json), buffer_text(&table->hops.json),
                  buffer_text(&table->patterns.json));
    for (size_t i = 0, next = 0; i < table->entries.count; i++) {
        size_t fec = number_fec(fecs, table->entries.at[i].entry, &key);
        if (i)
            buffer_add_char(out, ',');
        if (fec != next)
            buffer_printf(out, "-%zu,", fec + 1);
        buffer_add_number(out, table->entries.at[i].pattern);
        next = fec + 1;
    }
    buffer_add_text(out, "]}");
    buffer_free(&key);
}

void packed_table_free(struct packed_table *table)
{
    dictionary_free(&table->words);
    dictionary_free(&table->hops);
    dictionary_free(&table->patterns);
    vec_free(&table->entries);
    buffer_free(&table->pattern);
    buffer_free(&table->flags);
}

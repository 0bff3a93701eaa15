/* Indexes and labels (RFC 8667, 3.1), and ranges of prefixes (RFC 8665, 8666, 8667 and 9020). */
#include "base/text.h"
#include "model/sid.h"
#include "unit.h"

static struct label_range ranges[] = {
    {.labels = {100, 199}}, {.labels = {1000, 1099}}, {.labels = {500, 599}}};

static void test_indexes_run_through_ranges_in_order(void)
{
    static const uint64_t pairs[][2] = {{0, 100},   {99, 199},  {100, 1000}, {199, 1099},
                                        {200, 500}, {299, 599}, {105, 1005}};
    struct block srgb = {.ranges = {ranges, 3}};
    uint64_t value;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        CHECK(block_label(&srgb, pairs[i][0], &value) && value == pairs[i][1]);
        CHECK(block_index(&srgb, pairs[i][1], &value) && value == pairs[i][0]);
    }
    CHECK(block_size(&srgb) == 300 && block_is_valid(&srgb));
    CHECK(!block_label(&srgb, 300, &value));
    CHECK(!block_index(&srgb, 200, &value));
}

static void test_touching_ranges_are_one_block(void)
{
    struct label_range split[] = {{.labels = {100, 149}}, {.labels = {150, 199}}};
    struct label_range swapped[] = {split[1], split[0]};
    struct block whole = {.ranges = {ranges, 1}};
    CHECK(block_compare(&whole, &(struct block){.ranges = {split, 2}}) == 0);
    CHECK(block_compare(&whole, &(struct block){.ranges = {swapped, 2}}) != 0);
}

static struct prefix parsed(const char *text)
{
    struct prefix prefix;
    CHECK(prefix_parse(text, &prefix));
    return prefix;
}

static void test_ranges_of_prefixes(void)
{
    static const struct {
        const char *first;
        uint32_t range, first_sid;
        const char *second, *last;
        uint64_t last_sid;
    } examples[] = {
        {"192.0.2.1/32", 4, 1, "192.0.2.2/32", "192.0.2.4/32", 4},
        {"10.1.1.0/24", 7, 51, "10.1.2.0/24", "10.1.7.0/24", 57},
        {"2001:db8:1::/48", 4, 151, "2001:db8:2::/48", "2001:db8:4::/48", 154},
        {"192.0.2.22/32", 6, 22, "192.0.2.23/32", "192.0.2.27/32", 27},
        {"192.0.2.44/32", 41, 80, "192.0.2.45/32", "192.0.2.84/32", 120},
        {"192.0.2.0/30", 7, 51, "192.0.2.4/30", "192.0.2.24/30", 57},
        {"2001:db8:1::/120", 7, 51, "2001:db8:1::100/120", "2001:db8:1::600/120", 57},
        {"198.51.100.0/24", 100, 200, "198.51.101.0/24", "198.51.199.0/24", 299},
        {"2001:db8:aaaa:bbbb::/64", 100, 200, "2001:db8:aaaa:bbbc::/64", "2001:db8:aaaa:bc1e::/64",
         299},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        struct prefix_sid sid = {.prefix = parsed(examples[i].first),
                                 .range = examples[i].range,
                                 .value = examples[i].first_sid};
        struct prefix next;
        uint64_t offset;
        CHECK(prefix_advance(sid.prefix, 1, &next) &&
              text_equal(prefix_text(next).text, examples[i].second));
        CHECK(prefix_sid_covers(&sid, parsed(examples[i].last), &offset) &&
              sid.value + offset == examples[i].last_sid);
        CHECK(prefix_equal(prefix_retreat(parsed(examples[i].last), offset), sid.prefix));
        CHECK(prefix_advance(sid.prefix, sid.range, &next) &&
              !prefix_sid_covers(&sid, next, &offset));
    }
}

static void test_the_ends_of_the_address_space(void)
{
    struct prefix next;
    uint64_t steps;
    CHECK(prefix_advance(parsed("255.255.255.254/32"), 1, &next));
    CHECK(!prefix_advance(parsed("255.255.255.254/32"), 2, &next));
    CHECK(prefix_advance(parsed("0.0.0.0/0"), 0, &next) &&
          !prefix_advance(parsed("::/0"), 1, &next));
    CHECK(!prefix_advance(parsed("ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff/128"), 1, &next));
    CHECK(prefix_advance(parsed("::ffff:ffff:ffff:ffff/128"), 1, &next) &&
          prefix_equal(next, parsed("0:0:0:1::/128")));
    CHECK(prefix_steps(parsed("::ffff:ffff:ffff:ffff/128"), next, &steps) && steps == 1);
    CHECK(!prefix_steps(parsed("::1/128"), parsed("1::1/128"), &steps));
    CHECK(!prefix_parse("192.0.2.1/33", &next) && !prefix_parse("192.0.2/24", &next));
}

int main(void)
{
    test_indexes_run_through_ranges_in_order();
    test_touching_ranges_are_one_block();
    test_ranges_of_prefixes();
    test_the_ends_of_the_address_space();
    return 0;
}

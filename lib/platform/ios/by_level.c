#include "platform/ios/by_level.h"

unsigned levels_named(struct word keyword, unsigned fallback)
{
    if (!keyword.text)
        return fallback;
    return word_is(keyword, "level-1")     ? LEVEL_BIT(LEVEL_1)
           : word_is(keyword, "level-1-2") ? ALL_LEVELS
                                           : LEVEL_BIT(LEVEL_2);
}

static unsigned levels_of(const struct statement *statement)
{
    return levels_named(statement_word(statement, "LEVEL"), ALL_LEVELS);
}

const struct statement *find_for_level(const struct statement *block, const char *name,
                                       enum level level)
{
    const struct statement *last = NULL;
    FOR_EACH_STATEMENT(each, block, name)
        if ((levels_of(each) & LEVEL_BIT(level)) &&
            statement_start(each).offset >= statement_start(last).offset)
            last = each;
    return last;
}

unsigned levels_having(const struct statement *block, const char *name)
{
    unsigned levels = 0;
    FOR_EACH_STATEMENT(each, block, name)
        levels |= levels_of(each);
    return levels;
}

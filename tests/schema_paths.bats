#!/usr/bin/env bats
# The paths into IETF data are strings, which no compiler checks.

load helpers

check_paths() {
    "$(dirname "$SRKIT")/tests/unit/schema_nodes" | python "$ROOT/tests/lib/schema_paths.py" "$1"
}

@test "each path that the code reads or writes is in the schema" {
    check_paths "$ROOT/lib"
}

@test "a misspelt path is found, however it reaches the document" {
    mkdir -p lib/read/lower lib/platform
    cat >lib/read/lower/paths.c <<'END'
#define MODULE "srkit-extensions"

static const char *const families[] = {"ietf-ip:ipv4", "ietf-ip:ip6"};

static uint32_t read_number(const struct node *parent, const char *name)
{
    return valid_number(parent, name, 0);
}

void reads(const struct node *protocol, bool is_on)
{
    const struct node *isis = valid_child(protocol, "isis");
    valid_flag(isis, is_on ? "enabled" : "enable", true);
    read_number(isis, "lsp-mtu");
    read_number(isis, "spf-control/path");
    read_number(isis, "cost");
}

void writes(struct lowering *lowering, struct node *node, struct word at)
{
    const struct {
        const char *value, *leaf;
    } leaves[] = {{"one", "metric"}, {"two", "metrik"}};
    lower_leaf(lowering, node, leaves[i].leaf, at);
    lower_container(lowering, node, families[i], at);
    lower_entry(lowering, node, MODULE ":srlgs/srlg", NULL, at);
    lower_entry(lowering, node, "ietf-ip:srlgs/srlg", NULL, at);
    lower_entry(lowering, node, "areas/area", "name", at);
    lower_leaf(lowering, node, at.text, at);
}
END
    run ! check_paths lib
    same "$(awk -F ': ' '{ print $3 }' <<<"$output" | join_rows)" \
        "at . text; cost; enable; ietf-ip:ip6; ietf-ip:srlgs/srlg; metrik; name; spf-control/path"
}

# Helpers for the flex_algo*.bats files.

# Like `network`, with the further lines of lib/flex_network.py.
# shellcheck disable=SC2120 # the directory is optional
flex_network() {
    network_by flex_network "$@"
}

# attributes MEMBERS [MEMBERS]: the link setting that gives both ends, or each, these attributes.
attributes() {
    local members ends=() IFS=/
    for members; do
        ends+=("{\"srkit-extensions:flex-algo-attributes\":{$members}}")
    done
    echo "set=${ends[*]}"
}

RED='"admin-group":[1]' BLUE='"admin-group":[2]'

# diamond DEFINITION [LINE...]: a and d advertise the definition. $ON replaces the other routers that
# take part, $AB the attributes of a-b, and $MORE adds to the settings of all links.
#
#        b          a-b and b-d: metric 10, delay 50, red
#      / | \        a-c and c-d: metric 20, delay 10, blue
#     a  |  d       b-c: metric 15, and neither delay nor colour
#      \ | /
#        c
diamond() {
    local definition=$1
    shift
    flex_network <<END
defaults igp=${IGP:-isis}
router a b c d
link a b metric=10 $MORE ${AB:-$(attributes "$RED,\"min-delay\":50")}
link b d metric=10 $MORE $(attributes "$RED,\"min-delay\":50")
link a c metric=20 $MORE $(attributes "$BLUE,\"min-delay\":10")
link c d metric=20 $MORE $(attributes "$BLUE,\"min-delay\":10")
link b c metric=15 $MORE
flex a d define=$definition
flex ${ON:-b c}
$(printf '%s\n' "$@")
END
}

# paths FROM TO [ARGUMENT...]: all paths in algorithm 128, as "abd acd"; "abd?" or "ab!" for one
# that ends in the unknown, or in a drop.
paths() {
    local from=$1 to=$2
    shift 2
    srkit trace --format tsv --algorithm 128 --from "$from" --to "$to" "$@" net 2>.errors |
        columns router,action,neighbor | awk -v from="$from" '
            function walk(router, path,   i) {
                for (i = 1; i <= NR; i++)
                    if (routers[i] == router && actions[i] ~ /^(receive|drop|unknown)$/)
                        print path (actions[i] == "drop" ? "!" : actions[i] == "unknown" ? "?" : "")
                    else if (routers[i] == router && neighbors[i] != "-")
                        walk(neighbors[i], path neighbors[i])
            }
            { routers[NR] = $1; actions[NR] = $2; neighbors[NR] = $3 }
            END { walk(from, from) }' | sort -u | paste -sd ' '
}

# flex_findings: the level, rule and router of each finding, with semicolons between.
flex_findings() {
    query '"\(.severity) \(.rule)@\(.router)"' "$@" | paste -sd ';'
}

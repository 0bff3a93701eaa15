#!/usr/bin/env bats
# Public networks in vendors' CLI, held to the tables that come with them, and read where they are.

load ../helpers

SHARED=${SHARED:-$ROOT/../shared}
REAL=$SHARED/cases/real

score() {
    python "$SHARED/tools/score" -v "$SRKIT" "$@"
}

@test "IOS XR networks give the SIDs, blocks, links and labels of their tables" {
    score "$REAL"/iosxr-*
}

@test "IOS XR networks give the recorded repairs' next hops and depths" {
    local recorded count=0 router fec neighbor stack
    for recorded in "$REAL"/iosxr-*/repairs.tsv; do
        while read -r router fec neighbor stack; do
            same "$(srkit protect --format tsv --router "$router" "${recorded%/*}/configs" |
                columns fec,neighbor,stack | awk -v fec="$fec" '$1 == fec { print $2, split($3, labels, "/") }')" \
                "$neighbor $(wc -w <<<"$stack")"
            count=$((count + 1))
        done < <(columns router,fec,backup_neighbor,stack <"$recorded")
    done
    same $count 6
}

#!/usr/bin/env bats
# Public networks in vendors' CLI, through `convert`.

load ../helpers

SHARED=${SHARED:-$ROOT/../shared}

rules() {
    query '"\(.rule) \(.router)"' "$1" | sort
}

@test "every network keeps its labels and findings, in data that yanglint accepts" {
    local configs name formats=(xml json) count=0
    for configs in "$SHARED"/cases/real/*/configs; do
        name=$(basename "${configs%/*}")
        srkit convert --force --format "${formats[count++ % 2]}" --output "$name" "$configs" 2>said ||
            fail "$name:" "$(cat said)"
        alike "$(srkit labels --format tsv "$name" 2>/dev/null)" \
            "$(srkit labels --format tsv "$configs" 2>/dev/null)" || fail "in $name"
        same "$(rules "$name")" "$(rules "$configs")" || fail "in $name"
        yanglint -p "$ROOT/yang" -t config "$ROOT"/yang/*.yang "$name"/* || fail "in $name"
    done
    ((count > 0))
}

#!/usr/bin/env bats
# Whole snippets, for networks that use every feature. `make update-golden` rewrites them.

load helpers

@test "every vendor's snippets are as recorded" {
    "$ROOT/tests/golden/update" "$PWD/now"
    diff -ru --exclude=network.txt --exclude=update "$ROOT/tests/golden" now
}

@test "the recorded snippets cover every vendor that a project file can name" {
    network <<<'router r1'
    echo '{"format_version": 1, "routers": [{"match": "*", "vendor": "?"}]}' >net/.srkit.json
    expect 2 check net
    local vendor vendors
    vendors=$(cd "$ROOT/tests/golden/isis" && basename -s .conf ./*.conf)
    # shellcheck disable=SC2154 # bats sets stderr
    same "$(sed -E 's/.*\b(frr)/\1/; s/,| or | and / /g' <<<"${stderr%%$'\n'*}" | xargs -n 1 | sort)" "$vendors"
    rm net/.srkit.json
    for vendor in $vendors; do
        expect 0 render --vendor "$vendor" net
    done
}

@test "srkit's own words need no escaping in a comment" {
    run -1 grep -r % "$ROOT/tests/golden" --include='*.conf'
}

@test "every context that is entered is left" {
    local file
    for file in "$ROOT"/tests/golden/*/{frr,iosxr,iosxe,eos,vrp}.conf; do
        # A line is deeper than the one before only on entering, and shallower only on leaving.
        awk '/^([!#]|srkit:|$)/ { if (depth) exit 1; next }
             { match($0, /^ */); leaves = $1 ~ /^(exit|quit)/
               if (RLENGTH < depth && !leaves) exit 1
               if (RLENGTH < depth - 3 || (RLENGTH < depth - 1 && FILENAME !~ /eos/)) exit 1
               depth = RLENGTH }' "$file" || fail "$file"
    done
}

#!/usr/bin/env bats
# The docs, the man pages and the completions stay in step with the program.

load helpers

@test "the generated files are up to date (run 'make docs')" {
    python "$ROOT/scripts/generate-docs" "$SRKIT" made
    for file in docs/rules.md man/srkit.1 completions/{srkit.bash,_srkit,srkit.fish}; do
        diff "$ROOT/$file" "made/$file"
    done
}

@test "every option of every command is in the man page and the completions" {
    local commands command options option
    commands=$(srkit --help | sed -n '/^Commands to /,/^$/s/^  \([a-z]*\) .*/\1/p')
    contains "$commands" check
    for command in $commands; do
        options=$(srkit "$command" --help | sed -nE 's/^  (-., |    )--([a-z-]+).*/\2/p')
        contains "$options" help
        for option in $options; do
            grep -qF -- "\\fB\\-\\-${option//-/\\-}\\fR" "$ROOT/man/srkit.1" || fail "man page: $command --$option"
            grep -qE -- "from $command'.* -l $option " "$ROOT/completions/srkit.fish" || fail "fish: $command --$option"
            grep -qE -- " $command\) words=.*--${option}[ ']" "$ROOT/completions/srkit.bash" || fail "bash: $command --$option"
        done
    done
}

offers() {
    # shellcheck source=../completions/srkit.bash
    source "$ROOT/completions/srkit.bash"
    COMP_WORDS=(srkit "$@") COMP_CWORD=$# COMPREPLY=()
    _srkit
    echo "${COMPREPLY[*]}"
}

@test "bash completes commands, options, vendors and rules" {
    same "$(offers r)" "rules report render"
    same "$(offers check --f)" "--format --fail-on"
    same "$(offers render --vendor ios)" "iosxr iosxe"
    same "$(offers check --format = s)" "sarif"
    same "$(offers rules srgb-m)" "srgb-mismatch srgb-missing"
    same "$(offers check conf)" ""
}

@test "each session in the README and the docs prints what it shows" {
    python "$ROOT/tests/lib/sessions.py" "$ROOT"/README.md "$ROOT"/docs/*.md
}

@test "the IOS XR sample is the network that samples/README.md describes" {
    local sample=$ROOT/samples/iosxr
    same "$(srkit check --protection "$sample")" "6 routers checked: 0 errors, 0 warnings, 0 notes"
    same "$(srkit sids --format tsv "$sample" | tail -n +2 | cut -f6 | xargs)" \
        "16001 15001 15002 16002 16011 16012 16013 16100 16014 16100"
    # The banner's set-overload-bit would leave no path through p1 or p2.
    contains "$(srkit trace --from pe1 --to 203.0.113.1 "$sample")" "4 paths arrive, and 0 do not"
    # TI-LFA comes from the group alone.
    same "$(srkit protect --router pe1 --format json "$sample" |
        jq -r '.rows[] | select(.fec == "192.0.2.1/32") | "\(.protection) \(.neighbor)"')" "link p2"
}

@test "the mixed sample has its two faults and no other, and the dump is its database" {
    cp -r "$ROOT/samples/mixed" net
    findings_are "adjacency-mismatch@pe2 sid-collision@pe3"
    expect 0 audit --live "$ROOT/samples/dump/lsdb.txt" net
    sed -i 's/index 11/index 13/' net/pe3.cfg
    sed -i '/interface xe-0.1.2.0/a point-to-point;' net/p2.conf
    findings_are "" --protection net
}

@test "the demo runs" {
    cd "$ROOT"
    run -0 scripts/demo srkit
    contains "$output" "5 routers checked: 1 error, 1 warning, 0 notes"
    contains "$output" "node-segment ipv4 index 13"
    contains "$output" "segment-routing on"
}

@test "links between the pages lead somewhere" {
    local page link count=0
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        while read -r link; do
            [[ -e $(dirname "$page")/$link ]] || fail "$page: $link"
            count=$((count + 1))
        done < <(grep -oE '\]\([a-z./A-Z-]+' "$page" | cut -c3- | grep -v '^https$')
    done
    ((count > 10))
}

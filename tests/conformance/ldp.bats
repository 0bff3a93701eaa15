#!/usr/bin/env bats
# Public networks that run LDP beside SR.

load ../helpers
load score

REAL=$SHARED/cases/real
SRMS=$REAL/iosxr-steps-srms/configs

@test "a mapped label is stitched to LDP as the routers' own traceroute shows" {
    expect 0 trace --format tsv --from PE1 --to 5.5.5.5 "$SRMS"
    # The traceroute took one of two equal-cost paths, through P7.
    same "$(columns router,action,out_stack,neighbor <<<"$output" | grep -vw P3)" "PE1 push 16005 P2
P2 swap 16005 P7
P7 swap ldp P4
P4 pop - PE5
PE5 receive - -"
    same "$(srkit labels --format tsv --router P3 "$SRMS" | columns in_label,action,out_label,neighbor,flags | grep ^16005)" \
        "16005 swap - P4 ldp"
}

@test "a network whose interworking works has no finding about it" {
    same "$(query 'select(.rule == "label-path-broken" or .rule == "mapping-missing") | .message' "$SRMS")" ""
}

@test "a lab that has no mapping server yet lacks a mapping for each router with only LDP" {
    same "$(query 'select(.rule == "mapping-missing") | .router' "$REAL/iosxr-ovi-ldp-interworking/configs" | xargs)" "R5 R6 R7 R8"
}

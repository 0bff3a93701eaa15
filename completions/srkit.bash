# shellcheck shell=bash
# Made by scripts/generate-docs; run `make docs` after changing the program's tables.
_srkit() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
    # Bash splits --option=value at the sign.
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    case ${COMP_WORDS[1]}:$before in
    *:"${COMP_WORDS[0]}" | help:help) words='check rules sids labels usage topology trace protect diff state free plan render convert --help --version' ;;
    check:--format | check:-f) words='text json sarif junit github gitlab' ;;
    check:--fail-on) words='note warning error never' ;;
    check:--base) return ;;
    check:--router | check:-r) return ;;
    check:--config) return ;;
    check:--links) return ;;
    check:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    check:--yang-dir) return ;;
    check:--stdin-name) return ;;
    check:--jobs | check:-j) return ;;
    check:--color) words='auto always never' ;;
    rules:--format | rules:-f) words='text tsv csv json' ;;
    sids:--format | sids:-f) words='text tsv csv json' ;;
    sids:--router | sids:-r) return ;;
    sids:--config) return ;;
    sids:--links) return ;;
    sids:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    sids:--yang-dir) return ;;
    sids:--stdin-name) return ;;
    sids:--jobs | sids:-j) return ;;
    sids:--color) words='auto always never' ;;
    labels:--format | labels:-f) words='text tsv csv json' ;;
    labels:--router | labels:-r) return ;;
    labels:--fail) return ;;
    labels:--config) return ;;
    labels:--links) return ;;
    labels:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    labels:--yang-dir) return ;;
    labels:--stdin-name) return ;;
    labels:--jobs | labels:-j) return ;;
    labels:--color) words='auto always never' ;;
    usage:--format | usage:-f) words='text tsv csv json' ;;
    usage:--router | usage:-r) return ;;
    usage:--config) return ;;
    usage:--links) return ;;
    usage:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    usage:--yang-dir) return ;;
    usage:--stdin-name) return ;;
    usage:--jobs | usage:-j) return ;;
    usage:--color) words='auto always never' ;;
    topology:--format | topology:-f) words='text tsv csv json dot' ;;
    topology:--router | topology:-r) return ;;
    topology:--config) return ;;
    topology:--links) return ;;
    topology:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    topology:--yang-dir) return ;;
    topology:--stdin-name) return ;;
    topology:--jobs | topology:-j) return ;;
    topology:--color) words='auto always never' ;;
    trace:--from) return ;;
    trace:--to) return ;;
    trace:--stack) return ;;
    trace:--algorithm) words='0 1' ;;
    trace:--fail) return ;;
    trace:--format | trace:-f) words='text tsv csv json' ;;
    trace:--config) return ;;
    trace:--links) return ;;
    trace:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    trace:--yang-dir) return ;;
    trace:--stdin-name) return ;;
    trace:--jobs | trace:-j) return ;;
    trace:--color) words='auto always never' ;;
    protect:--format | protect:-f) words='text tsv csv json' ;;
    protect:--router | protect:-r) return ;;
    protect:--fail) return ;;
    protect:--config) return ;;
    protect:--links) return ;;
    protect:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    protect:--yang-dir) return ;;
    protect:--stdin-name) return ;;
    protect:--jobs | protect:-j) return ;;
    protect:--color) words='auto always never' ;;
    diff:--format | diff:-f) words='text tsv csv json' ;;
    diff:--router | diff:-r) return ;;
    diff:--config) return ;;
    diff:--links) return ;;
    diff:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    diff:--yang-dir) return ;;
    diff:--stdin-name) return ;;
    diff:--jobs | diff:-j) return ;;
    diff:--color) words='auto always never' ;;
    state:--format | state:-f) words='xml json' ;;
    state:--output | state:-o) return ;;
    state:--router | state:-r) return ;;
    state:--config) return ;;
    state:--links) return ;;
    state:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    state:--yang-dir) return ;;
    state:--stdin-name) return ;;
    state:--jobs | state:-j) return ;;
    state:--color) words='auto always never' ;;
    free:--count | free:-n) return ;;
    free:--pool) return ;;
    free:--family) words='ipv4 ipv6' ;;
    free:--base) return ;;
    free:--config) return ;;
    free:--links) return ;;
    free:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    free:--yang-dir) return ;;
    free:--stdin-name) return ;;
    free:--jobs | free:-j) return ;;
    free:--color) words='auto always never' ;;
    plan:--format | plan:-f) words='text tsv csv json diff' ;;
    plan:--base) return ;;
    plan:--pool) return ;;
    plan:--srgb) return ;;
    plan:--router | plan:-r) return ;;
    plan:--config) return ;;
    plan:--links) return ;;
    plan:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    plan:--yang-dir) return ;;
    plan:--stdin-name) return ;;
    plan:--jobs | plan:-j) return ;;
    plan:--color) words='auto always never' ;;
    render:--vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    render:--router | render:-r) return ;;
    render:--output | render:-o) return ;;
    render:--config) return ;;
    render:--links) return ;;
    render:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    render:--yang-dir) return ;;
    render:--stdin-name) return ;;
    render:--jobs | render:-j) return ;;
    render:--color) words='auto always never' ;;
    convert:--format | convert:-f) words='xml json' ;;
    convert:--output | convert:-o) return ;;
    convert:--router | convert:-r) return ;;
    convert:--config) return ;;
    convert:--links) return ;;
    convert:--input-vendor) words='frr iosxr iosxe junos eos sros srlinux vrp' ;;
    convert:--yang-dir) return ;;
    convert:--stdin-name) return ;;
    convert:--jobs | convert:-j) return ;;
    convert:--color) words='auto always never' ;;
    esac
    if [[ -z $words && $word == -* ]]; then
        case ${COMP_WORDS[1]} in
        check) words='--format --fail-on --base --protection --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        rules) words='--format --help' ;;
        sids) words='--format --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        labels) words='--format --router --fail --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        usage) words='--format --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        topology) words='--format --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        trace) words='--from --to --stack --algorithm --fail --repair --format --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        protect) words='--format --router --all --fail --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        diff) words='--format --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        state) words='--format --lsdb --notifications --output --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        free) words='--count --contiguous --pool --family --base --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        plan) words='--format --write --base --pool --no-assign --srgb --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        render) words='--vendor --router --output --strict --force --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        convert) words='--format --output --force --router --config --links --input-vendor --yang-dir --stdin-name --jobs --color --help' ;;
        esac
    elif [[ -z $words && ${COMP_WORDS[1]} == rules ]]; then
        words='syntax schema no-routing-data lenient-input unknown-module legacy-model unread-statement passed-over cut-short instance-down block-invalid block-overlap srgb-collision srgb-mismatch srgb-missing srgb-nearly-full sid-collision prefix-conflict mapping-shadowed index-out-of-range absolute-outside-srgb range-invalid local-sid-collision adj-sid-outside-srlb adj-sid-neighbor anycast-srgb-mismatch anycast-node-flag sid-not-advertised narrow-metrics duplicate-id adjacency-mismatch label-path-broken not-simulated unprotected msd-exceeded platform-limit unused-ignore'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _srkit srkit

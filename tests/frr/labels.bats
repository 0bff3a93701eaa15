#!/usr/bin/env bats
# Pastes srkit's snippets onto FRRouting routers that run an IGP, and compares their labels with
# those of `srkit labels`.

load ../helpers
load lab

teardown() {
    lab_stop && no_faults
}

@test "IS-IS: FRRouting holds the labels that srkit predicts" {
    network <<'EOF'
router a index6=101 hop=explicit-null
router b index6=102 srgb=20000-23999,24000-27999
router c index6=103 hop=no-php srgb=30000-30999 srlb=none
router d index6=104 srgb=none own_srgb=16000-16999 srlb=900-999
router e index6=105
link a b ipv6=true tilfa=node
link a b ipv6=true tilfa=true
link b c ipv6=true tilfa=true
link a c ipv6=true metric=50/5
link c d e ipv6=true
sid b 198.51.100.2/32 20050 absolute=true
sid d 198.51.100.8/32 60 range=2
sid d 198.51.100.9/32 none
sid d 203.0.113.1/32 200 node=false
sid e 203.0.113.1/32 200 node=false
EOF
    lab_start isisd
    eventually igp_has_converged isis
    same "$(found isis)" ""
    paste_snippets
    contains "$(predicted)" "a 198.51.100.2/32 16050 pop eth0"
    eventually labels_agree isis
    contains "$(vty b -c 'show isis route backup')" "192.0.2.3/32"
}

@test "OSPF: FRRouting holds the labels that srkit predicts" {
    network <<'EOF'
defaults igp=ospf
router a hop=explicit-null
router b srgb=20000-27999
router c hop=no-php srgb=30000-30999 srlb=none
router d srgb=none own_srgb=16000-16999 srlb=900-999
link a b
link a b
link b c
link a c metric=50/5
link c d
EOF
    lab_start ospfd
    eventually igp_has_converged ospf
    same "$(found ospf)" ""
    paste_snippets
    contains "$(predicted)" "a 192.0.2.4/32 16004 20004 eth0"
    eventually labels_agree ospf
}

@test "IS-IS and OSPF both get their blocks on one router" {
    network <<'EOF'
defaults igp=isis+ospf srgb=none own_srgb=40000-40999+50000-50999
link a b
EOF
    lab_start isisd ospfd
    paste_snippets
    both_have_labels() {
        same "$(found isis | head -n 1)" "a 192.0.2.2/32 40002 pop eth0" &&
            same "$(found ospf | head -n 1)" "a 192.0.2.2/32 50002 pop eth0"
    }
    eventually both_have_labels
}

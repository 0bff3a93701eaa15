# For the tests of FRRouting's and VRP's readers, after read.bash. Each defines `router IGP N PEER...`,
# and LEAVE, the line that ends a block.
# shellcheck disable=SC2016 # jq's variables

chain() {
    router "$1" 1 2
    router "$1" 2 1 3
    router "$1" 3 2
}

triangle() {
    router "$1" 1 2 3
    router "$1" 2 1 3
    router "$1" 3 1 2
}

# under NAME BLOCK LINE...: re-opens a block of the router, and adds the lines.
under() {
    local line
    append "$1" "$2"
    for line in "${@:3}"; do append "$1" " $line"; done
    append "$1" "$LEAVE"
}

metrics() {
    table topology metric --router r1
}

# extension NAME MEMBER: that member of srkit-extensions, wherever the router has it.
extension() {
    model "$1" | sorted_jq -c --arg name "srkit-extensions:$2" '.. | objects | .[$name] // empty'
}

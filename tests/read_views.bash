# For the tests of FRRouting's and VRP's readers, after read.bash.

# extension NAME MEMBER: that member of srkit-extensions, wherever the router has it.
extension() {
    model "$1" | jq -c --arg name "srkit-extensions:$2" '.. | objects | .[$name] // empty'
}

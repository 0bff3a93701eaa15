# For the tests of `render --full` and `render --base`.

# types LINE...: exactly these commands, in this order.
types() {
    same "$(commands)" "$(printf '%s\n' "$@")"
}

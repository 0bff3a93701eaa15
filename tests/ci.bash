# The recipes of docs/ci.md, as they are printed there.

# recipe github|gitlab FILTER: a jq filter over that recipe.
recipe() {
    local heading="GitHub Actions"
    [[ $1 == github ]] || heading="GitLab CI"
    awk -v heading="### $heading" '$0 == heading { found = 1 } inside && /^```/ { exit } inside; found && /^```yaml/ { inside = 1 }' \
        "$ROOT/docs/ci.md" | gojq --yaml-input -er "$2"
}

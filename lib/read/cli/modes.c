#include "read/cli/modes.h"

typedef VEC(struct mode_form) form_vec;

static const struct mode *compile_mode(struct modes *modes, const struct cli_syntax *syntax,
                                       const struct form *table);

/* Returns the form that ends the table. */
static const struct form *add_forms(struct modes *modes, const struct cli_syntax *syntax,
                                    const struct form *form, form_vec *forms)
{
    for (; form->use < USE_OTHERS_UNREAD; form++) {
        if (form->use == USE_INCLUDE) {
            add_forms(modes, syntax, form->mode, forms);
            continue;
        }
        const struct form *opens = form->use == USE_GROUP ? syntax->top : form->mode;
        struct mode_form compiled = {form, pattern_compile(form->pattern, &modes->arena),
                                     opens ? compile_mode(modes, syntax, opens) : NULL};
        vec_push(forms, compiled);
    }
    return form;
}

static const struct mode *compile_mode(struct modes *modes, const struct cli_syntax *syntax,
                                       const struct form *table)
{
    void **known = map_slot(&modes->by_table, table, "");
    if (*known)
        return *known;
    struct mode *mode = *known = arena_alloc(&modes->arena, 1, sizeof *mode);
    form_vec forms = {0};
    mode->reports_others = add_forms(modes, syntax, table, &forms)->use == USE_OTHERS_UNREAD;
    if (syntax->anywhere)
        add_forms(modes, syntax, syntax->anywhere, &forms);
    array_copy(&mode->forms, &modes->arena, &forms);
    vec_free(&forms);
    return mode;
}

const struct mode *modes_of(struct modes *modes, const struct cli_syntax *syntax)
{
    return compile_mode(modes, syntax, syntax->top);
}

void modes_free(struct modes *modes)
{
    arena_free(&modes->arena);
    map_free(&modes->by_table);
}

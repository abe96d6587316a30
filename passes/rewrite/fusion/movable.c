/* A list that has one use, outside any lambda, is walked at most once. So its definition can move
 * to that use. */
#include "core/query.h"
#include "passes/rewrite/fusion/fuser.h"

enum {
    LONGEST_LITERAL = 4, /* Each element gets its own call of the step. */
    LONGEST_TESTED = 12, /* The same, where the step is one test. */
};

void
note_movable(Fuser *fuser, const Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    const Occurrence *occurrence = &binding->var->occurrence;
    if (!let->let.recursive && occurrence->count == 1 && !occurrence->join_point &&
        binding->var->type->kind != TYPE_FORALL && binding->var->inlining != INLINE_NEVER &&
        (!occurrence->under_lambda || binding->value->kind == EXPR_LAMBDA))
        g_hash_table_insert(fuser->movable, binding->var, binding);
}

Binding *
movable(const Fuser *fuser, const Expr *atom)
{
    return atom->kind == EXPR_VAR ? g_hash_table_lookup(fuser->movable, atom->ref.var) : NULL;
}

Expr *
take_value(Fuser *fuser, Binding *binding)
{
    Expr *value = binding->value;
    binding->value = absent_value(value->span, binding->var->type);
    g_hash_table_remove(fuser->movable, binding->var);
    return value;
}

const Expr *
source_of(Fuser *fuser, const Expr *list)
{
    for (;;) {
        const Binding *binding = movable(fuser, list);
        if (binding != NULL) {
            list = binding->value;
        } else if (list->kind == EXPR_LET) {
            note_movable(fuser, list);
            list = list->let.body;
        } else {
            return list;
        }
    }
}

bool
is_short_literal(Fuser *fuser, const Expr *list)
{
    guint longest = fuser->only_tests ? LONGEST_TESTED : LONGEST_LITERAL;
    for (guint i = 0; i < longest && list->kind == EXPR_CON && list->con.args.count > 0; i++)
        list = source_of(fuser, list->con.args.items[1]);
    return list->kind != EXPR_CON || list->con.args.count == 0;
}

bool
is_short_string(const Fuser *fuser, const Expr *list)
{
    return fuser->only_tests && list->kind == EXPR_LITERAL &&
           list->literal->chars.count <= LONGEST_TESTED;
}

#include "advice/uses.h"

static void
receive(Uses *uses, const Expr *expr, Receiver *receiver)
{
    while ((expr = expr_without_casts(expr))->kind == EXPR_LET)
        expr = expr->let.body;
    if (expr->kind == EXPR_CALL)
        g_hash_table_insert(uses->receivers, (void *)expr, receiver);
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++)
        receive(uses, expr->match.alts.items[i].body, receiver);
}

Uses
uses_new(const BinderIndex *binder_index)
{
    Uses uses = {binder_index, g_hash_table_new(NULL, NULL)};
    FOR_EACH (home, binder_index->homes) {
        if (home->kind == HOME_BINDING)
            receive(&uses, home->function != NULL ? home->function->body : home->binding->value,
                    NEW_WITH(Receiver, .home = home));
        else if (home->kind == HOME_CASE_BINDER)
            receive(&uses, home->node->match.scrutinee, NEW_WITH(Receiver, .match = home->node));
    }
    return uses;
}

void
uses_clear(Uses *uses)
{
    g_hash_table_unref(uses->receivers);
}

Receiver
receiver_of_call(const Uses *uses, const Expr *call)
{
    const Receiver *receiver = g_hash_table_lookup(uses->receivers, call);
    return receiver != NULL ? *receiver : (Receiver){0};
}

bool
is_open(const Home *home)
{
    const Global *global = home->var->global;
    return global != NULL && (global->exported || global->method != NULL);
}

bool
is_call_with(Occasion occasion, guint count)
{
    const Expr *call = occasion.parent;
    return call != NULL && call->kind == EXPR_CALL && call->call.args.count >= count &&
           expr_without_casts(call->call.function) == occasion.mention;
}

static const Expr *
head_of(const Expr *expr)
{
    expr = expr->kind == EXPR_CALL ? expr->call.function : expr;
    return expr->kind == EXPR_VAR ? expr : NULL;
}

const char *
library_callee(const Expr *expr)
{
    const Expr *head = head_of(expr);
    const Var *var = head != NULL ? head->ref.var : NULL;
    if (var == NULL || !name_is_modelled(&var->name) || var->global == NULL ||
        var_has_role(var, ROLE_METHOD))
        return "";
    const Var *named = var->global->method != NULL ? var->global->method : var;
    /* Data.Map and the like have functions of the same names. */
    return named->name.is_known ? named->name.text->text : "";
}

const char *
list_callee(const Expr *expr)
{
    const char *name = library_callee(expr);
    if (*name == '\0')
        return name;
    const Expr *head = head_of(expr);
    const Instance *instance = head->ref.var->global->instance;
    Types predicates = instance != NULL ? VEC_OF(Types, instance->head) : (Types){0};
    FOR_EACH (evidence, head->ref.evidence)
        VEC_PUSH(predicates, evidence->predicate);
    FOR_EACH (predicate, predicates)
        if (type_has_con(predicate, known_tycon("Foldable")) &&
            !type_has_con(predicate->args.items[0], universe->list))
            return "";
    return name;
}

bool
is_one_of(const char *word, const char *words)
{
    for (gsize length = 0; *words != '\0'; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (strlen(word) == length && strncmp(word, words, length) == 0)
            return true;
    }
    return false;
}

bool
is_plain_number(const Type *type)
{
    return type->kind == TYPE_CON && name_is_modelled(&type->con->name) &&
           is_one_of(type->con->name.text->text,
                     "Int Integer Double Float Word Char Bool Int8 Int16 Int32 Int64 Word8 Word16 "
                     "Word32 Word64");
}

/* Whether all the instances at a mention of the library are at such types. */
static bool
is_about_numbers(const Expr *mention)
{
    const Instance *instance = mention->ref.var->global->instance;
    FOR_EACH (evidence, mention->ref.evidence)
        if (!is_plain_number(evidence->predicate->args.items[0]))
            return false;
    return instance == NULL || is_plain_number(instance->head->args.items[0]);
}

const Signature *
callee_signature(const BinderIndex *binder_index, const Expr *callee)
{
    Var *var = original_of(binder_index, atom_var(callee));
    /* These are their class's defaults, whose signatures hold for lazy instances too. */
    if (callee->kind == EXPR_VAR && is_one_of(library_callee(callee), "max min") &&
        is_about_numbers(callee))
        return NEW_WITH(Signature, .args = VEC_OF(Demands, demand_head(), demand_head()));
    return var != NULL ? var->facts.signature : NULL;
}

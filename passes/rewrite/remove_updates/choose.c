/* Chooses what is passed by name. A parameter or field is chosen if it is used at most once and
 * some single-entry thunk goes straight into it; a let, if no use needs it as a thunk again. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/rewrite/remove_updates/by_name.h"

typedef struct Chooser {
    PassContext *context;
    ByNameChoice *choice;
    GHashTable *known;   /* From the Var of a function to its Binding. */
    GHashTable *calls;   /* From a Var to its mentions less its saturated calls. */
    GHashTable *thunks;  /* The lets that could give up their thunk. */
    GHashTable *refused; /* Fields, and lets that are needed as thunks. */
    bool frozen;         /* The binding at hand is not printed from Core. */
    bool runs;
} Chooser;

Vars
parameters_at(GHashTable *functions, const Expr *call)
{
    const Expr *head = call->call.function;
    const Binding *binding =
        head->kind == EXPR_VAR ? g_hash_table_lookup(functions, head->ref.var) : NULL;
    if (binding == NULL || call->call.args.count < binding->value->lambda.params.count)
        return (Vars){0};
    return binding->value->lambda.params;
}

static bool
is_plain_value(const Var *var)
{
    return var->type->kind != TYPE_FORALL && !type_is_unlifted(var->type);
}

/* The collector can evaluate a selector thunk, and free the rest of its tuple; not a function. */
static bool
may_give_up_thunk(const Binding *binding)
{
    return binding->var->facts.proved[CLAIM_SINGLE_ENTRY] != UNPROVED &&
           is_plain_value(binding->var) && !expr_is_selector(binding->value);
}

/* Only where the function is never captured: GHC then jumps to it, or calls it in place. A captured
 * one is as large as the thunk, and can keep -O from unboxing. */
void
choose_if_it_pays(Binding *top, const Binding *binding, ByNameChoice *choice)
{
    const Occurrence *occurrence = &binding->var->occurrence;
    if (occurrence->count < 2 || occurrence->under_lambda || occurrence->under_thunk ||
        occurrence->as_argument || !may_give_up_thunk(binding))
        return;
    g_hash_table_add(choice->vars, binding->var);
    if (choice->tops.count == 0 || VEC_LAST(choice->tops) != top)
        VEC_PUSH(choice->tops, top);
}

static void
note_binding(Chooser *chooser, Binding *binding)
{
    const Var *var = binding->var;
    if (binding->value->kind == EXPR_LAMBDA &&
        (var->global == NULL || (var->global->role == ROLE_PLAIN && !var->global->exported)))
        g_hash_table_insert(chooser->known, binding->var, binding);
    if (may_give_up_thunk(binding))
        g_hash_table_add(chooser->thunks, binding->var);
}

static void
refuse_fields(Chooser *chooser, const DataCon *con)
{
    FOR_INDEX (i, con->fields)
        g_hash_table_add(chooser->refused, &con->fields.items[i]);
}

static void
note_node(Expr *expr, void *data)
{
    Chooser *chooser = data;
    if (expr->kind == EXPR_CON && chooser->frozen)
        refuse_fields(chooser, expr->con.con);
    for (guint i = 0; expr->kind == EXPR_LET && !chooser->frozen && i < expr->let.bindings.count;
         i++)
        note_binding(chooser, expr->let.bindings.items[i]);
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++) {
        const Alt *alt = &expr->match.alts.items[i];
        FOR_INDEX (j, alt->fields)
            if (chooser->frozen ||
                (chooser->runs && alt->fields.items[j]->facts.proved[CLAIM_ONCE] == UNPROVED))
                g_hash_table_add(chooser->refused, &alt->con->fields.items[j]);
    }
}

static void
count_other_mentions(Expr *expr, void *data)
{
    const Chooser *chooser = data;
    bool is_call = expr->kind == EXPR_CALL && parameters_at(chooser->known, expr).count > 0;
    if (!is_call && expr->kind != EXPR_VAR)
        return;
    Var *var = (is_call ? expr->call.function : expr)->ref.var;
    int others = GPOINTER_TO_INT(g_hash_table_lookup(chooser->calls, var));
    g_hash_table_insert(chooser->calls, var, GINT_TO_POINTER(others + (is_call ? -1 : 1)));
}

static bool
is_thunk(const Chooser *chooser, const Expr *arg)
{
    return arg->kind == EXPR_VAR && g_hash_table_contains(chooser->thunks, arg->ref.var);
}

static void
choose_fields(Chooser *chooser, const Expr *expr)
{
    DataCon *con = expr->con.con;
    FOR_INDEX (i, expr->con.args) {
        Field *field = &con->fields.items[i];
        if (!is_thunk(chooser, expr->con.args.items[i]) || !span_is_users(con->name.span) ||
            field->by_name || field->strict || field->selector != NULL ||
            field->type->kind == TYPE_FORALL || g_hash_table_contains(chooser->refused, field))
            continue;
        field->by_name = true;
        VEC_PUSH(chooser->choice->constructors, con);
    }
}

/* All the calls of the function must be in sight: `map f xs` would hand it a value where it now
 * expects a function. */
static void
choose_places(Expr *expr, void *data)
{
    Chooser *chooser = data;
    if (expr->kind == EXPR_CON)
        choose_fields(chooser, expr);
    Vars params = expr->kind == EXPR_CALL ? parameters_at(chooser->known, expr) : (Vars){0};
    FOR_INDEX (i, params) {
        Var *function = expr->call.function->ref.var, *param = params.items[i];
        const Demand *demand = param->facts.demand;
        if (!is_thunk(chooser, expr->call.args.items[i]) ||
            param->facts.proved[CLAIM_ONCE] == UNPROVED || !is_plain_value(param) ||
            (demand != NULL && demand->strict) ||
            g_hash_table_lookup(chooser->calls, function) != NULL)
            continue;
        g_hash_table_add(chooser->choice->vars, param);
        g_hash_table_insert(chooser->choice->functions, function,
                            g_hash_table_lookup(chooser->known, function));
    }
}

static void
refuse_needed_thunks(Expr *expr, void *data)
{
    const Chooser *chooser = data;
    Exprs args = expr->kind == EXPR_CON    ? expr->con.args
                 : expr->kind == EXPR_CALL ? expr->call.args
                                           : (Exprs){0};
    Vars params =
        expr->kind == EXPR_CALL ? parameters_at(chooser->choice->functions, expr) : (Vars){0};
    FOR_INDEX (i, args) {
        bool by_name =
            expr->kind == EXPR_CON
                ? expr->con.con->fields.items[i].by_name
                : i < params.count && g_hash_table_contains(chooser->choice->vars, params.items[i]);
        if (atom_var(args.items[i]) != NULL && (!by_name || args.items[i]->kind != EXPR_VAR))
            g_hash_table_add(chooser->refused, atom_var(args.items[i]));
    }
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++) {
        const Alt *alt = &expr->match.alts.items[i];
        FOR_INDEX (j, alt->fields)
            if (alt->con->fields.items[j].by_name)
                g_hash_table_add(chooser->choice->vars, alt->fields.items[j]);
    }
}

static void
choose_let(gpointer thunk, G_GNUC_UNUSED gpointer same, gpointer data)
{
    const Chooser *chooser = data;
    if (!g_hash_table_contains(chooser->refused, thunk) && ((Var *)thunk)->occurrence.count > 0)
        g_hash_table_add(chooser->choice->vars, thunk);
}

static void
each_node_of(Program *program, ExprVisitor *visit, Chooser *chooser)
{
    FOR_EACH (binding, program->bindings)
        expr_each_node(binding->value, visit, chooser);
}

void
choose_all_by_name(PassContext *context, Program *program, ByNameChoice *choice)
{
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) calls = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) thunks = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) refused = g_hash_table_new(NULL, NULL);
    Chooser chooser = {context, choice, known, calls, thunks, refused, false, false};
    FOR_EACH (binding, program->bindings) {
        binding_open(binding);
        chooser.frozen = !pass_may_alter(context, binding);
        chooser.runs = !binding->unused;
        if (!chooser.frozen)
            note_binding(&chooser, binding);
        expr_each_node(binding->value, note_node, &chooser);
        /* What GHC derives goes by the declaration, however little of it our own code reads. */
        const Instance *instance = binding->var->global->instance;
        const Type *head =
            instance != NULL && instance->derived ? VEC_LAST(instance->head->args) : NULL;
        for (guint i = 0;
             head != NULL && head->kind == TYPE_CON && binding->var->global->method_index == 0 &&
             i < head->con->constructors.count;
             i++)
            refuse_fields(&chooser, head->con->constructors.items[i]);
    }
    FOR_EACH (type, program->datatypes)
        for (guint i = 0; program->main == NULL && i < type->constructors.count; i++)
            refuse_fields(&chooser, type->constructors.items[i]);
    each_node_of(program, count_other_mentions, &chooser);
    each_node_of(program, choose_places, &chooser);
    each_node_of(program, refuse_needed_thunks, &chooser);
    g_hash_table_foreach(thunks, choose_let, &chooser);
    choice->is_everywhere = true;
}

/* Replaces a general function of the library by a faster one for the type at hand, from
 * lib/Base/Tailored.hs. */
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"

typedef enum Occasion {
    ANYWHERE = 1 << 0,
    IN_LOOP = 1 << 1,         /* Each use is a copy, so it has to be worth its lines. */
    BY_POWER_OF_TWO = 1 << 2, /* In a loop too. */
    WITHOUT_O = 1 << 3,       /* From lib/Base/Unoptimised.hs. */
} Occasion;

typedef struct Tailoring {
    const char *general, *tailored;
    bool (*helps)(const PassContext *context);
    Occasion occasion;
    const char *gain;
} Tailoring;

/* The machine has no dictionaries left to avoid. */
static bool
prints_unboxed(const PassContext *context)
{
    return !context->target->owns_library && pass_unboxes(context);
}

static bool
ghc_specialises(const PassContext *context)
{
    return context->target->trusts_ghc;
}

static bool
sorts_here(const PassContext *context)
{
    return prints_unboxed(context) || ghc_specialises(context);
}

static const char digits[] = "reads plain digits without the general parser";
static const char specialised[] = "is copied, so that GHC can compare without a dictionary";
static const char inlined[] = "is copied, so that GHC can inline the function that it is given";
static const char indexes[] = "needs no dictionary of `Ix`, even without -O";

static const Tailoring tailorings[] = {
    {"read", "readInt", target_is_compiled, ANYWHERE, digits},
    {"read", "readInteger", target_is_compiled, ANYWHERE, digits},
    {"readMaybe", "readMaybeInt", target_is_compiled, ANYWHERE, digits},
    {"readMaybe", "readMaybeInteger", target_is_compiled, ANYWHERE, digits},
    {"sort", "sortInts", sorts_here, ANYWHERE,
     "counts the numbers, or compares them without a dictionary"},
    {"sort", "sortChars", sorts_here, ANYWHERE,
     "counts the characters, or compares them without a dictionary"},
    {"sort", "sortHere", ghc_specialises, ANYWHERE, specialised},
    {"elem", "elemHere", ghc_specialises, ANYWHERE, specialised},
    {"notElem", "notElemHere", ghc_specialises, ANYWHERE, specialised},
    {"lookup", "lookupHere", ghc_specialises, ANYWHERE, specialised},
    {"nub", "nubHere", sorts_here, ANYWHERE, specialised},
    {"group", "groupHere", sorts_here, ANYWHERE, specialised},
    {"divMod", "divModHere", ghc_specialises, BY_POWER_OF_TWO,
     "by a power of two is a shift and a mask"},
    {"sortBy", "sortByHere", ghc_specialises, IN_LOOP, inlined},
    {"insertBy", "insertByHere", ghc_specialises, IN_LOOP, inlined},
    {"dropWhile", "dropWhileHere", ghc_specialises, IN_LOOP, inlined},
    {"span", "spanHere", ghc_specialises, IN_LOOP, inlined},
    {"break", "breakHere", ghc_specialises, IN_LOOP, inlined},
    {"!", "elementAt", prints_unboxed, WITHOUT_O, indexes},
    {"!", "cellAt", prints_unboxed, WITHOUT_O, indexes},
    {"index", "indexPair", prints_unboxed, WITHOUT_O, indexes},
    {"assocs", "assocsPair", prints_unboxed, WITHOUT_O, indexes},
};

typedef struct Tailor {
    PassContext *context;
    Binding *top;
    GHashTable *made_here; /* The Vars of lists that GHC sees being made. */
    bool repeats;
} Tailor;

static void
tailor_mention(Tailor *tailor, Expr **place, Occasion occasions)
{
    const Expr *mention = *place;
    for (gsize i = 0; i < G_N_ELEMENTS(tailorings); i++) {
        if (!var_is_known(var_as_named(mention->ref.var), tailorings[i].general) ||
            !tailorings[i].helps(tailor->context) || !(tailorings[i].occasion & occasions))
            continue;
        Var *tailored = known_var(tailorings[i].tailored);
        TyVars vars = type_bound_vars(tailored->type);
        Types types = VEC_SIZED(Types, vars.count);
        if (!type_match(type_body(tailored->type), expr_type(mention), vars, types))
            continue;
        Evidences evidence = mention->ref.evidence;
        *place = expr_ref(mention->span, tailored, types,
                          VEC_FROM(evidence, evidence.count - type_context(tailored->type).count));
        pass_report(tailor->context, tailor->top, mention->span, "`%s` %s", tailorings[i].general,
                    tailorings[i].gain);
        return;
    }
}

/* GHC makes `x `elem` [a, b]` into two tests, and builds no list for `x `elem` map f ys`.
 * It searches a string literal through the dictionary. */
static bool
ghc_fuses(const Tailor *tailor, const Expr *call)
{
    const Var *callee = atom_var(call->call.function), *list = atom_var(VEC_LAST(call->call.args));
    return callee != NULL && call->call.args.count == 2 &&
           (var_is_known(var_as_named(callee), "elem") ||
            var_is_known(var_as_named(callee), "notElem")) &&
           (list != NULL ? g_hash_table_contains(tailor->made_here, list)
                         : VEC_LAST(call->call.args)->kind != EXPR_LITERAL);
}

static bool
reads_once(const Tailor *tailor, const Expr *call)
{
    const Var *callee = atom_var(call->call.function);
    return !tailor->repeats && callee != NULL && var_is_known(callee, "read");
}

static bool
divides_by_power_of_two(const Expr *expr)
{
    return is_call_of(expr, "divMod", 2) && VEC_LAST(expr->call.args)->kind == EXPR_LITERAL &&
           literal_is_power_of_two(VEC_LAST(expr->call.args)->literal);
}

static void
note_lists(Tailor *tailor, const Binding *binding)
{
    const Expr *value = binding->value;
    while (value->kind == EXPR_LET)
        value = value->let.body;
    const Var *callee = value->kind == EXPR_CALL ? atom_var(value->call.function) : NULL;
    if (value->kind == EXPR_CON ||
        (callee != NULL && name_is_imported(&callee->name) && binding->var->occurrence.count == 1))
        g_hash_table_add(tailor->made_here, binding->var);
}

static void
tailor_within(Expr **place, void *data)
{
    Tailor *tailor = data;
    const Expr *expr = *place;
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++)
        note_lists(tailor, expr->let.bindings.items[i]);
    bool repeated = tailor->repeats;
    tailor->repeats |= lambda_repeats(tailor->top, expr);
    if (expr->kind == EXPR_VAR && name_is_modelled(&expr->ref.var->name))
        tailor_mention(tailor, place, tailor->repeats ? ANYWHERE | IN_LOOP : ANYWHERE);
    else if (tailor->repeats && divides_by_power_of_two(expr))
        tailor_mention(tailor, &(*place)->call.function, BY_POWER_OF_TWO);
    else if (expr->kind != EXPR_CALL || !(ghc_fuses(tailor, expr) || reads_once(tailor, expr)))
        expr_visit_children(*place, tailor_within, tailor);
    tailor->repeats = repeated;
}

static bool
has_tailoring(const Var *var, G_GNUC_UNUSED void *unused)
{
    for (gsize i = 0; name_is_modelled(&var->name) && var_as_named(var)->name.is_known &&
                      i < G_N_ELEMENTS(tailorings);
         i++)
        if (var_is_known(var_as_named(var), tailorings[i].general))
            return true;
    return false;
}

static bool
gives_few(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_has_trait(var, TRAIT_FEW_RESULTS);
}

static bool
gives_many_texts(const Var *var, G_GNUC_UNUSED void *unused)
{
    Type *result = type_body(var->type);
    while (type_is_function(result))
        result = result->args.items[1];
    return name_is_imported(&var->name) && !gives_few(var, NULL) &&
           type_equal(result, type_list(known_type("String")));
}

/* Code whose only source of values is a short list would get longer, and no faster. */
static bool
is_worth_tailoring(const Turn *turn)
{
    return binding_mentions_any(turn->top, has_tailoring, NULL) &&
           (!binding_mentions_any(turn->top, gives_few, NULL) ||
            binding_mentions_any(turn->top, gives_many_texts, NULL));
}

static void
tailor_binding(const Turn *turn)
{
    g_autoptr(GHashTable) made_here = g_hash_table_new(NULL, NULL);
    tailor_within(&turn->top->value, &(Tailor){turn->context, turn->top, made_here, false});
}

const Pass pass_tailor = {
    .name = "tailor",
    .summary = "uses faster forms of library functions at particular types",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {is_worth_tailoring, tailor_binding},
};

static void
tailor_in_loop(Expr **place, bool repeats, void *tailor)
{
    if (repeats && (*place)->kind == EXPR_VAR && name_is_modelled(&(*place)->ref.var->name))
        tailor_mention(tailor, place, WITHOUT_O);
}

static void
tailor_unoptimised(const Turn *turn)
{
    binding_each_place(turn->top, tailor_in_loop,
                       &(Tailor){.context = turn->context, .top = turn->top});
}

const Pass pass_tailor_unoptimised = {
    .name = "tailor-unoptimised",
    .summary = "uses forms that are faster without -O, and that -O turns back",
    .rewrites = true,
    .applies = prints_unboxed,
    .turns = {is_worth_tailoring, tailor_unoptimised},
};

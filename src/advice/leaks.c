/* Accumulators that build chains of thunks, with the bangs that end them. The program is
 * specialised, so one piece of source may have several copies: it leaks if any does, and a bang is
 * safe if it is so in all. */
#include "advice/advice.h"
#include "advice/loops.h"
#include "advice/reasons.h"
#include "core/demand.h"
#include "core/walk.h"
#include "types/typed.h"

enum {
    MOST_CALLERS_FOLLOWED = 4,
    LONGEST_HARMLESS_CHAIN = 64,
};

typedef struct Finder {
    const Survey *survey;
    Uses uses;
    Warnings *warnings;
    Map copies;   /* Functions, by the span of their lambda. */
    Map reported; /* Warnings, by where they start. */
    Map doubtful; /* The uses of `foldl` that have a copy whose step may be lazy. */
} Finder;

static guint64
span_key(Span span)
{
    return map_pair_key(span.start, span.end);
}

/* Safety */

/* Whether that field of the call's result is surely evaluated if the result is. */
static bool
field_is_needed(const Finder *finder, const Expr *call, guint field, guint depth)
{
    Receiver receiver = receiver_of_call(&finder->uses, call);
    if (receiver.match != NULL) {
        Alts alts = receiver.match->match.alts;
        return alts.count == 1 && field < alts.items[0].fields.count &&
               alts.items[0].fields.items[field]->facts.proved[CLAIM_STRICT] != UNPROVED;
    }
    const Home *home = receiver.home;
    if (home == NULL || is_open(home) || depth > MOST_CALLERS_FOLLOWED)
        return false;
    if (!type_is_function(type_body(home->var->type))) {
        Demand *demand = home->var->facts.demand;
        return demand != NULL && demand->shape == SHAPE_PRODUCT &&
               demand_on_field(demand_evaluated(demand), field)->strict;
    }
    FOR_EACH (occasion, home->occasions)
        if (!is_call_with(occasion, 1) ||
            !field_is_needed(finder, occasion.parent, field, depth + 1))
            return false;
    return true;
}

/* Whether the function is only the step of folds that surely need the field, at every turn. */
static bool
folds_need(const Finder *finder, const Function *step, int field)
{
    const Home *home = home_of(finder->survey, step->var);
    Slots slots = slots_of_step(finder->survey, step, false);
    if (is_open(home) || (guint)field + 1 >= slots.count || !slots.items[field + 1].always_needed)
        return false;
    FOR_EACH (occasion, home->occasions) {
        const Expr *call = occasion.parent;
        if (call == NULL || !is_one_of(list_callee(call), "foldl foldl'") ||
            call->call.args.items[0] != occasion.mention ||
            !field_is_needed(finder, call, field, 0))
            return false;
    }
    return true;
}

static bool
bang_is_safe_in(const Finder *finder, const Function *function, guint index, int field)
{
    const Signature *signature = function->var != NULL ? function->var->facts.signature : NULL;
    if (signature == NULL || index >= signature->args.count)
        return false;
    Demand *demand = signature->args.items[index];
    return (field == WHOLE_VALUE ? demand : demand_on_field(demand, field))->strict ||
           parameter_is_total(&finder->uses, function->params.items[index], field) ||
           (index == 0 && field != WHOLE_VALUE && function->params.count == 2 &&
            folds_need(finder, function, field));
}

static void
note_mention(Expr *mention, void *set)
{
    g_hash_table_add(set, mention);
}

/* Specialising leaves a local function behind, with only itself to call it. */
static bool
is_dead(const Finder *finder, const Function *function)
{
    const Home *home = home_of(finder->survey, function->var);
    if (home == NULL || home->binding->givens.count == 0 || home->var->global != NULL)
        return false;
    g_autoptr(GHashTable) inside = g_hash_table_new(NULL, NULL);
    expr_each_mention(function->lambda, note_mention, inside);
    FOR_EACH (occasion, home->occasions)
        if (!g_hash_table_contains(inside, occasion.mention))
            return false;
    return true;
}

static bool
bang_is_safe(const Finder *finder, const Function *function, const Slot *slot)
{
    const Functions *copies = map_get(&finder->copies, span_key(function->lambda->span));
    guint index = home_of(finder->survey, slot->param)->index;
    FOR_EACH (copy, *copies)
        if (!is_dead(finder, copy) && !bang_is_safe_in(finder, copy, index, slot->field))
            return false;
    return true;
}

/* Where the bangs go */

static bool
is_plain_variable(const AstPat *pattern)
{
    return pattern->kind == PAT_VAR || pattern->kind == PAT_WILDCARD;
}

/* The pattern that a clause has for the slot, if a bang can stand before it; or NULL. */
static const AstPat *
slot_pattern(const AstClause *clause, guint column, int field)
{
    const AstPat *pattern = clause->patterns.items[column];
    if (field == WHOLE_VALUE)
        return is_plain_variable(pattern) ? pattern : NULL;
    while (pattern->kind == PAT_AS || pattern->kind == PAT_BANG)
        pattern = pattern->kind == PAT_AS ? pattern->as.pattern : pattern->inner;
    AstPats parts = pattern_parts(pattern);
    const AstPat *part = NULL;
    if (pattern->kind == PAT_TUPLE ||
        (pattern->kind == PAT_CON && pattern->con.name.con->owner->sort != TYCON_NEWTYPE))
        part = (guint)field < parts.count ? parts.items[field] : NULL;
    for (guint i = 0; pattern->kind == PAT_RECORD && i < parts.count; i++) {
        AstFieldPat named = pattern->record.fields.items[i];
        bool is_pun =
            named.pattern->span.start <= named.field.span.start || pattern->record.wildcard;
        part = named.index == (guint)field && !is_pun ? named.pattern : part;
    }
    return part != NULL && is_plain_variable(part) ? part : NULL;
}

static bool
grows_in(const Slot *slot, const AstClause *clause)
{
    FOR_EACH (growth, slot->growths)
        if (span_holds(clause->span, growth))
            return true;
    return false;
}

/* One in each clause that adds to the chain, or just one in the first if every call gets to it. */
static Repairs
bangs_for(const Survey *survey, const Slot *slot)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(survey, slot->param, &column);
    Repairs bangs = {0};
    bool complete = true;
    FOR_EACH (clause, clauses) {
        const AstPat *pattern = slot_pattern(clause, column, slot->field);
        if (grows_in(slot, clause) && pattern != NULL)
            VEC_PUSH(bangs, (Repair){REPAIR_BANG, pattern->span});
        complete &= !grows_in(slot, clause) || pattern != NULL;
    }
    if (clauses.count == 0 || (complete && bangs.count == 1))
        return bangs;
    const AstPat *first = slot_pattern(clauses.items[0], column, slot->field);
    for (guint i = 0; i < column; i++)
        first = is_plain_variable(clauses.items[0]->patterns.items[i]) ? first : NULL;
    return first != NULL ? VEC_OF(Repairs, {REPAIR_BANG, first->span})
           : complete    ? bangs
                         : (Repairs){0};
}

/* Wording */

static const char *
text_of(Span span)
{
    const Source *source = span_source(span);
    return lasting_string(source->text + (span.start - source->base), span.end - span.start);
}

static const char *
field_label(const Survey *survey, const Slot *slot, Span *span)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(survey, slot->param, &column);
    FOR_EACH (clause, clauses) {
        const AstPat *pattern = slot_pattern(clause, column, slot->field);
        if (grows_in(slot, clause) && pattern != NULL) {
            *span = pattern->span;
            return slot->field == WHOLE_VALUE ? NULL
                                              : lasting_printf("`%s`", text_of(pattern->span));
        }
    }
    if (slot->field == WHOLE_VALUE)
        return NULL;
    const Var *selector =
        slot->param->type->con->constructors.items[0]->fields.items[slot->field].selector;
    return selector != NULL ? lasting_printf("`%s`", selector->name.text->text)
                            : lasting_printf("number %d", slot->field + 1);
}

static Warning *
new_warning(Finder *finder, Span span, const char *message)
{
    if (!span_is_users(span) || map_get(&finder->reported, span.start) != NULL)
        return NULL;
    Warning *warning = warning_add(finder->warnings, WARNING_THUNK_CHAIN, span, "%s", message);
    map_put(&finder->reported, span.start, warning);
    return warning;
}

static void
offer(Warning *warning, const char *remedy, Repairs repairs, bool safe)
{
    warning->repairs = repairs;
    warning->repair_is_safe = safe;
    const char *aside = repairs.count == 0 ? ""
                        : safe             ? " `thunkwise fix` does that."
                               : " That also evaluates it where the program may not need it, so "
                                 "`thunkwise fix` waits for `--assume-total`.";
    warning->remedy = lasting_printf("%s%s", remedy, aside);
}

/* Such a value grows with each turn, evaluated or not. */
static bool
is_own_tree(const Type *type)
{
    if (type->kind != TYPE_CON || type->con->name.in_library)
        return false;
    FOR_EACH (con, type->con->constructors)
        FOR_EACH (field, con->fields)
            if (type_has_con(field.type, type->con) && !field.strict)
                return true;
    return false;
}

/* `fold` is the call that drives a step, or NULL for a loop. */
static void
warn_of_slot(Finder *finder, const Function *function, const Slot *slot, const Expr *fold)
{
    bool safe = bang_is_safe(finder, function, slot);
    if (!safe && is_own_tree(slot_type(slot)))
        return;
    Span span = slot->growths.items[0];
    const char *field = field_label(finder->survey, slot, &span);
    const char *what = field != NULL ? lasting_printf("The field %s of the accumulator", field)
                                     : lasting_printf("The accumulator %s",
                                                      parameter_label(finder->survey, slot->param));
    const char *driver =
        fold != NULL ? lasting_printf("this `%s`", library_callee(fold)) : function_label(function);
    Warning *warning = new_warning(
        finder, span, lasting_printf("%s of %s builds a chain of thunks.", what, driver));
    if (warning == NULL)
        return;
    notes_add(&warning->notes,
              span.start != slot->growths.items[0].start ? slot->growths.items[0] : (Span){0},
              "Each turn puts this thunk on top of the last, and none is evaluated until the end.");
    if (field != NULL && fold != NULL && strcmp(library_callee(fold), "foldl'") == 0)
        notes_add(&warning->notes, fold->call.function->span,
                  "`foldl'` evaluates only the outermost constructor.");
    Repairs bangs = bangs_for(finder->survey, slot);
    const char *remedy = field != NULL ? "make the field strict where its type is declared, or "
                                         "evaluate its new value with `seq`."
                                       : "evaluate its new value with `$!`.";
    if (bangs.count > 0)
        remedy = lasting_printf("write `!%s` at line %u%s.", text_of(bangs.items[0].span),
                                span_position(bangs.items[0].span).line,
                                bangs.count > 1 ? ", and likewise in the other clauses" : "");
    offer(warning, remedy, bangs, safe);
}

/* Folds */

static bool
step_is_strict(const Finder *finder, const Expr *fold)
{
    const Signature *signature = callee_signature(finder->survey, fold->call.args.items[0]);
    return signature != NULL && signature->args.count == 2 && signature->args.items[0]->strict &&
           !signature->diverges;
}

static void
note_doubtful_fold(Expr *call, void *data)
{
    Finder *finder = data;
    if (call->kind == EXPR_CALL && atom_var(call->call.function) != NULL &&
        strcmp(callee_name(atom_var(call->call.function)), "foldl") == 0 &&
        (*list_callee(call) == '\0' || !step_is_strict(finder, call)))
        map_put(&finder->doubtful, call->call.function->span.start, call);
}

static void
warn_of_lazy_fold(Finder *finder, const Expr *fold)
{
    const Type *step = expr_type(fold->call.args.items[0]);
    if (!step_is_strict(finder, fold) || !is_worth_forcing(step->args.items[0]))
        return;
    Span span = fold->call.function->span;
    Warning *warning =
        new_warning(finder, span, "This `foldl` builds a chain of thunks, one for each element.");
    if (warning == NULL)
        return;
    notes_add(&warning->notes, (Span){0},
              "Its step always needs the accumulator, so the whole chain is evaluated in the end.");
    offer(warning, "use `foldl'`, from Data.List.", VEC_OF(Repairs, {REPAIR_STRICT_FOLD, span}),
          map_get(&finder->doubtful, span.start) == NULL);
}

static bool
is_short_list(const Survey *survey, const Expr *list)
{
    for (guint length = 0; length <= LONGEST_HARMLESS_CHAIN; length++) {
        const Home *home = home_of(survey, original_of(survey, atom_var(list)));
        list = home != NULL && home->kind == HOME_BINDING ? home->binding->value : list;
        while (list->kind == EXPR_LET)
            list = list->let.body;
        if (list->kind == EXPR_CALL && strcmp(list_callee(list), "take") == 0) {
            const Expr *count = list->call.args.items[0];
            return count->kind == EXPR_LITERAL && count->literal->integer <= LONGEST_HARMLESS_CHAIN;
        }
        if (list->kind != EXPR_CON || list->con.con != universe->cons)
            return list->kind == EXPR_CON || list->kind == EXPR_LITERAL;
        list = list->con.args.items[1];
    }
    return false;
}

static void
check_fold(Expr *call, void *data)
{
    Finder *finder = data;
    const char *name = call->kind == EXPR_CALL ? list_callee(call) : "";
    if (!is_one_of(name, "foldl foldl' foldM foldM_ foldlM") ||
        (call->call.args.count > 2 && is_short_list(finder->survey, call->call.args.items[2])))
        return;
    if (strcmp(name, "foldl") == 0)
        warn_of_lazy_fold(finder, call);
    const Function *step = function_named(finder->survey, atom_var(call->call.args.items[0]));
    if (step == NULL || step->params.count != 2)
        return;
    Slots slots = slots_of_step(finder->survey, step, strchr(name, 'M') != NULL);
    FOR_EACH (slot, slots)
        if (slot.leaks)
            warn_of_slot(finder, step, &slot, call);
}

void
find_thunk_chains(const Survey *survey, Warnings *warnings)
{
    Finder finder = {survey, uses_new(survey), .warnings = warnings};
    FOR_EACH (function, survey->functions) {
        guint64 key = span_key(function->lambda->span);
        if (map_get(&finder.copies, key) == NULL)
            map_put(&finder.copies, key, NEW(Functions));
        VEC_PUSH(*(Functions *)map_get(&finder.copies, key), function);
    }
    FOR_EACH (binding, survey->program->bindings)
        if (!binding->unused)
            expr_each_node(binding->value, note_doubtful_fold, &finder);
    FOR_EACH (binding, survey->program->bindings)
        if (!binding->unused)
            expr_each_node(binding->value, check_fold, &finder);
    FOR_EACH (function, survey->functions) {
        if (function->var == NULL || !is_recursive(&finder.uses, home_of(survey, function->var)))
            continue;
        Slots slots = slots_of_loop(survey, function);
        FOR_EACH (slot, slots)
            if (slot.leaks)
                warn_of_slot(&finder, function, &slot, NULL);
    }
    uses_clear(&finder.uses);
}

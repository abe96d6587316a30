/* Accumulators that build chains of thunks, with the bangs that end them. The program is
 * specialised, so one piece of source may have several copies: it leaks if any does, and a bang is
 * safe if it is so in all. */
#include "advice/advice.h"
#include "advice/bang_places.h"
#include "advice/reasons.h"
#include "advice/safety.h"
#include "core/walk.h"
#include "facts/demand.h"

enum {
    LONGEST_HARMLESS_CHAIN = 64,
};

typedef struct Finder {
    const BinderIndex *binder_index;
    Safety safety;
    Warnings *warnings;
    Map reported; /* Warnings, by where they start. */
    Map doubtful; /* The uses of `foldl` that have a copy whose step may be lazy. */
} Finder;

/* Wording */

static const char *
text_of(Span span)
{
    const Source *source = span_source(span);
    return lasting_string(source->text + (span.start - source->base), span.end - span.start);
}

static const char *
field_label(const BinderIndex *binder_index, const Slot *slot, Span *span)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(binder_index, slot->param, &column);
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
    if (type->kind != TYPE_CON || name_is_imported(&type->con->name))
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
    bool safe = bang_is_safe(&finder->safety, function, slot);
    if (!safe && is_own_tree(slot_type(slot)))
        return;
    Span span = slot->growths.items[0];
    const char *field = field_label(finder->binder_index, slot, &span);
    const char *what = field != NULL
                           ? lasting_printf("The field %s of the accumulator", field)
                           : lasting_printf("The accumulator %s",
                                            parameter_label(finder->binder_index, slot->param));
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
    Repairs bangs = bangs_for(finder->binder_index, slot);
    const char *remedy = field != NULL ? "make the field strict where its type is declared, or "
                                         "evaluate its new value with `seq`."
                                       : "evaluate its new value with `$!`.";
    if (bangs.count > 0)
        remedy = lasting_printf("write `!%s` at line %u%s.", text_of(bangs.items[0].span),
                                span_position(bangs.items[0].span).line,
                                bangs.count > 1 ? ", and likewise in the other clauses" : "");
    const DataCon *con = field != NULL ? slot->param->type->con->constructors.items[0] : NULL;
    /* GHC refuses to leave out a strict field, even in code that never runs. */
    Span declared = con != NULL && bangs.count == 0 && !con->fields.items[slot->field].omitted
                        ? field_declaration(span_source(span), con, slot->field)
                        : (Span){0};
    if (declared.start != 0) {
        remedy = lasting_printf("make the field strict: write `!%s` at line %u.", text_of(declared),
                                span_position(declared).line);
        bangs = VEC_OF(Repairs, {REPAIR_STRICT_FIELD, declared});
        safe = strict_field_is_safe(&finder->safety, con, slot->field);
    }
    offer(warning, remedy, bangs, safe);
}

/* Folds */

static bool
step_is_strict(const Finder *finder, const Expr *fold)
{
    const Signature *signature = callee_signature(finder->binder_index, fold->call.args.items[0]);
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
is_short_list(const BinderIndex *binder_index, const Expr *list)
{
    for (guint length = 0; length <= LONGEST_HARMLESS_CHAIN; length++) {
        const Home *home = home_of(binder_index, original_of(binder_index, atom_var(list)));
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
        (call->call.args.count > 2 &&
         is_short_list(finder->binder_index, call->call.args.items[2])))
        return;
    if (strcmp(name, "foldl") == 0)
        warn_of_lazy_fold(finder, call);
    const Function *step = function_named(finder->binder_index, atom_var(call->call.args.items[0]));
    if (step == NULL || step->params.count != 2)
        return;
    Slots slots = slots_of_step(finder->binder_index, step, strchr(name, 'M') != NULL);
    FOR_EACH (slot, slots)
        if (slot.leaks)
            warn_of_slot(finder, step, &slot, call);
}

void
find_thunk_chains(const BinderIndex *binder_index, Warnings *warnings)
{
    Finder finder = {binder_index, safety_new(binder_index), .warnings = warnings};
    FOR_EACH (binding, binder_index->program->bindings)
        if (!binding->unused)
            expr_each_node(binding->value, note_doubtful_fold, &finder);
    FOR_EACH (binding, binder_index->program->bindings)
        if (!binding->unused)
            expr_each_node(binding->value, check_fold, &finder);
    FOR_EACH (function, binder_index->functions) {
        if (function->var == NULL ||
            !is_recursive(&finder.safety.uses, home_of(binder_index, function->var)))
            continue;
        Slots slots = slots_of_loop(binder_index, function);
        FOR_EACH (slot, slots)
            if (slot.leaks)
                warn_of_slot(&finder, function, &slot, NULL);
    }
    uses_clear(&finder.safety.uses);
}

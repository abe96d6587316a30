#include "facts/demand.h"
#include "passes/analyse/order/occurrences.h"

void
guess_refute(Guess *guess)
{
    if (guess == NULL || guess->is_refuted)
        return;
    guess->is_refuted = true;
    FOR_EACH (dependant, guess->dependants)
        guess_refute(dependant);
}

void
guess_rests_on(Survey *survey, Guess *guess, Guess *premise)
{
    if (premise == NULL || premise->is_refuted)
        guess_refute(guess);
    else if (guess != premise)
        VEC_PUSH_IN(&survey->arena, premise->dependants, guess);
}

CellShape
cell_shape(const DataCon *con)
{
    CellShape shape = {0};
    guint heads = 0, tails = 0;
    FOR_EACH_REVERSED (field, con->fields) {
        if (field_is_spine(con, field_at)) {
            shape.tail = field_at;
            tails++;
        } else if (!type_is_unlifted(field.type)) {
            shape.head = field_at;
            heads++;
        }
    }
    shape.is_cell = heads > 0 && tails == 1;
    return shape;
}

static Subject *
find_subject(const Survey *survey, const Var *var)
{
    return var != NULL ? map_get(&survey->subjects, map_address_key(var)) : NULL;
}

static Subject *
subject_of(Survey *survey, Var *var)
{
    Subject *subject = find_subject(survey, var);
    if (subject == NULL) {
        subject = ARENA_NEW(&survey->arena, Subject);
        subject->var = var;
        map_put_in(&survey->arena, &survey->subjects, map_address_key(var), subject);
    }
    return subject;
}

/* Nothing is known of where its value comes from. */
static void
disown(Subject *subject)
{
    guess_refute(&subject->fresh);
    guess_refute(&subject->owned);
    guess_refute(&subject->marked);
}

static Subject *
enter_scope(Survey *survey, Var *var, Expr *scope)
{
    Subject *subject = subject_of(survey, var);
    subject->depth = survey->depth;
    subject->is_value = type_is_unlifted(var->type);
    if (!subject->is_value && var->type->kind != TYPE_FORALL)
        subject->scope = scope;
    VEC_PUSH_IN(&survey->arena, survey->locals, subject);
    return subject;
}

/* It has callers that are not seen. */
static void
let_escape(Survey *survey, Subject *function)
{
    guess_refute(&function->head_first);
    FOR_EACH (param, function->params)
        disown(subject_of(survey, param));
}

static void
declare(Survey *survey, const Binding *binding)
{
    const Expr *lambda = binding_lambda(binding);
    subject_of(survey, binding->var)->params = lambda != NULL ? lambda->lambda.params : (Vars){0};
}

static void
note_use(Survey *survey, const Expr *atom, Use use, Guess *reader)
{
    Subject *subject = find_subject(survey, atom_var(atom));
    bool is_local = subject != NULL && subject->var->global == NULL;
    if (use.receiver != NULL && (is_local ? subject->is_value : expr_is_constant(atom)))
        guess_refute(&use.receiver->fresh);
    else if (use.receiver != NULL && (!is_local || subject->scope == NULL))
        disown(use.receiver);
    if (subject == NULL)
        return;
    guess_rests_on(survey, &subject->head_first, reader);
    if (subject->params.count > 0)
        let_escape(survey, subject);
    use.span = expr_without_casts(atom)->span;
    use.repeats = survey->depth > subject->depth;
    if (is_local && subject->scope != NULL && !subject->is_value)
        VEC_PUSH_IN(&survey->arena, subject->uses, use);
}

static void survey_expr(Survey *survey, Expr *expr, Guess *reader);

static bool
demands_once(const Var *callee, const Expr *call, guint index)
{
    const Signature *signature =
        callee != NULL && callee->global != NULL ? callee->facts.signature : NULL;
    return signature != NULL && index < signature->args.count &&
           signature->args.count <= call->call.args.count &&
           signature->args.items[index]->uses <= ONCE;
}

static void
survey_call(Survey *survey, const Expr *call, Guess *reader)
{
    const Var *var = atom_var(call->call.function);
    Subject *callee = find_subject(survey, var);
    Vars params = callee != NULL ? callee->params : (Vars){0};
    if (params.count == 0 || params.count > call->call.args.count) {
        survey_expr(survey, call->call.function, NULL);
        params = (Vars){0};
    } else {
        guess_rests_on(survey, &callee->head_first,
                       params.count == call->call.args.count ? reader : NULL);
    }
    FOR_EACH (arg, call->call.args) {
        Subject *param = arg_at < params.count ? subject_of(survey, params.items[arg_at]) : NULL;
        note_use(survey, arg, (Use){.receiver = param, .lingers = !demands_once(var, call, arg_at)},
                 param != NULL ? &param->head_first : NULL);
    }
}

static void
survey_constructor(Survey *survey, const Expr *expr, Guess *reader)
{
    const DataCon *con = expr->con.con;
    if (reader != NULL && cell_shape(con).is_cell)
        map_put_in(&survey->arena, &survey->cells, map_address_key(expr), reader);
    FOR_EACH (arg, expr->con.args)
        note_use(survey, arg, (Use){.lingers = true}, field_is_spine(con, arg_at) ? reader : NULL);
}

static void
survey_lambda(Survey *survey, const Expr *lambda, bool repeats, Guess *reader)
{
    survey->depth += repeats;
    FOR_EACH (param, lambda->lambda.params)
        enter_scope(survey, param, lambda->lambda.body);
    survey_expr(survey, lambda->lambda.body, reader);
    survey->depth -= repeats;
}

static void
survey_binding(Survey *survey, const Binding *binding, bool recursive)
{
    Guess *reader = &subject_of(survey, binding->var)->head_first;
    const Expr *lambda = binding_lambda(binding);
    bool repeats = recursive || binding->givens.count > 0;
    survey->depth += repeats;
    if (lambda != NULL)
        survey_lambda(survey, lambda, !binding->var->occurrence.join_point, reader);
    else if (expr_is_atom(binding->value))
        note_use(survey, binding->value,
                 (Use){.receiver = subject_of(survey, binding->var), .lingers = true}, reader);
    else
        survey_expr(survey, binding->value, reader);
    survey->depth -= repeats;
}

static void
survey_let(Survey *survey, const Expr *let, Guess *reader)
{
    FOR_EACH (binding, let->let.bindings) {
        bool is_plain = !let->let.recursive && binding->givens.count == 0;
        bool is_thunk = binding_is_thunk(binding), is_alias = expr_is_atom(binding->value);
        Subject *subject = enter_scope(survey, binding->var,
                                       is_plain && (is_thunk || is_alias) ? let->let.body : NULL);
        subject->is_value = binding->givens.count == 0 && !is_thunk && !is_alias;
        declare(survey, binding);
        /* The collector may evaluate a selector at any time, and share it with others. */
        if (subject->scope == NULL || (is_thunk && expr_may_select(binding->value)))
            disown(subject);
        else if (is_thunk && binding->var->facts.proved[CLAIM_SINGLE_ENTRY] == UNPROVED)
            guess_refute(&subject->marked);
    }
    FOR_EACH (binding, let->let.bindings)
        survey_binding(survey, binding, let->let.recursive);
    survey_expr(survey, let->let.body, reader);
}

static void
survey_case(Survey *survey, const Expr *match, Guess *reader)
{
    Subject *value = enter_scope(survey, match->match.binder, NULL);
    value->is_value = true;
    if (expr_is_atom(match->match.scrutinee))
        note_use(survey, match->match.scrutinee, (Use){.match = match}, &value->head_first);
    else
        survey_expr(survey, match->match.scrutinee, &value->head_first);
    FOR_EACH (alt, match->match.alts) {
        FOR_EACH (var, alt.fields) {
            Subject *field = enter_scope(survey, var, alt.body);
            disown(field);
            if (field_is_spine(alt.con, var_at))
                guess_rests_on(survey, &value->head_first, &field->head_first);
        }
        if (alt.con != NULL && cell_shape(alt.con).is_cell)
            VEC_PUSH_IN(&survey->arena, survey->readers,
                        (CellReader){&match->match.alts.items[alt_at], &value->head_first});
        survey_expr(survey, alt.body, reader);
    }
}

/* `reader` is the `head_first` of whatever gets its value. */
static void
survey_expr(Survey *survey, Expr *expr, Guess *reader)
{
    switch (expr->kind) {
    case EXPR_VAR:
        note_use(survey, expr, (Use){0}, reader);
        return;
    case EXPR_LITERAL:
        return;
    case EXPR_CON:
        survey_constructor(survey, expr, reader);
        return;
    case EXPR_CALL:
        survey_call(survey, expr, reader);
        return;
    case EXPR_LAMBDA:
        FOR_EACH (param, expr->lambda.params)
            disown(subject_of(survey, param));
        survey_lambda(survey, expr, true, NULL);
        return;
    case EXPR_LET:
        survey_let(survey, expr, reader);
        return;
    case EXPR_CASE:
        survey_case(survey, expr, reader);
        return;
    case EXPR_CAST:
        survey_expr(survey, expr->cast.operand, reader);
        return;
    }
}

void
survey_program(Survey *survey)
{
    const Program *program = survey->program;
    FOR_EACH (top, program->bindings) {
        declare(survey, top);
        if (var_is_called_from_outside(program, top->var) || top->var->global->role != ROLE_PLAIN)
            let_escape(survey, subject_of(survey, top->var));
    }
    FOR_EACH_TOP (top, program->bindings) {
        binding_open(top);
        survey_binding(survey, top, false);
    }
}

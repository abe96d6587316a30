/* Pattern bindings and lazy patterns. The match is shared, and each variable selects from it:
 *
 *   (a, b) = e        p = e;                               a = case p of (a, _) -> a; ...
 *   Just (a, b) = e   p = case e of Just (a, b) -> (a, b); a = case p of (a, _) -> a; ...
 *
 * A selector of this form is one that the collector can evaluate, so it holds on to nothing. */
#include "core/query.h"
#include "passes/desugar/desugarer.h"
#include "syntax/build.h"
#include "syntax/token.h"

/* A copy of a pattern with other variables, since each variable is bound only once. */
typedef struct Copy {
    Desugarer *desugarer;
    const Var *only; /* The variable to keep, or NULL for all. */
    Vars stand_ins;
} Copy;

/* Adds a variable pattern for each variable, in order. */
static void
collect_variables(const AstPat *pattern, AstPats *found)
{
    if (pattern_binder(pattern) != NULL) {
        VEC_PUSH(*found, build_var_pattern(pattern->span, pattern_binder(pattern)->var));
        VEC_LAST(*found)->typed = pattern->typed;
    }
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        collect_variables(part, found);
}

static AstPat *copy_pattern(Copy *copy, const AstPat *pattern);

static AstPats
copy_patterns(Copy *copy, AstPats patterns)
{
    AstPats copies = VEC_SIZED(AstPats, patterns.count);
    FOR_INDEX (i, patterns)
        copies.items[i] = copy_pattern(copy, patterns.items[i]);
    return copies;
}

/* Returns NULL for a variable that the copy leaves out. */
static Var *
stand_in(Copy *copy, const AstPat *pattern)
{
    Var *var = pattern_binder(pattern)->var;
    if (copy->only != NULL && copy->only != var)
        return NULL;
    Type *type = pattern->typed != NULL ? pattern->typed->type : var->type;
    VEC_PUSH(copy->stand_ins,
             temporary(var->name.text, var->name.span, core_type(copy->desugarer, type)));
    return VEC_LAST(copy->stand_ins);
}

static AstPat *
copy_pattern(Copy *copy, const AstPat *pattern)
{
    AstPat *result = NEW_COPY(AstPat, pattern);
    switch (pattern->kind) {
    case PAT_WILDCARD:
    case PAT_LITERAL:
    case PAT_VIEW: /* Never lazy. */
    case PAT_CHAIN:
        break;
    case PAT_VAR:
        result->name.var = stand_in(copy, pattern);
        result->kind = result->name.var != NULL ? PAT_VAR : PAT_WILDCARD;
        break;
    case PAT_AS:
        result->as.name.var = stand_in(copy, pattern);
        result->as.pattern = copy_pattern(copy, pattern->as.pattern);
        return result->as.name.var != NULL ? result : result->as.pattern;
    case PAT_CON:
        result->con.args = copy_patterns(copy, pattern->con.args);
        break;
    case PAT_RECORD:
        result->record.fields = VEC_SLICE(pattern->record.fields, 0, 0);
        FOR_EACH (field, pattern->record.fields) {
            field.pattern = copy_pattern(copy, field.pattern);
            VEC_PUSH(result->record.fields, field);
        }
        break;
    case PAT_TUPLE:
    case PAT_UNBOXED_TUPLE:
    case PAT_LIST:
        result->items = copy_patterns(copy, pattern->items);
        break;
    case PAT_LAZY:
    case PAT_BANG:
        result->inner = copy_pattern(copy, pattern->inner);
        break;
    case PAT_ANNOTATED:
        return copy_pattern(copy, pattern->annotated.pattern);
    }
    return result;
}

/* Whether each variable can select straight from the subject, at no more cost than sharing. */
static bool
is_flat(AstPat *pattern, guint variables)
{
    pattern = pattern_without_annotations(pattern);
    if (pattern->kind == PAT_UNBOXED_TUPLE)
        return false;
    if (variables <= 1)
        return true;
    if (pattern->kind == PAT_BANG || pattern->kind == PAT_LAZY)
        return is_flat(pattern->inner, variables);
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        if (part->kind != PAT_VAR && part->kind != PAT_WILDCARD)
            return false;
    return pattern->kind != PAT_LIST;
}

/* Tuples have a largest size, so more variables nest in the last item. */
static guint
direct_items(guint variables)
{
    return variables <= LARGEST_TUPLE ? variables : LARGEST_TUPLE - 1;
}

/* One variable is paired with (). */
static AstPat *
tuple_pattern(Span span, AstPats vars)
{
    guint direct = direct_items(vars.count);
    AstPats items = VEC_SLICE(vars, 0, direct);
    if (direct < vars.count)
        VEC_PUSH(items, tuple_pattern(span, VEC_FROM(vars, direct)));
    if (items.count == 1)
        VEC_PUSH(items, build_wildcard(span));
    return build_tuple_pattern(span, items);
}

static Expr *
open_tuple_of(Desugarer *desugarer, Span span, Vars vars)
{
    guint direct = direct_items(vars.count);
    Exprs items = {0};
    for (guint i = 0; i < direct; i++)
        VEC_PUSH(items, expr_var(span, vars.items[i]));
    if (direct < vars.count)
        VEC_PUSH(items,
                 atom_of(desugarer, NULL, open_tuple_of(desugarer, span, VEC_FROM(vars, direct))));
    if (items.count == 1)
        VEC_PUSH(items, expr_unit(span));
    Types types = {0};
    FOR_EACH (item, items)
        VEC_PUSH(types, expr_type(item));
    return expr_con(span, tuple_tycon(items.count)->constructors.items[0], types, items);
}

static Expr *
continue_with_result(Desugarer *desugarer G_GNUC_UNUSED, const void *result,
                     Failure *failure G_GNUC_UNUSED)
{
    return (Expr *)result;
}

static const char *
pattern_text(const AstPat *pattern)
{
    const Source *source = span_source(pattern->span);
    if (source == NULL)
        return "a pattern";
    return lasting_string(source_at(source, pattern->span.start),
                          pattern->span.end - pattern->span.start);
}

Expr *
match_or_raise(Desugarer *desugarer, Expr *subject, AstPat *pattern, Expr *result)
{
    Failure failure = {.type = expr_type(result), .span = pattern->span};
    Expr *attempt = match_one(desugarer, subject, pattern, continue_with_result, result, &failure);
    if (failure.jumps.count == 0)
        return attempt;
    return or_pattern_error(desugarer, attempt, &failure, pattern_text(pattern));
}

/* `types` and `evidence` instantiate a variable that names a polymorphic field. */
static Expr *
select_variable(Desugarer *desugarer, Expr *subject, const AstPat *shape, const Var *var,
                Types types, Evidences evidence)
{
    Copy copy = {.desugarer = desugarer, .only = var};
    AstPat *pattern = copy_pattern(&copy, shape);
    return match_or_raise(desugarer, subject, pattern,
                          expr_ref(var->name.span, copy.stand_ins.items[0], types, evidence));
}

/* A polymorphic variable fits in no tuple, so the subject stands in for one once it has matched. */
static Expr *
matched_subject(Desugarer *desugarer, Expr *subject, AstPat *pattern)
{
    guint mark = desugarer->pending.count;
    subject = atom_of(desugarer, NULL, subject);
    Expr *match = match_or_raise(desugarer, subject, pattern, subject);
    return close_pending(desugarer, mark, match);
}

/* Matches once, and returns a tuple of the variables. `shape` gets the tuple's pattern. */
static Expr *
match_into_tuple(Desugarer *desugarer, Expr *subject, AstPat **shape)
{
    Span span = (*shape)->span;
    Copy copy = {.desugarer = desugarer};
    AstPat *pattern = copy_pattern(&copy, *shape);
    FOR_EACH (var, copy.stand_ins)
        if (var->type->kind == TYPE_FORALL)
            return matched_subject(desugarer, subject, pattern);
    AstPats variables = {0};
    collect_variables(*shape, &variables);
    *shape = tuple_pattern(span, variables);
    guint mark = desugarer->pending.count;
    Expr *tuple = close_pending(desugarer, mark, open_tuple_of(desugarer, span, copy.stand_ins));
    return match_or_raise(desugarer, subject, pattern, tuple);
}

/* On a pattern that is lazy already, `~` would only hide each selector inside another thunk. */
static AstPat *
without_tildes(AstPat *pattern)
{
    while (pattern->kind == PAT_LAZY)
        pattern = pattern->inner;
    return pattern;
}

void
push_lazy_pattern(Desugarer *desugarer, AstPat *pattern, Expr *subject)
{
    pattern = without_tildes(pattern);
    AstPats variables = {0};
    collect_variables(pattern, &variables);
    if (!is_flat(pattern, variables.count))
        subject = atom_of(desugarer, NULL, match_into_tuple(desugarer, subject, &pattern));
    FOR_EACH (variable, variables) {
        Var *var = variable->name.var;
        var->type = core_type(desugarer, var->type);
        push_value(desugarer, var,
                   select_variable(desugarer, subject, pattern, var, (Types){0}, (Evidences){0}));
    }
}

bool
is_strict_binding(const AstBinding *syntax)
{
    if (syntax->pattern == NULL)
        return false;
    FOR_EACH (binder, syntax->binders)
        if (type_is_unlifted(binder.var->type))
            return true;
    return binding_has_bang(syntax);
}

Expr *
pattern_binding_value(Desugarer *desugarer, const AstBinding *syntax)
{
    const Scheme *scheme = syntax->typed->scheme;
    Type *type =
        type_instantiate(core_type(desugarer, scheme->type), types_of_tyvars(scheme->tyvars));
    enter_abstraction(desugarer, scheme);
    return desugar_clauses(desugarer, syntax->span, syntax->clauses, type,
                           "the guards of a pattern binding");
}

static Var *
matched_variable(Desugarer *desugarer, const AstBinding *syntax, Type *type, bool top_level)
{
    const Scheme *scheme = syntax->typed->scheme;
    type = abstracted_type(scheme->tyvars, scheme->givens, type);
    if (!top_level)
        return temporary(symbol("p"), syntax->span, type);
    const char *first =
        syntax->binders.count > 0 ? syntax->binders.items[0].var->name.text->text : "";
    Symbol *name = g_ascii_islower(*first) ? symbol_printf("%s_match", first) : symbol("match");
    Var *var = var_new_global(name, syntax->pattern->span, type, ROLE_PLAIN);
    var->name.module = desugarer->module;
    var->name.origin = desugarer->module->origin;
    return var;
}

Var *
push_pattern_binding(Desugarer *desugarer, const AstBinding *syntax, bool top_level)
{
    const Scheme *scheme = syntax->typed->scheme;
    bool strict = is_strict_binding(syntax);
    AstPat *shape = strict ? syntax->pattern : without_tildes(syntax->pattern);
    Expr *value = pattern_binding_value(desugarer, syntax);
    if (strict || type_is_unlifted(expr_type(value)) || !is_flat(shape, syntax->binders.count))
        value = match_into_tuple(desugarer, value, &shape);
    Var *matched = matched_variable(desugarer, syntax, expr_type(value), top_level);
    push_binding(desugarer, binding_with_scheme(matched, scheme, value));

    FOR_INDEX (i, syntax->binders) {
        Var *var = syntax->binders.items[i].var;
        const Scheme *own = syntax->typed->binders.items[i];
        enter_abstraction(desugarer, own);
        Types types = core_types(desugarer, own->types);
        Evidences evidence = core_evidences(desugarer, own->evidence);
        guint tyvars = scheme->tyvars.count, givens = scheme->givens.count;
        Expr *subject = expr_ref(syntax->pattern->span, matched, VEC_SLICE(types, 0, tyvars),
                                 VEC_SLICE(evidence, 0, givens));
        Expr *selection = select_variable(desugarer, subject, shape, var, VEC_FROM(types, tyvars),
                                          VEC_FROM(evidence, givens));
        push_binding(desugarer, binding_with_scheme(var, own, selection));
    }
    return strict ? matched : NULL;
}

/* Bindings as declarations. Local names are kept distinct, so nested lets can share one block. */
#include "core/need.h"
#include "core/walk.h"
#include "print/rebuilder.h"

Type *
binding_type(const Binding *binding, guint skipped, guint skipped_givens)
{
    if (binding->tyvars.count == 0 && binding->givens.count == 0)
        return binding->var->type;
    Types context = {0};
    for (guint i = skipped_givens; i < binding->givens.count; i++)
        VEC_PUSH(context, binding->givens.items[i]->predicate);
    return type_forall(VEC_FROM(binding->tyvars, skipped), context,
                       type_instantiate(binding->var->type, types_of_tyvars(binding->tyvars)));
}

AstDecl *
function_decl(Var *var, Symbol *name, AstClauses clauses)
{
    return NEW_DECL(DECL_FUNCTION, NOWHERE, value,
                    {{name, .var = var}, .binding = build_function(NOWHERE, var, clauses)});
}

AstDecl *
signature_of(Var *var, AstType *type)
{
    return NEW_DECL(DECL_SIGNATURE, NOWHERE, about,
                    {DRAFT_OF(Idents, ident_of(NOWHERE, &var->name)), .type = type});
}

AstDecl *
pragma_of(Var *var)
{
    if (var->inlining == INLINE_UNSPECIFIED || var->inlining == INLINE_WRAPPER)
        return NULL;
    return NEW_DECL(DECL_INLINE, NOWHERE, about,
                    {DRAFT_OF(Idents, ident_of(NOWHERE, &var->name)), .inlining = var->inlining});
}

static AstDecl *
pattern_decl(AstPat *pattern, AstClauses clauses)
{
    return NEW_DECL(DECL_PATTERN, NOWHERE, value,
                    {.binding = DRAFT_WITH(AstBinding, .pattern = pattern, .clauses = clauses)});
}

static AstClauses
plain_value(AstExpr *value)
{
    return DRAFT_OF(AstClauses, build_clause(NOWHERE, (AstPats){0}, value));
}

static AstPat *
variable_pattern(const Local *local)
{
    return NEW_PAT(PAT_VAR, NOWHERE, .name = {local_name(local), .var = local->var});
}

static AstPat *
strict_pattern(Rebuilder *rebuilder, AstPat *pattern)
{
    need_extension(rebuilder, EXT_BANG_PATTERNS);
    return pattern->kind == PAT_BANG ? pattern : NEW_PAT(PAT_BANG, NOWHERE, .inner = pattern);
}

/* Finding steps */

/* A pattern binding can hold neither an existential nor a polymorphic field. */
static bool
fits_binding(const Test *tests)
{
    for (; tests != NULL; tests = tests->earlier) {
        const Alt *alt = tests->alt;
        if (tests->subject->is_signed || (alt != NULL && alt->tyvars.count + alt->givens.count > 0))
            return false;
        for (guint i = 0; alt != NULL && i < alt->fields.count; i++) {
            const Local *field = local_inside(local_of(alt->fields.items[i]));
            if (field->is_signed || type_holds_forall(field->var->type))
                return false;
        }
        if (type_holds_forall(tests->subject->var->type))
            return false;
    }
    return true;
}

/* Without -O, GHC makes a selector thunk of each variable in a pattern binding, banged or not,
 * unless one of them is unlifted. */
static bool
binds_at_no_cost(const Test *tests)
{
    bool binds = false;
    for (; tests != NULL; tests = tests->earlier) {
        for (guint i = 0; tests->alt != NULL && i < tests->alt->fields.count; i++) {
            const Var *field = tests->alt->fields.items[i];
            if (local_of(field)->uses > 0 && type_is_unlifted(field->type))
                return true;
            binds |= local_of(field)->uses > 0;
        }
    }
    return !binds;
}

/* Whether `second` only evaluates the thunk that `first` binds. */
static bool
forces_binding(Step first, Step second)
{
    if (first.tests != NULL || first.expr->let.recursive || second.tests == NULL ||
        second.tests->alt != NULL || second.tests->earlier != NULL)
        return false;
    const Binding *binding = first.expr->let.bindings.items[0];
    return second.tests->subject->var == binding->var && binding->value->kind != EXPR_LAMBDA &&
           binding->var->type->kind != TYPE_FORALL;
}

/* Returns a step without an expression if there is none. */
static Step
take_step(Expr **expr)
{
    Expr *next = *expr, *match;
    if (next->kind == EXPR_LET) {
        if (local_of(next->let.bindings.items[0]->var)->in_place ||
            (bound_jump(next) != NULL && case_rows(next, &match).count > 0))
            return (Step){0};
        *expr = next->let.body;
        return (Step){next, NULL};
    }
    if (next->kind != EXPR_CASE || ((Local *)next->match.binder->scratch)->stays_case)
        return (Step){0};
    Row row = single_row(DRAFT_OF(Vars, next->match.binder), next, (Miss){MISS_NEVER, NULL});
    if (row.tests == NULL || !fits_binding(row.tests) || !binds_at_no_cost(row.tests))
        return (Step){0};
    *expr = row.leaf;
    return (Step){next, row.tests};
}

static void
find_stream(Expr *mention, void *found)
{
    const Var *var = mention->ref.var;
    *(bool *)found |= var->global == NULL && type_may_stream(var->type);
}

/* Whether it may walk a lazy structure, or let go of one. */
static bool
affects_space(Step step, const Step *previous)
{
    if (step.tests == NULL)
        return false;
    Expr *value = step.expr->match.scrutinee;
    const Local *local = plain_local(value);
    if (previous != NULL && forces_binding(*previous, step))
        value = previous->expr->let.bindings.items[0]->value;
    else if (local != NULL && !local->in_pattern)
        return true;
    bool found = false;
    expr_each_mention(value, find_stream, &found);
    return found;
}

/* GHC runs the strict bindings of a block in no fixed order, unless one needs another's variables.
 * The order matters to space: `head xs` has to come before `length xs` walks the list. */
typedef struct Sequence {
    GHashTable *later; /* The Locals that depend on the last such step; NULL before one. */
    bool follows;
} Sequence;

static void
note_dependence(Expr *mention, void *data)
{
    Sequence *sequence = data;
    const Var *var = mention->ref.var;
    sequence->follows |= var->global == NULL && var->scratch != NULL &&
                         g_hash_table_contains(sequence->later, local_of(var));
}

static void
note_bound(Sequence *sequence, Step step)
{
    for (guint i = 0; step.tests == NULL && i < step.expr->let.bindings.count; i++)
        g_hash_table_add(sequence->later, local_of(step.expr->let.bindings.items[i]->var));
    if (step.tests != NULL && plain_local(step.expr->match.scrutinee) == NULL)
        g_hash_table_add(sequence->later, local_of(step.expr->match.binder));
    for (const Test *test = step.tests; test != NULL; test = test->earlier)
        for (guint i = 0; test->alt != NULL && i < test->alt->fields.count; i++)
            g_hash_table_add(sequence->later, local_of(test->alt->fields.items[i]));
}

/* Returns false if the step could overtake the one before it. */
static bool
keeps_its_turn(Sequence *sequence, Step step, const Step *previous)
{
    bool evaluates = affects_space(step, previous);
    sequence->follows = false;
    if (sequence->later != NULL) {
        if (step.tests != NULL)
            expr_each_mention(step.expr->match.scrutinee, note_dependence, sequence);
        for (guint i = 0; step.tests == NULL && i < step.expr->let.bindings.count; i++)
            expr_each_mention(step.expr->let.bindings.items[i]->value, note_dependence, sequence);
        if (evaluates && !sequence->follows)
            return false;
    }
    if (evaluates) {
        g_clear_pointer(&sequence->later, g_hash_table_unref);
        sequence->later = g_hash_table_new(NULL, NULL);
    }
    if (evaluates && previous != NULL && forces_binding(*previous, step))
        note_bound(sequence, *previous);
    if (evaluates || sequence->follows)
        note_bound(sequence, step);
    return true;
}

Steps
take_steps(Expr **expr)
{
    Steps steps = {0};
    Sequence sequence = {0};
    for (Step step; (step = take_step(expr)).expr != NULL;) {
        if (!keeps_its_turn(&sequence, step, steps.count > 0 ? &VEC_LAST(steps) : NULL)) {
            *expr =
                forces_binding(VEC_LAST(steps), step) ? steps.items[--steps.count].expr : step.expr;
            break;
        }
        DRAFT_PUSH(steps, step);
    }
    g_clear_pointer(&sequence.later, g_hash_table_unref);
    return steps;
}

bool
starts_with_step(Expr *expr)
{
    return take_step(&expr).expr != NULL;
}

Expr *
after_steps(Expr *expr)
{
    while (take_step(&expr).expr != NULL)
        continue;
    return expr;
}

/* Building a block, from its last declaration to its first */

/* The bindings of a block that select fields of one variable, as one lazy pattern. */
typedef struct Selection {
    AstDecl *decl;
    DataCon *con;
    AstPats fields;
    guint count;
} Selection;

typedef struct Block {
    Rebuilder *rebuilder;
    AstDecls reversed;
    VEC(Selection *) selected;
    Map selections; /* The same, by the id of the variable. */
} Block;

static bool
add_selector(Block *block, const Binding *binding)
{
    Expr *value = binding->value;
    int index = binding->tyvars.count == 0 ? selected_field(value) : -1;
    Local *subject = index >= 0 ? plain_local(value->match.scrutinee) : NULL;
    if (subject == NULL)
        return false;
    DataCon *con = value->match.alts.items[0].con;
    Selection *selection = map_get(&block->selections, subject->var->name.id);
    if (selection == NULL) {
        selection = DRAFT_WITH(Selection, .fields = DRAFT_SIZED(AstPats, con->fields.count));
        FOR_INDEX (i, selection->fields)
            selection->fields.items[i] = build_wildcard(NOWHERE);
        selection->con = con;
        selection->decl =
            pattern_decl(NULL, plain_value(tree_expr(block->rebuilder, value->match.scrutinee)));
        DRAFT_PUSH(block->selected, selection);
        map_put_in(&draft_arena, &block->selections, subject->var->name.id, selection);
        DRAFT_PUSH(block->reversed, selection->decl);
    }
    if (selection->fields.items[index]->kind != PAT_WILDCARD)
        return false;
    name_after_field(local_of(binding->var), con, index);
    selection->fields.items[index] = variable_pattern(local_of(binding->var));
    selection->count++;
    return true;
}

/* `case e of N x -> x` says less than `N x = e`. */
static bool
add_unwrapping(Block *block, const Binding *binding)
{
    const Expr *value = binding->value;
    if (value->kind != EXPR_CAST || value->cast.kind != CAST_UNWRAP || value->cast.con->is_record ||
        binding->var->type->kind == TYPE_FORALL)
        return false;
    mention_global(block->rebuilder, SPACE_CON, &value->cast.con->name);
    AstPat *pattern = build_con_pattern(
        NOWHERE, value->cast.con, DRAFT_OF(AstPats, variable_pattern(local_of(binding->var))));
    DRAFT_PUSH(block->reversed, pattern_decl(pattern, plain_value(tree_expr(block->rebuilder,
                                                                            value->cast.operand))));
    return true;
}

static void
add_definition(Block *block, const Binding *binding, bool strict)
{
    Local *local = local_of(binding->var);
    Expr *value = binding->value;
    if (!strict && (add_selector(block, binding) || add_unwrapping(block, binding)))
        return;
    /* A thunk cannot hold an unlifted value. */
    if (local->is_jump && !local->is_signed)
        value = value->lambda.body;
    Strings comments =
        take_comments(block->rebuilder, binding->var->written ? binding->var->name.span : NOWHERE);
    AstClauses clauses = function_clauses(block->rebuilder, value);
    DRAFT_APPEND(comments, clauses.items[0]->comments);
    clauses.items[0]->comments = comments;
    Selection *selection = map_get(&block->selections, binding->var->name.id);
    if (selection != NULL && selection->count == local->uses && !strict && !local->is_signed &&
        !binding->var->written) {
        selection->decl->value.binding->clauses = clauses;
        return;
    }
    if (binding->var->facts.proved[CLAIM_SINGLE_ENTRY] && !strict)
        clauses.items[0]->remark = "once";
    if (pragma_of(binding->var) != NULL && !strict)
        DRAFT_PUSH(block->reversed, pragma_of(binding->var));
    DRAFT_PUSH(
        block->reversed,
        strict ? pattern_decl(strict_pattern(block->rebuilder, variable_pattern(local)), clauses)
               : function_decl(binding->var, local_name(local), clauses));
}

static void
add_binding(Block *block, const Binding *binding, bool strict)
{
    reserve_tyvars(block->rebuilder, binding->tyvars);
    add_definition(block, binding, strict);
    if (local_of(binding->var)->is_signed) {
        bool scoped = any_tyvar_mentioned(block->rebuilder, binding->tyvars);
        AstType *type = signature_syntax(block->rebuilder, binding_type(binding, 0, 0), scoped);
        DRAFT_PUSH(block->reversed, signature_of(binding->var, type));
    }
    release_tyvars(block->rebuilder, binding->tyvars);
}

AstBlock *
steps_block(Rebuilder *rebuilder, Steps steps)
{
    Block block = {.rebuilder = rebuilder};
    for (guint i = steps.count; i-- > 0;) {
        Step step = steps.items[i];
        if (i > 0 && forces_binding(steps.items[i - 1], step)) {
            add_binding(&block, steps.items[--i].expr->let.bindings.items[0], true);
        } else if (step.tests != NULL) {
            AstPat *pattern =
                strict_pattern(rebuilder, subject_pattern(rebuilder, step.tests, step.expr));
            DRAFT_PUSH(block.reversed,
                       pattern_decl(pattern, plain_value(subject_expr(rebuilder, step.expr))));
        } else {
            FOR_EACH_REVERSED (binding, step.expr->let.bindings)
                add_binding(&block, binding, false);
        }
    }
    FOR_EACH (selection, block.selected)
        selection->decl->value.binding->pattern =
            constructor_pattern(rebuilder, selection->con, selection->fields);
    AstBlock *syntax = DRAFT_NEW(AstBlock);
    FOR_EACH_REVERSED (decl, block.reversed)
        DRAFT_PUSH(syntax->decls, decl);
    return syntax;
}

AstBlock *
lets_block(Rebuilder *rebuilder, Exprs lets)
{
    Steps steps = {0};
    FOR_EACH (let, lets)
        DRAFT_PUSH(steps, (Step){let, NULL});
    return steps_block(rebuilder, steps);
}

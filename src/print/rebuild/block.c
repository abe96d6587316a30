/* Bindings as declarations. PrintedVar names are kept distinct, so nested lets can share one block.
 */
#include "core/query.h"
#include "print/rebuild/rebuilder.h"
#include "syntax/token.h"

Type *
binding_type(const Binding *binding, guint skipped, guint skipped_givens)
{
    if (binding->tyvars.count == 0 && binding->givens.count == 0)
        return binding->var->type;
    return abstracted_type(VEC_FROM(binding->tyvars, skipped),
                           VEC_FROM(binding->givens, skipped_givens),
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
variable_pattern(const PrintedVar *local)
{
    return NEW_PAT(PAT_VAR, NOWHERE, .name = {local_name(local), .var = local->var});
}

static AstPat *
strict_pattern(Rebuilder *rebuilder, AstPat *pattern)
{
    need_extension(rebuilder, EXT_BANG_PATTERNS);
    return pattern->kind == PAT_BANG ? pattern : NEW_PAT(PAT_BANG, NOWHERE, .inner = pattern);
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
    PrintedVar *subject = index >= 0 ? plain_local(value->match.scrutinee) : NULL;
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
    PrintedVar *local = local_of(binding->var);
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

/* Where the source has the bang of `!x = e`, or 0. */
static guint
written_bang(const AstDecl *decl)
{
    const AstPat *pattern = decl->kind == DECL_PATTERN ? decl->value.binding->pattern : NULL;
    if (pattern == NULL || pattern->kind != PAT_BANG || pattern->inner->kind != PAT_VAR)
        return 0;
    const Var *var = pattern->inner->name.var;
    const Source *source = var->written ? span_source(var->name.span) : NULL;
    guint before = var->name.span.start - 1;
    return source != NULL && before >= source->base && *source_at(source, before) == '!' ? before
                                                                                         : 0;
}

/* Core has the user's strict bindings as GHC runs them, from the last to the first. Where they
 * stay in one block, they go back in their written order. */
static AstDecls
in_written_order(AstDecls reversed)
{
    AstDecls decls = {0};
    for (guint end = reversed.count, start; end > 0; end = start) {
        for (start = end - 1; start > 0; start--) {
            guint later = written_bang(reversed.items[start - 1]);
            if (later == 0 || later >= written_bang(reversed.items[start]))
                break;
        }
        DRAFT_APPEND(decls, VEC_SLICE(reversed, start, end));
    }
    return decls;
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
    return DRAFT_WITH(AstBlock, .decls = in_written_order(block.reversed));
}

AstBlock *
lets_block(Rebuilder *rebuilder, Exprs lets)
{
    Steps steps = {0};
    FOR_EACH (let, lets)
        DRAFT_PUSH(steps, (Step){let, NULL});
    return steps_block(rebuilder, steps);
}

/* Turns one turn of a loop into an action: it makes all its reads, then its updates, and then calls
 * itself. So nothing is left that could read a cell's old value. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/data/in_place/drafter.h"
#include "passes/shared/mentions.h"

/* `var <- action`, which waits for the rest. */
typedef struct Statement {
    Var *var;
    Expr *action;
} Statement;

typedef VEC(Statement) Statements;

static Expr *
draft_call(Drafter *drafter, Span span, const char *name, const Var *draft, Expr *argument)
{
    Exprs args = VEC_OF(Exprs, expr_var(span, (Var *)draft));
    if (argument != NULL)
        VEC_PUSH(args, argument);
    return library_call(span, known_var(name), args, NULL, drafter->indexing);
}

static Expr *
followed_by(Statement statement, Expr *rest)
{
    Span span = statement.action->span;
    Exprs args =
        VEC_OF(Exprs, statement.action, expr_lambda(span, VEC_OF(Vars, statement.var), rest));
    return library_call(span, known_var(">>="), args, NULL, NULL);
}

static Expr *
returning(const Drafter *drafter, Expr *value)
{
    return library_call(value->span, known_var("pure"), VEC_OF(Exprs, value), drafter->result,
                        NULL);
}

/* The array itself, or one that `//` makes from it. */
static bool
is_version(const Drafter *drafter, const Expr *expr)
{
    expr = definition_of(drafter, expr);
    return expr_calls_known(expr, "//", 2)
               ? is_version(drafter, expr->call.args.items[0])
               : expr->kind == EXPR_VAR && expr->ref.var == drafter->array;
}

static bool
is_array_itself(const Drafter *drafter, const Expr *atom)
{
    return atom_var(definition_of(drafter, atom)) == drafter->array;
}

typedef struct Search {
    const Drafter *drafter;
    bool has_array, goes_on;
    bool has_version; /* One that was made outside. */
} Search;

static void
note_mention(Expr *mention, void *data)
{
    Search *search = data;
    const Var *var = mention->ref.var;
    search->goes_on |= map_get(&search->drafter->jumps, var->name.id) != NULL;
    if (var->type->kind == TYPE_CON && is_version(search->drafter, mention))
        *(is_array_itself(search->drafter, mention) ? &search->has_array : &search->has_version) =
            true;
}

static Search
search_in(const Drafter *drafter, Expr *expr)
{
    Search search = {.drafter = drafter};
    expr_each_free_mention(expr, note_mention, &search);
    return search;
}

static bool
is_next_turn(const Drafter *drafter, const Expr *expr)
{
    return expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
           expr->call.function->ref.var == drafter->loop && expr->call.args.count == drafter->arity;
}

static void
find_next_turn(const Expr *expr, Search *search)
{
    for (; expr->kind == EXPR_LET; expr = expr->let.body)
        FOR_EACH (binding, expr->let.bindings)
            if (binding->var->occurrence.join_point)
                find_next_turn(binding->value->lambda.body, search);
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++)
        find_next_turn(expr->match.alts.items[i].body, search);
    search->goes_on |= is_next_turn(search->drafter, expr);
}

/* Reads */

typedef struct Reader {
    Drafter *drafter;
    Statements statements;
    const Expr *needed; /* What is sure to be evaluated, or NULL. */
    GHashTable *inner;  /* What is bound inside the expression, and so not where it is read. */
} Reader;

static void
note_inner(Var *var, void *inner)
{
    g_hash_table_add(inner, var);
}

static void
take_reads(Expr **place, void *data)
{
    Reader *reader = data;
    Drafter *drafter = reader->drafter;
    Expr *expr = *place;
    bool is_read = expr_calls_known(expr, "!", 2);
    if (!(is_read || expr_calls_known(expr, "bounds", 1)) ||
        !is_array_itself(drafter, expr->call.args.items[0])) {
        drafter->has_failed |= expr->kind == EXPR_VAR && is_version(drafter, expr);
        expr_visit_children(expr, take_reads, data);
        return;
    }
    Expr *index = is_read ? expr->call.args.items[1] : NULL;
    drafter->has_failed |= is_read && (g_hash_table_contains(reader->inner, atom_var(index)) ||
                                       !index_is_ready(drafter, index));
    const char *reading = !is_read                 ? drafter->drafts->bounds
                          : expr == reader->needed ? drafter->drafts->need
                                                   : drafter->drafts->read;
    Statement read = {var_new(symbol("x"), expr->span, expr_type(expr)),
                      draft_call(drafter, expr->span, reading, drafter->draft, index)};
    VEC_PUSH_IN(&drafter->arena, reader->statements, read);
    *place = expr_var(expr->span, read.var);
}

/* Replaces each read in it by the variable of a statement. Any other use of the array fails. */
static Statements
reads_of(Drafter *drafter, Expr **place, bool is_needed)
{
    g_autoptr(GHashTable) inner = g_hash_table_new(NULL, NULL);
    Reader reader = {drafter, .needed = is_needed ? *place : NULL, .inner = inner};
    expr_each_binder(*place, note_inner, inner);
    take_reads(place, &reader);
    return reader.statements;
}

static Expr *
after(Statements statements, Expr *rest)
{
    FOR_EACH_REVERSED (statement, statements)
        rest = followed_by(statement, rest);
    return rest;
}

/* Updates */

/* Returns the draft that holds the version. */
static Var *
write_version(Drafter *drafter, const Expr *version, Statements *statements)
{
    const Expr *update = definition_of(drafter, version);
    if (update->kind != EXPR_CALL)
        return drafter->draft;
    Var *base = write_version(drafter, update->call.args.items[0], statements);
    Statement write = {var_new(drafter->draft->name.text, update->span, base->type),
                       draft_call(drafter, update->span, drafter->drafts->write, base,
                                  update->call.args.items[1])};
    VEC_PUSH_IN(&drafter->arena, *statements, write);
    drafter->updates++;
    return write.var;
}

/* The version that a tail hands on, or NULL. */
static Expr *
version_passed_by(const Drafter *drafter, Expr *tail)
{
    Expr *passed = drafter->loop == NULL         ? tail
                   : is_next_turn(drafter, tail) ? tail->call.args.items[drafter->position]
                                                 : NULL;
    return passed != NULL && is_version(drafter, passed) ? passed : NULL;
}

/* Whether writing the version makes the updates that are owed. One of them may fail. */
static bool
settles(const Drafter *drafter, const Expr *version)
{
    while (version != NULL && drafter->owed != NULL) {
        version = definition_of(drafter, version);
        if (version == drafter->owed)
            return true;
        version = version->kind == EXPR_CALL ? version->call.args.items[0] : NULL;
    }
    return drafter->owed == NULL;
}

static Expr *
drafted_tail(Drafter *drafter, Expr *tail)
{
    const Expr *version = version_passed_by(drafter, tail);
    drafter->has_failed |= !settles(drafter, version);
    if (version == NULL) {
        const Var *callee = tail->kind == EXPR_CALL ? atom_var(tail->call.function) : NULL;
        Search search = search_in(drafter, tail);
        drafter->has_failed |= callee == NULL ||
                               map_get(&drafter->jumps, callee->name.id) == NULL ||
                               search.has_array || search.has_version;
        return tail;
    }
    Statements writes = {0};
    Expr *draft = expr_var(tail->span, write_version(drafter, version, &writes));
    if (drafter->loop == NULL && writes.count == 0)
        return returning(drafter, draft);
    if (drafter->loop == NULL) {
        writes.count--;
        return after(writes, writes.items[writes.count].action);
    }
    Exprs args = VEC_COPY(tail->call.args);
    args.items[drafter->position] = draft;
    FOR_EACH (arg, args)
        drafter->has_failed |= is_version(drafter, arg);
    return after(writes, expr_call(tail->span, expr_var(tail->span, drafter->worker), args));
}

typedef struct Exit {
    const Drafter *drafter;
    Var *array;
} Exit;

static void
use_finished(Expr **place, void *data)
{
    const Exit *exit = data;
    if ((*place)->kind == EXPR_VAR && is_array_itself(exit->drafter, *place))
        *place = expr_var((*place)->span, exit->array);
    else
        expr_visit_children(*place, use_finished, data);
}

/* Once the loop is over, the array is an ordinary one again. */
static Expr *
drafted_exit(Drafter *drafter, Expr *value, Search search)
{
    drafter->has_failed |= search.has_version || drafter->owed != NULL;
    if (!search.has_array)
        return returning(drafter, value);
    Exit exit = {drafter, var_new(drafter->array->name.text, value->span, drafter->array->type)};
    Expr *finish = draft_call(drafter, value->span, drafter->drafts->finish, drafter->draft, NULL);
    if (value->kind == EXPR_VAR)
        return finish;
    use_finished(&value, &exit);
    return followed_by((Statement){exit.array, finish}, returning(drafter, value));
}

/* The way from the start of a turn to its ends */

/* Brings out the first let of a value that uses the array, so that an index which it binds is in
 * scope for a statement. */
static Expr *
let_out_of(const Drafter *drafter, Expr **value, Expr *around)
{
    Expr *let = *value;
    if (let->kind != EXPR_LET || let->let.bindings.items[0]->var->occurrence.join_point)
        return NULL;
    Search search = search_in(drafter, let);
    if (!search.has_array && !search.has_version)
        return NULL;
    *value = let->let.body;
    let->let.body = around;
    return let;
}

/* What ends a run of lets is sure to be evaluated. */
static void
look_ahead(Drafter *drafter, Expr *expr)
{
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    if (expr->kind == EXPR_CASE)
        note_needs(drafter, expr);
    const Expr *version = expr->kind == EXPR_CASE && is_version(drafter, expr->match.scrutinee)
                              ? expr->match.scrutinee
                              : version_passed_by(drafter, expr);
    while (version != NULL && (version = definition_of(drafter, version))->kind == EXPR_CALL) {
        note_keys(drafter, version->call.args.items[1]);
        version = version->call.args.items[0];
    }
}

static Expr *drafted_run(Drafter *drafter, Expr *expr);

static Expr *
drafted_let(Drafter *drafter, Expr *let)
{
    Binding *first = let->let.bindings.items[0];
    bool is_plain = !let->let.recursive && first->var->type->kind != TYPE_FORALL;
    Expr *outer = is_plain ? let_out_of(drafter, &first->value, let) : NULL;
    if (outer != NULL)
        return drafted_run(drafter, outer);
    /* An update waits for the end of the turn. */
    if (is_plain && is_version(drafter, first->value))
        return drafted_run(drafter, let->let.body);
    Statements reads = {0};
    FOR_EACH (binding, let->let.bindings) {
        if (binding->var->occurrence.join_point) {
            join_point_returns(binding, drafter->result);
            binding->value->lambda.body = drafted(drafter, binding->value->lambda.body);
        } else {
            reads = reads_of(drafter, &binding->value, var_is_ready(drafter, binding->var));
            drafter->has_failed |= reads.count > 0 && !is_plain;
        }
    }
    let->let.body = drafted_run(drafter, let->let.body);
    if (drafter->has_failed)
        return let;
    if (reads.count != 1 || first->value->kind != EXPR_VAR ||
        first->value->ref.var != reads.items[0].var)
        return after(reads, let);
    return followed_by((Statement){first->var, reads.items[0].action}, let->let.body);
}

/* A draft is always evaluated, and an update waits for the end of the turn. */
static Expr *
drafted_bang(Drafter *drafter, const Expr *bang)
{
    const Expr *owed = drafter->owed, *version = definition_of(drafter, bang->match.scrutinee);
    Binding *alias = ARENA_NEW_WITH(&drafter->arena, Binding, bang->match.binder,
                                    .value = bang->match.scrutinee);
    map_put_in(&drafter->arena, &drafter->values, alias->var->name.id, alias);
    if (version->kind == EXPR_CALL) {
        drafter->has_failed |= !settles(drafter, version);
        drafter->owed = version;
    }
    Expr *rest = drafted(drafter, bang->match.alts.items[0].body);
    drafter->owed = owed;
    return rest;
}

static Expr *
drafted_run(Drafter *drafter, Expr *expr)
{
    if (drafter->has_failed)
        return expr;
    if (expr->kind == EXPR_LET)
        return drafted_let(drafter, expr);
    if (expr->kind != EXPR_CASE)
        return drafted_tail(drafter, expr);
    Expr *outer = let_out_of(drafter, &expr->match.scrutinee, expr);
    if (outer != NULL)
        return drafted_run(drafter, outer);
    if (is_version(drafter, expr->match.scrutinee) && expr->match.alts.count == 1 &&
        alt_is_default(&expr->match.alts.items[0]))
        return drafted_bang(drafter, expr);
    Statements reads = reads_of(drafter, &expr->match.scrutinee, true);
    if (type_is_box(expr->match.binder->type))
        note_ready(drafter, expr->match.binder);
    FOR_INDEX (i, expr->match.alts)
        expr->match.alts.items[i].body = drafted(drafter, expr->match.alts.items[i].body);
    expr->match.type = drafter->result;
    return drafter->has_failed ? expr : after(reads, expr);
}

Expr *
drafted(Drafter *drafter, Expr *body)
{
    if (drafter->loop != NULL) {
        Search search = search_in(drafter, body);
        find_next_turn(body, &search);
        if (!search.goes_on)
            return drafted_exit(drafter, body, search);
    }
    guint count = drafter->trail.count;
    look_ahead(drafter, body);
    body = drafted_run(drafter, body);
    forget_needs(drafter, count);
    return body;
}

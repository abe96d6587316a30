#include "advice/leaks/edits.h"

#include "advice/naming.h"
#include "core/walk.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/twins.h"
#include "syntax/token.h"
#include "syntax/trivia.h"

const char *
text_at(Span span)
{
    return lasting_string(source_at(span_source(span), span.start), span.end - span.start);
}

static Span
before(Span span)
{
    return (Span){span.start, span.start};
}

/* An operator that is to go before `span`, kept apart from what precedes it. */
static const char *
spaced(Span span, const char *symbols)
{
    bool has_space = g_ascii_isspace(*source_at(span_source(span), span.start - 1));
    return has_space ? symbols : lasting_printf(" %s", symbols);
}

static const Module *
module_at(const Safety *safety, Span span)
{
    FOR_EACH (module, safety->uses.binder_index->program->modules)
        if (module->source == span_source(span))
            return module;
    return NULL;
}

/* "line 12", with the file if that is not the one of `from`. */
static const char *
line_of(Span span, Span from)
{
    Position position = span_position(span);
    return span_source(span) == span_source(from)
               ? lasting_printf("line %u", position.line)
               : lasting_printf("%s:%u", position.path, position.line);
}

static void
offer(Edits *edits, Edit edit)
{
    FOR_EACH (known, *edits)
        if (known.kind == edit.kind &&
            known.repairs.items[0].span.start == edit.repairs.items[0].span.start)
            return;
    VEC_PUSH(*edits, edit);
}

/* Strict fields */

/* NULL unless a bang before it would make just that field strict. */
static const AstType *
declared_type(const DataCon *con, guint field)
{
    const Module *module = con->name.module;
    if (module == NULL || module->syntax == NULL || name_is_imported(&con->name))
        return NULL;
    FOR_EACH (decl, module->syntax->body->decls) {
        if (decl->kind != DECL_DATA || decl->type.name.tycon != con->owner || decl->is_outline)
            continue;
        const AstConstructor *declared = decl->type.constructors.items[con->tag];
        const AstType *type = declared->fields.items[field].type;
        guint sharers = 0;
        FOR_EACH (other, declared->fields)
            sharers += other.type->span.start == type->span.start;
        bool is_atomic = type->kind == TY_CON || type->kind == TY_VAR;
        if (sharers == 1 && is_atomic && !type->parenthesised && !type->lazy && !declared->is_infix)
            return type;
    }
    return NULL;
}

static void
offer_fields(const Safety *safety, Edits *edits, const Site *site)
{
    const Home *home = home_of(safety->uses.binder_index, site->var);
    for (guint i = 0; home != NULL && i < home->occasions.count; i++) {
        Occasion occasion = home->occasions.items[i];
        if (occasion.parent == NULL || occasion.parent->kind != EXPR_CON)
            continue;
        const DataCon *con = occasion.parent->con.con;
        FOR_EACH (arg, occasion.parent->con.args) {
            const Field *field = &con->fields.items[arg_at];
            const AstType *type = atom_var(arg) == site->var ? declared_type(con, arg_at) : NULL;
            /* GHC refuses to leave out a strict field, even in code that never runs. */
            if (type == NULL || field->strict || field->omitted)
                continue;
            const char *label =
                field->selector != NULL
                    ? lasting_printf("the field `%s`", field->selector->name.text->text)
                    : lasting_printf("field %u of `%s`", arg_at + 1, con->name.text->text);
            offer(edits, (Edit){EDIT_STRICT_FIELD, proof_of_strict_field(safety, con, arg_at),
                                lasting_printf("make %s strict at %s", label,
                                               line_of(type->span, site_span(site))),
                                VEC_OF(Repairs, {REPAIR_TEXT, before(type->span),
                                                 .text = spaced(type->span, "!")}),
                                VEC_OF(Trials, {TRIAL_FIELD, .field = field})});
        }
    }
}

/* Bangs, and `$!` */

/* The clauses of a function each name its parameter, and each that adds a link needs the bang. */
static void
offer_bang(const Safety *safety, Edits *edits, Sites sites, Var *holder)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    const Var *original = original_of(binder_index, holder);
    Edit edit = {EDIT_BANG, PROOF_STRICT, .words = NULL};
    FOR_EACH (site, sites) {
        FOR_EACH (var, site->holders) {
            Span span = var->name.span;
            const AstPat *pattern = map_get(&binder_index->written.plain_patterns, span.start);
            bool is_new = pattern != NULL && original_of(binder_index, var) == original;
            FOR_EACH (trial, edit.trials)
                is_new &= trial.span.start != span.start;
            if (!is_new)
                continue;
            Proof proof = proof_of_bang(safety, span);
            edit.proof = MIN(edit.proof, proof);
            edit.words = edit.words != NULL
                             ? lasting_printf("%s and %s", edit.words, line_of(span, span))
                             : lasting_printf("write `!%s` at %s", var->name.text->text,
                                              line_of(span, site_span(sites.items[0])));
            VEC_PUSH(edit.repairs, (Repair){REPAIR_BANG, .span = before(span)});
            VEC_PUSH(edit.trials, (Trial){TRIAL_BANG, .span = span});
        }
    }
    if (edit.repairs.count > 0)
        offer(edits, edit);
}

static Repairs
strict_application(const AstExpr *call)
{
    const Var *dollar = known_var("$!");
    const AstExpr *arg = VEC_LAST(call->apply.args);
    if (call->apply.infix)
        return strcmp(text_at(call->apply.function->span), "$") == 0
                   ? VEC_OF(Repairs, {REPAIR_TEXT, call->apply.function->span, "$!", dollar})
                   : (Repairs){0};
    const char *text = text_at(arg->span);
    const char *spelling = spaced(arg->span, "$! ");
    if (arg->kind != AST_APPLY || !arg->parenthesised || *text != '(' || strchr(text, '\n') != NULL)
        return VEC_OF(Repairs, {REPAIR_TEXT, before(arg->span), spelling, dollar});
    return VEC_OF(Repairs, {REPAIR_TEXT, {arg->span.start, arg->span.start + 1}, spelling, dollar},
                  {REPAIR_TEXT, {arg->span.end - 1, arg->span.end}, .text = ""});
}

static void
offer_eagerness(const Safety *safety, Edits *edits, const Site *site)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    Span span = site_span(site);
    Edit edit = {EDIT_STRICT_CALL, proof_of_eagerness(safety, span),
                 .trials = VEC_OF(Trials, {TRIAL_EAGER, .span = span})};
    const AstExpr *call = map_get(&binder_index->written.loose_calls, span_key(span));
    const AstBinding *let = map_get(&binder_index->written.bindings, site->var->name.span.start);
    const Home *home = home_of(binder_index, site->var);
    if (site->var->written && let != NULL && let->pattern == NULL && site->var->global == NULL &&
        home != NULL && !home->recursive && home->binding->tyvars.count == 0) {
        edit.words = lasting_printf("write `!%s` where it is defined", site->var->name.text->text);
        edit.repairs = VEC_OF(Repairs, {REPAIR_BANG, .span = before(let->span)});
    } else if (call != NULL && !site->var->written) {
        const AstExpr *head = call->apply.infix ? call->apply.args.items[0] : call;
        while (head->kind == AST_APPLY)
            head = head->apply.function;
        if (head->kind == AST_VAR && name_is_imported(head->name.entity))
            edit.kind = EDIT_STRICT_STORE;
        edit.words = lasting_printf("pass the new value with `$!` at %s", line_of(span, span));
        edit.repairs = strict_application(call);
    }
    if (edit.repairs.count > 0)
        offer(edits, edit);
}

/* Strict functions */

static const AstExpr *
library_call_at(const Safety *safety, Span function)
{
    FOR_EACH (call, safety->uses.binder_index->written.library_calls)
        if (call->apply.function->span.start == function.start)
            return call;
    return NULL;
}

static const Module *
library_module(const char *name)
{
    return map_get(&universe->modules, symbol(name)->id);
}

/* For `Data.Map.Lazy` and the like, or else NULL. */
static const Module *
strict_module_for(const Module *lazy)
{
    if (lazy == NULL || !module_is_modelled(lazy) || !g_str_has_suffix(lazy->name->text, ".Lazy"))
        return NULL;
    g_autoptr(GString) name = g_string_new(lazy->name->text);
    g_string_replace(name, ".Lazy", ".Strict", 1);
    return library_module(name->str);
}

static const char *
strict_import_for(const AstImport *import)
{
    g_autoptr(GString) name = g_string_new(import->name.text->text);
    g_string_replace(name, ".Lazy", "", 1);
    g_string_append(name, ".Strict");
    return module_is_imported(import->module) && library_module(name->str) != NULL
               ? lasting_printf("%s", name->str)
               : NULL;
}

/* NULL unless it is a function of a lazy map that the strict one defines in its own way. */
static Var *
strict_namesake(const Var *var)
{
    const Module *strict = strict_module_for(var->name.module);
    Var *other = strict != NULL && strstr(strict->name->text, "Map") != NULL
                     ? (Var *)module_export(strict, SPACE_VAR, var->name.text)
                     : NULL;
    return other != var ? other : NULL;
}

/* Only those with the trait "strict-twin" can be proved safe. */
static Var *
stricter_than(const Module *module, const Var *var)
{
    const Instance *instance = var->global->instance;
    if (strict_twin_of(var) != NULL)
        return strict_twin_of(var);
    if (instance != NULL && var_is_known(var->global->method, "foldl1"))
        return type_has_con(instance->head->args.items[0], universe->list) ? known_var("foldl1'")
                                                                           : NULL;
    if (instance != NULL && var_is_known(var->global->method, "fmap")) {
        const Type *type = instance->head->args.items[0];
        const char *home = type_is_known(type, "Map")      ? "Data.Map.Strict"
                           : type_is_known(type, "IntMap") ? "Data.IntMap.Strict"
                                                           : NULL;
        return home != NULL ? (Var *)module_export(library_module(home), SPACE_VAR, symbol("map"))
                            : NULL;
    }
    const Symbol *primed = symbol(lasting_printf("%s'", var->name.text->text));
    FOR_EACH (import, module->syntax->imports) {
        Name *other = module_export(import->module, SPACE_VAR, primed);
        if (other != NULL && instance == NULL && other->module == var->name.module &&
            (((Var *)other)->type != NULL ||
             (outside != NULL && outside->complete(SPACE_VAR, other))))
            return (Var *)other;
    }
    return strict_namesake(var);
}

/* The import that can become strict as a whole: it brings the function at `mention`, and all the
 * others that would change with it are proved safe. */
static const AstImport *
switchable_import(const Safety *safety, const Module *module, Span mention, const Var *var)
{
    const AstImport *found = NULL;
    guint count = 0;
    FOR_EACH (import, module->syntax->imports) {
        bool is_lazy = module_export(import->module, SPACE_VAR, var->name.text) == &var->name;
        count += is_lazy && import_brings(import, qualifier_at(mention), var->name.text);
        found = is_lazy && import_brings(import, qualifier_at(mention), var->name.text) ? import
                                                                                        : found;
    }
    if (count != 1 || strict_import_for(found) == NULL || module->syntax->trivia->skips.count > 0)
        return NULL;
    FOR_EACH (import, module->syntax->imports)
        if (import != found && import->module == found->module &&
            (!import->has_list || import->hiding))
            return NULL;
    FOR_EACH (item, module->syntax->exports)
        if (item.kind == ITEM_MODULE ||
            (item.kind == ITEM_VALUE && item.name.var != NULL && strict_namesake(item.name.var)))
            return NULL;
    FOR_EACH (name, safety->uses.binder_index->written.names)
        if (span_source(name.span) == module->source && !span_holds(mention, name.span) &&
            name.var != NULL && strict_namesake(name.var) != NULL &&
            proof_of_twin(safety, name.span) == PROOF_NONE)
            return NULL;
    return found;
}

static void
offer_twin(const Safety *safety, Edits *edits, const Expr *mention)
{
    Span span = mention->span;
    const Module *module = module_at(safety, span);
    const Var *var = mention->ref.var;
    Var *twin = module != NULL && name_is_imported(&var->name) ? stricter_than(module, var) : NULL;
    /* The desugarer's own mentions, and operators, have other text. */
    if (twin == NULL || strstr(text_at(span), var_as_named(var)->name.text->text) == NULL)
        return;
    const Var *named = var_as_named(twin);
    const char *name = named->name.text->text;
    bool is_primed = g_str_has_suffix(name, "'");
    Edit edit = {EDIT_STRICT_FUNCTION, proof_of_twin(safety, span),
                 is_primed
                     ? lasting_printf("use `%s`", name)
                     : lasting_printf("use the `%s` of %s", name, named->name.module->name->text),
                 VEC_OF(Repairs, {REPAIR_NAME, span, .var = named}),
                 VEC_OF(Trials, {TRIAL_RENAME, span, .var = twin})};
    const AstImport *import =
        strict_namesake(var) != NULL ? switchable_import(safety, module, span, var) : NULL;
    if (import != NULL) {
        edit.words = lasting_printf("import %s", strict_import_for(import));
        edit.repairs =
            VEC_OF(Repairs, {REPAIR_TEXT, import->name.span, .text = strict_import_for(import)});
    }
    offer(edits, edit);
}

/* No bang reaches the elements of a list. A package may not depend on deepseq, so this is only for
 * a program that stands alone. */
static void
offer_force(const Safety *safety, Edits *edits, const Site *site)
{
    const BinderIndex *binder_index = safety->uses.binder_index;
    Span span = site_span(site);
    const AstExpr *call = library_call_at(safety, span);
    if (call == NULL || binder_index->program->main == NULL || qualifier_at(span) != NULL ||
        map_get(&binder_index->written.loose_calls, span_key(VEC_LAST(call->apply.args)->span)) !=
            call)
        return;
    const Type *type = expr_type(site->expr);
    for (guint i = 0; i < call->apply.args.count && type_is_function(type); i++)
        type = type->args.items[1];
    const Var *force =
        (const Var *)module_export(library_module("Control.DeepSeq"), SPACE_VAR, symbol("force"));
    if (type_has_con(type, universe->list) && is_plain_number(type->args.items[0]))
        offer(edits, (Edit){EDIT_FORCE, PROOF_NONE, "evaluate the elements with `force`",
                            VEC_OF(Repairs, {REPAIR_NAME, span,
                                             lasting_printf(" $ %s", text_at(span)), force}),
                            VEC_OF(Trials, {TRIAL_DEEP, .span = span})});
}

/* The thunk may be stored by a function that it is an argument of, at any depth. */
static void
offer_enclosing_twins(const Safety *safety, Edits *edits, Span inner)
{
    AstExprs calls = safety->uses.binder_index->written.library_calls;
    FOR_EACH (call, calls) {
        const Expr *mention =
            span_holds(call->span, inner) ? mention_at(safety, call->apply.function->span) : NULL;
        if (mention != NULL)
            offer_twin(safety, edits, mention);
    }
}

static void
note_lazy_state(Instance *instance, void *found)
{
    if (instance->module == library_module("Control.Monad.Trans.State.Lazy"))
        *(bool *)found = true;
}

/* The two StateTs are different types, so every module has to change. */
static void
offer_strict_state(const Safety *safety, Edits *edits, const Site *site)
{
    const Module *lazy = library_module("Control.Monad.Trans.State.Lazy");
    const Var *var = site->expr->ref.var;
    bool is_lazy = var->name.module == lazy;
    if (var->global->instance != NULL)
        note_lazy_state(var->global->instance, &is_lazy);
    FOR_EACH (evidence, site->expr->ref.evidence)
        evidence_each_instance(evidence, note_lazy_state, &is_lazy);
    Edit edit = {EDIT_STRICT_MONAD, PROOF_NONE,
                 .trials =
                     VEC_OF(Trials, {TRIAL_MODULE, .from = lazy, .to = strict_module_for(lazy)})};
    FOR_EACH (module, safety->uses.binder_index->program->modules) {
        FOR_EACH (import, module->syntax->imports) {
            const Name *type = is_lazy && module_is_imported(import->module)
                                   ? module_export(import->module, SPACE_TYPE, symbol("StateT"))
                                   : NULL;
            if (type == NULL || type->module != lazy)
                continue;
            const char *strict = strict_import_for(import);
            if (strict == NULL)
                return;
            edit.words = lasting_printf("import %s", strict);
            /* Qualified names keep their qualifier. */
            VEC_PUSH(edit.repairs, (Repair){REPAIR_TEXT, import->name.span,
                                            .text = import->qualified && import->alias == NULL
                                                        ? lasting_printf("%s as %s", strict,
                                                                         import->name.text->text)
                                                        : strict});
        }
    }
    if (edit.repairs.count > 0)
        offer(edits, edit);
}

static int
by_preference(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    return (int)((const Edit *)left)->kind - (int)((const Edit *)right)->kind;
}

Edits
edits_for_chain(const Safety *safety, Sites sites)
{
    Edits edits = {0};
    FOR_EACH (site, sites) {
        if (site_callee(site) != NULL) {
            offer_twin(safety, &edits, site->expr);
            offer_force(safety, &edits, site);
            offer_strict_state(safety, &edits, site);
        } else if (site->var != NULL) {
            offer_fields(safety, &edits, site);
            offer_eagerness(safety, &edits, site);
        }
        offer_enclosing_twins(safety, &edits, site_span(site));
        FOR_EACH (holder, site->holders)
            offer_bang(safety, &edits, sites, holder);
    }
    g_qsort_with_data(edits.items, (int)edits.count, sizeof(Edit), by_preference, NULL);
    return edits;
}

/* The stack */

static Edits
drop_results(const Safety *safety, Span span, const char *name)
{
    const Span *dropper = map_get(&safety->uses.binder_index->written.discards, span.start);
    const Var *other = known_var(lasting_printf("%s_", name));
    if (dropper == NULL || other == NULL || proof_of_lawfulness(safety, span) == PROOF_NONE)
        return (Edits){0};
    Repairs repairs = VEC_OF(Repairs, {REPAIR_NAME, span, .var = other});
    if (dropper->end > dropper->start)
        VEC_PUSH(repairs, (Repair){REPAIR_TIDY, .span = *dropper});
    return VEC_OF(Edits, {EDIT_STRICT_FUNCTION, PROOF_SAFE, lasting_printf("use `%s_`", name),
                          .repairs = repairs});
}

static Edits
fold_from_left(const Safety *safety, Span span)
{
    const AstExpr *call = library_call_at(safety, span);
    if (call == NULL || proof_of_reversal(safety, span) == PROOF_NONE)
        return (Edits){0};
    const AstExpr *step = call->apply.args.items[0];
    AstPats params = step->kind == AST_LAMBDA ? step->lambda->patterns : (AstPats){0};
    Repairs repairs = VEC_OF(Repairs, {REPAIR_NAME, span, .var = known_var("foldl'")});
    if (params.count == 2 && params.items[1]->kind == PAT_VAR)
        VEC_PUSH(repairs,
                 (Repair){REPAIR_TEXT, span_join(params.items[0]->span, params.items[1]->span),
                          .text = lasting_printf("%s %s", text_at(params.items[1]->span),
                                                 text_at(params.items[0]->span))});
    else if (step->kind != AST_VAR || !name_is_imported(step->name.entity))
        VEC_PUSH(repairs,
                 (Repair){REPAIR_TEXT, step->span, lasting_printf("(flip %s)", text_at(step->span)),
                          known_var("flip")});
    return VEC_OF(Edits,
                  {EDIT_STRICT_FUNCTION, PROOF_SAFE,
                   "use `foldl'`, since the order does not matter here", .repairs = repairs});
}

Edits
edits_for_stack(const Safety *safety, const Site *site)
{
    const Var *callee = site_callee(site);
    const char *name = callee != NULL && callee->name.is_known ? callee->name.text->text : "";
    if (is_one_of(name, "mapM forM traverse for sequence sequenceA replicateM zipWithM"))
        return drop_results(safety, site_span(site), name);
    return strcmp(name, "foldr") == 0 ? fold_from_left(safety, site_span(site)) : (Edits){0};
}

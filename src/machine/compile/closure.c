/* Compiles the code of functions and thunks. */
#include "core/occurrences.h"
#include "machine/compile/cells.h"
#include "machine/compile/centres.h"
#include "machine/compile/probes.h"
#include "machine/compile/reads.h"
#include "machine/compile/registers.h"
#include "machine/runtime/claims.h"
#include "machine/runtime/dictionary.h"

static const Destination to_caller = {.returns = true};

static void
start(Compiler *compiler, Machine *machine, const Var *top, guint arity)
{
    *compiler = (Compiler){
        .machine = machine, .top = top, .captures = g_array_new(false, false, sizeof(Capture))};
    assembler_start(&compiler->code, machine, arity);
}

/* Assembles the code, and returns the closure as its parent allocates it. A closure without a
 * parent has captured nothing. */
static Allocation
finish(Compiler *compiler, Compiler *parent, Info *info)
{
    Machine *machine = compiler->machine;
    g_autoptr(GArray) captures = g_steal_pointer(&compiler->captures);
    g_autofree Place *places = g_new(Place, captures->len + 1);
    Places captured = {places, 0, 0};
    for (guint i = 0; i < captures->len; i++) {
        Capture capture = g_array_index(captures, Capture, i);
        capture.local->captured_by = capture.outer;
        capture.local->capture_index = capture.outer_index;
        places[captured.count++] = local_place(parent, capture.local);
    }
    /* A thunk needs a word for its value. */
    if (info->kind != OBJECT_FUNCTION && captured.count == 0)
        places[captured.count++] = constant_place(machine, 0, REP_RAW);
    Layout layout = layout_new(machine, info, place_reps(machine, captured));
    assembler_finish(&compiler->code, info, layout.positions);
    return arrange(compiler, &layout, captured);
}

static Place
parameter_place(guint index, Rep rep)
{
    return (Place){.area = AREA_LOCAL, .rep = rep, .evaluated = rep != REP_POINTER, .index = index};
}

/* Functions */

bool
binding_is_function(const Binding *binding)
{
    return binding->givens.count > 0 || expr_without_casts(binding->value)->kind == EXPR_LAMBDA;
}

static bool
checks_one_shot(const Machine *machine, const Stage *stage, guint index)
{
    return machine->verifying && index < stage->params.count &&
           var_claims(stage->params.items[index], CLAIM_ONE_SHOT);
}

/* A parameter whose one-shot claim is checked has a stage to itself. */
static Stage
with_end(const Machine *machine, Stage stage)
{
    stage.to = stage.from;
    if (stage.givens.count == 0 && checks_one_shot(machine, &stage, stage.from))
        stage.to++;
    else
        while (stage.to < stage.params.count && !checks_one_shot(machine, &stage, stage.to))
            stage.to++;
    return stage;
}

Stage
first_stage(const Machine *machine, const Binding *binding)
{
    Stage stage = {.givens = binding->givens, .body = expr_without_casts(binding->value)};
    if (stage.body->kind == EXPR_LAMBDA) {
        stage.params = stage.body->lambda.params;
        stage.body = stage.body->lambda.body;
    }
    return with_end(machine, stage);
}

Reps
stage_parameters(Machine *machine, Stage stage)
{
    Reps reps = {0};
    FOR_INDEX (i, stage.givens)
        VEC_PUSH_IN(&machine->arena, reps, REP_POINTER);
    for (guint i = stage.from; i < stage.to; i++)
        VEC_PUSH_IN(&machine->arena, reps, type_rep(stage.params.items[i]->type));
    return reps;
}

const Var *
stage_identity(Stage stage)
{
    return stage.params.count > 0 ? stage.params.items[0] : NULL;
}

Info *
function_info(Machine *machine, Reps parameters)
{
    return MACHINE_NEW(machine, Info, .kind = OBJECT_FUNCTION, .arity = parameters.count,
                       .parameters = shape_of(machine, parameters));
}

/* A one-shot closure holds a token, which a call spends. */
static void
spend_token(Compiler *compiler, Compiler *parent, const Var *param)
{
    Machine *machine = compiler->machine;
    const Info *info = MACHINE_NEW(machine, Info, .kind = OBJECT_DATA, .size = 1,
                                   .next = forbidden_info(machine, param, CLAIM_ONE_SHOT));
    Place token;
    if (parent == NULL) {
        token =
            constant_place(machine, evaluated_value(static_object(machine, info, 1)), REP_POINTER);
    } else {
        Allocation allocation = {.info = info};
        PUSH(parent, allocation.payload, constant_place(machine, 0, REP_RAW));
        token = local_place(compiler, local_new(parent, allocate(parent, allocation)));
    }
    emit(&compiler->code, OP_SPEND);
    emit_source(&compiler->code, token);
}

void
expect_on_return(Compiler *compiler, const Info *info, Place argument, const Promise *promise)
{
    Assembler *code = &compiler->code;
    emit(code, OP_EXPECT_ON_RETURN);
    emit_cell(code, (Cell){.info = info});
    emit_word(code, code->depth - code->arity);
    emit_cell(code, (Cell){.promise = promise});
    emit_source(code, argument);
}

static void
check_parameters(Compiler *compiler, const Info *info, Vars params)
{
    FOR_EACH (param, params)
        if (var_claims(param, CLAIM_STRICT) && !type_is_unlifted(param->type))
            expect_on_return(compiler, info, local_place(compiler, placed_note(param)),
                             promise_new(compiler->machine, param, CLAIM_STRICT));
    check_flow_claims(compiler, info, params);
    FOR_EACH (param, params) {
        stamp_register(compiler, param);
        watch(compiler, param);
        open_history(compiler, param);
    }
}

static void
compile_body(Compiler *compiler, const Info *info, Stage stage)
{
    compiler->info = info;
    if (compiler->machine->verifying)
        check_parameters(compiler, info, stage.params);
    open_account(compiler, stage.params);
    compile_expr(compiler, stage.body, &to_caller);
}

/* The entry that finds some of its parameters in registers. */
static void
compile_direct_entry(Machine *machine, const TopLevel *top, Stage stage)
{
    Compiler compiler;
    start(&compiler, machine, top->var, top->direct->arity);
    move_to_centre(&compiler, top->var->name.span, top->var);
    begin_function_at_centre(&compiler);
    guint index = 0;
    FOR_EACH (param, stage.params) {
        if (param_is_in_register(param))
            bind_register(&compiler, param);
        else
            bind_place(&compiler, param, parameter_place(index++, type_rep(param->type)));
    }
    compile_body(&compiler, top->direct, stage);
    finish(&compiler, NULL, top->direct);
}

static Allocation
compile_function(Machine *machine, Compiler *parent, const Var *top, Stage stage, Info *info)
{
    Compiler compiler;
    start(&compiler, machine, top, info->arity);
    if (parent != NULL)
        compiler.centre = parent->centre;
    else
        move_to_centre(&compiler, top->name.span, top);
    begin_function_at_centre(&compiler);
    info->first_param = stage_identity(stage);
    guint index = 0;
    FOR_EACH (given, stage.givens)
        bind_given(&compiler, given, parameter_place(index++, REP_POINTER));
    for (guint i = stage.from; i < stage.to; i++) {
        Var *param = stage.params.items[i];
        bind_place(&compiler, param, parameter_place(index++, type_rep(param->type)));
        if (checks_one_shot(machine, &stage, i))
            spend_token(&compiler, parent, param);
    }

    if (stage.to < stage.params.count) {
        Stage next = {
            .params = stage.params, .from = stage.to, .body = stage.body, .direct = stage.direct};
        deliver_new(&compiler, prepare_function(&compiler, with_end(machine, next)), &to_caller);
    } else if (stage.direct != NULL) {
        call_direct(&compiler, stage.direct, vars_as_args(stage.body->span, stage.params),
                    &to_caller);
    } else {
        compile_body(&compiler, info, stage);
    }
    return finish(&compiler, parent, info);
}

Allocation
prepare_function(Compiler *parent, Stage stage)
{
    Machine *machine = parent->machine;
    return compile_function(machine, parent, parent->top, stage,
                            function_info(machine, stage_parameters(machine, stage)));
}

/* Thunks */

static Site *
new_site(Machine *machine, const Var *var, const Var *top, const Expr *value)
{
    Span span = thunk_span(var, value);
    Site *site = MACHINE_NEW(machine, Site, .var = var, .function = top,
                             .span = span_source(span) != NULL ? span : top->name.span,
                             .marked_once = var != top && var_claims(var, CLAIM_SINGLE_ENTRY));
    VEC_PUSH_IN(&machine->arena, machine->counters.sites, site);
    return site;
}

/* What a thunk of this site is while it is evaluated, if it is to be updated. */
static const Info *
black_hole_for(Machine *machine, Site *site, const Promise *promise)
{
    if (site == NULL)
        return &black_hole_info;
    return MACHINE_NEW(machine, Info, .kind = OBJECT_BLACK_HOLE, .size = 1,
                       .next = MACHINE_NEW(machine, Info, .kind = OBJECT_COUNTED, .size = 1,
                                           .pointers = 1, .site = site, .promise = promise));
}

Info *
thunk_info(Machine *machine, const Var *var, const Var *top, const Expr *value)
{
    Info *info = MACHINE_NEW(machine, Info, .kind = OBJECT_THUNK);
    if (machine->counting)
        info->site = new_site(machine, var, top, value);
    bool checks_once = machine->verifying && var != top && var_claims(var, CLAIM_ONCE);
    if (var != top && var_claims(var, CLAIM_SINGLE_ENTRY)) {
        info->kind = OBJECT_SINGLE_ENTRY;
        info->next = forbidden_info(machine, var, CLAIM_SINGLE_ENTRY);
    } else if (checks_once && !machine->counting) {
        info->kind = OBJECT_SINGLE_ENTRY;
        info->next = forbidden_info(machine, var, CLAIM_ONCE);
    } else {
        info->next = black_hole_for(machine, info->site,
                                    checks_once ? promise_new(machine, var, CLAIM_ONCE) : NULL);
    }
    return info;
}

static void
count_at(Compiler *compiler, Opcode opcode, Site *site)
{
    if (site == NULL)
        return;
    emit(&compiler->code, opcode);
    emit_cell(&compiler->code, (Cell){.site = site});
}

/* The variable that an expression only passes on, perhaps under other names; or NULL. */
static const Var *
returned_var(const Expr *expr)
{
    expr = expr_without_casts(expr);
    if (expr->kind != EXPR_LET)
        return expr_is_atom(expr) ? atom_var(expr) : NULL;
    const Binding *alias = expr->let.bindings.items[0];
    if (expr->let.recursive || alias->givens.count > 0 || !expr_is_atom(alias->value))
        return NULL;
    const Var *returned = returned_var(expr->let.body);
    return returned == alias->var ? atom_var(alias->value) : returned;
}

static void give_forwarders(Machine *machine, Info *selector);

/* Tells the collector if the thunk only picks a field from its one free variable. */
static void
note_selection(const Compiler *compiler, const Expr *value, Info *info)
{
    if (value->kind != EXPR_CASE || value->match.alts.count == 0 || compiler->captures->len != 1)
        return;
    const Var *record = atom_var(value->match.scrutinee);
    const Alt *alt = &value->match.alts.items[0];
    if (!expr_is_atom(value->match.scrutinee) || record == NULL || record->global != NULL ||
        placed_note(record) != g_array_index(compiler->captures, Capture, 0).local ||
        alt->con == NULL || type_is_unlifted(record->type))
        return;
    Machine *machine = compiler->machine;
    const Var *returned = returned_var(alt->body);
    FOR_INDEX (i, alt->fields) {
        if (alt->fields.items[i] != returned)
            continue;
        const Layout *layout = constructor_layout(machine, alt->con);
        info->selects_from = layout->info;
        info->selects_field = layout->positions.items[alt->givens.count + i];
        give_forwarders(machine, info);
    }
}

Allocation
prepare_thunk(Compiler *parent, const Binding *binding)
{
    Info *info = thunk_info(parent->machine, binding->var, parent->top, binding->value);
    count_at(parent, OP_COUNT_THUNK, info->site);
    Compiler compiler;
    start(&compiler, parent->machine, parent->top, 0);
    compiler.info = info;
    compiler.account = parent->account;
    compiler.centre = parent->centre;
    begin_thunk_at_centre(&compiler);
    count_at(&compiler, OP_COUNT_ENTRY, info->site);
    compile_expr(&compiler, binding->value, &to_caller);
    note_selection(&compiler, expr_without_casts(binding->value), info);
    Allocation allocation = finish(&compiler, parent, info);
    info->recycled = memory_of(binding->var)->recycled && info->kind == OBJECT_SINGLE_ENTRY &&
                     info->size <= LARGEST_SPARE && !parent->machine->verifying;
    return allocation;
}

/* Top-level values */

static Places
parameter_places(Compiler *compiler, const TopLevel *top)
{
    Places places = {0};
    FOR_INDEX (i, top->parameters)
        PUSH(compiler, places, parameter_place(i, top->parameters.items[i]));
    return places;
}

void
compile_top_level(Machine *machine, TopLevel *top)
{
    Binding *binding = top->var->global->binding;
    if (binding != NULL)
        count_occurrences(binding);
    if (binding != NULL && binding_is_function(binding)) {
        Stage stage = first_stage(machine, binding);
        stage.direct = top->direct != NULL ? top : NULL;
        compile_function(machine, NULL, top->var, stage, top->info);
        if (top->direct != NULL)
            compile_direct_entry(machine, top, stage);
        return;
    }

    Compiler compiler;
    start(&compiler, machine, top->var, top->info->arity);
    compiler.info = top->info;
    move_to_centre(&compiler, top->var->name.span, top->var);
    begin_function_at_centre(&compiler);
    if (compiler.centre != NULL && top->place.unit != NULL)
        top->place.unit->centre = compiler.centre->index;
    if (binding != NULL) {
        /* A constant is counted once it is needed, whenever it was allocated. */
        count_at(&compiler, OP_COUNT_THUNK, top->info->site);
        count_at(&compiler, OP_COUNT_ENTRY, top->info->site);
        compile_expr(&compiler, binding->value, &to_caller);
    } else if (top->primitive != NULL) {
        compile_primitive(&compiler, top, parameter_places(&compiler, top), &to_caller);
    } else {
        Place dictionary = parameter_place(0, REP_POINTER);
        deliver_evaluated(
            &compiler, dictionary_entry(&compiler, dictionary, method_entry(top->var)), &to_caller);
    }
    finish(&compiler, NULL, top->info);
}

/* Code that has no Core */

static Info *
compile_application(Machine *machine, guint argument_count, Site *site)
{
    Info *info = MACHINE_NEW(machine, Info, .kind = OBJECT_THUNK, .site = site,
                             .next = black_hole_for(machine, site, NULL));
    Compiler compiler;
    start(&compiler, machine, NULL, 0);
    Places captures = {0};
    for (guint i = 0; i <= argument_count; i++)
        PUSH(&compiler, captures, (Place){.area = AREA_CAPTURE, .rep = REP_POINTER, .index = i});
    begin_thunk_at_centre(&compiler);
    count_at(&compiler, OP_COUNT_ENTRY, site);
    call_place(&compiler, captures.items[0], VEC_FROM(captures, 1), &to_caller);
    assembler_finish(&compiler.code, info,
                     layout_new(machine, info, place_reps(machine, captures)).positions);
    g_array_unref(compiler.captures);
    return info;
}

Info *
compile_forwarder(Machine *machine, Site *site)
{
    Info *info = compile_application(machine, 0, site);
    info->forwards = true;
    info->selected = info;
    return info;
}

static void
give_forwarders(Machine *machine, Info *selector)
{
    Site *site = selector->site;
    if (site != NULL && site->marked_once) {
        site = MACHINE_NEW(machine, Site, .var = site->var, .function = site->function,
                           .span = site->span);
        VEC_PUSH_IN(&machine->arena, machine->counters.sites, site);
    }
    selector->selected =
        site != NULL ? compile_forwarder(machine, site) : machine->tables.forwarder;
    if (selector->kind != OBJECT_SINGLE_ENTRY)
        return;
    Info *once = compile_forwarder(machine, selector->site);
    once->kind = OBJECT_SINGLE_ENTRY;
    once->next = selector->next;
    once->selected = selector->selected;
    selector->selected_once = once->selected_once = once;
}

Info *
compile_suspension(Machine *machine, guint argument_count)
{
    return compile_application(machine, argument_count, NULL);
}

const Cell *
compile_start(Machine *machine, const Program *program)
{
    Compiler compiler;
    start(&compiler, machine, NULL, 0);
    Places arguments = {0};
    PUSH(&compiler, arguments, top_level(machine, program->main)->place);
    PUSH(&compiler, arguments, constant_place(machine, 0, REP_NONE));
    Destination status = slots_destination(&compiler, VEC_OF(Reps, REP_POINTER));
    call_place(&compiler, top_level(machine, known_var("runMain"))->place, arguments, &status);
    put_label(&compiler.code, status.done);
    emit_evaluating(&compiler.code, OP_EVALUATE, status.first);
    emit(&compiler.code, OP_STOP);
    emit_source(&compiler.code, status.first);
    return finish(&compiler, NULL, MACHINE_NEW(machine, Info, .kind = OBJECT_FUNCTION)).info->code;
}

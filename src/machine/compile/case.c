/* Compiles case expressions. */
#include "facts/flow.h"
#include "machine/compile/cells.h"
#include "machine/compile/reads.h"

enum {
    LONGEST_CHAIN = 3,  /* Up to so many alternatives are tried one after another. */
    SPARSEST_TABLE = 8, /* Constructors for each alternative, in a jump table. */
    MOST_UNPACKED = 8,  /* Later fields are fetched singly, and only if they are used. */
};

static void
compile_body(Compiler *compiler, const Alt *alt, const Destination *destination)
{
    FOR_EACH (field, alt->fields) {
        watch(compiler, field);
        open_history(compiler, field);
    }
    let_cells_die(compiler, alt);
    const Var *host = compiler->host;
    expire_fields(compiler, alt->body);
    compile_expr(compiler, alt->body, destination);
    compiler->host = host;
}

/* Numbers */

static int
smaller_literal_first(const void *left, const void *right)
{
    gint64 first = (*(const Alt *const *)left)->literal->integer;
    gint64 second = (*(const Alt *const *)right)->literal->integer;
    return (first > second) - (first < second);
}

/* The last alternative takes whatever the others do not. */
static void
search_literals(Compiler *compiler, Place number, Alts alts, const Destination *destination)
{
    Assembler *code = &compiler->code;
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    Label first = code->labels;
    FOR_INDEX (i, alts) {
        new_label(code);
        if (i + 1 < alts.count)
            g_ptr_array_add(sorted, &alts.items[i]);
    }
    g_ptr_array_sort(sorted, smaller_literal_first);

    emit(code, OP_SEARCH);
    emit_source(code, number);
    emit_word(code, sorted->len);
    emit_label(code, first + sorted->len);
    for (guint i = 0; i < sorted->len; i++) {
        const Alt *alt = sorted->pdata[i];
        emit_word(code, (guint64)alt->literal->integer);
        emit_label(code, first + (Label)(alt - alts.items));
    }
    FOR_INDEX (i, alts) {
        put_label(code, first + i);
        compile_body(compiler, &alts.items[i], destination);
    }
}

static void
choose_literal(Compiler *compiler, Place number, Alts alts, const Destination *destination)
{
    Assembler *code = &compiler->code;
    if (alts.count > LONGEST_CHAIN) {
        search_literals(compiler, number, alts, destination);
        return;
    }
    for (guint i = 0; i + 1 < alts.count; i++) {
        Label next = new_label(code);
        emit(code, OP_IF_EQUAL);
        emit_source(code, number);
        emit_source(code, constant_place(compiler->machine, (Value)alts.items[i].literal->integer,
                                         REP_RAW));
        emit_label(code, next);
        compile_body(compiler, &alts.items[i], destination);
        put_label(code, next);
    }
    compile_body(compiler, &VEC_LAST(alts), destination);
}

/* The alternative that a number selects. */
static const Alt *
alt_for(Alts alts, gint64 number)
{
    guint i = 0;
    while (i + 1 < alts.count && alts.items[i].literal->integer != number)
        i++;
    return &alts.items[i];
}

/* Returns false unless the case only asks how a comparison came out. */
static bool
branch_on_comparison(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    Alts alts = expr->match.alts;
    if (expr->match.binder->occurrence.count > 0 || alts.count < 2 ||
        alts.items[0].literal == NULL || alt_for(alts, 0) == alt_for(alts, 1))
        return false;
    Label otherwise = new_label(&compiler->code);
    if (!compile_comparison(compiler, expr->match.scrutinee, otherwise))
        return false;
    compile_body(compiler, alt_for(alts, 1), destination);
    put_label(&compiler->code, otherwise);
    compile_body(compiler, alt_for(alts, 0), destination);
    return true;
}

static Place
read_value(Compiler *compiler, Opcode opcode, Place source, Rep rep)
{
    Place value = new_local(&compiler->code, rep);
    emit(&compiler->code, opcode);
    emit_target(&compiler->code, value);
    emit_source(&compiler->code, source);
    value.evaluated = true;
    return value;
}

static Place
unbox(Compiler *compiler, Place box, bool has_value)
{
    if (has_value)
        return read_value(compiler, OP_UNBOX_VALUE, box, REP_RAW);
    Place number = new_local(&compiler->code, REP_RAW);
    emit_evaluating(&compiler->code, OP_UNBOX, box);
    emit_target(&compiler->code, number);
    return number;
}

/* Constructors */

/* How many words from the start of the payload are worth copying to the frame together. */
static guint
words_to_unpack(const Alt *alt, const Layout *layout)
{
    guint count = 0;
    FOR_INDEX (i, layout->positions) {
        guint position = layout->positions.items[i];
        bool used =
            i < alt->givens.count || alt->fields.items[i - alt->givens.count]->occurrence.count > 0;
        if (used && position < MOST_UNPACKED)
            count = MAX(count, position + 1);
    }
    return count;
}

static void
bind_parts(Compiler *compiler, const Alt *alt, Place object, Place first, guint unpacked)
{
    const Layout *layout = constructor_layout(compiler->machine, alt->con);
    FOR_INDEX (i, layout->positions) {
        Var *field = i < alt->givens.count ? NULL : alt->fields.items[i - alt->givens.count];
        if (field != NULL && field->occurrence.count == 0)
            continue;
        guint position = layout->positions.items[i];
        Rep rep = field != NULL ? type_rep(field->type) : REP_POINTER;
        Place place = {.area = AREA_LOCAL, .rep = rep, .index = first.index + position};
        if (position >= unpacked)
            place = field_place(compiler, object, position, rep);
        if (field != NULL)
            bind_place(compiler, field, place);
        else
            bind_given(compiler, alt->givens.items[i], place);
    }
}

/* Runs the alternative if `object` matches, and otherwise goes on after it. `sure` says that it is
 * known to match. */
static void
try_constructor(Compiler *compiler, const Var *binder, Place object, const Alt *alt, bool sure,
                const Destination *destination)
{
    Assembler *code = &compiler->code;
    guint depth = code->depth;
    Label next = new_label(code);
    bool needs_test = !sure || !object.evaluated;
    if (alt_is_default(alt)) {
        /* An earlier test has evaluated it. */
    } else if (constructor_is_immediate(alt->con)) {
        if (needs_test) {
            emit_evaluating(code, OP_IF_IS, object);
            emit_word(code, immediate(alt->con->tag));
            emit_label(code, next);
        }
    } else {
        const Layout *layout = constructor_layout(compiler->machine, alt->con);
        guint count = words_to_unpack(alt, layout);
        Place first = {.area = AREA_LOCAL, .index = depth};
        if (needs_test || count > 0) {
            emit_evaluating(code, family_member(OP_MATCH, count), object);
            emit_word(code, count);
            emit_cell(code, (Cell){.info = layout->info});
            emit_label(code, next);
            emit_targets(code, first, count);
        }
        for (guint i = 0; i < count; i++)
            new_local(code, REP_POINTER);
        if (sure)
            put_label(code, next);
        bind_parts(compiler, alt, object, first, count);
    }
    if (sure && (alt_is_default(alt) || constructor_is_immediate(alt->con)))
        put_label(code, next);
    expire_result(compiler, binder, object);
    compile_body(compiler, alt, destination);
    if (!sure)
        put_label(code, next);
    code->depth = depth;
}

static void
chain_constructors(Compiler *compiler, Place object, const Expr *match,
                   const Destination *destination)
{
    Alts alts = match->match.alts;
    /* The last needs no test, and needs no instruction at all if it has no fields. */
    guint last = alts.count - 1;
    FOR_INDEX (i, alts)
        if (alt_is_default(&alts.items[i]) || constructor_is_immediate(alts.items[i].con))
            last = i;
    FOR_INDEX (i, alts) {
        if (i == last)
            continue;
        try_constructor(compiler, match->match.binder, object, &alts.items[i], false, destination);
        object.evaluated = true;
    }
    try_constructor(compiler, match->match.binder, object, &alts.items[last], true, destination);
}

static void
switch_constructors(Compiler *compiler, Place object, const Expr *match,
                    const Destination *destination)
{
    Alts alts = match->match.alts;
    Assembler *code = &compiler->code;
    guint count = alts.items[0].con->owner->constructors.count;
    g_autofree Label *table = g_new(Label, count);
    Label first = code->labels;
    for (guint tag = 0; tag < count; tag++)
        table[tag] = first + alts.count - 1;
    FOR_EACH (alt, alts) {
        Label label = new_label(code);
        if (!alt_is_default(&alt))
            table[alt.con->tag] = label;
    }

    emit_evaluating(code, OP_SWITCH, object);
    for (guint tag = 0; tag < count; tag++)
        emit_label(code, table[tag]);
    object.evaluated = true;
    FOR_INDEX (i, alts) {
        put_label(code, first + i);
        try_constructor(compiler, match->match.binder, object, &alts.items[i], true, destination);
    }
}

/* The scrutinee */

static void
match_unboxed_tuple(Compiler *compiler, const Expr *expr, Vars pushed,
                    const Destination *destination)
{
    Machine *machine = compiler->machine;
    Var *binder = expr->match.binder;
    Reps reps = tuple_reps(machine, binder->type);
    Destination slots = slots_destination(compiler, reps);
    compile_scrutinee(compiler, expr, &slots);
    pop_cells(compiler, pushed);

    Places parts = {0};
    FOR_INDEX (i, reps)
        PUSH(compiler, parts,
             (Place){.area = AREA_LOCAL, .rep = reps.items[i], .index = slots.first.index + i});
    if (binder->occurrence.count > 0) {
        Layout layout = layout_new(machine, MACHINE_NEW(machine, Info, .kind = OBJECT_DATA), reps);
        bind_place(compiler, binder, allocate(compiler, arrange(compiler, &layout, parts)));
    }
    const Alt *alt = &expr->match.alts.items[0];
    guint next = 0;
    FOR_EACH (field, alt->fields)
        bind_place(compiler, field,
                   type_rep(field->type) == REP_NONE ? slots.first : parts.items[next++]);
    compile_body(compiler, alt, destination);
}

static Place
scrutinee_place(Compiler *compiler, const Expr *match)
{
    const Var *binder = match->match.binder;
    if (expr_is_atom(match->match.scrutinee)) {
        Place place = atom_place(compiler, match->match.scrutinee);
        place.hosts = memory_of(binder)->hosts;
        return place;
    }
    Rep rep = type_rep(binder->type);
    Destination slot = slots_destination(compiler, (Reps){&rep, 1, 0});
    slot.first.hosts = memory_of(binder)->hosts;
    compile_expr(compiler, match->match.scrutinee, &slot);
    put_label(&compiler->code, slot.done);
    slot.first.evaluated = true;
    return slot.first;
}

/* Where demands are counted or checked, each has to enter the thunk. A match on constructors tests
 * its scrutinee in any case. */
static bool
may_skip_test(const Compiler *compiler, const Expr *match)
{
    const DataCon *con = match->match.alts.items[0].con;
    return flow_of(match->match.binder)->finds_value && !compiler->machine->counting &&
           !compiler->machine->verifying && (con == NULL || constructor_is_box(con));
}

static void
match_value(Compiler *compiler, const Expr *expr, Vars pushed, const Destination *destination)
{
    Var *binder = expr->match.binder;
    Alts alts = expr->match.alts;
    const Alt *first = &alts.items[0];
    Place place = scrutinee_place(compiler, expr);
    pop_cells(compiler, pushed);
    check_read(compiler, expr, place);
    place = force_if_known(compiler, expr, place);
    bool has_value = !place.evaluated && may_skip_test(compiler, expr);
    if (has_value && (alt_is_default(first) || binder->occurrence.count > 0))
        place = read_value(compiler, OP_FOLLOW, place, REP_POINTER);
    bool is_checked =
        compiler->machine->verifying && first->con != NULL && !type_is_flat(binder->type);
    if (alt_is_default(first) || is_checked)
        place = evaluated_place(compiler, place);
    if (is_checked)
        check_alive(compiler, place);
    if (!alt_is_default(first) && place.rep == REP_POINTER)
        place = evaluable_place(compiler, place);
    if (place.area == AREA_REGISTER && binder->occurrence.count > 0) {
        /* The binder may outlive the parameter. */
        Place copy = new_local(&compiler->code, place.rep);
        emit_move(&compiler->code, copy, place);
        place = copy;
    }
    Place value = place;
    value.evaluated = true;
    value.hosts = HOSTS_NOTHING;
    bind_place(compiler, binder, value);
    plan_reuse(compiler, binder);
    const Var *host = compiler->host;
    if (compiler->machine->verifying && memory_of(binder)->hosts > HOSTS_RESULT)
        compiler->host = binder;

    if (alt_is_default(first)) {
        compile_body(compiler, first, destination);
    } else if (first->literal != NULL) {
        choose_literal(compiler,
                       place.rep == REP_POINTER ? unbox(compiler, place, has_value) : place, alts,
                       destination);
    } else if (constructor_is_box(first->con)) {
        bind_place(compiler, first->fields.items[0], unbox(compiler, place, has_value));
        compile_body(compiler, first, destination);
    } else if (alts.count > LONGEST_CHAIN &&
               first->con->owner->constructors.count <= SPARSEST_TABLE * alts.count) {
        switch_constructors(compiler, place, expr, destination);
    } else {
        chain_constructors(compiler, place, expr, destination);
    }
    compiler->host = host;
}

void
compile_case(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    Vars pushed = compiler->pushed;
    compiler->pushed = (Vars){0};
    count_step(compiler);
    if (expr->match.alts.count == 0) {
        compile_to_slot(compiler, expr->match.scrutinee, REP_RAW);
        emit(&compiler->code, OP_UNREACHABLE);
    } else if (type_is_unboxed_tuple(expr->match.binder->type)) {
        match_unboxed_tuple(compiler, expr, pushed, destination);
    } else if (!branch_on_comparison(compiler, expr, destination)) {
        match_value(compiler, expr, pushed, destination);
    }
}

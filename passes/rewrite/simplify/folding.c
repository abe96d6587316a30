/* Constant folding, and other calls of the library that known arguments or types make simple. */
#include "core/query.h"
#include "passes/rewrite/simplify/simplifier.h"
#include "passes/shared/library.h"
#include "rename/module.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

static const Literal *
literal_of(const Expr *atom, LiteralKind kind)
{
    return atom->kind == EXPR_LITERAL && atom->literal->kind == kind ? atom->literal : NULL;
}

Expr *
fold_box(const Expr *con)
{
    static const char *const boxes[] = {"Int", "Char", "Double"};
    const Expr *content = con->con.args.items[0];
    if (content->kind != EXPR_LITERAL || !type_is_unlifted(content->literal->type))
        return NULL;
    Type *type = con->con.con->owner->bare;
    for (gsize i = 0; i < G_N_ELEMENTS(boxes); i++)
        if (type_is_known(type, boxes[i]))
            return expr_literal(con->span, literal_at_type(content->literal, type));
    return NULL;
}

static bool
fold_binary(const Symbol *operation, gint64 left, gint64 right, gint64 *result)
{
    bool divides = right != 0 && right != -1;
    const struct {
        const char *name, *on_chars;
        bool defined;
        gint64 value;
    } results[] = {
        {"+#", "", true, (gint64)((guint64)left + (guint64)right)},
        {"-#", "", true, (gint64)((guint64)left - (guint64)right)},
        {"*#", "", true, (gint64)((guint64)left * (guint64)right)},
        {"quotInt#", "", divides, divides ? left / right : 0},
        {"remInt#", "", divides, divides ? left % right : 0},
        {"andI#", "", true, left & right},
        {"orI#", "", true, left | right},
        {"xorI#", "", true, left ^ right},
        {"==#", "eqChar#", true, left == right},
        {"/=#", "neChar#", true, left != right},
        {"<#", "ltChar#", true, left < right},
        {"<=#", "leChar#", true, left <= right},
        {">#", "gtChar#", true, left > right},
        {">=#", "geChar#", true, left >= right},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++) {
        if (symbol_is(operation, results[i].name) || symbol_is(operation, results[i].on_chars)) {
            *result = results[i].value;
            return results[i].defined;
        }
    }
    return false;
}

static const Literal *
whole_number_of(const Expr *atom)
{
    const Literal *number = literal_of(atom, LITERAL_INT);
    return number != NULL ? number : literal_of(atom, LITERAL_CHAR);
}

static Expr *
fold_primitive(const Expr *callee, Exprs args)
{
    const Symbol *name = callee->ref.var->name.text;
    const Literal *left = whole_number_of(args.items[0]);
    const Literal *right = args.count == 2 ? whole_number_of(args.items[1]) : NULL;
    gint64 result = 0;
    if (right != NULL && right->integer == 0 && (symbol_is(name, "+#") || symbol_is(name, "-#")))
        return args.items[0];
    if (right != NULL && right->integer == 1 && symbol_is(name, "*#"))
        return args.items[0];
    if (left == NULL)
        return NULL;
    if (symbol_is(name, "negateInt#"))
        result = (gint64)(0 - (guint64)left->integer);
    else if (symbol_is(name, "ord#"))
        result = left->integer;
    else if (right == NULL || !fold_binary(name, left->integer, right->integer, &result))
        return NULL;
    return expr_literal(callee->span, literal_int(known_type("Int#"), result));
}

/* -0.0, the infinities and NaN have no literal, and GHC leaves these operations alone. */
static Expr *
floating_value(Span span, Type *type, double value)
{
    bool is_double = type_is_known(type, "Double#");
    if (isfinite(value) && (value != 0 || !signbit(value)))
        return expr_literal(span, literal_floating(type, value));
    Expr *zero = expr_literal(span, literal_floating(type, 0));
    if (value == 0)
        return expr_call(span,
                         expr_var(span, known_var(is_double ? "negateDouble#" : "negateFloat#")),
                         VEC_OF(Exprs, zero));
    Expr *sign = expr_literal(span, literal_floating(type, isnan(value) ? 0 : copysign(1, value)));
    return expr_call(span, expr_var(span, known_var(is_double ? "/##" : "divideFloat#")),
                     VEC_OF(Exprs, sign, zero));
}

/* GHC would fold these as fractions, even without -O, and lose overflow and the sign of zero. */
static Expr *
fold_floating(const Expr *callee, Exprs args)
{
    const Literal *left = literal_of(args.items[0], LITERAL_FLOATING),
                  *right = args.count == 2 ? literal_of(args.items[1], LITERAL_FLOATING) : NULL;
    if (left == NULL || right == NULL)
        return NULL;
    bool is_double = type_is_known(left->type, "Double#");
    double x = is_double ? left->floating : (float)left->floating;
    double y = is_double ? right->floating : (float)right->floating;
    const struct {
        const char *on_doubles, *on_floats;
        bool folds;
        double value;
    } results[] = {
        {"+##", "plusFloat#", true, x + y},
        {"-##", "minusFloat#", true, x - y},
        {"*##", "timesFloat#", true, x * y},
        {"/##", "divideFloat#", y != 0, y != 0 ? x / y : 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++)
        if (results[i].folds && symbol_is(callee->ref.var->name.text,
                                          is_double ? results[i].on_doubles : results[i].on_floats))
            return floating_value(callee->span, left->type,
                                  is_double ? results[i].value : (float)results[i].value);
    return NULL;
}

/* An overloaded literal whose type has become known. */
static Literal *
fold_number(const Var *method, Type *type, const Expr *argument)
{
    const Literal *whole =
        var_is_known(method, "fromInteger") ? literal_of(argument, LITERAL_INTEGER) : NULL;
    const Literal *fraction =
        var_is_known(method, "fromRational") ? literal_of(argument, LITERAL_RATIONAL) : NULL;
    if (fraction != NULL && type_is_known(type, "Double"))
        return literal_floating(type, g_ascii_strtod(fraction->text->text, NULL));
    gint64 value = 0;
    if (whole == NULL)
        return NULL;
    if (type_is_known(type, "Integer"))
        return (Literal *)whole;
    if (!g_ascii_string_to_signed(whole->text->text, 10, G_MININT64, G_MAXINT64, &value, NULL))
        return NULL;
    if (type_is_known(type, "Int"))
        return literal_int(type, value);
    bool is_exact = value > -((gint64)1 << 53) && value < (gint64)1 << 53;
    return is_exact && type_is_known(type, "Double") ? literal_floating(type, (double)value) : NULL;
}

/* fromIntegral n  ==>  case n of I# i -> case int2Double# i of d -> D# d */
static Expr *
int_to_double(Span span, Expr *number)
{
    Var *whole = var_new(symbol("i"), (Span){0}, known_type("Int#"));
    Var *real = var_new(symbol("d"), (Span){0}, known_type("Double#"));
    Expr *box = expr_con(span, known_con("D#"), (Types){0}, VEC_OF(Exprs, expr_var(span, real)));
    Expr *conversion = expr_call(span, expr_var(span, known_var("int2Double#")),
                                 VEC_OF(Exprs, expr_var(span, whole)));
    Alt alt = {.con = known_con("I#"),
               .fields = VEC_OF(Vars, whole),
               .body = expr_force(span, real, conversion, box)};
    return expr_case(span, number, var_new(symbol("n"), span, known_type("Int")), VEC_OF(Alts, alt),
                     known_type("Double"));
}

static Expr *
fold_conversion(Simplifier *simplifier, const Expr *callee, Expr *number)
{
    Type *from = callee->ref.types.items[0], *to = callee->ref.types.items[1];
    Expr *converted = NULL;
    if ((type_is_known(from, "Int") || type_is_known(from, "Integer")) && type_equal(from, to))
        converted = number;
    else if (type_is_known(from, "Int") && type_is_known(to, "Double") &&
             pass_unboxes(simplifier->sweep->context))
        converted = int_to_double(callee->span, number);
    if (converted != NULL)
        note_inlined(simplifier, callee->ref.var);
    return converted;
}

/* The library has unboxed forms of Int's divisions, and shorter ones for a positive constant. */
static Expr *
fold_division(Simplifier *simplifier, const Expr *callee, Exprs args)
{
    const Global *method = callee->ref.var->global;
    const Type *head = method->instance->head;
    if (!type_is_known(head, "Integral") || !type_is_known(head->args.items[0], "Int") ||
        simplifier->cold || !pass_unboxes(simplifier->sweep->context))
        return NULL;
    const Literal *divisor = literal_of(args.items[1], LITERAL_INT);
    bool is_positive = divisor != NULL && divisor->integer > 0;
    if (!is_positive && simplifier->sweep->context->target->owns_library)
        return NULL;
    bool is_power_of_two = divisor != NULL && literal_is_power_of_two(divisor);
    if (is_power_of_two && var_is_known(method->method, "mod"))
        return expr_call(callee->span, expr_var(callee->span, known_var("modByMask")), args);
    if (is_power_of_two && var_is_known(method->method, "div")) {
        Expr *bits = expr_literal(callee->span,
                                  literal_int(divisor->type, __builtin_ctzll(divisor->integer)));
        return expr_call(callee->span, expr_var(callee->span, known_var("divByShift")),
                         VEC_OF(Exprs, args.items[0], bits));
    }
    g_autofree char *name =
        g_strconcat(method->method->name.text->text, is_positive ? "ByPositive" : "Unboxed", NULL);
    Var *shorter = known_var(name);
    return shorter != NULL ? expr_call(callee->span, expr_var(callee->span, shorter), args) : NULL;
}

/* x ^ 2 and x ^ 3, which multiply in the same order. */
static Expr *
fold_power(Simplifier *simplifier, const Expr *callee, Exprs args)
{
    const Literal *small = literal_of(args.items[1], LITERAL_INT),
                  *big = literal_of(args.items[1], LITERAL_INTEGER);
    gint64 exponent = small != NULL ? small->integer
                      : big != NULL ? g_ascii_strtoll(big->text->text, NULL, 10)
                                    : 0;
    if (simplifier->cold || (exponent != 2 && exponent != 3))
        return NULL;
    Expr *form =
        expr_ref(callee->span, known_var(exponent == 2 ? "squared" : "cubed"),
                 VEC_SLICE(callee->ref.types, 0, 1), VEC_SLICE(callee->ref.evidence, 0, 1));
    return expr_call(callee->span, form, VEC_SLICE(args, 0, 1));
}

/* [] ++ ys and [x] ++ ys. GHC fuses a reader of the latter with `ys`, but not one of `x : ys`. */
static Expr *
fold_append(Simplifier *simplifier, const Expr *callee, Exprs args)
{
    const Expr *front = known_value(simplifier, args.items[0]);
    if (front == NULL || simplifier->cold)
        return NULL;
    if (front->con.args.count == 0)
        return args.items[1];
    const Expr *rest = front->con.args.items[1];
    const Var *back = atom_var(args.items[1]);
    if (rest->kind != EXPR_CON ||
        (back != NULL && back->global == NULL && known_of(back)->may_fuse))
        return NULL;
    return expr_con(callee->span, universe->cons, callee->ref.types,
                    VEC_OF(Exprs, front->con.args.items[0], args.items[1]));
}

/* The library's `minimumOnto` and the like take the first element apart from the rest, and are
 * folds that can be fused. */
static Expr *
fold_nonempty(Simplifier *simplifier, const Expr *callee, Exprs args)
{
    const Var *var = var_as_named(callee->ref.var);
    const char *name = var->name.text->text;
    if (simplifier->cold || !simplifier->sweep->context->target->is_compiled ||
        !(g_str_has_prefix(name, "minimum") || g_str_has_prefix(name, "maximum")))
        return NULL;
    g_autofree char *onto_name = g_strconcat(name, "Onto", NULL);
    Var *onto = known_var(onto_name);
    const Expr *list = known_value(simplifier, VEC_LAST(args));
    if (onto == NULL || args.count != (g_str_has_suffix(name, "By") ? 2 : 1) ||
        var != known_var(name) || list == NULL || list->kind != EXPR_CON ||
        list->con.con != universe->cons)
        return NULL;
    Evidences evidence = g_str_has_suffix(name, "By") ? (Evidences){0} : callee->ref.evidence;
    Exprs parts = VEC_SLICE(args, 0, args.count - 1);
    VEC_APPEND(parts, list->con.args);
    return expr_call(callee->span, expr_ref(callee->span, onto, list->con.types, evidence), parts);
}

/* `x == Nothing` is a case if the instance is derived. So is `x == 0`, which is worth it in a
 * condition that is not unboxed. */
static Expr *
fold_equality(Simplifier *simplifier, const Expr *callee, const Cont *apply)
{
    Exprs args = apply->args;
    bool is_tested = apply->next != NULL && apply->next->kind == CONT_SELECT;
    const Global *method = callee->ref.var->global;
    guint side = args.items[1]->kind == EXPR_CON || args.items[1]->kind == EXPR_LITERAL;
    const Expr *constant = args.items[side];
    Alt same = {0};
    if (constant->kind == EXPR_CON && method->instance->derived &&
        con_is_nameable(constant->con.con))
        same.con = constant->con.con;
    else if (is_tested && whole_number_of(constant) != NULL &&
             !pass_unboxes(simplifier->sweep->context))
        same.literal = constant->literal;
    if (alt_is_default(&same) || simplifier->cold)
        return NULL;
    Span span = callee->span;
    bool is_equality = var_is_known(method->method, "==");
    same.body = expr_con(span, known_con(is_equality ? "True" : "False"), (Types){0}, (Exprs){0});
    Alt other = {
        .body = expr_con(span, known_con(is_equality ? "False" : "True"), (Types){0}, (Exprs){0})};
    note_inlined(simplifier, callee->ref.var);
    return expr_case(span, args.items[!side], var_new(symbol("x"), span, expr_type(constant)),
                     VEC_OF(Alts, same, other), expr_type(same.body));
}

/* GHC.Base compares strings without the dictionary of their characters. */
static Expr *
fold_string_equality(Simplifier *simplifier, const Expr *callee, Exprs args)
{
    if (simplifier->cold || !simplifier->sweep->context->target->is_printed ||
        !var_is_known(callee->ref.var->global->method, "==") ||
        !type_is_known(callee->ref.types.items[0], "Char"))
        return NULL;
    const Module *base = map_get(&universe->modules, symbol("GHC.Base")->id);
    Var *direct = (Var *)module_export(base, SPACE_VAR, symbol("eqString"));
    note_inlined(simplifier, callee->ref.var);
    return expr_call(callee->span, expr_var(callee->span, direct), args);
}

Expr *
fold_call(Simplifier *simplifier, Expr *callee, const Cont *apply)
{
    const Var *var = callee->ref.var;
    Exprs args = apply->args;
    const Instance *instance = var->global->instance;
    if (args.count == 2 && instance != NULL && type_is_known(instance->head, "Eq"))
        return name_is_modelled(&var->name) &&
                       type_has_con(instance->head->args.items[0], universe->list)
                   ? fold_string_equality(simplifier, callee, args)
                   : fold_equality(simplifier, callee, apply);
    if (!name_is_modelled(&var->name))
        return NULL;
    if (args.count == 2 && var_is_known(var, "++"))
        return fold_append(simplifier, callee, args);
    if (args.count == 2 && var_is_known(var, "^"))
        return fold_power(simplifier, callee, args);
    Expr *nonempty = fold_nonempty(simplifier, callee, args);
    if (nonempty != NULL)
        return nonempty;
    if (var->global->role == ROLE_PRIMITIVE) {
        bool is_folded_again = simplifier->sweep->context->target->is_optimised_again;
        Expr *exact = is_folded_again ? fold_floating(callee, args) : NULL;
        return exact != NULL ? exact : fold_primitive(callee, args);
    }
    if (args.count == 2 && var->global->role == ROLE_INSTANCE_METHOD)
        return fold_division(simplifier, callee, args);
    if (args.count != 1)
        return NULL;
    if (var->global->role == ROLE_INSTANCE_METHOD) {
        Literal *number = fold_number(var->global->method,
                                      var->global->instance->head->args.items[0], args.items[0]);
        return number != NULL ? expr_literal(args.items[0]->span, number) : NULL;
    }
    return !simplifier->cold && var_is_known(var, "fromIntegral")
               ? fold_conversion(simplifier, callee, args.items[0])
               : NULL;
}

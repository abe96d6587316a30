/* Record construction, update and selection with a dot. */
#include "types/checker.h"

enum {
    MOST_RECORD_FIELDS = 1000000,
};

void
count_record_fields(Checker *checker, Span span, const DataCon *con)
{
    checker->record_fields += con->fields.count;
    if (checker->record_fields <= MOST_RECORD_FIELDS)
        return;
    diagnostic_error(past_limit(checker->diagnostics), span,
                     "this module's record syntax stands for too many fields: the limit is %d",
                     MOST_RECORD_FIELDS);
    give_up(checker);
}

void
check_construction(Checker *checker, AstExpr *expr, Type *expected)
{
    AstExpr *subject = expr->record.subject;
    const DataCon *con = subject->name.con;
    count_record_fields(checker, expr->span, con);
    Type *type = instantiate(checker, constructor_type(checker, con), (AstTypes){0},
                             (Origin){subject->span, "the use of", con->name.text},
                             typed_at(&subject->typed));
    Types fields = VEC_SIZED(Types, con->fields.count);
    FOR_INDEX (i, fields) {
        fields.items[i] = type->args.items[0];
        type = type->args.items[1];
    }
    expect_type(checker, expr->span, expected, type);
    FOR_EACH (field, expr->record.fields) {
        check_argument(checker, field.value, fields.items[field.index]);
        fields.items[field.index] = NULL;
    }
    FOR_INDEX (i, fields) {
        Field field = con->fields.items[i];
        if (fields.items[i] != NULL && !name_is_imported(&con->name))
            con->fields.items[i].omitted = true;
        if (fields.items[i] == NULL || !(field.strict || type_is_unlifted(field.type)))
            continue;
        if (field.selector != NULL)
            type_error(checker, expr->span, "the strict field '%s' of '%s' needs a value",
                       field.selector->name.text->text, con->name.text->text);
        else
            type_error(checker, expr->span, "'%s' has a strict field, which needs a value",
                       con->name.text->text);
    }
}

/* An update may change a type parameter that no field which it keeps depends on. */
static bool
parameter_is_kept(const TyVar *param, DataCons cons, const Map *values)
{
    FOR_EACH (con, cons)
        FOR_EACH (field, con->fields)
            if (map_get(values, field.selector->name.id) == NULL &&
                type_mentions(field.type, param))
                return true;
    return false;
}

static DataCons
updated_constructors(Checker *checker, const AstExpr *expr, const Map *values)
{
    DataCons cons = {0};
    if (expr->record.fields.count == 0) {
        type_error(checker, expr->span, "an update needs at least one field");
        return cons;
    }
    FOR_EACH (con, expr->record.fields.items[0].field.var->global->owner->constructors) {
        if (!constructor_has_fields(con, values))
            continue;
        if (con->existentials.count > 0 || con->context.count > 0) {
            mark_unsupported(type_error(
                checker, expr->span, "updating the existential constructor '%s' is not supported",
                con->name.text->text));
            return (DataCons){0};
        }
        count_record_fields(checker, expr->span, con);
        VEC_PUSH(cons, con);
    }
    if (cons.count == 0)
        type_error(checker, expr->span, "no constructor has all the fields of this update");
    return cons;
}

void
check_update(Checker *checker, AstExpr *expr, Type *expected)
{
    Map values = update_values_by_selector(expr);
    DataCons cons = updated_constructors(checker, expr, &values);
    if (cons.count == 0)
        return;
    const DataCon *con = cons.items[0];
    typed_at(&expr->typed)->type = expected;
    Types after = expect_constructed(checker, expr->span, expected, con->owner);
    Types before = {0};
    FOR_INDEX (i, after) {
        const TyVar *param = con->owner->params.items[i];
        VEC_PUSH(before, parameter_is_kept(param, cons, &values)
                             ? after.items[i]
                             : new_meta(checker, param->kind, RANGE_LIFTED));
    }
    check_expr(checker, expr->record.subject, type_con(con->owner, before));
    FOR_INDEX (i, con->fields) {
        AstExpr *value = map_get(&values, con->fields.items[i].selector->name.id);
        if (value != NULL)
            check_argument(checker, value, datacon_field_type(con, i, after));
    }
}

Type *
want_dotted_field(Checker *checker, AstExpr *name)
{
    DottedField field = {name, new_type(checker, RANGE_LIFTED), new_type(checker, RANGE_LIFTED)};
    VEC_PUSH_IN(&checker->scratch, checker->dotted, field);
    return type_function(field.record, field.value);
}

static bool
choose_dotted_field(Checker *checker, DottedField dotted)
{
    const Type *record = resolve(dotted.record);
    if (record->kind != TYPE_CON)
        return false;
    FOR_EACH (con, record->con->constructors)
        FOR_EACH (field, con->fields) {
            if (field.selector == NULL || field.selector->name.text != dotted.name->name.text ||
                field.selector->type == NULL || field.type->kind == TYPE_FORALL)
                continue;
            dotted.name->name.var = field.selector;
            typed_at(&dotted.name->typed)->types = record->args;
            expect_type(checker, dotted.name->span, dotted.value,
                        datacon_field_type(con, field_at, record->args));
            return true;
        }
    return false;
}

bool
choose_dotted_fields(Checker *checker)
{
    guint waiting = checker->dotted.count, kept = 0;
    /* In `a.b.c`, the last field was met first. */
    FOR_EACH_REVERSED (field, checker->dotted)
        if (!choose_dotted_field(checker, field))
            checker->dotted.items[waiting - ++kept] = field;
    checker->dotted = VEC_FROM(checker->dotted, waiting - kept);
    return kept < waiting;
}

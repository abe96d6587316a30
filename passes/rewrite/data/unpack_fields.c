/* Asks GHC to store a small record's parts in the constructor that holds it. That saves a box, but
 * costs a new one wherever the record is handed on whole. */
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/rewrite/data/products.h"
#include "passes/shared/totality/totality.h"

enum {
    MOST_PARTS = 4,
};

static bool
is_small_record(const Type *type)
{
    if (!type_is_product(type) || type_is_box(type) ||
        (name_is_imported(&type->con->name) && type->con->sort != TYCON_TUPLE))
        return false;
    const DataCon *con = type->con->constructors.items[0];
    return con->fields.count <= MOST_PARTS && con->existentials.count == 0 &&
           con->context.count == 0;
}

static void
unpack_fields(PassContext *context, Program *program)
{
    FOR_EACH (type, program->datatypes) {
        if (type->sort != TYCON_DATA || !datatype_is_private(program, type))
            continue;
        FOR_EACH (con, type->constructors) {
            FOR_INDEX (i, con->fields) {
                Field *field = &con->fields.items[i];
                if (!field->strict || !is_small_record(field->type) || field->type->con == type)
                    continue;
                field->is_unpacked = true;
                pass_report(context, NULL, con->name.span,
                            "unpacks field %u of `%s`, which is strict", i + 1,
                            con->name.text->text);
            }
        }
    }
}

static bool
is_printed_for_compiling(const PassContext *context)
{
    return context->target->is_printed && context->target->is_compiled;
}

const Pass pass_unpack_fields = {
    .name = "unpack-fields",
    .summary = "stores a small record inside the constructor that is strict in it",
    .on_request = true,
    .applies = is_printed_for_compiling,
    .run = unpack_fields,
};

#include "advice/bang_places.h"

#include "rename/module.h"
#include "types/typed.h"

static bool
is_plain_variable(const AstPat *pattern)
{
    return pattern->kind == PAT_VAR || pattern->kind == PAT_WILDCARD;
}

const AstPat *
slot_pattern(const AstClause *clause, guint column, int field)
{
    const AstPat *pattern = clause->patterns.items[column];
    if (field == WHOLE_VALUE)
        return is_plain_variable(pattern) ? pattern : NULL;
    while (pattern->kind == PAT_AS || pattern->kind == PAT_BANG)
        pattern = pattern->kind == PAT_AS ? pattern->as.pattern : pattern->inner;
    AstPats parts = pattern_parts(pattern);
    const AstPat *part = NULL;
    if (pattern->kind == PAT_TUPLE ||
        (pattern->kind == PAT_CON && pattern->con.name.con->owner->sort != TYCON_NEWTYPE))
        part = (guint)field < parts.count ? parts.items[field] : NULL;
    for (guint i = 0; pattern->kind == PAT_RECORD && i < parts.count; i++) {
        AstFieldPat named = pattern->record.fields.items[i];
        bool is_pun =
            named.pattern->span.start <= named.field.span.start || pattern->record.wildcard;
        part = named.index == (guint)field && !is_pun ? named.pattern : part;
    }
    return part != NULL && is_plain_variable(part) ? part : NULL;
}

bool
grows_in(const Slot *slot, const AstClause *clause)
{
    FOR_EACH (growth, slot->growths)
        if (span_holds(clause->span, growth))
            return true;
    return false;
}

Repairs
bangs_for(const BinderIndex *binder_index, const Slot *slot)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(binder_index, slot->param, &column);
    Repairs bangs = {0};
    bool complete = true;
    FOR_EACH (clause, clauses) {
        const AstPat *pattern = slot_pattern(clause, column, slot->field);
        if (grows_in(slot, clause) && pattern != NULL)
            VEC_PUSH(bangs, (Repair){REPAIR_BANG, pattern->span});
        complete &= !grows_in(slot, clause) || pattern != NULL;
    }
    if (clauses.count == 0 || (complete && bangs.count == 1))
        return bangs;
    const AstPat *first = slot_pattern(clauses.items[0], column, slot->field);
    for (guint i = 0; i < column; i++)
        first = is_plain_variable(clauses.items[0]->patterns.items[i]) ? first : NULL;
    return first != NULL ? VEC_OF(Repairs, {REPAIR_BANG, first->span})
           : complete    ? bangs
                         : (Repairs){0};
}

Span
field_declaration(const Source *source, const DataCon *con, guint field)
{
    const Module *module = con->name.module;
    if (module == NULL || module->source != source || module->syntax == NULL)
        return (Span){0};
    FOR_EACH (decl, module->syntax->body->decls) {
        if (decl->kind != DECL_DATA || decl->type.name.tycon != con->owner)
            continue;
        AstFields fields = decl->type.constructors.items[con->tag]->fields;
        const AstType *type = fields.items[field].type;
        guint sharers = 0;
        FOR_EACH (other, fields)
            sharers += other.type->span.start == type->span.start;
        if (sharers == 1 && !type->parenthesised && (type->kind == TY_CON || type->kind == TY_VAR))
            return type->span;
    }
    return (Span){0};
}

#include "facts/flow.h"

const Flow *
facts_flow(const Facts *facts)
{
    static const Flow nothing = {0};
    const Flow *found = facts_details(facts)->flow;
    return found != NULL ? found : &nothing;
}

Flow *
flow_record(Var *var)
{
    Details *details = facts_edit_details(&var->facts);
    if (details->flow == NULL)
        details->flow = NEW(Flow);
    return details->flow;
}

const char *
name_or_position(Vars params, guint index)
{
    const Var *param = params.items[index];
    if (param->written || param->has_users_name)
        return param->name.text->text;
    const Type *type = param->type;
    const char *noun = type->kind != TYPE_CON         ? "value"
                       : type->con == universe->list  ? "list"
                       : type->con == universe->arrow ? "function"
                       : !g_ascii_isalpha(type->con->name.text->text[0])
                           ? "tuple"
                           : type->con->name.text->text;
    return lasting_printf("%c%.*s%u", g_ascii_tolower(*noun), (int)strcspn(noun + 1, "#"), noun + 1,
                          index + 1);
}

const char *
effect_text(Effect effect, Vars params)
{
    g_autofree const char **names = g_new(const char *, params.count);
    FOR_INDEX (i, params)
        names[i] = name_or_position(params, i);
    g_autoptr(GString) text = g_string_new(NULL);
    effect_append(text, effect, names);
    return lasting_string(text->str, text->len);
}

const char *
callee_text(Callee callee)
{
    const Var *name = callee.name;
    if (name != NULL && name->global != NULL && name->global->method != NULL)
        name = name->global->method;
    Position position = span_position(callee.lambda->span);
    const char *text = name != NULL && (name->written || name->global != NULL)
                           ? lasting_printf("`%s`", name->name.text->text)
                           : lasting_printf("the lambda at %u:%u", position.line, position.column);
    return callee.supplied == 0 ? text
                                : lasting_printf("%s with %u argument%s", text, callee.supplied,
                                                 callee.supplied == 1 ? "" : "s");
}

/* `S` if the value is needed; then for each level, `s` for the spine and `e` for the elements. */
static void
need_append(GString *out, Need need)
{
    g_string_append(out, need_has(need, NEED_VALUE) ? "S" : "L");
    for (guint inside = need & NEED_INSIDE; inside != 0; inside >>= 2)
        g_string_append_printf(out, "/%s%s", inside & NEED_SPINE ? "s" : "",
                               inside & NEED_ELEMENTS ? "e" : "");
}

void
flow_append(GString *out, const Var *var)
{
    const Flow *flow = flow_of(var);
    if (flow->is_called) {
        g_string_append(out, flow->callees_known ? " holds [" : " holds [anything");
        FOR_EACH (callee, flow->callees)
            g_string_append_printf(out, "%s%s", callee_at > 0 ? ", " : "", callee_text(callee));
        g_string_append_c(out, ']');
    }
    if (flow->effect.count > 0)
        g_string_append_printf(out, " effect [%s]", effect_text(flow->effect, flow->params));
    if (flow->least_uses > 0)
        g_string_append_printf(out, " least %u", flow->least_uses);
    if (need_in_words(flow->need, var->type) != NULL) {
        g_string_append(out, " needs ");
        need_append(out, flow->need);
    }
    FOR_EACH (earlier, flow->earlier)
        g_string_append_printf(out, "%s%s", earlier_at > 0 ? "," : " after ",
                               earlier->name.text->text);
    if (flow->finds_value)
        g_string_append(out, " finds-value");
    if (flow->finds_thunk)
        g_string_append(out, " finds-thunk");
    if (flow->ends_use)
        g_string_append(out, " last-use");
    if (flow->group > 0)
        g_string_append_printf(out, " %s %u", flow->in_register ? "register" : "group",
                               flow->group);
}

bool
expr_may_select(const Expr *value)
{
    value = expr_without_casts(value);
    if (value->kind != EXPR_CASE || !expr_is_atom(value->match.scrutinee) ||
        value->match.alts.count == 0 || value->match.alts.items[0].fields.count == 0)
        return false;
    const Expr *result = expr_without_casts(value->match.alts.items[0].body);
    while (result->kind == EXPR_LET)
        result = expr_without_casts(result->let.body);
    return result->kind == EXPR_VAR;
}

void
claim_strict(Var *var, Prover prover)
{
    guint8 *proved = var->facts.proved;
    if (proved[CLAIM_STRICT] == UNPROVED && proved[CLAIM_ABSENT] == UNPROVED &&
        !type_is_unlifted(var->type))
        proved[CLAIM_STRICT] = prover;
}

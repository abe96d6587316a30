#include "report/flow.h"

#include "facts/flow.h"
#include "report/occurrences.h"
#include "report/words.h"

static bool
claims(const Var *var, Claim claim)
{
    return var->facts.proved[claim] != UNPROVED;
}

static const char *
usage_interval(const Var *var)
{
    static const char *const counts[] = {"0", "1", "many"};
    guint most = claims(var, CLAIM_ABSENT) ? 0 : claims(var, CLAIM_ONCE) ? 1 : 2;
    guint least = MAX(flow_of(var)->least_uses, claims(var, CLAIM_STRICT));
    return lasting_printf("[%s,%s]", counts[MIN(least, most)], counts[most]);
}

static const char *
name_among(Vars params, const Var *param)
{
    guint index = 0;
    while (params.items[index] != param)
        index++;
    return name_or_position(params, index);
}

static bool
is_among(Vars vars, const Var *wanted)
{
    FOR_EACH (var, vars)
        if (var == wanted)
            return true;
    return false;
}

static Strings
order_in_words(Vars params)
{
    Strings sentences = {0};
    FOR_EACH (param, params) {
        const Flow *flow = flow_of(param);
        Strings names = {0};
        FOR_EACH (earlier, flow->earlier)
            VEC_PUSH(names, name_among(params, earlier));
        if (names.count > 0)
            VEC_PUSH(sentences,
                     lasting_printf("if %s is evaluated, %s already %s",
                                    name_or_position(params, param_at), joined(names, " and "),
                                    names.count == 1 ? "was" : "were"));
        FOR_EACH (other, flow->not_earlier) {
            bool excludes = is_among(flow_of(other)->not_earlier, param);
            if (!excludes || !is_among(VEC_SLICE(params, 0, param_at), other))
                VEC_PUSH(sentences, lasting_printf(excludes ? "%s and %s are never both evaluated"
                                                            : "%s is never evaluated after %s",
                                                   name_or_position(params, param_at),
                                                   name_among(params, other)));
        }
        if (flow->field_order != NULL)
            VEC_PUSH(sentences,
                     lasting_printf("the fields of %s go %s", name_or_position(params, param_at),
                                    flow->field_order));
    }
    return sentences;
}

/* NULL if it says no more than the demands do. */
static const char *
transfer_in_words(const Var *function, Transfer transfer)
{
    Vars params = flow_of(function)->params;
    Strings parts = {0};
    FOR_EACH (param, params) {
        Need need = transfer.args[param_at];
        const char *words = need != NEED_UNUSED ? need_in_words(need, param->type) : NULL;
        if (words != NULL)
            VEC_PUSH(parts,
                     lasting_printf("of %s%s, %s", name_or_position(params, param_at),
                                    need_has(need, NEED_VALUE) ? "" : " if it is used", words));
    }
    if (parts.count == 0)
        return NULL;
    if (transfer.result == NEED_VALUE)
        return joined(parts, "; ");
    const char *wanted = need_has(transfer.result, NEED_CELLS)   ? "the whole result"
                         : need_has(transfer.result, NEED_SPINE) ? "the result's spine"
                                                                 : "the result's elements";
    return lasting_printf("for %s: %s", wanted, joined(parts, "; "));
}

/* That arithmetic evaluates its operands is no news. */
static bool
is_worth_telling(const Var *var, LateRead reading)
{
    return span_is_users(reading.span) &&
           (structure_type(var->type) != NULL || !name_is_imported(&reading.evaluator->name));
}

static int
readings_by_position(const void *left, const void *right)
{
    return compare_starts(((const LateRead *)left)->span, ((const LateRead *)right)->span);
}

static const char *
evaluator_text(const Var *function)
{
    const Var *method = function->global->method;
    return lasting_printf("`%s`", (method != NULL ? method : function)->name.text->text);
}

const FlowWords *
flow_words(const Var *var)
{
    const Flow *flow = flow_of(var);
    FlowWords *words = NEW_WITH(FlowWords, .var = var, .interval = usage_interval(var),
                                .is_called = flow->is_called, .callees_known = flow->callees_known,
                                .order = order_in_words(flow->params), .mentions = flow->mentions,
                                .paths = flow->paths);
    FOR_EACH (callee, flow->callees)
        VEC_PUSH(words->callees, callee_text(callee));
    LateReads readings = VEC_COPY(flow->readings);
    VEC_SORT(readings, readings_by_position);
    FOR_EACH (reading, readings)
        if (is_worth_telling(var, reading))
            VEC_PUSH(words->readings, lasting_printf("at %s, by %s", line_column(reading.span),
                                                     evaluator_text(reading.evaluator)));
    FOR_EACH (param, flow->params)
        VEC_PUSH(words->params, (ParameterWords){name_or_position(flow->params, param_at),
                                                 usage_interval(param), flow_of(param)->group});
    if (flow->effect.count > 0)
        words->effect = effect_text(flow->effect, flow->params);
    FOR_EACH (transfer, flow->transfers) {
        const char *sentence = transfer_in_words(var, transfer);
        if (sentence != NULL)
            VEC_PUSH(words->needs, sentence);
    }
    return words;
}

static const char *
name_and_place(const Var *var)
{
    return lasting_printf("%s: %s", file_line_column(var->name.span), var->name.text->text);
}

const char *
flow_functions_text(FlowWordsList binders)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (words, binders) {
        if (words->params.count == 0)
            continue;
        g_string_append_printf(out, "%s\n  uses   ", name_and_place(words->var));
        FOR_EACH (param, words->params)
            g_string_append_printf(out, "%s %s %s", param_at > 0 ? "," : "", param.name,
                                   param.interval);
        g_string_append_c(out, '\n');
        if (words->effect != NULL)
            g_string_append_printf(out, "  effect  %s%s\n", words->effect,
                                   strcmp(words->effect, "0") == 0 ? ": it never returns" : "");
        FOR_EACH (sentence, words->order)
            g_string_append_printf(out, "  order   %s\n", sentence);
        FOR_EACH (sentence, words->needs)
            g_string_append_printf(out, "  needs   %s\n", sentence);
    }
    return lasting_string(out->str, out->len);
}

const char *
flow_calls_text(FlowWordsList binders)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (words, binders) {
        if (!words->is_called)
            continue;
        const char *callees = joined(words->callees, " or ");
        g_string_append_printf(out, "%s %s%s\n", name_and_place(words->var),
                               !words->callees_known       ? "may be a function from elsewhere"
                               : words->callees.count == 0 ? "is never given a function"
                               : words->callees.count == 1 ? "is always "
                                                           : "is ",
                               callees);
    }
    return lasting_string(out->str, out->len);
}

const char *
flow_readings_text(FlowWordsList binders)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (words, binders)
        if (words->readings.count > 0)
            g_string_append_printf(out, "%s %s\n", name_and_place(words->var),
                                   joined(words->readings, "; "));
    return lasting_string(out->str, out->len);
}

const char *
flow_groups_text(FlowWordsList binders)
{
    VEC(Strings) groups = {0};
    FOR_EACH (words, binders) {
        FOR_EACH (param, words->params) {
            while (groups.count < param.group)
                VEC_PUSH(groups, (Strings){0});
            if (param.group > 0)
                VEC_PUSH(groups.items[param.group - 1],
                         lasting_printf("%s of %s", param.name, words->var->name.text->text));
        }
    }
    g_autoptr(GString) out = g_string_new(NULL);
    /* One parameter by itself shares nothing. */
    FOR_EACH (members, groups)
        if (members.count > 1)
            g_string_append_printf(out, "%u: %s\n", members_at + 1, joined(members, ", "));
    return lasting_string(out->str, out->len);
}

static json_t *
strings_json(Strings strings)
{
    json_t *array = json_array();
    FOR_EACH (text, strings)
        json_array_append_new(array, json_string(text));
    return array;
}

void
flow_add_json(json_t *binder, const FlowWords *words)
{
    json_object_set_new(binder, "interval", json_string(words->interval));
    if (words->is_called)
        json_object_set_new(binder, "callees",
                            words->callees_known ? strings_json(words->callees) : json_null());
    if (words->readings.count > 0)
        json_object_set_new(binder, "already_evaluated", strings_json(words->readings));
    occurrences_add_json(binder, words);
    if (words->params.count == 0)
        return;
    json_t *params = json_array();
    FOR_EACH (param, words->params)
        json_array_append_new(
            params, json_pack("{s:s, s:s, s:o}", "name", param.name, "interval", param.interval,
                              "group", param.group > 0 ? json_integer(param.group) : json_null()));
    json_object_update_new(binder,
                           json_pack("{s:o, s:s?, s:o, s:o}", "parameters", params, "effect",
                                     words->effect, "order", strings_json(words->order), "needs",
                                     strings_json(words->needs)));
}

/* The library's operations on plain numbers and characters, with their preconditions. */
#include "passes/shared/library.h"
#include "passes/shared/totality/inquiry.h"

enum {
    WORK_OF_A_THUNK = 16,
};

typedef enum Rule {
    ALWAYS,
    /* On Integers these are cheap only beside a literal: `x * x` doubles the digits. */
    ADDS,
    MULTIPLIES,
    /* These need a positive second operand: `div minBound (-1)` fails too. */
    DIVIDES,
    DIVIDES_TWICE,
    RAISES,
    CONVERTS_LITERAL,
} Rule;

struct Operation {
    const char *names;
    guint arity;
    Rule rule;
    guint work;
};

static const Operation operations[] = {
    {"pi minBound maxBound", 0, ALWAYS, 0},
    {"negate abs signum recip sqrt even odd ord toInteger fromIntegral complement isDigit", 1,
     ALWAYS, 1},
    {"exp log sin cos tan atan tanh floor ceiling round truncate realToFrac fromRational popCount "
     "isSpace isUpper isLower isAlpha isAlphaNum toUpper toLower",
     1, ALWAYS, 16},
    {"fromInteger", 1, CONVERTS_LITERAL, 0},
    {"/", 2, ALWAYS, 1},
    {"** atan2", 2, ALWAYS, 32},
    {"+ - subtract == /= < <= > >= compare max min .&. .|. xor", 2, ADDS, 1},
    {"*", 2, MULTIPLIES, 1},
    {"div mod quot rem shiftR testBit", 2, DIVIDES, 4},
    {"divMod quotRem", 2, DIVIDES_TWICE, 4},
    {"^ shiftL", 2, RAISES, 8},
};

guint
operation_arity(const Operation *operation)
{
    return operation->arity;
}

/* `x ^ 0` leaves x alone. */
bool
operation_is_strict(const Operation *operation)
{
    return operation->rule != RAISES;
}

static const Operation *
operation_named(const Var *var)
{
    static Map by_name; /* The library never changes. */
    for (gsize i = by_name.count == 0 ? 0 : G_N_ELEMENTS(operations); i < G_N_ELEMENTS(operations);
         i++) {
        g_auto(GStrv) names = g_strsplit(operations[i].names, " ", -1);
        for (char **name = names; *name != NULL; name++)
            map_put(&by_name, known_var(*name)->name.id, &operations[i]);
    }
    return map_get(&by_name, var_as_named(var)->name.id);
}

bool
var_is_slow_operation(const Var *var)
{
    const Operation *operation = operation_named(var);
    return operation != NULL && operation->work >= WORK_OF_A_THUNK;
}

static bool
is_plain(const Instance *instance)
{
    static const char *const types[] = {"Int",    "Double", "Char",  "Integer", "Bool",
                                        "Float",  "Word",   "Word8", "Word16",  "Word32",
                                        "Word64", "Int8",   "Int16", "Int32",   "Int64"};
    if (span_is_users(instance->span))
        return false;
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
        if (type_is_known(instance->head->args.items[0], types[i]))
            return true;
    return false;
}

const Operation *
operation_at(Inquiry *inquiry, const Expr *mention)
{
    if (mention->kind != EXPR_VAR || mention->ref.var->global == NULL)
        return NULL;
    const Operation *operation = operation_named(mention->ref.var);
    const Instance *instance = mention->ref.var->global->instance;
    if (operation == NULL || (instance != NULL && !is_plain(instance)))
        return NULL;
    Dictionaries dictionaries = dictionaries_of(inquiry, mention->ref.evidence);
    FOR_EACH (dictionary, dictionaries)
        if (dictionary == NULL || !is_plain(dictionary->instance))
            return NULL;
    return operation;
}

/* That of its first operand, if it is overloaded. */
static const Type *
type_at(Inquiry *inquiry, const Expr *mention)
{
    const Instance *instance = mention->ref.var->global->instance;
    if (instance == NULL && mention->ref.evidence.count > 0)
        instance = dictionaries_of(inquiry, mention->ref.evidence).items[0]->instance;
    return instance != NULL ? instance->head->args.items[0] : known_type("Char");
}

void
apply_operation(Inquiry *inquiry, const Expr *mention, const Slot *operands, Place place)
{
    Graph *graph = &inquiry->graph;
    const Operation *operation = operation_named(mention->ref.var);
    Rule rule = operation->rule;
    const Type *type = type_at(inquiry, mention);
    bool is_unbounded = type_is_known(type, "Integer");
    node_add_work(graph, place.running, operation->work + (is_unbounded ? 8 : 0));
    for (guint i = 0; i < operation->arity; i++)
        node_link(graph, place.running, LINK_NEEDS, operands[i].cost);
    if (rule == CONVERTS_LITERAL && (is_unbounded || type_is_known(type, "Int"))) {
        web_unify(graph, operands[0].web, place.result);
        return;
    }
    if (rule == DIVIDES || rule == DIVIDES_TWICE || rule == RAISES)
        graph_add_condition(graph, (Condition){operands[1].web, .mark = UNSIGNED,
                                               .node = place.running, .cost = COST_UNKNOWN});
    if (is_unbounded && rule == ADDS)
        graph_add_condition(graph, (Condition){operands[0].web, operands[1].web, COMPUTED,
                                               .node = place.running, .cost = COST_TOTAL});
    if (is_unbounded && (rule == MULTIPLIES || rule == RAISES)) {
        node_raise(graph, place.running, COST_TOTAL);
        node_flag(graph, place.running, NODE_LABOURS);
    }
    for (guint i = 0; rule == DIVIDES_TWICE && i < 2; i++)
        web_mark(graph,
                 web_field(graph, place.result, tuple_tycon(2)->constructors.items[0], i).web,
                 COMPUTED | UNSIGNED);
    web_mark(graph, place.result, rule == DIVIDES_TWICE ? COMPUTED : FOREIGN);
}

/* The counting analysis's own declarations.
 *
 * Each top-level binding is analysed once for each tuple of types at which the program uses it, so
 * that every type has a layout and every method is known. Its clauses say how the uses of its
 * result lead to uses of what is inside it. Calls get the callee's summary on the way up; at the
 * end what the callers do flows down, and decides the facts. */
#pragma once

#include "passes/manager/pass.h"
#include "passes/shared/counting/branches.h"
#include "passes/shared/counting/summary.h"
#include "passes/shared/lineage.h"

/* A value's annotated type: its layout's slots, from `first` on. */
typedef struct Annotated {
    const Layout *layout;
    Counter first;
} Annotated;

/* A binding at certain types. */
typedef struct Variant {
    Binding *binding;
    Types types;
    Evidences evidence; /* None if it is not all known; then its methods are not followed. */
} Variant;

/* A call whose callee's watched counters are the caller's too, from that index on. */
typedef struct Relay {
    const Expr *mention;
    const struct Unit *callee;
    guint first;
} Relay;

typedef struct Unit {
    Variant variant;
    Counter demand; /* The layout's slots follow it. */
    Annotated type;
    guint number, lowest; /* For finding recursive groups on the way. */
    bool open, shared, summarised;
    bool leads_to_facts; /* Otherwise only its summary matters. */
    struct Unit *model;  /* Whose summary it uses, if not its own. */
    Summary summary;
    Summary call_summary; /* What of it can apply to a call with `call_arguments`. */
    guint call_arguments;
    Indices thunks;        /* Their counters, if clones are wanted. */
    Summary thunk_summary; /* Concludes that the thunk of that index is used many times. */
    VEC(Relay) relays;
    guint arity;
    guint64 alternatives; /* A bit for each of some parameters of which a call uses only one. */
} Unit;

/* What a mention asks of a unit, held back until all summaries are made. */
typedef struct Request {
    Unit *unit;
    Counter demand;
    Counter first;
    const Expr *mention;
    bool may_redirect; /* The caller may be rewritten. */
} Request;

/* The counters from which a binder's facts will be read. */
typedef struct Record {
    Var *var;
    Counter demand;
    Counter calls; /* Of the lambda that has it as a parameter. */
    Annotated type;
    Counter references;       /* To its value, if those are counted. */
    guint own_arguments : 30; /* The parameters of its value. */
    bool is_let : 1, is_lifted : 1;
} Record;

/* A binding of the program, whose binders get facts. */
typedef struct Member {
    guint mentions; /* By other bindings. */
    Unit *unit;     /* If it is not polymorphic. */
    bool is_polymorphic, is_reached;
} Member;

/* The layout that a type was lately found to have. */
typedef struct Grounding {
    const Type *type;
    guint scope; /* 0 for a closed type. */
    const Layout *layout;
} Grounding;

enum {
    RECENT_GROUNDINGS = 1 << 10,
};

typedef struct Counting {
    PassContext *context;
    Arena arena;
    Layouts layouts;
    Clauses clauses;
    Projection projection;
    GHashTable *units;      /* A set, by Variant. */
    GHashTable *models;     /* A set of Units whose summaries serve others too; see units.c. */
    GHashTable *escaped;    /* The Instances whose methods anyone may call. */
    Map members;            /* From the Var of each of the program's bindings to its Member. */
    const Lineage *lineage; /* Of the unit at hand. */
    VEC(Unit *) open;
    VEC(Binding *) roots; /* Anyone may use these. */
    TABLE(Request) requests;
    TABLE(Record) records;
    Grounding groundings[RECENT_GROUNDINGS];
    guint scopes; /* How often a variant was entered. */
    bool wants_clones;
    gint64 budget; /* Past it, no more variants and summaries are made. */
} Counting;

typedef struct Loop Loop;

/* The inside of a lambda, from one of its parameters on. */
typedef struct Frame {
    const struct Frame *parent;
    guint depth;
    Proposition repeats; /* Unless it is a loop's. */
    Loop *loop;
    const Branch *branch; /* Where the lambda stands. */
    Span span;
} Frame;

typedef struct Mention {
    Counter demand, first;
    const Branch *branch;
    const Branch *site; /* The same, but outside any lambda between it and the binder. */
    Span span;
    guint depth; /* Of its Frame. */
} Mention;

/* A local binder: the sum of its mentions. */
typedef struct CountedVar {
    Counter demand;
    Annotated type;
    guint depth;     /* Of its Frame. */
    bool is_pending; /* It has no counters yet. */
    bool borrows;    /* Its counters are those of its only mention. */
    VEC(Mention) mentions;
    Loop *loop; /* If it is one of a loop's functions. */
    /* When references are counted: their tally, or the local that stands for this one here. */
    struct CountedVar *references, *alias;
} CountedVar;

/* A place in a loop that runs again for one entry to the loop if `again` is used. */
typedef struct Probe {
    const Branch *branch;
    Counter again;
} Probe;

/* CountedVar functions that call each other. What they use only on the way out is used once, if the
 * loop is entered once and each turn starts at most one more. */
struct Loop {
    CountedVar entries; /* Its demand counts the calls from outside. */
    CountedVar *turn;   /* Likewise those from the body at hand; NULL outside. */
    Counter forks;      /* Used if it is entered twice, or a turn starts two. */
    VEC(Probe) probes;
};

/* At work on one unit. */
typedef struct Walker {
    Counting *counting;
    Clauses *clauses;
    Unit *unit;
    Arena arena;
    Map scope;          /* From a TyVar, Given or Var to its Type, Evidence or Binder. */
    guint scope_number; /* Changes whenever a type variable gets another meaning. */
    bool records;
    Counter run; /* Used if the code at hand may run; never many. */
    const Branch *branch;
    const Frame *frame;
} Walker;

static inline bool
counts_references(const Counting *counting)
{
    return counting->layouts.subject != COUNT_USES;
}

static inline Member *
member_named(const Counting *counting, const Var *var)
{
    return map_get(&counting->members, map_address_key(var));
}

static inline void *
in_scope(const Walker *walker, const void *entity)
{
    return map_get(&walker->scope, map_address_key(entity));
}

static inline void
put_in_scope(Walker *walker, const void *entity, const void *meaning)
{
    map_put_in(&walker->arena, &walker->scope, map_address_key(entity), meaning);
}

/* values.c: relates annotated types. Each acts only if `gate` holds. */
Annotated annotated_new(Clauses *clauses, const Layout *layout);
Annotated annotated_part(Annotated whole, const Part *part);
/* The value goes where nothing is known of its use. */
void escape(Clauses *clauses, Proposition gate, Annotated value, Span span);
/* The value comes from where nothing is known of what it does. */
void arrive(Clauses *clauses, Proposition gate, Annotated use, Span span);
void connect_use(Clauses *clauses, Proposition gate, Annotated use, Annotated value, Span span);
/* `use` in another layout. */
Annotated adapt(Clauses *clauses, Proposition gate, Annotated use, const Layout *layout, Span span);

/* sharing.c: adds up the mentions of a variable. */
void add_mention(Walker *walker, CountedVar *local, Counter demand, Counter first, Span span);
/* Gives a pending local its counters. */
void settle_local(Walker *walker, CountedVar *local);
/* Where the value of a let with these uses runs. */
const Branch *branch_of_uses(Walker *walker, const CountedVar *local);
/* Where a field is read. Those of one pattern are different places, so their uses never add up. */
const Branch *branch_of_field(Walker *walker, const CountedVar *field, const Alt *alt);
/* Whether at most one of two parameters is used by a call, whose body is `depth` frames in. */
bool locals_exclude(const CountedVar *left, const CountedVar *right, guint depth);
void finish_turn(Walker *walker, Loop *loop);

/* units.c */
gboolean variants_equal(gconstpointer left, gconstpointer right);
void units_init(Counting *counting);
void units_clear(Counting *counting);
const Layout *ground_layout(Walker *walker, Type *type);
/* `mention` has ground types and evidence. With `vague`, they are all treated as unknown. */
Variant variant_for(Counting *counting, Binding *binding, const Expr *mention, bool vague);
void enter_variant(Walker *walker, const Variant *variant);
Expr *ground_mention(Walker *walker, const Expr *mention);
void escape_evidence(Counting *counting, Evidences evidence);
/* Code that the analysis cannot see may call it in any way. */
void escape_definition(Counting *counting, const Var *var);
void escape_instance(Instance *instance, void *data);
Evidences ground_evidence(Walker *walker, Evidences evidence);
Unit *unit_for(Counting *counting, Variant variant);
/* All mentions of a top-level value share it, so whatever one uses may be used again. */
void share_unit(Clauses *clauses, Unit *unit);
Summary summary_of(Counting *counting, Unit *unit);

/* globals.c */
void use_global(Walker *walker, const Expr *mention, Counter demand, Annotated use);
/* Sets `callee` to the counters for a call. Returns the unit, if its analysis is complete. */
const Unit *call_global(Walker *walker, const Expr *mention, guint arguments, Annotated *callee);

/* solve.c */
typedef void CountsUser(Counting *counting, Program *program);
void with_solved_counts(PassContext *context, Program *program, Subject subject, bool wants_clones,
                        CountsUser *use);

/* clones.c: for counts that were solved with `wants_clones`. */
void make_clones(Counting *counting, Program *program);

/* generate.c */
/* `value` is NULL unless a let binds it. */
void add_record(Walker *walker, Record record, const Expr *value);
/* For the value of the walker's unit. */
void generate_unit(Walker *walker);

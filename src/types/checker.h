/* The state of the type checker, and what its files offer each other.
 *
 * Inference is bidirectional: an expression is checked against a type, which may be an unsolved
 * variable (a meta). Metas and rigid variables carry the depth of the binding that made them, so
 * generalisation and the escape check look only at the type in hand. Class constraints are
 * collected with the givens in scope, and solved at a generalisation or at the module's end. */
#pragma once

#include "rename/module.h"
#include "support/diagnostics.h"
#include "syntax/trivia.h"
#include "types/check.h"
#include "types/typed.h"

#include <setjmp.h>

enum {
    MOST_CONSTRAINTS = 1000, /* That a class or a context implies. */
};

/* What a meta may stand for. Each allows more than the one before. */
typedef enum MetaRange {
    RANGE_LIFTED,
    RANGE_UNLIFTED_TOO,
    RANGE_HIGHER_RANK_TOO, /* Its solution is inferred, not guessed. */
} MetaRange;

struct Meta {
    Type *solution;
    Type *kind; /* NULL when it stands for a kind. */
    Type *type; /* The meta as a type. */
    Span span;  /* What was being checked when it was made. */
    guint level;
    guint8 range;
    bool marked;  /* For the walk in progress. */
    TyVar *shown; /* Its name in messages. */
};

typedef VEC(Meta *) Metas;

/* The givens in scope, with their superclasses. */
typedef struct Assumptions {
    const struct Assumptions *outer;
    Evidences facts;
} Assumptions;

/* Where checking stands. Save it before entering a scheme or a pattern, and restore it after. */
typedef struct Scope {
    guint level;
    const Assumptions *assumptions;
} Scope;

/* What needs a constraint, as in "the use of" and a name. */
typedef struct Origin {
    Span span;
    const char *phrase;
    const Symbol *name; /* Or NULL. */
} Origin;

typedef struct Wanted {
    Evidence *evidence; /* Pending. */
    Origin origin;
    Scope scope;
} Wanted;

typedef VEC(Wanted) Wanteds;

/* A field after a dot, while the type of its record is unknown. */
typedef struct DottedField {
    AstExpr *name;
    Type *record, *value;
} DottedField;

typedef struct Checker {
    Diagnostics *diagnostics;
    guint earlier_errors; /* Those of other modules. */
    Module *module;
    Arena scratch;
    Scope scope;
    Span span; /* Of what is being checked. */
    Wanteds wanted;
    VEC(DottedField) dotted;
    Metas metas;
    TyVars unsettled;    /* Variables whose kinds are being inferred. */
    Map aliases;         /* By TyVar id: the type that a pattern's type variable names. */
    Map members;         /* By Var id: binders whose types are being inferred. */
    Map constructors;    /* By DataCon id: its type. */
    Map solved;          /* By class and constructor: the evidence for such as `Num Int`. */
    Types default_types; /* For ambiguous numbers. */
    InstanceBodies instances;
    InstanceBodies knots; /* See knots.c. */
    guint inferring;      /* How many bindings without a signature enclose the place. */
    guint steps;          /* Of the walk or search in progress. */
    guint shown_metas;    /* How many have been named in messages. */
    guint record_fields;
    jmp_buf give_up;
} Checker;

#define type_error(checker, span, ...) diagnostic_error((checker)->diagnostics, span, __VA_ARGS__)

/* check.c */

bool has_errors(const Checker *checker);
/* Ends the checking of the module, after an error that leaves nothing to go on with. */
G_GNUC_NORETURN void give_up(Checker *checker);
/* The library's entities. These give up in a library module that comes before the definition. */
Var *library_var(Checker *checker, const char *name);
TyCon *library_tycon(Checker *checker, const char *name);
Type *library_type(Checker *checker, const char *name);
Typed *typed_at(Typed **slot);

/* meta.c */

Type *star_kind(void);
Type *new_meta(Checker *checker, Type *kind, MetaRange range);
/* A meta for the type of a value. */
Type *new_type(Checker *checker, MetaRange range);
/* Follows solved metas at the head. */
Type *resolve(Type *type);
/* Replaces solved metas throughout. */
Type *zonk(Checker *checker, Type *type);
bool is_bare_meta(const Type *type);
Type *with_first_args(const Type *type, guint count);
/* Gives each forall in the type variables of its own. */
Type *with_fresh_binders(Type *type);
/* Adds the unsolved metas of a zonked type that are not yet marked, and marks them. */
void mark_metas(Checker *checker, const Type *type, Metas *found);
void unmark_metas(Metas metas);
/* Counts a step of a walk over types, and gives up when they are too large. */
void count_type_step(Checker *checker, guint parts);
void limit_type_size(Checker *checker, const Type *type);
void limit_type_variables(Checker *checker, Span span, guint count);
/* Gives every meta of the module a solution without metas. */
void settle_metas(Checker *checker);
/* Parts of the kind that are still unknown become `*`. */
Type *settled_kind(Checker *checker, Type *kind);
const char *show_type(Checker *checker, Type *type);

/* unify.c */

Type *kind_of(Type *type);
bool try_unify(Checker *checker, Type *left, Type *right);
/* Whether a new meta would unify with the resolved `type`, which is then left as if it had. */
bool can_stand_for(Checker *checker, Type *kind, MetaRange range, Type *type);
/* Unifies, or reports the mismatch and returns false. */
bool expect_type(Checker *checker, Span span, Type *expected, Type *found);
/* Returns `type` as a function, solving a meta if need be, or NULL. */
Type *as_function(Checker *checker, Type *type);
void require_lifted(Checker *checker, Span span, Type *type, const char *what);

/* givens.c */

Givens new_givens(Types predicates);
void assume_givens(Checker *checker, Givens givens);
/* Brings new givens for the predicates into scope. */
Givens assume(Checker *checker, Types predicates);
/* The evidence for a predicate among the nearest assumptions or any outside them, or NULL. */
Evidence *find_assumption(Checker *checker, const Assumptions *assumptions, const Type *predicate);
/* Leaves out repeats, and predicates that another implies through its superclasses. */
Types minimal_predicates(Checker *checker, Types predicates);
/* The predicates, and those of their superclasses. */
Types with_superclasses(Checker *checker, Types predicates);
/* Whether a given such as `Show [a]` may turn out to be the predicate, once more is known. */
bool assumption_may_apply(const Assumptions *assumptions, const Type *predicate);

/* solve.c */

Evidence *want(Checker *checker, Type *predicate, Origin origin);
Evidence *want_class(Checker *checker, const char *class, Type *type, Origin origin);
/* Solves what it can of the constraints from index `from` on, and leaves the rest there. Unless
 * `final`, it waits where a given may yet apply. */
void simplify_wanted(Checker *checker, guint from, bool final);
bool predicate_holds(Checker *checker, Type *predicate);
/* Gives each variable of an instance that matching left open a meta. */
void complete_arguments(Checker *checker, const Wanted *wanted, const Instance *instance,
                        Types found);
bool is_typeable_class(const TyCon *con);
/* Returns false after reporting a duplicate. */
bool add_instance(Checker *checker, Instance *instance);
/* The same without a report: returns the duplicate, or NULL after adding it. With a `module`, one
 * that it does not import is no duplicate. */
const Instance *index_instance(const Module *module, Instance *instance);

/* dependencies.c */

/* Unifies what the functional dependencies say must be equal, for the unsolved constraints from
 * index `from` on. Returns whether that taught anything. */
bool improve_wanted(Checker *checker, guint from);
void add_type_variables(GHashTable *set, const Type *type);
/* Adds to the set of type variables those that they determine through the predicates. */
void add_determined_variables(Checker *checker, GHashTable *set, Types predicates);
/* Reports an instance that breaks a dependency of its class. */
void check_dependencies(Checker *checker, const Instance *instance);

/* defaulting.c */

void choose_default_types(Checker *checker);
/* Solves the module's remaining constraints, by defaulting if need be, or reports them. */
void solve_remaining(Checker *checker);

/* kinds.c */

TyVars declare_tyvars(Checker *checker, AstTyVars vars);
void settle_kinds(Checker *checker);
/* Checks the kind, expands synonyms and hoists foralls. A faulty part becomes a meta. */
Type *convert_type(Checker *checker, const AstType *syntax, Type *kind);
/* The same, for a place where no forall may stand. */
Type *convert_monotype(Checker *checker, const AstType *syntax, Type *kind);
/* Leaves out faulty predicates. */
Types convert_context(Checker *checker, AstTypes syntax);
/* Reports a type that mentions a family, where no constraint can stand for that. */
void refuse_families(Checker *checker, Span span, const Type *type);
Type *convert_signature(Checker *checker, const AstType *syntax);
/* From now on, `vars` are names for whichever types they turn out to be. */
void alias_tyvars(Checker *checker, TyVars vars);
/* Whether no argument of a zonked predicate starts with a constructor. */
bool is_simple_predicate(const Type *predicate);
bool allows_flexible_contexts(const Checker *checker);
void check_unambiguous(Checker *checker, Span span, Type *type);

/* declarations.c */

void declare_pattern_synonym(DataCon *con);
void check_type_group(Checker *checker, AstDecls group);

/* instances.c */

Types given_predicates(Givens givens);
InstanceBody *declare_instance_body(Checker *checker, AstDecl *decl, Instance *instance);
void declare_instance(Checker *checker, AstDecl *decl);
/* Gives the instance all its methods, with their types. Its context must be known. */
void declare_instance_methods(Instance *instance);
/* Makes the methods that are not written opaque: all of them, or those whose default we may lack.
 */
void hide_unwritten_methods(Checker *checker, Instance *instance, bool all);
/* Binds each method that is not written to its default, where that has a context of its own. */
void inherit_signed_defaults(InstanceBody *body);
void check_instance(Checker *checker, const InstanceBody *body);
void check_default_methods(Checker *checker, const AstDecl *decl);

/* knots.c */

/* Evidence for a constraint that is needed to solve itself. Its arguments are still to be solved.
 */
Evidence *tie_knot(Checker *checker, const Wanted *wanted);

/* deriving.c */

/* Declares the instances that a group of types derives. */
void derive_instances(Checker *checker, AstDecls group);

/* The same for `deriving instance`, whose head and context are known. */
void derive_standalone(Checker *checker, InstanceBody *body, const AstDecl *decl);

/* polymorphism.c */

/* Enters the scope in which a value of type `type` is checked, and returns the type to check it
 * against in `body`. The first `kept` bound variables stand for themselves. */
Scheme *enter_scheme(Checker *checker, Type *type, guint kept, Type **body);
/* Records in `use` the arguments of a mention: first those written, then metas. */
Type *instantiate(Checker *checker, Type *type, AstTypes written, Origin origin, Typed *use);

/* The place of a mention in an application. Knowing it saves making metas that the expected type
 * would solve at once, and arrows that would only be taken apart. */
typedef struct Call {
    guint arguments;
    Type *expected; /* Of the result; may be NULL. */
    Types params;   /* Gets those that are taken off the type, which may be fewer. */
} Call;

/* The same for the head of an application. A variable's type may not yet be generalised. */
Type *instantiate_head(Checker *checker, AstExpr *head, Type *type, AstTypes written, Call *call);
Type *constructor_type(Checker *checker, const DataCon *con);

/* bindings.c */

void check_block(Checker *checker, const AstBlock *block);
/* If the variable's type is still being inferred, `use` gets its arguments when that is
 * generalised. */
void defer_instantiation(Checker *checker, const Var *var, Typed **use);
/* Gives a pattern binding's variable the type of the part that it names. */
void bind_member(Checker *checker, Var *var, Type *type);

/* generalise.c */

/* Quantifies over the metas of `types` that are deeper than the current level, and over the
 * constraints on them from index `from` on. Where `restricted`, constrained metas are left alone.
 * The result has no type of its own. */
Scheme *generalise(Checker *checker, Types types, guint from, bool restricted);
/* Keeps the metas of a type from being generalised at the current level. */
void keep_monomorphic(Checker *checker, Type *type);
/* Quantifies a zonked type over the part of `shared` that bears on it, which `use` then lists. */
Type *quantify(const Scheme *shared, Type *type, Typed *use);
/* Makes a value of type `wanted` from one of type `inferred`, which is in terms of `shared`. */
Scheme *specialise_shared(Checker *checker, Origin origin, Scheme *shared, Type *inferred,
                          Type *wanted);

/* patterns.c */

typedef enum PatternUse {
    PATTERN_MATCHED, /* May extend the scope with a constructor's existentials. */
    PATTERN_LAZY,
    PATTERN_BOUND, /* Of a pattern binding. */
    PATTERN_BOUND_LAZY,
} PatternUse;

void check_pattern(Checker *checker, AstPat *pattern, Type *type, PatternUse use);
void limit_lazy_pattern(Checker *checker, const AstPat *pattern);
/* The type that the pattern is annotated with, or NULL. */
Type *pattern_annotation(Checker *checker, AstPat *pattern);

/* expressions.c */

/* `expected` is not a forall. */
void check_expr(Checker *checker, AstExpr *expr, Type *expected);
void check_argument(Checker *checker, AstExpr *expr, Type *expected);
Type *infer_expr(Checker *checker, AstExpr *expr);
void check_literal(Checker *checker, Span span, const AstLiteral *literal, Type *expected,
                   Typed **slot);
/* Returns the arguments of `con` in `type`, after unifying the two. */
Types expect_constructed(Checker *checker, Span span, Type *type, TyCon *con);

/* clauses.c */

/* Checks a function's clauses, or a right-hand side, against its type. */
void check_clauses(Checker *checker, Span span, AstClauses clauses, Type *type);
void check_clause(Checker *checker, const AstClause *clause, Types params, Type *result);
void check_guarded(Checker *checker, AstGuardeds bodies, Type *result);
void check_do(Checker *checker, AstExpr *expr, Type *expected);
void check_comprehension(Checker *checker, const AstExpr *expr, Type *element);

/* records.c */

/* Core spells out all the fields, however few the text names. */
void count_record_fields(Checker *checker, Span span, const DataCon *con);
void check_construction(Checker *checker, AstExpr *expr, Type *expected);
void check_update(Checker *checker, AstExpr *expr, Type *expected);
/* Returns the type of the selector, which is chosen once its record's type is known. */
Type *want_dotted_field(Checker *checker, AstExpr *name);
/* Returns whether it chose any. */
bool choose_dotted_fields(Checker *checker);

/* The state of the desugarer, and what its files offer each other.
 *
 * Core is in A-normal form, so translating an expression also makes bindings for its parts. These
 * wait on a stack. A function whose name starts with `open` or `atom` may leave some there, and its
 * caller wraps them around the result with close_pending. */
#pragma once

#include "core/core.h"
#include "rename/module.h"
#include "types/typed.h"

typedef enum PendingKind {
    PENDING_LET,
    PENDING_RECURSIVE,
    PENDING_FORCE,
} PendingKind;

typedef struct Pending {
    PendingKind kind;
    guint forced;      /* How many are PENDING_FORCE, up to and including this one. */
    Bindings bindings; /* One, unless recursive. */
} Pending;

typedef struct Desugarer {
    Program *program;
    Module *module;
    Arena scratch;
    VEC(Pending) pending;
    /* By id, what stands for a type variable or given that the checker used and Core does not
     * bind. See Scheme.shared. */
    Map renamed;
    bool reinterpreted; /* The declaration has used one of extensions_that_reinterpret. */
} Desugarer;

/* desugar.c */

void add_top_level(Desugarer *desugarer, Binding *binding);
/* Makes sure that a selector has Core. */
void require_selector(Desugarer *desugarer, Var *selector);

/* terms.c */

Type *core_type(Desugarer *desugarer, Type *type);
Types core_types(Desugarer *desugarer, Types types);
Evidence *core_evidence(Desugarer *desugarer, Evidence *evidence);
Evidences core_evidences(Desugarer *desugarer, Evidences evidence);
void rename_shared(Desugarer *desugarer, const Scheme *shared, Types types, Evidences evidence);
/* Call before translating what the scheme abstracts. */
void enter_abstraction(Desugarer *desugarer, const Scheme *scheme);
/* A scheme with variables and givens of its own. `body` gets the type inside. */
Scheme fresh_scheme(Type *type, Type **body);
Evidences evidence_of_givens(Givens givens);
Binding *binding_with_scheme(Var *var, const Scheme *scheme, Expr *value);

/* A variable that the source does not write. Without a name, it is named after its type. */
Var *temporary(Symbol *name, Span span, Type *type);
/* Mentions a function or method of the library. */
Expr *known_ref(Desugarer *desugarer, Span span, const char *name, Types types, Evidences evidence);
/* "FILE:LINE:COL-COL", as GHC's messages have it. */
const char *describe_span(Span span);
/* Calls one of the library's functions that raise an exception with a message. */
Expr *raise_error(Desugarer *desugarer, Span span, const char *function, Type *type,
                  const char *format, ...) G_GNUC_PRINTF(5, 6);
Expr *branch(Span span, Expr *condition, Expr *then, Expr *otherwise, Type *type);

void push_pending(Desugarer *desugarer, PendingKind kind, Bindings bindings);
/* These two bind with a let, or with a case if the value is unlifted. */
void push_binding(Desugarer *desugarer, Binding *binding);
void push_value(Desugarer *desugarer, Var *var, Expr *value);
void push_force(Desugarer *desugarer, Var *var, Expr *value);
Expr *close_pending(Desugarer *desugarer, guint mark, Expr *body);
/* Like close_pending, but leaves the bindings outside a constructor or lambda, which then needs no
 * thunk. */
Expr *close_unless_value(Desugarer *desugarer, guint mark, Expr *body);
Expr *atom_of(Desugarer *desugarer, Symbol *name, Expr *value);

/* literals.c */

/* `negated` is for a minus that the literal does not hold. NULL if the number is not direct. */
Literal *direct_literal(const AstLiteral *syntax, Type *type, bool negated);
/* Includes the literal's own minus. */
Expr *open_literal(Desugarer *desugarer, Span span, const AstLiteral *syntax, const Typed *typed);

/* expressions.c */

Expr *open_expr(Desugarer *desugarer, const AstExpr *syntax);
Expr *desugar_expr(Desugarer *desugarer, const AstExpr *syntax);
/* For an argument or field: a value's bindings stay outside it. */
Expr *open_argument(Desugarer *desugarer, const AstExpr *syntax);
Expr *atom_expr(Desugarer *desugarer, const AstExpr *syntax);

/* calls.c */

/* The arguments need not be atoms. */
Expr *open_call(Desugarer *desugarer, Span span, Expr *function, Exprs args);
/* Applies a constructor to any number of arguments. */
Expr *open_construction(Desugarer *desugarer, Span span, DataCon *con, Types types,
                        Evidences evidence, Exprs args);
/* `head` is any expression, and `args` come from open_argument. */
Expr *open_application(Desugarer *desugarer, Span span, const AstExpr *head, Exprs args);
/* A name's annotation, which may be empty. */
const Typed *instantiation(const AstExpr *head);
Expr *open_spine(Desugarer *desugarer, Span span, Spine spine);

/* records.c */

Expr *open_record_construction(Desugarer *desugarer, const AstExpr *syntax);
Expr *open_record_update(Desugarer *desugarer, const AstExpr *syntax);
Binding *selector_binding(Desugarer *desugarer, Var *selector);

/* failure.c */

/* Where a match goes on when a pattern or guard fails. Starts with only `type` and `span` set. */
typedef struct Failure {
    Type *type; /* Of the match's result. */
    Span span;
    Var *join;
    Exprs jumps;
} Failure;

Expr *jump(Failure *failure);
/* Makes the jumps in `attempt` lead to `fallback`, which is not itself just a jump. */
Expr *or_else(Expr *attempt, Failure *failure, Expr *fallback);
/* Raises PatternMatchFail. `what` is the construct, such as "case" or "function f". */
Expr *pattern_error(Desugarer *desugarer, Span span, Type *type, const char *what);
Expr *or_pattern_error(Desugarer *desugarer, Expr *attempt, Failure *failure, const char *what);

/* match.c */

/* Translates what follows a successful match. */
typedef Expr *Continue(Desugarer *desugarer, const void *data, Failure *failure);

typedef struct Arm {
    AstPats patterns;
    Continue *body;
    const void *data;
} Arm;

typedef VEC(Arm) Arms;

/* Tries at least one arm in order. Only the first subject may be other than an atom. */
Expr *match_arms(Desugarer *desugarer, Exprs subjects, Arms arms, Failure *failure);
Expr *match_one(Desugarer *desugarer, Expr *subject, AstPat *pattern, Continue *body,
                const void *data, Failure *failure);
/* The parameters of a function of type `type` that matches the arms. `failure` gets its type. */
Vars parameters_for(Desugarer *desugarer, Arms arms, Type *type, Failure *failure);
Expr *match_parameters(Desugarer *desugarer, Vars params, Arms arms, Failure *failure);

/* clauses.c */

/* A function, or without patterns a right-hand side. `what` names it in an error message. */
Expr *desugar_clauses(Desugarer *desugarer, Span span, AstClauses clauses, Type *type,
                      const char *what);
Expr *desugar_case(Desugarer *desugarer, Span span, Expr *subject, AstClauses alts, Type *type);
Expr *desugar_multi_if(Desugarer *desugarer, const AstExpr *syntax);

/* statements.c */

Expr *desugar_do(Desugarer *desugarer, const AstExpr *syntax);
Expr *desugar_comprehension(Desugarer *desugarer, const AstExpr *syntax);

/* bindings.c */

Binding *function_binding(Desugarer *desugarer, const AstBinding *syntax);
/* Wraps the block, which may be NULL, around what `body` makes. */
Expr *desugar_block(Desugarer *desugarer, const AstBlock *block, Continue *body, const void *data,
                    Failure *failure);

/* lazy_patterns.c */

/* `result` may mention the pattern's variables, which must have their final types. */
Expr *match_or_raise(Desugarer *desugarer, Expr *subject, AstPat *pattern, Expr *result);
bool is_strict_binding(const AstBinding *syntax);
Expr *pattern_binding_value(Desugarer *desugarer, const AstBinding *syntax);
/* Pushes a lazy binding for each variable of a pattern binding. For a strict one, it returns a
 * variable whose evaluation does the match; otherwise NULL. */
Var *push_pattern_binding(Desugarer *desugarer, const AstBinding *syntax, bool top_level);
/* Binds the variables of `~pattern`. */
void push_lazy_pattern(Desugarer *desugarer, AstPat *pattern, Expr *subject);

/* instances.c */

void desugar_instance(Desugarer *desugarer, const InstanceBody *body);

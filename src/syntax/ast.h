/* The syntax tree that the parser builds, the renamer resolves in place, the type checker
 * annotates and the printer prints.
 *
 * After a module is renamed without errors:
 * - Every Ident has its entity, and every binder is a distinct Var or TyVar without type or kind.
 * - No AST_CHAIN, AST_PATTERN or PAT_CHAIN is left. Parentheses leave no node.
 * - A block's `groups` hold its bindings, with their clauses collected and signatures attached.
 *   Fixities are in Name.fixity and INLINE pragmas in Var.inlining.
 * - A signature's implicit variables are bound by a TY_FORALL at its top, in order of first
 *   mention. Where ScopedTypeVariables lets a variable scope over code, the mentions there share
 *   its TyVar. Signatures share no nodes, even when declared together.
 * - No variable is bound twice, a function's clauses have equally many patterns, a do block ends
 *   in an expression, record fields are distinct selectors, and those of a construction or pattern
 *   belong to its constructor. Type synonyms and superclasses have no cycles.
 * - Left to the type checker: kinds, the arity of constructor patterns and of synonyms, missing
 *   strict fields, whether an update's fields share a constructor, and instances' validity.
 *
 * `typed` is the type checker's, and starts NULL. */
#pragma once

#include "entities/universe.h"

typedef struct AstType AstType;
typedef struct AstPat AstPat;
typedef struct AstExpr AstExpr;
typedef struct AstStmt AstStmt;
typedef struct AstClause AstClause;
typedef struct AstBinding AstBinding;
typedef struct AstBlock AstBlock;
typedef struct AstDecl AstDecl;

typedef VEC(AstType *) AstTypes;
typedef VEC(AstPat *) AstPats;
typedef VEC(AstExpr *) AstExprs;
typedef VEC(AstStmt *) AstStmts;
typedef VEC(AstClause *) AstClauses;
typedef VEC(AstBinding *) AstBindings;
typedef VEC(AstDecl *) AstDecls;

/* A name as written, and what it stands for. Built-in syntax is resolved by the parser. */
typedef struct Ident {
    Symbol *text;
    Symbol *qualifier; /* Or NULL. */
    Span span;
    union {
        Name *entity; /* Of any of the next three. */
        Var *var;
        DataCon *con;
        TyCon *tycon;
        TyVar *tyvar;
    };
} Ident;

typedef VEC(Ident) Idents;

/* Types and kinds */

typedef enum AstTypeKind {
    TY_VAR,
    TY_CON,      /* Also a class, and the kind `*`. */
    TY_APPLY,    /* Also a -> b, [a] and (a, b), whose heads are the built-in constructors. */
    TY_FORALL,   /* Also a bare context, with no variables. */
    TY_KINDED,   /* (t :: k) */
    TY_WILDCARD, /* Only inside a type application. */
} AstTypeKind;

/* How an instance is to be derived. */
typedef enum Strategy {
    STRATEGY_UNSPECIFIED,
    STRATEGY_STOCK,
    STRATEGY_NEWTYPE,
    STRATEGY_ANYCLASS,
    STRATEGY_VIA, /* In a deriving clause, `C via T` is held as the TY_KINDED `C :: T`. */
} Strategy;

typedef struct AstTyVar {
    Ident name;
    AstType *kind; /* Or NULL. */
} AstTyVar;

typedef VEC(AstTyVar) AstTyVars;

struct AstType {
    AstTypeKind kind;
    Span span;
    bool parenthesised;
    bool strict;     /* Written with `!`, which only a constructor's field may be. */
    bool unpacked;   /* The printer gives it an UNPACK pragma too. */
    bool lazy;       /* Likewise with `~`. */
    bool promoted;   /* A TY_CON that names a constructor of data. */
    guint8 strategy; /* For a class that is derived, or the head of a deriving declaration. */
    union {
        Ident name;
        struct {
            AstType *head; /* Never itself a TY_APPLY. */
            AstTypes args;
            bool infix; /* Before renaming: the first two are operands, associated to the left. */
        } apply;
        struct {
            AstTyVars vars;
            AstTypes context;
            AstType *body;
            bool implicit; /* The source does not list the variables. */
        } forall;
        struct {
            AstType *type, *kind;
        } kinded;
    };
};

/* Literals */

typedef enum AstLiteralKind {
    LIT_INTEGER,
    LIT_FRACTIONAL,
    LIT_CHAR,
    LIT_STRING,
} AstLiteralKind;

typedef struct AstLiteral {
    AstLiteralKind kind;
    guint8 hashes;    /* 1 for Int#, Float# and Char#; 2 for Word# and Double#. */
    bool negative;    /* Only in a pattern or with hashes; elsewhere a minus is AST_NEGATE. */
    Symbol *spelling; /* As written, without the minus. NULL in a tree that was built. */
    union {
        Symbol *digits; /* No sign. An integer in decimal, or a fraction such as 1.5e-3 or 1e6. */
        gunichar character;
        Indices chars;
    };
} AstLiteral;

/* Patterns */

typedef enum AstPatKind {
    PAT_WILDCARD,
    PAT_VAR,
    PAT_LITERAL,
    PAT_CON, /* Also (), [] and x : xs. */
    PAT_RECORD,
    PAT_TUPLE, /* Of two or more. */
    PAT_UNBOXED_TUPLE,
    PAT_LIST, /* Of one or more. */
    PAT_AS,
    PAT_LAZY,
    PAT_BANG,
    PAT_ANNOTATED,
    PAT_VIEW,  /* Never in a pattern binding. */
    PAT_CHAIN, /* Before renaming: `con.args` are the operands of `con.operators`. */
} AstPatKind;

typedef struct AstFieldPat {
    Ident field;
    guint index; /* Among the constructor's fields. */
    AstPat *pattern;
} AstFieldPat;

struct AstPat {
    AstPatKind kind;
    Span span;
    struct Typed *typed;
    union {
        Ident name;
        AstLiteral *literal;
        struct {
            Ident name;
            AstPats args;
            Idents operators;
        } con;
        struct {
            Ident name;
            VEC(AstFieldPat) fields;
            bool wildcard; /* Written with `..`, which the renamer expands into `fields`. */
        } record;
        AstPats items;
        struct {
            Ident name;
            AstPat *pattern;
        } as;
        AstPat *inner; /* Lazy and bang patterns. */
        struct {
            AstPat *pattern;
            AstType *type;
            TyVars binds; /* The variables that `type` brings into scope; not quantified. */
        } annotated;
        struct {
            AstExpr *function;
            AstPat *pattern;
        } view;
    };
};

/* Right-hand sides and statements */

typedef enum AstStmtKind {
    STMT_EXPR, /* An action, or a condition in a guard or comprehension. */
    STMT_BIND,
    STMT_LET,
} AstStmtKind;

struct AstStmt {
    AstStmtKind kind;
    Span span;
    struct Typed *typed;
    AstPat *pattern;  /* STMT_BIND */
    AstExpr *expr;    /* STMT_EXPR and STMT_BIND */
    AstBlock *block;  /* STMT_LET */
    Strings comments; /* To print on the lines above. */
};

typedef struct AstGuarded {
    AstStmts guards; /* None, for a right-hand side without guards. */
    AstExpr *body;
} AstGuarded;

typedef VEC(AstGuarded) AstGuardeds;

/* A function's clause, a case's alternative, a lambda, or a right-hand side alone. */
struct AstClause {
    Span span;
    AstPats patterns;
    AstGuardeds bodies; /* At least one. */
    AstBlock *where;    /* Or NULL. */
    Strings comments;   /* To print on the lines above. */
    const char *remark; /* A comment that the printer adds. */
};

/* Expressions */

typedef enum AstExprKind {
    AST_VAR,
    AST_CON, /* Also (), [] and (,). */
    AST_LITERAL,
    AST_APPLY, /* Also a binary operator. `function` may be another AST_APPLY. */
    AST_TYPE_APPLY,
    AST_NEGATE,
    AST_LEFT_SECTION,  /* (operand op) */
    AST_RIGHT_SECTION, /* (op operand) */
    AST_LAMBDA,
    AST_LAMBDA_CASE, /* `match` without a scrutinee. `\cases` has several patterns in each. */
    AST_CASE,
    AST_LET,
    AST_IF,
    AST_MULTI_IF,
    AST_DO,
    AST_COMPREHENSION,
    AST_TUPLE, /* Of two or more. A tuple section has NULL for each missing item. */
    AST_UNBOXED_TUPLE,
    AST_LIST, /* Of one or more. */
    AST_RANGE,
    AST_CONSTRUCT, /* C { field = value } */
    AST_UPDATE,    /* e { field = value } */
    AST_ANNOTATED,
    AST_CHAIN,   /* Before renaming: operands, operators and prefix minuses, in a row. */
    AST_PATTERN, /* Before renaming: syntax that only a pattern may have. */
} AstExprKind;

typedef struct AstFieldValue {
    Ident field;
    guint index; /* In a construction, among the constructor's fields. */
    AstExpr *value;
} AstFieldValue;

typedef VEC(AstFieldValue) AstFieldValues;

typedef enum AstLinkKind {
    LINK_OPERAND,
    LINK_OPERATOR,
    LINK_MINUS,
} AstLinkKind;

typedef struct AstLink {
    AstLinkKind kind;
    AstExpr *expr;
} AstLink;

typedef VEC(AstLink) AstLinks;

struct AstExpr {
    AstExprKind kind;
    bool parenthesised;
    bool is_field; /* An AST_VAR after a dot, as in `point.x`. The type checker resolves it. */
    Span span;
    struct Typed *typed;
    union {
        Ident name;
        AstLiteral *literal;
        struct {
            AstExpr *function;
            AstExprs args; /* At least one. */
            bool infix;    /* Then there are two, and `function` is a name. */
        } apply;
        struct {
            AstExpr *expr;
            AstType *type;
        } annotated;      /* Also AST_TYPE_APPLY. */
        AstExpr *negated; /* Means the Prelude's negate, whatever is in scope. */
        struct {
            AstExpr *operator; /* A name. */
            AstExpr *operand;
        } section;
        AstClause *lambda; /* One body, without guards or `where`. */
        struct {
            AstExpr *scrutinee;
            AstClauses alts; /* One pattern each. */
        } match;
        struct {
            AstBlock *block;
            AstExpr *body;
        } let;
        struct {
            AstExpr *condition, *then, *otherwise;
        } branch;
        AstGuardeds ways; /* AST_MULTI_IF */
        AstStmts stmts;   /* AST_DO */
        struct {
            AstExpr *element;
            AstStmts stmts;
        } comprehension;
        AstExprs items;
        struct {
            AstExpr *from, *then, *to; /* The last two may be NULL. */
        } range;
        struct {
            AstExpr *subject; /* An AST_CON in a construction. */
            AstFieldValues fields;
            bool wildcard; /* Written with `..`, which the renamer expands into `fields`. */
        } record;
        AstLinks chain;
        AstPat *pattern;
    };
};

/* Bindings */

typedef struct AstBinder {
    Var *var;
    AstType *signature; /* Or NULL. */
} AstBinder;

typedef VEC(AstBinder) AstBinders;

/* A function has one binder, no `pattern`, and its clauses; `x = e` is a function whose one clause
 * has no patterns. A pattern binding (`!x = e` too) has one clause, without patterns. */
struct AstBinding {
    Span span;
    struct Typed *typed;
    AstBinders binders;
    AstPat *pattern;
    AstClauses clauses;
};

/* Bindings that all depend on each other. */
typedef struct AstGroup {
    AstBindings bindings; /* In source order. */
    bool recursive;
    /* The same bindings, split again with mentions of signed variables ignored: the units of
     * generalisation, each after those it needs. */
    VEC(AstBindings) units;
} AstGroup;

/* The declarations of a module, let, where, class or instance. */
struct AstBlock {
    AstDecls decls;       /* As written, for the printer. */
    guint column;         /* Of its layout; 0 with explicit braces. */
    AstBindings bindings; /* In source order. */
    /* Each after those that it mentions. Empty in a class or instance, whose bindings are
     * functions that define a ROLE_DEFAULT_METHOD or ROLE_INSTANCE_METHOD. */
    VEC(AstGroup) groups;
};

/* Declarations */

typedef struct AstField {
    Ident name;    /* Zeroed without record syntax. */
    AstType *type; /* Fields that are declared together have a copy each. */
} AstField;

typedef VEC(AstField) AstFields;

/* The renamer fills in the DataCon, apart from `context` and the fields' types. */
typedef struct AstConstructor {
    Span span;
    Ident name;
    AstTyVars existentials;
    AstTypes context;
    AstFields fields;
    bool is_record, is_infix;
} AstConstructor;

typedef VEC(AstConstructor *) AstConstructors;

/* from -> to, among a class's parameters. */
typedef struct AstDependency {
    AstTypes from, to; /* Each a TY_VAR. */
} AstDependency;

typedef VEC(AstDependency) AstDependencies;

typedef enum AstDeclKind {
    DECL_FUNCTION, /* The parser makes one for each clause, and the renamer merges them. */
    DECL_PATTERN,
    DECL_SIGNATURE, /* Also that of a pattern synonym. */
    DECL_FIXITY,
    DECL_INLINE,
    DECL_DATA, /* Also a newtype. */
    DECL_SYNONYM,
    DECL_CLASS,
    DECL_INSTANCE,
    DECL_DEFAULT,
    DECL_PRIMITIVE,       /* The library's `foreign import prim`. */
    DECL_PATTERN_SYNONYM, /* The library's `foreign import pattern`. */
} AstDeclKind;

/* It ends with its own member of the union, so it cannot be copied whole. */
struct AstDecl {
    AstDeclKind kind;
    bool is_outline; /* Part of its text was skipped: constructors, deriving or methods. */
    Span span;
    struct Typed *typed;
    struct Excerpt *excerpt; /* For a declaration of a module, class or instance of the user's. */
    union {
        struct {
            Ident name;        /* Of a function. */
            VEC(Span) repeats; /* Where its later clauses name it. */
            AstBinding *binding;
        } value;
        /* DECL_SIGNATURE, DECL_FIXITY and DECL_INLINE */
        struct {
            Idents names;
            AstType *type;
            Fixity fixity;
            InlinePragma inlining;
            bool is_default; /* The signature of a method's default. */
        } about;
        /* DECL_DATA, DECL_SYNONYM and DECL_CLASS. The renamer fills in the TyCon's sort, params
         * and constructors, and a class's methods and defaults. */
        struct {
            Ident name;
            AstTyVars params;
            bool is_newtype;
            AstConstructors constructors;
            AstTypes deriving;  /* Each a class, perhaps applied. */
            AstType *expansion; /* Of a synonym. */
            AstTypes supers;
            AstDependencies dependencies;
            /* As in Class.methods. A signature's forall leaves out the class's parameters. */
            AstBinders methods;
            AstTypes default_signatures; /* Likewise; NULL for a method without one. */
            AstBlock *body;
        } type;
        /* The renamer sets the Instance's id, span, module, class, vars and methods, leaving NULL
         * for those not written. It does not add it to the class. */
        struct {
            Instance *entity;
            AstTyVars vars;
            AstTypes context;
            AstType *head; /* A TY_APPLY of the class. */
            AstBlock *body;
            bool derived; /* `deriving instance`, whose body is empty. */
            AstType *via; /* Or NULL. */
        } instance;
        AstTypes defaults;
        struct {
            Ident name;
            PrimitiveKind kind;
            AstType *type;
        } primitive;
        /* foreign import pattern Owner Name = view -> Viewed, builder */
        struct {
            Ident owner, name, view, viewed, builder;
        } pattern_synonym;
    };
};

/* Modules */

typedef enum AstItemKind {
    ITEM_VALUE,
    ITEM_CONSTRUCTOR, /* pattern C */
    ITEM_TYPE,
    ITEM_MODULE,
} AstItemKind;

/* An entry of an import or export list. */
typedef struct AstItem {
    AstItemKind kind;
    Ident name;
    bool all_members; /* T(..) */
    Idents members;
} AstItem;

typedef VEC(AstItem) AstItems;

typedef struct AstImport {
    Span span;
    Ident name;
    Symbol *alias;   /* Or NULL. */
    Symbol *package; /* Or NULL. */
    bool qualified, hiding, has_list;
    AstItems items;
    Module *module;
} AstImport;

typedef VEC(AstDecls) AstDeclGroups;

typedef struct AstModule {
    Ident name;    /* Zeroed without a header. */
    Span preamble; /* The header and the imports; nowhere without either. */
    bool has_exports;
    AstItems exports;
    VEC(AstImport *) imports;
    AstBlock *body; /* `decls` has the instances, primitives and the default declaration too. */
    /* The data types, synonyms and classes, in groups that depend on each other, each after those
     * that it mentions. Within a group, a synonym follows the synonyms that it mentions. */
    AstDeclGroups type_groups;
    AstBinders bodyless;   /* Values and pattern synonyms of which only the signature is read. */
    struct Trivia *trivia; /* Comments and layout, for the printer. */
} AstModule;

/* Questions */

/* Starts with a keyword or a backslash. */
bool ast_is_block(const AstExpr *expr);
/* A function or a pattern binding. */
bool ast_is_binding(const AstDecl *decl);
/* The body of a class or instance, and NULL for other declarations. */
AstBlock *ast_members(const AstDecl *decl);
/* infixl, infixr or infix. */
const char *fixity_keyword(Fixity fixity);
AstPat *pattern_without_annotations(AstPat *pattern);
/* The patterns directly inside one, as written. */
AstPats pattern_parts(const AstPat *pattern);
/* The variable that a variable pattern or an as-pattern binds, or NULL. */
const Ident *pattern_binder(const AstPat *pattern);
bool binding_has_bang(const AstBinding *binding);

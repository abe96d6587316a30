/* Haskell's grammar, as a push parser that src/syntax/layout.c feeds.
 *
 * Patterns are parsed as expressions, and contexts and the heads of declarations as types;
 * src/syntax/reread.c converts them. Operators stay in a flat chain until their fixities are
 * known. */

%require "3.7"
%define api.prefix {haskell_parser_}
%define api.pure full
%define api.push-pull push
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define parse.lac full
%locations
%parse-param {Parser *parser}
%expect 0

%code requires {
#include "syntax/actions.h"
}

%code provides {
typedef haskell_parser_pstate ParserState;

/* Whether the parser could take this kind of token next. */
bool parser_accepts(ParserState *state, int kind);
}

%code {
#include "syntax/build.h"

#define YYMAXDEPTH DEEPEST_NESTING
#define YYLLOC_DEFAULT(current, rhs, count)                                                        \
    ((current) = (count) > 0 ? span_join(YYRHSLOC(rhs, 1), YYRHSLOC(rhs, count))                   \
                             : (Span){YYRHSLOC(rhs, 0).end, YYRHSLOC(rhs, 0).end})

#define NONE(V) ((V){0})
#define PLUS(vec, ...)                                                                             \
    ({                                                                                             \
        __typeof__(vec) longer_ = (vec);                                                           \
        VEC_PUSH(longer_, __VA_ARGS__);                                                            \
        longer_;                                                                                   \
    })
#define REQUIRE(span, extension, what) reading_require(parser->reading, span, extension, what)

/* layout.c offers only tokens that the parser accepts, so the one failure is a full stack. */
static void
yyerror(const Span *span, Parser *parser, G_GNUC_UNUSED const char *message)
{
    diagnostic_error(past_limit(parser->reading->diagnostics), *span, "the code is nested more deeply here than thunkwise allows");
}
}

%token END 0
%token CASE CLASS DATA DEFAULT DERIVING DO ELSE FOREIGN IF IMPORT IN INFIX INFIXL INFIXR INSTANCE
%token LET MODULE NEWTYPE OF PATTERN THEN TYPE WHERE CASES FIELD_DOT TICK
%token UNREAD /* Has no place in this grammar. */
%token DOTS HAS_TYPE FROM ARROW IMPLIES TYPE_AT HASH_OPEN HASH_CLOSE PRAGMA_CLOSE BLOCK_CLOSE
%token <guint> BLOCK_OPEN /* Its column. */
%token <Ident> VARID QVARID CONID VARSYM CONSYM AS FORALL HIDING QUALIFIED VIA '-' '.' '*'
%token <AstLiteral *> LITERAL
%token <InlinePragma> INLINE

/* Expressions and types reach as far to the right as they can. */
%precedence SHORTEST
%precedence VARID QVARID CONID VARSYM CONSYM AS FORALL HIDING QUALIFIED VIA LITERAL CASE DO IF LET TICK FIELD_DOT
            HAS_TYPE ARROW IMPLIES TYPE_AT HASH_OPEN '-' '.' '*' '!' '~' '`' '(' '[' '{' '_' '\\'

%type <Ident> type_variable var_word var symbol_not_minus symbol operator_not_minus operator member
%type <Idents> vars operators members
%type <AstItem> item item_name
%type <AstItems> items some_items
%type <AstImport *> import import_head
%type <Symbol *> alias package
%type <bool> qualified hiding data_keyword
%type <Associativity> associativity
%type <AstLiteral *> precedence
%type <AstDecl *> top_decl decl
%type <AstDecls> top_decls top_decl_list decls decl_list
%type <AstBlock *> body block where
%type <AstConstructors> constructors constructor_list
%type <AstConstructor *> constructor qualified_constructor plain_constructor
%type <AstFields> fields field_list
%type <AstDependencies> dependencies dependency_list
%type <Strategy> strategy
%type <AstTypes> deriving derived_classes types type_variables
%type <Ident> type_operator type_symbol
%type <AstType *> type infix_type applied_type atomic_type kinded_type
%type <AstTyVars> type_binders
%type <AstClause *> right_side alt cases_alt
%type <AstClauses> alt_block alts alt_list cases_block cases_alts cases_list
%type <AstGuardeds> equals guarded_equals arrows guarded_arrows
%type <AstStmt *> stmt
%type <AstStmts> qualifiers stmt_block stmts stmt_list
%type <AstExpr *> expr view optional_expr application argument record atom projection block_expr
%type <AstExprs> arguments exprs slots
%type <AstLinks> chain
%type <guint> tuple_commas
%type <AstFieldValue> field_value
%type <AstFieldValues> field_values

%%

module:
    header body                     { parser->module->body = $2; }

header:
    %empty
  | MODULE CONID exports WHERE      { parser->module->name = module_name($2); parser->module->preamble = @$; }

exports:
    %empty
  | '(' items ')'                   { parser->module->has_exports = true; parser->module->exports = $2; }

body:
    '{' top_decls '}'               { $$ = NEW_WITH(AstBlock, .decls = $2); }
  | BLOCK_OPEN top_decls BLOCK_CLOSE { $$ = NEW_WITH(AstBlock, .decls = $2, .column = $1); }

items:
    %empty                          { $$ = NONE(AstItems); }
  | ','                             { $$ = NONE(AstItems); }
  | some_items
  | some_items commas

some_items:
    item                            { $$ = VEC_OF(AstItems, $1); }
  | some_items commas item          { $$ = PLUS($1, $3); }

commas: ',' | commas ','

item:
    item_name
  | item_name '(' ')'               { $$ = item_with_members(parser, $1, false, NONE(Idents)); }
  | item_name '(' DOTS ')'          { $$ = item_with_members(parser, $1, true, NONE(Idents)); }
  | item_name '(' DOTS ',' members ')' { $$ = item_with_members(parser, $1, true, $5); }
  | item_name '(' members ')'       { $$ = item_with_members(parser, $1, false, $3); }
  | PATTERN member {
        REQUIRE(@1, EXT_PATTERN_SYNONYMS, "'pattern'");
        $$ = (AstItem){ITEM_CONSTRUCTOR, .name = $2};
    }
  | MODULE CONID                    { $$ = (AstItem){ITEM_MODULE, .name = module_name($2)}; }

item_name:
    member                          { $$ = (AstItem){symbol_is_capital($1.text) ? ITEM_TYPE : ITEM_VALUE, .name = $1}; }
  | TYPE member                     { $$ = (AstItem){ITEM_TYPE, .name = $2}; }

members:
    member                          { $$ = VEC_OF(Idents, $1); }
  | members ',' member              { $$ = PLUS($1, $3); }

member: var | QVARID | CONID

import:
    import_head
  | import_head hiding '(' items ')' { $$ = $1; $$->has_list = true; $$->hiding = $2; $$->items = $4; }

import_head:
    IMPORT safety qualified package CONID qualified alias {
        if ($6)
            REQUIRE(@6, EXT_IMPORT_QUALIFIED_POST, "'qualified' after the module's name");
        $$ = NEW_WITH(AstImport, @$, module_name($5), $7, $4, .qualified = $3 || $6);
    }

safety:
    %empty
  | VARID {
        if (!symbol_is($1.text, "safe"))
            parser_error(parser, @1, "the name of a module starts with a capital letter");
    }

package: %empty { $$ = NULL; } | LITERAL { $$ = package_named(parser, @1, $1); }

qualified: %empty { $$ = false; } | QUALIFIED { $$ = true; }
hiding: %empty { $$ = false; } | HIDING { $$ = true; }
alias: %empty { $$ = NULL; } | AS CONID { $$ = module_name($2).text; }

/* Declarations. A list that ends in a separator is kept apart, since items may be empty. */

top_decls:
    top_decl_list
  | top_decl_list top_decl          { $$ = PLUS($1, $2); }
  | top_decl_list import            { add_import(parser, $1, $2, @2); $$ = $1; }

top_decl_list:
    %empty                          { $$ = NONE(AstDecls); }
  | top_decls ';'

top_decl:
    decl
  | data_keyword infix_type constructors deriving { $$ = data_decl(parser, @$, $1, $2, $3, $4); }
  | data_keyword infix_type IMPLIES infix_type constructors deriving {
        $$ = data_decl(parser, @$, $1, $4, $5, $6);
        add_datatype_context(parser, $$, $2);
    }
  | TYPE infix_type '=' type        { $$ = type_decl(parser, DECL_SYNONYM, @$, $2); $$->type.expansion = $4; }
  | CLASS type dependencies where   { $$ = class_decl(parser, @$, $2, $4); $$->type.dependencies = $3; }
  | INSTANCE type where             { $$ = instance_decl(parser, @$, $2, $3); }
  | DERIVING strategy INSTANCE type {
        REQUIRE(@1, EXT_STANDALONE_DERIVING, "a deriving declaration");
        $$ = instance_decl(parser, @$, $4, NULL);
        $$->instance.derived = true;
        $$->instance.head->strategy = $2;
    }
  | DERIVING VIA type INSTANCE type {
        REQUIRE(@1, EXT_STANDALONE_DERIVING, "a deriving declaration");
        $$ = instance_decl(parser, @$, $5, NULL);
        $$->instance.derived = true;
        $$->instance.head->strategy = STRATEGY_VIA;
        $$->instance.via = $3;
    }
  | PATTERN members HAS_TYPE type   { $$ = pattern_signature(parser, @$, $2, $4); }
  | DEFAULT '(' ')'                 { $$ = NEW_DECL(DECL_DEFAULT, @$, defaults, {0}); }
  | DEFAULT '(' types ')'           { $$ = NEW_DECL(DECL_DEFAULT, @$, defaults, $3); }
  | FOREIGN IMPORT VARID LITERAL var HAS_TYPE type { $$ = primitive_decl(parser, @$, $4, $5, $7); }
  | FOREIGN IMPORT VARID CONID member '=' member ARROW member ',' member {
        $$ = NEW_DECL(DECL_PATTERN_SYNONYM, @$, pattern_synonym, {$4, $5, $7, $9, $11});
    }

data_keyword: DATA { $$ = false; } | NEWTYPE { $$ = true; }

dependencies:
    %empty                          { $$ = NONE(AstDependencies); }
  | '|' dependency_list             { REQUIRE(@$, EXT_FUNCTIONAL_DEPENDENCIES, "a functional dependency"); $$ = $2; }

dependency_list:
    type_variables ARROW type_variables { $$ = VEC_OF(AstDependencies, {$1, $3}); }
  | dependency_list ',' type_variables ARROW type_variables { $$ = PLUS($1, (AstDependency){$3, $5}); }

type_variables:
    %empty                          { $$ = NONE(AstTypes); }
  | type_variables type_variable    { $$ = PLUS($1, NEW_TYPE(TY_VAR, @2, .name = $2)); }

constructors:
    %empty                          { $$ = NONE(AstConstructors); }
  | '=' constructor_list            { $$ = $2; }

constructor_list:
    constructor                     { $$ = VEC_OF(AstConstructors, $1); }
  | constructor_list '|' constructor { $$ = PLUS($1, $3); }

constructor:
    qualified_constructor
  | FORALL type_binders '.' qualified_constructor {
        REQUIRE(@1, EXT_EXISTENTIAL_QUANTIFICATION, "a constructor with its own type variables");
        $$ = $4;
        $$->existentials = $2;
    }

qualified_constructor:
    plain_constructor
  | applied_type IMPLIES plain_constructor {
        REQUIRE(@1, EXT_EXISTENTIAL_QUANTIFICATION, "a constructor with a context");
        $$ = $3;
        $$->context = type_as_context($1);
    }

plain_constructor:
    applied_type                    { $$ = prefix_constructor(parser, $1); }
  | applied_type '{' fields '}'     { $$ = record_constructor(parser, @$, $1, $3); }
  | applied_type CONSYM applied_type { $$ = infix_constructor(parser, $1, $2, $3); }
  | applied_type '`' CONID '`' applied_type { $$ = infix_constructor(parser, $1, $3, $5); }

fields:
    %empty                          { $$ = NONE(AstFields); }
  | field_list

field_list:
    vars HAS_TYPE type              { $$ = add_fields(NONE(AstFields), $1, $3); }
  | field_list ',' vars HAS_TYPE type { $$ = add_fields($1, $3, $5); }

deriving:
    %empty                          { $$ = NONE(AstTypes); }
  | deriving DERIVING strategy derived_classes { $$ = add_deriving(parser, @2, $1, $3, $4); }
  | deriving DERIVING strategy derived_classes VIA type { $$ = add_deriving(parser, @2, $1, STRATEGY_VIA, classes_via($4, $6)); }

derived_classes:
    CONID                           { $$ = VEC_OF(AstTypes, NEW_TYPE(TY_CON, @$, .name = $1)); }
  | '(' ')'                         { $$ = NONE(AstTypes); }
  | '(' types ')'                   { $$ = $2; }

strategy:
    %empty                          { $$ = STRATEGY_UNSPECIFIED; }
  | VARID                           { $$ = strategy_named(parser, $1); }
  | NEWTYPE                         { $$ = strategy_named(parser, (Ident){symbol("newtype"), .span = @1}); }

where:
    %empty                          { $$ = NULL; }
  | WHERE block                     { $$ = $2; }

block:
    '{' decls '}'                   { $$ = NEW_WITH(AstBlock, .decls = $2); }
  | BLOCK_OPEN decls BLOCK_CLOSE    { $$ = NEW_WITH(AstBlock, .decls = $2, .column = $1); }

decls:
    decl_list
  | decl_list decl                  { $$ = PLUS($1, $2); }
  | decl_list DEFAULT vars HAS_TYPE type { $$ = PLUS($1, default_signature(parser, span_join(@2, @5), $3, $5)); }

decl_list:
    %empty                          { $$ = NONE(AstDecls); }
  | decls ';'

decl:
    chain right_side                { $$ = value_decl(parser, @$, $1, NULL, $2); }
  | chain HAS_TYPE type right_side  { $$ = value_decl(parser, @$, $1, $3, $4); }
  | chain HAS_TYPE type             { $$ = signature_decl(parser, @$, $1, NONE(Idents), $3); }
  | chain ',' vars HAS_TYPE type    { $$ = signature_decl(parser, @$, $1, $3, $5); }
  | associativity precedence operators { $$ = fixity_decl(parser, @$, $1, $2, $3); }
  | INLINE vars PRAGMA_CLOSE        { $$ = NEW_DECL(DECL_INLINE, @$, about, {$2, .inlining = $1}); }

associativity: INFIXL { $$ = ASSOC_LEFT; } | INFIXR { $$ = ASSOC_RIGHT; } | INFIX { $$ = ASSOC_NONE; }
precedence: %empty { $$ = NULL; } | LITERAL

right_side:
    equals where                    { $$ = NEW_WITH(AstClause, @$, .bodies = $1, .where = $2); }

equals:
    '=' expr                        { $$ = VEC_OF(AstGuardeds, {.body = $2}); }
  | guarded_equals

guarded_equals:
    '|' qualifiers '=' expr         { $$ = VEC_OF(AstGuardeds, {$2, $4}); }
  | guarded_equals '|' qualifiers '=' expr { $$ = PLUS($1, (AstGuarded){$3, $5}); }

/* Types */

type:
    infix_type %prec SHORTEST
  | infix_type ARROW type           { $$ = built_in_type(@$, universe->arrow, VEC_OF(AstTypes, $1, $3)); }
  | infix_type IMPLIES type         { $$ = qualified_type(@$, $1, $3); }
  | FORALL type_binders '.' type    { $$ = forall_type(parser, @$, $2, $4); }

infix_type:
    applied_type %prec SHORTEST
  | infix_type type_operator applied_type %prec SHORTEST { $$ = infix_type(parser, @$, $1, $2, $3); }

type_operator: type_symbol | '`' CONID '`' { $$ = $2; }
type_symbol: CONSYM | VARSYM | '-'

applied_type:
    atomic_type
  | applied_type atomic_type        { $$ = apply_type(@$, $1, $2); }

atomic_type:
    type_variable                   { $$ = NEW_TYPE(TY_VAR, @$, .name = $1); }
  | CONID                           { $$ = NEW_TYPE(TY_CON, @$, .name = $1); }
  | '(' type_symbol ')'             { $$ = NEW_TYPE(TY_CON, @$, .name = $2); }
  | '*'                             { $$ = build_tycon(@$, universe->star); }
  | '_'                             { $$ = NEW_TYPE(TY_WILDCARD, @$, .strict = false); }
  | '!' atomic_type                 { $$ = $2; $$->strict = true; $$->span = @$; }
  | '~' atomic_type                 { $$ = lazy_field(parser, @$, $2); }
  | TICK CONID                      { $$ = NEW_TYPE(TY_CON, @$, .promoted = true, .name = $2); }
  | LITERAL                         { $$ = literal_type(parser, @$, $1); }
  | '(' ')'                         { $$ = build_tycon(@$, tuple_tycon(0)); }
  | '(' ARROW ')'                   { $$ = build_tycon(@$, universe->arrow); }
  | '(' tuple_commas ')'            { $$ = build_tycon(@$, sized_tuple(parser, @$, $2 + 1, false)); }
  | '[' ']'                         { $$ = build_tycon(@$, universe->list); }
  | '[' type ']'                    { $$ = built_in_type(@$, universe->list, VEC_OF(AstTypes, $2)); }
  | '(' types ')'                   { $$ = tuple_type(parser, @$, $2, false); }
  | HASH_OPEN HASH_CLOSE            { $$ = tuple_type(parser, @$, NONE(AstTypes), true); }
  | HASH_OPEN types HASH_CLOSE      { $$ = tuple_type(parser, @$, $2, true); }

tuple_commas: ',' { $$ = 1; } | tuple_commas ',' { $$ = $1 + 1; }

types:
    kinded_type                     { $$ = VEC_OF(AstTypes, $1); }
  | types ',' kinded_type           { $$ = PLUS($1, $3); }

kinded_type:
    type
  | type HAS_TYPE type {
        REQUIRE(@2, EXT_KIND_SIGNATURES, "a kind signature");
        $$ = NEW_TYPE(TY_KINDED, @$, .kinded = {$1, $3});
    }

type_binders:
    %empty                          { $$ = NONE(AstTyVars); }
  | type_binders atomic_type        { $$ = PLUS($1, type_as_binder(parser, $2)); }

/* Expressions */

expr:
    chain %prec SHORTEST            { $$ = chain_expr($1); }
  | chain HAS_TYPE type             { $$ = NEW_EXPR(AST_ANNOTATED, @$, .annotated = {chain_expr($1), $3}); }

/* Where brackets allow a view pattern. */
view:
    expr
  | expr ARROW view                 { $$ = view_pattern(parser, @$, $1, $3); }

chain:
    application %prec SHORTEST      { $$ = add_operand(parser, NONE(AstLinks), NULL, $1); }
  | '-' application %prec SHORTEST  { $$ = add_operand(parser, NONE(AstLinks), &$1, $2); }
  | chain operator application %prec SHORTEST { $$ = add_operand(parser, add_operator(parser, $1, $2), NULL, $3); }
  | chain operator '-' application %prec SHORTEST { $$ = add_operand(parser, add_operator(parser, $1, $2), &$3, $4); }

application:
    argument
  | application argument            { $$ = apply_expr(parser, @$, $1, $2); }
  | application TYPE_AT atomic_type {
        REQUIRE(@2, EXT_TYPE_APPLICATIONS, "a type argument");
        $$ = NEW_EXPR(AST_TYPE_APPLY, @$, .annotated = {$1, $3});
    }

arguments:
    argument                        { $$ = VEC_OF(AstExprs, $1); }
  | arguments argument              { $$ = PLUS($1, $2); }

argument:
    record %prec SHORTEST
  | block_expr
  | var_word '@' argument           { $$ = as_pattern(parser, @$, $1, $3); }
  | '~' argument                    { $$ = marked_pattern(parser, @$, PAT_LAZY, $2); }
  | '!' argument                    { $$ = marked_pattern(parser, @$, PAT_BANG, $2); }

block_expr:
    '\\' arguments ARROW expr       { $$ = build_lambda(@$, exprs_as_patterns(parser, $2), $4); }
  | '\\' CASE alt_block {
        REQUIRE(span_join(@1, @2), EXT_LAMBDA_CASE, "\\case");
        $$ = NEW_EXPR(AST_LAMBDA_CASE, @$, .match = {NULL, $3});
    }
  | '\\' CASES cases_block          { $$ = lambda_cases(parser, @$, $3); }
  | CASE expr OF alt_block          { $$ = build_case(@$, $2, $4); }
  | LET block IN expr               { $$ = NEW_EXPR(AST_LET, @$, .let = {$2, $4}); }
  | IF expr semicolon THEN expr semicolon ELSE expr { $$ = build_if(@$, $2, $5, $8); }
  | IF BLOCK_OPEN guarded_arrows BLOCK_CLOSE { $$ = multi_way_if(parser, @$, $3); }
  | IF '{' guarded_arrows '}'       { $$ = multi_way_if(parser, @$, $3); }
  | DO stmt_block                   { $$ = do_expr(parser, @$, $2); }

semicolon: %empty | ';'

record:
    atom
  | record FIELD_DOT var_word       { $$ = field_access(parser, @$, $1, $3); }
  | record '{' '}'                  { $$ = record_expr(parser, @$, $1, NONE(AstFieldValues), false); }
  | record '{' DOTS '}'             { $$ = record_expr(parser, @$, $1, NONE(AstFieldValues), true); }
  | record '{' field_values '}'     { $$ = record_expr(parser, @$, $1, $3, false); }
  | record '{' field_values ',' DOTS '}' { $$ = record_expr(parser, @$, $1, $3, true); }

field_values:
    field_value                     { $$ = VEC_OF(AstFieldValues, $1); }
  | field_values ',' field_value    { $$ = PLUS($1, $3); }

field_value:
    member '=' view                 { $$ = (AstFieldValue){$1, .value = $3}; }
  | member                          { $$ = punned_field(parser, $1); }

atom:
    var_word                        { $$ = name_expr($1); }
  | QVARID                          { $$ = name_expr($1); }
  | CONID                           { $$ = name_expr($1); }
  | '(' symbol ')'                  { $$ = name_expr($2); $$->span = @$; }
  | LITERAL                         { $$ = NEW_EXPR(AST_LITERAL, @$, .literal = $1); }
  | '_'                             { $$ = NEW_EXPR(AST_PATTERN, @$, .pattern = build_wildcard(@$)); }
  | '(' ')'                         { $$ = build_tuple(@$, NONE(AstExprs)); }
  | '(' view ')'                    { $$ = $2; $$->parenthesised = true; $$->span = @$; }
  | '(' projection ')'              { $$ = $2; $$->parenthesised = true; $$->span = @$; }
  | '(' slots ')'                   { $$ = tuple_expr(parser, @$, $2, false); }
  | '(' chain operator ')'          { $$ = NEW_EXPR(AST_LEFT_SECTION, @$, .section = {name_expr($3), chain_expr($2)}); }
  | '(' operator_not_minus chain ')' { $$ = NEW_EXPR(AST_RIGHT_SECTION, @$, .section = {name_expr($2), chain_expr($3)}); }
  | HASH_OPEN HASH_CLOSE            { $$ = tuple_expr(parser, @$, NONE(AstExprs), true); }
  | HASH_OPEN exprs HASH_CLOSE      { $$ = tuple_expr(parser, @$, $2, true); }
  | '[' ']'                         { $$ = build_list(@$, NONE(AstExprs)); }
  | '[' exprs ']'                   { $$ = build_list(@$, $2); }
  | '[' exprs DOTS optional_expr ']' { $$ = range_expr(parser, @$, $2, $4); }
  | '[' expr '|' qualifiers ']'     { $$ = NEW_EXPR(AST_COMPREHENSION, @$, .comprehension = {$2, $4}); }

projection:
    FIELD_DOT var_word              { $$ = field_projection(parser, @$, NULL, $2); }
  | projection FIELD_DOT var_word   { $$ = field_projection(parser, @$, $1, $3); }

exprs:
    view                            { $$ = VEC_OF(AstExprs, $1); }
  | exprs ',' view                  { $$ = PLUS($1, $3); }

slots:
    optional_expr ',' optional_expr { $$ = VEC_OF(AstExprs, $1, $3); }
  | slots ',' optional_expr         { $$ = PLUS($1, $3); }

optional_expr: %empty { $$ = NULL; } | view

alt_block:
    '{' alts '}'                    { $$ = case_alts(parser, @0, $2); }
  | BLOCK_OPEN alts BLOCK_CLOSE     { $$ = case_alts(parser, @0, $2); }

alts:
    alt_list
  | alt_list alt                    { $$ = PLUS($1, $2); }

alt_list:
    %empty                          { $$ = NONE(AstClauses); }
  | alts ';'

alt:
    chain arrows where {
        $$ = NEW_WITH(AstClause, @$, VEC_OF(AstPats, expr_as_pattern(parser, chain_expr($1))),
                      $2, .where = $3);
    }

cases_block: '{' cases_alts '}' { $$ = $2; } | BLOCK_OPEN cases_alts BLOCK_CLOSE { $$ = $2; }

cases_alts:
    cases_list
  | cases_list cases_alt            { $$ = PLUS($1, $2); }

cases_list:
    %empty                          { $$ = NONE(AstClauses); }
  | cases_alts ';'

cases_alt:
    arguments arrows where          { $$ = NEW_WITH(AstClause, @$, exprs_as_patterns(parser, $1), $2, .where = $3); }

arrows:
    ARROW expr                      { $$ = VEC_OF(AstGuardeds, {.body = $2}); }
  | guarded_arrows

guarded_arrows:
    '|' qualifiers ARROW expr       { $$ = VEC_OF(AstGuardeds, {$2, $4}); }
  | guarded_arrows '|' qualifiers ARROW expr { $$ = PLUS($1, (AstGuarded){$3, $5}); }

stmt_block:
    '{' stmts '}'                   { $$ = $2; }
  | BLOCK_OPEN stmts BLOCK_CLOSE    { $$ = $2; }

stmts:
    stmt_list
  | stmt_list stmt                  { $$ = PLUS($1, $2); }

stmt_list:
    %empty                          { $$ = NONE(AstStmts); }
  | stmts ';'

qualifiers:
    stmt                            { $$ = VEC_OF(AstStmts, $1); }
  | qualifiers ',' stmt             { $$ = PLUS($1, $3); }

stmt:
    expr                            { $$ = build_expr_stmt($1); }
  | expr FROM expr                  { $$ = build_bind_stmt(@$, expr_as_pattern(parser, $1), $3); }
  | LET block                       { $$ = build_let_stmt(@$, $2); }

/* Names */

type_variable: VARID | AS | HIDING | QUALIFIED
var_word: VARID | AS | HIDING | QUALIFIED | FORALL | VIA
var: var_word | '(' symbol ')' { $$ = $2; }
symbol_not_minus: VARSYM | CONSYM | '.' | '*'
symbol: symbol_not_minus | '-'

operator_not_minus:
    symbol_not_minus
  | '`' var_word '`'                { $$ = $2; }
  | '`' QVARID '`'                  { $$ = $2; }
  | '`' CONID '`'                   { $$ = $2; }

operator: operator_not_minus | '-'

vars:
    var                             { $$ = VEC_OF(Idents, $1); }
  | vars ',' var                    { $$ = PLUS($1, $3); }

operators:
    operator                        { $$ = VEC_OF(Idents, $1); }
  | operators ',' operator          { $$ = PLUS($1, $3); }

%%

/* This is the test that yypstate_expected_tokens makes for every token of the grammar. */
bool
parser_accepts(ParserState *state, int kind)
{
    return yy_lac(state->yyesa, &state->yyes, &state->yyes_capacity, state->yyssp,
                  YYTRANSLATE(kind)) == 0;
}

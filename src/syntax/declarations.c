/* Builds declarations for the grammar. */
#include "syntax/actions.h"
#include "syntax/build.h"

enum {
    MOST_IMPORTS = 2000, /* Each name is looked for in all of them. */
};

AstItem
item_with_members(Parser *parser, AstItem item, bool all, Idents members)
{
    if (item.kind != ITEM_TYPE)
        parser_error(parser, item.name.span, "only a type or class has members to list");
    return (AstItem){item.kind, item.name, all, members};
}

Symbol *
package_named(Parser *parser, Span span, const AstLiteral *name)
{
    bind_to_header(parser->reading->trivia, span, "an import names its package");
    if (name->kind == LIT_STRING)
        return symbol_sized(name->spelling->text + 1, name->spelling->length - 2);
    parser_error(parser, span, "the name of a package is a string");
    return NULL;
}

void
add_import(Parser *parser, AstDecls before, AstImport *import, Span span)
{
    if (before.count > 0)
        parser_error(parser, span, "imports come before all declarations");
    if (parser->module->imports.count == MOST_IMPORTS)
        diagnostic_error(past_limit(parser->reading->diagnostics), span,
                         "a module has at most %d imports", MOST_IMPORTS);
    import->span = span;
    Span *preamble = &parser->module->preamble;
    *preamble = span_join(preamble->start != 0 ? *preamble : span, span);
    VEC_PUSH(parser->module->imports, import);
}

AstDecl *
value_decl(Parser *parser, Span span, AstLinks left, AstType *type, AstClause *right)
{
    AstExpr *written = chain_expr(left);
    if (type != NULL)
        written = NEW_EXPR(AST_ANNOTATED, span_join(written->span, type->span),
                           .annotated = {written, type});
    right->span = span;
    AstBinding *binding = NEW_WITH(AstBinding, span, .clauses = VEC_OF(AstClauses, right));
    AstDecl *decl = NEW_DECL(DECL_FUNCTION, span, value, {.binding = binding});
    if (written->parenthesised ||
        !expr_as_function(parser, written, &decl->value.name, &right->patterns)) {
        decl->kind = DECL_PATTERN;
        binding->pattern = expr_as_pattern(parser, written);
    }
    return decl;
}

AstDecl *
signature_decl(Parser *parser, Span span, AstLinks first, Idents others, AstType *type)
{
    const AstExpr *written = chain_expr(first);
    Idents names = {NEW_ARRAY(Ident, others.count + 1), 0, others.count + 1};
    if (written->kind == AST_VAR && !written->parenthesised)
        VEC_PUSH(names, written->name);
    else
        parser_error(parser, written->span, "a type signature starts with the name of a variable");
    VEC_APPEND(names, others);
    return NEW_DECL(DECL_SIGNATURE, span, about, {names, type});
}

AstDecl *
pattern_signature(Parser *parser, Span span, Idents names, AstType *type)
{
    if (parser->reading->top_level == NULL)
        mark_unsupported(parser_error(parser, span, "a pattern synonym is not supported"));
    return NEW_DECL(DECL_SIGNATURE, span, about, {names, type});
}

AstDecl *
default_signature(Parser *parser, Span span, Idents names, AstType *type)
{
    if (!strings_have(parser->reading->trivia->other_extensions, "DefaultSignatures"))
        parser_error(parser, span, "a signature for a default needs DefaultSignatures");
    return NEW_DECL(DECL_SIGNATURE, span, about, {names, type, .is_default = true});
}

AstDecl *
fixity_decl(Parser *parser, Span span, Associativity associativity, const AstLiteral *precedence,
            Idents names)
{
    Fixity fixity = {associativity, 9};
    if (precedence != NULL && precedence->kind == LIT_INTEGER && precedence->hashes == 0 &&
        precedence->digits->length == 1)
        fixity.precedence = precedence->digits->text[0] - '0';
    else if (precedence != NULL)
        parser_error(parser, span, "a precedence is a number from 0 to 9");
    return NEW_DECL(DECL_FIXITY, span, about, {names, .fixity = fixity});
}

AstDecl *
type_decl(Parser *parser, AstDeclKind kind, Span span, AstType *head)
{
    AstTypes params;
    AstDecl *decl =
        NEW_DECL(kind, span, type, {.name = type_as_application(parser, head, &params)});
    if (decl->type.name.text != NULL && symbol_is_operator(decl->type.name.text))
        reading_require(parser->reading, head->span, EXT_TYPE_OPERATORS, "an operator as a type");
    FOR_EACH (param, params)
        VEC_PUSH(decl->type.params, type_as_binder(parser, param));
    return decl;
}

static void
check_newtype(Parser *parser, const AstDecl *decl)
{
    AstConstructors constructors = decl->type.constructors;
    const AstConstructor *only = constructors.count == 1 ? constructors.items[0] : NULL;
    if (only == NULL || only->fields.count != 1)
        parser_error(parser, decl->span, "a newtype has exactly one constructor, with one field");
    else if (only->fields.items[0].type->strict)
        parser_error(parser, only->fields.items[0].type->span,
                     "a newtype's field cannot be strict");
    else if (only->existentials.count > 0 || only->context.count > 0)
        parser_error(parser, only->span, "a newtype's constructor cannot be existential");
}

Strategy
strategy_named(Parser *parser, Ident word)
{
    reading_require(parser->reading, word.span, EXT_DERIVING_STRATEGIES, "a deriving strategy");
    if (symbol_is(word.text, "newtype"))
        return STRATEGY_NEWTYPE;
    if (symbol_is(word.text, "anyclass"))
        return STRATEGY_ANYCLASS;
    if (!symbol_is(word.text, "stock"))
        parser_error(parser, word.span, "a deriving strategy is 'stock', 'newtype' or 'anyclass'");
    return STRATEGY_STOCK;
}

AstTypes
classes_via(AstTypes classes, const AstType *via)
{
    AstTypes pairs = {0};
    FOR_EACH (class, classes)
        VEC_PUSH(pairs, NEW_TYPE(TY_KINDED, class->span, .kinded = {class, ast_type_copy(via)}));
    return pairs;
}

AstTypes
add_deriving(Parser *parser, Span span, AstTypes earlier, Strategy strategy, AstTypes classes)
{
    if (earlier.count > 0)
        reading_require(parser->reading, span, EXT_DERIVING_STRATEGIES, "a second deriving clause");
    FOR_EACH (class, classes) {
        class->strategy = strategy;
        VEC_PUSH(earlier, class);
    }
    return earlier;
}

AstDecl *
data_decl(Parser *parser, Span span, bool is_newtype, AstType *head, AstConstructors constructors,
          AstTypes deriving)
{
    AstDecl *decl = type_decl(parser, DECL_DATA, span, head);
    decl->type.is_newtype = is_newtype;
    decl->type.constructors = constructors;
    decl->type.deriving = deriving;
    if (is_newtype)
        check_newtype(parser, decl);
    return decl;
}

void
add_datatype_context(Parser *parser, AstDecl *decl, AstType *context)
{
    if (parser->reading->top_level == NULL)
        mark_unsupported(
            parser_error(parser, context->span, "a datatype's context is not supported"));
    decl->type.supers = type_as_context(context);
    bind_to_header(parser->reading->trivia, context->span, "a datatype has a context");
}

AstDecl *
class_decl(Parser *parser, Span span, AstType *head, AstBlock *body)
{
    bool has_supers = head->kind == TY_FORALL && head->forall.implicit;
    AstDecl *decl = type_decl(parser, DECL_CLASS, span, has_supers ? head->forall.body : head);
    if (has_supers)
        decl->type.supers = head->forall.context;
    if (decl->type.params.count > 1)
        reading_require(parser->reading, head->span, EXT_MULTI_PARAM_TYPE_CLASSES,
                        "a class with several parameters");
    decl->type.body = body != NULL ? body : NEW(AstBlock);
    return decl;
}

AstDecl *
instance_decl(Parser *parser, Span span, AstType *head, AstBlock *body)
{
    AstDecl *decl = NEW_DECL(DECL_INSTANCE, span, instance, {.head = head});
    if (head->kind == TY_FORALL) {
        decl->instance.vars = head->forall.vars;
        decl->instance.context = head->forall.context;
        decl->instance.head = head->forall.body;
    }
    AstTypes args;
    if (type_as_application(parser, decl->instance.head, &args).text != NULL && args.count == 0)
        parser_error(parser, decl->instance.head->span, "an instance names a class and a type");
    if (args.count > 1)
        reading_require(parser->reading, head->span, EXT_MULTI_PARAM_TYPE_CLASSES,
                        "an instance for several types");
    decl->instance.body = body != NULL ? body : NEW(AstBlock);
    return decl;
}

AstDecl *
primitive_decl(Parser *parser, Span span, const AstLiteral *kind, Ident name, AstType *type)
{
    static const char *const kinds[] = {
        [PRIMITIVE_PURE] = "\"pure\"",
        [PRIMITIVE_STRICT] = "\"strict\"",
        [PRIMITIVE_LAZY] = "\"lazy\"",
        [PRIMITIVE_RAISE] = "\"raise\"",
    };
    AstDecl *decl = NEW_DECL(DECL_PRIMITIVE, span, primitive, {name, .type = type});
    for (; decl->primitive.kind < G_N_ELEMENTS(kinds); decl->primitive.kind++)
        if (kind->spelling == symbol(kinds[decl->primitive.kind]))
            return decl;
    parser_error(parser, span, "a primitive is \"pure\", \"strict\", \"lazy\" or \"raise\"");
    return decl;
}

AstConstructor *
prefix_constructor(Parser *parser, AstType *written)
{
    AstTypes types;
    AstConstructor *constructor = NEW_WITH(AstConstructor, written->span,
                                           .name = type_as_application(parser, written, &types));
    FOR_EACH (type, types)
        VEC_PUSH(constructor->fields, (AstField){.type = type});
    return constructor;
}

AstConstructor *
record_constructor(Parser *parser, Span span, AstType *name, AstFields fields)
{
    AstConstructor *constructor = prefix_constructor(parser, name);
    if (constructor->fields.count > 0)
        parser_error(parser, name->span, "a record's fields all stand between its braces");
    constructor->span = span;
    constructor->fields = fields;
    constructor->is_record = true;
    return constructor;
}

AstConstructor *
infix_constructor(Parser *parser, AstType *left, Ident name, AstType *right)
{
    if (name.text == universe->cons->name.text)
        parser_error(parser, name.span, "':' is built in, and cannot be declared");
    return NEW_WITH(AstConstructor, span_join(left->span, right->span), name,
                    .fields = VEC_OF(AstFields, {.type = left}, {.type = right}), .is_infix = true);
}

AstFields
add_fields(AstFields fields, Idents names, AstType *type)
{
    FOR_INDEX (i, names)
        VEC_PUSH(fields, (AstField){names.items[i], i == 0 ? type : ast_type_copy(type)});
    return fields;
}

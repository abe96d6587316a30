/* Types and kinds as GHC prints them, with every name qualified and every forall written. */
#include "installed/home.h"
#include "types/check.h"

/* Words */

static bool
is_symbolic(char byte)
{
    return byte != '\0' && strchr("!#$%&*+./<=>?@\\^|-~:", byte) != NULL;
}

static bool
is_wordy(char byte)
{
    return g_ascii_isalnum(byte) || byte == '_' || byte == '\'' || (byte & 0x80);
}

static const char *
end_of_word(const char *at)
{
    if (*at == '"') {
        for (at++; *at != '"' && *at != '\0'; at++)
            at += *at == '\\' && at[1] != '\0';
        return at + (*at == '"');
    }
    if (*at == '\'' && is_symbolic(at[1]))
        at++;
    while (is_wordy(*at)) {
        bool is_module = g_ascii_isupper(at[*at == '\'']);
        while (is_wordy(*at) || *at == '#')
            at++;
        if (!is_module || *at != '.' || !(is_wordy(at[1]) || is_symbolic(at[1])))
            return at;
        at++;
    }
    if (!is_symbolic(*at))
        return at + 1;
    while (is_symbolic(*at))
        at++;
    return at;
}

Reader
reader_new(Home *home, const char *text, TyVars scope)
{
    static const char unpacked[] = "{-# UNPACK #-}";
    Reader reader = {home, .scope = VEC_FROM(scope, 0)};
    while (*(text += strspn(text, " ")) != '\0') {
        bool is_unpacked = g_str_has_prefix(text, unpacked);
        const char *end = is_unpacked ? text + strlen(unpacked) : end_of_word(text);
        VEC_PUSH(reader.words, is_unpacked ? "!" : lasting_string(text, end - text));
        text = end;
    }
    return reader;
}

static const char *
word_at(const Reader *reader, guint index)
{
    return index < reader->words.count && !reader->failed ? reader->words.items[index] : "";
}

const char *
reader_peek(const Reader *reader)
{
    return word_at(reader, reader->next);
}

static bool
is_next(const Reader *reader, const char *word)
{
    return strcmp(reader_peek(reader), word) == 0;
}

static const char *
take_any(Reader *reader)
{
    const char *word = word_at(reader, reader->next++);
    reader->failed |= *word == '\0';
    return word;
}

bool
reader_take(Reader *reader, const char *word)
{
    bool fits = is_next(reader, word);
    reader->next += fits;
    return fits;
}

static void
expect(Reader *reader, const char *word)
{
    reader->failed |= !reader_take(reader, word);
}

bool
reader_is_done(const Reader *reader)
{
    return !reader->failed && reader->next == reader->words.count;
}

Symbol *
read_name(Reader *reader)
{
    bool bracketed = reader_take(reader, "(");
    Symbol *name = symbol(take_any(reader));
    if (bracketed)
        expect(reader, ")");
    return name;
}

static int
depth_change(const char *word)
{
    return *word == '\0' ? 0 : (strchr("([{", *word) != NULL) - (strchr(")]}", *word) != NULL);
}

/* The index of the first `word` outside brackets, or of the end of what encloses the reader. */
static guint
find_word(const Reader *reader, const char *word)
{
    guint at = reader->next;
    for (int depth = 0; *word_at(reader, at) != '\0'; at++) {
        if (depth == 0 && strcmp(word_at(reader, at), word) == 0)
            break;
        if ((depth += depth_change(word_at(reader, at))) < 0)
            break;
    }
    return at;
}

static Original
original_of(const Reader *reader, const char *word)
{
    return original_named(word, strlen(word), reader->home->place.name);
}

/* Kinds */

Type *
read_kind(Reader *reader, bool *unlifted)
{
    while (is_next(reader, "forall")) {
        reader->next = find_word(reader, ".");
        expect(reader, ".");
    }
    guint end = find_word(reader, "->");
    Type *kind = universe->any_kind->bare;
    if (reader_take(reader, "(")) {
        kind = read_kind(reader, &(bool){false});
    } else if (*reader_peek(reader) != '\0') {
        const Symbol *head = original_of(reader, reader_peek(reader)).text;
        bool is_lifted = symbol_is(head, "*") || symbol_is(head, "Type") ||
                         (symbol_is(head, "TYPE") && g_ascii_islower(*word_at(reader, end - 1)));
        *unlifted = !is_lifted && (symbol_is(head, "TYPE") || symbol_is(head, "UnliftedType"));
        kind = is_lifted                       ? universe->star->bare
               : symbol_is(head, "Constraint") ? universe->constraint->bare
                                               : kind;
    }
    reader->next = end;
    return reader_take(reader, "->") ? type_function(kind, read_kind(reader, unlifted)) : kind;
}

static bool
is_variable(const char *word)
{
    return (g_ascii_islower(*word) || *word == '_') && strcmp(word, "where") != 0 &&
           strcmp(word, "forall") != 0;
}

/* A variable in braces takes no type argument, so it is put last. */
TyVars
read_binders(Reader *reader)
{
    TyVars vars = {0}, inferred = {0};
    for (;;) {
        bool is_inferred = reader_take(reader, "{");
        bool bracketed = is_inferred || reader_take(reader, "(");
        if (!bracketed && !is_variable(reader_peek(reader)))
            break;
        TyVar *var = tyvar_new(symbol(take_any(reader)), universe->star->bare);
        if (bracketed && reader_take(reader, "::"))
            var->kind = read_kind(reader, &(bool){false});
        if (bracketed)
            expect(reader, is_inferred ? "}" : ")");
        VEC_PUSH(*(is_inferred ? &inferred : &vars), var);
        VEC_PUSH(reader->scope, var);
    }
    VEC_APPEND(vars, inferred);
    return vars;
}

/* Types */

static Type *
fail(Reader *reader)
{
    reader->failed = true;
    return tuple_tycon(0)->bare;
}

static bool
is_operator(const Reader *reader, const char *word)
{
    static const char *const reserved[] = {"->", "=>", "::", "=", "|", ".", "!", "*", "%", NULL};
    return *word != '\0' && *word != '"' && !g_strv_contains(reserved, word) &&
           is_symbolic(*original_of(reader, word + (*word == '\'')).text->text);
}

static Type *
named_type(Reader *reader, const char *word)
{
    if (is_variable(word)) {
        FOR_EACH_REVERSED (var, reader->scope)
            if (symbol_is(var->name, word))
                return var->type;
        return fail(reader);
    }
    if (g_ascii_isdigit(*word) || *word == '"')
        return literal_tycon(symbol(word))->bare;
    bool is_promoted = *word == '\'';
    Name *entity = entity_near(reader->home, is_promoted ? SPACE_CON : SPACE_TYPE,
                               original_of(reader, word + is_promoted));
    if (entity != NULL && is_promoted)
        return promoted_tycon((DataCon *)entity)->bare;
    return entity != NULL && complete_entity(SPACE_TYPE, entity) ? ((TyCon *)entity)->bare
                                                                 : fail(reader);
}

static Type *
applied(Reader *reader, Type *head, Types args)
{
    if (reader->failed || (head->kind == TYPE_FORALL && args.count > 0))
        return fail(reader);
    if (head->kind != TYPE_CON || head->con->sort != TYCON_SYNONYM)
        return args.count > 0 ? type_apply(head, args) : head;
    bool expands = head->con->expansion != NULL && args.count >= head->con->params.count;
    return expands ? synonym_expanded(head->con, args) : fail(reader);
}

/* After the parenthesis. */
static Type *
read_bracketed(Reader *reader)
{
    guint commas = 0;
    while (reader_take(reader, ","))
        commas++;
    Type *type;
    if (commas > 0 || is_next(reader, ")")) {
        type = commas < LARGEST_TUPLE ? tuple_tycon(commas + (commas > 0))->bare : fail(reader);
    } else if (reader_take(reader, "->")) {
        type = universe->arrow->bare;
    } else if (is_operator(reader, reader_peek(reader))) {
        type = named_type(reader, take_any(reader));
    } else {
        Types parts = {0};
        do
            VEC_PUSH(parts, read_type(reader));
        while (reader_take(reader, ","));
        if (reader_take(reader, "::"))
            read_kind(reader, &(bool){false});
        type = parts.count == 1               ? parts.items[0]
               : parts.count <= LARGEST_TUPLE ? type_tuple(parts)
                                              : fail(reader);
    }
    expect(reader, ")");
    return type;
}

static bool
starts_atom(const Reader *reader)
{
    const char *word = reader_peek(reader);
    return *word != '\0' && strcmp(word, "where") != 0 && !is_operator(reader, word) &&
           (is_wordy(*word) || strchr("([\"", *word) != NULL);
}

/* A synonym is not yet expanded. */
static Type *
read_head(Reader *reader)
{
    if (!starts_atom(reader) || is_next(reader, "'"))
        return fail(reader);
    if (reader_take(reader, "("))
        return read_bracketed(reader);
    if (!reader_take(reader, "["))
        return named_type(reader, take_any(reader));
    Type *type = is_next(reader, "]") ? universe->list->bare : type_list(read_type(reader));
    expect(reader, "]");
    return type;
}

Type *
read_atomic_type(Reader *reader)
{
    return applied(reader, read_head(reader), (Types){0});
}

Type *
read_applied_type(Reader *reader)
{
    Type *head = read_head(reader);
    Types args = {0};
    while (starts_atom(reader))
        VEC_PUSH(args, read_atomic_type(reader));
    return applied(reader, head, args);
}

/* GHC puts parentheses around an operand that has an operator itself. */
static Type *
read_infix_type(Reader *reader)
{
    Type *left = read_applied_type(reader);
    if (!is_operator(reader, reader_peek(reader)))
        return left;
    Type *head = named_type(reader, take_any(reader));
    return applied(reader, head, VEC_OF(Types, left, read_infix_type(reader)));
}

/* A call stack matters only to the functions that look at it. */
static Types
as_context(Reader *reader, Type *constraint)
{
    Types predicates = {0}, context = {0};
    reader->failed |= !add_predicates(&predicates, constraint);
    bool keeps_stack = strstr(reader->home->place.name->text, ".Stack") != NULL;
    FOR_EACH (predicate, predicates)
        if (keeps_stack || predicate->con != outside->call_stack)
            VEC_PUSH(context, predicate);
    return context;
}

Types
read_context(Reader *reader)
{
    guint end = find_word(reader, "=>");
    if (strcmp(word_at(reader, end), "=>") != 0 || find_word(reader, "|") < end)
        return (Types){0};
    Types context = as_context(reader, read_infix_type(reader));
    expect(reader, "=>");
    return context;
}

Type *
read_type(Reader *reader)
{
    if (reader_take(reader, "forall")) {
        guint outer = reader->scope.count;
        TyVars vars = read_binders(reader);
        expect(reader, ".");
        Type *body = read_type(reader);
        reader->scope.count = outer;
        return type_forall(vars, (Types){0}, body);
    }
    Type *left = read_infix_type(reader);
    if (reader_take(reader, "=>")) {
        Types context = as_context(reader, left);
        return type_forall((TyVars){0}, context, read_type(reader));
    }
    if (reader_take(reader, "%"))
        take_any(reader);
    if (!reader_take(reader, "->"))
        return left;
    Type *right = read_type(reader);
    return type_forall(type_bound_vars(right), type_context(right),
                       type_function(left, type_body(right)));
}

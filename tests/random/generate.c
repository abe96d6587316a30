/* Generation is directed by the wanted sort, and leans towards the variables in scope: a program
 * tests the analyses only as far as its values flow into its results. */
#include "tests/random/generate.h"

enum {
    LARGEST_SORT = 7, /* For a sort that is chosen freely. */
    ATTEMPTS = 6,     /* At finding a use for a variable. */
};

/* A variable in scope, or a term that stands for one. */
typedef struct Known {
    const char *text;
    const Sort *sort;
    bool polymorphic;
    guint uses;
} Known;

typedef VEC(Known) Scope;

typedef struct Form {
    const Rule *rule;
    const Sort *result;
    const Sort *subject; /* Of the first hole, if nothing extra is in scope there. */
} Form;

typedef VEC(Form) Forms;

typedef struct Generator {
    const Grammar *grammar;
    GRand *random; /* NULL to take the first of every choice. */
    Forms terms, simplest, sorts;
    Scope scope;
    const Sort *rigid; /* The type variable of the function being generated, or NULL. */
    guint names;
} Generator;

/* One use of a rule. */
typedef struct Expansion {
    Assignment sorts;
    const Sort *goal;
    const char *names[LETTERS];
    Term *subject; /* Fills the first hole, if set. */
    guint size, holes;
} Expansion;

static Term *generate(Generator *generator, const Sort *goal, guint size);
static Term *use_known(Generator *generator, guint index, const Sort *goal, guint size);

/* Choices */

static guint
below(Generator *generator, guint limit)
{
    return generator->random == NULL ? 0 : (guint)g_rand_int_range(generator->random, 0, limit);
}

static bool
chance(Generator *generator, guint percent)
{
    return below(generator, 100) < percent;
}

static Forms
forms_of(const Rule *rules)
{
    Forms forms = {0};
    for (; rules->weight > 0; rules++) {
        Form form = {rules, sort_parse(rules->result), NULL};
        const char *hole = rules->text != NULL ? strstr(rules->text, "<<") : NULL;
        if (hole != NULL && hole[2] != ':') {
            hole += 2;
            form.subject = sort_read(&hole);
            form.subject = *hole == '|' || *hole == '!' ? NULL : form.subject;
        }
        VEC_PUSH(forms, form);
    }
    return forms;
}

static bool
form_fits(const Form *form, const Sort *goal, const Sort *subject, Assignment *sorts)
{
    *sorts = (Assignment){0};
    if (goal != NULL && !sort_match(form->result, goal, sorts))
        return false;
    return subject == NULL || (form->subject != NULL && sort_match(form->subject, subject, sorts));
}

/* Picks by weight among the forms that make `goal` and start with `subject`; either may be NULL.
 * A form that takes the subject apart counts for more than one that passes it on. */
static const Form *
choose_form(Generator *generator, Forms forms, const Sort *goal, const Sort *subject,
            Assignment *sorts)
{
    const Form *chosen = NULL;
    guint total = 0;
    FOR_INDEX (i, forms) {
        const Form *form = &forms.items[i];
        if (!form_fits(form, goal, subject, sorts))
            continue;
        guint weight =
            form->rule->weight * (subject != NULL && form->subject->name != NULL ? 25 : 1);
        total += weight;
        if (below(generator, total) < weight)
            chosen = form;
    }
    if (chosen != NULL)
        form_fits(chosen, goal, subject, sorts);
    return chosen;
}

/* Prefers what is near and little used. The scope is not empty. */
static guint
choose_known(Generator *generator)
{
    guint first = below(generator, generator->scope.count);
    guint second = below(generator, generator->scope.count);
    guint first_uses = generator->scope.items[first].uses;
    guint second_uses = generator->scope.items[second].uses;
    return first_uses == second_uses  ? MAX(first, second)
           : first_uses < second_uses ? first
                                      : second;
}

static const Sort *
fresh_sort(Generator *generator, guint depth)
{
    if (generator->rigid != NULL && chance(generator, 25))
        return generator->rigid;
    if (depth == 0)
        return generator->sorts.items[0].result;
    Assignment parts;
    const Sort *shape = choose_form(generator, generator->sorts, NULL, NULL, &parts)->result;
    for (int letter = 'a'; letter <= 'c'; letter++)
        if (sort_mentions(shape, letter))
            parts.of[letter - 'a'] = fresh_sort(generator, below(generator, depth));
    return sort_substitute(shape, &parts);
}

static const Sort *
choose_sort(Generator *generator, const Sort *goal, bool probed)
{
    for (;;) {
        const Sort *sort = NULL;
        if (goal != NULL && chance(generator, 20)) {
            sort = goal;
        } else if (!generator->grammar->is_sized && generator->scope.count > 0 &&
                   chance(generator, 35)) {
            Known known = generator->scope.items[choose_known(generator)];
            sort = known.polymorphic ? NULL : known.sort;
            if (sort != NULL && sort->args.count > 0 && chance(generator, 40))
                sort = sort->args.items[below(generator, sort->args.count)];
        }
        if (sort == NULL)
            sort = fresh_sort(generator, 2);
        if (sort_size(sort) <= LARGEST_SORT && (!probed || sort_can_be_probed(sort)))
            return sort;
    }
}

/* Chooses what the pattern's free letters stand for. */
static const Sort *
complete(Generator *generator, const Sort *pattern, Assignment *sorts, const Sort *goal)
{
    for (int letter = 'a'; letter <= 'z'; letter++)
        if (sorts->of[letter - 'a'] == NULL && sort_mentions(pattern, letter))
            sorts->of[letter - 'a'] = choose_sort(generator, goal, letter == PROBED_LETTER);
    return sort_substitute(pattern, sorts);
}

/* Templates */

static void
add_text(Term *term, const char *text)
{
    VEC_PUSH(term->parts, NEW_WITH(Term, .text = text));
}

/* Copies the text up to `end`, with names and numbers filled in. */
static const char *
fill_names(Generator *generator, Expansion *expansion, const char *text, const char *end)
{
    g_autoptr(GString) filled = g_string_new(NULL);
    for (; text < end; text++) {
        char letter = text[0] == '$' ? text[1] : '\0';
        if (letter == '#') {
            g_string_append_printf(filled, "%u", ++generator->names);
        } else if (letter == '?') {
            g_string_append_printf(filled, "%u", (below(generator, 4) + 1) % 4);
        } else if (g_ascii_islower(letter)) {
            const char **name = &expansion->names[letter - 'a'];
            if (*name == NULL)
                *name = lasting_printf("%c%u", letter, ++generator->names);
            g_string_append(filled, *name);
        } else {
            g_string_append_c(filled, *text);
            continue;
        }
        text++;
    }
    return lasting_string(filled->str, filled->len);
}

static const Sort *
read_sort(Generator *generator, Expansion *expansion, const char **text)
{
    return complete(generator, sort_read(text), &expansion->sorts, expansion->goal);
}

/* `text` starts after the hole's opening, and ends up at its closing. */
static Term *
fill_hole(Generator *generator, Expansion *expansion, const char **text)
{
    const Sort *sort = read_sort(generator, expansion, text);
    Scope around = generator->scope;
    if (**text == '!')
        generator->scope = (Scope){0};
    bool hides = generator->scope.count < around.count;
    guint outer = generator->scope.count;
    while (**text == '|' || **text == '!' || **text == ';') {
        const char *colons = strstr(*text, " :: ");
        Known known = {.text = fill_names(generator, expansion, *text + 2, colons)};
        *text = colons + strlen(" :: ");
        known.sort = read_sort(generator, expansion, text);
        VEC_PUSH(generator->scope, known);
    }
    Term *term = expansion->subject;
    expansion->subject = NULL;
    if (term == NULL) {
        /* Where there are new variables, there is more to do. */
        guint fair = expansion->size / expansion->holes;
        guint share = generator->scope.count > outer ? fair + below(generator, fair / 2 + 2)
                                                     : fair - below(generator, fair / 2 + 1);
        share = expansion->holes == 1 ? expansion->size : MIN(share, expansion->size);
        expansion->size -= share;
        guint added = generator->scope.count - outer;
        term = added > 0 && chance(generator, 75)
                   ? use_known(generator, outer + below(generator, added), sort, share)
                   : generate(generator, sort, share);
    }
    expansion->holes--;
    generator->scope.count = outer;
    if (hides)
        generator->scope = around;
    return term;
}

static Term *
expand(Generator *generator, const char *text, Expansion *expansion)
{
    for (const char *hole = text; (hole = strstr(hole, "<<")) != NULL; hole += 2)
        expansion->holes += hole[2] != ':';
    Term *term = NEW_WITH(Term, .sort = expansion->goal);
    for (const char *hole; (hole = strstr(text, "<<")) != NULL; text += strlen(">>")) {
        add_text(term, fill_names(generator, expansion, text, hole));
        text = hole + strlen("<<");
        if (*text == ':') {
            text++;
            add_text(term, sort_show(read_sort(generator, expansion, &text)));
        } else {
            Term *filled = fill_hole(generator, expansion, &text);
            VEC_PUSH(term->parts, filled);
        }
        g_assert(g_str_has_prefix(text, ">>"));
    }
    add_text(term, fill_names(generator, expansion, text, strchr(text, '\0')));
    return term;
}

/* Terms */

static guint
arity_of(const Sort *sort)
{
    return sort_is(sort, "->") ? 1 + arity_of(sort->args.items[1]) : 0;
}

static const Sort *
result_after(const Sort *sort, guint args)
{
    return args == 0 ? sort : result_after(sort->args.items[1], args - 1);
}

/* Applies what is at `index` in the scope, whose variables stand for `sorts`. */
static Term *
call(Generator *generator, guint index, Assignment sorts, guint args, guint size)
{
    Known known = generator->scope.items[index];
    generator->scope.items[index].uses++;
    const Sort *sort =
        known.polymorphic ? complete(generator, known.sort, &sorts, NULL) : known.sort;
    Term *term = NEW_WITH(Term, .sort = result_after(sort, args));
    add_text(term, args > 0 ? "(" : "");
    /* The instance is not always clear from the arguments, even in a recursive call. */
    bool overloaded =
        (known.polymorphic || known.text[0] == '(') && sort_mentions(known.sort, PROBED_LETTER);
    add_text(term,
             overloaded ? lasting_printf("(%s :: %s)", known.text, sort_show(sort)) : known.text);
    for (guint i = 0; i < args; i++, sort = sort->args.items[1]) {
        add_text(term, " ");
        /* A bottom shows any argument that is evaluated early, or needlessly. */
        Term *arg = !generator->grammar->is_sized && chance(generator, 3)
                        ? NEW_WITH(Term, .text = "undefined", .sort = sort->args.items[0])
                        : generate(generator, sort->args.items[0], size / args);
        VEC_PUSH(term->parts, arg);
    }
    add_text(term, args > 0 ? ")" : "");
    return term;
}

/* Returns NULL unless some number of arguments, at most `most`, gives the goal. */
static Term *
call_for_goal(Generator *generator, guint index, const Sort *goal, guint most, guint size)
{
    Known known = generator->scope.items[index];
    for (guint args = MIN(arity_of(known.sort), most) + 1; args-- > 0;) {
        Assignment sorts = {0};
        const Sort *result = result_after(known.sort, args);
        if (known.polymorphic ? sort_match(result, goal, &sorts) : sort_equal(result, goal))
            return call(generator, index, sorts, args, size);
    }
    return NULL;
}

/* Calls what is at `index`, and makes the goal from the result. */
static Term *
use_known(Generator *generator, guint index, const Sort *goal, guint size)
{
    if (size == 0 || sort_is(goal, "Size")) {
        Term *itself = call_for_goal(generator, index, goal, 0, 0);
        return itself != NULL ? itself : generate(generator, goal, 0);
    }
    Term *direct = chance(generator, size < 4 ? 90 : 45)
                       ? call_for_goal(generator, index, goal, G_MAXUINT, size - 1)
                       : NULL;
    if (direct != NULL)
        return direct;
    guint arity = arity_of(generator->scope.items[index].sort);
    guint args =
        generator->grammar->is_sized || chance(generator, 75) ? arity : below(generator, arity + 1);
    guint share = args > 0 ? (size - 1) / 2 : 0;
    Expansion expansion = {.goal = goal, .size = size - 1 - share};
    expansion.subject = call(generator, index, (Assignment){0}, args, share);
    const Form *form =
        choose_form(generator, generator->terms, goal, expansion.subject->sort, &expansion.sorts);
    return expand(generator, form->rule->text, &expansion);
}

static Term *
generate_leaf(Generator *generator, const Sort *goal)
{
    for (guint i = 0; i < ATTEMPTS && generator->scope.count > 0; i++) {
        Term *term = call_for_goal(generator, choose_known(generator), goal, 0, 0);
        if (term != NULL)
            return term;
    }
    bool prefers_variable = goal->name == NULL || generator->grammar->is_sized;
    for (guint i = generator->scope.count; prefers_variable && i-- > 0;)
        if (!generator->scope.items[i].polymorphic &&
            sort_equal(generator->scope.items[i].sort, goal))
            return call(generator, i, (Assignment){0}, 0, 0);
    Expansion expansion = {.goal = goal};
    const Form *form = generator->simplest.items;
    while (!form_fits(form, goal, NULL, &expansion.sorts))
        form++;
    Term *term = expand(generator, form->rule->text, &expansion);
    if (generator->random == NULL || generator->grammar->is_sized || !chance(generator, 30))
        return term;
    expansion = (Expansion){.goal = goal, .sorts.of = {goal}, .subject = term};
    return expand(generator, "(trace \"t$#\" <<a>>)", &expansion);
}

static Term *
generate(Generator *generator, const Sort *goal, guint size)
{
    if (size == 0 || sort_is(goal, "Size"))
        return generate_leaf(generator, goal);
    if (generator->scope.count > 0 && chance(generator, size < 4 ? 70 : 40))
        return use_known(generator, choose_known(generator), goal, size);
    Expansion expansion = {.goal = goal, .size = size - 1};
    const Form *form = choose_form(generator, generator->terms, goal, NULL, &expansion.sorts);
    return expand(generator, form->rule->text, &expansion);
}

/* Programs */

static const char *
signature_of(const Generator *generator, const char *name, const Sort *sort)
{
    const char *prefix = generator->rigid == NULL                    ? ""
                         : generator->rigid->letter == PROBED_LETTER ? "forall p. Probe p => "
                                                                     : "forall u. ";
    return lasting_printf("%s :: %s%s\n", name, prefix, sort_show(sort));
}

static Term *
generate_declaration(Generator *generator)
{
    const Grammar *grammar = generator->grammar;
    bool constant = grammar->constants != NULL && chance(generator, 12);
    Expansion expansion = {.size = grammar->is_sized ? 2 + below(generator, 8)
                                                     : 6 + below(generator, 18)};
    const Form *form =
        choose_form(generator, forms_of(constant ? grammar->constants : grammar->functions), NULL,
                    NULL, &expansion.sorts);
    if (!constant && !grammar->is_sized && chance(generator, 30))
        generator->rigid = expansion.sorts.of[0] = sort_parse(chance(generator, 50) ? "p" : "u");
    const Sort *sort = complete(generator, form->result, &expansion.sorts, NULL);
    const char *name = expansion.names['f' - 'a'] = lasting_printf("f%u", ++generator->names);

    Term *declaration = NEW(Term);
    if (generator->rigid != NULL || grammar->is_sized || chance(generator, 75))
        add_text(declaration, signature_of(generator, name, sort));
    Term *definition = expand(generator, form->rule->text, &expansion);
    VEC_PUSH(declaration->parts, definition);
    if (chance(generator, 35))
        add_text(declaration,
                 lasting_printf("\n{-# %sINLINE %s #-}", chance(generator, 80) ? "NO" : "", name));
    VEC_PUSH(generator->scope, (Known){name, sort, generator->rigid != NULL, 0});
    generator->rigid = NULL;
    return declaration;
}

static Term *
generate_result(Generator *generator, guint declaration)
{
    Expansion expansion = {0};
    const Form *form =
        choose_form(generator, forms_of(generator->grammar->results), NULL, NULL, &expansion.sorts);
    expansion.subject = use_known(generator, declaration, form->result, 6 + below(generator, 12));
    return expand(generator, form->rule->text, &expansion);
}

/* It calls the last declaration, which may call the others. */
static Term *
generate_sized_result(Generator *generator)
{
    Known last = VEC_LAST(generator->scope);
    generator->scope = VEC_OF(Scope, last, {.text = "size", .sort = sort_parse("Size")});
    Expansion expansion = {0};
    expansion.subject = call(generator, 0, (Assignment){0}, arity_of(last.sort), 0);
    const Form *form = choose_form(generator, forms_of(generator->grammar->results), NULL,
                                   expansion.subject->sort, &expansion.sorts);
    return expand(generator, form->rule->text, &expansion);
}

RandomProgram
generate_program(const Grammar *grammar, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Generator generator = {.grammar = grammar,
                           .random = random,
                           .terms = forms_of(grammar->terms),
                           .simplest = forms_of(grammar->simplest),
                           .sorts = forms_of(grammar->sorts)};
    RandomProgram program = {.grammar = grammar};
    for (guint count = 1 + below(&generator, grammar->is_sized ? 2 : 4); count > 0; count--)
        VEC_PUSH(program.declarations, generate_declaration(&generator));
    if (grammar->is_sized) {
        program.results = VEC_OF(Terms, generate_sized_result(&generator));
        return program;
    }
    /* One call site lets an analysis prove most, and several tempt it to prove too much. */
    FOR_INDEX (i, program.declarations)
        while (generator.scope.items[i].uses == 0 || chance(&generator, 25))
            VEC_PUSH(program.results, generate_result(&generator, i));
    return program;
}

Term *
simplest_term(const Grammar *grammar, const Sort *sort)
{
    Generator generator = {.grammar = grammar, .simplest = forms_of(grammar->simplest)};
    return generate_leaf(&generator, sort);
}

guint
term_length(const Term *term)
{
    guint length = term->text != NULL ? strlen(term->text) : 0;
    FOR_EACH (part, term->parts)
        length += term_length(part);
    return length;
}

static void
append_term(GString *out, const Term *term)
{
    if (term->text != NULL)
        g_string_append(out, term->text);
    FOR_EACH (part, term->parts)
        append_term(out, part);
}

static bool
mentions_any(const char *text, const char *words)
{
    g_auto(GStrv) each = g_strsplit(words, " ", -1);
    for (char **word = each; *word != NULL; word++)
        if (strstr(text, *word) != NULL)
            return true;
    return false;
}

GString *
program_text(const RandomProgram *program)
{
    GString *text = g_string_new(NULL);
    FOR_EACH (declaration, program->declarations) {
        g_string_append_c(text, '\n');
        append_term(text, declaration);
        g_string_append_c(text, '\n');
    }
    g_string_append(text, "\nmain :: IO ()\nmain = do\n");
    if (program->grammar->is_sized)
        g_string_append(text, "  size <- fmap (read . head) getArgs :: IO Size\n");
    FOR_EACH (result, program->results) {
        g_string_append(text, "  ");
        append_term(text, result);
        g_string_append_c(text, '\n');
    }
    for (const Support *support = program->grammar->supports; support->words != NULL; support++)
        if (mentions_any(text->str, support->words))
            g_string_append_printf(text, "\n%s\n", support->text);
    return g_string_prepend(text, program->grammar->header);
}

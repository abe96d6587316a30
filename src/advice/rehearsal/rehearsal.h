/* A rehearsal evaluates a function's Core lazily and in miniature, through the library's own
 * definitions, and measures what piles up. Large literals shrink to a chosen scale, input is
 * invented, and nothing has an effect. docs/warnings.md has the rules. */
#pragma once

#include "core/core.h"

typedef struct Site Site;
typedef VEC(Site *) Sites;

typedef enum Measure {
    MEASURE_CHAIN,  /* Its thunks that each hold an older one, unevaluated. */
    MEASURE_FRAMES, /* Its frames on the stack, other than those that unwind a chain. */
    MEASURE_CELLS,  /* The cells that a variable holds, of a list that is still being generated. */
    MEASURES,
} Measure;

enum {
    SHORTEST_NOTED = 3,
    LINKS_KEPT = 3, /* A function of the library may make several kinds of thunk in each turn. */
};

/* A place in the user's code. What the library does is charged to the mention that called it. */
struct Site {
    const void *key; /* The same in every rehearsal. */
    Expr *expr;      /* A thunk's code, a case, or a mention of the library. NULL for a variable. */
    Var *var;        /* What names the thunk, or holds the list. */
    guint most[MEASURES];
    Sites reached;       /* Those with long chains that its longest chain holds. */
    Vars holders;        /* The user's variables through which a link holds the one before. */
    guint value_size;    /* The least of those that the links of its longest chain have. */
    bool was_needed;     /* The rehearsal itself evaluated that chain in the end. */
    bool value_nests;    /* That is a list, or of a recursive type of the user's. */
    const void *maker;   /* The key of the site that makes the cells. */
    const void *beneath; /* The key of another site whose frames lie between its own. */
    bool appends;        /* It is a mention of `++`. */
    /* While the rehearsal runs. */
    guint frames;
    struct Value *links[LINKS_KEPT]; /* The newest of its longest chain. */
};

/* Edits to the program, which a rehearsal acts out. */
typedef enum TrialKind {
    TRIAL_BANG,   /* The variable that is bound at `span` is evaluated there. */
    TRIAL_EAGER,  /* The thunk at `span` is evaluated at once. */
    TRIAL_DEEP,   /* The result of the function at `span` is evaluated in all its parts. */
    TRIAL_FIELD,  /* `field` is strict. */
    TRIAL_RENAME, /* The mention at `span` means `var`. */
    TRIAL_MODULE, /* What `from` defines is taken from `to`. */
} TrialKind;

typedef struct Trial {
    TrialKind kind;
    Span span;
    const Field *field;
    Var *var;
    const Module *from, *to;
} Trial;

typedef VEC(Trial) Trials;

/* What all the rehearsals of a program share. It starts zeroed, but for the fuel. */
typedef struct Stage {
    Arena arena;
    Map free_variables, types, field_types, meanings, adapters;
    Map entered; /* The user's top-level variables that some rehearsal has used, by their ids. */
    gint64 fuel; /* In steps. */
} Stage;

typedef struct Script {
    Var *root; /* It is given unknown arguments. */
    bool is_main;
    guint scale;         /* Roughly, the turns of a long loop. */
    bool only_sure_size; /* Only huge literals and whole files follow the scale. */
    guint arguments;     /* How many the command line has. */
    Trials trials;
} Script;

typedef struct Observation {
    Sites sites; /* In the stage's arena. Only those with something to show. */
    guint failures;
    bool guessed;        /* Its course depended on something unknown. */
    bool read_arguments; /* Those of the command line. */
    bool was_cut;        /* It ran out of steps. */
} Observation;

Observation rehearse(Stage *stage, const Script *script);
/* NULL if it had nothing to show. */
Site *observed_site(const Observation *observation, const void *key);

/* The flow analyses' part of the report: callees, usage intervals, effects, order and groups. */
#pragma once

#include "facts/flow.h"

#include <jansson.h>

typedef struct ParameterWords {
    const char *name;
    const char *interval; /* Such as "[1,many]". */
    guint group;
} ParameterWords;

/* What is known of one binder, in words. */
typedef struct FlowWords {
    const Var *var;
    const char *interval;
    bool is_called, callees_known;
    Strings callees;
    Strings readings; /* Where it has its value already, and thanks to what. */
    Mentions mentions;
    Effect paths;
    /* For a function. */
    VEC(ParameterWords) params;
    const char *effect;
    Strings order, needs;
} FlowWords;

typedef VEC(const FlowWords *) FlowWordsList;

/* From Core that is analysed and not yet rewritten. */
const FlowWords *flow_words(const Var *var);

/* These return an empty text if there is nothing to say. */
const char *flow_functions_text(FlowWordsList binders);
const char *flow_calls_text(FlowWordsList binders);
const char *flow_readings_text(FlowWordsList binders);
const char *flow_groups_text(FlowWordsList binders);
/* Adds fields to a binder's object. */
void flow_add_json(json_t *binder, const FlowWords *words);

/* The globalise pass as an analysis: puts parameters that do not interfere into groups. */
#include "passes/analyse/globalise/interference.h"

typedef struct Group {
    Indices members;
    guint number;
} Group;

typedef struct Grouper {
    Interference found;
    Group **groups; /* For each candidate; NULL if it is in none. */
} Grouper;

typedef struct Trial {
    CandidateSet set;
    Indices members;
} Trial;

static bool
has_sibling(const Interference *found, const CandidateSet *set, guint candidate)
{
    const Candidate *all = found->candidates.items;
    guint first = candidate;
    while (first > 0 && all[first - 1].function == all[candidate].function)
        first--;
    for (guint i = first; i < found->candidates.count && all[i].function == all[first].function;
         i++)
        if (set_has(set, i))
            return true;
    return false;
}

/* Adds a candidate with all its group. Returns false if a function would have two members. */
static bool
join(Grouper *grouper, Trial *trial, guint candidate)
{
    const Group *group = grouper->groups[candidate];
    Indices joining = group != NULL ? group->members : (Indices){&candidate, 1, 0};
    FOR_EACH (member, joining) {
        if (has_sibling(&grouper->found, &trial->set, member))
            return false;
        set_add(&trial->set, member);
        VEC_PUSH_IN(&grouper->found.arena, trial->members, member);
    }
    return true;
}

/* A copy within a group changes nothing. So where one would disturb a live member, its source has
 * to join; any other such assignment rules the group out. */
static bool
close_under_copies(Grouper *grouper, Trial *trial)
{
    for (guint size = 0; size != trial->members.count;) {
        size = trial->members.count;
        FOR_INDEX (i, trial->members)
            FOR_EACH (assignment,
                      grouper->found.candidates.items[trial->members.items[i]].assignments)
                if (!set_has(&trial->set, assignment.source) &&
                    assignment_disturbs(&grouper->found, assignment, &trial->set) &&
                    (assignment.source == NO_CANDIDATE || !join(grouper, trial, assignment.source)))
                    return false;
    }
    return true;
}

static bool
try_together(Grouper *grouper, guint first, guint second)
{
    if (grouper->groups[first] != NULL && grouper->groups[first] == grouper->groups[second])
        return true;
    Trial trial = {0};
    if (!join(grouper, &trial, first) || (second != first && !join(grouper, &trial, second)) ||
        !close_under_copies(grouper, &trial))
        return false;
    Group *group = ARENA_NEW(&grouper->found.arena, Group);
    group->members = trial.members;
    FOR_EACH (member, group->members)
        grouper->groups[member] = group;
    return true;
}

/* Each group joins the first of a few earlier ones that it can, so that fewer registers do. */
static void
pack_groups(Grouper *grouper)
{
    Indices leaders = {0};
    FOR_INDEX (i, grouper->found.candidates) {
        bool joined = grouper->groups[i] == NULL;
        FOR_EACH (leader, leaders)
            joined |= grouper->groups[leader] == grouper->groups[i];
        FOR_EACH (leader, leaders)
            joined = joined || try_together(grouper, leader, i);
        if (!joined && leaders.count < MOST_REGISTERS)
            VEC_PUSH_IN(&grouper->found.arena, leaders, i);
    }
}

/* Setting a register costs the machine more than passing an argument, and leaving it costs less. */
static bool
saves_work(const Grouper *grouper, const Group *group)
{
    int saving = 0;
    FOR_EACH (member, group->members)
        FOR_EACH (assignment, grouper->found.candidates.items[member].assignments)
            saving +=
                assignment.source != NO_CANDIDATE && grouper->groups[assignment.source] == group
                    ? 1
                    : -1;
    return saving >= 0;
}

static void
group_parameters(PassContext *context, Program *program)
{
    Grouper grouper = {0};
    find_interference(&grouper.found, context, program);
    Interference *found = &grouper.found;
    grouper.groups = ARENA_NEW_ARRAY(&found->arena, Group *, found->candidates.count);
    FOR_EACH (candidate, found->candidates)
        FOR_EACH (assignment, candidate.assignments)
            if (assignment.source != NO_CANDIDATE)
                try_together(&grouper, candidate_at, assignment.source);
    bool wants_all = context->target->explains;
    for (guint i = 0; wants_all && i < found->candidates.count; i++)
        if (found->candidates.items[i].assignments.count > 0)
            try_together(&grouper, i, i);
    if (wants_all)
        pack_groups(&grouper);

    guint count = 0;
    FOR_EACH (candidate, found->candidates) {
        Group *group = grouper.groups[candidate_at];
        if (group == NULL || (!wants_all && !saves_work(&grouper, group)))
            continue;
        if (group->number == 0)
            group->number = ++count;
        Flow *flow = flow_record(candidate.param);
        flow->group = group->number;
        flow->in_register = group->number <= MOST_REGISTERS;
    }
    arena_clear(&found->arena);
}

const Pass pass_globalise = {
    .name = "globalise",
    .summary = "finds the parameters that can share one of the machine's registers",
    .needs = FACT_CLOSURES,
    .gives = FACT_GROUPS,
    .run = group_parameters,
};

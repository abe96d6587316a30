/* A phase may hang a record of its own on each variable, where a table would be too slow. */
#pragma once

#include "entities/universe.h"

/* Defines NOUN_note(var) and set_NOUN_note(var, note). A variable has one note at a time, and that
 * of any other noun reads as NULL. One from an earlier run of the same phase does not, so a phase
 * sets the notes of its binders before it reads them. */
#define DEFINE_VAR_NOTE(Record, noun)                                                              \
    __attribute__((weak)) guint16 noun##_note_kind; /* One for all who include it. */              \
    typedef Record noun##_Note;                                                                    \
                                                                                                   \
    G_GNUC_UNUSED static inline noun##_Note *noun##_note(const Var *var)                           \
    {                                                                                              \
        return var->note_kind == noun##_note_kind ? var->note : NULL;                              \
    }                                                                                              \
                                                                                                   \
    G_GNUC_UNUSED static inline noun##_Note *set_##noun##_note(Var *var, noun##_Note *note)        \
    {                                                                                              \
        if (G_UNLIKELY(noun##_note_kind == 0))                                                     \
            noun##_note_kind = ++universe->last_note_kind;                                         \
        var->note_kind = noun##_note_kind;                                                         \
        return var->note = note;                                                                   \
    }

/* Dictionaries. One holds its superclasses, its methods, and the dictionaries that its instance
 * was applied to; the first two are filled in when first asked for. Evidence for Typeable is a
 * number that stands for the type. */
#pragma once

#include "machine/runtime/object.h"

/* Applies the instance or type constructor at the head of `evidence` to dictionaries. */
Value dictionary_new(Machine *machine, const Evidence *evidence, const Value *arguments);
/* The one dictionary for evidence that mentions no given; otherwise NULL. */
Value *closed_dictionary(Machine *machine, const Evidence *evidence);

/* Where a dictionary keeps a method. Superclasses keep their own numbers. */
guint method_entry(const Var *method);
/* Computes and stores an entry that is still 0. A method may be a thunk. */
Value dictionary_fill(Machine *machine, Object *dictionary, guint entry);

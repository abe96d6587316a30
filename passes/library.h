/* What printed code may say of the library. */
#pragma once

#include "core/core.h"

/* Sets Global.copyable and Global.loops. */
void survey_library(Program *library);

/* Whether printed code can refer to it. */
bool var_is_nameable(const Var *var);
bool type_is_nameable(const Type *type);
bool con_is_nameable(const DataCon *con);

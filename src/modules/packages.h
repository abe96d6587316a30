/* Which packages the output may import. */
#pragma once

#include "rename/module.h"

/* Changes Name.public_module where that lies in a package that the program does not import. */
void keep_to_imported_packages(Modules program);

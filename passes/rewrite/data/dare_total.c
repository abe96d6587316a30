/* Lets the rewrites that follow evaluate early all that is sure to end, whatever it costs. A pruned
 * or streamed structure loses by that, so only a measurement can ask for it. */
#include "passes/manager/pass.h"
#include "passes/shared/totality/totality.h"

static void
dare_total(G_GNUC_UNUSED PassContext *context, Program *program)
{
    if (program->totality != NULL)
        program->totality->affordable = COST_TOTAL;
}

const Pass pass_dare_total = {
    .name = "dare-total",
    .summary = "also evaluates early what cannot fail but may take long",
    .on_request = true,
    .needs = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = dare_total,
};

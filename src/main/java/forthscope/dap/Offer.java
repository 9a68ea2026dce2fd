package forthscope.dap;

import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;

/** What the adapter tells an editor that it can do. */
final class Offer {
    private Offer() {}

    static Capabilities capabilities() {
        Capabilities can = new Capabilities();
        can.setSupportsConfigurationDoneRequest(true);
        can.setSupportsConditionalBreakpoints(true);
        can.setSupportsFunctionBreakpoints(true);
        can.setSupportsDataBreakpoints(true);
        can.setSupportsDataBreakpointBytes(true);
        can.setSupportsInstructionBreakpoints(true);
        can.setSupportsStepBack(true);
        can.setSupportsSteppingGranularity(true);
        can.setSupportsDelayedStackTraceLoading(true);
        can.setSupportsSetVariable(true);
        can.setSupportsEvaluateForHovers(true);
        can.setSupportsCompletionsRequest(true);
        can.setSupportsExceptionInfoRequest(true);
        can.setSupportsDisassembleRequest(true);
        can.setSupportsReadMemoryRequest(true);
        can.setSupportsWriteMemoryRequest(true);

        can.setCompletionTriggerCharacters(new String[] {" "});
        can.setSupportsExceptionFilterOptions(true);
        ExceptionBreakpointsFilter mistakes = filter(
                "mistake",
                "Mistakes",
                "A step such as an underflow or a bad return; looking for them slows a long run");
        mistakes.setSupportsCondition(true);
        mistakes.setConditionDescription("Only these kinds, such as: underflow, bad-return");
        can.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {
            mistakes, filter("fault", "Handled faults", "A fault that the guest would catch; any other always stops")
        });
        return can;
    }

    /** A filter's id is what follows {@code break} in the command that sets it. */
    private static ExceptionBreakpointsFilter filter(String id, String label, String description) {
        ExceptionBreakpointsFilter filter = new ExceptionBreakpointsFilter();
        filter.setFilter(id);
        filter.setLabel(label);
        filter.setDescription(description);
        filter.setDefault_(true);
        return filter;
    }
}

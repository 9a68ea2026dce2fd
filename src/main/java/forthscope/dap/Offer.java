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
        can.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {
            filter("fault", "Handled faults", "A fault that the guest would catch; any other always stops", true),
            filter("underflow", "Stack underflow", "A word takes from the empty data stack", false)
        });
        return can;
    }

    /** A filter's id is what follows {@code break} in the command that sets it. */
    private static ExceptionBreakpointsFilter filter(String id, String label, String description, boolean on) {
        ExceptionBreakpointsFilter filter = new ExceptionBreakpointsFilter();
        filter.setFilter(id);
        filter.setLabel(label);
        filter.setDescription(description);
        filter.setDefault_(on);
        return filter;
    }
}

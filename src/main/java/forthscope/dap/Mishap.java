package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.Diagnosis;
import forthscope.debug.Halt;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.finding.Finding;
import forthscope.debug.front.CurrentLine;
import java.util.Optional;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionDetails;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;

/**
 * What an editor shows as an exception: a mistake that a breakpoint has caught, or a fault, which is named after its
 * cause if that is known.
 *
 * @param fatal whether the guest cannot go on
 */
record Mishap(String kind, String description, String details, boolean fatal) {
    static Optional<Mishap> at(Debugger debugger) {
        Halt halt = debugger.halt();
        boolean fatal = halt.kind() == Halt.Kind.FAULT;
        Optional<Finding> caught = CurrentLine.mistake(debugger);
        if (caught.isPresent()) {
            return caught.map(finding -> of(finding, finding.describe(), false));
        }
        if (!fatal && halt.breakpoints().stream().noneMatch(fired -> fired.trigger() instanceof Trigger.Fault)) {
            return Optional.empty();
        }
        // The fault's own line follows that of the breakpoint.
        String fault = halt.message().lines().skip(fatal ? 0 : 1).findFirst().orElse("");
        return Optional.of(debugger.cause()
                .map(cause -> of(cause.finding(), halt.message() + "\n" + told(cause), fatal))
                .orElseGet(() -> new Mishap("fault", fault, halt.message(), fatal)));
    }

    /** A cause, with the way to it. */
    static String told(Diagnosis.Cause cause) {
        return cause.describe() + "\n(goto " + cause.finding().tick() + " goes there)";
    }

    private static Mishap of(Finding finding, String details, boolean fatal) {
        return new Mishap(finding.kind().spelling(), finding.message(), details, fatal);
    }

    ExceptionInfoResponse response() {
        ExceptionDetails more = new ExceptionDetails();
        more.setMessage(description);
        more.setStackTrace(details);
        ExceptionInfoResponse response = new ExceptionInfoResponse();
        response.setExceptionId(kind);
        response.setDescription(description);
        response.setBreakMode(fatal ? ExceptionBreakMode.UNHANDLED : ExceptionBreakMode.ALWAYS);
        response.setDetails(more);
        return response;
    }
}

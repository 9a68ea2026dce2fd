package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import java.util.Optional;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionDetails;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;

/**
 * What an editor shows as an exception: a fault, or a mistake that a breakpoint has caught.
 *
 * @param fatal whether the guest cannot go on
 */
record Mishap(String kind, String description, String details, boolean fatal) {
    static Optional<Mishap> at(Debugger debugger) {
        Halt halt = debugger.halt();
        boolean fatal = halt.kind() == Halt.Kind.FAULT;
        Optional<String> kind = fatal
                ? Optional.of("fault")
                : halt.breakpoints().stream()
                        .map(Breakpoint::trigger)
                        .filter(trigger -> trigger instanceof Trigger.Fault || trigger instanceof Trigger.Underflow)
                        .map(trigger -> trigger instanceof Trigger.Fault ? "fault" : "underflow")
                        .findFirst();
        return kind.map(id -> new Mishap(id, halt.message().lines().findFirst().orElse(""), halt.message(), fatal));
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

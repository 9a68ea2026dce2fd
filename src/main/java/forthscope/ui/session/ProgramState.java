package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.explain.TokenEffect;
import forthscope.debug.program.Complaint;
import forthscope.forth.Forth;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import java.util.List;
import java.util.Optional;

/**
 * One moment as the program's author sees it.
 *
 * @param running the token to light as running: an own one, unless the user is stepping through the system's words
 * @param pursued whether the user came here by following that token, and not the one being read
 * @param effect the stack before and after it; may be empty
 * @param problems what has gone wrong by now, oldest first
 */
public record ProgramState(
        ProgramView view, Optional<SourcePosition> running, boolean pursued, String effect, List<Problem> problems) {
    /** Something that went wrong at a token. */
    public record Problem(SourcePosition source, String message, long tick) {}

    static ProgramState of(Debugger debugger, ForthView forth, boolean moving) {
        ProgramView view = debugger.program(forth);
        Forth known = debugger.requireForth();
        if (moving) {
            return new ProgramState(
                    view, known.readsTokens() ? view.ownRunning() : Optional.empty(), false, "", List.of());
        }
        Halt halt = debugger.halt();
        boolean idle = halt.kind() == Halt.Kind.INPUT || halt.kind() == Halt.Kind.EXITED;
        boolean inWords = debugger.lastMove()
                        .filter(List.of(Move.STEP, Move.NEXT, Move.FINISH)::contains)
                        .isPresent()
                || halt.breakpoints().stream()
                        .map(Breakpoint::trigger)
                        .anyMatch(trigger -> trigger instanceof Trigger.Run
                                || trigger instanceof Trigger.Entering
                                || trigger instanceof Trigger.Address);
        Optional<SourcePosition> running = idle
                ? Optional.empty()
                : !known.readsTokens()
                        ? known.position()
                        : inWords ? view.running().or(view::ownRunning) : view.ownRunning();
        List<Problem> problems = Complaint.upToNow(known, debugger.machine()).stream()
                .map(complaint -> new Problem(complaint.source(), complaint.message(), complaint.tick()))
                .toList();
        return new ProgramState(
                view,
                running,
                inWords || debugger.isOnOwnStep() || halt.kind() == Halt.Kind.FAULT,
                TokenEffect.of(debugger),
                problems);
    }
}

package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.Diagnosis;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.explain.TokenEffect;
import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.program.Complaint;
import forthscope.forth.Forth;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One moment as the program's author sees it.
 *
 * @param running the token to light as running: an own one, unless the user is stepping through the system's words
 * @param pursued whether the user came here by following that token, and not the one being read
 * @param effect the stack before and after it; may be empty
 * @param problems what is known to go wrong in the run, oldest first
 * @param cause why the run has stopped in trouble, or the mistake that this very step makes
 */
public record ProgramState(
        ProgramView view,
        Optional<SourcePosition> running,
        boolean pursued,
        String effect,
        List<Problem> problems,
        Optional<Diagnosis.Cause> cause) {
    /** Something that went wrong at a token. */
    public record Problem(SourcePosition source, String message, long tick) {}

    static ProgramState of(Debugger debugger, ForthView forth, boolean moving) {
        ProgramView view = debugger.program(forth);
        Forth known = debugger.requireForth();
        if (moving) {
            return new ProgramState(
                    view,
                    known.readsTokens() ? view.ownRunning() : Optional.empty(),
                    false,
                    "",
                    List.of(),
                    Optional.empty());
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
        Optional<Diagnosis.Cause> cause = debugger.cause();
        long tick = debugger.machine().tick();
        List<Finding> findings = halt.kind() == Halt.Kind.STEP || halt.kind() == Halt.Kind.START
                ? debugger.audit().known(Long.MAX_VALUE)
                : new Diagnosis(debugger).atAGlance();
        return new ProgramState(
                view,
                running,
                inWords || debugger.isOnOwnStep() || halt.kind() == Halt.Kind.FAULT,
                TokenEffect.of(debugger),
                problems(findings, debugger),
                findings.stream()
                        .filter(finding -> finding.tick() == tick && finding.kind() != FindingKind.PORTABILITY)
                        .findFirst()
                        .map(finding -> new Diagnosis.Cause(finding, false))
                        .or(() -> cause));
    }

    /** The guest's own complaint is left out where a finding says more. */
    private static List<Problem> problems(List<Finding> findings, Debugger debugger) {
        Forth forth = debugger.requireForth();
        Stream<Problem> complaints = Complaint.upToNow(forth, debugger.machine()).stream()
                .filter(complaint -> debugger.inferior()
                        .findings()
                        .between(
                                Math.max(0, forth.reading().previousRead(complaint.tick(), TokenRead::isInterpreted)),
                                complaint.tick())
                        .isEmpty())
                .map(complaint -> new Problem(complaint.source(), complaint.message(), complaint.tick()));
        return Stream.concat(
                        findings.stream()
                                .flatMap(
                                        finding -> finding
                                                .source()
                                                .map(at -> new Problem(at, finding.message(), finding.tick()))
                                                .stream()),
                        complaints)
                .sorted(Comparator.comparingLong(Problem::tick))
                .toList();
    }
}

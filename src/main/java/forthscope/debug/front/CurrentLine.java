package forthscope.debug.front;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.forth.Forth;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the place in the source that stands for a stop. One tick has several, and how it was reached decides. */
public final class CurrentLine {
    private CurrentLine() {}

    /** The place to show after a move, or after a jump if there was none. */
    public static Optional<SourcePosition> of(Debugger debugger, Optional<Move> move) {
        return mistake(debugger).flatMap(Finding::source).or(() -> ofRun(debugger, move));
    }

    /** The mistake at which {@code break mistake} has stopped the run. */
    public static Optional<Finding> mistake(Debugger debugger) {
        long now = debugger.machine().tick();
        return debugger.inferior().findings().between(now, now).stream()
                .filter(finding -> firedAny(
                        debugger,
                        trigger -> trigger instanceof Trigger.Mistake wanted
                                && wanted.kind().orElse(finding.kind()) == finding.kind()))
                .findFirst();
    }

    private static Optional<SourcePosition> ofRun(Debugger debugger, Optional<Move> move) {
        Forth forth = debugger.forth().orElse(null);
        if (forth == null) {
            return ofCode(debugger, debugger.machine().pc());
        }
        if (!forth.readsTokens()) {
            return forth.position();
        }
        Optional<Move> completed = move.filter(made -> debugger.halt().kind() == Halt.Kind.STEP);
        if (isAtMachineBreakpoint(debugger)
                || completed.filter(Set.of(Move.STEPI, Move.NEXTI)::contains).isPresent()) {
            return ofCode(debugger, debugger.machine().pc());
        }
        if (completed.filter(Set.of(Move.TOKEN, Move.LINE)::contains).isPresent()
                || firedAny(
                        debugger, trigger -> trigger instanceof Trigger.Line || trigger instanceof Trigger.Defining)) {
            return forth.position();
        }
        boolean byWords = completed
                .filter(Set.of(Move.STEP, Move.NEXT, Move.FINISH)::contains)
                .isPresent();
        boolean stopped = debugger.halt().kind() != Halt.Kind.STEP;
        return forth.view()
                .withWords()
                .map(debugger::program)
                .flatMap(program -> byWords
                        ? program.running()
                        : program.ownRunning().or(() -> stopped ? program.running() : Optional.empty()))
                .or(forth::position)
                .or(() -> ofCode(debugger, debugger.machine().pc()));
    }

    /** The line of assembly, or the token of a compiled program, that became the code at an address. */
    public static Optional<SourcePosition> ofCode(Debugger debugger, long address) {
        return debugger.symbols()
                .lineAt(address)
                .map(line -> new SourcePosition(line.file(), line.number(), line.column(), line.text()));
    }

    /** Whether the run has been stopped by a breakpoint on an instruction, and not on something of the Forth's. */
    public static boolean isAtMachineBreakpoint(Debugger debugger) {
        return mistake(debugger)
                        .filter(finding ->
                                finding.kind() == FindingKind.KERNEL || finding.kind() == FindingKind.PORTABILITY)
                        .isPresent()
                || firedAny(
                        debugger,
                        trigger -> trigger instanceof Trigger.SystemCall
                                || trigger instanceof Trigger.Interrupt
                                || (trigger instanceof Trigger.Address at
                                        && at.address() == debugger.machine().pc())
                                || (trigger instanceof Trigger.Line line
                                        && line.addressIn(debugger.symbols()).isPresent())
                                || (trigger instanceof Trigger.Run run
                                        && run.addressIn(debugger.symbols()).isPresent()));
    }

    /** The text of the file that a position names, as the guest or the assembler got it. */
    public static Optional<SourceText> textOf(Debugger debugger, String file) {
        return Stream.concat(
                        debugger.inferior().sources().stream(),
                        Stream.of(debugger.machine().journal().input().console()))
                .filter(source -> source.name().equals(file))
                .findFirst()
                .map(SourceText::new);
    }

    private static boolean firedAny(Debugger debugger, Predicate<Trigger> test) {
        return debugger.halt().breakpoints().stream().map(Breakpoint::trigger).anyMatch(test);
    }
}

package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.debug.front.CurrentLine;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;

/** Makes the editor's moves, and tells it where each has ended. */
final class Runner {
    /** The id of the only thread. */
    static final int THREAD = 1;

    private final Session session;
    private final Debugger debugger;
    private final AtomicInteger moves = new AtomicInteger();
    private final Set<String> notesTold = new HashSet<>();
    private Function<Halt, List<Integer>> hitIds = halt -> List.of();
    private Optional<Mishap> mishap = Optional.empty();

    /** The user has stopped in assembly source, where a plain step is an instruction. */
    private boolean inAssembly;

    /** The last move was by instruction, whatever the reason. */
    private boolean atInstruction;

    Runner(Session session) {
        this.session = session;
        this.debugger = session.debugger();
    }

    /** Takes the way to name a stop's breakpoints as the editor does. */
    void setHitIds(Function<Halt, List<Integer>> ids) {
        hitIds = ids;
    }

    /** Whether a move is under way or waits for its turn. Any thread may ask. */
    boolean isMoving() {
        return moves.get() > 0;
    }

    boolean isAtInstruction() {
        return atInstruction;
    }

    Mishap exception() {
        return mishap.orElseThrow(() -> new DebugException("the run has not stopped at an exception"));
    }

    /** Starts the run, or stops at its entry. */
    void begin() {
        LaunchRequest request = session.request();
        if (debugger.debuggee().saved().isEmpty() && (!request.stopOnEntry() || request.noDebug())) {
            move(Move.CONTINUE, Move.Direction.FORWARD, SteppingGranularity.STATEMENT);
            return;
        }
        travel(StoppedEventArgumentsReason.ENTRY, () -> {
            boolean fed = !request.launch().files().isEmpty()
                    || !request.launch().arguments().isEmpty();
            if (debugger.debuggee().saved().isEmpty()) {
                inAssembly = debugger.forth()
                        .filter(forth -> fed || !forth.readsTokens())
                        .isEmpty();
                atInstruction = inAssembly;
                if (!inAssembly) {
                    debugger.start();
                }
            }
            return false;
        });
    }

    /** Makes {@code into}, {@code over}, {@code out} or {@code continue}, at the level that the user is working at. */
    void move(Move move, Move.Direction direction, SteppingGranularity granularity) {
        travel(StoppedEventArgumentsReason.STEP, () -> {
            Halt.Kind before = debugger.halt().kind();
            boolean forward = direction == Move.Direction.FORWARD;
            long from = debugger.machine().tick();
            inAssembly &= move != Move.CONTINUE;
            atInstruction = move != Move.CONTINUE
                    && (inAssembly || debugger.forth().isEmpty() || granularity == SteppingGranularity.INSTRUCTION);
            if (atInstruction) {
                stepInstructions(move, direction);
            } else {
                stepTokens(move, direction, granularity == SteppingGranularity.LINE);
            }
            Halt.Kind after = debugger.halt().kind();
            boolean stuck = after == before && debugger.machine().tick() == from;
            // A step that reaches the end stays there, so that it can be taken back. The next move ends the session.
            return forward
                    && (after == Halt.Kind.EXITED
                            ? stuck
                                    || (move == Move.CONTINUE
                                            && !session.request().stopAtExit())
                            : after == Halt.Kind.FAULT
                                    && (stuck || session.request().noDebug()));
        });
    }

    /** Carries out a move that was typed in the debug console. */
    void command(String line) {
        travel(StoppedEventArgumentsReason.STEP, () -> {
            ContinuedEventArguments event = new ContinuedEventArguments();
            event.setThreadId(THREAD);
            session.client().continued(event);
            Answer answer = new Commands(debugger).run(line);
            session.output().tell(answer.text());
            if (!answer.failed()) {
                inAssembly = Commands.nameIn(line).matches("(reverse-)?(stepi|nexti)");
                atInstruction = inAssembly;
            }
            return false;
        });
    }

    private void stepTokens(Move move, Move.Direction direction, boolean wholeLine) {
        Optional<String> start = wholeLine ? line() : Optional.empty();
        do {
            debugger.move(move, direction, 1);
        } while (move != Move.OUT && start.isPresent() && mayGoOn() && line().equals(start));
    }

    private void stepInstructions(Move move, Move.Direction direction) {
        Machine machine = debugger.machine();
        boolean returning;
        do {
            returning = machine.disassemble(machine.pc())
                    .filter(next -> next.flow() == Instruction.Flow.RETURN)
                    .isPresent();
            debugger.move(move == Move.INTO ? Move.STEPI : Move.NEXTI, direction, 1);
        } while (move == Move.OUT && !returning && mayGoOn());
    }

    private boolean mayGoOn() {
        return debugger.halt().kind() == Halt.Kind.STEP && !debugger.halt().isPause() && session.keepRunning();
    }

    private Optional<String> line() {
        return CurrentLine.of(debugger, Optional.empty()).map(at -> at.file() + ":" + at.line());
    }

    /** The editor waits for an event after every move, even one that fails. The journey says if the session is over. */
    private void travel(String reason, BooleanSupplier journey) {
        moves.incrementAndGet();
        session.submit(() -> {
            boolean over = false;
            try {
                over = journey.getAsBoolean();
            } catch (DebugException e) {
                session.output().tell(requireNonNull(e.getMessage()));
            } finally {
                moves.decrementAndGet();
                session.output().flush();
                debugger.machine().journal().notesAt(Long.MAX_VALUE).stream()
                        .filter(notesTold::add)
                        .forEach(note -> session.output().tell("note: " + note));
                if (over) {
                    reportEnd();
                } else {
                    reportStop(reason);
                }
            }
        });
    }

    private void reportEnd() {
        session.output().tell(debugger.halt().message());
        debugger.cause().ifPresent(cause -> session.output().tell(cause.describe()));
        ExitedEventArguments exit = new ExitedEventArguments();
        exit.setExitCode(debugger.halt().status());
        session.client().exited(exit);
        session.client().terminated(new TerminatedEventArguments());
    }

    private void reportStop(String plainReason) {
        Halt halt = debugger.halt();
        if (CurrentLine.isAtMachineBreakpoint(debugger)
                && debugger.forth().map(Forth::readsTokens).orElse(true)) {
            inAssembly = true;
            atInstruction = true;
        }
        mishap = Mishap.at(debugger);
        StoppedEventArguments event = new StoppedEventArguments();
        event.setThreadId(THREAD);
        event.setAllThreadsStopped(true);
        event.setReason(mishap.isPresent() ? StoppedEventArgumentsReason.EXCEPTION : reason(halt, plainReason));
        event.setHitBreakpointIds(hitIds.apply(halt).toArray(Integer[]::new));
        halt.message().lines().findFirst().ifPresent(event::setDescription);
        mishap.ifPresentOrElse(
                found -> {
                    event.setText(found.description());
                    session.output().tell(found.details());
                },
                this::tellCause);
        if (halt.kind() == Halt.Kind.INPUT) {
            session.output()
                    .tell(halt.message()
                            + "; in the debug console, type TEXT gives the guest a line, and end-input ends its input");
        }
        session.client().stopped(event);
    }

    private void tellCause() {
        debugger.cause().map(Mishap::told).ifPresent(session.output()::tell);
    }

    private static String reason(Halt halt, String plain) {
        return switch (halt.kind()) {
            case BREAKPOINT ->
                halt.isAtWordBreakpoint()
                        ? StoppedEventArgumentsReason.FUNCTION_BREAKPOINT
                        : halt.breakpoints().stream().allMatch(fired -> fired.trigger() instanceof Trigger.Address)
                                ? StoppedEventArgumentsReason.INSTRUCTION_BREAKPOINT
                                : StoppedEventArgumentsReason.BREAKPOINT;
            case WATCHPOINT -> StoppedEventArgumentsReason.DATA_BREAKPOINT;
            case START -> StoppedEventArgumentsReason.ENTRY;
            case INPUT, LIMIT -> StoppedEventArgumentsReason.PAUSE;
            case STEP, EXITED, FAULT -> halt.isPause() ? StoppedEventArgumentsReason.PAUSE : plain;
        };
    }
}

package forthscope.debug;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.time.Past;
import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.TokenSteps;
import forthscope.forth.code.Call;
import forthscope.forth.source.Token;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Says where each {@link Move} ends when no breakpoint comes first. */
final class Goals {
    private final Debugger debugger;
    private final Machine machine;

    Goals(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    /** A sensor that fires at the end of one forward move from the present. */
    Sensor forward(Move move) {
        return new MacroGoals(debugger).forward(move).orElseGet(() -> forwardInWords(move));
    }

    private Sensor forwardInWords(Move move) {
        return switch (move) {
            case STEPI -> Sensor.everyTick(() -> true);
            case STEP -> forth().sensors().betweenWords();
            case TOKEN -> forth().sensors().tokens();
            case LINE -> forth().sensors().lines();
            case NEXTI -> overCall();
            case NEXT -> forth().hasEntered() ? forward(Move.STEP) : overWord();
            case INTO, OVER, OUT -> forth().readsTokens() ? ownSteps(move).get() : forward(withoutWords(move));
            case FINISH -> debugger.halt().isAtWordBreakpoint() || forth().hasEntered() ? overWord() : outOfWord();
            case CONTINUE -> Sensor.NONE;
        };
    }

    /** The tick at which one backward move from the present ends. */
    long backward(Move move) {
        return new MacroGoals(debugger).backward(move).orElseGet(() -> backwardInWords(move));
    }

    private long backwardInWords(Move move) {
        long now = machine.tick();
        long goal =
                switch (move) {
                    case STEPI -> now - 1;
                    case STEP -> previousWord();
                    case TOKEN -> previousToken(move, token -> true);
                    case LINE -> previousToken(move, Token::startsLine);
                    case NEXTI -> backOverCall();
                    case NEXT -> backOverWord();
                    case FINISH -> entryOf(now, CallStack::top);
                    case INTO, OVER, OUT ->
                        forth().readsTokens() ? previousOwnStep(move) : backward(withoutWords(move));
                    case CONTINUE -> 0;
                };
        return Math.max(0, goal);
    }

    /** Makes sensors for the own tokens at which a move from the present may end. */
    private Supplier<Sensor> ownSteps(Move move) {
        Forth forth = forth();

        if (move == Move.INTO) {
            return () -> forth.steps().own();
        }
        OwnStep.Bounds bounds = OwnStep.bounds(debugger, move == Move.OUT);
        return () -> new OwnStep(forth, bounds);
    }

    /** Before the first own token there is none to go back to, and the bootstrap is not searched for one. */
    private long previousOwnStep(Move move) {
        long now = machine.tick();
        long floor = Math.min(now, firstOwnToken()) - 1;
        long found = debugger.past().last(Math.max(0, floor), now - 1, ownSteps(move));
        if (found == Past.NEVER) {
            throw new DebugException("no token of your own program ran before this");
        }
        return found;
    }

    /** The first recorded tick at which an own token is read, or {@link Long#MAX_VALUE}. */
    long firstOwnToken() {
        TokenSteps steps = forth().steps();
        return forth().reading().nextRead(-1, token -> token.isStep() && steps.isOwn(token));
    }

    /** In a language without words every token is own, and the plain moves are the same. */
    private static Move withoutWords(Move move) {
        return move == Move.INTO ? Move.TOKEN : move == Move.OVER ? Move.NEXT : Move.FINISH;
    }

    private Sensor overCall() {
        Optional<Instruction> call =
                machine.disassemble(machine.pc()).filter(next -> next.flow() == Instruction.Flow.CALL);
        if (call.isEmpty()) {
            return forward(Move.STEPI);
        }
        long after = call.get().next();
        long stack = stackPointer();
        return Sensor.of(Traps.at(List.of(after)), events -> machine.pc() == after && stackPointer() >= stack);
    }

    private long backOverCall() {
        long now = machine.tick();
        long after = machine.pc();
        long stack = stackPointer();
        Optional<Instruction> last = debugger.past().at(Math.max(0, now - 1), () -> machine.disassemble(machine.pc()));
        if (last.filter(instruction -> instruction.flow() == Instruction.Flow.RETURN)
                .isEmpty()) {
            return now - 1;
        }
        return debugger.past()
                .last(
                        0,
                        now - 1,
                        () -> Sensor.everyTick(() -> stackPointer() == stack
                                && machine.disassemble(machine.pc())
                                        .filter(call -> call.flow() == Instruction.Flow.CALL && call.next() == after)
                                        .isPresent()));
    }

    private Sensor overWord() {
        CallStack calls = forth().callStack();
        Call caller = calls.top();
        calls.follow();
        return caller.isOlderThan(calls.top()) ? new Return(forth(), calls, calls.top(), false) : forward(Move.STEP);
    }

    private Sensor outOfWord() {
        CallStack calls = forth().callStack();
        if (calls.top().caller() == null) {
            throw new DebugException("this is the outermost word, so there is nothing to return to");
        }
        Call current = calls.top();
        return new Return(forth(), calls, current, calls.follow() && calls.top().isOlderThan(current));
    }

    /** A Forth's tokens were recorded as they were read; those of a compiled program must be searched for. */
    private long previousToken(Move move, Predicate<Token> wanted) {
        return forth().readsTokens()
                ? forth().reading().previousToken(machine.tick(), wanted)
                : debugger.past().last(0, machine.tick() - 1, () -> forward(move));
    }

    private long previousWord() {
        return debugger.past().last(0, machine.tick() - 1, forth().sensors()::betweenWords);
    }

    /** If the step before was a return, this goes back to the call that it returned from. */
    private long backOverWord() {
        long previous = previousWord();
        boolean returned = previous != Past.NEVER
                && forth().isBetweenWords()
                && debugger.past().at(previous, () -> forth().callStack().follow());
        return returned ? entryOf(previous + 1, CallStack::returnedFrom) : previous;
    }

    /** When the activation was entered that is chosen once every tick before {@code end} has been followed. */
    private long entryOf(long end, Function<CallStack, Call> chosen) {
        if (chosen.apply(forth().callStack()).caller() == null && end == machine.tick()) {
            throw new DebugException("this is the outermost word, so no call led here");
        }
        return debugger.past().widening(end - 1, start -> {
            CallStack calls = forth().callStack();
            calls.follow();
            debugger.timeline().advance(end - 1, calls.sensor(() -> {
                calls.follow();
                return false;
            }));
            return chosen.apply(calls).enteredAt();
        });
    }

    private long stackPointer() {
        return machine.register(machine.architecture().stackPointer());
    }

    private Forth forth() {
        return debugger.requireForth();
    }
}

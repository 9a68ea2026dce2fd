package forthscope.debug.origin;

import forthscope.debug.time.Past;
import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.source.MacroUse;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Instruction;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The stretch of a run whose moves make one step of a chain: all that an own token did, or else one primitive, or one
 * instruction.
 *
 * @param start the tick at which it was about to run
 * @param word what ran: the token, the primitive or the instruction
 * @param definition the word, or the label, that it is in; may be empty
 */
record Turn(Kind kind, long start, String word, String definition, Optional<SourcePosition> source) {
    enum Kind {
        /** An own token that was compiled. */
        COMPILED,
        /** An own token that an interpreter acts on. */
        INTERPRETED,
        /** One that is no word, so that the interpreter takes it for a number. */
        NUMBER,
        PRIMITIVE,
        INSTRUCTION
    }

    /** A kernel that stays in its own machine code for longer than this is followed by the instruction. */
    private static final long LONGEST_PRIMITIVE = 1 << 14;

    private static final Pattern NUMERAL = Pattern.compile("[#%]?-?\\d+|(\\$|0x)\\p{XDigit}+");

    /** Whether the token is a number, even if the system has a word of that name. */
    boolean isNumber() {
        return kind == Kind.NUMBER || (isOwn() && NUMERAL.matcher(word).matches());
    }

    boolean isOwn() {
        return kind == Kind.COMPILED || kind == Kind.INTERPRETED || kind == Kind.NUMBER;
    }

    /** The turn that was under way at a tick, when a value was put in some home. */
    static Turn at(Scene scene, long tick, Home home) {
        return scene.forth
                .flatMap(forth -> (forth.readsTokens() ? ofOwnToken(scene, forth, tick, home) : Optional.<Turn>empty())
                        .or(() -> ofPrimitive(scene, forth, tick)))
                .orElseGet(() -> ofInstruction(scene, tick));
    }

    /** The instruction that was about to run at a tick. */
    static Turn ofInstruction(Scene scene, long tick) {
        return scene.at(tick, () -> {
            long pc = scene.machine.pc();

            String within = scene.forth
                    .flatMap(forth -> forth.view().word())
                    .map(Word::label)
                    .or(() -> scene.debugger.symbols().describe(pc))
                    .orElseGet(() -> scene.machine.formatAddress(pc));
            String text = scene.machine.disassemble(pc).map(Instruction::text).orElse("");
            return new Turn(
                    Kind.INSTRUCTION,
                    tick,
                    text,
                    within,
                    scene.forth.flatMap(forth -> ownToken(forth, false)).or(() -> lineAt(scene, pc)));
        });
    }

    /** The line of assembly that a byte came from. */
    static Optional<SourcePosition> lineAt(Scene scene, long address) {
        return scene.debugger
                .symbols()
                .lineAt(address)
                .map(line -> new SourcePosition(
                        line.file(), line.number(), line.column(), line.text().strip()));
    }

    private static Optional<Turn> ofPrimitive(Scene scene, Forth forth, long tick) {
        long floor = Math.max(0, tick - LONGEST_PRIMITIVE);
        long start = tick;
        while (start >= floor && !scene.log.at(start).betweenWords()) {
            start--;
        }
        long begun = start;
        return begun < floor
                ? Optional.empty()
                : scene.at(begun, () -> {
                    ForthView view = forth.view();
                    if (!forth.readsTokens()) {
                        return forth.position()
                                .map(at -> new Turn(
                                        Kind.COMPILED, begun, at.token(), macroAround(scene), Optional.of(at)));
                    }
                    String within = view.thread()
                            .filter(word -> word.form() != Word.Form.OUTER_LOOP)
                            .map(Word::label)
                            .orElse("");
                    return view.stepLabel()
                            .map(label -> new Turn(
                                    Kind.PRIMITIVE,
                                    begun,
                                    label,
                                    within,
                                    forth.program(view, false).running()));
                });
    }

    private static String macroAround(Scene scene) {
        return MacroUse.around(scene.debugger.symbols(), scene.machine.pc()).stream()
                .findFirst()
                .map(use -> use.line().text())
                .orElse("");
    }

    private static Optional<Turn> ofOwnToken(Scene scene, Forth forth, long tick, Home home) {
        long read =
                forth.reading().lastRead(tick).map(token -> token.head().tick()).orElse(0L);
        return scene.at(tick, () -> ownToken(forth, home.is(Home.Kind.MEMORY)).map(token -> of(forth, token)))
                .map(running -> {
                    long step = scene.debugger
                            .past()
                            .last(read, tick, () -> forth.steps().own());
                    // A word may be juggling its return address by now, so its token is better read where it began.
                    return step == Past.NEVER
                            ? running.startingAt(read)
                            : scene.at(step, () -> starting(forth))
                                    .orElse(running)
                                    .startingAt(step);
                });
    }

    /** The compiled token that is about to run, unless it hands over to its caller's. */
    private static Optional<Turn> starting(Forth forth) {
        ForthView view = forth.entered();
        boolean leaves = view.operation()
                .filter(line -> line.kind() == Operation.Kind.EXIT)
                .isPresent();
        return forth.steps().compiledNow().filter(token -> !leaves).map(token -> {
            SourcePosition at = forth.reading()
                    .text(token.token().source())
                    .position(token.token().start(), token.token().end());
            return new Turn(
                    Kind.COMPILED, 0, at.token(), view.thread().map(Word::label).orElse(""), Optional.of(at));
        });
    }

    /**
     * The innermost own token. The one in hand has had its turn once the interpreter fetches the next, or the
     * next line, or stores something of its own.
     */
    private static Optional<SourcePosition> ownToken(Forth forth, boolean stores) {
        if (!forth.readsTokens()) {
            return forth.position();
        }
        ProgramView program = forth.program(forth.view(), false);
        return program.ownRunning()
                .filter(token -> !program.interpreting().equals(Optional.of(token))
                        || !(stores
                                || forth.isReadingAToken()
                                || (endsLine(forth)
                                        && program.forth().find(token.token()).isPresent()))
                        || program.isActingOnToken()
                        || isRunningAlias(program.forth(), token));
    }

    private static boolean endsLine(Forth forth) {
        Reading reading = forth.reading();
        return reading.readAt(reading.nextRead(forth.kernel().machine().tick(), next -> true))
                .map(next -> next.token().startsLine())
                .orElse(true);
    }

    /** A primitive that is executed goes by the oldest of its names. */
    private static boolean isRunningAlias(ForthView view, SourcePosition token) {
        return view.find(token.token())
                .filter(view::isPrimitive)
                .flatMap(view::routineOf)
                .filter(code -> view.routineAt(view.pointers().pc()).equals(Optional.of(code)))
                .isPresent();
    }

    private static Turn of(Forth forth, SourcePosition token) {
        ProgramView program = forth.program(forth.view(), false);
        if (program.interpreting().equals(Optional.of(token))) {
            Kind kind = program.forth().find(token.token()).isPresent() ? Kind.INTERPRETED : Kind.NUMBER;
            return new Turn(kind, 0, token.token(), "", Optional.of(token));
        }
        String within = program.activations().stream()
                .filter(call -> call.source().equals(Optional.of(token)))
                .map(call -> call.frame().word().label())
                .findFirst()
                .orElse("");
        return new Turn(Kind.COMPILED, 0, token.token(), within, Optional.of(token));
    }

    private Turn startingAt(long tick) {
        return new Turn(kind, tick, word, definition, source);
    }
}

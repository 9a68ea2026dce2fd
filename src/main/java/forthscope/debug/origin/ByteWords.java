package forthscope.debug.origin;

import forthscope.debug.time.Past;
import forthscope.forth.code.Frame;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.view.ProgramView;
import forthscope.machine.flow.Location;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * A system may move a byte by masking whole cells: in its {@code c@} and {@code c!}, or with a {@code 255 and} of its
 * own. To a program that is no computation, so a byte is followed through these if it came out as it went in.
 */
final class ByteWords {
    private enum Meaning {
        FETCH,
        STORE,
        MASK
    }

    private static final Map<String, Meaning> WORDS =
            Map.of("c@", Meaning.FETCH, "c!", Meaning.STORE, "and", Meaning.MASK, "&", Meaning.MASK);

    private static final long LOW_BYTE = 0xff;

    /** The masks are never applied deeper in their calls than this, nor later after their entry. */
    private static final int DEEPEST = 6;

    private static final long LONGEST = 1 << 13;

    private final Scene scene;

    ByteWords(Scene scene) {
        this.scene = scene;
    }

    /** The byte that a computed value is, if one of these words computed it. */
    Optional<Datum> sourceOf(Datum result, FlowLog.Write write) {
        Location to = write.flow().to();
        if (to.space() == Location.Space.FLAGS || !result.fits(to.part(0, 1))) {
            return Optional.empty();
        }
        long offset = result.location().start() - to.start();
        long tick = write.tick() - 1;
        return running(tick)
                .flatMap(name -> {
                    long entry = scene.debugger
                            .past()
                            .last(
                                    Math.max(0, tick - LONGEST),
                                    tick,
                                    () -> scene.forth.orElseThrow().sensors().entering(name));
                    return entry == Past.NEVER
                            ? Optional.empty()
                            : scene.at(entry, () -> moved(meaningOf(name).orElseThrow(), offset));
                })
                .filter(source -> source.bits() == result.bits());
    }

    /** Whether the system's {@code c!} was running at a tick. */
    boolean isStoring(long tick) {
        return running(tick).flatMap(ByteWords::meaningOf).equals(Optional.of(Meaning.STORE));
    }

    private static Optional<Meaning> meaningOf(String name) {
        return Optional.ofNullable(WORDS.get(name.toLowerCase(Locale.ROOT)));
    }

    /** The innermost of these words at a tick, unless it is the program's own or an {@code and} that it wrote. */
    private Optional<String> running(long tick) {
        return scene.forth
                .filter(forth -> forth.readsTokens() && tick >= 0)
                .flatMap(forth -> scene.at(tick, () -> {
                    ProgramView program = forth.program(forth.view(), false);
                    boolean ownMask = program.ownRunning()
                            .flatMap(token -> meaningOf(token.token()))
                            .equals(Optional.of(Meaning.MASK));
                    return program.forth().backtrace().stream()
                            .limit(DEEPEST)
                            .map(Frame::word)
                            .takeWhile(word -> !ownMask && !program.isOwn(word))
                            .map(Word::name)
                            .filter(name -> meaningOf(name).isPresent())
                            .findFirst();
                }));
    }

    /** Where one byte of the result is as such a word is entered. {@code c!} writes those after its own back. */
    private Optional<Datum> moved(Meaning meaning, long offset) {
        Stack stack = scene.forth.orElseThrow().view().dataStack();
        if (stack.size() < (meaning == Meaning.FETCH ? 1 : 2) || (meaning != Meaning.STORE && offset > 0)) {
            return Optional.empty();
        }
        Stacks stacks = scene.stacks.orElseThrow();
        Location addressed = Location.inMemory(stack.cells().pointer(stack.get(0)) + offset, 1);
        Optional<Location> source =
                switch (meaning) {
                    case FETCH -> Optional.of(addressed);
                    case STORE -> Optional.of(offset == 0 ? stacks.cellOf(stack, 1) : addressed);
                    case MASK ->
                        LongStream.of(0, 1)
                                .filter(n -> stack.get(n) == LOW_BYTE)
                                .mapToObj(n -> stacks.cellOf(stack, 1 - n))
                                .findFirst();
                };
        return source.map(location -> Datum.in(scene.machine, location.part(0, 1)));
    }
}

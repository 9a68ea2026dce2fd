package forthscope.debug.program;

import forthscope.debug.time.Past;
import forthscope.forth.Forth;
import forthscope.forth.code.Frame;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.Machinery;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The data stack without the cells of the system that is reading or waiting for the program.
 *
 * <p>The system keeps its own cells on top, and has none when it starts a piece of work. So the program's depth is the
 * least at which any call began that the system has made since the program last had control, and is still in.
 */
public final class ProgramStack {
    /** The system has begun to wait within this many ticks, even if it has echoed a long line since. */
    private static final long LONGEST_WAIT = 1 << 22;

    /** It reads a token, or looks one up, within this many. */
    private static final long LONGEST_LOOK_UP = 1 << 17;

    /** A primitive that reads has been entered within this many. */
    private static final long LONGEST_PRIMITIVE = 256;

    /** A kernel's own reader keeps no more cells than this on the data stack. */
    private static final int NATIVE_CELLS = 8;

    private static final int MOST_CALLS = 64;

    private final Forth forth;
    private final Machine machine;
    private final Past past;

    public ProgramStack(Forth forth, Machine machine, Past past) {
        this.forth = forth;
        this.machine = machine;
        this.past = past;
    }

    /**
     * How many cells on top of the stack are the system's. This may replay a short stretch.
     *
     * @param idle whether the guest is waiting for input or has ended, so that no word of the program is at work
     */
    public int systemCells(boolean idle) {
        ForthView view = forth.view();
        Stack whole = view.dataStack();
        if (!forth.readsTokens()
                || whole.size() == 0
                || forth.steps().compiledNow().filter(forth.steps()::isOwn).isPresent()) {
            return 0;
        }
        ProgramView program = forth.program(view, false);
        boolean reading = idle
                || forth.isReadingAToken()
                || forth.reading().readAt(machine.tick()).isPresent();
        if (!reading
                && (program.isActingOnToken()
                        || program.activations().stream().anyMatch(ProgramView.Activation::own))) {
            return 0;
        }
        Machinery.Input input = forth.profile().machinery().input();
        boolean atToken = forth.reading()
                .readAt(machine.tick())
                .filter(TokenRead::isInterpreted)
                .isPresent();
        boolean atPrompt = idle
                && machine.exitStatus().isEmpty()
                && !program.isActingOnToken()
                && program.activations().stream().noneMatch(ProgramView.Activation::own)
                && machine.pendingService().isPresent();
        OptionalInt measured = atToken ? input.readerCells() : atPrompt ? input.waitingCells() : OptionalInt.empty();
        if (measured.isPresent()) {
            return Math.min(whole.size(), measured.getAsInt());
        }
        long recorded = forth.programStack(view).depth();
        boolean known = recorded < whole.depth() && forth.isReadingAToken();
        long depth =
                known ? recorded : Math.min(Math.min(recorded, beneathNativeCalls(view)), depthOfCalls(view, idle));
        return (int) (whole.size() - Math.max(0, Math.min(depth, reading ? depth : depthAtToken(view))));
    }

    /** The program's depth as a token has just been read, or a little more where only a replay could tell. */
    public static long depthAtMost(Forth forth) {
        ForthView view = forth.glance();
        return view.dataStack().depth() < 0
                ? view.dataStack().depth()
                : Math.min(forth.programStack(view).depth(), beneathNativeCalls(view));
    }

    /** Where machine code calls on the data stack, its return addresses and all above them are the system's. */
    private static long beneathNativeCalls(ForthView view) {
        Stack stack = view.dataStack();
        return (long) stack.size()
                - IntStream.range(0, Math.min(stack.size(), NATIVE_CELLS))
                        .filter(n -> view.isKernelReturn(view.cells().pointer(stack.get(n)))
                                && !stack.cached().isPresent())
                        .map(n -> n + 1)
                        .max()
                        .orElse(0);
    }

    /** Between reading a token and acting on it, the program's stack is as it was. */
    private long depthAtToken(ForthView view) {
        return forth.reading()
                .lastRead(machine.tick())
                .filter(token -> token.isInterpreted() && machine.tick() - token.tick() < LONGEST_LOOK_UP)
                .map(token -> {
                    long pushes = view.find(token.token().text()).isEmpty() ? 1 : 0;
                    boolean acted = past.last(
                                    token.tick(),
                                    machine.tick(),
                                    () -> forth.sensors()
                                            .entering(token.token().text())
                                            .onlyIf(() -> forth.program(forth.view(), true)
                                                    .isActingOnToken()))
                            != Past.NEVER;
                    return acted
                            ? Long.MAX_VALUE
                            : pushes
                                    + past.at(
                                            token.tick(),
                                            () -> (long) forth.view()
                                                            .dataStack()
                                                            .size()
                                                    - systemCells(false));
                })
                .orElse(Long.MAX_VALUE);
    }

    private long depthOfCalls(ForthView view, boolean idle) {
        long now = machine.tick();
        long since = Math.max(
                now - (idle ? LONGEST_WAIT : LONGEST_LOOK_UP),
                forth.reading().previousRead(now, TokenRead::isInterpreted));
        List<Frame> frames = view.callers(MOST_CALLS);
        ProgramView program = forth.program(view, false);
        int own = IntStream.range(0, frames.size())
                .filter(i -> program.isOwn(frames.get(i).word()))
                .findFirst()
                .orElse(frames.size() - 1);
        Calls calls = new Calls(
                frames.subList(0, own + 1),
                view.cells().size(),
                view.word().filter(view::isPrimitive).isPresent()
                                && view.entering().isEmpty()
                        ? now
                        : -1);
        past.replay(Math.max(0, since), now, () -> calls);
        return calls.depths.values().stream().mapToLong(Long::longValue).min().orElse(Long.MAX_VALUE);
    }

    /** Notes the depth at which each call began, by the place of its return address. */
    private final class Calls implements Sensor {
        private static final long PRIMITIVE = -1;

        private final Map<Long, Long> depths = new HashMap<>();
        private final Set<Long> begun = new HashSet<>();
        private final Traps traps;
        private final long inPrimitiveAt;
        private final boolean pushesAsItCalls = forth.view().usesCallInstructions();

        /** Takes the tick at which a primitive is running, or -1. */
        Calls(List<Frame> frames, int cell, long inPrimitiveAt) {
            this.traps = Traps.watching(frames.stream()
                    .map(frame -> Watch.writes(frame.slot(), cell))
                    .toList());
            this.inPrimitiveAt = inPrimitiveAt;
        }

        @Override
        public boolean sense(List<Event> events) {
            for (Event event : events) {
                traps.watches().stream()
                        .filter(watch -> watch.matches(event))
                        .forEach(watch -> begun.add(watch.address()));
            }
            // DOCOL may have the stacks exchanged as it writes, so a thread's depth is read at its first word.
            if (!begun.isEmpty() && (forth.isBetweenWords() || pushesAsItCalls)) {
                begun.forEach(slot -> depths.put(slot, forth.dataDepth()));
                begun.clear();
            }
            if (machine.tick() > inPrimitiveAt - LONGEST_PRIMITIVE && inPrimitiveAt >= 0 && forth.isBetweenWords()) {
                depths.put(PRIMITIVE, forth.dataDepth());
            }
            return false;
        }

        @Override
        public Traps traps() {
            return traps;
        }

        @Override
        public long deadline(long now) {
            return !begun.isEmpty()
                    ? now + 1
                    : inPrimitiveAt < 0 ? Long.MAX_VALUE : Math.max(now + 1, inPrimitiveAt - LONGEST_PRIMITIVE);
        }
    }
}

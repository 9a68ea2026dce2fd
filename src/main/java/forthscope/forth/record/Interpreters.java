package forthscope.forth.record;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Kernel;
import forthscope.forth.code.NativeCall;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Architecture;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Tells the tokens that an interpreter reads from those that a word parses, by who asked for them.
 *
 * <p>An interpreter asks for its next token at one place, its <em>read site</em>, and a token is interpreted if a call
 * from such a place is under way. The places are learnt. When one token names a word, and that word is running as the
 * next token is read, then the first was executed, and the two chains of calls part at the read site.
 */
final class Interpreters {
    /** No reader goes deeper below its interpreter than this many cells of the return stack. */
    private static final int REACH = 48;

    /** In 64 KiB any number is an address, so a return stack that seems deeper than this has lent its pointer. */
    private static final int DEEPEST_IN_A_SEGMENT = 2048;

    /** How many calls deep a kernel's own reader may be, where machine code does not keep them on the return stack. */
    private static final int NATIVE_REACH = 5;

    /** A new interpreter that has read this many tokens and shown no sign of it loses the oldest. */
    private static final int MOST_UNDECIDED = 512;

    private static final Set<String> PARSERS =
            Set.of(":", "'", "char", "create", "variable", "constant", "value", "defer", "to", "is");
    private static final Set<String> COMPILING_PARSERS = Set.of("[']", "[char]", "postpone", "[compile]", "to", "is");

    /**
     * A place to return to, or a cell that may be one, and the rank of the place on the return stack where it is or
     * would go.
     */
    private record Way(long address, long slot) {}

    private record Undecided(TokenRead read, List<Way> calls) {}

    private final Kernel kernel;
    private final Cells cells;
    private final LiveView live;
    private final boolean callsUseAnotherStack;
    private final Map<Long, Long> learntAt = new HashMap<>();
    private final Deque<Undecided> undecided = new ArrayDeque<>();
    private final Map<Long, Boolean> callsTheReader = new HashMap<>();
    private final boolean isDrafted;
    private long[] sites = {};

    Interpreters(Kernel kernel, LiveView live) {
        this.kernel = kernel;
        this.cells = kernel.cells();
        this.live = live;
        this.isDrafted = !kernel.profile().evidence().isEmpty();
        this.callsUseAnotherStack = !kernel.register(Profile.Pointer.RP)
                .equals(Optional.of(kernel.machine().architecture().stackPointer()));
    }

    /** Marks the token that has just been read. */
    void classify(TokenRead read, Optional<TokenRead> before) {
        OptionalLong level = readingLevel();
        if (level.isEmpty()) {
            List<Way> calls = calls();
            learnFromTheKernel()
                    .or(() -> learnFromTheProfile(calls))
                    .or(() -> learnFromTheLastToken(calls))
                    .ifPresent(this::learn);
            level = readingLevel();
            if (level.isEmpty()) {
                before.filter(known -> sites.length > 0 || (isDrafted && takesAName(known)))
                        .ifPresentOrElse(known -> read.markParsedBy(known.head()), () -> read.markInterpreted(top()));
                if (undecided.size() == MOST_UNDECIDED) {
                    undecided.removeFirst();
                }
                undecided.add(new Undecided(read, calls));
                return;
            }
        }
        read.markInterpreted(level.getAsLong());
        undecided.clear();
    }

    /**
     * If an interpreter is fetching its next token, the rank just above all that it calls keep on the return stack.
     */
    OptionalLong readingLevel() {
        long rp = top();
        if (isSite(kernel.ip())) {
            return OptionalLong.of(rp - cells.size() + 1);
        }
        for (int n = 0; n < REACH; n++) {
            long slot = rp + (long) n * cells.size();
            if (n < NATIVE_REACH && callsUseAnotherStack && isSite(nativeCell(n))) {
                return OptionalLong.of(rp - cells.size() + 1);
            }
            if (isSite(cells.pointerAt(kernel.rank(slot))) && slot < kernel.rank(live.returnBase())) {
                return OptionalLong.of(slot + 1);
            }
        }
        return OptionalLong.empty();
    }

    void forgetAfter(long tick) {
        learntAt.values().removeIf(learnt -> learnt > tick);
        sites = learntAt.keySet().stream().mapToLong(Long::longValue).toArray();
        callsTheReader.clear();
        undecided.removeIf(each -> each.read.tick() > tick);
    }

    /** What the cell {@code n} below the top of the processor's own stack points to. */
    private long nativeCell(int n) {
        Architecture architecture = kernel.machine().architecture();
        long top = cells.pointer(kernel.machine().register(architecture.stackPointer()));
        return cells.pointerAt(top + (long) n * architecture.wordBytes());
    }

    /** A saved register may point just past bytes that read as some call, but seldom as one into the kernel. */
    private boolean followsDirectCall(long address) {
        return NativeCall.at(cells, address - 1 - Math.min(cells.size(), Integer.BYTES))
                .filter(call -> call.end() == address && live.codeMap().isInKernel(call.target()))
                .isPresent();
    }

    private boolean isSite(long address) {
        for (long site : sites) {
            if (site == address) {
                return true;
            }
        }
        return false;
    }

    /** The calls under way, outermost first. Cells of data are among them. */
    private List<Way> calls() {
        List<Way> calls = new ArrayList<>();
        ForthView view = live.view();
        Stack returns = view.returnStack();
        int listed = top() == kernel.rank(kernel.rp()) ? Math.min(returns.size(), REACH) : 0;
        for (int n = listed - 1; n >= 0; n--) {
            calls.add(new Way(cells.pointerAt(returns.address(n)), kernel.rank(returns.address(n))));
        }
        long next = top() - cells.size();
        if (!live.threading().usesCallInstructions()) {
            calls.add(new Way(kernel.ip(), next));
        }
        for (int n = NATIVE_REACH - 1; n >= 0 && callsUseAnotherStack; n--) {
            long address = nativeCell(n);
            if (followsDirectCall(address) && live.codeMap().isKernelReturn(address)) {
                calls.add(new Way(address, next));
            }
        }
        return calls;
    }

    /** A kernel that takes each character for a word starts by reading one. */
    private Optional<Long> learnFromTheKernel() {
        boolean first = sites.length == 0 && kernel.profile().syntax().characterTokens() && live.isInOuterLoop();
        return first ? Optional.of(kernel.ip()) : Optional.empty();
    }

    /**
     * A word that calls the profile's reader is an interpreter if the profile says so, or if it calls {@code execute}
     * too. That serves where no word is ever defined through it.
     */
    private Optional<Long> learnFromTheProfile(List<Way> calls) {
        return calls.stream()
                .map(Way::address)
                .filter(address -> live.codeMap().owner(address - 1).isPresent())
                .filter(address -> callsTheReader.computeIfAbsent(address, this::isInterpretersCall))
                .findFirst();
    }

    private boolean isInterpretersCall(long address) {
        Optional<Word> word = live.codeMap().owner(address - 1);
        List<Operation> thread = word.map(live.view()::decompile).orElse(List.of());
        List<String> readers = kernel.profile().namesFor(Profile.Role.READER);
        return thread.stream()
                        .anyMatch(call -> call.address() + call.length() == address
                                && call.word()
                                        .filter(callee -> readers.contains(callee.name()))
                                        .isPresent())
                && (kernel.profile()
                                .namesFor(Profile.Role.INTERPRETER)
                                .contains(word.orElseThrow().name())
                        || thread.stream()
                                .flatMap(call -> call.word().stream())
                                .anyMatch(callee -> callee.name().equalsIgnoreCase("execute")));
    }

    private Optional<Long> learnFromTheLastToken(List<Way> now) {
        Undecided last = undecided.peekLast();
        if (last == null || now.isEmpty()) {
            return Optional.empty();
        }
        String name = last.read.token().text();
        if (!runs(now, name) || runs(last.calls, name)) {
            return Optional.empty();
        }
        return last.calls.stream()
                .filter(way -> (isNative(way)
                                ? now.stream().noneMatch(other -> other.address == way.address)
                                : way.slot <= now.get(0).slot && !now.contains(way))
                        && isReturn(way.address))
                .map(Way::address)
                .findFirst();
    }

    /** A reader in machine code may hide who called it. Then the words that customarily parse are taken to. */
    private boolean takesAName(TokenRead read) {
        String name = read.token().text();
        return read.isInterpreted()
                && live.view().find(name).isPresent()
                && (read.isInDefinition() ? COMPILING_PARSERS : PARSERS).contains(name.toLowerCase(Locale.ROOT));
    }

    private boolean isNative(Way way) {
        return callsUseAnotherStack && live.codeMap().isKernelReturn(way.address);
    }

    /** The rank of the return stack's top. An interpreter in machine code may have lent the pointer to another use. */
    private long top() {
        long rank = kernel.rank(kernel.rp());
        long base = kernel.rank(live.returnBase());
        long deepest = cells.size() == Short.BYTES ? DEEPEST_IN_A_SEGMENT : Stack.DEEPEST;
        return rank > base || base - rank > deepest * cells.size() ? base : rank;
    }

    private boolean runs(List<Way> calls, String name) {
        CodeMap code = live.codeMap();
        return calls.stream()
                .flatMap(way ->
                        code.routines().primitiveAt(way.address - 1).or(() -> code.owner(way.address - 1)).stream())
                .anyMatch(word -> kernel.profile().header().matchesLoosely(word.name(), name));
    }

    private boolean isReturn(long address) {
        CodeMap code = live.codeMap();
        return code.isKernelReturn(address)
                || code.owner(address - 1)
                        .filter(word -> address > word.xt()
                                && (word.definedAt() > 0 || !code.threading().isPrimitive(word)))
                        .isPresent();
    }

    /** Takes a read site, and marks again the tokens that were read before it was known. */
    private void learn(long site) {
        learntAt.put(site, kernel.machine().tick());
        sites = learntAt.keySet().stream().mapToLong(Long::longValue).toArray();
        TokenRead head = null;
        for (Undecided each : undecided) {
            Optional<Way> call =
                    each.calls.stream().filter(way -> way.address == site).reduce((outer, inner) -> inner);
            if (call.isPresent()) {
                head = each.read;
                head.markInterpreted(call.get().slot + 1);
            } else if (head != null) {
                each.read.markParsedBy(head);
            }
        }
    }
}

package forthscope.draft.inner;

import forthscope.draft.inner.Next.Dispatch;
import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace.Access;
import forthscope.draft.probe.Trace.Tick;
import forthscope.forth.model.Cells;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;
import forthscope.machine.Area;
import forthscope.machine.Instruction;
import forthscope.machine.Register;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A trace read as threaded code: the account of NEXT that explains most of it, and what follows from that. */
public final class Threads {
    /**
     * A colon definition is entered: IP is saved, and the next call is fetched from just after its execution token.
     *
     * @param stack its base is not known yet
     */
    private record Nest(StackShape stack, int body, long xt, int arrival) {}

    private final Subject subject;
    private final List<Tick> trace;
    private final Cells cells;
    private final Next next;
    private final List<Dispatch> dispatches;
    private final List<Nest> nests;

    private Threads(Subject subject, List<Tick> trace, Cells cells, Next next, List<Dispatch> dispatches) {
        this.subject = subject;
        this.trace = trace;
        this.cells = cells;
        this.next = next;
        this.dispatches = dispatches;
        List<Nest> all = IntStream.range(1, dispatches.size())
                .boxed()
                .flatMap(i -> nest(dispatches.get(i - 1), dispatches.get(i)).stream())
                .toList();
        Optional<List<Object>> usual = commonest(all.stream().map(nest -> List.of(nest.stack, nest.body)));
        this.nests = all.stream()
                .filter(nest -> usual.equals(Optional.of(List.of(nest.stack, nest.body))))
                .toList();
    }

    /** Empty if nothing in the trace works as NEXT does. */
    public static Optional<Threads> of(Subject subject, List<Tick> trace, Cells cells) {
        Map<Next, List<Dispatch>> candidates = Next.candidates(trace, subject, cells);
        candidates
                .entrySet()
                .removeIf(each -> each.getKey().rows(each.getValue()) < 2
                        || each.getValue().stream().map(Dispatch::xt).distinct().count() < 2);
        int most = candidates.values().stream().mapToInt(List::size).max().orElse(0);
        return candidates.entrySet().stream()
                .filter(each -> 2 * each.getValue().size() >= most)
                .map(each -> new Threads(subject, trace, cells, each.getKey(), each.getValue()))
                .max(Comparator.<Threads>comparingInt(threads -> threads.nests.size())
                        .thenComparingInt(threads -> threads.dispatches.size())
                        .thenComparingInt(threads -> threads.next.plainness()));
    }

    /** The value that comes most often; of several, the first. */
    public static <T> Optional<T> commonest(Stream<T> values) {
        Map<T, Integer> counts = new LinkedHashMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    /** Any interpreter of byte codes has tokens, so those are a sign of Forth only if words nest. */
    public boolean isSurelyForth() {
        boolean holdsAddresses = !next.format().indexed()
                && next.format().origin() == 0
                && next.format().unit() >= Math.min(cells.size(), Integer.BYTES);
        return holdsAddresses || !nests.isEmpty();
    }

    /** The execution tokens that were run, in order. */
    public List<Long> xts() {
        return dispatches.stream().map(Dispatch::xt).distinct().toList();
    }

    /** The execution token that was fetched most often from some memory. */
    public Optional<Long> calledFrom(Area area) {
        return commonest(
                dispatches.stream().filter(each -> area.contains(each.cell())).map(Dispatch::xt));
    }

    /** The state as the first word was entered. */
    public Tick first() {
        return trace.get(dispatches.get(0).arrival());
    }

    /** What each word did that ran straight on to the next. */
    public List<Effect> effects() {
        return IntStream.range(1, dispatches.size())
                .mapToObj(i -> Effect.of(trace.subList(
                        dispatches.get(i - 1).arrival(), dispatches.get(i).arrival() + 1)))
                .toList();
    }

    /** The values that a register had as words were entered. */
    public LongStream values(Register register) {
        return dispatches.stream()
                .mapToLong(each -> cells.pointer(trace.get(each.arrival()).register(register)));
    }

    /** Reads prologues from live memory. Empty if words are entered through code fields that no register points to. */
    public Optional<Engine> engine() {
        Optional<Nest> nest = nests.stream().findFirst();
        Cells forth = new Cells(
                cells.memory(), nest.map(it -> Math.abs(it.stack.push())).orElse(cells.size()), cells.base());
        Optional<Register> w = subject.registers().stream()
                .filter(register -> dispatches.stream()
                        .allMatch(
                                each -> cells.pointer(trace.get(each.arrival()).register(register)) == each.xt()))
                .findFirst();
        if (next.indirect() && w.isEmpty()) {
            return Optional.empty();
        }
        List<Long> colons = nests.stream().map(Nest::xt).distinct().toList();
        int body = nest.map(Nest::body).orElse(next.format().codeField() + forth.size());
        Optional<Prologue> prologue =
                nest.filter(unused -> !next.indirect()).map(unused -> Prologue.of(forth, colons, body));
        long docol = next.indirect()
                ? commonest(nests.stream().map(each -> trace.get(each.arrival).pc()))
                        .orElse(-1L)
                : prologue.map(Prologue::docol).orElse(-1L);
        Register ip = subject.registers().get(next.ip());
        // An interpreter may jump to a word's code through any register, so only a code field needs W.
        return Optional.of(new Engine(
                next.indirect() ? Profile.Model.INDIRECT : Profile.Model.DIRECT,
                forth,
                Optional.of(ip),
                w.filter(register -> next.indirect() || isAlwaysSet(register, colons)),
                next.format().withBody(body),
                nest.map(it -> it.stack.withBase(cells.pointer(first().register(it.stack.pointer())))),
                docol,
                prologue.map(Prologue::pattern).orElse(""),
                "%s threading. Seen %d times: %s steps over %s of a thread, and control goes where %s leads."
                        .formatted(
                                next.indirect() ? "Indirect" : "Direct",
                                dispatches.size(),
                                ip.name(),
                                next.format().unit() == forth.size() ? "a cell" : "a token",
                                next.indirect() ? "its code field" : "that")));
    }

    private boolean isAlwaysSet(Register w, List<Long> colons) {
        BytePattern code = colons.isEmpty()
                ? null
                : new BytePattern(Prologue.of(cells, colons, nests.get(0).body).pattern());
        return code != null
                && IntStream.range(1, trace.size())
                        .filter(i -> trace.get(i - 1).flow() != Instruction.Flow.NEXT)
                        .mapToObj(trace::get)
                        .filter(tick -> code.isAt(cells, tick.pc())
                                && (!code.hasTarget()
                                        || code.operand(cells, tick.pc()) == code.operand(cells, colons.get(0))))
                        .allMatch(tick -> cells.pointer(tick.register(w)) == tick.pc());
    }

    private Optional<Nest> nest(Dispatch outer, Dispatch inner) {
        long body = inner.cell() - outer.xt();
        if (body <= 0
                || body > 2 * Next.NEAR
                || inner.cell() == outer.cell() + next.format().unit()) {
            return Optional.empty();
        }
        Tick before = trace.get(outer.arrival());
        Tick after = trace.get(inner.arrival());
        for (Access write :
                Effect.of(trace.subList(outer.arrival(), inner.arrival() + 1)).writes()) {
            for (Register register : subject.registers()) {
                long push = cells.signed(after.register(register) - before.register(register));
                long top = write.address() - cells.pointer(after.register(register));
                if (write.value() == before.register(next.ip())
                        && Math.abs(push) == write.size()
                        && Math.abs(top) <= write.size()) {
                    return Optional.of(new Nest(
                            new StackShape(register, (int) push, (int) top, Optional.empty(), 0),
                            (int) body,
                            outer.xt(),
                            outer.arrival()));
                }
            }
        }
        return Optional.empty();
    }

    /** How many ticks into the trace that was. */
    public int firstEntry() {
        return dispatches.get(0).arrival();
    }
}

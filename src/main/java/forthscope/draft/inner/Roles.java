package forthscope.draft.inner;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
import forthscope.forth.profile.Profile.Role;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells on a {@link Bench} which words return, or take data from the thread, and in what form. */
public final class Roles {
    /** Where branches are sent: some way on, and some way back. Both are whole numbers of cells from any origin. */
    private static final List<Integer> DISTANCES = List.of(48, -64);

    private static final List<Integer> LENGTHS = List.of(1, 2, 5, 8, 11);
    private static final List<List<Long>> STACKS = List.of(List.of(0L, 0L, 0L, 0L), List.of(9L, 7L, 5L, 1L));

    /** A loop that has far to go, one that is about to end, and one that keeps its limit on top. */
    private static final List<Long> LIMITS = List.of(100L, 1L, -100L);

    private static final long MARK = 0x1122334455667731L;

    /** What a word was found to be. */
    public record Found(Role role, Optional<Operand> operand) {}

    private final List<Bench> benches;
    private Bench bench;
    private final Cells cells;
    private final List<Integer> sizes;

    /** A word is run on the first of the benches that does not use it for a mark. */
    public Roles(List<Bench> benches) {
        this.benches = benches;
        this.bench = benches.get(0);
        this.cells = bench.engine().cells();
        this.sizes = Stream.of(1, 2, 4, 8).filter(size -> size <= cells.size()).toList();
    }

    /** Empty for an ordinary word, and for one that could not be made out. */
    public Optional<Found> of(long xt) {
        bench = benches.stream().filter(each -> each.leaf() != xt).findFirst().orElse(bench);
        // Small numbers are safe: taken for a count, an address would have a word copy much of memory.
        if (xt == bench.leaf() || !bench.prepare(xt, STACKS.get(1), 0) || !bench.land(bench.operand())) {
            return Optional.empty();
        }
        long resumed = bench.run();
        if (resumed == bench.caller() && !bench.hasReadOperand()) {
            return Optional.of(new Found(Role.EXIT, Optional.empty())).filter(unused -> alwaysExits(xt));
        }
        // A branch in machine code that falls through need not look at its operand, so it is run once more.
        if (resumed == bench.operand() || !(bench.hasReadOperand() || readsOperandAtZero(xt))) {
            return Optional.empty();
        }
        // A word that only steps over so many bytes is a branch.
        Optional<Found> string = string(xt);
        boolean doesMore = string.flatMap(Found::operand)
                .filter(form -> form.align() > 1 || form.extra() > 0 || bench.pushed() > 0)
                .isPresent();
        return doesMore ? string : branch(xt).or(() -> string).or(() -> value(xt));
    }

    /** Whether a word enters the word whose execution token is on the stack. */
    public boolean executes(long xt) {
        if (!bench.prepare(xt, List.of(cells.value(bench.leaf())), 0) || !bench.land(bench.operand())) {
            return false;
        }
        long caller = bench.run();
        return caller != Bench.LOST && caller != bench.operand() && caller != bench.caller();
    }

    /** Whether a word loads the data stack's pointer from the top of that stack. */
    public boolean setsStack(long xt) {
        long free = cells.value(bench.caller() + Bench.REACH / 2);
        return bench.prepare(xt, List.of(free), 0)
                && bench.land(bench.operand())
                && bench.run() == bench.operand()
                && bench.hasStackAt(free);
    }

    private boolean readsOperandAtZero(long xt) {
        return bench.prepare(xt, STACKS.get(0), 0)
                && bench.land(bench.operand())
                && bench.run() != bench.operand()
                && bench.hasReadOperand();
    }

    private boolean alwaysExits(long xt) {
        return STACKS.stream()
                .allMatch(stack -> bench.prepare(xt, stack, 0)
                        && bench.land(bench.operand())
                        && bench.remember()
                        && bench.run() == bench.caller()
                        && bench.pushed() == 0
                        && bench.hasOnlyReturned());
    }

    /** The smallest size comes first, since a wide operand is spoilt by what is laid after a narrow one. */
    private Optional<Found> branch(long xt) {
        for (int size : sizes) {
            for (int scale :
                    Stream.of(1, bench.engine().format().unit()).distinct().toList()) {
                for (Operand.Origin from : Operand.Origin.values()) {
                    Operand operand = new Operand(size, from, scale, 0, 1);
                    Optional<Role> role = branchRole(xt, operand);
                    if (role.isPresent()) {
                        return Optional.of(new Found(role.get(), Optional.of(operand)));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Role> branchRole(long xt, Operand operand) {
        int taken = 0;
        int runs = 0;
        for (List<Long> stack : STACKS) {
            for (long limit : LIMITS) {
                runs++;
                taken += DISTANCES.stream().allMatch(distance -> jumps(xt, operand, stack, limit, distance)) ? 1 : 0;
            }
        }
        return taken == 0
                ? Optional.empty()
                : Optional.of(
                        taken == runs && bench.pushed() == 0 && !bench.hasChangedReturnCells()
                                ? Role.BRANCH
                                : Role.CONDITIONAL_BRANCH);
    }

    private boolean jumps(long xt, Operand operand, List<Long> stack, long limit, int distance) {
        long at = bench.operand();
        long target = at + distance;
        long value = (target - operand.origin(cells, bench.call(), at)) / operand.scale();
        if (!bench.prepare(xt, stack, limit)) {
            return false;
        }
        bench.store(at, operand.size(), value);
        return operand.target(cells, bench.call(), at) == target
                && bench.land(at + operand.size())
                && bench.land(target)
                && bench.run() == target;
    }

    private Optional<Found> string(long xt) {
        return Stream.concat(sizes.stream(), Stream.of(0))
                .flatMap(size -> Stream.of(0, 1)
                        .flatMap(extra -> sizes.stream()
                                .map(align -> new Operand(size, Operand.Origin.OPERAND, 1, extra, align))))
                .filter(operand -> LENGTHS.stream().allMatch(length -> skipsString(xt, operand, length)))
                .findFirst()
                .map(operand -> new Found(Role.STRING, Optional.of(operand)));
    }

    private boolean skipsString(long xt, Operand operand, int length) {
        long at = bench.operand();
        if (!bench.prepare(xt, STACKS.get(1), 0)) {
            return false;
        }
        // A word that comes back into the text must not run on through it, as it would through letters.
        int letter = bench.engine().isThreaded() ? 'a' : Bench.BREAKPOINT;
        for (int i = 0; i < length + operand.extra(); i++) {
            bench.store(at + operand.size() + i, 1, i < length ? letter : 0);
        }
        if (operand.size() > 0) {
            bench.store(at, operand.size(), length);
        }
        long end = operand.afterString(at, length);
        return bench.land(end) && bench.run() == end;
    }

    /** A literal leaves just its operand on the stack. Any other word that steps over one uses it somehow. */
    private Optional<Found> value(long xt) {
        for (int size : sizes) {
            Operand operand = Operand.of(size);
            long address = cells.value(bench.caller() + Bench.REACH / 2);
            if (stepsOver(xt, size, MARK)
                    && bench.pushed() == 1
                    && bench.top().equals(Optional.of(operand.value(cells, bench.operand())))) {
                return Optional.of(new Found(Role.LITERAL, Optional.of(operand)));
            }
            if (stepsOver(xt, size, address) && stepsOver(xt, size, address + cells.size())) {
                return Optional.of(new Found(Role.OPERAND, Optional.of(operand)));
            }
        }
        return Optional.empty();
    }

    private boolean stepsOver(long xt, int size, long value) {
        if (!bench.prepare(xt, STACKS.get(1), 0)) {
            return false;
        }
        bench.store(bench.operand(), size, value);
        return bench.land(bench.operand() + size) && bench.run() == bench.operand() + size;
    }
}

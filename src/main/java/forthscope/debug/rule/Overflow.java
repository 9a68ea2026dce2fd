package forthscope.debug.rule;

import static java.util.Objects.requireNonNull;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Activation;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.ForthView;
import forthscope.machine.Area;
import forthscope.machine.MemoryView;
import forthscope.machine.Stop;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** A stack grows into something else, or out of its memory. */
final class Overflow implements Rule {
    /** No word of the system needs more cells than this, so with less room every tick is looked at. */
    private static final int MARGIN = 64;

    /** A word that is under way this many times in the innermost calls is recurring. */
    private static final int RECURRING = 8;

    /** What lies beneath a stack, and the depth at which the stack just touches it. */
    private record Floor(String name, long depth) {}

    private final Walk walk;
    private Floor data = new Floor("", Long.MAX_VALUE);
    private Floor returns = data;
    private long here = -1;
    private boolean near;

    Overflow(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        if (step.call() != null) {
            look(step);
        }
    }

    @Override
    public boolean isWatchful() {
        return near;
    }

    @Override
    public void look(Step step) {
        ForthView view = walk.view();
        if (view.here() != here) {
            here = view.here();
            data = floorOf(view.dataStack(), view);
            returns = floorOf(view.returnStack(), view);
        }
        boolean dataIsNear = isNear(step, "data", view.dataStack(), data);
        near = isNear(step, "return", view.returnStack(), returns) || dataIsNear;
    }

    @Override
    public void faulted(Step step, Stop.Fault fault) {
        ForthView view = walk.view();
        if (isAtTheEdge(view.returnStack())) {
            report(step, "return", view.returnStack(), "out of its memory");
        } else if (isAtTheEdge(view.dataStack())) {
            report(step, "data", view.dataStack(), "out of its memory");
        }
    }

    private boolean isNear(Step step, String name, Stack stack, Floor floor) {
        long room = floor.depth - stack.depth();
        if (room < 0 && room >= -MARGIN) {
            report(step, name, stack, "into " + floor.name);
        }
        return room >= 0 && room < MARGIN;
    }

    private static boolean isAtTheEdge(Stack stack) {
        MemoryView memory = stack.cells().memory();
        return stack.depth() > MARGIN && memory.isMapped(stack.address(2)) && !memory.isMapped(stack.address(-2));
    }

    private static Floor floorOf(Stack stack, ForthView view) {
        long line = view.address(SystemAddress.LINE).orElse(0);
        Stream<Area> known = Stream.of(
                new Area("the dictionary", 0, view.here()),
                new Area("the data stack", 0, view.dataStack().base()),
                new Area("the return stack", 0, view.returnStack().base()),
                new Area(
                        "the input buffer",
                        0,
                        line == 0 ? 0 : line + view.profile().syntax().longestLine()));
        Stream<Area> variables = Stream.of(
                        SystemAddress.STATE, SystemAddress.CURSOR, SystemAddress.HERE, SystemAddress.LATEST)
                .flatMapToLong(which -> view.address(which).stream())
                .mapToObj(cell -> new Area(
                        "the system's variables", cell, cell + view.cells().size()));
        boolean growsDown = stack.address(1) > stack.address(0);
        return Stream.concat(known, variables)
                .filter(area -> growsDown && area.end() > 0 && area.end() < stack.base())
                .max(Comparator.comparingLong(Area::end))
                .map(area -> new Floor(
                        area.name(), (stack.base() - area.end()) / view.cells().size()))
                .orElse(new Floor("", Long.MAX_VALUE));
    }

    private void report(Step step, String name, Stack stack, String where) {
        String grew = "the %s stack grew %s".formatted(name, where);
        List<Activation> calls = Stream.iterate(
                        step.call(),
                        Objects::nonNull,
                        call -> requireNonNull(call).caller())
                .limit(MARGIN)
                .toList();
        for (Activation call : calls) {
            List<Activation> same = calls.stream()
                    .filter(other -> other.word().equals(call.word()))
                    .toList();
            if (same.size() >= RECURRING) {
                long cellsEach =
                        Math.max(1, same.get(1).returnDepth() - same.get(2).returnDepth());
                walk.report(
                        FindingKind.OVERFLOW,
                        new Step(same.get(1).site(), step.tick(), step.depth(), call),
                        "%s called itself about %s deep, until %s. What should stop the recursion?"
                                .formatted(
                                        Finding.quote(call.word().label()),
                                        roughly(call.returnDepth() / cellsEach),
                                        grew));
                return;
            }
        }
        // The loop is in the call that has seen the stack grow.
        boolean isData = name.equals("data");
        Step blamed = calls.stream()
                .filter(call -> stack.depth() - (isData ? call.depth() : call.returnDepth()) > MARGIN)
                .findFirst()
                .map(call -> new Step(call.site(), step.tick(), step.depth(), call))
                .orElse(step);
        walk.report(
                FindingKind.OVERFLOW,
                blamed,
                "At %s, %s: it holds %s. Does a loop leave a cell behind in each round?"
                        .formatted(blamed.site().describe(), grew, Finding.cells(stack.depth())));
    }

    private static String roughly(long count) {
        return String.format(
                Locale.ROOT,
                "%,d",
                new BigDecimal(count).round(new MathContext(2)).longValue());
    }
}

package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.code.CodeMap;
import forthscope.forth.model.Stack;
import forthscope.forth.view.ForthView;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import java.util.Set;

/** A fetch, a store or an {@code execute} faults. */
final class BadAddress implements Rule {
    private static final Set<String> STORES = Set.of("!", "c!", "+!");
    private static final Set<String> TAKE_ADDRESSES = Set.of("@", "c@", "!", "c!", "+!", "execute");

    private final Walk walk;

    /** The arguments of the last step, if it takes an address. */
    private long address;

    private long value;

    BadAddress(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        if (step.site().takes() == 0 || !hasArguments(step)) {
            return;
        }
        Stack stack = Store.argumentsOf(step, walk);
        address = stack.get(0);
        value = stack.get(1);
        // Where all of memory is there, nothing faults, and a small number is the address of something of the system's.
        if (address >= 0
                && address < CodeMap.SMALLEST_ADDRESS
                && stack.cells().size() == Short.BYTES
                && isSwapped(step)
                && !isAfterTheLineBuffer()) {
            report(step, ", in the system's own memory");
        }
    }

    @Override
    public void faulted(Step step, Stop.Fault fault) {
        boolean acted = step.call() != null
                || (step.site().named().isPresent() && walk.program().isActingOnToken());
        boolean executes = step.site().standardName().equals("execute") && fault.signal() != Signal.SIGFPE;
        if (!executes && !(acted && fault.signal() == Signal.SIGSEGV)) {
            return;
        }
        if (hasArguments(step)) {
            report(
                    step,
                    step.site().standardName().equals("execute")
                            ? ", which is no execution token"
                            : fault.detail().contains("read-only")
                                    ? ", which can only be read"
                                    : ", where there is no memory");
        } else {
            walk.report(
                    FindingKind.BAD_ADDRESS,
                    step,
                    "%s faulted: %s. Look at the cells that it was given."
                            .formatted(step.site().describe(), fault.detail()));
        }
    }

    private boolean hasArguments(Step step) {
        return TAKE_ADDRESSES.contains(step.site().standardName())
                && (step.call() != null
                        || walk.forth().reading().programDepthAt(step.tick()).isPresent());
    }

    private boolean isSwapped(Step step) {
        return STORES.contains(step.site().standardName())
                && walk.program().dataAt(value).isPresent();
    }

    /** A program may keep what it likes in the line buffer, if it names that. */
    private boolean isAfterTheLineBuffer() {
        return walk.previous()
                .filter(before -> before.site().standardName().equals("tib"))
                .isPresent();
    }

    private void report(Step step, String because) {
        ForthView view = walk.view();
        String name = step.site().standardName();
        String deed = STORES.contains(name) ? "stored to" : name.equals("execute") ? "was given" : "fetched from";
        String advice = isSwapped(step)
                ? "The address of %s is beneath it: are the two the wrong way round?"
                        .formatted(Finding.quote(walk.program().dataAt(value).orElseThrow()))
                : "`origin` at that step tells where the number came from.";
        walk.report(
                FindingKind.BAD_ADDRESS,
                step,
                "%s %s %s%s. %s".formatted(step.site().describe(), deed, view.format(address), because, advice));
    }
}

package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Activation;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Site;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.ForthView;
import java.util.Optional;

/**
 * A word returns to what is no return address. Forths return to other places than their callers on purpose, so any
 * address with code at it will do, unless a loop left it there.
 */
final class BadReturn implements Rule {
    private final Walk walk;

    BadReturn(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        Activation call = step.call();
        if (call == null || !step.site().isExit()) {
            return;
        }
        ForthView view = walk.view();
        Stack returns = view.returnStack();
        long target = returns.get(0);
        long extra = returns.depth() - call.returnDepth();
        if (call.isOrderly() && extra == 0 && target == call.returnAddress()) {
            return;
        }
        Optional<Site> pusher = call.kept().filter(kept -> call.isOrderly()).map(Activation.Kept::site);
        String returned = "%s of %s returned to %s"
                .formatted(step.site().quoted(), Finding.quote(call.word().label()), view.format(target));
        if (pusher.filter(site -> site.standardName().matches("\\??do")).isPresent() && extra > 0) {
            walk.report(
                    FindingKind.BAD_RETURN,
                    step,
                    "%s left the %s loop of line %d with the loop's cells still on the return stack,"
                                    .formatted(
                                            step.site().describe(),
                                            pusher.get().quoted(),
                                            pusher.get().source().line())
                            + " and so returned to %s. %s"
                                    .formatted(
                                            view.format(target),
                                            step.site().source().token().equals(";")
                                                    ? "Is its `loop` missing?"
                                                    : "Put `unloop` before it."));
        } else if (target != call.returnAddress() && !isCode(view.cells().pointer(target), view)) {
            walk.report(FindingKind.BAD_RETURN, step, returned + why(call, pusher));
        }
    }

    private static String why(Activation call, Optional<Site> pusher) {
        return pusher.map(site -> ", which %s put there at line %d. Is an `r>` missing?"
                        .formatted(site.quoted(), site.source().line()))
                .or(() -> call.taker()
                        .map(site -> ", since %s at line %d had taken its return address. Is a `>r` missing?"
                                .formatted(site.quoted(), site.source().line())))
                .orElse(", where there is no code. What changed the return stack?");
    }

    private boolean isCode(long address, ForthView view) {
        if (walk.program().dataAt(view.cells().value(address)).isPresent() && view.usesCallInstructions()) {
            return false;
        }
        // A thread may be anywhere, so it is known by its first cell.
        return isInDictionary(
                        view.usesCallInstructions() ? address : view.cells().pointerAt(address), view)
                && view.cells().isPointer(address);
    }

    private static boolean isInDictionary(long address, ForthView view) {
        return view.owner(address).isPresent()
                || view.routineAt(address).isPresent()
                || (address >= view.address(SystemAddress.KERNEL_START).orElse(0) && address < view.here());
    }
}

package forthscope.debug.rule;

import static java.util.Objects.requireNonNull;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Activation;
import forthscope.debug.walk.Activation.Kept;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An {@code i} reads what is no loop's index, where the system keeps its loops on the return stack. */
final class LoopIndex implements Rule {
    private final Walk walk;

    LoopIndex(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        Activation call = step.call();
        if (call == null || !step.site().standardName().equals("i") || !call.isOrderly()) {
            return;
        }
        Optional<Kept> top = call.kept();
        Activation caller = call.caller();
        if (top.isEmpty() && caller != null && isInALoop(caller.kept())) {
            walk.report(
                    FindingKind.LOOP_INDEX,
                    step,
                    "%s reads a return address, since the loop is in %s. Pass the index on the stack."
                            .formatted(
                                    step.site().describe(),
                                    Finding.quote(caller.word().label())));
        } else if (top.filter(kept -> kept.site().standardName().equals(">r")).isPresent() && isInALoop(top)) {
            walk.report(
                    FindingKind.LOOP_INDEX,
                    step,
                    "%s reads the cell that `>r` put above the loop's index at line %d."
                            .formatted(
                                    step.site().describe(),
                                    top.get().site().source().line()));
        }
    }

    private static boolean isInALoop(Optional<Kept> top) {
        return Stream.iterate(
                        top.orElse(null),
                        Objects::nonNull,
                        kept -> requireNonNull(kept).beneath())
                .anyMatch(kept -> kept.site().standardName().endsWith("do"));
    }
}

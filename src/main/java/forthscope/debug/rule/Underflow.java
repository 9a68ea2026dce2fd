package forthscope.debug.rule;

import static java.util.Objects.requireNonNull;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Activation;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.StandardWords;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Stack;
import forthscope.forth.source.TokenRead;
import forthscope.machine.Stop;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A word takes or reads more cells than the data stack has. */
final class Underflow implements Rule {
    /** A pointer further past the base is on another stack. */
    private static final int DEEPEST = 16;

    private final Walk walk;

    Underflow(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        if (step.depth() < 0) {
            walk.previous().ifPresent(before -> took(before, step.depth()));
            return;
        }
        long needs = needs(step);
        if (needs > step.depth() && !isInAStandardWord(step) && !blamedCaller(step)) {
            walk.report(
                    FindingKind.UNDERFLOW,
                    step,
                    "%s needs %s, but the stack %s.%s"
                            .formatted(
                                    step.site().describe(),
                                    Finding.cells(needs),
                                    step.depth() == 0 ? "is empty" : "has only " + step.depth(),
                                    advice(step)));
        }
    }

    @Override
    public void faulted(Step step, Stop.Fault fault) {
        took(step, walk.view().dataStack().depth());
    }

    @Override
    public void finished(TokenRead token, Optional<String> complaint) {
        if (complaint
                .filter(text -> text.matches("(?i).*stack (underflow|empty).*"))
                .isPresent()) {
            walk.previous().filter(step -> step.call() == null).ifPresent(step -> took(step, -1));
        }
    }

    /** A word that was given less than its stack comment asks for is not at fault. The outermost such call is. */
    private boolean blamedCaller(Step step) {
        Optional<Activation> starved = Stream.iterate(
                        step.call(),
                        call -> call != null && isStarved(call),
                        call -> requireNonNull(call).caller())
                .reduce((inner, outer) -> outer);
        Activation caller = starved.map(Activation::caller).orElse(null);
        if (caller == null) {
            return false;
        }
        Activation call = starved.orElseThrow();
        walk.report(new Finding(
                FindingKind.UNDERFLOW,
                step.tick(),
                Optional.of(caller.word().label()),
                Optional.of(caller.site().source()),
                "%s says %s, but %s gave it %s, so %s ran out of cells."
                        .formatted(
                                Finding.quote(call.word().label()),
                                walk.commentOf(call.word()).orElseThrow().text(),
                                Finding.quote(caller.word().label()),
                                call.depth() == 0 ? "nothing" : "only " + Finding.cells(call.depth()),
                                step.site().describe())));
        return true;
    }

    private boolean isStarved(Activation call) {
        return call.isOrderly()
                && call.caller() != null
                && walk.commentOf(call.word())
                        .filter(comment -> comment.takes() > call.depth())
                        .isPresent();
    }

    private long needs(Step step) {
        String name = step.site().standardName();
        boolean reaches = step.call() != null && step.depth() > 0 && (name.equals("pick") || name.equals("roll"));
        long below = reaches ? walk.view().dataStack().get(0) : -1;
        return below >= 0 && below < Stack.DEEPEST ? below + 2 : step.site().takes();
    }

    private void took(Step step, long depth) {
        if (depth < 0
                && depth >= -DEEPEST
                && step.depth() >= 0
                && !isInAStandardWord(step)
                && !step.site().standardName().endsWith("sp!")) {
            walk.report(
                    FindingKind.UNDERFLOW,
                    step,
                    "%s took more cells than the stack had.%s"
                            .formatted(step.site().describe(), advice(step)));
        }
    }

    /** A tiny Forth may make {@code drop} of {@code dup - +}, which reaches past the stack and does no harm. */
    private static boolean isInAStandardWord(Step step) {
        return Stream.iterate(
                        step.call(),
                        Objects::nonNull,
                        call -> requireNonNull(call).caller())
                .limit(2)
                .anyMatch(call -> StandardWords.of(call.word())
                        .filter(usual -> usual.takes() <= call.depth() && usual.leaves() == 0)
                        .isPresent());
    }

    private static String advice(Step step) {
        Activation call = step.call();
        if (call == null) {
            return " Put its arguments before it.";
        }
        String word = Finding.quote(call.word().label());
        if (!call.isOrderly() || call.depth() < 0) {
            return "";
        }
        return call.depth() == 0
                ? " " + word + " was given nothing. Is an argument missing?"
                : " %s was given %s. Does it need more, or has it lost one?"
                        .formatted(word, Finding.cells(call.depth()));
    }
}

package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Activation;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Site;
import forthscope.debug.walk.StackComment;
import forthscope.debug.walk.StandardWords;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An own word does not do what its plain stack comment says. */
final class StackEffect implements Rule {
    private final Walk walk;

    /** What was found in a test, {@code T{ ... -> ... }T}, that is still being read. */
    private final List<Runnable> held = new ArrayList<>();

    private boolean testing;
    private long testLeft;

    StackEffect(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        Activation call = step.call();
        if (call == null) {
            followTest(step);
        }
        if (call == null || !step.site().isExit() || !call.isCountable()) {
            return;
        }
        StackComment comment = walk.commentOf(call.word()).orElse(null);
        if (comment == null
                || step.depth() - call.depth() == comment.leaves() - comment.takes()
                || walk.view().returnStack().depth() != call.returnDepth()) {
            return;
        }
        // Whoever builds a Forth knows what its standard words do, and may not spell that out.
        if (StandardWords.of(call.word())
                .filter(usual -> usual.leaves() - usual.takes() == step.depth() - call.depth())
                .isPresent()) {
            return;
        }
        call.excuse();
        long left = step.depth() - call.depth() + comment.takes();
        String did = left < 0
                ? "took " + Finding.cells(comment.takes() - left) + " and left nothing"
                : "left " + (left == 0 ? "nothing" : Finding.cells(left));
        String message = "%s says %s, but%s it %s%s."
                .formatted(Finding.quote(call.word().label()), comment.text(), given(call, comment), did, way(call));
        held.add(() -> walk.report(FindingKind.STACK_EFFECT, step, message));
        if (!testing) {
            release();
        }
    }

    @Override
    public void ended() {
        release();
    }

    /** A test that gets as many cells as it expects is better evidence of what the author meant than a comment is. */
    private void followTest(Step step) {
        String text = step.site().source().token();
        if (text.equalsIgnoreCase("t{")) {
            release();
            testing = true;
        } else if (text.equals("->")) {
            testLeft = step.depth();
        } else if (text.equalsIgnoreCase("}t")) {
            if (step.depth() == testLeft) {
                held.clear();
            }
            release();
        }
    }

    private void release() {
        held.forEach(Runnable::run);
        held.clear();
        testing = false;
    }

    private String given(Activation call, StackComment comment) {
        List<Long> top = call.arguments();
        return comment.takes() == 0 || comment.takes() > top.size()
                ? ""
                : top.stream()
                        .skip(top.size() - (long) comment.takes())
                        .map(walk.view()::format)
                        .collect(Collectors.joining(" ", " given ", ""));
    }

    private static String way(Activation call) {
        List<String> lines = call.turns().stream()
                .map(turn -> turn.source().line())
                .distinct()
                .map(String::valueOf)
                .toList();
        if (lines.isEmpty()) {
            return "";
        }
        Site last = call.turns().get(call.turns().size() - 1);
        return ", by way of line" + (lines.size() > 1 ? "s " : " ") + String.join(" and ", lines)
                + (last.isExit() ? "" : ", where it went on at " + last.quoted());
    }
}

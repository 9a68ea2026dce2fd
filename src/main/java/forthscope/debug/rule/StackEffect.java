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
import forthscope.forth.model.Word;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** An own word does not do what its plain stack comment says. */
final class StackEffect implements Rule {
    private final Walk walk;
    private final IdentityHashMap<Word, Optional<StackComment>> comments = new IdentityHashMap<>();

    StackEffect(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        Activation call = step.call();
        if (call == null || !step.site().isExit() || !call.isCountable()) {
            return;
        }
        StackComment comment =
                comments.computeIfAbsent(call.word(), this::commentOf).orElse(null);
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
        walk.report(
                FindingKind.STACK_EFFECT,
                step,
                "%s says %s, but %s%s%s."
                        .formatted(
                                Finding.quote(call.word().label()),
                                comment.text(),
                                did,
                                given(call, comment),
                                way(call)));
    }

    /** The comment of an immediate word often tells what its code will do, and not what it does itself. */
    private Optional<StackComment> commentOf(Word word) {
        return walk.lexicon().isImmediate(word)
                ? Optional.empty()
                : StackComment.of(walk.program().documentation(word).effect());
    }

    private String given(Activation call, StackComment comment) {
        List<Long> top = call.arguments();
        return comment.takes() == 0 || comment.takes() > top.size()
                ? ""
                : top.stream()
                        .skip(top.size() - (long) comment.takes())
                        .map(walk.view()::format)
                        .collect(Collectors.joining(" ", " for ", ""));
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

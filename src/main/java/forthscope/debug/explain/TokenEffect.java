package forthscope.debug.explain;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.program.Evaluator;
import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Stack;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The top of the stack before the own token that is about to run, and after it, as a trial run finds it. */
public final class TokenEffect {
    /** A token that takes longer than this, some tens of milliseconds, is not waited for. */
    private static final long MOST_TICKS = 1 << 24;

    private static final int CELLS_SHOWN = 3;
    private static final int MOST_CHANGED = 6;

    private TokenEffect() {}

    /** Such as {@code 3 1 -- 2}, with {@code ?} for what cannot be told; empty if no own token is about to run. */
    public static String of(Debugger debugger) {
        Forth forth = debugger.requireForth();
        boolean compiledAhead = !forth.readsTokens();
        if (debugger.halt().isAtWordBreakpoint()
                || !(compiledAhead ? forth.isBetweenWords() : forth.steps().isAtOwnStep())) {
            return "";
        }
        ForthView view = forth.view();
        Stack stack = debugger.programStack(view);
        Optional<TokenRead> interpreted = forth.steps().interpretedNow();
        if (stack.problem().isPresent()
                || interpreted.filter(token -> token.token().text().equals(":")).isPresent()) {
            return "";
        }
        List<Long> before = stack.top(Stack.DEEPEST);
        boolean returns = view.operation()
                        .filter(line -> line.kind() == Operation.Kind.EXIT)
                        .isPresent()
                && interpreted.isEmpty();
        Optional<List<Long>> after = returns
                ? Optional.of(before)
                : debugger.past()
                        .briefly(() -> interpreted.isPresent()
                                ? interpret(debugger, interpreted.get(), stack)
                                : run(debugger));
        ProgramView program = debugger.program(view);
        return tell(before, after, value -> program.dataAt(value).orElseGet(() -> view.format(value)));
    }

    private static Optional<List<Long>> interpret(Debugger debugger, TokenRead token, Stack stack) {
        try {
            return Optional.of(new Evaluator(debugger.requireForth(), debugger.machine(), debugger.past())
                    .run(token.token().text(), stack, MOST_TICKS)
                    .data());
        } catch (DebugException cannotBeTried) {
            return Optional.empty();
        }
    }

    private static Optional<List<Long>> run(Debugger debugger) {
        Forth forth = debugger.requireForth();
        Sensor over = debugger.goalOf(Move.OVER);
        List<List<Long>> found = new ArrayList<>();
        debugger.past().trial(runner -> {
            boolean arrived = runner.run(MOST_TICKS, over) == Stop.Paused.TRAP
                    && (!forth.readsTokens() || forth.steps().compiledNow().isPresent());
            Stack stack = forth.view().dataStack();
            if (arrived && stack.problem().isEmpty()) {
                found.add(stack.top(Stack.DEEPEST));
            }
        });
        return found.stream().findFirst();
    }

    private static String tell(List<Long> before, Optional<List<Long>> after, LongFunction<String> shown) {
        List<Long> left = after.orElse(before);
        int kept = 0;
        while (kept < Math.min(before.size(), left.size()) && before.get(kept).equals(left.get(kept))) {
            kept++;
        }
        int from = Math.min(kept, Math.max(0, before.size() - CELLS_SHOWN));
        return (cells(before, from, shown) + " -- "
                        + after.map(known -> cells(known, from, shown)).orElse("?"))
                .strip();
    }

    private static String cells(List<Long> stack, int from, LongFunction<String> shown) {
        int first = Math.max(from, stack.size() - MOST_CHANGED);
        return Stream.concat(
                        Stream.of("…").filter(dots -> first > 0),
                        stack.stream().skip(first).map(shown::apply))
                .collect(Collectors.joining(" "));
    }
}

package forthscope.lesson;

import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.debug.expression.Expression;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.Screen;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a line such as {@code expect data 3 4} against a debugger. */
final class Expectation {
    private static final String VERB = "expect";

    private final Debugger debugger;

    Expectation(Debugger debugger) {
        this.debugger = debugger;
    }

    static boolean isOne(LessonPage.Cue cue) {
        return Commands.nameIn(cue.text()).equals(VERB);
    }

    /** What is so instead, if the expectation does not hold. */
    Optional<String> disappointment(LessonPage.Cue cue) {
        String claim = cue.text().substring(VERB.length()).strip();
        String subject = Commands.nameIn(claim);
        String rest = claim.substring(subject.length()).strip();
        String wanted = rest.matches("\".*\"") ? Quoting.unquote(rest) : rest;
        Machine machine = debugger.machine();
        return switch (subject) {
            case "data" -> stack(rest);
            case "word" -> equal("the word", wanted, view().word().map(Word::label));
            case "thread" -> equal("the thread", wanted, view().thread().map(Word::label));
            case "token" ->
                equal("the token", wanted, debugger.requireForth().position().map(SourcePosition::token));
            case "stop" ->
                equal("the stop", wanted, Optional.of(debugger.halt().kind().spelling()));
            case "defined" ->
                view().find(wanted).isPresent() ? Optional.empty() : Optional.of("there is no word " + wanted);
            case "output" ->
                holding("the output", wanted, machine.journal().output().textAt(machine.tick()));
            case "screen" ->
                holding("the screen", wanted, machine.screen().map(Screen::text).orElse(""));
            default ->
                Expression.parse(claim, debugger.inferior()).value() != 0
                        ? Optional.empty()
                        : Optional.of("that is false");
        };
    }

    /** The cells are expressions without blanks, bottom first; leading dots stand for any cells beneath. */
    private Optional<String> stack(String cells) {
        boolean topOnly = cells.startsWith("...");
        List<Long> wanted = Stream.of(
                        cells.replaceFirst("^\\.\\.\\.", "").strip().split("\\s+"))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> view().cells()
                        .signed(Expression.parse(cell, debugger.inferior()).value()))
                .toList();
        Stack stack = debugger.requireForth().programStack(view());
        List<Long> found = stack.top(topOnly ? wanted.size() : Stack.DEEPEST);
        return found.equals(wanted)
                ? Optional.empty()
                : Optional.of("the data stack is " + stack.top(wanted.size() + 8));
    }

    private static Optional<String> equal(String subject, String wanted, Optional<String> found) {
        return found.equals(Optional.of(wanted))
                ? Optional.empty()
                : Optional.of(subject + " is " + found.orElse("none"));
    }

    private static Optional<String> holding(String subject, String wanted, String text) {
        String end = text.substring(Math.max(0, text.length() - 2 * Screen.COLUMNS));
        return (!wanted.isEmpty() && text.contains(wanted)) || wanted.equals(text)
                ? Optional.empty()
                : Optional.of(subject + " ends in " + Quoting.quote(end, '"'));
    }

    private ForthView view() {
        return debugger.requireForth().view();
    }
}

package forthscope.lesson;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.command.Commands;
import forthscope.debug.program.Complaint;
import forthscope.forth.Forth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out why a page does not hold: a wrong stack is mostly the last sign of something that went wrong before. */
final class Causes {
    private static final List<String> RUNS = List.of("continue", "reverse-continue", "until");

    private final Debugger debugger;
    private final List<String> missed = new ArrayList<>();
    private boolean told;

    Causes(Debugger debugger) {
        this.debugger = debugger;
    }

    /** Takes note of a cue that has just been carried out, if it ran past all that should have stopped it. */
    void note(LessonPage.Cue cue) {
        String verb = Commands.nameIn(cue.text());
        Halt halt = debugger.halt();
        if (!RUNS.contains(verb)
                || List.of(Halt.Kind.STEP, Halt.Kind.BREAKPOINT, Halt.Kind.WATCHPOINT)
                        .contains(halt.kind())) {
            return;
        }
        List<String> goals = verb.equals("until")
                ? List.of(cue.text())
                : debugger.breakpoints().all().stream()
                        .filter(Breakpoint::enabled)
                        .map(Breakpoint::command)
                        .toList();
        for (String goal : goals) {
            missed.add("\"" + goal + "\" was never reached" + unknownWord(goal) + ": line " + cue.line()
                    + " ran on, and is "
                    + (halt.kind() == Halt.Kind.INPUT || halt.kind() == Halt.Kind.START
                            ? halt.message()
                            : "at the end"));
        }
    }

    /** The causes, a line each, for the first failure of a page; the later ones follow from it. */
    String tell() {
        if (told) {
            return "";
        }
        told = true;
        Stream<String> complaints = debugger.forth().filter(Forth::readsTokens).stream()
                .flatMap(forth ->
                        Complaint.upToNow(forth, debugger.machine()).stream().limit(1))
                .map(complaint -> "the guest said \"" + complaint.message() + "\" at " + complaint.source());
        Stream<String> ending = Stream.of(debugger.halt())
                .filter(halt -> halt.kind() == Halt.Kind.FAULT || halt.kind() == Halt.Kind.LIMIT)
                .map(halt ->
                        "the run ended: " + halt.message().lines().findFirst().orElse(""));
        return Stream.of(complaints, ending, missed.stream())
                .flatMap(Function.identity())
                .map(cause -> "\n  " + cause)
                .collect(Collectors.joining());
    }

    private String unknownWord(String goal) {
        String[] parts = goal.split("\\s+", -1);
        boolean unknown = parts.length > 2
                && List.of("word", "define").contains(parts[1])
                && debugger.forth()
                        .filter(Forth::readsTokens)
                        .filter(forth -> forth.view().find(parts[2]).isEmpty())
                        .isPresent();
        return unknown ? ", since there is no word " + parts[2] : "";
    }
}

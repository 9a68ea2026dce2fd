package forthscope.debug.front;

import forthscope.debug.Debugger;
import forthscope.debug.command.CommandTable;
import forthscope.debug.command.Commands;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.ForthView;
import forthscope.machine.Source;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What may come next on a line of the command language. */
public final class Suggestions {
    private static final Pattern DEFINITION = Pattern.compile("(?m)^\\h*:\\h+(\\S+)");
    private static final Set<String> BEFORE_A_PLACE = Set.of("break", "break run");
    private static final Set<String> BEFORE_A_SOURCE = Set.of("own", "disown");
    private static final Set<String> OF_EXPRESSIONS =
            Set.of("print", "x", "set", "watch", "rwatch", "who-wrote", "disassemble");

    private Suggestions() {}

    /** The whole words that may follow the start of a line. A file that needs a line number ends in a colon. */
    public static List<String> after(String start, Debugger debugger) {
        String typed = start.strip().replaceAll("\\s+", " ").replaceFirst("^until\\b", "break");
        String command = Commands.nameIn(typed);
        List<String> found = new ArrayList<>(CommandTable.candidatesAfter(
                typed, new Commands(debugger).synopses().keySet(), () -> words(debugger)));
        if (BEFORE_A_PLACE.contains(typed)) {
            files(debugger).forEach(file -> found.add(file + ":"));
        } else if (BEFORE_A_SOURCE.contains(typed)) {
            found.addAll(files(debugger));
        } else if (command.equals("eval") || command.equals("type")) {
            found.addAll(words(debugger));
        } else if (typed.equals("break word") || typed.equals("break define")) {
            found.addAll(wordsToCome(debugger));
        } else if (typed.equals("goto")) {
            found.addAll(debugger.bookmarks().keySet());
        }
        if (typed.equals("break")
                || OF_EXPRESSIONS.contains(command)
                || List.of(typed.split(" ")).contains("if")) {
            found.addAll(debugger.symbols().names());
            debugger.machine().architecture().registers().forEach(register -> found.add(register.name()));
            wordView(debugger)
                    .ifPresent(view -> debugger.program(view)
                            .variables()
                            .forEach(variable -> found.add(variable.word().name())));
        }
        return found.stream().distinct().toList();
    }

    private static List<String> words(Debugger debugger) {
        return wordView(debugger).stream()
                .flatMap(view -> view.dictionary().words().stream())
                .filter(word -> word.label().equals(word.name()))
                .map(Word::name)
                .toList();
    }

    /** A breakpoint is usually set before the word has been defined. */
    private static List<String> wordsToCome(Debugger debugger) {
        return debugger.inferior().sources().stream()
                .flatMap(source ->
                        DEFINITION.matcher(new SourceText(source).text()).results())
                .map(found -> found.group(1))
                .toList();
    }

    private static Optional<ForthView> wordView(Debugger debugger) {
        return debugger.forth().map(Forth::view).flatMap(ForthView::withWords);
    }

    /** Each source by its last name, unless two share that. */
    private static List<String> files(Debugger debugger) {
        return debugger.inferior().sources().stream()
                .map(Source::name)
                .distinct()
                .collect(Collectors.groupingBy(name -> new File(name).getName(), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .flatMap(named -> named.getValue().size() == 1 ? Stream.of(named.getKey()) : named.getValue().stream())
                .toList();
    }
}

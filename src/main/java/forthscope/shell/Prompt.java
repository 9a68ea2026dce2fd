package forthscope.shell;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.front.Suggestions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;

/** Commands that a person types, with editing, history and completion. */
public final class Prompt implements Shell.Input {
    private static final String PROMPT = "(forthscope) ";

    private final Debugger debugger;
    private final LineReader reader;
    private final Deque<String> pasted = new ArrayDeque<>();

    /** Takes the file in which the history is kept between sessions. */
    public Prompt(Terminal terminal, Debugger debugger, Path history) {
        this.debugger = debugger;
        // Quotes, the backslash and ! are all Forth words, so none of them may mean anything to the editor.
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("forthscope")
                .parser(new DefaultParser().quoteChars(new char[0]).escapeChars(new char[0]))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false)
                .completer((unused, line, candidates) -> candidates.addAll(candidates(line)))
                .build();
        if (Files.isWritable(
                Files.exists(history)
                        ? history
                        : requireNonNull(history.toAbsolutePath().getParent()))) {
            reader.setVariable(LineReader.HISTORY_FILE, history);
        }
    }

    @Override
    public Optional<String> next() {
        while (pasted.isEmpty()) {
            try {
                String typed = reader.readLine(PROMPT);
                if (typed.isBlank()) {
                    return Optional.of("");
                }
                typed.lines().filter(line -> !line.isBlank()).forEach(pasted::add);
            } catch (UserInterruptException dropped) {
                // Ctrl-C at the prompt only drops the line.
            } catch (EndOfFileException end) {
                return Optional.empty();
            }
        }
        return Optional.of(pasted.remove());
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    private List<Candidate> candidates(ParsedLine line) {
        String before = String.join(" ", line.words().subList(0, line.wordIndex()));
        Stream<String> names = before.equals("save")
                ? paths(line.word())
                : Stream.concat(
                        Suggestions.after(before, debugger).stream(),
                        before.isEmpty() ? Shell.OWN_COMMANDS.stream() : Stream.empty());
        return names.map(name -> new Candidate(name, name, null, null, null, null, !name.matches(".+[:/]")))
                .toList();
    }

    /** The folders and saved sessions beside a path that has been begun. */
    private static Stream<String> paths(String begun) {
        String folder = begun.substring(0, Math.max(begun.lastIndexOf('/'), begun.lastIndexOf(File.separatorChar)) + 1);
        return Stream.ofNullable(new File(folder.isEmpty() ? "." : folder).listFiles())
                .flatMap(Stream::of)
                .filter(file -> file.isDirectory() || file.getName().endsWith(".fscope"))
                .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""));
    }
}

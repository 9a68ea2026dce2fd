package forthscope.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.front.CurrentLine;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.machine.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides what a mark in a file's margin means. In a definition, assembly or Porth it stops each time that the code
 * there runs. A line that is only interpreted stops as it is read.
 */
final class LinePlacer {
    /** Comments, and the start of a definition: the tokens that are never about to run. */
    private static final Pattern TOKEN = Pattern.compile("(\\\\(?:\\s.*|$)|\\((?:\\s[^)]*\\)?|$)|:\\s+\\S+)|\\S+");

    private final Debugger debugger;
    private final SourceText text;

    LinePlacer(Debugger debugger, SourceText text) {
        this.debugger = debugger;
        this.text = text;
    }

    Placement at(int line, int column) {
        if (line < 1 || line > text.lineCount()) {
            throw new DebugException(text.name() + " has no line " + line);
        }
        if (debugger.symbols().sources().stream()
                .anyMatch(source -> source.name().equals(text.name()))) {
            return inCode(line, column);
        }
        if (debugger.forth().filter(Forth::readsTokens).isEmpty()) {
            throw new DebugException("this file is no part of the program");
        }
        SourcePosition token =
                firstToken(line, column).orElseThrow(() -> new DebugException("there is no code here or below"));
        if (isCompiled(token)) {
            return new Placement(
                    List.of(new Trigger.Run(text.name(), token.line(), token.column())), Optional.of(token));
        }
        boolean first = text.line(token.line()).substring(0, token.column() - 1).isBlank();
        if (column > 1 && !first) {
            throw new DebugException("outside a definition, only a whole line can have a breakpoint");
        }
        return new Placement(List.of(new Trigger.Line(text.name(), token.line())), Optional.of(token));
    }

    private Placement inCode(int line, int column) {
        Trigger.Line whole = new Trigger.Line(text.name(), line);
        Trigger.Run part = new Trigger.Run(text.name(), line, column);
        long address = (column > 1 ? part.addressIn(debugger.symbols()) : whole.addressIn(debugger.symbols()))
                .orElseThrow(() -> new DebugException("there is no code here or below"));
        if (whole.isDataIn(debugger.inferior())) {
            throw new DebugException("this is data; a data breakpoint stops at a write to it");
        }
        // A line of an assembler's macro has the address of each call, but the mark stays on it.
        Optional<SourcePosition> position = CurrentLine.ofCode(debugger, address)
                .filter(found -> found.file().equals(text.name())
                        && debugger.symbols().linesInMacros().stream()
                                .noneMatch(inner -> inner.number() == line && whole.isIn(inner.file())));
        return new Placement(
                List.of(column > 1 ? part : whole),
                position.or(() -> Optional.of(new SourcePosition(text.name(), line, 1, ""))));
    }

    private Optional<SourcePosition> firstToken(int line, int column) {
        return IntStream.rangeClosed(line, text.lineCount())
                .boxed()
                .flatMap(number -> TOKEN.matcher(text.line(number))
                        .results()
                        .filter(found -> found.group(1) == null && (number > line || found.end() >= column))
                        .map(found -> new SourcePosition(text.name(), number, found.start() + 1, found.group())))
                .findFirst();
    }

    /** Whether a definition is open where the token starts. */
    private boolean isCompiled(SourcePosition token) {
        String before = IntStream.range(1, token.line())
                        .mapToObj(number -> text.line(number) + "\n")
                        .collect(Collectors.joining())
                + text.line(token.line()).substring(0, token.column() - 1);
        return new SourceText(new Source(text.name(), (before + "\n\n").getBytes(UTF_8)))
                .isInColonDefinition(token.line() + 1);
    }
}

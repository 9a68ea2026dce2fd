package forthscope.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import forthscope.porth.text.Blocks;
import forthscope.porth.text.Diagnostic;
import forthscope.porth.text.Excerpts;
import forthscope.porth.text.Expansion;
import forthscope.porth.text.Lexer;
import forthscope.porth.text.Names;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** A text read as Porth, whether or not it is sound. Immutable. */
public final class Syntax {
    /** A file that is not Porth at all has an error in every word. */
    private static final int MOST_REPORTED = 20;

    final String file;
    final List<String> lines;
    final Function<String, byte[]> encoding;
    final List<Token> tokens;
    final Blocks blocks;
    final Expansion expansion;
    private final List<Diagnostic> errors;

    private Syntax(String file, String text, Function<String, byte[]> encoding) {
        this.encoding = encoding;
        List<Diagnostic> found = new ArrayList<>();
        this.file = file;
        this.lines = text.lines().toList();
        List<Token> read = Lexer.read(lines, encoding, found);
        // A text that was cut short at the limit may well close its blocks later.
        this.blocks = new Blocks(read, Op.MACRO, read.size() > Lexer.MOST_TOKENS ? new ArrayList<>() : found);
        this.tokens = Names.resolve(read, blocks, found);
        this.expansion = new Expansion(tokens, blocks, found);
        this.errors = found.stream().sorted(Diagnostic.BY_POSITION).toList();
    }

    /** Reads any text; {@code file} is what to call it in messages. */
    public static Syntax parse(String file, String text) {
        return parse(file, text, string -> string.getBytes(UTF_8));
    }

    /** The same, given the way back from some of the text to the bytes that its file has, which strings keep. */
    public static Syntax parse(String file, String text, Function<String, byte[]> encoding) {
        return new Syntax(file, text, encoding);
    }

    /** What keeps it from running, in the order of the text. */
    public List<Diagnostic> errors() {
        return errors;
    }

    /**
     * The program that it is.
     *
     * @throws UnusableFileException if it has errors
     */
    public Program program() throws UnusableFileException {
        if (errors.isEmpty()) {
            return new Program(this);
        }
        throw new UnusableFileException(
                file,
                "has errors\n" + report(errors),
                errors.stream()
                        .map(error -> new UnusableFileException.Mistake(error.line(), error.message()))
                        .toList());
    }

    /** Diagnostics of this text as a compiler prints them: {@code file:line:column: error:}, the line and a caret. */
    public String report(List<Diagnostic> diagnostics) {
        StringJoiner report = new StringJoiner("\n");
        diagnostics.stream().limit(MOST_REPORTED).forEach(it -> {
            report.add(file + ":" + it.line() + ":" + it.column() + ": error: " + it.message());
            report.add(Excerpts.marked(lines.get(it.line() - 1), it));
        });
        if (diagnostics.size() > MOST_REPORTED) {
            report.add(file + ": and " + (diagnostics.size() - MOST_REPORTED) + " more");
        }
        return report.toString();
    }
}

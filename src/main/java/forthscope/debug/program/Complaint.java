package forthscope.debug.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.Forth;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Transcript;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An error that the guest itself reported about an own token.
 *
 * @param tick when it began to print that
 */
public record Complaint(SourcePosition source, String message, long tick) {
    private static final int MOST = 100;
    private static final int LONGEST = 200;

    /** Some Forths write their prompt to standard error. */
    private static final Pattern PROMPT = Pattern.compile("(?i)(ok|compiled)?[.>]?");

    /** What some Forth takes for a number in some base. */
    private static final Pattern NUMBER =
            Pattern.compile("-?[$#%&]?-?(0x)?\\p{XDigit}*\\d\\p{XDigit}*\\.?|-?\\$\\p{XDigit}+|'.+'");

    /**
     * The complaints made by now, oldest first. A complaint is what the guest writes to standard error, or, since not
     * every guest has one, whatever it prints in answer to a token that is neither a word nor a number.
     */
    public static List<Complaint> upToNow(Forth forth, Machine machine) {
        Transcript output = machine.journal().output();
        Reading reading = forth.reading();
        Map<Source, Boolean> own = new HashMap<>();
        List<Complaint> found = new ArrayList<>();
        long end = output.lengthAt(machine.tick());
        for (long offset = output.start(); offset < end && found.size() < MOST; ) {
            long tick = output.tickOf(offset).orElseThrow();
            long next =
                    Math.min(end, Math.max(offset + 1, output.lengthAt(reading.nextRead(tick - 1, read -> true) - 1)));
            TokenRead read = reading.lastRead(tick - 1).orElse(null);
            if (read != null && own.computeIfAbsent(read.token().source(), forth::isOwn)) {
                Token token = read.token();
                message(forth, read, output, offset, next)
                        .ifPresent(message -> found.add(new Complaint(
                                reading.text(token.source()).position(token.start(), token.end()), message, tick)));
            }
            offset = next;
        }
        return found;
    }

    /** What the guest has said against a token since it read it. */
    public static Optional<String> about(TokenRead read, Forth forth, Machine machine) {
        Transcript output = machine.journal().output();
        long from = Math.max(output.start(), output.lengthAt(read.tick()));
        long to = output.lengthAt(machine.tick());
        return from < to ? message(forth, read, output, from, to) : Optional.empty();
    }

    /** Whether a guest's message says in so many words that it does not know a token. */
    public static boolean callsUnknown(String message, String token) {
        return mentions(message, token) && message.matches("(?i).*(undefined|unknown) word.*");
    }

    private static boolean mentions(String message, String token) {
        return List.of(message.split("[\\s:'\"]+")).contains(token);
    }

    private static Optional<String> message(Forth forth, TokenRead read, Transcript output, long from, long to) {
        long error = output.nextError(from);
        if (error < to) {
            return Optional.of(firstLine(output, error, to))
                    .filter(line -> !PROMPT.matcher(line).matches());
        }
        String text = read.token().text();
        String said = firstLine(output, from, to);
        boolean objects = mentions(said, text) || said.matches(".*[?!].*");
        if (!objects
                || !read.isInterpreted()
                || (NUMBER.matcher(text).matches() && !said.matches(".*(!!|\\*\\*|(?i:undefined|not found)).*"))
                || echoes(read, said)) {
            return Optional.empty();
        }
        return Optional.of(said).filter(line -> callsUnknown(line, text) || !wasAWord(forth, read));
    }

    /**
     * A guest that echoes its input prints the next line before it reads a token of it, and a program may print its own
     * line.
     */
    private static boolean echoes(TokenRead read, String said) {
        Source source = read.token().source();
        Token token = read.token();
        String rest =
                new String(source.bytes(token.end(), Math.min(source.length(), token.end() + 2 * LONGEST)), UTF_8);
        String before = new String(source.bytes(Math.max(0, token.start() - LONGEST), token.end()), UTF_8);
        String line = (before.substring(before.lastIndexOf('\n') + 1)
                        + rest.lines().findFirst().orElse(""))
                .strip();
        return rest.replaceAll("\\s", "").contains(said.replaceAll("\\s", ""))
                || (said.equals(line) && !said.equals(token.text()));
    }

    private static String firstLine(Transcript output, long from, long to) {
        String text = new String(output.bytes(from, Math.min(to, from + LONGEST)), UTF_8).stripLeading();
        return Quoting.visible(text.lines().findFirst().orElse("").strip());
    }

    /**
     * The word that is being defined cannot be found yet, nor can one that is forgotten, or that an error left hidden.
     */
    private static boolean wasAWord(Forth forth, TokenRead read) {
        List<Word> known = forth.definitions().at(read.tick() - 1).words();
        Optional<Word> open =
                known.stream().max(Comparator.comparingLong(Word::definedAt)).filter(word -> read.isInDefinition());
        ForthView view = forth.view();
        return known.stream()
                .filter(word -> forth.profile()
                        .header()
                        .matchesLoosely(word.name(), read.token().text()))
                .anyMatch(word ->
                        !open.equals(Optional.of(word)) && !view.entry(word).hidden() && !view.isForgotten(word));
    }
}

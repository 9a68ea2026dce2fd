package forthscope.forth.source;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the comments at a definition say of it. Either part may be empty.
 *
 * @param effect the stack comment, with its brackets
 * @param comment what the word does, on one line
 */
public record Documentation(String effect, String comment) {
    public static final Documentation NONE = new Documentation("", "");

    /** A comment that names its word may stand this many lines above it. */
    private static final int REACH = 24;

    private static final int LONGEST = 400;

    /** One stack comment or several, such as {@code ( x -- ) ( R: -- x )}. */
    private static final Pattern EFFECT =
            Pattern.compile("(?<!\\S)\\((?=\\s)[^()]*(?<!-)--(?!-)[^()]*\\)(?:\\s+\\(\\s[^()]*--[^()]*\\))*");

    private static final Pattern LINE_COMMENT = Pattern.compile("(?:^|\\s)\\\\(?:\\s+(.*))?$");
    private static final Pattern BRACKETED = Pattern.compile("\\s*\\(\\s+([^()]*?)\\s*\\)\\s*");

    /**
     * Reads the comments around a definition.
     *
     * @param start the token that began it
     * @param previous the line on which the definition before it began, or 0
     */
    public static Documentation at(SourceText text, SourcePosition start, String name, int previous) {
        int top = Math.max(previous + 1, start.line() - REACH);
        Documentation beside = beside(text, start, name);
        Documentation named = namedAbove(text, top, start.line(), name);
        boolean first = previous < start.line();
        Documentation above = first && named.equals(NONE) ? split(blockAbove(text, top, start.line())) : NONE;
        String effect = firstOf(beside.effect, named.effect, above.effect);
        String comment = firstOf(named.comment, beside.comment, above.comment);
        return new Documentation(effect, comment.length() > LONGEST ? comment.substring(0, LONGEST) + "…" : comment);
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** Both parts, in a line. */
    public String text() {
        return (effect + "  " + comment).strip();
    }

    /** What follows the name. A remark on the first line of a longer definition is about that line alone. */
    private static Documentation beside(SourceText text, SourcePosition start, String name) {
        String line = text.line(start.line());
        int from = Math.min(line.length(), start.column() - 1 + start.token().length());
        int named = name.isEmpty() ? -1 : line.indexOf(name, from);
        String rest = line.substring(named < 0 ? from : named + name.length());
        Matcher remark = LINE_COMMENT.matcher(rest);
        boolean remarked = remark.find();
        String code = remarked ? rest.substring(0, remark.start()) : rest;
        Documentation trailing = split(remarked ? Objects.requireNonNullElse(remark.group(1), "") : "");
        Matcher effect = EFFECT.matcher(code);
        boolean leads = effect.find() && code.substring(0, effect.start()).isBlank();
        String body = leads ? code.substring(effect.end()) : code;
        Matcher bracketed = BRACKETED.matcher(body);
        if (body.isBlank() && !remarked && start.token().equals(":") && start.line() < text.lineCount()) {
            String below = text.line(start.line() + 1);
            trailing = split(commentOn(below)
                    .filter(said -> !leads || !said.contains("--"))
                    .orElse(""));
        } else if (bracketed.lookingAt() && !remarked && !bracketed.group(1).matches("[RC]:.*")) {
            trailing = split(bracketed.group(1));
        }
        boolean whole = body.isBlank()
                || bracketed.lookingAt()
                || !start.token().equals(":")
                || body.matches("(?s).*(?<!\\S);\\s*(?i:immediate|compile-only|m)?\\s*")
                || !trailing.effect.isEmpty();
        boolean shared = body.matches("(?s).*\\s;\\s+:\\s.*");
        return new Documentation(
                leads ? squeeze(effect.group()) : shared ? "" : trailing.effect,
                whole && !shared ? trailing.comment : "");
    }

    /** A comment that opens with the word's name, as {@code \ 'W' ( -- addr ) Read a name.} does. */
    private static Documentation namedAbove(SourceText text, int top, int line, String name) {
        Pattern opening = Pattern.compile(
                "(?:'" + Pattern.quote(name) + "'|" + Pattern.quote(name) + "(?=\\s+\\(\\s))(?:\\s+(.*))?");
        for (int at = line - 1; at >= top && !name.isEmpty(); at--) {
            Matcher said = opening.matcher(commentOn(text.line(at)).orElse(""));
            if (said.matches()) {
                Documentation found =
                        split(Objects.requireNonNullElse(said.group(1), "") + " " + paragraph(text, at + 1, line));
                String heading = commentOn(at > top ? text.line(at - 1) : "").orElse("");
                return found.comment.isEmpty() ? new Documentation(found.effect, heading) : found;
            }
        }
        return NONE;
    }

    /** The first paragraph of the comment lines that stand directly above a line. */
    private static String blockAbove(SourceText text, int top, int line) {
        int first = line;
        while (first > top && commentOn(text.line(first - 1)).isPresent()) {
            first--;
        }
        return paragraph(text, first, line);
    }

    private static String paragraph(SourceText text, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(line -> commentOn(text.line(line)).orElse(""))
                .takeWhile(said -> !said.isEmpty() && !said.startsWith("==="))
                .collect(Collectors.joining(" "));
    }

    /** What a line says, if it is nothing but a comment. */
    private static Optional<String> commentOn(String line) {
        String text = line.strip();
        if (text.equals("\\") || text.matches("\\\\\\s.*")) {
            return Optional.of(text.substring(1).strip());
        }
        Matcher bracketed = BRACKETED.matcher(text);
        return bracketed.matches()
                ? Optional.of(EFFECT.matcher(text).matches() ? text : bracketed.group(1))
                : Optional.empty();
    }

    /** Takes a stack comment off the front of a comment. */
    private static Documentation split(String comment) {
        String text = squeeze(comment);
        Matcher effect = EFFECT.matcher(text);
        return effect.lookingAt()
                ? new Documentation(effect.group(), text.substring(effect.end()).strip())
                : new Documentation("", text);
    }

    private static String squeeze(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    private static String firstOf(String... texts) {
        return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}

package forthscope.forth.source;

import forthscope.forth.model.History;
import forthscope.forth.profile.Profile;
import forthscope.machine.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the bytes that a guest consumes into tokens. Text alone cannot decide this: the kernel's loop takes each
 * character for a word, and {@code (} opens a comment only if the guest then runs a word of that name. So the
 * tokenizer asks the machine who is reading.
 */
final class Tokenizer {
    /** A comment or a string ends only at one of these, so the machine is not asked again before one has passed. */
    private static final String CLOSERS = "\n\")";

    private final Reading reading;
    private final Profile.Syntax syntax;
    private final InputReader reader;
    private final Map<Source, History<Integer>> lastToken = new HashMap<>();
    private @Nullable Source swallowing;
    private int swallowedUpTo;

    Tokenizer(Reading reading, Profile.Syntax syntax, InputReader reader) {
        this.reading = reading;
        this.syntax = syntax;
        this.reader = reader;
    }

    /** Takes note that the guest has consumed a source from one offset up to another. */
    void consume(long tick, Source source, int from, int to) {
        Reading.Cursor cursor = reading.cursor().orElse(new Reading.Cursor(Optional.empty(), false, source, from));
        boolean continues = cursor.open() && cursor.source() == source && cursor.consumed() == from;
        cursor = new Reading.Cursor(cursor.token(), continues, source, from);
        boolean single = to == from + 1;
        boolean stillSwallowed = single && source == swallowing && from == swallowedUpTo;
        swallowing = null;
        if (single && !stillSwallowed && syntax.characterTokens() && reader.isInOuterLoop()) {
            cursor = character(tick, cursor);
        } else if (cursor.open() || !(stillSwallowed || isSwallowed(cursor))) {
            while (cursor.consumed() < to) {
                cursor = next(tick, cursor);
            }
        } else if (single && CLOSERS.indexOf(source.byteAt(from)) < 0) {
            swallowing = source;
            swallowedUpTo = to;
        }
        reading.moveTo(tick, new Reading.Cursor(cursor.token(), cursor.open(), source, to));
    }

    void forgetAfter(long tick) {
        swallowing = null;
        lastToken.values().forEach(history -> history.forgetAfter(tick));
    }

    /** A blank is a word to the kernel too, and may be the one that faults, but it is not worth a step. */
    private Reading.Cursor character(long tick, Reading.Cursor cursor) {
        Token token = begin(cursor.source(), cursor.consumed());
        if (!isBlank(cursor.source(), cursor.consumed())) {
            finish(tick, token);
        }
        return new Reading.Cursor(Optional.of(token), false, cursor.source(), token.end());
    }

    private Reading.Cursor next(long tick, Reading.Cursor cursor) {
        Source source = cursor.source();
        int at = cursor.consumed();
        if (isBlank(source, at)) {
            return new Reading.Cursor(cursor.token(), false, source, at + 1);
        }
        Token token = cursor.token()
                .filter(begun -> cursor.open())
                .map(begun -> new Token(source, begun.start(), at + 1, begun.previous()))
                .orElseGet(() -> begin(source, at));
        boolean ends = at + 1 == source.length() || isBlank(source, at + 1);
        if (ends) {
            finish(tick, token);
        }
        return new Reading.Cursor(Optional.of(token), !ends, source, at + 1);
    }

    private Token begin(Source source, int offset) {
        return new Token(source, offset, offset + 1, tokensOf(source).latest().orElse(-1));
    }

    private void finish(long tick, Token token) {
        if (!syntax.comments().contains(token.text())) {
            tokensOf(token.source()).set(tick, token.start());
            reading.finish(tick, token);
        }
    }

    /** Whether the last token named a comment or string word that is still running. */
    private boolean isSwallowed(Reading.Cursor cursor) {
        Token token = cursor.token().orElse(null);
        String name = token == null ? "" : token.text();
        if (token == null
                || !(syntax.comments().contains(name) || syntax.strings().contains(name))) {
            return false;
        }

        // A kernel may skip the rest of the line by itself, with no word to be seen running.
        if (name.equals("\\") && !reader.isDefined(name) && token.source() == cursor.source()) {
            return IntStream.range(token.end(), cursor.consumed())
                    .noneMatch(at -> token.source().byteAt(at) == '\n');
        }
        return reader.isRunning(name);
    }

    private History<Integer> tokensOf(Source source) {
        return lastToken.computeIfAbsent(source, unused -> new History<>());
    }

    private static boolean isBlank(Source source, int offset) {
        return source.byteAt(offset) <= ' ' || source.isOmitted(offset);
    }
}

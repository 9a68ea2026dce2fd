package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.model.History;
import forthscope.forth.profile.Profile;
import forthscope.machine.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How far the guest had read its source at each tick, and the ticks at which it finished reading a token. */
public final class Reading {
    /**
     * The guest's place in its source.
     *
     * @param token the last token begun, which is still growing while {@code open}
     * @param consumed the offset in {@code source} of the next byte
     */
    record Cursor(Optional<Token> token, boolean open, Source source, int consumed) {}

    /**
     * What a source pane shows.
     *
     * @param token the token being consumed
     * @param consumed the position of the first character not yet read, in {@code text}
     */
    public record Progress(SourceText text, SourcePosition token, SourcePosition consumed) {}

    /** A stage of a bootstrap, and the tick at which its first token had been read. */
    public record Stage(String title, long tick) {}

    private final Profile.Syntax syntax;
    private final History<Cursor> cursors = new History<>();
    private final History<TokenRead> tokens = new History<>();
    private final History<Long> readerDepths = new History<>();
    private final Map<Source, Source> includers = new HashMap<>();
    private final List<Stage> stages = new ArrayList<>();
    private final Map<Source, SourceText> texts = new LinkedHashMap<>();

    public Reading(Profile.Syntax syntax) {
        this.syntax = syntax;
    }

    /** The token being consumed at a tick. */
    public Optional<SourcePosition> positionAt(long tick) {
        return progressAt(tick).map(Progress::token);
    }

    public Optional<Progress> progressAt(long tick) {
        return cursors.at(tick)
                .flatMap(cursor -> cursor.token().map(token -> {
                    SourceText text = text(token.source());
                    int consumed = cursor.source() == token.source() ? cursor.consumed() : token.end();
                    return new Progress(
                            text, text.position(token.start(), token.end()), text.position(consumed, consumed));
                }));
    }

    /** The token whose last character was consumed by exactly this tick. */
    public Optional<Token> finishedAt(long tick) {
        return readAt(tick).map(TokenRead::token);
    }

    /** The same, with how it was read. */
    public Optional<TokenRead> readAt(long tick) {
        return tokens.setAt(tick);
    }

    /** The last token that had been read by a tick. */
    public Optional<TokenRead> lastRead(long tick) {
        return tokens.at(tick);
    }

    /** The first recorded tick after this one that finished such a reading, or {@link Long#MAX_VALUE}. */
    public long nextRead(long tick, Predicate<TokenRead> test) {
        return tokens.nextAfter(tick, test);
    }

    /** The last tick before this one that finished such a reading, or -1. */
    public long previousRead(long tick, Predicate<TokenRead> test) {
        return tokens.lastBefore(tick, test);
    }

    /** The source whose token led the guest to read this one, as {@code include} does. */
    public Optional<Source> includerOf(Source source) {
        return Optional.ofNullable(includers.get(source));
    }

    /**
     * The first recorded tick after this one that finished a token which passes the test, or {@link Long#MAX_VALUE}.
     */
    public long nextToken(long tick, Predicate<Token> test) {
        return nextRead(tick, read -> test.test(read.token()));
    }

    /** The last tick before this one that finished a token which passes the test, or -1. */
    public long previousToken(long tick, Predicate<Token> test) {
        return previousRead(tick, read -> test.test(read.token()));
    }

    /** The stages that the recorded run has reached. */
    public List<Stage> stages() {
        return List.copyOf(stages);
    }

    /** The sources from which the recorded run has taken a token. */
    public List<Source> sources() {
        return List.copyOf(texts.keySet());
    }

    public SourceText text(Source source) {
        return texts.compute(
                source, (key, known) -> known != null && known.length() == key.length() ? known : new SourceText(key));
    }

    /** Takes note of the data stack's depth as a word that reads a token is entered. */
    public void readerEntered(long tick, long depth) {
        readerDepths.set(tick, depth);
    }

    /** If this tick finished a token, the depth as its reader was entered. */
    public Optional<Long> programDepthAt(long tick) {
        boolean byReader = readerDepths.lastBefore(tick, depth -> true) > previousToken(tick, token -> true);
        return finishedAt(tick).filter(token -> byReader).flatMap(token -> readerDepths.at(tick));
    }

    Optional<Cursor> cursor() {
        return cursors.latest();
    }

    void moveTo(long tick, Cursor cursor) {
        cursors.set(tick, cursor);
    }

    void finish(long tick, Token token) {
        if (token.previous() < 0) {
            tokens.latest()
                    .ifPresent(before ->
                            includers.put(token.source(), before.token().source()));
        }
        tokens.set(tick, new TokenRead(token, tick));
        texts.computeIfAbsent(token.source(), SourceText::new);
        if (token.startsLine() && token.previous() < token.start()) {
            syntax.stage().ifPresent(pattern -> findStage(tick, token, pattern));
        }
    }

    /** Looks for a stage's title in the comments since the token before. */
    private void findStage(long tick, Token token, Pattern pattern) {
        new String(token.source().bytes(Math.max(0, token.previous()), token.start()), UTF_8)
                .lines()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .reduce((earlier, later) -> later)
                .ifPresent(title -> {
                    // A bootstrap cannot announce its first stage before it has comments, and may never do so.
                    if (stages.isEmpty()
                            && token.previous() >= 0
                            && title.group(1).matches("(?i)\\D*2.*|.*second.*")) {
                        stages.add(new Stage("1st Stage", nextRead(-1, read -> true)));
                    }
                    stages.add(new Stage(title.group(1), tick));
                });
    }

    public void forgetAfter(long tick) {
        cursors.forgetAfter(tick);
        tokens.forgetAfter(tick);
        readerDepths.forgetAfter(tick);
        stages.removeIf(stage -> stage.tick() > tick);
        texts.replaceAll((source, stale) -> new SourceText(source));
    }
}

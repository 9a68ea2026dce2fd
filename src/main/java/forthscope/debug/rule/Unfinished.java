package forthscope.debug.rule;

import static java.util.Objects.requireNonNull;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.StandardWords;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import forthscope.machine.Machine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A definition or a control structure is never closed. This follows the tokens of each own definition as they are read.
 */
final class Unfinished implements Rule {
    /** What each word expects to be open, and then what it leaves open, innermost last. */
    private static final Map<String, String> NESTING = Map.ofEntries(
            Map.entry("if", ">i"),
            Map.entry("unless", ">i"),
            Map.entry("ahead", ">i"),
            Map.entry("else", "i>i"),
            Map.entry("then", "i>"),
            Map.entry("endif", "i>"),
            Map.entry("begin", ">b"),
            Map.entry("until", "b>"),
            Map.entry("again", "b>"),
            Map.entry("while", "b>ib"),
            Map.entry("repeat", "ib>"),
            Map.entry("do", ">d"),
            Map.entry("?do", ">d"),
            Map.entry("loop", "d>"),
            Map.entry("+loop", "d>"),
            Map.entry("case", ">c"),
            Map.entry("of", ">o"),
            Map.entry("rangeof", ">o"),
            Map.entry("endof", "o>"),
            Map.entry("endcase", "c>"));

    private static final Map<Character, String> OPENERS =
            Map.of('i', "`if`", 'b', "`begin`", 'd', "`do`", 'c', "`case`", 'o', "`of`");
    private static final Map<Character, String> CLOSERS =
            Map.of('i', "`then`", 'b', "`until`, `repeat` or `again`", 'd', "`loop`", 'c', "`endcase`", 'o', "`endof`");

    /** Immediate words of the system that open and close nothing. */
    private static final Set<String> NEUTRAL = Set.of(
            "exit",
            "leave",
            "unloop",
            "recurse",
            "literal",
            "[']",
            "[char]",
            "s\"",
            ".\"",
            "c\"",
            "abort\"",
            "postpone",
            "to",
            "is",
            "#",
            "i",
            "j",
            ">r",
            "r>",
            "r@",
            "does>",
            "immediate",
            "(",
            "\\");

    private record Open(char kind, TokenRead token) {}

    private final Walk walk;
    private final Deque<Open> open = new ArrayDeque<>();

    /** The colon of the definition that is being read, and the last token of that. */
    private @Nullable TokenRead colon;

    private @Nullable TokenRead last;

    /** The last semicolon that seemed right. Words of the program's own may have left something open even so. */
    private @Nullable TokenRead closing;

    private Optional<String> name = Optional.empty();

    /** Whether every word so far has a known part in the nesting. */
    private boolean followed;

    Unfinished(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void read(TokenRead token) {
        String text = token.token().text();
        TokenRead begun = colon;
        if (!token.isInterpreted()) {
            name = name.or(() -> Optional.of(text));
            return;
        }
        if (begun != null && token.isInDefinition()) {
            last = token;
            if (text.equals(":")
                    && token.token().startsLine()
                    && walk.positionOf(token).column() <= walk.positionOf(begun).column()) {
                lacksItsEnd(
                        begun,
                        token,
                        "the next one begins at line " + walk.positionOf(token).line());
            } else {
                nest(token);
            }
        } else {
            colon = text.equals(":") && !token.isInDefinition() ? token : null;
            last = token;
            name = Optional.empty();
            followed = true;
            open.clear();
        }
    }

    @Override
    public void finished(TokenRead token, Optional<String> complaint) {
        String text = token.token().text();
        if (complaint.isPresent() && token.equals(closing)) {
            report(
                    token,
                    token,
                    "The guest refused the `;` of %s: \"%s\". Is each control structure closed?"
                            .formatted(quotedName(), complaint.get()));
        } else if (complaint.isPresent()
                && !text.equals(":")
                && walk.lexicon().find(token).isEmpty()) {
            colon = null;
        }
    }

    @Override
    public void ended() {
        TokenRead begun = colon;
        Machine machine = walk.forth().kernel().machine();
        boolean mayGoOn = begun != null
                && machine.exitStatus().isEmpty()
                && begun.token().source().equals(machine.journal().input().console());
        boolean hidden = walk.view()
                .owner(walk.view().latest())
                .filter(walk.lexicon()::isHidden)
                .isPresent();
        if (begun != null && !mayGoOn && (hidden || walk.view().compiling().orElse(false))) {
            lacksItsEnd(begun, requireNonNull(last), "the source ends");
        }
    }

    private void lacksItsEnd(TokenRead begun, TokenRead now, String event) {
        report(
                begun,
                now,
                "The definition of %s lacks its `;`: it is still open when %s.".formatted(quotedName(), event));
    }

    private void nest(TokenRead token) {
        Optional<Word> word = walk.lexicon().find(token).filter(walk.lexicon()::isImmediate);
        if (word.isEmpty()) {
            return;
        }
        String text = word.get().name().toLowerCase(Locale.ROOT);
        String rule = NESTING.get(text);
        followed &= !walk.lexicon().isOwn(word.get())
                && (rule != null
                        || text.equals(";")
                        || NEUTRAL.contains(text)
                        || StandardWords.of(word.get()).isPresent());
        if (text.equals(";")) {
            if (followed && !open.isEmpty()) {
                neverClosed(token);
            } else {
                closing = token;
            }
            colon = null;
        } else if (followed && rule != null) {
            apply(rule, token);
        }
    }

    private void apply(String rule, TokenRead token) {
        int arrow = rule.indexOf('>');
        TokenRead opener = token;
        for (int i = arrow - 1; i >= 0; i--) {
            char wanted = rule.charAt(i);
            if (open.stream().noneMatch(each -> each.kind == wanted)) {
                report(
                        token,
                        token,
                        "%s in %s has no %s before it."
                                .formatted(
                                        Finding.quote(token.token().text()),
                                        quotedName(),
                                        rule.equals("ib>") && wanted == 'i' ? "`while`" : OPENERS.get(wanted)));
                return;
            }
            if (open.element().kind != wanted) {
                neverClosed(token);
                return;
            }
            opener = open.pop().token;
        }
        for (char kind : rule.substring(arrow + 1).toCharArray()) {
            open.push(new Open(kind, kind == 'b' ? opener : token));
        }
    }

    private void neverClosed(TokenRead now) {
        Open inner = open.element();
        report(
                inner.token,
                now,
                "%s in %s is never closed: it needs %s before the %s of line %d."
                        .formatted(
                                Finding.quote(inner.token.token().text()),
                                quotedName(),
                                CLOSERS.get(inner.kind),
                                Finding.quote(now.token().text()),
                                walk.positionOf(now).line()));
    }

    private String quotedName() {
        return Finding.quote(name.orElse(":"));
    }

    private void report(TokenRead blamed, TokenRead now, String message) {
        walk.report(
                new Finding(FindingKind.UNFINISHED, now.tick(), name, Optional.of(walk.positionOf(blamed)), message));
        colon = null;
    }
}

package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.program.Complaint;
import forthscope.debug.walk.Lexicon;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The guest's look-up fails, and the token is no number. Forths differ in what they take for a number or a local, so
 * the guest must show that it failed too: it complains, or it faults.
 */
final class UnknownWord implements Rule {
    private final Walk walk;
    private @Nullable TokenRead suspect;
    private Optional<Word> within = Optional.empty();
    private String advice = "";

    UnknownWord(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void read(TokenRead token) {
        if (token.isInterpreted()) {
            suspect = walk.lexicon().find(token).isPresent() ? null : token;
            if (suspect != null) {
                within = token.isInDefinition() ? walk.view().owner(walk.view().latest()) : Optional.empty();
                advice = history(token);
            }
        }
    }

    @Override
    public void finished(TokenRead token, Optional<String> complaint) {

        boolean outOfReach = !token.equals(suspect)
                && complaint
                        .filter(said ->
                                Complaint.callsUnknown(said, token.token().text()))
                        .isPresent();
        if (outOfReach) {
            within = token.isInDefinition() ? walk.view().owner(walk.view().latest()) : Optional.empty();
            advice = " It was defined, but the look-up no longer reaches it.";
        }
        if ((outOfReach || token.equals(suspect))
                && (complaint.isPresent() || walk.hasFaulted())
                && !(walk.hasFaulted() && walk.isDictionaryHarmed())) {
            String text = token.token().text();
            // A word that is missing because its definition went wrong is no new mistake.
            if (walk.hasBlamed(text)
                    && !advice.isEmpty()
                    && !within.map(Word::name).equals(Optional.of(text))) {
                walk.excuse(within);
                return;
            }
            String similar = advice.isEmpty()
                    ? similar(text)
                            .map(name -> " Did you mean " + Finding.quote(name) + "?")
                            .orElse("")
                    : advice;
            walk.report(new Finding(
                    FindingKind.UNKNOWN_WORD,
                    token.tick(),
                    within.map(Word::label),
                    Optional.of(walk.positionOf(token)),
                    "%s%s is neither a word nor a number that this Forth knows.%s"
                            .formatted(
                                    Finding.quote(text),
                                    within.map(word -> " in " + Finding.quote(word.label()))
                                            .orElse(""),
                                    similar)));
        }
    }

    /** What has become of the words of this name. */
    private String history(TokenRead token) {
        String text = token.token().text();
        Lexicon lexicon = walk.lexicon();
        Optional<Word> newest = lexicon.spelt(text).stream()
                .filter(word -> word.definedAt() < token.tick() && word.name().equalsIgnoreCase(text))
                .reduce((older, newer) -> newer);
        return newest.map(word -> word.equals(within.orElse(null))
                        ? " A word cannot name itself until its `;`: write `recurse`."
                        : lexicon.isForgotten(word)
                                ? " It was defined, and has been forgotten."
                                : lexicon.isHidden(word)
                                        ? " Its definition was never finished."
                                        : " Case matters here: there is " + Finding.quote(word.name()) + ".")
                .orElse("");
    }

    /** The newest word that is one slip of the fingers away. */
    private Optional<String> similar(String text) {
        return walk.view().dictionary().words().stream()
                .map(Word::name)
                .filter(name -> text.length() > 2
                        && name.length() > 1
                        && isOneSlipApart(name.toLowerCase(Locale.ROOT), text.toLowerCase(Locale.ROOT)))
                .reduce((older, newer) -> newer);
    }

    private static boolean isOneSlipApart(String one, String other) {
        int same = 0;
        while (same < Math.min(one.length(), other.length()) && one.charAt(same) == other.charAt(same)) {
            same++;
        }
        String first = one.substring(same);
        String second = other.substring(same);
        boolean swapped =
                first.length() > 1 && second.equals("" + first.charAt(1) + first.charAt(0) + first.substring(2));
        return !one.equals(other)
                && (swapped
                        || rest(first).equals(second)
                        || first.equals(rest(second))
                        || rest(first).equals(rest(second)));
    }

    private static String rest(String text) {
        return text.isEmpty() ? text : text.substring(1);
    }
}

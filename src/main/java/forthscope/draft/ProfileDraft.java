package forthscope.draft;

import forthscope.draft.watch.WatchedDraft;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.Profile;
import forthscope.forth.record.Misfit;
import forthscope.forth.record.Scout;
import forthscope.forth.record.Survey;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.UnusableFileException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A profile that was asked for by hand.
 *
 * @param toml the profile, with the evidence for each part
 * @param fits whether it loads, and gives a dictionary
 * @param verdict the same in words, with the parts that could not be told
 */
public record ProfileDraft(String toml, boolean fits, String verdict) {
    /** Loads the guest. */
    @FunctionalInterface
    public interface Starter {
        Machine start() throws UnusableFileException;
    }

    /**
     * Drafts a guest's profile from probes. If they show no dictionary, the guest is watched as it runs its own input.
     * The exception tells of one that is no Forth.
     *
     * @param guest gives it at tick 0, with those files. It may be replayed with changes, so it must not write to the
     *     host.
     */
    public static ProfileDraft of(String name, Scout scout, List<Source> files, Starter guest, long maxTicks)
            throws UnusableFileException {
        Optional<String> probed = new Drafter(name, scout).draft(files, part -> {});
        Optional<Profile> profile = probed.isEmpty()
                ? Optional.empty()
                : Optional.of(Profile.parse("draft", probed.get(), base -> Optional.empty()));
        if (profile.filter(it ->
                        !it.evidence().lacks(Evidence.HERE) && !it.evidence().lacks(Evidence.DICTIONARY))
                .isEmpty()) {
            try {
                WatchedDraft watched = WatchedDraft.of(name, guest.start(), scout, maxTicks);
                if (watched.fits() || profile.isEmpty()) {
                    return new ProfileDraft(watched.toml(), watched.fits(), watched.verdict());
                }
            } catch (UnusableFileException nothingSeen) {
                if (profile.isEmpty()) {
                    throw nothingSeen;
                }
            }
        }
        return judged(probed.orElseThrow(), profile.orElseThrow(), scout);
    }

    private static ProfileDraft judged(String toml, Profile profile, Scout scout) {
        Set<String> unknown = profile.evidence().unknown().keySet();
        String lacking = unknown.isEmpty() ? "" : "; marked unknown: " + String.join(", ", unknown);
        try {
            long words = Survey.of(profile, scout).words().stream()
                    .filter(word -> word.form() == Word.Form.HEADED)
                    .count();
            return new ProfileDraft(
                    toml,
                    !unknown.contains(Evidence.DICTIONARY),
                    "the draft fits, and finds " + words + " words in the kernel" + lacking);
        } catch (Misfit misfit) {
            return new ProfileDraft(toml, false, "the draft does not fit yet (" + misfit.getMessage() + ")" + lacking);
        }
    }
}

package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.TOP;
import static java.util.Objects.requireNonNull;

import forthscope.draft.bench.Specimen;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.record.Misfit;
import forthscope.forth.record.Scout;
import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import forthscope.machine.UnusableFileException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A profile that was drafted by watching a Forth run.
 *
 * @param toml the profile, with the evidence for each key
 * @param fits whether it loads, and recognises the guest
 * @param verdict the same in words, with the keys that could not be told
 */
public record WatchedDraft(String toml, boolean fits, String verdict) {
    /** How long a guest is watched at most: enough for the longest bootstrap that is known. */
    private static final long MOST_TICKS = 2_000_000_000L;

    /**
     * Runs a guest and drafts its profile. The exception tells of one that is no Forth, or that defines no word.
     *
     * @param guest at tick 0, with source to compile. It is replayed with changes, so it must not write to the host.
     * @param twin the same program, with no input
     */
    public static WatchedDraft of(String name, Machine guest, Scout twin, long maxTicks) throws UnusableFileException {
        Machine scout = twin.machine();
        Symbols symbols = twin.symbols();
        long limit = Math.min(maxTicks, MOST_TICKS);
        Checkpoint start = guest.checkpoint();
        twin.settle();
        Specimen specimen = Specimen.of(guest, scout);
        NameList list = nameList(name, specimen, limit);
        guest.restore(start);
        Growth growth = Growth.follow(specimen, list, limit);

        Sheet sheet = new Sheet();
        sheet.found(TOP, "name", Sheet.text(name.replaceFirst(".*[/\\\\]", "")), "For messages.");
        sheet.found(TOP, "architecture", Sheet.text(scout.architecture().name()), "The machine that it ran on.");
        sheet.found(TOP, "cell", String.valueOf(specimen.cells().size()), "The width of a register and of a link.");
        Specimen.segment(scout)
                .ifPresent(ds -> sheet.found(TOP, "segment", "0x%04x".formatted(ds), "DS while the kernel waits."));
        new Questions(specimen, list, growth, sheet).draft(scout, symbols);
        String run = String.format(
                Locale.ROOT,
                "%,d ticks, in which %s made %d words and %s",
                growth.ticks(),
                name,
                growth.births().size(),
                ending(growth.ending()));
        String toml = sheet.toml("Drafted from a run of " + run + ". docs/profiles.md explains each key.");

        guest.setTraps(Traps.NONE);
        guest.restore(start);
        String report = "watched " + run + "; ";
        String unknown = "; marked unknown: " + String.join(", ", sheet.unknownKeys());
        try {
            long words = wordsFound(toml, guest, twin);
            return new WatchedDraft(
                    toml, true, report + "the draft fits, and finds " + words + " words in the kernel" + unknown);
        } catch (UnusableFileException e) {
            return new WatchedDraft(toml, false, report + "it does not fit yet (" + e.getMessage() + ")" + unknown);
        }
    }

    /** Loads a draft as {@code --profile} would, and counts the words that it shows at tick 0. */
    private static long wordsFound(String toml, Machine guest, Scout scout) throws UnusableFileException {
        Profile profile = Profile.parse("draft", toml, base -> Optional.empty());
        Forth forth;
        try {
            forth = Forth.recognise(profile, scout).apply(guest);
        } catch (Misfit misfit) {
            throw new UnusableFileException("draft", requireNonNull(misfit.getMessage()));
        }
        return forth.definitions().all().stream()
                .filter(word -> word.form() == Word.Form.HEADED)
                .count();
    }

    private static NameList nameList(String name, Specimen specimen, long limit) throws UnusableFileException {
        List<NameList> candidates = NameList.candidates(specimen);
        if (candidates.isEmpty()) {
            throw new UnusableFileException(
                    name, "does not look like a Forth: its memory holds no list of names that each follow a link");
        }
        Optional<NameList> growing = NameList.growing(candidates, specimen, limit);
        if (growing.isEmpty()) {
            Machine guest = specimen.machine();
            Stop stop = guest.tick() < limit ? guest.run(1) : Stop.Paused.BUDGET;
            throw new UnusableFileException(
                    name,
                    "has a list of names, but added none to it and " + ending(stop)
                            + "; give it a FILE with some colon definitions that it can compile");
        }
        return growing.get();
    }

    private static String ending(Stop stop) {
        if (stop instanceof Stop.Fault fault) {
            return "then faulted (" + fault.detail() + ")";
        }
        if (stop instanceof Stop.Exited exited) {
            return "then exited with status " + exited.status();
        }
        return stop == Stop.Paused.INPUT ? "then waited for input" : "was still running";
    }
}

package forthscope.ui.state;

import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.model.Word;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.Entry;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The view model of the dictionary pane: every word there has been, newest first, with its size and flags. */
public final class DictionarySheet {
    private static final int NAME_WIDTH = 14;

    private DictionarySheet() {}

    /** The words whose name holds the filter, or that have it as a flag. Those of just that name come first. */
    public static Sheet of(Snapshot now, String filter, Optional<Subject> picked) {
        if (now.words().isEmpty()) {
            return Sheet.empty(Panel.lacking("dictionary", now));
        }
        List<Entry> all = now.forth().get().entries();
        String sought = filter.strip().toLowerCase(Locale.ROOT);
        List<Entry> entries = sought.isEmpty()
                ? all
                : all.stream()
                        .filter(entry ->
                                entry.word().label().toLowerCase(Locale.ROOT).contains(sought)
                                        || entry.flags().contains(sought))
                        .sorted(Comparator.comparing(
                                entry -> !entry.word().label().equals(filter.strip())))
                        .toList();
        Optional<Word> word = picked.flatMap(subject -> subject.owner(now));
        int focus = Sheet.indexOf(entries, entry -> word.equals(Optional.of(entry.word())));
        return new Sheet(
                (sought.isEmpty() ? "" : entries.size() + " of ") + all.size() + " words",
                Sheet.lazily(entries.size(), i -> row(entries.get(i), now).pickedIf(i == focus)),
                focus,
                sought.isEmpty() ? "This system has no dictionary." : "No word matches.");
    }

    /** HERE and STATE, in a line. */
    static String variables(Snapshot now) {
        return now.words()
                .map(view -> "HERE %s   STATE %s"
                        .formatted(
                                view.knows(SystemAddress.HERE) ? now.hex(view.here()) : "unknown",
                                view.compiling()
                                        .map(on -> on ? "compiling" : "interpreting")
                                        .orElse(view.profile().evidence().isEmpty() ? "not built yet" : "unknown")))
                .orElse("");
    }

    private static Row row(Entry entry, Snapshot now) {
        Word word = entry.word();
        boolean nameless = word.name().isEmpty();
        boolean isNew = now.changes().isPresent() && word.definedAt() > now.cameFrom();
        String style = nameless ? "nameless" : !entry.linked() ? "unlinked" : entry.hidden() ? "concealed" : "value";
        String gloss = now.programView().orElseThrow().describe(word);
        List<String> flags = entry.flags().stream()
                .filter(flag -> !(nameless && flag.equals("unlinked")))
                .toList();
        return Row.of(
                        Span.of(word.label(), style).touched(isNew ? Snapshot.Touch.WRITTEN : Snapshot.Touch.NONE),
                        Span.column("", NAME_WIDTH - word.label().length(), ""),
                        Span.of("%4d B  ".formatted(entry.size()), "note"),
                        Span.of(flags.isEmpty() ? "" : String.join(" ", flags) + "  ", "flags"),
                        Span.of(gloss, "meaning"))
                .about(new Subject.Definition(word))
                .breakable(new Trigger.Entering(word.label()), now);
    }
}

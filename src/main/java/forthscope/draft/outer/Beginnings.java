package forthscope.draft.outer;

import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Place;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.machine.Area;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Looks at what the guest did before its first prompt. */
public final class Beginnings {
    /** HERE moves by less than this when a header or a cell is laid. */
    private static final int LONGEST_STEP = 1024;

    private static final int SHORTEST_TEXT = 8;

    private Beginnings() {}

    /** HERE before it first moved on, or else at the prompt. */
    public static long firstHere(
            Subject subject, Cells cells, Place here, Moment prompt, List<Word> words, long atPrompt) {
        subject.go(subject.start());
        if (here.register().isPresent()) {
            Cells image = cells.in(subject.start().memory());
            Cells made = cells.in(prompt.memory());
            return words.stream()
                    .filter(word -> word.address() < atPrompt
                            && (image.at(word.header()) != made.at(word.header())
                                    || image.at(word.xt()) != made.at(word.xt())))
                    .mapToLong(Word::address)
                    .min()
                    .orElse(atPrompt);
        }
        subject.allow(prompt.tick());
        long before = cells.pointer(here.in(subject.machine()));
        while (subject.runTo(Traps.watching(List.of(Watch.writes(here.address(), here.size()))))) {
            long after = cells.pointer(here.in(subject.machine()));
            if (cells.isPointer(before) && after > before && after - before < LONGEST_STEP && before <= atPrompt) {
                return before;
            }
            before = after;
        }
        return atPrompt;
    }

    /** The text in the image that holds the definitions of the most of some words. */
    public static Optional<Area> embedded(Subject subject, Cells cells, List<Word> compiled) {
        subject.go(subject.start());
        Optional<Area> best = Optional.empty();
        long most = 0;
        for (Map.Entry<Long, String> stretch : subject.contents(cells).entrySet()) {
            String bytes = stretch.getValue();
            for (int start = 0, end = 0; start < bytes.length(); start = ++end) {
                while (end < bytes.length() && isText(bytes.charAt(end))) {
                    end++;
                }
                String text = end - start < SHORTEST_TEXT
                        ? ""
                        : bytes.substring(start, end).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
                long count = text.isEmpty()
                        ? 0
                        : compiled.stream()
                                .filter(word -> text.contains(": " + word.name().toLowerCase(Locale.ROOT) + " "))
                                .limit(SHORTEST_TEXT)
                                .count();
                if (count > most) {
                    most = count;
                    best = Optional.of(
                            new Area("", stretch.getKey() + firstPlain(bytes, start), stretch.getKey() + end));
                }
            }
        }
        return best;
    }

    /** Machine code before the text may end in bytes that could be part of a character. */
    private static int firstPlain(String bytes, int start) {
        int first = start;
        while (bytes.charAt(first) > '~') {
            first++;
        }
        return first;
    }

    private static boolean isText(char c) {
        return c >= ' ' || c == '\n' || c == '\r' || c == '\t';
    }
}

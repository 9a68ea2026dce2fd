package forthscope.draft.outer;

import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The headers that links lead through, as far as they make sense.
 *
 * @param entries newest first
 * @param end where the oldest one's link leads
 */
public record Chain(List<Long> entries, List<String> names, long end) {
    /** A few names may be odd, such as that of the word which ends a line. */
    private static final int MOST_ODD = 2;

    private static final int LONGEST_NAME = 64;

    public static Chain from(HeaderFormat format, Cells cells, long newest) {
        Set<Long> entries = new LinkedHashSet<>();
        List<String> names = new ArrayList<>();
        int sound = 0;
        long end = newest;
        for (long entry = newest;
                cells.isPointer(entry) && entries.size() - sound <= MOST_ODD && entries.add(entry); ) {
            HeaderFormat.Header header = format.read(cells, entry);
            entry = header.link();
            if (isSound(header, cells)) {
                sound = entries.size();
                names.add(header.name());
                end = entry;
            } else if (entry == cells.base() && format.indexOf(HeaderFormat.Part.NAME_POINTER::equals) >= 0) {
                end = entry;
            }
        }
        return new Chain(entries.stream().limit(sound).toList(), names, end);
    }

    static boolean isSound(HeaderFormat.Header header, Cells cells) {
        String name = header.name();
        return !name.isEmpty()
                && name.length() <= LONGEST_NAME
                && name.chars().allMatch(c -> c > ' ' && c != 0x7f && c != 0xfffd)
                && cells.isPointer(header.xt());
    }
}

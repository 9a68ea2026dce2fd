package forthscope.ui.kit;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a listing shows. View models make these, and need no window to do so.
 *
 * @param title for the pane's header
 * @param rows may be worked out as they are asked for; only those in sight are
 * @param focus the row to keep in sight, or -1
 * @param placeholder why there are no rows, if there are none
 */
public record Sheet(String title, List<Row> rows, int focus, String placeholder) {
    private static final int MOST_SEARCHED = 2000;

    public static Sheet empty(String why) {
        return new Sheet("", List.of(), -1, why);
    }

    /** Keeps the picked row in sight, or else the current one. */
    public static Sheet of(String title, List<Row> rows) {
        int picked = indexOf(rows, Row::picked);
        return new Sheet(title, rows, picked >= 0 ? picked : indexOf(rows, Row::current), "");
    }

    /** A list that makes each row when it is asked for. */
    public static List<Row> lazily(int count, IntFunction<Row> row) {
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                return row.apply(Objects.checkIndex(index, count));
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    public static <T> int indexOf(List<T> items, Predicate<T> test) {
        return IntStream.range(0, items.size())
                .filter(i -> test.test(items.get(i)))
                .findFirst()
                .orElse(-1);
    }

    /** The same with the rows picked that hold one of some texts as whole words, and the first of them in sight. */
    public Sheet pointingAt(List<String> texts) {
        if (texts.isEmpty()) {
            return this;
        }
        Predicate<Row> meant =
                row -> texts.stream().anyMatch(text -> spaced(row.text()).contains(spaced(text)));
        int first = indexOf(rows.subList(0, Math.min(rows.size(), MOST_SEARCHED)), meant);
        List<Row> marked = lazily(rows.size(), i -> {
            Row row = rows.get(i);
            return meant.test(row) ? row.pickedIf(true) : row;
        });
        return new Sheet(title, marked, first >= 0 ? first : focus, placeholder);
    }

    private static String spaced(String text) {
        return (" " + text + " ").replaceAll("[\\s►●○]+", " ");
    }
}

package forthscope.ui.console;

import forthscope.machine.Screen;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Scrollback;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.regex.Pattern;

/** The console as plain rows, for figures and handouts. */
public final class ConsoleSheet {
    /** As in a terminal, a longer line goes on in the next row. */
    private static final Pattern ROW = Pattern.compile("(?m).{1,80}|^$");

    /** Nobody is shown more than the end. */
    private static final int KEPT = 4096;

    private ConsoleSheet() {}

    public static Sheet of(Snapshot now) {
        String text = now.screen()
                .map(Screen::text)
                .orElseGet(() -> end(now.console()))
                .stripTrailing();
        List<Row> rows = text.isEmpty()
                ? List.of()
                : ROW.matcher(text.replace("\t", "    "))
                        .results()
                        .map(line -> Row.of(Span.of(line.group(), "")))
                        .toList();
        return new Sheet("", rows, rows.size() - 1, "nothing yet");
    }

    private static String end(Scrollback all) {
        int cut = Math.max(0, all.output().length() - KEPT);
        long start = all.start() + cut;
        List<Scrollback.Echo> echoes =
                all.echoes().stream().filter(echo -> echo.offset() >= start).toList();
        return new ConsoleText(new Scrollback(start, all.output().substring(cut), echoes, all.ended(), all.notes()))
                .text(0);
    }
}

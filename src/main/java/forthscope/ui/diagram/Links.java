package forthscope.ui.diagram;

import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.picture.Diagram;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.Optional;

/** The view model of the dictionary as a chain: LATEST, the newest entries, and the walk to the token being read. */
public final class Links {
    /** So many entries are drawn with their cells, and one more by its header. */
    private static final int WHOLE = 2;

    private Links() {}

    public static Diagram of(Snapshot now) {
        return now.words().map(view -> of(view, now)).orElseGet(() -> Diagram.saying(Panel.lacking("dictionary", now)));
    }

    private static Diagram of(ForthView view, Snapshot now) {
        List<Entry> chain = view.chain();
        Entries entries = new Entries(view, address -> List.of());
        entries.begin("LATEST");
        entries.row(
                0, 0, "", chain.isEmpty() ? "none" : "to " + chain.get(0).word().label(), "field-link");
        entries.pointAt(view.latest());
        for (int i = 0; i < Math.min(WHOLE + 1, chain.size()); i++) {
            entries.header(chain.get(i).word(), true);
            if (i < WHOLE) {
                entries.cells(chain.get(i).word(), 0, -1);
            }
        }
        Optional<String> token = now.sources()
                .progress()
                .map(progress -> progress.token().token())
                .filter(unused -> !now.isWaitingForInput());
        return entries.diagram(token.map(name -> walk(name, view, chain))
                .orElse("Each of the " + chain.size() + " entries links to the one before it."));
    }

    private static String walk(String token, ForthView view, List<Entry> chain) {
        Optional<Word> meant = view.find(token);
        int found = Sheet.indexOf(chain, entry -> !entry.hidden() && meant.equals(Optional.of(entry.word())));
        return "Looking up " + Quoting.visible(token)
                + (found >= 0
                        ? " follows " + (found + 1) + " of the " + chain.size() + " links."
                        : " follows all " + chain.size() + " links, and finds no such word.");
    }
}

package forthscope.draft.outer;

import forthscope.draft.inner.Engine;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.profile.Profile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the lists of words that LATEST does not lead to. */
public final class OtherLists {
    private static final int MOST = 64;

    private OtherLists() {}

    /**
     * The cells that point at their newest entries. A list counts if it has two new words or more, if its links end as
     * the known list's do or lead into that, and if most of its words start with code that a known word does.
     */
    public static List<Long> find(Subject subject, Engine engine, HeaderFormat format, Chain known) {
        Cells cells = engine.cells();
        Set<Long> seen = new HashSet<>(known.entries());
        Set<Long> openings = known.entries().stream()
                .map(entry -> opening(engine, format.read(cells, entry).xt()))
                .collect(Collectors.toSet());
        Map<Long, Long> pointers = new LinkedHashMap<>();
        subject.contents(cells).forEach((start, bytes) -> {
            for (long cell = start; cell < start + bytes.length(); cell += Math.min(cells.size(), Short.BYTES)) {
                long entry = cells.pointerAt(cell);
                if (cells.isPointer(entry)
                        && !seen.contains(entry)
                        && Chain.isSound(format.read(cells, entry), cells)) {
                    pointers.putIfAbsent(entry, cell);
                }
            }
        });
        Set<Long> linked = pointers.keySet().stream()
                .map(entry -> format.read(cells, entry).link())
                .collect(Collectors.toSet());
        List<Long> heads = new ArrayList<>();
        pointers.forEach((entry, cell) -> {
            Chain chain = linked.contains(entry) || heads.size() == MOST ? null : Chain.from(format, cells, entry);
            List<Long> fresh = chain == null
                    ? List.of()
                    : chain.entries().stream()
                            .filter(each -> !seen.contains(each))
                            .toList();
            long familiar = fresh.stream()
                    .filter(each -> openings.contains(
                            opening(engine, format.read(cells, each).xt())))
                    .count();
            if (chain != null
                    && fresh.size() >= 2
                    && 2 * familiar > fresh.size()
                    && (chain.end() == known.end() || chain.end() == cells.base())
                    && format.links().latest() == format.links().target()) {
                heads.add(cell);
                seen.addAll(fresh);
            }
        });
        return heads;
    }

    private static long opening(Engine engine, long xt) {
        return engine.model() == Profile.Model.INDIRECT
                ? engine.cells().at(xt + engine.format().codeField())
                : engine.cells().byteAt(xt);
    }
}

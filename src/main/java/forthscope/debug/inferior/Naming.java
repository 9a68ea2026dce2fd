package forthscope.debug.inferior;

import forthscope.forth.view.ForthView;
import forthscope.machine.Area;
import forthscope.machine.Symbols;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says what addresses are, from all that is known: the Forth, the author's labels, and the areas of memory. Over a view
 * of a snapshot it may be handed to another thread.
 *
 * @param areas lowest first; where two overlap, the later is the more particular
 */
public record Naming(Optional<ForthView> forth, Symbols symbols, List<Area> areas) {
    /** The names of the present, read through a view of it. */
    public static Naming of(Inferior inferior, Optional<ForthView> forth) {
        List<Area> areas = Stream.concat(
                        inferior.machine().areas().stream(), forth.stream().flatMap(view -> view.areas().stream()))
                .sorted(Comparator.comparingLong(Area::start))
                .toList();
        return new Naming(forth, inferior.symbols(), areas);
    }

    /** What is at an address; empty if nothing is known. */
    public String ofAddress(long address) {
        return symbols.labelAt(address)
                .filter(label ->
                        forth.flatMap(view -> view.dictionary().withXt(address)).isEmpty())
                .or(() -> forth.map(view -> view.describeAddress(address)).filter(name -> !name.isEmpty()))
                .or(() -> symbols.describe(address)
                        .filter(label -> symbols.lines().isEmpty()
                                || symbols.lineAt(address).isPresent()))
                .or(() -> areaAt(address)
                        .map(area -> area.name() + (address == area.start() ? "" : " +" + (address - area.start()))))
                .orElse("");
    }

    public Optional<Area> areaAt(long address) {
        return areas.stream().filter(area -> area.contains(address)).reduce((outer, inner) -> inner);
    }
}

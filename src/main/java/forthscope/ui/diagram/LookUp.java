package forthscope.ui.diagram;

import forthscope.forth.model.Quoting;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The view model of the dictionary as a linked list: the walk from LATEST to the token being read.
 *
 * @param caption what the walk comes to
 */
record LookUp(List<Link> links, String caption) {
    /** This many entries are shown at each end of the walk, and around the one being compared. */
    private static final int NEAR = 2;

    /** The cells of the data stack in which a look-up may keep its place. */
    private static final int WORKING_CELLS = 4;

    /** What a link in the drawing is. */
    enum Kind {
        VARIABLE,
        PASSED,
        /** A register or a stack cell points at it now. */
        COMPARED,
        FOUND,
        SKIPPED
    }

    record Link(String text, Kind kind) {}

    static LookUp of(ForthView view, Optional<String> token, List<Long> registers) {
        List<Entry> chain = view.chain();
        OptionalInt found = IntStream.range(0, chain.size())
                .filter(i -> !chain.get(i).hidden()
                        && token.equals(Optional.of(chain.get(i).word().name())))
                .findFirst();
        int last = found.orElse(chain.size() - 1);
        Set<Long> held = Stream.concat(registers.stream(), view.dataStack().top(WORKING_CELLS).stream())
                .map(view.cells()::pointer)
                .collect(Collectors.toSet());
        int compared = IntStream.rangeClosed(0, last)
                .filter(i -> held.contains(chain.get(i).word().address()))
                .max()
                .orElse(-NEAR - 1);
        List<Link> links = new ArrayList<>(List.of(new Link("LATEST", Kind.VARIABLE)));
        int skipped = 0;
        for (int i = 0; i <= last; i++) {
            if (i >= NEAR && last - i >= NEAR && Math.abs(i - compared) >= NEAR) {
                skipped++;
                continue;
            }
            if (skipped > 0) {
                links.add(new Link(skipped + " more", Kind.SKIPPED));
            }
            skipped = 0;
            Kind kind = found.isPresent() && i == last ? Kind.FOUND : i == compared ? Kind.COMPARED : Kind.PASSED;
            links.add(new Link(chain.get(i).word().label(), kind));
        }
        if (found.isEmpty()) {
            links.add(new Link("0", Kind.VARIABLE));
        }
        return new LookUp(
                links,
                token.map(name -> caption(Quoting.visible(name), found, chain.size()))
                        .orElse("Each entry links to the one before it."));
    }

    private static String caption(String name, OptionalInt found, int entries) {
        return found.isPresent()
                ? "Looking up " + name + " follows " + (found.getAsInt() + 1) + " of the " + entries + " links."
                : "Looking up " + name + " follows all " + entries + " links, and finds no such word.";
    }

    String text() {
        return links.stream().map(Link::text).collect(Collectors.joining(" -> ")) + "\n" + caption;
    }
}

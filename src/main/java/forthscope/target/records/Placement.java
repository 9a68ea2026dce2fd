package forthscope.target.records;

import java.util.List;

/** Where a program's places end up in memory. */
@FunctionalInterface
public interface Placement {
    /** The addresses of a spot: none if it is never loaded, and several if it is copied. A label takes the first. */
    List<Long> of(Spot spot);
}

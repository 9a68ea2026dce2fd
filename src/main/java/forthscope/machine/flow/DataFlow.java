package forthscope.machine.flow;

import java.util.List;
import java.util.Optional;

/** A {@link forthscope.machine.Machine} that can say what its ticks do with data. */
public interface DataFlow {
    /**
     * What the next tick writes; where two flows overlap, the later holds. It is empty if the machine cannot tell
     * beforehand, and it leaves out the memory that a service writes. Changes nothing.
     */
    List<Flow> nextFlows();

    /** The registers in which the service of the last tick gave its results, whether or not that changed them. */
    default List<Location> lastAnswer() {
        return List.of();
    }

    /** The register whose character the next tick prints, for a service that takes it there and not in memory. */
    default Optional<Location> nextPrinted() {
        return Optional.empty();
    }
}

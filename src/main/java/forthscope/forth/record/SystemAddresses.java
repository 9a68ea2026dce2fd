package forthscope.forth.record;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.History;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.SystemAddress;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The {@link SystemAddress}s known at each tick. */
public final class SystemAddresses {
    private final Kernel kernel;
    private final History<Map<SystemAddress, Long>> history = new History<>();
    private int changes;

    public SystemAddresses(Kernel kernel, Map<SystemAddress, Long> surveyed) {

        this.kernel = kernel;
        history.set(0, surveyed);
    }

    /** The same map, until an address is found. */
    Map<SystemAddress, Long> at(long tick) {
        return history.at(tick).orElseThrow();
    }

    /** The first recorded tick after this one with another map, or {@link Long#MAX_VALUE}. */
    long nextChange(long tick) {
        return history.nextAfter(tick);
    }

    /** Changes whenever what is recorded does. */
    int changes() {
        return changes;
    }

    /** The address as known at the end of the recorded run. */
    public OptionalLong get(SystemAddress which) {
        Long address = history.latest().orElseThrow().get(which);
        return address == null ? OptionalLong.empty() : OptionalLong.of(address);
    }

    void setIfUnknown(SystemAddress which, long address) {
        if (get(which).isEmpty()) {
            set(which, address);
        }
    }

    /**
     * Runs a finished word if the profile says that it pushes an address, unless the dictionary holds an earlier word
     * of that name or of a better one.
     */
    void consider(Word word, Dictionary dictionary) {
        kernel.profile().addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.PushedBy pushed
                    && pushed.words().contains(word.name())
                    && pushed.words().stream()
                            .flatMap(name -> dictionary.first(name).stream())
                            .findFirst()
                            .equals(Optional.of(word))) {
                kernel.pushedBy(word).ifPresent(address -> set(which, address));
            }
        });
    }

    public void forgetAfter(long tick) {
        history.forgetAfter(tick);
        changes++;
    }

    void set(SystemAddress which, long address) {
        Map<SystemAddress, Long> next = new EnumMap<>(history.latest().orElseThrow());
        next.put(which, address);
        history.set(kernel.machine().tick(), next);
        changes++;
    }
}

package forthscope.dos;

import forthscope.dos.DosException.Cause;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What each handle stands for: a device, or a descriptor of the {@link GuestFiles}. Immutable. */
record Handles(Map<Integer, Integer> open) {
    static final int CONSOLE = -1;
    /** Takes everything and gives nothing. The serial port and the printer are this too. */
    static final int NOTHING = -2;

    static final Handles STANDARD = new Handles(Map.of(0, CONSOLE, 1, CONSOLE, 2, CONSOLE, 3, NOTHING, 4, NOTHING));
    private static final int MOST = 20;

    int get(int handle) throws DosException {
        return Optional.ofNullable(open.get(handle)).orElseThrow(() -> new DosException(Cause.BAD_HANDLE));
    }

    boolean isConsole(int handle) {
        return open.getOrDefault(handle, NOTHING) == CONSOLE;
    }

    int lowestFree() throws DosException {
        return IntStream.range(0, MOST)
                .filter(handle -> !open.containsKey(handle))
                .findFirst()
                .orElseThrow(() -> new DosException(Cause.TOO_MANY_FILES));
    }

    Handles with(int handle, int file) throws DosException {
        Cause.BAD_HANDLE.unless(handle < MOST);
        Map<Integer, Integer> next = new HashMap<>(open);
        next.put(handle, file);
        return new Handles(next);
    }

    Handles without(int handle) {
        Map<Integer, Integer> next = new HashMap<>(open);
        next.remove(handle);
        return new Handles(next);
    }
}

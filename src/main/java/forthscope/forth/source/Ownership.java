package forthscope.forth.source;

import forthscope.machine.InputTape;
import forthscope.machine.Source;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which sources are the person's own, as against those of the system that runs them. Immutable.
 *
 * @param given the sources that the launch decides: input files, and the console
 * @param arguments the guest's arguments, since a file that one of them names is own
 * @param chosen what {@code own} and {@code disown} have said, by the file's name as it was written, oldest first
 */
public record Ownership(Map<Source, Boolean> given, List<String> arguments, Map<String, Boolean> chosen) {
    public static final Ownership NONE = new Ownership(Map.of(), List.of(), Map.of());

    /** Files may include each other in a ring. */
    private static final int DEEPEST_INCLUDE = 64;

    /** The usual rule: all input is own, but for the first file if that is a bootstrap. */
    public static Ownership of(InputTape input, boolean startsWithBootstrap, List<String> arguments) {
        Map<Source, Boolean> given = new HashMap<>(Map.of(input.console(), true));
        input.preloaded()
                .forEach(file -> given.put(
                        file,
                        !(startsWithBootstrap && file.equals(input.preloaded().get(0)))));
        return new Ownership(Map.copyOf(given), List.copyOf(arguments), Map.of());
    }

    /** Whether two names mean one file; either may have more folders than the other. */
    public static boolean sameFile(String one, String other) {
        String first = "/" + one.replace('\\', '/');
        String second = "/" + other.replace('\\', '/');
        return first.endsWith(second) || second.endsWith(first);
    }

    public Ownership with(String file, boolean own) {
        Map<String, Boolean> next = new LinkedHashMap<>(chosen);
        next.remove(file);
        next.put(file, own);
        return new Ownership(given, arguments, Collections.unmodifiableMap(next));
    }

    public Ownership withoutChoices() {
        return new Ownership(given, arguments, Map.of());
    }

    /** Whether a source is own. One that the guest opened goes with the source that included it. */
    public boolean owns(Source source, Reading reading) {
        return Stream.iterate(Optional.of(source), Optional::isPresent, file -> file.flatMap(reading::includerOf))
                .limit(DEEPEST_INCLUDE)
                .flatMap(file -> file.flatMap(this::decide).stream())
                .findFirst()
                .orElse(false);
    }

    private Optional<Boolean> decide(Source source) {
        return chosen.entrySet().stream()
                .filter(choice -> sameFile(source.name(), choice.getKey()))
                .map(Map.Entry::getValue)
                .reduce((earlier, later) -> later)
                .or(() -> Optional.ofNullable(given.get(source)))
                .or(() -> Optional.of(true)
                        .filter(own -> arguments.stream().anyMatch(name -> sameFile(source.name(), name))));
    }
}

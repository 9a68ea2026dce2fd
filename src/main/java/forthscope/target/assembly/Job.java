package forthscope.target.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A source file to build.
 *
 * @param file its name in source positions
 * @param contents as the file has them
 * @param includes more folders in which to look for included files
 * @param edited texts to use in place of the files of these names
 * @param kind what the user said that it is, if anything
 * @param part whether it is one object of a program, wanted only for its lines
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Job(
        String file,
        byte[] contents,
        List<String> includes,
        Map<String, String> edited,
        Optional<Kind> kind,
        boolean part) {
    /** The folders in which included files are looked for, as the user would spell them. */
    List<String> folders() {
        return Stream.of(Stream.of(SourceFinder.folderOf(file)), includes.stream(), Stream.of(""))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }
}

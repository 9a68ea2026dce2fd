package forthscope.target;

import forthscope.target.assembly.Builder;
import forthscope.target.files.UserFiles;
import java.util.Optional;
import java.util.stream.Stream;

/** What a text file holds, going by its name. */
public enum SourceKind {
    FORTH("fs|f|fth|4th|forth|txt"),
    NASM(Builder.SUFFIXES + "|inc|mac"),
    XXD(ImageReader.HEX_SUFFIXES),
    PORTH("porth");

    private final String suffixes;

    SourceKind(String suffixes) {
        this.suffixes = suffixes;
    }

    public static Optional<SourceKind> of(String file) {
        return Stream.of(values())
                .filter(kind -> UserFiles.hasSuffix(file, kind.suffixes))
                .findFirst();
    }

    /** Whether the machine's code is built from it. Otherwise it is input that a system reads. */
    public boolean isBuilt() {
        return this != FORTH;
    }

    /** Whether it is a whole program that needs no system, and reads no source as it runs. */
    public boolean standsAlone() {
        return this == PORTH;
    }

    /** The name of a new file of this kind. */
    public String untitled() {
        return "untitled." + suffixes.split("\\|", 2)[0];
    }
}

package forthscope.target.assembly;

import forthscope.target.records.ElfRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Links one object with {@code ld}. */
final class Linker {
    /** The program with its debug records. */
    static final String ANNOTATED = "forthscope.elf";

    /** What a program without {@code _start} may start at. */
    private static final List<String> ENTRIES = List.of("_start", "start", "main");

    private Linker() {}

    /** The label at which an object starts to run. */
    static Optional<String> entry(ElfRecords object) {
        return ENTRIES.stream().filter(object::exports).findFirst();
    }

    /** The image is linked without debug records, since those name the scratch folder and a guest could see them. */
    static Built link(Workshop shop, Assembler.Output object, int bits, String... flags)
            throws IOException, ToolFailure {
        List<String> command =
                new ArrayList<>(List.of("ld", "-m", bits == Long.SIZE ? "elf_x86_64" : "elf_i386", Workshop.OBJECT));
        command.addAll(List.of(flags));
        entry(new ElfRecords(object.bytes())).ifPresent(entry -> command.add("--entry=" + entry));
        if (shop.job().part()) {
            command.add("--unresolved-symbols=ignore-all");
        }
        shop.run(Stream.concat(command.stream(), Stream.of("-o", ANNOTATED)).toArray(String[]::new));
        shop.run(Stream.concat(command.stream(), Stream.of("--strip-debug", "-o", Workshop.IMAGE))
                .toArray(String[]::new));
        return new Built(shop.read(Workshop.IMAGE), object.lines().into(new ElfRecords(shop.read(ANNOTATED))));
    }
}

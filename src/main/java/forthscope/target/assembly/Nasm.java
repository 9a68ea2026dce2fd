package forthscope.target.assembly;

import forthscope.machine.UnusableFileException;
import forthscope.target.records.MapFile;
import forthscope.target.records.NasmListing;
import forthscope.target.records.NasmTrace;
import forthscope.target.records.Records;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Optional;

/** NASM. Labels come from its map or its object, and lines from a second run that writes its debug trace. */
final class Nasm implements Assembler {
    static final String PRELUDE = "forthscope.prelude";
    static final String MAP = "forthscope.map";
    static final String LISTING = "forthscope.lst";

    private static final String TRACE = "forthscope.dbg";

    /** The trace takes 200 bytes for each byte of padding, so a larger image gets its lines from the listing. */
    private static final int LARGEST_TRACED = 256 << 10;

    @Override
    public String name() {
        return "nasm";
    }

    @Override
    public Optional<Built> flat(Workshop shop) throws IOException, ToolFailure {
        shop.write(PRELUDE, "[map all " + MAP + "]\n");
        shop.runIncluding("nasm", "-f", "bin", "-P", PRELUDE, "-l", LISTING, "-o", Workshop.IMAGE, Workshop.SOURCE);
        byte[] image = shop.read(Workshop.IMAGE);
        Records mapped = MapFile.read(shop.text(MAP));
        return Optional.of(new Built(image, lines(shop, trace(shop, "bin", Short.SIZE, image), mapped, image)));
    }

    @Override
    public Output object(Workshop shop, int bits) throws IOException, ToolFailure {
        shop.runIncluding("nasm", "-f", "elf" + bits, "-l", LISTING, "-o", Workshop.OBJECT, Workshop.SOURCE);
        byte[] object = shop.read(Workshop.OBJECT);
        Optional<NasmTrace> trace = trace(shop, "elf" + bits, bits, object);
        return new Output(
                object,
                trace.map(NasmTrace::isWide)
                        .orElseGet(() -> LinuxCalls.in(object, bits).needWidth()),
                program -> lines(shop, trace, program.records(), shop.read(Linker.ANNOTATED)));
    }

    /** The prelude makes the source see what it would see under the real format. */
    private static Optional<NasmTrace> trace(Workshop shop, String format, int bits, byte[] output) throws IOException {
        if (output.length > LARGEST_TRACED) {
            return Optional.empty();
        }
        shop.write(PRELUDE, """
                %%pragma dbg noseclabels
                %%define __?OUTPUT_FORMAT?__ %1$s
                %%define __OUTPUT_FORMAT__ %1$s
                bits %2$d
                section .text
                """.formatted(format, bits));
        try {
            shop.runIncluding("nasm", "-f", "dbg", "-g", "-P", PRELUDE, "-o", TRACE, Workshop.SOURCE);
        } catch (ToolFailure onlyForTheRealFormat) {
            return Optional.empty();
        }
        try (BufferedReader trace = shop.open(TRACE)) {
            return Optional.of(NasmTrace.read(trace.lines(), shop::file))
                    .filter(read -> !read.unit().isEmpty());
        }
    }

    private static Records lines(Workshop shop, Optional<NasmTrace> trace, Records program, byte[] image)
            throws IOException {
        try {
            return trace.isPresent()
                    ? trace.get().unit().into(program)
                    : NasmListing.into(
                            program, image, shop.main(), shop::file, shop.main().name(), shop.text(LISTING));
        } catch (UnusableFileException e) {
            return program.withNote("NASM's records do not say where the lines of "
                    + shop.main().name() + " are");
        }
    }
}

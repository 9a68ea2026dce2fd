package forthscope.target.assembly;

import forthscope.linux.elf.Executable;
import forthscope.target.records.FasmDump;
import forthscope.target.records.Records;
import java.io.IOException;
import java.util.Optional;

/** fasm, whose source names its own format. */
final class Fasm implements Assembler {
    private static final String DUMP = "forthscope.fas";

    /** Where an ELF header has the file's type, and the type of an object. */
    private static final int TYPE = 16;

    private static final int RELOCATABLE = 1;

    @Override
    public String name() {
        return "fasm";
    }

    @Override
    public Optional<Built> flat(Workshop shop) throws IOException, ToolFailure {
        Optional<FasmDump> dump = run(shop);
        byte[] image = shop.read(Workshop.OBJECT);
        return isObject(image)
                ? Optional.empty()
                : Optional.of(new Built(image, dump.map(FasmDump::records).orElse(Records.NONE)));
    }

    @Override
    public Output object(Workshop shop, int bits) throws IOException, ToolFailure {
        Optional<FasmDump> dump = run(shop);
        return new Output(
                shop.read(Workshop.OBJECT),
                false,
                program -> dump.map(found -> found.into(program.records())).orElse(program.records()));
    }

    private static boolean isObject(byte[] bytes) {
        return Executable.isElf(bytes) && bytes.length > TYPE && bytes[TYPE] == RELOCATABLE;
    }

    /** Its default of 16 MiB is too little for a large Forth. */
    private static Optional<FasmDump> run(Workshop shop) throws IOException, ToolFailure {
        shop.run("fasm", "-m", "262144", "-s", DUMP, Workshop.SOURCE, Workshop.OBJECT);
        return FasmDump.read(shop.read(DUMP), shop::file);
    }
}

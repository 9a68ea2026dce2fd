package forthscope.target.assembly;

import forthscope.target.records.ElfRecords;
import forthscope.target.records.Records;
import java.io.IOException;
import java.util.Optional;

/** One assembler, and how to get its records. */
interface Assembler {
    /** What it made, before any linking, and whether that can run only as a 64-bit process. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Output(byte[] bytes, boolean isWide, Lines lines) {}

    /** Adds a source's lines to the sections and labels of the program that it was linked into. */
    @FunctionalInterface
    interface Lines {
        Records into(ElfRecords program) throws IOException;
    }

    /** The command that it is run by. */
    String name();

    /** The source as a whole image, with no linker's headers; empty if the source says that it is an object. */
    Optional<Built> flat(Workshop shop) throws IOException, ToolFailure;

    /** The source as an object file, which is left in {@link Workshop#OBJECT}. */
    Output object(Workshop shop, int bits) throws IOException, ToolFailure;

    /** An object whose lines are in its DWARF. */
    static Output withDwarf(Workshop shop, int bits) throws IOException {
        byte[] object = shop.read(Workshop.OBJECT);
        return new Output(
                object,
                LinuxCalls.in(object, bits).needWidth(),
                program -> program.records().withRows(program.rows(shop::file)));
    }
}

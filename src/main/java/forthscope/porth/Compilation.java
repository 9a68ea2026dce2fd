package forthscope.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.icedland.iced.x86.asm.CodeAssemblerResult;
import com.github.icedland.iced.x86.enc.BlockEncoderOptions;
import forthscope.machine.Symbols;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** A program's x86-64 code, as NASM source and as a Linux executable made without tools. Immutable. */
public final class Compilation {
    /** A label of the source, so nasm and ld carry it into what they write. */
    static final String MARK = "compiled_by_forthscope";

    private final Program program;
    private final CodeGenerator generated;
    private final byte[] code;

    /** Of each instruction, from the start of the code. */
    private final int[] offsets;

    Compilation(Program program) {
        this.program = program;
        this.generated = new CodeGenerator(program);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Object outcome = generated.code.assemble(
                bytes::write, AddressMap.CODE, BlockEncoderOptions.RETURN_NEW_INSTRUCTION_OFFSETS);
        if (!(outcome instanceof CodeAssemblerResult encoded)) {
            throw new IllegalStateException("the generated code cannot be encoded: " + outcome);
        }
        this.code = bytes.toByteArray();
        this.offsets = encoded.result[0].newInstructionOffsets;
    }

    /** Whether a file is the source, the object file or the executable of some compilation. */
    public static boolean produced(byte[] file) {
        return new String(file, ISO_8859_1).contains(MARK);
    }

    /** Source for {@code nasm -felf64}. */
    public String assembly() {
        return NasmSource.of(program, generated);
    }

    /** A static ELF file. Its first instruction is that of the first token. */
    public byte[] executable() {
        return ElfImage.of(code);
    }

    /** The labels of {@link #executable()}, and a line for each token. */
    public Symbols symbols() {
        Map<String, Long> labels = new LinkedHashMap<>();
        labels.put(AddressMap.MEM_NAME, AddressMap.MEM);
        labels.put("_start", AddressMap.CODE);
        generated.labels.forEach((instruction, label) -> labels.put(label.name, addressOf(instruction)));
        return new Symbols(labels, program.lines(index -> addressOf(generated.starts[index])));
    }

    private long addressOf(int instruction) {
        return AddressMap.CODE + offsets[instruction];
    }
}

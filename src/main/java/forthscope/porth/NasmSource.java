package forthscope.porth;

import static java.util.Objects.requireNonNull;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.fmt.FormatterOptions;
import com.github.icedland.iced.x86.fmt.NumberBase;
import com.github.icedland.iced.x86.fmt.StringOutput;
import com.github.icedland.iced.x86.fmt.SymbolResult;
import com.github.icedland.iced.x86.fmt.nasm.NasmFormatter;
import forthscope.porth.text.Excerpts;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes generated code as NASM source: each line of Porth above its instructions, and each token beside its first. */
final class NasmSource {
    private static final int MNEMONIC_WIDTH = 8;

    private final Program program;
    private final CodeGenerator generated;
    private final Map<Long, String> labelNames = new HashMap<>();
    private final NasmFormatter formatter = new NasmFormatter(this::symbol);
    private final StringBuilder text = new StringBuilder();

    /** The operation being written. A number that happens to equal the address of mem is still a number. */
    private Op current = Op.EXIT;

    private NasmSource(Program program, CodeGenerator generated) {
        this.program = program;
        this.generated = generated;
        generated.labels.values().forEach(label -> labelNames.put(label.id, label.name));
        FormatterOptions options = formatter.getOptions();
        options.setNumberBase(NumberBase.DECIMAL);
        options.setSignedImmediateOperands(true);
        options.setShowBranchSize(false);
        options.setSpaceAfterOperandSeparator(true);
        options.setFirstOperandCharIndex(MNEMONIC_WIDTH);
    }

    static String of(Program program, CodeGenerator generated) {
        return new NasmSource(program, generated).write();
    }

    private String write() {
        Syntax syntax = program.syntax;
        text.append(head(syntax.file));
        int[] starts = generated.starts;
        int count = program.tokens.size();
        for (int index = 0; index < count; index++) {
            Token token = program.tokens.get(index);
            if (index == 0 || program.tokens.get(index - 1).line() != token.line()) {
                heading(token.line() + ": " + comment(syntax.lines.get(token.line() - 1)));
            }
            current = token.op();
            instructions(starts[index], starts[index + 1], comment(token.text()));
        }
        current = Op.EXIT;
        heading("The end of the program: exit with status 0.");
        instructions(starts[count], starts[count + 1], "");
        heading("Prints rdi, signed. The text grows down from rsp, with rsi at its start.");
        instructions(starts[count + 1], starts[count + 2], "");
        if (!program.strings.isEmpty()) {
            heading("The bytes of the strings.");
            instructions(starts[count + 2], generated.code.getInstructions().size(), "");
        }
        return text.toString();
    }

    private static String head(String file) {
        return """
            ; Compiled by forthscope from %s
            ; rsp is the stack. The label at_3_14 is the token at line 3, column 14.

                    bits    64
                    global  _start

            ; The alignment puts mem at the address that it has in the simulator.
                    section .bss align=%#x
            mem:    resb    %s

                    section .text
            %s:
            _start:
            """.formatted(comment(file), AddressMap.MEM, AddressMap.MEM_BYTES, Compilation.MARK);
    }

    private void heading(String remark) {
        text.append("\n; ").append(remark).append('\n');
    }

    private void instructions(int from, int to, String remark) {
        for (int i = from; i < to; i++) {
            if (generated.labels.containsKey(i)) {
                text.append(requireNonNull(generated.labels.get(i)).name).append(":\n");
            }
            StringOutput output = new StringOutput();
            formatter.format(generated.code.getInstructions().get(i), output);
            text.append("        ")
                    .append(i == from && !remark.isEmpty() ? "%-31s ; %s".formatted(output, remark) : output.toString())
                    .append('\n');
        }
    }

    /** Until the code is encoded, a branch's target, or the address of the strings, is the id of its label. */
    private @Nullable SymbolResult symbol(Instruction instruction, int shown, int operand, long address, int size) {
        boolean isStrings = operand == 1 && instruction.isIPRelativeMemoryOperand();
        if (instruction.getOp0Kind() == OpKind.NEAR_BRANCH64 || isStrings) {
            return new SymbolResult(address, labelNames.get(address));
        }
        return current == Op.MEM ? new SymbolResult(address, AddressMap.MEM_NAME) : null;
    }

    /** Even in a comment, a backslash at the end of a line would join the next line to it. */
    private static String comment(String source) {
        return Excerpts.brief(source.strip()).replaceFirst("\\\\+\\z", "");
    }
}

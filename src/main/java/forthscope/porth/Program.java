package forthscope.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.files.Confinement;
import forthscope.machine.Instruction;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.MemoryView;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A Porth program without syntax errors. Immutable. */
public final class Program {
    final Syntax syntax;

    /** The tokens of the source with its macros written out. */
    final List<Token> tokens;

    final Strings strings;

    /** One for each token, then {@link Op#EXIT}. */
    final Op[] ops;

    /** For each operation, a number's value or else the index that it may jump to. */
    final long[] operands;

    Program(Syntax syntax) {
        this.syntax = syntax;
        this.tokens = syntax.expansion.tokens;
        this.strings = new Strings(tokens, syntax.encoding);
        int count = tokens.size();
        this.ops = new Op[count + 1];
        this.operands = new long[count + 1];
        for (int i = 0; i < count; i++) {
            Token token = tokens.get(i);
            ops[i] = token.op();
            operands[i] = token.op() == Op.NUMBER ? token.value() : syntax.expansion.blocks.target(i);
        }
        ops[count] = Op.EXIT;
    }

    /** A simulator at tick 0, about to run the first token. */
    public Machine simulate(Journal journal, Confinement confinement) {
        return new Simulator(this, journal, confinement);
    }

    /** The simulator's addresses: {@code mem}, and a line for each token. */
    public Symbols symbols() {
        return new Symbols(Map.of(AddressMap.MEM_NAME, AddressMap.MEM), lines(index -> AddressMap.CODE + index));
    }

    /** A fault of the simulator at an address, as an error at its token. */
    public String report(Stop.Fault fault, long pc) {
        return tokenAt(pc).isPresent()
                ? syntax.report(List.of(syntax.expansion.complaint((int) (pc - AddressMap.CODE), fault.detail())))
                : syntax.file + ": error: " + fault.detail();
    }

    /** Its text, under its file's name. */
    public Source source() {
        return new Source(syntax.file, text().getBytes(UTF_8));
    }

    /** Its text as its file has it, which need not be UTF-8. */
    public byte[] encoded() {
        return syntax.encoding.apply(text());
    }

    private String text() {
        return String.join("\n", syntax.lines) + "\n";
    }

    /** Translates it for x86-64 Linux. */
    public Compilation compile() {
        return new Compilation(this);
    }

    /**
     * A line for each token, given the address at which the code of each operation starts. That of a macro's use
     * reaches over all the code that it became, which is how the debugger knows what is inside what.
     */
    List<Symbols.Line> lines(IntToLongFunction start) {
        return IntStream.range(0, tokens.size())
                .mapToObj(index -> {
                    Token token = tokens.get(index);
                    long address = start.applyAsLong(index);
                    int last = token.op() == Op.USE ? syntax.expansion.blocks.end(index) : index;
                    int length = (int) (start.applyAsLong(last + 1) - address);
                    return new Symbols.Line(
                            address, length, syntax.file, token.line(), token.column(), token.text(), List.of());
                })
                .toList();
    }

    /** Whether an operation can go anywhere but to the next. */
    boolean jumps(int index) {
        return switch (ops[index]) {
            case IF, ELSE, DO -> true;
            case END -> operands[index] < index;
            default -> false;
        };
    }

    /** Whether the simulator has an operation at an address. */
    boolean holds(long address) {
        return address >= AddressMap.CODE && address < AddressMap.CODE + ops.length;
    }

    /** The simulator's operation at an address, under the text of its token. */
    Optional<Instruction> disassemble(MemoryView memory, long address) {
        if (!holds(address)) {
            return Optional.of(memory.peek(address))
                    .filter(value -> value >= 0)
                    .map(value -> new Instruction(
                            address, 1, "db 0x%02x".formatted(value), Instruction.Flow.INVALID, List.of()));
        }
        int index = (int) (address - AddressMap.CODE);
        String text = tokenAt(address).map(Token::text).orElse("(exit)");
        if (!jumps(index)) {
            return Optional.of(new Instruction(address, 1, text, Instruction.Flow.NEXT, List.of()));
        }
        Instruction.Flow flow = ops[index].takes > 0 ? Instruction.Flow.BRANCH : Instruction.Flow.JUMP;
        return Optional.of(new Instruction(address, 1, text, flow, List.of(AddressMap.CODE + operands[index])));
    }

    private Optional<Token> tokenAt(long address) {
        long index = address - AddressMap.CODE;
        return index >= 0 && index < tokens.size() ? Optional.of(tokens.get((int) index)) : Optional.empty();
    }
}

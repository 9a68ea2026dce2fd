package forthscope.porth;

import static com.github.icedland.iced.x86.asm.AsmRegisters.al;
import static com.github.icedland.iced.x86.asm.AsmRegisters.byte_ptr;
import static com.github.icedland.iced.x86.asm.AsmRegisters.cl;
import static com.github.icedland.iced.x86.asm.AsmRegisters.dl;
import static com.github.icedland.iced.x86.asm.AsmRegisters.eax;
import static com.github.icedland.iced.x86.asm.AsmRegisters.ecx;
import static com.github.icedland.iced.x86.asm.AsmRegisters.edi;
import static com.github.icedland.iced.x86.asm.AsmRegisters.edx;
import static com.github.icedland.iced.x86.asm.AsmRegisters.qword_ptr;
import static com.github.icedland.iced.x86.asm.AsmRegisters.r10;
import static com.github.icedland.iced.x86.asm.AsmRegisters.r8;
import static com.github.icedland.iced.x86.asm.AsmRegisters.r9;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rax;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rcx;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rdi;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rdx;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rsi;
import static com.github.icedland.iced.x86.asm.AsmRegisters.rsp;

import com.github.icedland.iced.x86.asm.AsmRegister64;
import com.github.icedland.iced.x86.asm.AsmRegister8;
import com.github.icedland.iced.x86.asm.CodeAssembler;
import com.github.icedland.iced.x86.asm.CodeLabel;
import forthscope.porth.text.Expansion;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Chooses the x86-64 instructions of each operation, for both the encoder and the NASM source. The code is meant to be
 * read and stepped: {@code rsp} is the stack, no value stays in a register between tokens, and every token has at least
 * one instruction.
 */
final class CodeGenerator {
    private static final List<AsmRegister64> CALL_ARGUMENTS = List.of(rdi, rsi, rdx, r10, r8, r9);

    final CodeAssembler code = new CodeAssembler(Long.SIZE);

    /** By the index of the instruction that each marks. */
    final NavigableMap<Integer, CodeLabel> labels = new TreeMap<>();

    /** The index of each operation's first instruction, then that of the routine for {@code dump}, then its end. */
    final int[] starts;

    private final Program program;
    private final Map<Integer, CodeLabel> targets = new HashMap<>();
    private final CodeLabel dump = code.createLabel("dump");
    private final CodeLabel strings = code.createLabel("strings");

    CodeGenerator(Program program) {
        int last = program.ops.length - 1;
        this.program = program;
        this.starts = new int[last + 3];
        targets.put(last, code.createLabel("exit"));
        IntStream.range(0, last).filter(program::jumps).forEach(this::targetOf);
        for (int index = 0; index <= last; index++) {
            starts[index] = code.getInstructions().size();
            Optional.ofNullable(targets.get(index)).ifPresent(this::place);
            generate(index);
        }
        starts[last + 1] = code.getInstructions().size();
        dumpRoutine();
        starts[last + 2] = code.getInstructions().size();
        if (!program.strings.isEmpty()) {
            place(strings);
            // A label needs something to stand on, and the only string may be empty.
            code.db(Arrays.copyOf(program.strings.bytes(), Math.max(1, program.strings.length())));
        }
    }

    private void generate(int index) {
        Op op = program.ops[index];
        switch (op) {
            case NUMBER -> push(program.operands[index]);
            case MEM -> push(AddressMap.MEM);
            case STRING -> string(program.strings.placeOf(program.tokens.get(index)));
            case DUP -> code.push(qword_ptr(rsp));
            case TWO_DUP -> {
                code.push(qword_ptr(rsp, Long.BYTES));
                code.push(qword_ptr(rsp, Long.BYTES));
            }
            case SWAP -> binary(() -> code.push(rcx));
            case DROP -> code.add(rsp, Long.BYTES);
            case PLUS -> binary(() -> code.add(rax, rcx));
            case MINUS -> binary(() -> code.sub(rax, rcx));
            case BOR -> binary(() -> code.or(rax, rcx));
            case BAND -> binary(() -> code.and(rax, rcx));
            case SHR -> shift(() -> code.shr(rax, cl));
            case SHL -> shift(() -> code.shl(rax, cl));
            case EQUAL -> comparison(code::sete);
            case GREATER -> comparison(code::setg);
            case LESS -> comparison(code::setl);
            case IF, DO -> {
                code.pop(rax);
                code.test(rax, rax);
                code.jz(targetOf(index));
            }
            case ELSE, WHILE, END, USE -> {
                if (program.jumps(index)) {
                    code.jmp(targetOf(index));
                } else {
                    code.nop();
                }
            }
            case LOAD -> {
                code.pop(rax);
                code.movzx(eax, byte_ptr(rax));
                code.push(rax);
            }
            case STORE -> {
                code.pop(rcx);
                code.pop(rax);
                code.mov(byte_ptr(rax), cl);
            }
            case LOAD_CELL -> {
                code.pop(rax);
                code.push(qword_ptr(rax));
            }
            case STORE_CELL -> {
                code.pop(rcx);
                code.pop(rax);
                code.mov(qword_ptr(rax), rcx);
            }
            case CALL3 -> {
                systemCall(op.takes - 1);
                code.push(rax);
            }
            case DUMP -> {
                code.pop(rdi);
                code.call(dump);
            }
            case SYSCALL1, SYSCALL2, SYSCALL3, SYSCALL4, SYSCALL5, SYSCALL6 -> systemCall(op.takes - 1);
            case EXIT -> {
                code.mov(eax, Interpreter.EXIT);
                code.xor(edi, edi);
                code.syscall();
            }
            case UNKNOWN, MACRO, NAME -> throw new AssertionError(op);
        }
    }

    private void push(long value) {
        if (value == (int) value) {
            code.push((int) value);
        } else {
            code.mov(rax, value);
            code.push(rax);
        }
    }

    private void string(Strings.Place place) {
        code.push(place.length());
        code.lea(rax, qword_ptr(strings));
        code.add(rax, place.offset());
        code.push(rax);
    }

    /** Gives the body the left operand in rax and the right in rcx, and pushes rax. */
    private void binary(Runnable body) {
        code.pop(rcx);
        code.pop(rax);
        body.run();
        code.push(rax);
    }

    /** The processor takes a count modulo 64. The borrow makes a mask that gives 0 for larger ones instead. */
    private void shift(Runnable shift) {
        binary(() -> {
            shift.run();
            code.cmp(rcx, Long.SIZE);
            code.sbb(rcx, rcx);
            code.and(rax, rcx);
        });
    }

    private void comparison(Consumer<AsmRegister8> set) {
        binary(() -> {
            code.cmp(rax, rcx);
            set.accept(al);
            code.movzx(eax, al);
        });
    }

    /** Arguments that the word does not give are 0, as in the simulator, and not what earlier tokens left behind. */
    private void systemCall(int given) {
        code.pop(rax);
        CALL_ARGUMENTS.stream().limit(given).forEach(code::pop);
        CALL_ARGUMENTS.stream().skip(given).forEach(register -> code.xor(register, register));
        code.syscall();
    }

    /** Prints rdi. The text grows down from the return address, in the red zone, with rsi at its start. */
    private void dumpRoutine() {
        CodeLabel digit = code.createLabel("dump_digit");
        CodeLabel write = code.createLabel("dump_write");
        place(dump);
        code.mov(rsi, rsp);
        prepend('\n');
        code.mov(ecx, 10);
        code.mov(rax, rdi);
        code.neg(rax);
        code.cmovs(rax, rdi);
        place(digit);
        code.xor(edx, edx);
        code.div(rcx);
        code.add(edx, '0');
        code.dec(rsi);
        code.mov(byte_ptr(rsi), dl);
        code.test(rax, rax);
        code.jnz(digit);
        code.test(rdi, rdi);
        code.jns(write);
        prepend('-');
        place(write);
        code.mov(eax, Interpreter.WRITE);
        code.mov(edi, Interpreter.STANDARD_OUTPUT);
        code.mov(rdx, rsp);
        code.sub(rdx, rsi);
        code.syscall();
        code.ret();
    }

    private void prepend(char character) {
        code.dec(rsi);
        code.mov(byte_ptr(rsi), character);
    }

    /** The label that an operation jumps to, named for the line and column of the token there. */
    private CodeLabel targetOf(int index) {
        return targets.computeIfAbsent((int) program.operands[index], target -> {
            Token token = program.tokens.get(target);
            String copy = program.syntax.expansion.use(target) == Expansion.OUTSIDE ? "" : "_copy" + target;
            return code.createLabel("at_" + token.line() + "_" + token.column() + copy);
        });
    }

    private void place(CodeLabel label) {
        labels.put(code.getInstructions().size(), label);
        code.label(label);
    }
}

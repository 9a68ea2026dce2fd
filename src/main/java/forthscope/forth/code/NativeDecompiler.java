package forthscope.forth.code;

import forthscope.forth.code.Operation.Kind;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Idiom;
import forthscope.forth.profile.Profile.Role;
import forthscope.machine.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a subroutine-threaded word back as Forth: calls by name, the profile's idioms, and the rest as machine code.
 */
final class NativeDecompiler {
    private static final int LONGEST_STRING_SHOWN = 200;

    private final CodeMap codeMap;
    private final Cells cells;
    private final Word word;
    private final List<Operation> operations = new ArrayList<>();

    NativeDecompiler(CodeMap codeMap, Word word) {
        this.codeMap = codeMap;
        this.cells = codeMap.cells();
        this.word = word;
    }

    /** The operations that can be reached from the word's start, and from some other addresses in it. */
    List<Operation> operations(List<Long> alsoFrom) {
        long done = word.xt();
        for (Instruction instruction : instructions(alsoFrom)) {
            if (instruction.address() > done) {
                skipped(done, instruction.address());
            }
            if (instruction.address() >= done) {
                Operation operation = decode(instruction);
                operations.add(operation);
                done = operation.address() + operation.length();
            }
        }
        return operations.stream().map(this::withTarget).toList();
    }

    /** The word's machine code. */
    List<Instruction> instructions(List<Long> alsoFrom) {
        List<Long> starts =
                Stream.concat(Stream.of(word.xt()), alsoFrom.stream()).toList();
        return Sweep.from(codeMap, starts, codeMap.end(word), this::successors);
    }

    /** A call need not come back, or not to the next byte; and the return after a DOES> has the action behind it. */
    private List<Long> successors(Instruction instruction) {
        Optional<Inline> inline = inline(instruction).filter(unused -> instruction.flow() == Instruction.Flow.CALL);
        if (inline.isPresent()) {
            long end = inline.get().end();
            return calls(instruction, Role.BRANCH)
                    ? List.of(inline.get().value())
                    : inline.get().kind() == Kind.BRANCH ? List.of(inline.get().value(), end) : List.of(end);
        }
        if (instruction.flow() == Instruction.Flow.CALL) {
            boolean intoAction = instruction.address() == word.xt()
                    && callee(instruction).isEmpty()
                    && !instruction.references().isEmpty()
                    && !isKernelHelper(instruction);
            return calls(instruction, Role.EXIT) || intoAction ? List.of() : List.of(instruction.next());
        }
        boolean beforeAction = codeMap.instructionAt(instruction.address() - SubroutineThreading.CALL_LENGTH)
                .filter(before -> calls(before, Role.DOES))
                .isPresent();
        return beforeAction ? List.of(instruction.next()) : Sweep.successors(instruction);
    }

    private boolean isKernelHelper(Instruction call) {
        return !codeMap.isCompiled(word) && codeMap.isInKernel(call.references().get(0));
    }

    private Optional<Inline> inline(Instruction instruction) {
        return callee(instruction)
                .flatMap(callee ->
                        Inline.after(codeMap, callee.xt(), instruction.address(), end(instruction), codeMap.end(word)));
    }

    private boolean calls(Instruction instruction, Role role) {
        return callee(instruction)
                .filter(callee -> codeMap.hasRole(callee.xt(), role))
                .isPresent();
    }

    /** Words that share their code are told apart by the header that the call goes through. */
    private Optional<Word> callee(Instruction instruction) {
        Dictionary dictionary = codeMap.dictionary();
        return NativeCall.around(cells, instruction)
                .flatMap(call -> call.cell().stream()
                        .boxed()
                        .flatMap(cell -> dictionary.floor(cell).stream().filter(named -> named.xt() == call.target()))
                        .findFirst()
                        .or(() -> dictionary.withXt(call.target())));
    }

    /** The address after an instruction, or after the call that it begins. */
    private long end(Instruction instruction) {
        return NativeCall.at(cells, instruction.address()).map(NativeCall::end).orElse(instruction.next());
    }

    /** The word that a compiled definition ends by jumping to. */
    private Optional<Word> tailCallee(Instruction instruction) {
        return instruction.flow() == Instruction.Flow.JUMP && codeMap.isCompiled(word)
                ? instruction.references().stream()
                        .findFirst()
                        .filter(xt -> xt < word.xt())
                        .flatMap(codeMap.dictionary()::withXt)
                : Optional.empty();
    }

    private Operation decode(Instruction instruction) {
        long at = instruction.address();
        Optional<Word> last = tailCallee(instruction);
        if (last.isPresent()) {
            return line(
                    at,
                    instruction.length(),
                    Kind.CALL,
                    last,
                    "(and EXIT)",
                    last.get().xt());
        }
        Optional<Idiom> idiom = codeMap.idiomAt(at);
        if (idiom.isPresent()) {
            BytePattern code = idiom.get().code();
            long operand = code.operand(cells, at);
            Kind kind = code.hasValue() ? Kind.LITERAL : code.hasTarget() ? Kind.BRANCH : Kind.CALL;
            return line(
                    at,
                    code.length(),
                    kind,
                    Optional.empty(),
                    code.hasValue() ? codeMap.format(operand) : idiom.get().name(),
                    operand);
        }
        Optional<Word> callee = callee(instruction);
        Optional<Inline> inline = inline(instruction);
        if (inline.isPresent()) {
            return line(
                    at,
                    inline.get().end() - at,
                    inline.get().kind(),
                    callee,
                    inline.get().text(),
                    inline.get().value());
        }
        if (callee.isPresent()) {
            Kind kind = calls(instruction, Role.EXIT) ? Kind.EXIT : Kind.CALL;
            return line(
                    at, end(instruction) - at, kind, callee, "", callee.get().xt());
        }
        if (instruction.flow() == Instruction.Flow.RETURN) {
            return line(at, instruction.length(), Kind.EXIT, Optional.empty(), "EXIT", 0);
        }
        long reference = instruction.references().stream().findFirst().orElse(0L);
        Optional<Word> definer = codeMap.owner(reference)
                .filter(owner -> instruction.flow() == Instruction.Flow.CALL && codeMap.isCompiled(owner));
        return definer.map(owner -> line(at, instruction.length(), Kind.CALL, definer, "(its DOES> part)", reference))
                .orElseGet(() ->
                        line(at, instruction.length(), Kind.CODE, Optional.empty(), instruction.text(), reference));
    }

    /** Bytes that the jump before them passes over: a string, or data. */
    private void skipped(long from, long to) {
        String text = cells.text(from, (int) Math.min(to - from, LONGEST_STRING_SHOWN));
        boolean isText = text.chars().skip(1).allMatch(c -> c == '\n' || (c >= ' ' && c != 0xfffd));
        String shown = isText ? Quoting.quote(text, '"') : (to - from) + " bytes of data";
        Operation last = operations.isEmpty() ? null : operations.get(operations.size() - 1);
        if (isText
                && last != null
                && last.kind() == Kind.BRANCH
                && last.value() == to
                && last.word().isEmpty()) {
            operations.remove(operations.size() - 1);
            operations.add(line(last.address(), to - last.address(), Kind.STRING, Optional.empty(), shown, from));
        } else {
            operations.add(line(from, to - from, Kind.DATA, Optional.empty(), shown, 0));
        }
    }

    private Operation withTarget(Operation line) {
        if (line.kind() != Kind.BRANCH) {
            return line;
        }
        String target = operations.stream()
                .filter(other -> other.contains(line.value()))
                .map(other -> "+" + other.offset())
                .findFirst()
                .orElse("?");
        return new Operation(
                line.address(),
                line.length(),
                line.offset(),
                Kind.BRANCH,
                line.word(),
                (line.operand() + " -> " + target).strip(),
                line.value());
    }

    private Operation line(long at, long length, Kind kind, Optional<Word> called, String operand, long value) {
        return new Operation(at, (int) length, operations.size(), kind, called, operand, value);
    }
}

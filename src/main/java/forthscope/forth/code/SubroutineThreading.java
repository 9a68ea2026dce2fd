package forthscope.forth.code;

import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Idiom;
import forthscope.forth.profile.Profile;
import forthscope.machine.Edit;
import forthscope.machine.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Every word is machine code. A colon definition is a row of calls, with literals and branches in line between them.
 */
public final class SubroutineThreading extends Threading {
    /** The length of the call that a compiler lays down. */
    static final int CALL_LENGTH = 5;

    private static final int RET = 0xc3;

    /** A word's operations while it ends at {@code end}, and the addresses at which its inline steps start. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Body(Word word, long end, List<Operation> operations, long[] steps) {}

    private final Map<Word, Body> bodies = new HashMap<>();
    private @Nullable Body recent;

    SubroutineThreading(CodeMap codeMap) {
        super(codeMap);
    }

    /** A kernel's entry may be a jump to code that lies elsewhere. */
    @Override
    public long code(Word word) {
        return codeMap.isCompiled(word)
                ? word.xt()
                : codeMap.instructionAt(word.xt())
                        .filter(first -> first.flow() == Instruction.Flow.JUMP
                                && first.references().size() == 1
                                && !first.text().contains("["))
                        .map(jump -> jump.references().get(0))
                        .filter(target -> target < word.address() || target >= codeMap.end(word))
                        .orElse(word.xt());
    }

    /** Branches alone do not make a colon definition: machine code has them too. */
    @Override
    public boolean isPrimitive(Word word) {
        return word.form() != Word.Form.OUTER_LOOP
                && (!codeMap.isCompiled(word) || isMachineCode(bodyOf(word).operations()));
    }

    private static boolean isMachineCode(List<Operation> operations) {
        return operations.stream().anyMatch(line -> line.kind() == Operation.Kind.CODE)
                && operations.stream()
                        .noneMatch(line -> line.kind() == Operation.Kind.CALL
                                && line.word().isPresent());
    }

    @Override
    public List<Operation> decompile(Word word, long position) {
        List<Operation> operations = bodyOf(word).operations();
        boolean unseen = position >= word.xt()
                && position < codeMap.end(word)
                && operations.stream().noneMatch(line -> line.contains(position));
        return unseen ? new NativeDecompiler(codeMap, word).operations(List.of(position)) : operations;
    }

    @Override
    long offset(Word word, long address) {
        return bodyOf(word).operations().stream()
                .filter(line -> line.address() + line.length() <= address)
                .count();
    }

    @Override
    public long entering(ForthRegisters now) {
        return !now.hasEntered() && codeMap.dictionary().hasXt(now.pc()) ? now.pc() : NO_XT;
    }

    @Override
    public boolean isBoundary(ForthRegisters now) {
        long pc = now.pc();
        if (codeMap.dictionary().hasXt(pc)) {
            return true;
        }
        if (recent == null
                || pc < recent.word().xt()
                || pc >= recent.end()
                || recent.end() != codeMap.end(recent.word())) {
            recent = codeMap.owner(pc)
                    .filter(codeMap::isCompiled)
                    .map(this::bodyOf)
                    .orElse(null);
        }
        return recent != null && Arrays.binarySearch(recent.steps(), pc) >= 0;
    }

    /** In a primitive, or on entering any word, that is the call that the nearest return address follows. */
    @Override
    public long position(ForthRegisters now) {
        long pc = now.pc();
        if (entering(now) == NO_XT && codeMap.threadAt(pc).isPresent()) {
            return pc;
        }
        return LongStream.range(0, Threading.JUGGLING_REACH)
                .flatMap(n -> nativeCallBefore(cells.pointerAt(now.rp() + n * cells.size())).stream())
                .findFirst()
                .orElse(pc);
    }

    @Override
    public List<Frame> callers(ForthRegisters now, Stack returns, Stack data, int most) {
        List<Frame> frames = new ArrayList<>();
        for (int n = 0; n < returns.size() && frames.size() < most; n++) {
            long slot = returns.address(n);
            nativeCallBefore(cells.pointerAt(slot))
                    .ifPresent(call -> codeMap.threadAt(call)
                            .or(() -> codeMap.owner(call))
                            .ifPresent(word -> frames.add(codeMap.frame(word, call, slot))));
        }
        return frames;
    }

    /** A loop that starts at a word's first instruction comes back to it without being called. */
    @Override
    @Nullable
    public Call calling(ForthRegisters now, long xt, long tick, Call caller) {
        long slot = now.rp();
        return caller.xt() == xt && caller.slot() == slot
                ? null
                : new Call(xt, cells.pointerAt(slot), slot, tick, caller);
    }

    @Override
    public LongPredicate landmarks(LongPredicate isXt) {
        return address -> isXt.test(address) || cells.byteAt(address) == RET;
    }

    @Override
    public boolean isReturning(ForthRegisters now) {
        return cells.byteAt(now.pc()) == RET;
    }

    /** Follows the idioms' pushes and pops down the word, and along its forward branches. */
    @Override
    public List<String> keptBy(Word word, long position) {
        Map<Long, List<String>> atTargets = new HashMap<>();
        List<String> kept = new ArrayList<>();
        for (Operation line : bodyOf(word).operations()) {
            kept = new ArrayList<>(atTargets.getOrDefault(line.address(), kept));
            if (position < line.address() + line.length()) {
                break;
            }
            Optional<Idiom> idiom = codeMap.idiomAt(line.address());
            if (idiom.isPresent()) {
                kept.subList(Math.max(0, kept.size() - idiom.get().pops()), kept.size())
                        .clear();
                kept.addAll(idiom.get().pushes());
            }
            if (line.kind() == Operation.Kind.BRANCH) {
                atTargets.putIfAbsent(line.value(), List.copyOf(kept));
            }
        }
        return kept;
    }

    /** The address of the call that ends at an address, if that is in the dictionary and a call does. */
    private OptionalLong nativeCallBefore(long address) {
        if (codeMap.owner(address - 1).isEmpty() && !codeMap.isInKernel(address - 1)) {
            return OptionalLong.empty();
        }
        OptionalLong call = codeMap.callEndingAt(address);
        return call.isPresent() ? call : callWithOperandBefore(address);
    }

    /** A word that takes an operand steps its return address over that, while it is still running. */
    private OptionalLong callWithOperandBefore(long address) {
        return codeMap.profile().machinery().operands().isEmpty()
                ? OptionalLong.empty()
                : codeMap.threadAt(address - 1).filter(codeMap::isCompiled).stream()
                        .flatMap(word -> bodyOf(word).operations().stream())
                        .filter(line -> line.address() + line.length() == address
                                && line.word()
                                        .filter(callee -> codeMap.takesOperand(callee.xt()))
                                        .isPresent())
                        .mapToLong(Operation::address)
                        .findFirst();
    }

    private Body bodyOf(Word word) {
        long end = codeMap.end(word);
        Body body = bodies.get(word);
        if (body == null || body.end() != end) {
            List<Operation> operations = new NativeDecompiler(codeMap, word).operations(List.of());
            long[] steps = operations.stream()
                    .filter(line -> line.kind() != Operation.Kind.CODE
                            && line.kind() != Operation.Kind.DATA
                            && line.word().isEmpty())
                    .mapToLong(Operation::address)
                    .toArray();
            body = new Body(word, end, operations, isMachineCode(operations) ? new long[0] : steps);
            bodies.put(word, body);
        }
        return body;
    }

    @Override
    public boolean usesCallInstructions() {
        return true;
    }

    @Override
    public boolean startsOperation(long address) {
        return codeMap.routines().at(address).stream()
                .flatMap(routine -> routine.code().stream())
                .anyMatch(code -> code.address() == address);
    }

    @Override
    BooleanSupplier enter(Kernel kernel, Word word, long returnTo) {
        long slot = kernel.rp() - cells.size();
        new Edit.OfMemory(slot, cells.size(), cells.value(returnTo)).applyTo(kernel.machine());
        kernel.point(Profile.Pointer.RP, slot);
        kernel.jump(word.xt());
        return () -> kernel.pc() == returnTo;
    }

    @Override
    public boolean startsOnEntry(ForthRegisters now) {
        return codeMap.dictionary()
                .withXt(entering(now))
                .filter(codeMap::isCompiled)
                .filter(word -> Arrays.binarySearch(bodyOf(word).steps(), word.xt()) >= 0)
                .isPresent();
    }

    /** A call and a return, and then the data, which the word that is called finds by its return address. */
    @Override
    public OptionalLong dataAfterCall(Word word) {
        long after = word.xt() + CALL_LENGTH;
        return codeMap.callEndingAt(after).isPresent() && cells.byteAt(after) == RET
                ? OptionalLong.of(after + 1)
                : OptionalLong.empty();
    }
}

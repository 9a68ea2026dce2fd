package forthscope.forth.code;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Operand;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Idiom;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Disassembler;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.MemoryView;
import forthscope.machine.Symbols;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** Reads a dictionary in a memory. It says which word each address belongs to, and what sort of word that is. */
public final class CodeMap {
    /** Smaller numbers are far more often counts and characters, even where memory starts at 0. */
    public static final int SMALLEST_ADDRESS = 0x1000;

    /** The lengths that an instruction which calls can have, the commonest first. */
    private static final List<Integer> CALL_LENGTHS = List.of(SubroutineThreading.CALL_LENGTH, 2, 3, 4, 6, 7);

    private static final List<Role> TAKING_OPERANDS =
            List.of(Role.LITERAL, Role.STRING, Role.BRANCH, Role.CONDITIONAL_BRANCH, Role.OPERAND);

    private final Profile profile;
    private final Cells cells;
    private final Symbols symbols;
    private final Disassembler disassembler;
    private final Dictionary dictionary;
    private final Map<SystemAddress, Long> addresses;
    private final long hereCell;
    private final long kernelStart;
    private final long kernelEnd;
    private final long firstHere;
    private final Map<SystemAddress, LongSupplier> held = new EnumMap<>(SystemAddress.class);
    private final Map<Role, List<Word>> roles = new EnumMap<>(Role.class);
    private final Threading threading;
    private final Routines routines;

    public CodeMap(Kernel kernel, MemoryView memory, Dictionary dictionary, Map<SystemAddress, Long> addresses) {
        this.profile = kernel.profile();
        this.cells = kernel.cells().in(memory);
        this.symbols = kernel.symbols();
        this.disassembler = kernel.machine().disassembler();
        this.dictionary = dictionary;
        this.addresses = addresses;
        this.hereCell = addresses.getOrDefault(SystemAddress.HERE, -1L);
        this.kernelStart = addresses.getOrDefault(SystemAddress.KERNEL_START, 0L);
        this.kernelEnd = addresses.getOrDefault(SystemAddress.KERNEL_END, 0L);
        this.firstHere = addresses.getOrDefault(SystemAddress.FIRST_HERE, kernelEnd);
        Machine machine = kernel.machine();
        for (SystemAddress which : List.of(SystemAddress.LATEST, SystemAddress.STATE)) {
            kernel.holder(which).ifPresent(register -> {
                long value = machine.register(register);
                held.put(which, memory.equals(machine.memory()) ? () -> machine.register(register) : () -> value);
            });
        }
        this.threading = Threading.of(this);
        this.routines = new Routines(this);
    }

    public Profile profile() {
        return profile;
    }

    public Cells cells() {
        return cells;
    }

    public Symbols symbols() {
        return symbols;
    }

    /** Whether the Forth made a word itself, in this run or before it was saved, and did not get it with its kernel. */
    public boolean isCompiled(Word word) {
        return word.definedAt() > 0
                || (word.address() >= kernelEnd
                        && !profile()
                                .roles()
                                .getOrDefault(Profile.Role.KERNEL_LAST, List.of())
                                .isEmpty());
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public Map<SystemAddress, Long> addresses() {
        return addresses;
    }

    public Threading threading() {
        return threading;
    }

    public Routines routines() {
        return routines;
    }

    public long here() {
        return hereCell >= 0 ? cells.pointerAt(hereCell) : addresses.getOrDefault(SystemAddress.HERE_VALUE, firstHere);
    }

    /** HERE before anything had been defined. */
    public long firstHere() {
        return firstHere;
    }

    /** What LATEST or STATE holds, in memory or in a register; empty while it is not known. */
    public OptionalLong valueOf(SystemAddress which) {
        LongSupplier register = held.get(which);
        Long address = addresses.get(which);
        return register != null
                ? OptionalLong.of(register.getAsLong())
                : address == null ? OptionalLong.empty() : OptionalLong.of(cells.at(address));
    }

    /** DOCOL's address, or -1 while it is not known. */
    public long docol() {
        return addresses.getOrDefault(SystemAddress.DOCOL, -1L);
    }

    Optional<Instruction> instructionAt(long address) {
        return disassembler.at(cells.memory(), address);
    }

    /** The longest of the profile's idioms that stands at an address. */
    Optional<Idiom> idiomAt(long address) {
        return profile.idioms().stream()
                .filter(idiom -> idiom.code().isAt(cells, address))
                .max(Comparator.comparingInt(idiom -> idiom.code().length()));
    }

    /** The word whose entry, from its link to its last byte, holds an address. */
    public Optional<Word> owner(long address) {
        return dictionary.floor(address).filter(word -> address < end(word));
    }

    /** The colon definition that holds an address; or the outer loop, if that is machine code that no word owns. */
    public Optional<Word> threadAt(long address) {
        return owner(address)
                .filter(word -> address >= word.xt() && !threading.isPrimitive(word))
                .or(() -> isInKernel(address)
                                && !threading.hasThreadedOuterLoop()
                                && routines.primitiveAt(address).isEmpty()
                        ? Optional.of(Word.NATIVE_LOOP)
                        : Optional.empty());
    }

    public boolean isInKernel(long address) {
        return address < kernelEnd && address >= kernelStart;
    }

    public long end(Word word) {
        if (word.form() == Word.Form.OUTER_LOOP) {
            return loopEnd(word);
        }
        long next = dictionary.above(word.address()).map(Word::address).orElse(Long.MAX_VALUE);
        boolean isNew = word.address() >= kernelEnd || (word.address() >= firstHere && word.address() < kernelStart);
        long bound = isNew ? here() : kernelEnd;
        if (word.address() < bound) {
            return Math.min(next, bound);
        }
        return next == Long.MAX_VALUE ? word.xt() + cells.size() : next;
    }

    /** A threaded outer loop ends with the offset of the jump back to its start. */
    private long loopEnd(Word loop) {
        long at = loop.xt();
        while (dictionary.hasXt(threading.xtAt(at))) {
            long next = at + threading.format.unit();
            at = profile.machinery().operands().isEmpty()
                    ? next
                    : Inline.after(this, threading.xtAt(at), at, next, Long.MAX_VALUE)
                            .map(Inline::end)
                            .orElse(next);
        }
        return at == loop.xt() ? at : at + cells.size();
    }

    /** A place in a colon definition, such as {@code fib +3}. */
    public String label(Word word, long address) {
        boolean inBody =
                !word.equals(Word.NATIVE_LOOP) && !threading.isPrimitive(word) && address >= threading.body(word);
        return inBody ? word.label() + " +" + threading.offset(word, address) : word.label();
    }

    public Frame frame(Word word, long position, long slot) {
        return new Frame(word, position, slot, label(word, position));
    }

    /** A cell as people read it: in hexadecimal if it is an address, otherwise in decimal, signed. */
    public String format(long value) {
        long address = cells.pointer(value);
        // Where all of a small address space is memory, only what the Forth is known to use counts.
        boolean isAddress = cells.size() > Short.BYTES
                ? cells.isPointer(address)
                : owner(address).isPresent() || address == here();
        return isAddress && cells.unsigned(value) >= SMALLEST_ADDRESS
                ? "0x%x".formatted(cells.unsigned(value))
                : Long.toString(cells.signed(value));
    }

    /** The first word of each name that the profile gives for a role. Later ones are the user's own. */
    public List<Word> wordsWith(Role role) {
        return roles.computeIfAbsent(
                role,
                unused -> profile.namesFor(role).stream()
                        .flatMap(name -> dictionary.first(name).stream())
                        .toList());
    }

    public boolean hasRole(long xt, Role role) {
        for (Word word : wordsWith(role)) {
            if (word.xt() == xt || isAlias(xt, word)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a word reads the cell after it in its caller's thread, and so returns beyond that. */
    public boolean takesOperand(long xt) {
        if (threading.usesCallInstructions() && profile.machinery().operands().isEmpty()) {
            return false;
        }
        for (Role role : TAKING_OPERANDS) {
            if (hasRole(xt, role)) {
                return true;
            }
        }
        return false;
    }

    /** The form of what follows a word that {@linkplain #takesOperand takes an operand}. */
    Operand operandOf(long xt) {
        for (Map.Entry<String, Operand> named : profile.machinery().operands().entrySet()) {
            if (dictionary
                    .first(named.getKey())
                    .filter(word -> word.xt() == xt || isAlias(xt, word))
                    .isPresent()) {
                return named.getValue();
            }
        }
        boolean padded = profile.header().parts().contains(HeaderFormat.Part.ALIGN);
        return new Operand(cells.size(), Operand.Origin.OPERAND, 1, 0, padded ? cells.size() : 1);
    }

    private boolean isAlias(long xt, Word word) {
        return dictionary
                        .withXt(xt)
                        .filter(other -> threading.code(other) == threading.code(word))
                        .isPresent()
                && threading.isPrimitive(word);
    }

    /** The address of the call instruction that ends at an address, if one does. */
    OptionalLong callEndingAt(long address) {
        return CALL_LENGTHS.stream()
                .flatMap(length -> instructionAt(address - length).stream())
                .filter(instruction -> instruction.flow() == Instruction.Flow.CALL && instruction.next() == address)
                .mapToLong(Instruction::address)
                .findFirst();
    }

    /** Whether a call in the kernel's machine code returns to an address. */
    public boolean isKernelReturn(long address) {
        return isInKernel(address - 1)
                && !dictionary.hasXt(address)
                && callEndingAt(address).isPresent();
    }

    /**
     * Whether HERE has been set back below a word, as {@code forget} and a marker do, so that new words will cover it.
     */
    public boolean isForgotten(Word word) {
        return isCompiled(word)
                && word.address() >= Math.max(firstHere, here())
                && addresses.keySet().stream()
                        .anyMatch(which -> which == SystemAddress.HERE || which == SystemAddress.HERE_VALUE);
    }
}

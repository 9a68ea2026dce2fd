package forthscope.forth.code;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Stack;
import forthscope.forth.model.StackFormat;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.Machinery;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Checkpoint;
import forthscope.machine.Edit;
import forthscope.machine.FaultException;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A profile fitted to a machine: the live registers and memory under their Forth names. */
public final class Kernel implements ForthRegisters {
    /** A word that only pushes an address needs a few dozen instructions. */
    private static final int PROBE_TICKS = 2000;

    private final Profile profile;
    private final Machine machine;
    private final Cells cells;
    private final Symbols symbols;
    private final StackFormat returns;
    private final @Nullable Register ip;
    private final @Nullable Register w;
    private final @Nullable Register sp;
    private final @Nullable Register rp;
    private final @Nullable Register tos;

    public Kernel(Profile profile, Machine machine, Symbols symbols) {
        this.symbols = symbols;
        this.profile = profile;
        this.returns = profile.machinery().returns();
        this.machine = machine;
        this.cells = new Cells(machine.memory(), profile.cell(), profile.base());
        this.ip = register(Pointer.IP).orElse(null);
        this.w = register(Pointer.W).orElse(null);
        this.sp = register(Pointer.SP).orElse(null);
        this.rp = register(Pointer.RP).orElse(null);
        this.tos = register(Pointer.TOS).orElse(null);
    }

    public Optional<Register> register(Pointer pointer) {
        return Optional.ofNullable(profile.registers().get(pointer)).flatMap(machine.architecture()::register);
    }

    public Profile profile() {
        return profile;
    }

    public Machine machine() {
        return machine;
    }

    public Symbols symbols() {
        return symbols;
    }

    public Cells cells() {
        return cells;
    }

    @Override
    public long pc() {
        return machine.pc();
    }

    @Override
    public long ip() {
        return cells.pointer(read(ip));
    }

    @Override
    public long w() {
        return cells.pointer(read(w));
    }

    @Override
    public long sp() {
        return cells.pointer(read(sp) + profile.machinery().data().top());
    }

    @Override
    public long rp() {
        return cells.pointer(read(rp) + returns.top());
    }

    @Override
    public long tos() {
        return read(tos);
    }

    public Pointers pointers() {
        return new Pointers(pc(), ip(), w(), sp(), rp(), tos(), false);
    }

    /**
     * Runs a word of the guest to learn the address that it pushes, then puts the machine back. The word is given up
     * on before it can ask the system for anything, so the journal never hears of it.
     */
    public OptionalLong pushedBy(Word word) {
        Checkpoint before = machine.checkpoint();
        long stack = sp();
        long returnTop = rp();
        try {
            BooleanSupplier returned = enter(word);
            for (int i = 0; i < PROBE_TICKS && !returned.getAsBoolean(); i++) {
                if (machine.pendingService().isPresent() || !(machine.run(1) instanceof Stop.Paused)) {
                    break;
                }
            }
            long address = tos == null ? cells.pointerAt(sp()) : cells.pointer(tos());
            boolean pushed = returned.getAsBoolean() && rp() == returnTop && cells.signed(stack - sp()) == dataStep();
            // A stack's base may be the first address past its memory.
            return pushed && (cells.memory().isMapped(address) || cells.memory().isMapped(address - 1))
                    ? OptionalLong.of(address)
                    : OptionalLong.empty();
        } catch (FaultException noReturnStack) {
            return OptionalLong.empty();
        } finally {
            machine.restore(before);
        }
    }

    /**
     * Sets the registers to enter a word, and gives the test for its return. It returns to its link, where no code is.
     */
    public BooleanSupplier enter(Word word) {
        return new CodeMap(this, machine.memory(), new Dictionary(List.of()), Map.of())
                .threading()
                .enter(this, word, returnPlace(word));
    }

    /** Where a word that is {@linkplain #enter entered} returns to. */
    public static long returnPlace(Word word) {
        return word.address() != word.xt()
                ? word.address()
                : word.header() != word.xt() ? word.header() : word.xt() - 1;
    }

    /** The distance from a cell of the data stack to the one beneath it. */
    public int dataStep() {
        return profile.machinery().data().step(cells.size());
    }

    /** The same for the return stack. */
    public int returnStep() {
        return returns.step(cells.size());
    }

    /** The {@linkplain StackFormat#rank rank} of a place on the return stack. */
    public long rank(long slot) {
        return returns.rank(slot);
    }

    /** The register that holds a variable, if one does. */
    public Optional<Register> holder(SystemAddress which) {
        return profile.addresses().get(which) instanceof Locator.InRegister held
                ? machine.architecture().register(held.name())
                : Optional.empty();
    }

    /** Cuts the data stack down to some of its bottom cells, and pushes more. The journal is not told. */
    public void restack(Stack kept, List<Long> pushed) {
        long pointer = kept.pointer();
        long top = kept.cached().orElse(0);
        for (long value : pushed) {
            pointer = cells.pointer(cells.value(pointer) - dataStep());
            new Edit.OfMemory(pointer, cells.size(), tos == null ? value : top).applyTo(machine);
            top = value;
        }
        point(Pointer.SP, pointer);
        if (tos != null) {
            machine.setRegister(tos, top);
        }
    }

    /** Points a register at an address; a stack pointer so that the top cell is there. */
    public void point(Pointer pointer, long address) {
        Machinery machinery = profile.machinery();
        int top = pointer == Pointer.SP
                ? machinery.data().top()
                : pointer == Pointer.RP ? machinery.returns().top() : 0;
        register(pointer).ifPresent(register -> machine.setRegister(register, cells.value(address - top)));
    }

    void jump(long address) {
        machine.setRegister(machine.architecture().programCounter(), cells.value(address));
    }

    private long read(@Nullable Register register) {
        return register == null ? 0 : machine.register(register);
    }
}

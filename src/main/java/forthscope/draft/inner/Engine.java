package forthscope.draft.inner;

import forthscope.draft.probe.Subject;
import forthscope.forth.code.NativeCall;
import forthscope.forth.model.Cells;
import forthscope.forth.model.ThreadFormat;
import forthscope.forth.profile.Profile;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The inner interpreter.
 *
 * @param ip empty under subroutine threading
 * @param docol the code that enters a colon definition, or -1
 * @param prologue under direct threading, the pattern that a colon definition starts with; empty if none was seen
 * @param evidence what it was known by
 */
public record Engine(
        Profile.Model model,
        Cells cells,
        Optional<Register> ip,
        Optional<Register> w,
        ThreadFormat format,
        Optional<StackShape> returns,
        long docol,
        String prologue,
        String evidence) {
    /** From the read of a code field to the jump that it is for, NEXT takes no more ticks than this. */
    private static final int LONGEST_JUMP = 4;

    private static final int CALL = 0xe8;

    public boolean isThreaded() {
        return ip.isPresent();
    }

    /** What stops the machine on the way into a word. */
    Traps entryTraps(long xt) {
        return model == Profile.Model.INDIRECT
                ? Traps.watching(List.of(Watch.reads(xt + format.codeField(), 1)))
                : Traps.at(List.of(xt));
    }

    /** After one of those traps, goes on into the word if that is what the machine is about. */
    boolean arrive(Subject subject, long xt) {
        Machine machine = subject.machine();
        if (model != Profile.Model.INDIRECT) {
            return machine.pc() == xt;
        }
        boolean readsField = machine.events().stream().anyMatch(Watch.reads(xt + format.codeField(), 1)::matches);
        long code = cells.pointerAt(xt + format.codeField());
        for (int i = 0; readsField && i < LONGEST_JUMP && machine.pc() != code; i++) {
            subject.step();
        }
        return readsField && machine.pc() == code;
    }

    /** Runs on until a word is about to be entered, and tells whether it is. */
    public boolean runTo(Subject subject, long xt) {
        Traps traps = entryTraps(xt);
        while (subject.runTo(traps)) {
            if (arrive(subject, xt)) {
                return true;
            }
        }
        return false;
    }

    /** The bytes of a call that {@link #layCall} lays. */
    public int callLength() {
        return isThreaded() ? format.unit() : 1 + Math.min(cells.size(), Integer.BYTES);
    }

    /** The execution token that is called at an address; -1 if machine code has no call there. */
    public long calledAt(long address) {
        return isThreaded()
                ? format.xtAt(cells, address)
                : NativeCall.at(cells, address).map(NativeCall::target).orElse(-1L);
    }

    /** The address after the call that the guest has laid at an address. */
    public long afterCall(long address) {
        return isThreaded()
                ? address + format.unit()
                : NativeCall.at(cells, address).map(NativeCall::end).orElse(address);
    }

    /** The addresses in a stretch of memory at which a word is called. */
    public List<Long> callsIn(long from, long to, long xt) {
        List<Long> calls = new ArrayList<>();
        for (long at = from; at + callLength() <= to; at++) {
            if (calledAt(at) == xt) {
                calls.add(at);
                at = afterCall(at) - 1;
            }
        }
        return calls;
    }

    /** Lays a call, and tells whether it could. */
    boolean layCall(Subject subject, long address, long xt) {
        if (isThreaded()) {
            OptionalLong token = format.tokenOf(cells, xt);
            return token.isPresent() && subject.store(address, format.unit(), token.getAsLong());
        }
        return subject.store(address, 1, CALL)
                && subject.store(address + 1, callLength() - 1, xt - address - callLength());
    }

    /** As a word is entered, the address of the call that entered it. */
    long caller(Machine machine) {
        return ip.map(register -> cells.pointer(machine.register(register)) - format.advance())
                .orElseGet(() -> cells.pointerAt(cells.pointer(
                                machine.register(machine.architecture().stackPointer())))
                        - callLength());
    }

    /** What IP, or a return address, must be for the call at an address to run next. */
    long resumingAt(long address) {
        return cells.value(isThreaded() ? address - format.unit() + format.advance() : address);
    }
}

package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.machine.Event;
import forthscope.machine.EventLog;
import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.MemoryObserver;
import forthscope.machine.Traps;

/**
 * The registers, memory and clock that primitives act on. Between ticks they stand as just after NEXT: {@code w} is the
 * xt about to run, {@code ip} is past its cell, and {@code pc} is what its code field holds.
 */
final class Core implements MemoryObserver {
    final Memory memory = new Memory(this);
    final ThreadCache threads = new ThreadCache(memory);
    final EventLog events = new EventLog();
    Traps traps = Traps.NONE;

    int ip = VmLayout.OUTER_LOOP;
    int w;
    int sp = VmLayout.DATA_BASE;
    int rp = VmLayout.RETURN_BASE;
    int pc;
    long tick;

    /** Whether the present tick has raised a trapped event, and so is the last of this run. */
    boolean trapped;

    @Override
    public void codeChanged(long address) {
        threads.invalidate(address);
    }

    @Override
    public void accessed(Event.Access access) {
        raise(access);
    }

    void raise(Event event) {
        if (traps.hears(event)) {
            events.add(event);
            trapped = true;
        }
    }

    int fetch(int at) {
        return memory.read32(address(at));
    }

    void store(int at, int value) {
        memory.write32(address(at), value);
    }

    int pop() {
        int value = fetch(sp);
        sp += CELL;
        return value;
    }

    void push(int value) {
        sp -= CELL;
        store(sp, value);
    }

    /** Pushes both cells or, after a fault, neither. */
    void push(int second, int top) {
        preparePush(2);
        push(second);
        push(top);
    }

    /** Faults now if pushing this many cells would. */
    void preparePush(int cells) {
        memory.prepareWrite(address(sp - cells * CELL), cells * CELL);
    }

    /** The cell at IP, which moves past it. */
    int operand() {
        int value = fetch(ip);
        ip += CELL;
        return value;
    }

    /** NEXT. What it cannot read it takes as 0, which is no primitive's code: so it is the next tick that faults. */
    void next() {
        w = fetchOrZero(ip);
        ip += CELL;
        pc = fetchOrZero(w);
    }

    private int fetchOrZero(int at) {
        try {
            return fetch(at);
        } catch (FaultException unreadable) {
            return 0;
        }
    }
}

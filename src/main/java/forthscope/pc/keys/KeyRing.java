package forthscope.pc.keys;

import forthscope.machine.Memory;
import forthscope.pc.memory.DataArea;
import java.util.Optional;

/** The BIOS's ring of keys at 0040:001E. It is all in the guest's memory: this class keeps nothing. */
public final class KeyRing {
    private static final long SEGMENT = 0x400;
    private static final int FIRST = 0x1e;
    private static final int BYTES = 32;
    private static final long TAIL = DataArea.NEXT_KEY + Short.BYTES;

    private final Memory memory;

    public KeyRing(Memory memory) {
        this.memory = memory;
    }

    public void reset() {
        memory.write16(DataArea.NEXT_KEY, FIRST);
        memory.write16(TAIL, FIRST);
    }

    public Optional<Key> first() {
        long at = SEGMENT + pointer(DataArea.NEXT_KEY);
        return pointer(DataArea.NEXT_KEY) == pointer(TAIL)
                ? Optional.empty()
                : Optional.of(new Key(memory.peek(at + 1), memory.peek(at)));
    }

    public void drop() {
        memory.write16(DataArea.NEXT_KEY, after(DataArea.NEXT_KEY));
    }

    public boolean hasRoom() {
        return after(TAIL) != pointer(DataArea.NEXT_KEY);
    }

    /** False if there is no room. */
    public boolean add(int word) {
        boolean room = hasRoom();
        if (room) {
            memory.write16(SEGMENT + pointer(TAIL), word);
            memory.write16(TAIL, after(TAIL));
        }
        return room;
    }

    private int pointer(long variable) {
        return (int) memory.peek(variable, Short.BYTES);
    }

    private int after(long variable) {
        return FIRST + Math.floorMod(pointer(variable) + Short.BYTES - FIRST, BYTES);
    }
}

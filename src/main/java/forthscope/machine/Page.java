package forthscope.machine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * One page of the live address space. Its fields are laid out for {@link Memory}'s fast path: one comparison of a tag
 * says "this is the right page, and the access is allowed", and the marks say which bytes need a closer look.
 *
 * <p>Its bytes are in an array of their own, or in a {@link Frame}. There it revokes the frame's tags whenever what
 * they promise may have ceased to hold.
 */
final class Page {
    static final int SHIFT = 12;
    static final int SIZE = 1 << SHIFT;
    static final int UNMAPPED = -1;

    static final VarHandle SHORT = view(short[].class);
    static final VarHandle INT = view(int[].class);
    static final VarHandle LONG = view(long[].class);

    /** The contents of every page that has not been written. Never changed. */
    static final byte[] ZEROS = new byte[SIZE];

    /** Fills the empty slots of the look-aside table; no address has its tags. */
    static final Page NONE = new Page(-1);

    private static final long NO_TAG = -1;
    private static final byte WATCHED = 1;
    private static final byte CODE = 2;

    final long number;

    /** Holds the page's bytes, each at its {@link #index}. */
    byte[] data = ZEROS;

    /** The page's number while it may be read. */
    long readTag = NO_TAG;

    /** The page's number while it may be written and no snapshot shares its data. */
    long writeTag = NO_TAG;

    /** Non-zero for each byte whose reading is watched. */
    byte @Nullable [] readMarks;

    /** Non-zero for each byte whose writing is watched, or that is part of a decoded instruction. */
    byte @Nullable [] writeMarks;

    private int permissions = UNMAPPED;
    private @Nullable Frame frame;
    private int indexMask = SIZE - 1;

    /** The contents, as snapshots may hold them, until the page is written. */
    private byte @Nullable [] shared = ZEROS;

    /** The array that it had to itself before it moved into a frame. A new one at each move would wear out the heap. */
    private byte @Nullable [] vacated;

    Page(long number) {
        this.number = number;
    }

    static int offset(long address) {
        return (int) address & (SIZE - 1);
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }

    /** Whether some bytes are all in one page, and have none of its marks. */
    static boolean isPlain(byte @Nullable [] marks, int offset, int size) {
        return offset <= SIZE - size && (marks == null || load(marks, offset, size) == 0);
    }

    private static long load(byte[] bytes, int index, int size) {
        return switch (size) {
            case Byte.BYTES -> Byte.toUnsignedLong(bytes[index]);
            case Short.BYTES -> Short.toUnsignedLong((short) SHORT.get(bytes, index));
            case Integer.BYTES -> Integer.toUnsignedLong((int) INT.get(bytes, index));
            default -> (long) LONG.get(bytes, index);
        };
    }

    int index(long address) {
        return (int) address & indexMask;
    }

    long start() {
        return number << SHIFT;
    }

    int permissions() {
        return permissions;
    }

    boolean allows(int permission) {
        return permissions != UNMAPPED && (permissions & permission) == permission;
    }

    boolean isBlank() {
        return shared == ZEROS;
    }

    boolean isShared() {
        return shared != null;
    }

    /** Whether a new page of this number would do just as well. */
    boolean isDispensable() {
        return isBlank() && frame == null && writeMarks == null;
    }

    /** Whether these are the very contents that the page was last given or gave away, and it is unwritten since. */
    boolean shares(byte[] contents) {
        return shared == contents;
    }

    /** Takes contents that a snapshot may hold too. */
    void reset(byte[] contents, int newPermissions) {
        if (frame == null) {
            data = contents;
        } else {
            System.arraycopy(contents, 0, data, frame.start, SIZE);
        }
        revokeTags();
        permissions = newPermissions;
        shared = contents;
        readTag = allows(Region.READ) ? number : NO_TAG;
        writeTag = NO_TAG;
    }

    /** Gives the contents to a snapshot; the next write will leave them alone. */
    byte[] share() {
        if (shared == null) {
            shared = contents();
            writeTag = NO_TAG;
            revokeWriteTags();
        }
        return shared;
    }

    /** Makes the contents this page's own, so that they may be written. */
    void own() {
        if (shared != null) {
            data = frame == null ? shared.clone() : data;
            shared = null;
            writeTag = allows(Region.WRITE) ? number : NO_TAG;
        }
    }

    void moveInto(Frame home) {
        System.arraycopy(data, 0, home.window, home.start, SIZE);
        vacated = shared == null ? data : null;
        frame = home;
        data = home.window;
        indexMask = DirectMemory.SIZE - 1;
    }

    void moveOut() {
        revokeTags();
        data = shared != null ? shared : contents();
        vacated = null;
        frame = null;
        indexMask = SIZE - 1;
    }

    private byte[] contents() {
        if (frame == null) {
            return data;
        }
        byte[] copy = vacated == null ? new byte[SIZE] : vacated;
        vacated = null;
        System.arraycopy(data, frame.start, copy, 0, SIZE);
        return copy;
    }

    private void revokeTags() {
        if (frame != null) {
            frame.reads.revoke();
            frame.writes.revoke();
        }
    }

    private void revokeWriteTags() {
        if (frame != null) {
            frame.writes.revoke();
        }
    }

    void markCode(int offset) {
        revokeWriteTags();
        writeMarks()[offset] |= CODE;
    }

    /** Clears a byte's code mark, and tells whether it had one. */
    boolean unmarkCode(int offset) {
        if (writeMarks == null || (writeMarks[offset] & CODE) == 0) {
            return false;
        }
        writeMarks[offset] &= ~CODE;
        revokeWriteTags();
        return true;
    }

    /** Marks the bytes that these watches cover, and no others. */
    void markWatches(Collection<Watch> watches) {
        revokeTags();
        readMarks = null;
        if (writeMarks != null) {
            for (int i = 0; i < SIZE; i++) {
                writeMarks[i] &= ~WATCHED;
            }
            writeMarks = Arrays.equals(writeMarks, ZEROS) ? null : writeMarks;
        }
        for (Watch watch : watches) {
            if (watch.overlaps(start(), SIZE)) {
                byte[] marks = watch.kind() == Watch.Kind.READ ? readMarks() : writeMarks();
                long from = watch.address() - start();
                long to = Math.min(SIZE, from + watch.length());
                for (int i = (int) Math.max(0, from); i < to; i++) {
                    marks[i] |= WATCHED;
                }
            }
        }
    }

    boolean isWatched(Watch.Kind kind, int offset) {
        byte[] marks = kind == Watch.Kind.READ ? readMarks : writeMarks;
        return marks != null && (marks[offset] & WATCHED) != 0;
    }

    private byte[] readMarks() {
        if (readMarks == null) {
            readMarks = new byte[SIZE];
        }
        return readMarks;
    }

    private byte[] writeMarks() {
        if (writeMarks == null) {
            writeMarks = new byte[SIZE];
        }
        return writeMarks;
    }
}

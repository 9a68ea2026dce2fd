package forthscope.machine;

import static forthscope.machine.Page.INT;
import static forthscope.machine.Page.LONG;
import static forthscope.machine.Page.SHORT;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A little-endian address space of 4 KiB pages that are copied on write, so that a {@link #snapshot} costs only a
 * table.
 *
 * <p>The {@code read} and {@code write} methods are the guest's: they obey permissions, fire watches and throw {@link
 * FaultException}, in which case no byte has changed. {@code peek} and {@code poke} are the debugger's.
 *
 * <p>Code and watches are marked by the byte, never by the page, because a Forth keeps its hottest variables between
 * its instructions.
 */
public final class Memory implements MemoryView {
    public static final int PAGE_SIZE = Page.SIZE;

    /** How much a guest may write to. Mapping costs nothing, so it may map far more. */
    public static final long WRITTEN_LIMIT = 256L << 20;

    private final MemoryObserver observer;
    /** A buffer of each size, since a guest that has run wild may write beside its code at every tick. */
    private final byte[][] slowWrites =
            IntStream.rangeClosed(0, Long.BYTES).mapToObj(byte[]::new).toArray(byte[][]::new);

    private final PageTable pages;
    private @Nullable DirectMemory direct;

    public Memory(MemoryObserver observer) {
        this.observer = observer;
        this.pages = new PageTable(observer);
    }

    /** The quick way in for generated code. The first call costs some megabytes, and settles the reach. */
    @ForCompilers
    public DirectMemory direct(int reach) {
        if (direct == null) {
            direct = new DirectMemory(pages, reach);
        }
        return direct;
    }

    /** Maps a region of zeros in place of whatever was there. */
    public void map(Region region) {
        pages.remap(pages.regions().with(region), region.start(), region.end());
    }

    /** Unmaps the whole pages from {@code start} up to {@code end}. */
    public void unmap(long start, long end) {
        pages.remap(pages.regions().without(start, end), start, end);
    }

    /** Changes the permissions of the mapped pages from {@code start} up to {@code end}, and keeps their contents. */
    public void protect(long start, long end, int permissions) {
        pages.protect(start, end, permissions);
    }

    @Override
    public List<Region> regions() {
        return pages.regions().regions();
    }

    public MemorySnapshot snapshot() {
        return pages.snapshot();
    }

    public void restore(MemorySnapshot snapshot) {
        pages.restore(snapshot);
    }

    /** Replaces the watches whose accesses the observer hears of. */
    public void setWatches(Set<Watch> watches) {
        pages.setWatches(Set.copyOf(watches));
    }

    /** Asks that the observer hear when any of these bytes changes, by whatever means. */
    @ForCompilers
    public void markCode(long address, int length) {
        for (long at = address; at != address + length; at++) {
            if (isMapped(at)) {
                pages.find(at).markCode(Page.offset(at));
            }
        }
    }

    /** Takes back every {@link #markCode}. */
    @ForCompilers
    public void unmarkAllCode() {
        pages.unmarkAllCode();
    }

    /** How much of the {@link #WRITTEN_LIMIT} is used. */
    public long writtenBytes() {
        return (long) pages.written() * PAGE_SIZE;
    }

    /** How much has ever been copied on a write, which is what snapshots have come to hold alone. */
    public long copiedBytes() {
        return pages.copied() * PAGE_SIZE;
    }

    /** Whether the byte at an address has all these {@link Region#permissions() permissions}. */
    public boolean allows(long address, int permissions) {
        return pages.find(address).allows(permissions);
    }

    @Override
    public int peek(long address) {
        Page page = pages.find(address);
        return page.allows(0) ? Byte.toUnsignedInt(page.data[page.index(address)]) : -1;
    }

    @Override
    public long peek(long address, int size) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.readTag == address >>> Page.SHIFT && offset <= Page.SIZE - Long.BYTES) {
            // A load that is wider than the store before it would stall the host's processor.
            int index = page.index(address);
            return size == Integer.BYTES
                    ? Integer.toUnsignedLong((int) INT.get(page.data, index))
                    : (long) LONG.get(page.data, index) & -1L >>> (Long.SIZE - size * Byte.SIZE);
        }
        return offset <= Page.SIZE - size && !isMapped(address) ? 0 : MemoryView.super.peek(address, size);
    }

    @Override
    public byte[] peekBytes(long address, int length) {
        byte[] bytes = new byte[length];
        for (long at = address; at - address < length; at = nextPage(at)) {
            Page page = pages.find(at);
            int done = (int) (at - address);
            if (page.allows(0)) {
                System.arraycopy(
                        page.data, page.index(at), bytes, done, Math.min(length - done, Page.SIZE - Page.offset(at)));
            }
        }
        return bytes;
    }

    /**
     * Stores bytes whatever the permissions, firing no watch.
     *
     * @throws FaultException if any of them is not mapped
     */
    public void poke(long address, byte[] bytes) {
        store(address, bytes, 0);
    }

    /** Reads a byte, zero-extended. */
    public int read8(long address) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.readTag == address >>> Page.SHIFT && (page.readMarks == null || page.readMarks[offset] == 0)) {
            return Byte.toUnsignedInt(page.data[page.index(address)]);
        }
        return (int) readSlowly(address, Byte.BYTES);
    }

    /** Reads two bytes, zero-extended. */
    public int read16(long address) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.readTag == address >>> Page.SHIFT && isPlain16(page.readMarks, offset)) {
            return Short.toUnsignedInt((short) SHORT.get(page.data, page.index(address)));
        }
        return (int) readSlowly(address, Short.BYTES);
    }

    public int read32(long address) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.readTag == address >>> Page.SHIFT && isPlain32(page.readMarks, offset)) {
            return (int) INT.get(page.data, page.index(address));
        }
        return (int) readSlowly(address, Integer.BYTES);
    }

    public long read64(long address) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.readTag == address >>> Page.SHIFT && isPlain64(page.readMarks, offset)) {
            return (long) LONG.get(page.data, page.index(address));
        }
        return readSlowly(address, Long.BYTES);
    }

    public void write8(long address, int value) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.writeTag == address >>> Page.SHIFT && (page.writeMarks == null || page.writeMarks[offset] == 0)) {
            page.data[page.index(address)] = (byte) value;
        } else {
            writeSlowly(address, Byte.BYTES, value);
        }
    }

    public void write16(long address, int value) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.writeTag == address >>> Page.SHIFT && isPlain16(page.writeMarks, offset)) {
            SHORT.set(page.data, page.index(address), (short) value);
        } else {
            writeSlowly(address, Short.BYTES, value);
        }
    }

    public void write32(long address, int value) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.writeTag == address >>> Page.SHIFT && isPlain32(page.writeMarks, offset)) {
            INT.set(page.data, page.index(address), value);
        } else {
            writeSlowly(address, Integer.BYTES, value);
        }
    }

    public void write64(long address, long value) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        if (page.writeTag == address >>> Page.SHIFT && isPlain64(page.writeMarks, offset)) {
            LONG.set(page.data, page.index(address), value);
        } else {
            writeSlowly(address, Long.BYTES, value);
        }
    }

    /** Faults now if a write would, so that an instruction can make sure of its last step before it takes the first. */
    public void prepareWrite(long address, int length) {
        if (pages.guess(address).writeTag != (address + length - 1) >>> Page.SHIFT) {
            own(address, length, Region.WRITE);
        }
    }

    /**
     * The bytes of the page at an address, for an interpreter to read and write in place; null unless that is just what
     * the guest's own accesses would do. The loan ends when a snapshot is taken or restored, or when the map, the
     * watches or the code marks change. A memory that has been asked for {@link #direct} lends nothing.
     */
    @ForCompilers
    public byte @Nullable [] lend(long address) {
        Page page = pages.find(address);
        if (direct != null
                || page.isBlank()
                || !page.allows(Region.READ | Region.WRITE)
                || page.readMarks != null
                || page.writeMarks != null) {
            return null;
        }
        page.own();
        return page.data;
    }

    /** {@link #read32}, zero-extended, for a loop that can afford no calls: -1 whenever there may be more to do. */
    @ForCompilers
    public long tryRead32(long address) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        boolean plain = page.readTag == address >>> Page.SHIFT && isPlain32(page.readMarks, offset);
        return plain ? Integer.toUnsignedLong((int) INT.get(page.data, page.index(address))) : -1;
    }

    /** The same for {@link #write32}: false, with nothing written, whenever there may be more to do. */
    @ForCompilers
    public boolean tryWrite32(long address, int value) {
        Page page = pages.guess(address);
        int offset = Page.offset(address);
        boolean plain = page.writeTag == address >>> Page.SHIFT && isPlain32(page.writeMarks, offset);
        if (plain) {
            INT.set(page.data, page.index(address), value);
        }
        return plain;
    }

    /** Reads a block on the guest's behalf, as a system call does. */
    public byte[] read(long address, int length) {
        require(address, length, Region.READ, Watch.Kind.READ);
        report(Watch.Kind.READ, address, length);
        return peekBytes(address, length);
    }

    /** Writes a block on the guest's behalf. */
    public void write(long address, byte[] bytes) {
        store(address, bytes, Region.WRITE);
        report(Watch.Kind.WRITE, address, bytes.length);
    }

    private static boolean isPlain16(byte @Nullable [] marks, int offset) {
        return offset <= Page.SIZE - Short.BYTES && (marks == null || (short) SHORT.get(marks, offset) == 0);
    }

    private static boolean isPlain32(byte @Nullable [] marks, int offset) {
        return offset <= Page.SIZE - Integer.BYTES && (marks == null || (int) INT.get(marks, offset) == 0);
    }

    private static boolean isPlain64(byte @Nullable [] marks, int offset) {
        return offset <= Page.SIZE - Long.BYTES && (marks == null || (long) LONG.get(marks, offset) == 0);
    }

    private long readSlowly(long address, int size) {
        require(address, size, Region.READ, Watch.Kind.READ);
        report(Watch.Kind.READ, address, size);
        return peek(address, size);
    }

    private void writeSlowly(long address, int size, long value) {
        byte[] bytes = slowWrites[size];
        for (int i = 0; i < size; i++) {
            bytes[i] = (byte) (value >>> (i * Byte.SIZE));
        }
        write(address, bytes);
    }

    private void own(long address, int length, int permission) {
        require(address, length, permission, Watch.Kind.WRITE);
        for (long at = address; at - address < length; at = nextPage(at)) {
            pages.own(pages.find(at));
        }
    }

    private void store(long address, byte[] bytes, int permission) {
        own(address, bytes.length, permission);
        for (int i = 0; i < bytes.length; i++) {
            Page page = pages.find(address + i);
            int index = page.index(address + i);
            if (page.data[index] != bytes[i]) {
                page.data[index] = bytes[i];
                if (page.unmarkCode(Page.offset(address + i))) {
                    observer.codeChanged(address + i);
                }
            }
        }
    }

    private void require(long address, int length, int permission, Watch.Kind kind) {
        for (long at = address; at - address < length; at = nextPage(at)) {
            if (!allows(at, permission)) {
                String cause = !isMapped(at) ? "not mapped" : permission == Region.WRITE ? "read-only" : "not readable";
                String detail =
                        "%s 0x%08x, which is %s".formatted(kind == Watch.Kind.READ ? "read of" : "write to", at, cause);
                throw new AccessFaultException(new Event.Access(kind, address, length), at, detail);
            }
        }
    }

    private void report(Watch.Kind kind, long address, int length) {
        for (long at = address; at != address + length; at++) {
            if (pages.find(at).isWatched(kind, Page.offset(at))) {
                observer.accessed(new Event.Access(kind, address, length));
                return;
            }
        }
    }

    private static long nextPage(long address) {
        return (address | (Page.SIZE - 1)) + 1;
    }
}

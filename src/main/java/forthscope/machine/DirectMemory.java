package forthscope.machine;

/**
 * A window onto the guest's memory, for code that is generated at run time: one flat array in which the busiest pages
 * live, each byte at its address modulo {@link #SIZE}.
 *
 * <p>Each byte has a tag for reading and one for writing. A tag that equals the byte's address says all there is to
 * know of the {@link #reach} bytes from there on: they are here, the access is allowed, no snapshot shares them, and
 * none is watched or code. So an access is one comparison and one move. Whatever finds no tag asks to be {@link #admit
 * admitted} next time, and goes through {@link Memory}.
 */
@ForCompilers
public final class DirectMemory {
    /** Holds a Forth's whole dictionary, and takes a few milliseconds to allocate. */
    public static final int SIZE = 1 << 19;

    // The spare bytes and tags at the end are never used. With them, no access from a masked index runs off an array.
    private final byte[] bytes = new byte[SIZE + Long.BYTES];
    private final long[] readTags = new long[SIZE + Long.BYTES];
    private final long[] writeTags = new long[SIZE + Long.BYTES];

    private final Frame[] frames = new Frame[SIZE / Page.SIZE];
    private final PageTable pages;
    private final int reach;

    DirectMemory(PageTable pages, int reach) {
        this.pages = pages;
        this.reach = reach;
        for (int i = 0; i < frames.length; i++) {
            frames[i] = new Frame(this, i * Page.SIZE);
        }
    }

    public byte[] bytes() {
        return bytes;
    }

    public long[] readTags() {
        return readTags;
    }

    public long[] writeTags() {
        return writeTags;
    }

    /** How many bytes a tag answers for: 1, 2, 4 or 8. */
    public int reach() {
        return reach;
    }

    /** Grants the tags around an address, as far as they would be true. */
    public void admit(long address) {
        Page page = pages.find(address);
        Frame frame = frames[(int) page.number & (frames.length - 1)];
        if (page.allows(0) && frame.houses(page)) {
            if (page.readTag == page.number) {
                frame.reads.grant(address, page.readMarks);
            }
            if (page.writeTag == page.number) {
                frame.writes.grant(address, page.writeMarks);
            }
        }
    }
}

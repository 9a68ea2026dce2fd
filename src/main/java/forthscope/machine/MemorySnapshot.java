package forthscope.machine;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The contents of a {@link Memory} at one moment. Immutable, so any thread may read it. */
public final class MemorySnapshot implements MemoryView {
    /** What a page costs in the two tables, whether or not its contents are shared. */
    private static final int BYTES_PER_ENTRY = 16;

    private final RegionMap regions;
    private final long[] numbers;
    private final byte[][] contents;

    /** Takes the written pages' numbers, ascending, and their contents. */
    MemorySnapshot(RegionMap regions, long[] numbers, byte[][] contents) {
        this.regions = regions;
        this.numbers = numbers;
        this.contents = contents;
    }

    @Override
    public List<Region> regions() {
        return regions.regions();
    }

    @Override
    public int peek(long address) {
        int index = Arrays.binarySearch(numbers, address >>> Page.SHIFT);
        if (index >= 0) {
            return Byte.toUnsignedInt(contents[index][Page.offset(address)]);
        }
        return regions.permissionsAt(address) == Page.UNMAPPED ? -1 : 0;
    }

    /** Roughly the bytes of heap that this snapshot holds and {@code other} does not. */
    public long bytesBeyond(MemorySnapshot other) {
        long bytes = (long) BYTES_PER_ENTRY * numbers.length;
        int theirs = 0;
        for (int i = 0; i < numbers.length; i++) {
            while (theirs < other.numbers.length && other.numbers[theirs] < numbers[i]) {
                theirs++;
            }
            if (theirs == other.numbers.length || other.contents[theirs] != contents[i]) {
                bytes += Page.SIZE;
            }
        }
        return bytes;
    }

    /** Whether the pages of some bytes are the very same in both, so that nothing wrote to them in between. */
    public boolean sharesPages(MemorySnapshot other, long address, long length) {
        return LongStream.rangeClosed(address >>> Page.SHIFT, (address + length - 1) >>> Page.SHIFT)
                .allMatch(number -> page(number) == other.page(number));
    }

    /** The addresses of the pages that have been written to, lowest first. */
    public List<Long> writtenPages() {
        return Arrays.stream(numbers).mapToObj(number -> number << Page.SHIFT).toList();
    }

    /** The addresses of the written bytes that differ in another snapshot, lowest first. */
    public LongStream differences(MemorySnapshot other) {
        return IntStream.range(0, numbers.length).boxed().flatMapToLong(i -> {
            byte[] theirs = other.page(numbers[i]);
            return Arrays.equals(contents[i], theirs)
                    ? LongStream.empty()
                    : IntStream.range(0, Page.SIZE)
                            .filter(at -> contents[i][at] != theirs[at])
                            .mapToLong(at -> (numbers[i] << Page.SHIFT) + at);
        });
    }

    RegionMap regionMap() {
        return regions;
    }

    int pageCount() {
        return numbers.length;
    }

    byte[] page(long number) {
        int index = Arrays.binarySearch(numbers, number);
        return index < 0 ? Page.ZEROS : contents[index];
    }

    void forEachPage(BiConsumer<Long, byte[]> action) {
        for (int i = 0; i < numbers.length; i++) {
            action.accept(numbers[i], contents[i]);
        }
    }
}

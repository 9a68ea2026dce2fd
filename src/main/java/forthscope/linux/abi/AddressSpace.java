package forthscope.linux.abi;

import forthscope.machine.Behaviour;
import forthscope.machine.Memory;
import forthscope.machine.Region;

/** Decides where a process's memory goes, and how much it may have. */
public final class AddressSpace {
    /**
     * The most that a guest of the first behaviour may have mapped. Since then, only the pages that it writes count.
     */
    private static final long FIRST_MAPPED_LIMIT = 1L << 30;

    private static final int MOST_REGIONS = 1024;

    /** Mappings go up from here, as in Linux's legacy layout, so that a Forth shows their addresses as positive. */
    private static final long MAPPINGS_START = 0x40000000L;

    /** Nothing is mapped below this on request, so that a null pointer stays bad. */
    private static final long LOWEST_MAPPING = 0x10000;

    private final Memory memory;
    private final long heapStart;
    private final long end;
    private final boolean readImpliesExecute;
    private final long mappedLimit;
    private long programBreak;

    public AddressSpace(Memory memory, long heapStart, long end, boolean readImpliesExecute, Behaviour behaviour) {
        this.mappedLimit = behaviour.includes(Behaviour.SECOND) ? end : FIRST_MAPPED_LIMIT;
        this.memory = memory;
        this.heapStart = heapStart;
        this.end = end;
        this.readImpliesExecute = readImpliesExecute;
        this.programBreak = heapStart;
    }

    /** Maps whole pages, without limits. */
    public void map(long from, long to, int permissions, String name, byte[] contents) {
        memory.map(new Region(from, to, withImplied(permissions), name));
        memory.poke(from, contents);
    }

    /** An x86 page that can be written or executed can also be read. */
    private int withImplied(int permissions) {
        return permissions == 0 ? 0 : permissions | Region.READ | (readImpliesExecute ? Region.EXECUTE : 0);
    }

    /** Moves the end of the heap if it can, and tells where it is. */
    public long moveBreak(long wanted) {
        if (wanted < heapStart || wanted > end) {
            return programBreak;
        }
        long from = Pages.ceiling(programBreak);
        long to = Pages.ceiling(wanted);
        if (to > from) {
            if (!isFree(from, to - from) || !canAfford(from, to - from)) {
                return programBreak;
            }
            map(from, to, Region.WRITE, "heap", new byte[0]);
        } else if (to < from) {
            memory.unmap(to, from);
        }
        programBreak = wanted;
        return programBreak;
    }

    public long programBreak() {
        return programBreak;
    }

    public void restoreBreak(long saved) {
        programBreak = saved;
    }

    /** The page of the hint if there is room at it, or else the lowest gap that is large enough. */
    public long findRoom(long hint, long size) {
        long start = Pages.floor(hint);
        if (start >= LOWEST_MAPPING && fits(start, size) && isFree(start, size)) {
            return start;
        }
        start = MAPPINGS_START;
        for (Region region : memory.regions()) {
            if (region.end() > start && region.start() - start < size) {
                start = region.end();
            }
        }
        return start;
    }

    /** Maps pages at the guest's request, in place of whatever was there. */
    public void allocate(long start, long size, int permissions, byte[] contents) throws ErrnoException {
        Errno.EINVAL.unless(Pages.isAligned(start));
        Errno.ENOMEM.unless(fits(start, size) && canAfford(start, size));
        Errno.ENOMEM.unless(Pages.ceiling(contents.length) <= Memory.WRITTEN_LIMIT - memory.writtenBytes());
        Errno.EPERM.unless(start >= LOWEST_MAPPING);
        map(start, start + size, permissions, "mmap", contents);
    }

    public void release(long start, long size) throws ErrnoException {
        Errno.EINVAL.unless(Pages.isAligned(start) && fits(start, size));
        boolean splits = memory.regions().stream().anyMatch(r -> isInside(r, start) && isInside(r, start + size));
        Errno.ENOMEM.unless(!splits || memory.regions().size() < MOST_REGIONS);
        memory.unmap(start, start + size);
    }

    /** Changes the permissions of pages, which must all be mapped. */
    public void protect(long start, long size, int permissions) throws ErrnoException {
        Errno.ENOMEM.unless(fits(start, size) && mappedWithin(start, start + size) == size);
        long splits = memory.regions().stream()
                .mapToLong(region -> (isInside(region, start) ? 1L : 0) + (isInside(region, start + size) ? 1 : 0))
                .sum();
        Errno.ENOMEM.unless(memory.regions().size() + splits <= MOST_REGIONS);
        memory.protect(start, start + size, withImplied(permissions));
    }

    private static boolean isInside(Region region, long boundary) {
        return region.start() < boundary && boundary < region.end();
    }

    /** A 64-bit guest's largest numbers are negative here. */
    private boolean fits(long start, long size) {
        return start >= 0 && size > 0 && size <= end - start;
    }

    public boolean isFree(long start, long size) {
        return mappedWithin(start, start + size) == 0;
    }

    private boolean canAfford(long start, long size) {
        long kept = mappedWithin(0, end) - mappedWithin(start, start + size);
        return size <= mappedLimit - kept && memory.regions().size() < MOST_REGIONS;
    }

    private long mappedWithin(long from, long to) {
        return memory.regions().stream()
                .mapToLong(region -> Math.max(0, Math.min(to, region.end()) - Math.max(from, region.start())))
                .sum();
    }
}

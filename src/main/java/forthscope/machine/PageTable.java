package forthscope.machine;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Finds, shares and restores the pages of a {@link Memory}. */
final class PageTable {
    /** Slots of the look-aside table: 16 MiB of neighbouring pages never collide. */
    private static final int SLOTS = 4096;

    /** Four times what may be written. A guest that reads its way through a vast mapping must not fill the heap. */
    private static final int MOST_PAGES = 1 << 18;

    private final Page[] recent = new Page[SLOTS];
    private final NavigableMap<Long, Page> pages = new TreeMap<>();
    private final MemoryObserver observer;
    private RegionMap regions = RegionMap.EMPTY;
    private Set<Watch> watches = Set.of();
    private int written;
    private long copied;

    PageTable(MemoryObserver observer) {
        this.observer = observer;
        Arrays.fill(recent, Page.NONE);
    }

    /** The page last used in this address's slot. Its tags tell whether it is the right one. */
    Page guess(long address) {
        return recent[(int) (address >>> Page.SHIFT) & (SLOTS - 1)];
    }

    /** The page of an address; {@link Page#NONE}, which allows nothing, if it was never mapped. */
    Page find(long address) {
        long number = address >>> Page.SHIFT;
        Page page = guess(address);
        if (page.number == number) {
            return page;
        }
        int permissions = regions.permissionsAt(address);
        if (permissions == Page.UNMAPPED) {
            return Page.NONE;
        }
        page = pages.get(number);
        if (page == null) {
            if (pages.size() >= MOST_PAGES) {
                forgetBlankPages();
            }
            page = new Page(number);
            page.reset(Page.ZEROS, permissions);
            page.markWatches(watches);
            pages.put(number, page);
        }
        recent[(int) number & (SLOTS - 1)] = page;
        return page;
    }

    private void forgetBlankPages() {
        pages.values().removeIf(Page::isDispensable);
        Arrays.fill(recent, Page.NONE);
    }

    /** Gives a page contents of its own, within the limit on written memory. */
    void own(Page page) {
        if (page.isBlank()) {
            if (written >= Memory.WRITTEN_LIMIT / Page.SIZE) {
                throw new FaultException(
                        Signal.SIGKILL, "the guest has written to " + (Memory.WRITTEN_LIMIT >> 20) + " MiB, the limit");
            }
            written++;
        } else if (page.isShared()) {
            copied++;
        }
        page.own();
    }

    /** The number of pages that are not blank. */
    int written() {
        return written;
    }

    /** How often a written page has been copied, so as to leave its old contents to a snapshot. */
    long copied() {
        return copied;
    }

    void unmarkAllCode() {
        for (Page page : pages.values()) {
            if (page.writeMarks != null) {
                page.writeMarks = null;
                page.markWatches(watches);
            }
        }
    }

    RegionMap regions() {
        return regions;
    }

    /** Takes a new map, in which the pages from {@code start} to {@code end} are blank. */
    void remap(RegionMap map, long start, long end) {
        regions = map;
        for (Page page : between(start, end - 1)) {
            written -= page.isBlank() ? 0 : 1;
            replace(page, Page.ZEROS);
        }
    }

    void protect(long start, long end, int permissions) {
        regions = regions.protecting(start, end, permissions);
        between(start, end - 1).forEach(page -> replace(page, page.share()));
    }

    void setWatches(Set<Watch> next) {
        Set<Watch> previous = watches;
        watches = next;
        Set<Page> touched = new HashSet<>();
        collectPages(previous, next, touched);
        collectPages(next, previous, touched);
        touched.forEach(page -> page.markWatches(next));
    }

    private void collectPages(Set<Watch> of, Set<Watch> except, Set<Page> into) {
        for (Watch watch : of) {
            if (!except.contains(watch)) {
                into.addAll(between(watch.address(), watch.address() + watch.length() - 1));
            }
        }
    }

    private Collection<Page> between(long first, long last) {
        long from = first >>> Page.SHIFT;
        return pages.subMap(from, true, Math.max(from, last >>> Page.SHIFT), true)
                .values();
    }

    MemorySnapshot snapshot() {
        long[] numbers = new long[written];
        byte[][] contents = new byte[written][];
        int count = 0;
        for (Page page : pages.values()) {
            if (!page.isBlank()) {
                numbers[count] = page.number;
                contents[count++] = page.share();
            }
        }
        return new MemorySnapshot(regions, numbers, contents);
    }

    void restore(MemorySnapshot snapshot) {
        regions = snapshot.regionMap();
        written = snapshot.pageCount();
        snapshot.forEachPage((number, data) -> replace(find(number << Page.SHIFT), data));
        pages.values().forEach(page -> replace(page, snapshot.page(page.number)));
    }

    /** Swaps a page's contents, and reports just the bytes of code that the swap changes. */
    private void replace(Page page, byte[] contents) {
        int permissions = regions.permissionsAt(page.start());
        boolean remapped = permissions != page.permissions();
        if (!remapped && page.shares(contents)) {
            return;
        }
        if (page.writeMarks != null) {
            int first = page.index(page.start());
            for (int i = 0; i < Page.SIZE; i++) {
                if ((remapped || page.data[first + i] != contents[i]) && page.unmarkCode(i)) {
                    observer.codeChanged(page.start() + i);
                }
            }
        }
        page.reset(contents, permissions);
    }
}

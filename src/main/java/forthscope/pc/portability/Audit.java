package forthscope.pc.portability;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Register;
import forthscope.machine.Hazard;
import forthscope.machine.Journal;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.MemoryMap;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Disassembler;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Watches a run for {@link Hazard}s. It asks to see only the instructions that touch what is still unset, or that are
 * too new, so a guest that has set itself up runs at full speed.
 */
public final class Audit {

    /**
     * @param unset what the guest has neither set nor been told about
     * @param askedForLba whether the guest has looked for the disk extensions, and so can do without them
     * @param holders where the {@link EntrySegment} is
     */
    private record State(Set<Setting> unset, boolean askedForLba, Set<Integer> holders) {
        boolean hasCopies() {
            return holders.size() > (holders.contains(Register.CS) ? 1 : 0);
        }
    }

    /** Following the entry's segment may take a look at every instruction, so it ends after so many. */
    private static final int FOLLOWED_TICKS = 1 << 14;

    private final Processor cpu;
    private final Journal journal;
    private final Generation oldest;
    private State state;
    private @Nullable EntrySegment entry;

    /** Takes the oldest processor that the guest should run on, and what its loader leaves to chance. */
    public Audit(Processor cpu, Journal journal, Generation oldest, Set<Setting> unset) {
        this.cpu = cpu;
        this.journal = journal;
        this.oldest = oldest;
        state = new State(Set.copyOf(unset), false, unset.contains(Setting.CS) ? Set.of(Register.CS) : Set.of());
        cpu.inspector = this::inspection;
    }

    private @Nullable Runnable inspection(Decoded in) {
        if (MemoryMap.BIOS.contains(in.codeBase + in.raw.getIP())) {
            return null;
        }
        Set<Setting> used = Setting.usedBy(in.raw);
        Set<Setting> set = Setting.setBy(in.raw);
        Generation needed = oldest == Generation.ANY ? oldest : Generation.of(in.raw);
        boolean tooNew = needed.compareTo(oldest) > 0;
        if (entry == null) {
            entry = new EntrySegment(cpu);
        }
        EntrySegment segment = entry;
        boolean followed = state.hasCopies() || (!state.holders.isEmpty() && EntrySegment.concerns(in.raw));
        if (!tooNew && !followed && Collections.disjoint(used, state.unset) && Collections.disjoint(set, state.unset)) {
            return null;
        }
        String complaint = tooNew
                ? "%s needs a %s or later, and the %s lacks it".formatted(Disassembler.text(in.raw), needed, oldest)
                : "";
        FarAddress site = new FarAddress(cpu.segments.selector(Segments.CS), (int) in.raw.getIP());
        return () -> {
            if (followed) {
                follow(segment, site, in.raw);
            }
            use(site, used);
            settle(set);
            if (tooNew) {
                report(site, complaint);
            }
        };
    }

    private void follow(EntrySegment segment, FarAddress site, Instruction instruction) {
        Optional<String> complaint = segment.complaint(instruction, state.holders);
        complaint.ifPresent(message -> report(site, message));
        boolean over = complaint.isPresent() || cpu.tick() >= FOLLOWED_TICKS;
        become(new State(
                state.unset, state.askedForLba, over ? Set.of() : segment.holdersAfter(instruction, state.holders)));
    }

    /** Hears that the instruction at a place depends on some settings. The stack's two make one complaint. */
    public void use(FarAddress site, Set<Setting> used) {
        boolean wholeStack = used.contains(Setting.SP) && state.unset.containsAll(List.of(Setting.SS, Setting.SP));
        for (Setting setting : used) {
            if (state.unset.contains(setting) && !(wholeStack && setting == Setting.SP)) {
                report(
                        site,
                        wholeStack && setting == Setting.SS
                                ? setting.complaint.replace("SS", "it")
                                : setting.complaint);
            }
        }
        settle(used);
    }

    /** Hears that some settings need no more watching. */
    public void settle(Set<Setting> settings) {
        if (!Collections.disjoint(settings, state.unset)) {
            become(new State(
                    state.unset.stream()
                            .filter(setting -> !settings.contains(setting))
                            .collect(Collectors.toSet()),
                    state.askedForLba,
                    state.holders.stream()
                            .filter(holder -> holder != Register.CS || !settings.contains(Setting.CS))
                            .collect(Collectors.toSet())));
        }
    }

    public void askForLba() {
        state = new State(state.unset, true, state.holders);
    }

    public void useLbaOnFloppy(FarAddress site) {
        if (!state.askedForLba) {
            report(site, "it uses LBA on a floppy without asking for it; most BIOSes have it for hard disks only");
        }
    }

    /** Hears of a hazard in the instruction that is running. */
    public void report(FarAddress site, String message) {
        journal.report(new Hazard(cpu.tick() + 1, site.linear(), message), site.toString());
    }

    /** Which instructions need a look depends on what is unset, so they are all decoded again when that changes. */
    private void become(State next) {
        if (!next.unset.equals(state.unset)
                || next.hasCopies() != state.hasCopies()
                || next.holders.isEmpty() != state.holders.isEmpty()) {
            cpu.code.clear(cpu.memory());
        }
        state = next;
    }

    public Runnable save() {
        State saved = state;
        return () -> become(saved);
    }
}

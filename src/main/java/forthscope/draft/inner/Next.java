package forthscope.draft.inner;

import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace.Access;
import forthscope.draft.probe.Trace.Tick;
import forthscope.forth.model.Cells;
import forthscope.forth.model.ThreadFormat;
import forthscope.machine.Instruction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * An account of how a thread is run: a register steps over a cell, and control goes where that cell leads.
 *
 * @param ip the register's index among the subject's
 * @param format its {@code body} is not known yet
 */
record Next(int ip, boolean indirect, ThreadFormat format) {
    /** NEXT has no more instructions than this. */
    private static final int LONGEST = 10;

    /** A code field is no further than this from its execution token, and a thread no further than twice this. */
    static final int NEAR = 64;

    /**
     * One run of NEXT.
     *
     * @param arrival the index in the trace of the word's first instruction
     * @param cell the address of the call that was fetched
     */
    record Dispatch(int arrival, long cell, long xt) {}

    /** Every account that some jump in a trace bears out, with those jumps. */
    static Map<Next, List<Dispatch>> candidates(List<Tick> trace, Subject subject, Cells cells) {
        Map<Next, List<Dispatch>> found = new LinkedHashMap<>();
        int nativeStack =
                subject.registers().indexOf(subject.machine().architecture().stackPointer());
        for (int jump = 0; jump + 1 < trace.size(); jump++) {
            Instruction.Flow flow = trace.get(jump).flow();
            if (flow != Instruction.Flow.JUMP && flow != Instruction.Flow.RETURN) {
                continue;
            }
            List<Access> later = new ArrayList<>();
            Tick arrival = trace.get(jump + 1);
            int index = jump + 1;
            for (int at = jump; at >= Math.max(0, jump - LONGEST); at--) {
                for (Access read : trace.get(at).accesses()) {
                    for (int ip = 0; !read.isWrite() && ip < subject.registers().size(); ip++) {
                        long advance = cells.pointer(arrival.register(ip)) - read.address();
                        long before = cells.pointer(trace.get(at).register(ip)) - read.address();
                        if (ip != nativeStack
                                && (advance == 0 || advance == read.size())
                                && Math.abs(before) <= read.size()) {
                            new Fetch(ip, read, (int) advance, cells)
                                    .accounts(
                                            later,
                                            arrival.pc(),
                                            (next, xt) -> note(
                                                    found.computeIfAbsent(next, unused -> new ArrayList<>()),
                                                    new Dispatch(index, read.address(), xt)));
                        }
                    }
                }
                trace.get(at).accesses().stream()
                        .filter(access -> !access.isWrite())
                        .forEach(later::add);
            }
        }
        return found;
    }

    private static void note(List<Dispatch> dispatches, Dispatch dispatch) {
        if (dispatches.isEmpty() || dispatches.get(dispatches.size() - 1).arrival < dispatch.arrival) {
            dispatches.add(dispatch);
        }
    }

    /** A read through a register that may be IP. */
    private record Fetch(int ip, Access read, int advance, Cells cells) {
        /** Gives each way in which the token, by some later reads, leads to a target. */
        void accounts(List<Access> later, long target, BiConsumer<Next, Long> each) {
            long address = cells.pointer(read.value());
            boolean isSmall = read.size() < cells.size();
            if (address == target) {
                each.accept(next(false, 0, 1, false, 0), target);
            }
            for (int scale = 1; scale <= Long.BYTES && isSmall; scale *= 2) {
                each.accept(next(false, cells.value(target) - read.value() * scale, scale, false, 0), target);
            }
            for (Access field : later) {
                if (cells.pointer(field.value()) != target) {
                    continue;
                }
                long offset = field.address() - address;
                if (offset >= 0 && offset <= NEAR) {
                    each.accept(next(true, 0, 1, false, (int) offset), address);
                }
                for (int scale = 1; scale <= Long.BYTES; scale *= 2) {
                    each.accept(next(true, origin(field, scale), scale, false, 0), field.address());
                    each.accept(next(false, origin(field, scale), scale, true, 0), target);
                    for (Access slot : later) {
                        if (cells.pointer(slot.value()) == field.address()) {
                            each.accept(next(true, origin(slot, scale), scale, true, 0), field.address());
                        }
                    }
                }
            }
        }

        private long origin(Access access, int scale) {
            return cells.value(access.address()) - read.value() * scale;
        }

        private Next next(boolean indirect, long origin, int scale, boolean indexed, int codeField) {
            return new Next(ip, indirect, new ThreadFormat(read.size(), origin, scale, indexed, advance, codeField, 0));
        }
    }

    /** How many of the cells that were fetched have a neighbour that was too. A thread is a row. */
    int rows(List<Dispatch> dispatches) {
        Set<Long> fetched = dispatches.stream().map(Dispatch::cell).collect(Collectors.toSet());
        return (int) fetched.stream()
                .filter(cell -> fetched.contains(cell + format.unit()))
                .count();
    }

    /** Of two accounts that explain as much, the plainer is believed. */
    int plainness() {
        return (format.advance() > 0 ? 4 : 0)
                + (format.origin() == 0 && format.scale() == 1 && !format.indexed() ? 2 : 0)
                + (indirect ? 1 : 0);
    }
}

package forthscope.draft.bench;

import forthscope.forth.model.Cells;
import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Stop;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * The guest under study.
 *
 * @param machine has the guest's input; it is run, rewound and tampered with
 * @param cells the live memory of that machine
 * @param kernel the memory of a twin that had no input, as it waits for some
 * @param pointers the addresses in that memory of the cells that hold an address
 */
public record Specimen(Machine machine, Cells cells, Cells kernel, List<Long> pointers) {
    /** How far into each region a kernel's variables are looked for. */
    private static final int SEARCHED_BYTES = 128 << 10;

    private static final int PARAGRAPH = 16;
    private static final int SEGMENT_BYTES = 64 << 10;

    /** The addresses from {@code start} up to {@code end}. */
    public record Span(long start, long end) {
        public boolean contains(long address) {
            return address >= start && address < end;
        }
    }

    public static Specimen of(Machine machine, Machine scout) {
        int size = scout.architecture().wordBytes();
        long base = segment(scout).orElse(0L) * PARAGRAPH;
        Cells kernel = new Cells(scout.memory(), size, base);
        List<Long> pointers = searched(kernel).stream()
                .flatMapToLong(span -> LongStream.range(span.start(), span.end()))
                .filter(address -> kernel.at(address) != 0 && kernel.isPointer(kernel.pointerAt(address)))
                .boxed()
                .toList();
        return new Specimen(machine, new Cells(machine.memory(), size, base), kernel, pointers);
    }

    /** The data segment of a machine in real mode. */
    public static Optional<Long> segment(Machine machine) {
        return machine.architecture().register("ds").map(machine::register);
    }

    /** Where variables and buffers are looked for. */
    public static List<Span> searched(Cells cells) {
        return cells.size() == Short.BYTES
                ? List.of(new Span(cells.base(), cells.base() + SEGMENT_BYTES))
                : cells.memory().regions().stream()
                        .map(region ->
                                new Span(region.start(), Math.min(region.end(), region.start() + SEARCHED_BYTES)))
                        .toList();
    }

    /** The memory of an earlier moment. */
    public Cells at(Checkpoint moment) {
        return new Cells(moment.memory(), cells.size(), cells.base());
    }

    /** The registers that a Forth could give a job: those that are listed before the program counter. */
    public List<Register> registers() {
        List<Register> all = machine.architecture().registers();
        return all.subList(0, all.indexOf(machine.architecture().programCounter()));
    }

    /** The address that a register points to now. */
    public long pointer(Register register) {
        return cells.pointer(machine.register(register));
    }

    public static boolean goesOn(Stop stop) {
        return stop == Stop.Paused.BUDGET || stop == Stop.Paused.TRAP;
    }
}

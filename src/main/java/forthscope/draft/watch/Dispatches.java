package forthscope.draft.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import forthscope.draft.bench.InnerLoop;
import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Tally;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Checkpoint;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * Single-steps stretches of the run to see how control gets from word to word.
 *
 * <p>NEXT is known by its effect, whatever its instructions: one register has just stepped over a cell, another holds
 * what was in that cell, and control is at that address (direct threading) or where it points (indirect).
 */
final class Dispatches {
    private static final int STRETCHES = 16;
    private static final int STRETCH_TICKS = 3000;
    private static final int LONGEST_NEXT = 8;
    private static final int LONGEST_CALL = 15;

    private record Step(long pc, List<Long> registers) {}

    /** A way to arrive at a word: under a model, with its xt in a register. */
    private record Arrival(Model model, Register w) {}

    private final Specimen specimen;
    private final Cells cells;
    private final List<Register> registers;
    private final Tally<InnerLoop> nexts = new Tally<>();
    private final Map<InnerLoop, Tally<List<Long>>> sequences = new HashMap<>();
    private final Map<Arrival, Map<Long, Step>> arrivals = new HashMap<>();
    private final Map<Long, Step> called = new HashMap<>();

    Dispatches(Specimen specimen, Growth growth) {
        this.specimen = specimen;
        this.cells = specimen.cells();
        this.registers = specimen.registers();
        growth.sample(STRETCHES).forEach(birth -> stepFrom(birth.moment()));
        specimen.machine().restore(growth.settled());
    }

    /** The commonest NEXT, and calls: the rival accounts of how words are entered. */
    List<InnerLoop> engines() {
        InnerLoop calls = new InnerLoop(Model.SUBROUTINE, Map.of(Pointer.RP, stackPointer()));
        return Stream.concat(Stream.of(calls), nexts.winner().stream()).toList();
    }

    /** How many of these words were seen to be entered at their xt, or share a code field with one that was. */
    long entered(InnerLoop engine, List<Word> words) {
        LongUnaryOperator code = xt -> engine.model() == Model.INDIRECT ? cells.pointerAt(xt) : xt;
        Set<Long> codes =
                entries(engine).keySet().stream().map(code::applyAsLong).collect(toSet());
        return words.stream()
                .filter(word -> codes.contains(code.applyAsLong(word.xt())))
                .count();
    }

    /**
     * Sets the registers as they were when one of these words was entered. While a guest waits for input, it may have
     * lent any of them to the system.
     */
    void recallRegisters(InnerLoop engine, List<Word> words) {
        Map<Long, Step> entries = entries(engine);
        words.stream()
                .flatMap(word -> Stream.ofNullable(entries.get(word.xt())))
                .findFirst()
                .ifPresent(step -> {
                    for (int i = 0; i < registers.size(); i++) {
                        specimen.machine()
                                .setRegister(
                                        registers.get(i),
                                        cells.value(step.registers().get(i)));
                    }
                });
    }

    String evidence(InnerLoop engine) {
        if (!engine.isThreaded()) {
            return "Words are entered by the processor's own calls.";
        }
        List<Long> next = requireNonNull(sequences.get(engine)).winner().orElseThrow();
        String instructions = next.stream()
                .flatMap(pc -> specimen.machine().disassemble(pc).stream())
                .map(Instruction::text)
                .collect(joining("; ", "NEXT is `", "`."));
        return "%s Seen %d times: %s steps over a cell, %s takes what it held, and control goes %s."
                .formatted(
                        next.size() > 1 ? instructions : "NEXT is part of each step of the machine.",
                        nexts.votes(engine),
                        engine.get(Pointer.IP).name(),
                        engine.get(Pointer.W).name(),
                        engine.model() == Model.DIRECT ? "there" : "where the cell at that address points");
    }

    /** The xts that control arrived at, each with its last arrival. */
    private Map<Long, Step> entries(InnerLoop engine) {
        return engine.isThreaded()
                ? arrivals.getOrDefault(new Arrival(requireNonNull(engine.model()), engine.get(Pointer.W)), Map.of())
                : called;
    }

    private void stepFrom(Checkpoint moment) {
        Machine machine = specimen.machine();
        machine.restore(moment);
        Deque<Step> recent = new ArrayDeque<>(List.of(now()));
        for (int i = 0; i < STRETCH_TICKS && Specimen.goesOn(machine.run(1)); i++) {
            Step now = now();
            noteCall(recent.getFirst(), now);
            for (int w = 0; w < registers.size(); w++) {
                long xt = now.registers().get(w);
                if (xt == now.pc() || cells.pointerAt(xt) == now.pc()) {
                    noteArrival(new Arrival(xt == now.pc() ? Model.DIRECT : Model.INDIRECT, registers.get(w)), recent);
                }
            }
            recent.addFirst(now);
            if (recent.size() > LONGEST_NEXT) {
                recent.removeLast();
            }
        }
    }

    private void noteCall(Step before, Step now) {
        int stack = registers.indexOf(stackPointer());
        long top = now.registers().get(stack);
        long length = cells.pointerAt(top) - before.pc();
        if (top == before.registers().get(stack) - cells.size() && length > 0 && length <= LONGEST_CALL) {
            called.put(now.pc(), now);
        }
    }

    private void noteArrival(Arrival arrival, Deque<Step> recent) {
        long xt = specimen.pointer(arrival.w());
        arrivals.computeIfAbsent(arrival, unused -> new HashMap<>()).put(xt, now());
        for (Register ip : registers) {
            long cell = specimen.pointer(ip) - cells.size();
            if (!ip.equals(arrival.w()) && cells.pointerAt(cell) == xt) {
                InnerLoop engine = new InnerLoop(arrival.model(), Map.of(Pointer.IP, ip, Pointer.W, arrival.w()));
                sincePointingAt(cell, ip, recent).ifPresent(sequence -> {
                    nexts.add(engine);
                    sequences.computeIfAbsent(engine, unused -> new Tally<>()).add(sequence);
                });
            }
        }
    }

    /** The addresses of the instructions that have run since a register last pointed at a cell, if it lately did. */
    private Optional<List<Long>> sincePointingAt(long cell, Register register, Deque<Step> recent) {
        List<Long> sequence = new ArrayList<>();
        for (Step step : recent) {
            sequence.add(0, step.pc());
            if (step.registers().get(registers.indexOf(register)) == cell) {
                return Optional.of(sequence);
            }
        }
        return Optional.empty();
    }

    private Step now() {
        return new Step(
                specimen.machine().pc(),
                registers.stream().map(specimen::pointer).toList());
    }

    private Register stackPointer() {
        return specimen.machine().architecture().stackPointer();
    }
}

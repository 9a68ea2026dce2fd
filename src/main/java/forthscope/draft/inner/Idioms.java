package forthscope.draft.inner;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
import forthscope.machine.Area;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the machine code that a native compiler lays between calls, by having it compile things between two. */
public final class Idioms {
    /** Numbers that need each width, in pairs. */
    private static final List<List<Long>> NUMBERS = List.of(
            List.of(0x1122334455667788L, 0x2132435465768798L),
            List.of(0x11223344L, 0x21324354L),
            List.of(-0x11223344L, -0x21324354L),
            List.of(0x1122L, 0x2132L),
            List.of(0x11L, 0x36L),
            List.of(-0x11L, -0x36L));

    /** Words that compilers often lay in line. */
    private static final List<String> INLINED = List.of(
            "dup", "drop", "swap", "over", "nip", "rot", "+", "-", "*", "and", "or", "xor", "invert", "negate", "1+",
            "1-", "2*", "2/", "@", "!", "c@", "c!", "0=", "=", "<", ">r", "r>", "r@", "i", "j", "unloop");

    private final Workshop shop;
    private final Cells cells;
    private final UnaryOperator<String> spelled;
    private final LongPredicate takesOperand;
    private final Map<String, List<String>> patterns;

    /**
     * Makes a finder.
     *
     * @param spelled gives the name under which the guest has a customary word; empty if it has none
     * @param patterns takes the patterns that are found, by the name of what they stand for
     */
    public Idioms(
            Workshop shop,
            UnaryOperator<String> spelled,
            LongPredicate takesOperand,
            Map<String, List<String>> patterns) {
        this.takesOperand = takesOperand;
        this.shop = shop;
        this.cells = shop.engine().cells();
        this.spelled = spelled;
        this.patterns = patterns;
    }

    public void find(Optional<DataStack> data) {
        data.filter(stack -> stack.spelling().isPresent())
                .ifPresent(stack -> NUMBERS.stream()
                        .filter(pair -> cells.signed(pair.get(0)) == pair.get(0))
                        .forEach(pair -> literal(stack, pair)));
        branches("if then", List.of("0branch", ""));
        branches("if else then", List.of("0branch", "branch"));
        branches("begin until", List.of("", "0branch"));
        branches("begin again", List.of("", "branch"));
        branches("do loop", List.of("do", "loop"));
        branches("?do +loop", List.of("?do", "+loop"));
        for (String name : INLINED) {
            gaps(List.of(spelled.apply(name))).stream()
                    .filter(gap -> afterCalls(gap).equals(gap) && gap.start() < gap.end() && holeless(gap))
                    .forEach(gap -> note(spelled.apply(name), hex(gap.start(), gap.end())));
        }
    }

    /** The hole is as wide as the number is there, and the code around it must be the same for another number. */
    private void literal(DataStack stack, List<Long> pair) {
        List<String> found = new ArrayList<>();
        for (long value : pair) {
            gaps(List.of(stack.number(value))).stream()
                    .filter(gap -> afterCalls(gap).equals(gap))
                    .findFirst()
                    .flatMap(gap ->
                            withHole(gap, '#', (at, size) -> Operand.of(size).value(cells, at) == value))
                    .ifPresent(found::add);
        }
        if (found.size() == pair.size() && found.get(0).equals(found.get(1))) {
            note("literal", found.get(0));
        }
    }

    /** Each branch must go to one end of a gap, which is where the calls around it are. */
    private void branches(String words, List<String> names) {
        List<Area> gaps = gaps(Stream.of(words.split(" ", -1)).map(spelled).toList());
        for (int i = 0; i < Math.min(gaps.size(), names.size()); i++) {
            Area gap = afterCalls(gaps.get(i));
            String name = names.get(i);
            Optional<String> jump = withHole(gap, '>', (at, size) -> {
                long target = new Operand(size, Operand.Origin.END, 1, 0, 1).target(cells, at, at);
                return size <= Integer.BYTES
                        && (target < gap.start() || target > gap.end())
                        && gaps.stream().anyMatch(other -> target == other.end() || target == other.start());
            });
            if (!name.isEmpty()
                    && gap.start() < gap.end()
                    && (jump.isPresent() || (gap.equals(gaps.get(i)) && holeless(gap)))) {
                note(name, jump.orElseGet(() -> hex(gap.start(), gap.end())));
            }
        }
    }

    /** Compiles some pieces of source with the leaf's calls around each, and gives what lies between those calls. */
    private List<Area> gaps(List<String> pieces) {
        List<Long> calls = pieces.contains("")
                ? List.of()
                : shop.define("QZ " + String.join(" QZ ", pieces) + " QZ QZ")
                        .map(area -> shop.engine().callsIn(area.start(), area.end(), shop.leaf()))
                        .orElse(List.of());
        return calls.size() <= pieces.size()
                ? List.of()
                : IntStream.range(0, pieces.size())
                        .mapToObj(i -> new Area("", shop.engine().afterCall(calls.get(i)), calls.get(i + 1)))
                        .toList();
    }

    /** The part of a gap after its last call. A call is a step of its own, and its bytes depend on where it is. */
    private Area afterCalls(Area gap) {
        long start = gap.start();
        for (Instruction instruction : instructions(gap)) {
            // A word that steps over data is followed by no code of its own.
            if (takesOperand.test(shop.engine().calledAt(instruction.address()))) {
                return new Area("", gap.end(), gap.end());
            }
            start = instruction.flow() == Instruction.Flow.CALL ? Math.min(gap.end(), instruction.next()) : start;
        }
        return new Area("", start, gap.end());
    }

    private boolean holeless(Area gap) {
        return instructions(gap).stream()
                .allMatch(
                        instruction -> instruction.flow() == Instruction.Flow.NEXT && instruction.next() <= gap.end());
    }

    private List<Instruction> instructions(Area gap) {
        Machine machine = shop.subject().machine();
        return Stream.iterate(
                        machine.disassemble(gap.start()),
                        next -> next.filter(it -> it.address() < gap.end()).isPresent(),
                        last -> machine.disassemble(last.orElseThrow().next()))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> withHole(Area gap, char kind, BiPredicate<Long, Integer> fits) {
        for (int size = Long.BYTES; size > 0; size /= 2) {
            for (long at = gap.end() - size; at > gap.start(); at--) {
                if (fits.test(at, size)) {
                    return Optional.of(
                            (hex(gap.start(), at) + " " + kind + size + " " + hex(at + size, gap.end())).strip());
                }
            }
        }
        return Optional.empty();
    }

    private String hex(long from, long to) {
        return HexFormat.ofDelimiter(" ").formatHex(cells.memory().peekBytes(from, (int) (to - from)));
    }

    private void note(String name, String pattern) {
        if (patterns.values().stream().noneMatch(known -> known.contains(pattern))) {
            patterns.computeIfAbsent(name, unused -> new ArrayList<>()).add(pattern);
        }
    }
}

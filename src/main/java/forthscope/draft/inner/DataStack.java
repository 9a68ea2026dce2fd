package forthscope.draft.inner;

import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.model.StackFormat;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data stack, and how the guest takes a number.
 *
 * @param spelling a format that makes the guest's source for a number out of its digits; empty if it knows no numbers
 */
public record DataStack(StackShape shape, Optional<String> spelling, int radix, String evidence) {
    /** Ways to write a number, for kernels that have no parser for a bare one. */
    private static final List<String> SPELLINGS =
            List.of("%s", "[lit] %s", "[LIT] %s", "#%s", "$%s", "0x%s", "d# %s", "h# %s", "lit %s", "# %s");

    private static final List<String> DIGITS = List.of("11", "54", "23");

    private static final int MARK = 99;

    /** The source for a number. */
    public String number(long value) {
        return spelling.orElseThrow().formatted(Long.toString(value, radix).toUpperCase(Locale.ROOT));
    }

    /** Compiles three numbers with a call after each, and looks where they are at those calls. */
    public static Optional<DataStack> byNumbers(Workshop shop) {
        for (String spelling : SPELLINGS) {
            List<Moment> calls = callsAround(spelling, shop);
            for (int radix : calls.size() == DIGITS.size() + 2 ? List.of(10, 16) : List.<Integer>of()) {
                List<Long> values = DIGITS.stream()
                        .map(digits -> Long.parseLong(digits, radix))
                        .toList();
                Optional<StackShape> shape = shapes(shop, calls)
                        .filter(each ->
                                holds(each, shop.engine().cells(), calls, values) && spills(each, shop, calls.get(1)))
                        .findFirst();
                if (shape.isPresent()) {
                    return Optional.of(new DataStack(
                            shape.get(),
                            Optional.of(spelling),
                            radix,
                            describe(shape.get()) + " Three numbers were compiled and run, and each was found there."));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether some register moves by a cell at each of three numbers, and so the guest has numbers. */
    public static boolean takesNumbers(Workshop shop) {
        Cells cells = shop.engine().cells();
        List<Moment> calls = callsAround(SPELLINGS.get(0), shop);
        return calls.size() == DIGITS.size() + 2
                && shapes(shop, calls)
                        .anyMatch(shape -> cells.signed(calls.get(DIGITS.size()).register(shape.pointer())
                                        - calls.get(0).register(shape.pointer()))
                                == (long) DIGITS.size() * shape.push());
    }

    private static List<Moment> callsAround(String spelling, Workshop shop) {
        String body = DIGITS.stream().map(spelling::formatted).collect(Collectors.joining(" QZ ", "QZ ", " QZ QZ"));
        return shop.define(body).isPresent() ? shop.entries(Workshop.NEW) : List.of();
    }

    /** A scratch register may hold the last number too, so a stack that is all in memory is tried first. */
    private static Stream<StackShape> shapes(Workshop shop, List<Moment> calls) {
        Cells cells = shop.engine().cells();
        List<Register> free = free(shop.subject(), shop.engine());
        return Stream.concat(
                        Stream.of(Optional.<Register>empty()), free.stream().map(Optional::of))
                .flatMap(cached -> free.stream().flatMap(pointer -> {
                    long push = cells.signed(
                            calls.get(1).register(pointer) - calls.get(0).register(pointer));
                    return Math.abs(push) != cells.size()
                            ? Stream.empty()
                            : Stream.of(0, (int) -push, (int) push)
                                    .map(top -> new StackShape(
                                            pointer,
                                            (int) push,
                                            top,
                                            cached,
                                            cells.pointer(calls.get(0).register(pointer))));
                }));
    }

    /** A scratch register may hold the top too, but only the true one is stored by the next push. */
    private static boolean spills(StackShape shape, Workshop shop, Moment pushed) {
        Subject subject = shop.subject();
        Cells cells = shop.engine().cells();
        return shape.cached().stream().allMatch(register -> {
            subject.go(pushed);
            subject.machine().setRegister(register, MARK);
            return shop.runToLeaf()
                    && cells.at(cells.pointer(subject.machine().register(shape.pointer()) + shape.top())) == MARK;
        });
    }

    private static boolean holds(StackShape shape, Cells cells, List<Moment> calls, List<Long> values) {
        StackFormat format =
                new StackFormat(shape.push() < 0 ? StackFormat.Growth.DOWN : StackFormat.Growth.UP, shape.top());
        return IntStream.rangeClosed(1, values.size()).allMatch(count -> {
            Moment at = calls.get(count);
            OptionalLong cached =
                    shape.cached().stream().mapToLong(at::register).findFirst();
            Stack stack = new Stack(
                    cells.in(at.memory()),
                    shape.base() + shape.top(),
                    cells.pointer(at.register(shape.pointer()) + shape.top()),
                    cached,
                    format);
            return stack.top(values.size() + 1).equals(values.subList(0, count));
        });
    }

    /**
     * Looks among the effects of some words for a register that moves by a cell as a cell is written there.
     *
     * @param empty the value of each register while the stack is empty
     */
    public static Optional<DataStack> byEffects(
            Subject subject, Engine engine, List<Effect> effects, ToLongFunction<Register> empty) {
        Cells cells = engine.cells();
        Map<StackShape, List<Effect>> pushes = new LinkedHashMap<>();
        for (Register pointer : free(subject, engine)) {
            // Unlike a scratch register, a stack pointer never strays far.
            long strays = effects.stream()
                    .filter(effect -> Math.abs(effect.moved(pointer, cells)) > 8L * cells.size())
                    .count();
            for (Effect effect : strays * 10 <= effects.size() ? effects : List.<Effect>of()) {
                pushedBy(effect, pointer, cells)
                        .ifPresent(shape -> pushes.computeIfAbsent(shape, unused -> new ArrayList<>())
                                .add(effect));
            }
        }
        return pushes.entrySet().stream()
                .max(Comparator.comparingInt(each -> each.getValue().size()))
                .map(best -> {
                    StackShape shape = best.getKey();
                    Optional<Register> cached = free(subject, engine).stream()
                            .filter(register -> !register.equals(shape.pointer())
                                    && isCache(register, shape, best.getValue(), cells))
                            .findFirst();
                    StackShape whole = new StackShape(
                            shape.pointer(),
                            shape.push(),
                            shape.top(),
                            cached,
                            cells.pointer(empty.applyAsLong(shape.pointer())));
                    return new DataStack(
                            whole,
                            Optional.empty(),
                            10,
                            describe(whole)
                                    + " Words were seen to push there %d times."
                                            .formatted(best.getValue().size()));
                });
    }

    /** A word that takes two cells and leaves one writes too, but to a cell that it has read. */
    private static Optional<StackShape> pushedBy(Effect effect, Register pointer, Cells cells) {
        long push = effect.moved(pointer, cells);
        long at = cells.pointer(effect.after().register(pointer));
        return Math.abs(push) != cells.size()
                ? Optional.empty()
                : Stream.of(0, (int) -push)
                        .filter(top -> effect.writes().stream()
                                .anyMatch(write -> write.address() == at + top && write.size() == cells.size()))
                        .filter(top -> !effect.reads(at + top))
                        .findFirst()
                        .map(top -> new StackShape(pointer, (int) push, top, Optional.empty(), 0));
    }

    /** Every push stores what the register held, and some push gives it another value. */
    private static boolean isCache(Register register, StackShape shape, List<Effect> pushes, Cells cells) {
        return pushes.stream().anyMatch(effect -> effect.moved(register, cells) != 0)
                && pushes.stream()
                        .allMatch(effect -> effect.writes().stream()
                                .anyMatch(write -> write.address()
                                                == cells.pointer(effect.after().register(shape.pointer())) + shape.top()
                                        && write.value()
                                                == cells.unsigned(
                                                        effect.before().register(register))));
    }

    private static List<Register> free(Subject subject, Engine engine) {
        List<Register> free = new ArrayList<>(subject.registers());
        Stream.of(engine.ip(), engine.w(), engine.returns().map(StackShape::pointer))
                .flatMap(Optional::stream)
                .forEach(free::remove);
        return free;
    }

    private static String describe(StackShape shape) {
        return "It grows %s through %s%s."
                .formatted(
                        shape.push() < 0 ? "down" : "up",
                        shape.pointer().name(),
                        shape.cached()
                                .map(register -> ", with its top in " + register.name())
                                .orElse(""));
    }
}

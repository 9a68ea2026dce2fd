package forthscope.debug.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.time.Past;
import forthscope.forth.Forth;
import forthscope.forth.code.Kernel;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs words and numbers on the present state, and then puts everything back. */
public final class Evaluator {
    /** About a second. */
    public static final long MOST_TICKS = 1L << 29;

    /** The words get the return stack from this far below its top, where a call that is being made may have written. */
    private static final int MARGIN_CELLS = 4;

    private static final Pattern NUMBER = Pattern.compile("(-?)(\\$|0x|#|%|)(-?)(\\p{Alnum}+)");

    /** The stack that the words left, bottom first, and what they printed. */
    public record Result(List<Long> data, String output) {}

    private final Forth forth;
    private final Machine machine;
    private final Past past;

    public Evaluator(Forth forth, Machine machine, Past past) {
        this.forth = forth;
        this.machine = machine;
        this.past = past;
    }

    /**
     * Runs some text on a stack. The exception says why that could not be done.
     *
     * @param stack the data stack, or its bottom part
     */
    public Result run(String text, Stack stack, long mostTicks) {
        ForthView view = forth.view();
        view.dataStack().problem().or(() -> view.returnStack().problem()).ifPresent(problem -> {
            throw new DebugException("the stacks cannot be used just now: " + problem);
        });
        List<Long> data = new ArrayList<>();
        long limit = machine.tick() + mostTicks;
        byte[] printed = past.trial(runner -> {
            Kernel kernel = forth.kernel();
            kernel.restack(stack, List.of());
            kernel.point(Profile.Pointer.RP, kernel.rp() - (long) MARGIN_CELLS * kernel.returnStep());
            for (String token : text.strip().split("\\s+", -1)) {
                // Some Forths read numbers through an immediate word for each digit.
                Optional<Word> word = view.find(token)
                        .filter(found ->
                                !token.matches("\\d+") || !view.entry(found).immediate());
                if (word.isPresent()) {
                    call(word.get(), view, runner, limit);
                } else {
                    kernel.restack(forth.view().dataStack(), List.of(number(token, view)));
                }
                forth.view().dataStack().problem().ifPresent(problem -> {
                    throw new DebugException(token + " left the data stack broken: " + problem);
                });
            }
            data.addAll(forth.view().dataStack().top(Stack.DEEPEST));
        });
        return new Result(List.copyOf(data), new String(printed, UTF_8));
    }

    private void call(Word word, ForthView view, Past.Runner runner, long limit) {
        Entry entry = view.entry(word);
        if (entry.immediate() || entry.forgotten()) {
            throw new DebugException(word.label()
                    + (entry.forgotten()
                            ? " has been forgotten"
                            : " is immediate; eval runs only ordinary words and numbers"));
        }
        Kernel kernel = forth.kernel();
        long returns = kernel.rp();
        List<Watch> cursor = view.address(SystemAddress.CURSOR).stream()
                .mapToObj(cell -> Watch.writes(cell, view.cells().size()))
                .toList();
        Traps traps = Traps.watching(cursor)
                .and(Traps.watching(List.of(
                        Watch.reads(Kernel.returnPlace(word), view.cells().size()))))
                .and(Traps.at(List.of(Kernel.returnPlace(word))))
                .and(Traps.READS);
        // A throw to a catch puts the cursor back, where it is already.
        LongSupplier place = () -> cursor.stream()
                .mapToLong(watch -> view.cells().in(machine.memory()).at(watch.address()))
                .sum();
        long firstPlace = place.getAsLong();
        BooleanSupplier returned = kernel.enter(word);
        Stop stop = runner.run(
                Math.max(1, limit - machine.tick()),
                Sensor.of(
                        traps,
                        events -> returned.getAsBoolean()
                                || place.getAsLong() != firstPlace
                                || events.stream().anyMatch(Event.Read.class::isInstance)));
        if (stop != Stop.Paused.TRAP || !returned.getAsBoolean() || kernel.rp() != returns) {
            throw new DebugException(word.label() + " " + failure(stop, returned.getAsBoolean()));
        }
    }

    private static String failure(Stop stop, boolean returned) {
        if (stop instanceof Stop.Fault fault) {
            return "faulted: " + fault.detail();
        }
        if (stop instanceof Stop.Exited) {
            return "ended the guest";
        }
        return stop == Stop.Paused.BUDGET
                ? "did not return in time"
                : returned ? "changed the return stack" : "read the input, or threw an error back to the interpreter";
    }

    /** In the guest's own base, if it has a variable of the usual name. */
    private long number(String token, ForthView view) {
        Matcher parts = NUMBER.matcher(token);
        if (token.matches("'.'")) {
            return token.charAt(1);
        }
        try {
            if (parts.matches()) {
                int radix =
                        switch (parts.group(2)) {
                            case "$", "0x" -> 16;
                            case "#" -> 10;
                            case "%" -> 2;
                            default -> base(view);
                        };
                long value = Long.parseUnsignedLong(parts.group(4), radix);
                return parts.group(1).equals(parts.group(3)) ? value : -value;
            }
        } catch (NumberFormatException notANumber) {
            // The message below says so.
        }
        throw new DebugException("there is no word " + token + " at this tick, and it is no number");
    }

    private int base(ForthView view) {
        return view.find("base").or(() -> view.find("BASE")).stream()
                .flatMapToLong(word -> forth.kernel().pushedBy(word).stream())
                .map(view.cells()::at)
                .filter(base -> base >= Character.MIN_RADIX && base <= Character.MAX_RADIX)
                .mapToInt(Math::toIntExact)
                .findFirst()
                .orElse(10);
    }
}

package forthscope.ui.state;

import static java.util.Objects.requireNonNull;

import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.ForthView;
import forthscope.machine.Architecture;
import forthscope.machine.Register;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The view model of the registers pane: each with its job in the Forth, its value, and what that value is. */
public final class RegisterSheet {
    private static final int ROLE_WIDTH = 4;

    /** Larger values are seldom counts, so their decimal form would say nothing. */
    private static final long LARGEST_COUNT = 1 << 20;

    /** The pane has room for about this many rows. Of more registers, those without a job go two to a row. */
    private static final int MOST_ROWS = 12;

    private static final int HALF_ROW = 21;

    private RegisterSheet() {}

    public static Sheet of(Snapshot now, Optional<Subject> picked) {
        Architecture architecture = now.registers().architecture();
        List<Register> registers = architecture.registers().stream()
                .filter(register -> isWorthARow(register, now))
                .toList();
        int width = registers.stream()
                .mapToInt(register -> register.name().length())
                .max()
                .orElse(0);
        // Those with a job come first, so that they are in sight however many the processor has.
        Map<Boolean, List<Register>> paired = registers.stream()
                .sorted(Comparator.comparing(register -> role(register, now).isEmpty()))
                .collect(Collectors.partitioningBy(register -> registers.size() > MOST_ROWS
                        && role(register, now).isEmpty()
                        && register.flags().isEmpty()));
        List<Row> rows = new ArrayList<>();
        for (Register register : requireNonNull(paired.get(false))) {
            Row row = row(register, width, now);
            rows.add(row.pickedIf(row.subject().equals(picked)));
        }
        List<Register> rest = requireNonNull(paired.get(true));
        for (int i = 0; i < rest.size(); i += 2) {
            List<Span> spans = rest.stream()
                    .skip(i)
                    .limit(2)
                    .flatMap(register -> half(register, now))
                    .toList();
            rows.add(Row.of(spans).about(held(rest.get(i), now)));
        }
        return Sheet.of(architecture.name(), rows);
    }

    /** Real mode has 32-bit twins of its registers, which say nothing until their upper halves are used. */
    private static boolean isWorthARow(Register register, Snapshot now) {
        int usual = now.registers().architecture().wordBytes();
        return register.bytes() <= usual || held(register, now).value() >>> (usual * Byte.SIZE) != 0;
    }

    private static Row row(Register register, int nameWidth, Snapshot now) {
        Subject.InRegister held = held(register, now);
        return Row.of(
                        Span.column(register.name(), nameWidth + 1, ""),
                        Span.column(role(register, now), ROLE_WIDTH, "role"),
                        digits(held, now),
                        Span.of("  " + meaning(register, held.value(), now), "meaning"))
                .about(held);
    }

    private static Stream<Span> half(Register register, Snapshot now) {
        Subject.InRegister held = held(register, now);
        Span name = Span.column(register.name(), ROLE_WIDTH, "");
        Span digits = digits(held, now);
        int room = HALF_ROW - name.text().length() - digits.text().length();
        String meaning = " " + meaning(register, held.value(), now);
        String fitting =
                meaning.length() < room ? meaning : room > ROLE_WIDTH ? meaning.substring(0, room - 2) + "…" : "";
        return Stream.of(name, digits, Span.column(fitting, room, "meaning")).map(span -> span.about(held));
    }

    private static Subject.InRegister held(Register register, Snapshot now) {
        int index = now.registers().architecture().registers().indexOf(register);
        return new Subject.InRegister(register, now.registers().values().get(index));
    }

    private static Span digits(Subject.InRegister held, Snapshot now) {
        return Span.of(
                        HexFormat.of()
                                .toHexDigits(held.value(), 2 * held.register().bytes()),
                        "")
                .touched(now.touch(held.register()));
    }

    private static String role(Register register, Snapshot now) {
        Architecture architecture = now.registers().architecture();
        return now.forth().stream()
                .flatMap(view -> view.profile().registers().entrySet().stream())
                .filter(job -> job.getValue().equalsIgnoreCase(register.name()))
                .map(job -> job.getKey().name())
                .findFirst()
                .orElse(register.equals(architecture.programCounter()) ? "PC" : "");
    }

    /** An empty stack's pointer may lie just outside memory, where the Forth view names nothing. */
    private static String name(long value, ForthView view) {
        return Stream.of(SystemAddress.DATA_BASE, SystemAddress.RETURN_BASE)
                .filter(base -> view.address(base).equals(OptionalLong.of(value)))
                .map(SystemAddress::title)
                .findFirst()
                .orElseGet(() -> view.describe(value, view.isCharacter(0)));
    }

    private static String meaning(Register register, long value, Snapshot now) {
        if (!register.flags().isEmpty()) {
            return register.flags().entrySet().stream()
                    .filter(flag -> (value >>> flag.getKey() & 1) != 0)
                    .map(Map.Entry::getValue)
                    .collect(Collectors.joining(" "));
        }
        if (register.equals(now.registers().architecture().programCounter())) {
            return now.places().naming().ofAddress(now.registers().pc());
        }
        if (register.name().matches("[c-gs]s")) {
            return now.isSegmented() ? "segment" : "";
        }
        int spare = Long.SIZE - register.bytes() * Byte.SIZE;
        long signed = value << spare >> spare;
        String name = now.forth().map(view -> name(value, view)).orElse("");
        boolean isCount = signed > -LARGEST_COUNT && signed < LARGEST_COUNT && (name.isEmpty() || name.startsWith("'"));
        if (isCount
                && !(name.isEmpty()
                        && value != 0
                        && !now.isSegmented()
                        && now.memory().isMapped(value))) {
            return (signed + " " + name).strip();
        }
        return name.isEmpty() && !now.isSegmented()
                ? now.memory()
                        .regionAt(value)
                        .map(region -> "in " + region.name())
                        .orElse("")
                : name;
    }
}

package forthscope.debug.breakpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.expression.Expression;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.inferior.Inferior;
import forthscope.forth.Forth;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.source.Ownership;
import forthscope.forth.source.SourceText;
import forthscope.forth.source.Token;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Service;
import forthscope.machine.Symbols;
import forthscope.machine.Transcript;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** The kind of moment at which a breakpoint fires. Each holds in either direction of time. */
public sealed interface Trigger {
    /** The command that sets it. */
    String command();

    /** A fresh sensor for it. */
    Sensor sensor(Inferior inferior);

    /** Whether its sensor fires only at its own traps, so that a {@link TrapFilter} may stand before it. */
    default boolean needsATrap() {
        return this instanceof Address || this instanceof Entering || this instanceof Access;
    }

    /**
     * Before the instruction, or the cell of a thread, at an address.
     *
     * @param label where overlays share the address, the label of the one that is meant; otherwise empty
     */
    record Address(long address, String label) implements Trigger {
        public Address(long address) {
            this(address, "");
        }

        /** At an address that the user has written in some way, which may be a label. */
        public static Address written(String text, long address, Symbols symbols) {
            boolean shared =
                    symbols.overlays().stream().anyMatch(part -> part.labels().contains(text));
            return new Address(address, shared ? text : "");
        }

        @Override
        public String command() {
            return label.isEmpty() ? "break 0x%x".formatted(address) : "break " + label;
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            Machine machine = inferior.machine();
            List<Sensor> sensors = new ArrayList<>();
            sensors.add(Sensor.of(Traps.at(List.of(address)), events -> machine.pc() == address));
            inferior.forth().ifPresent(forth -> sensors.add(forth.sensors().executing(address)));
            return label.isEmpty()
                    ? Sensor.any(sensors)
                    : Sensor.any(sensors).onlyIf(() -> inferior.symbols().isLoaded(label));
        }
    }

    /** When the first token on or after a line of source has been read, or before the code of a line of assembly. */
    record Line(String file, int line) implements Trigger {
        @Override
        public String command() {
            return "break " + file + ":" + line;
        }

        /** The first code on or after the line, if the file is the source of the program itself. */
        public Optional<Long> addressIn(Symbols symbols) {
            return new AssemblyLines(symbols, this)
                    .copies().stream().findFirst().map(Symbols.Line::address);
        }

        /** Whether that is data, which only a Forth is likely to run. */
        public boolean isDataIn(Inferior inferior) {
            return inferior.forth().isEmpty() && new AssemblyLines(inferior.symbols(), this).isData();
        }

        /** Refuses a line that has no code, unless a Forth may yet read it. */
        public void requireIn(Inferior inferior) {
            Symbols symbols = inferior.symbols();
            boolean own = symbols.lines().stream().anyMatch(known -> isIn(known.file()))
                    || symbols.sources().stream().anyMatch(known -> isIn(known.name()));
            boolean input =
                    inferior.machine().journal().input().preloaded().stream().anyMatch(known -> isIn(known.name()));
            if ((own || (!input && inferior.forth().isEmpty()))
                    && addressIn(symbols).isEmpty()) {
                throw new AssemblyLines(symbols, this).absence();
            }
        }

        /** Whether a source is the one meant; either name may have more folders than the other. */
        public boolean isIn(String source) {
            return Ownership.sameFile(source, file);
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            Optional<Long> code = addressIn(inferior.symbols());
            if (code.isPresent()) {
                return inferior.forth()
                        .flatMap(Forth::tokens)
                        .map(tokens -> tokens.copies(inferior.machine(), code.get()))
                        .orElseGet(() -> Sensor.any(new AssemblyLines(inferior.symbols(), this)
                                .starts().stream()
                                        .map(start -> new Address(start.address())
                                                .sensor(inferior)
                                                .onlyIf(() -> inferior.symbols().isLoaded(start.part())))
                                        .toList()));
            }
            Forth forth = inferior.requireForth();
            return forth.sensors().reading(firstToken(forth));
        }

        /** The test for the first token on or after the line. */
        public Predicate<Token> firstToken(Forth forth) {
            return token -> {
                if (!isIn(token.source().name())) {
                    return false;
                }
                SourceText text = forth.reading().text(token.source());
                return line <= text.lineCount() && token.isFirstFrom(text.startOf(line));
            };
        }
    }

    /** Each time that the code compiled from the first token at a place in the source is about to run. */
    record Run(String file, int line, int column) implements Trigger {
        @Override
        public String command() {
            return "break run " + file + ":" + line + (column > 1 ? ":" + column : "");
        }

        public boolean isIn(String source) {
            return Ownership.sameFile(source, file);
        }

        /** The first code at or after the place, if the file is the source of the program itself. */
        public Optional<Long> addressIn(Symbols symbols) {
            return symbols.lines().stream()
                    .filter(known -> isIn(known.file())
                            && (known.number() > line
                                    || (known.number() == line
                                            && known.column() + known.text().length() > column)))
                    .min(Comparator.comparingInt(Symbols.Line::number).thenComparingInt(Symbols.Line::column))
                    .map(Symbols.Line::address);
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            Optional<Long> code = addressIn(inferior.symbols());
            if (code.isPresent()) {
                return inferior.forth()
                        .flatMap(Forth::tokens)
                        .map(tokens -> tokens.copies(inferior.machine(), code.get()))
                        .orElseGet(() -> new Address(code.get()).sensor(inferior));
            }
            Forth forth = inferior.requireForth();
            return forth.steps()
                    .firstCode(source -> isIn(source.name())
                            ? forth.reading().text(source).restOfLine(line, column)
                            : Optional.empty());
        }
    }

    /** On entering any word of a name or label. */
    record Entering(String name) implements Trigger {
        @Override
        public String command() {
            return "break word " + name;
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            Forth forth = inferior.requireForth();
            return forth.tokens()
                    .map(tokens -> tokens.uses(inferior.machine(), name))
                    .orElseGet(() -> forth.sensors().entering(name));
        }
    }

    /** When the header of a word is complete: of any word, if the name is empty. */
    record Defining(String name) implements Trigger {
        @Override
        public String command() {
            return ("break define " + name).stripTrailing();
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            HeaderFormat format = inferior.requireForth().profile().header();
            return inferior.requireForth()
                    .sensors()
                    .defining(word -> word.definedAt() > 0
                            && word.form() != Word.Form.OUTER_LOOP
                            && (name.isEmpty() || word.isCalled(name) || format.matchesLoosely(word.name(), name)));
        }
    }

    /** After the write that completes a text on the console. */
    record Output(String text) implements Trigger {
        @Override
        public String command() {
            return "break output " + Quoting.quote(text, '"');
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            Machine machine = inferior.machine();
            Transcript output = machine.journal().output();
            String wanted = new String(text.getBytes(UTF_8), ISO_8859_1);
            return Sensor.of(Traps.OUTPUT, events -> {
                if (events.stream().noneMatch(Event.Output.class::isInstance)) {
                    return false;
                }
                long from = output.lengthAt(machine.tick() - 1) - wanted.length() + 1;
                return new String(output.bytes(from, output.lengthAt(machine.tick())), ISO_8859_1).contains(wanted);
            });
        }
    }

    /** Before a system call: any, or the one with a number. */
    record SystemCall(OptionalInt number) implements Trigger {
        @Override
        public String command() {
            return "break syscall" + (number.isPresent() ? " " + number.getAsInt() : "");
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return service(inferior.machine(), Service::systemCall, number);
        }
    }

    /** Before a software interrupt: any, or the one with a vector. */
    record Interrupt(OptionalInt vector) implements Trigger {
        @Override
        public String command() {
            return "break int" + (vector.isPresent() ? " 0x%x".formatted(vector.getAsInt()) : "");
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return service(inferior.machine(), Service::interrupt, vector);
        }
    }

    /** When a word takes more from the data stack than it holds. */
    record Underflow() implements Trigger {
        @Override
        public String command() {
            return "break underflow";
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return inferior.requireForth().sensors().underflow();
        }
    }

    /** At the step that makes a finding: of one kind, or of any. */
    record Mistake(Optional<FindingKind> kind) implements Trigger {
        @Override
        public String command() {
            return "break mistake" + kind.map(wanted -> " " + wanted.spelling()).orElse("");
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return inferior.findings().sensor(inferior.machine(), kind);
        }
    }

    /** After an instruction that changed the value of an expression. */
    record Changing(String expression) implements Trigger {
        @Override
        public String command() {
            return "break change " + expression;
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return new Change(Expression.parse(expression, inferior), inferior.machine());
        }
    }

    /** Before an instruction whose fault the guest would handle. Any other fault stops the run by itself. */
    record Fault() implements Trigger {
        @Override
        public String command() {
            return "break fault";
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return Faults.sensor(inferior.machine());
        }
    }

    /** After an instruction that touched some memory: a watchpoint. */
    record Access(Watch watch) implements Trigger {
        @Override
        public String command() {
            String verb = watch.kind() == Watch.Kind.WRITE ? "watch" : "rwatch";
            return "%s 0x%x %d".formatted(verb, watch.address(), watch.length());
        }

        @Override
        public Sensor sensor(Inferior inferior) {
            return Sensor.of(
                    Traps.watching(List.of(watch)),
                    events -> !events.isEmpty() && events.stream().anyMatch(watch::matches));
        }
    }

    private static Sensor service(Machine machine, ToIntFunction<Service> numberOf, OptionalInt wanted) {
        return Sensor.of(
                Traps.SERVICES,
                events -> machine.pendingService()
                        .map(numberOf::applyAsInt)
                        .filter(number -> number >= 0 && number == wanted.orElse(number))
                        .isPresent());
    }
}

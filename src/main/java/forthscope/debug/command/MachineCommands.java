package forthscope.debug.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Disassembly;
import forthscope.debug.inferior.Naming;
import forthscope.forth.model.Quoting;
import forthscope.forth.view.Variable;
import forthscope.machine.Edit;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Screen;
import forthscope.machine.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The commands that look at memory, code and the console, and those that change the run. */
final class MachineCommands {
    private static final int ROW = 16;
    private static final int MOST_BYTES = 1 << 20;
    private static final int MOST_INSTRUCTIONS = 10_000;
    private static final int INSTRUCTIONS = 10;
    private static final Pattern ASSIGNMENT = Pattern.compile("(.*?[^=!<>(])=(?!=)(.*)");

    private final Debugger debugger;
    private final Machine machine;

    MachineCommands(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    static List<Command> all() {
        Command.Group<MachineCommands> group = new Command.Group<>(MachineCommands::new);
        return List.of(
                group.command(
                        "x",
                        "ADDRESS [LENGTH]",
                        "show bytes of memory",
                        Command.Effect.LOOKS,
                        MachineCommands::examine),
                group.command(
                        "disassemble",
                        "[ADDRESS [COUNT]]",
                        "show instructions, from the next one if no address is given",
                        Command.Effect.LOOKS,
                        MachineCommands::disassemble),
                group.command(
                        "print",
                        "EXPRESSION",
                        "work out a value, and say what it is",
                        Command.Effect.LOOKS,
                        MachineCommands::print),
                group.command(
                        "output",
                        "",
                        "what the guest has printed by now",
                        Command.Effect.LOOKS,
                        MachineCommands::output),
                group.command("screen", "", "the PC's text screen", Command.Effect.LOOKS, MachineCommands::screen),
                group.command(
                        "set",
                        "PLACE = EXPRESSION",
                        "change a register, [address], byte(address) or stack(n)",
                        Command.Effect.EDITS,
                        MachineCommands::set),
                group.command(
                        "interrupt",
                        "",
                        "send a Linux guest SIGINT, as Ctrl-C would",
                        Command.Effect.EDITS,
                        MachineCommands::interrupt),
                group.command(
                        "end-input",
                        "",
                        "end the guest's input, as Ctrl-D would",
                        Command.Effect.EDITS,
                        MachineCommands::endInput),
                group.command(
                        "type",
                        "TEXT",
                        "type a line; in double quotes, just those characters",
                        Command.Effect.TYPES,
                        MachineCommands::type));
    }

    static ObjectNode json(Instruction instruction) {
        return Json.object()
                .put("address", instruction.address())
                .put("length", instruction.length())
                .put("text", instruction.text());
    }

    private Answer examine(Arguments arguments) {
        Arguments.Range range = arguments.range(ROW, MOST_BYTES);
        List<Long> bytes = LongStream.range(0, range.length())
                .map(offset -> machine.memory().peek(range.address() + offset))
                .takeWhile(value -> value >= 0)
                .boxed()
                .toList();
        if (bytes.isEmpty()) {
            throw new DebugException("0x%x is not mapped".formatted(range.address()));
        }
        Naming naming = debugger.inferior().naming();
        List<String> rows = new ArrayList<>();
        for (int start = 0; start < bytes.size(); start += ROW) {
            rows.add(row(range.address() + start, bytes.subList(start, Math.min(bytes.size(), start + ROW)), naming));
        }
        return new Answer(
                String.join("\n", rows),
                Json.object().put("address", range.address()).set("bytes", Json.numbers(bytes)));
    }

    private String row(long address, List<Long> bytes, Naming naming) {
        String hex = bytes.stream().map("%02x"::formatted).collect(Collectors.joining(" "));
        String text = bytes.stream()
                .map(b -> b >= ' ' && b <= '~' ? Character.toString(b.intValue()) : ".")
                .collect(Collectors.joining());
        String name = naming.ofAddress(address);
        return "%s  %s %s  %s"
                .formatted(machine.formatAddress(address), Lines.pad(hex, 3 * ROW), Lines.pad(text, ROW + 1), name)
                .stripTrailing();
    }

    private Answer disassemble(Arguments arguments) {
        Arguments.Range range = arguments.isEmpty()
                ? new Arguments.Range(machine.pc(), INSTRUCTIONS)
                : arguments.range(INSTRUCTIONS, MOST_INSTRUCTIONS);
        Disassembly disassembly = new Disassembly(debugger.inferior());
        List<Instruction> code = disassembly.from(range.address(), (int) range.length());
        if (code.isEmpty()) {
            throw new DebugException("0x%x is not mapped".formatted(range.address()));
        }
        return new Answer(Lines.of(code, disassembly::line), Json.listing("instructions", code, MachineCommands::json));
    }

    private Answer print(Arguments arguments) {
        Expression expression = arguments.expression();
        Answer plain = value(expression.value());
        return expression
                .variable()
                .filter(Variable::pushesAddress)
                .map(variable -> {
                    String meaning = "address of "
                            + ProgramCommands.describe(
                                    variable,
                                    debugger.program(debugger.requireForth().view()));
                    return new Answer(
                            "%d  0x%x  %s".formatted(variable.address(), variable.address(), meaning),
                            plain.json().put("meaning", meaning));
                })
                .orElse(plain);
    }

    private Answer value(long value) {
        String meaning = value >= 0 && value <= '~'
                ? Quoting.character(value)
                : debugger.inferior().naming().ofAddress(debugger.inferior().address(value));
        return new Answer(
                "%d  0x%x  %s"
                        .formatted(value, debugger.inferior().address(value), meaning)
                        .stripTrailing(),
                Json.object().put("value", value).put("meaning", meaning));
    }

    private Answer output(Arguments arguments) {
        arguments.none();
        Transcript output = machine.journal().output();
        String text = output.textAt(machine.tick());
        return new Answer(
                text.replaceFirst("\n\\z", ""),
                Json.object().put("output", text).put("offset", output.start()));
    }

    private Answer screen(Arguments arguments) {
        arguments.none();
        Screen screen = machine.screen()
                .orElseThrow(() -> new DebugException("this machine has no screen; output shows what it has printed"));
        ObjectNode json = Json.object().put("screen", screen.text());
        json.putObject("cursor")
                .put("row", screen.cursor().row())
                .put("column", screen.cursor().column());
        List<Integer> rows = IntStream.range(0, Screen.ROWS).boxed().toList();
        json.set(
                "attributes",
                Json.array(
                        rows,
                        row -> Json.numbers(IntStream.range(0, Screen.COLUMNS)
                                .mapToObj(column ->
                                        (long) screen.cell(row, column).attribute())
                                .toList())));
        return new Answer(screen.text(), json);
    }

    private Answer set(Arguments arguments) {
        Matcher parts = ASSIGNMENT.matcher(arguments.text());
        if (!parts.matches()) {
            throw arguments.wrong();
        }
        long value = arguments.with(parts.group(2)).number();
        debugger.edit(arguments.with(parts.group(1)).expression().assign(value));
        return value(value);
    }

    private Answer type(Arguments arguments) {
        String text =
                arguments.isQuoted() ? arguments.string() : arguments.rest().replaceFirst("\\\\n$", "") + "\n";
        if (arguments.isQuoted()) {
            debugger.type(text.getBytes(UTF_8));
        } else {
            debugger.paste(text);
        }
        return new Answer("", Json.object().put("typed", text));
    }

    private Answer interrupt(Arguments arguments) {
        arguments.none();
        debugger.edit(new Edit.Interrupt());
        return new Answer(
                "SIGINT will be delivered before the next instruction",
                Json.object().put("signal", "SIGINT"));
    }

    private Answer endInput(Arguments arguments) {
        arguments.none();
        debugger.endInput();
        return new Answer("the input has ended", Json.object().put("ended", true));
    }
}

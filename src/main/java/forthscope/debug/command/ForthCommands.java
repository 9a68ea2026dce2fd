package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.inferior.Disassembly;
import forthscope.forth.code.Frame;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import forthscope.machine.Instruction;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The commands that look at the machine as a Forth. */
final class ForthCommands {
    private static final int NAME_WIDTH = 24;

    private final Debugger debugger;

    ForthCommands(Debugger debugger) {
        this.debugger = debugger;
    }

    static List<Command> all() {
        Command.Group<ForthCommands> group = new Command.Group<>(ForthCommands::new);
        return List.of(
                group.command(
                        "state",
                        "",
                        "registers, both stacks, the word and the source position",
                        Command.Effect.LOOKS,
                        (self, arguments) -> {
                            arguments.none();
                            return new StateAnswer(self.debugger).full();
                        }),
                group.command(
                        "words",
                        "[TEXT]",
                        "the dictionary, newest first; or the names that hold TEXT",
                        Command.Effect.LOOKS,
                        ForthCommands::words),
                group.command(
                        "see",
                        "NAME",
                        "decompile a word",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.see(self.debugger.inferior().word(arguments.text()))),
                group.command(
                        "backtrace",
                        "",
                        "the words that are running, innermost first",
                        Command.Effect.LOOKS,
                        ForthCommands::backtrace));
    }

    private Answer words(Arguments arguments) {
        List<Entry> entries = view().entries().stream()
                .filter(entry -> entry.word().label().contains(arguments.rest()))
                .toList();
        return new Answer(
                Lines.of(
                        entries,
                        entry -> "%s  %s%s"
                                .formatted(
                                        debugger.machine()
                                                .formatAddress(entry.word().address()),
                                        Lines.pad(entry.word().label(), NAME_WIDTH),
                                        String.join(" ", entry.flags()))),
                Json.listing("words", entries, ForthCommands::json));
    }

    private static ObjectNode json(Entry entry) {
        return Json.word(entry.word())
                .put("immediate", entry.immediate())
                .put("hidden", entry.hidden())
                .put("linked", entry.linked())
                .put("primitive", entry.primitive())
                .put("size", entry.size())
                .put("defined", entry.word().definedAt());
    }

    private Answer see(Word word) {
        ForthView view = view();
        Entry entry = view.entries().stream()
                .filter(each -> each.word().equals(word))
                .findFirst()
                .orElseThrow();
        List<Operation> thread = view.decompile(word);
        List<Instruction> code = view.routineOf(word)
                .filter(routine -> entry.primitive())
                .map(new Disassembly(debugger.inferior())::of)
                .orElse(List.of());
        String title = (entry.primitive() ? "code " : ": ")
                + word.label()
                + Lines.aside(view.gloss(word))
                + (entry.immediate() ? "  immediate" : "");
        String body = entry.primitive()
                ? Lines.of(code, new Disassembly(debugger.inferior())::line)
                : Lines.of(thread, line -> text(line, view.note(line)));
        ObjectNode json = json(entry);
        json.set("thread", Json.array(thread, ForthCommands::json));
        json.set("instructions", Json.array(code, MachineCommands::json));
        return new Answer((title + "\n" + body).strip(), json);
    }

    private String text(Operation line, String note) {
        String text = note.isEmpty() ? line.text() : Lines.pad(line.text(), NAME_WIDTH) + "\\ " + note;
        return "%s  %-5s %s".formatted(debugger.machine().formatAddress(line.address()), "+" + line.offset(), text);
    }

    private static ObjectNode json(Operation operation) {
        ObjectNode json = Json.object()
                .put("address", operation.address())
                .put("offset", operation.offset())
                .put("kind", operation.kind().name().toLowerCase(Locale.ROOT))
                .put("text", operation.text())
                .put("value", operation.value());
        return json.set("word", Json.name(operation.word()));
    }

    private Answer backtrace(Arguments arguments) {
        arguments.none();
        List<Frame> frames = view().backtrace();
        String text = Lines.of(
                IntStream.range(0, frames.size()).boxed().toList(),
                i -> "#%-2d %s".formatted(i, frames.get(i).label()));
        return new Answer(
                frames.isEmpty() ? "no word is running" : text,
                Json.listing(
                        "frames",
                        frames,
                        frame -> Json.object()
                                .<ObjectNode>set("word", Json.name(Optional.of(frame.word())))
                                .put("address", frame.position())
                                .put("label", frame.label())));
    }

    private ForthView view() {
        return debugger.requireForth().view();
    }
}

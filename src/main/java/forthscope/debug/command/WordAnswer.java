package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.inferior.Disassembly;
import forthscope.forth.code.Operation;
import forthscope.forth.code.Routine;
import forthscope.forth.model.Word;
import forthscope.forth.source.Documentation;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The answer to {@code see}, whose JSON also stands for the word that is being built. */
final class WordAnswer {
    static final int NAME_WIDTH = 24;

    private final Debugger debugger;
    private final ProgramView program;
    private final ForthView view;
    private final Entry entry;
    private final List<Operation> thread;
    private final List<Instruction> code;

    WordAnswer(Debugger debugger, ProgramView program, Word word) {
        this.debugger = debugger;
        this.program = program;
        this.view = program.forth();
        this.entry = view.entry(word);
        this.thread = entry.forgotten() ? List.of() : view.decompile(word);
        this.code = view.routineOf(word)
                .filter(routine -> entry.primitive() && !entry.forgotten())
                .map(Routine::code)
                .orElse(List.of());
    }

    /** What {@code words} and {@code see} both say of a word. */
    static ObjectNode json(Entry entry, ProgramView program) {
        Documentation said = program.documentation(entry.word());
        return Json.word(entry.word())
                .put("immediate", entry.immediate())
                .put("hidden", entry.hidden())
                .put("linked", entry.linked())
                .put("primitive", entry.primitive())
                .put("size", entry.size())
                .put("defined", entry.word().definedAt())
                .put("forgotten", entry.forgotten())
                .put("own", program.isOwn(entry.word()))
                .put("effect", said.effect().isEmpty() ? null : said.effect())
                .put("comment", said.comment().isEmpty() ? null : said.comment())
                .set("source", Json.source(program.definitionOf(entry.word())));
    }

    ObjectNode json() {
        ObjectNode json = json(entry, program);
        json.set("thread", Json.array(thread, this::json));
        json.set("instructions", Json.array(code, MachineCommands::json));
        return json;
    }

    Answer answer() {
        Word word = entry.word();
        Documentation said = program.documentation(word);
        List<String> lines = new ArrayList<>();
        lines.add((entry.primitive() && !entry.forgotten() ? "code " : ": ")
                + view.dictionary().distinctLabel(word)
                + Lines.aside(view.gloss(word))
                + (said.effect().isEmpty() ? "" : " " + said.effect())
                + (entry.immediate() ? "  immediate" : "")
                + program.definitionOf(word)
                        .map(at -> "  \\ " + at.file() + ":" + at.line())
                        .orElse(""));
        lines.add(said.comment().isEmpty() ? "" : "\\ " + said.comment());
        lines.add(
                entry.forgotten()
                        ? "\\ forgotten: HERE has been set back below it, and the next word will cover it"
                        : "");
        lines.add(Lines.of(code, new Disassembly(debugger.inferior())::line));
        lines.add(Lines.of(thread, this::text));
        program.variable(word).ifPresent(variable -> lines.add("\\ " + ProgramCommands.describe(variable, program)));
        String others = view.dictionary().named(word.name()).stream()
                .filter(other -> !other.equals(word) && !word.name().isEmpty())
                .map(view.dictionary()::distinctLabel)
                .collect(Collectors.joining(" "));
        lines.add(others.isEmpty() ? "" : "\\ other words of this name: " + others);
        return new Answer(lines.stream().filter(line -> !line.isEmpty()).collect(Collectors.joining("\n")), json());
    }

    private String text(Operation line) {
        String remark = (program.sourceOf(line.address())
                                .map(at -> Lines.pad(at.line() + ":" + at.column(), 7))
                                .orElse("")
                        + view.note(line))
                .strip();
        String text =
                remark.isEmpty() ? program.text(line) : Lines.pad(program.text(line), NAME_WIDTH) + "\\ " + remark;
        return "%s  %-5s %s".formatted(debugger.machine().formatAddress(line.address()), "+" + line.offset(), text);
    }

    private ObjectNode json(Operation operation) {
        ObjectNode json = Json.object()
                .put("address", operation.address())
                .put("offset", operation.offset())
                .put("kind", operation.kind().name().toLowerCase(Locale.ROOT))
                .put("text", program.text(operation))
                .put("value", operation.value());
        json.set("word", Json.name(operation.word()));
        return json.set("source", Json.source(program.sourceOf(operation.address())));
    }
}

package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.Field;
import forthscope.machine.Register;
import java.util.Optional;
import java.util.stream.Stream;

/** Something on screen that can be clicked, shown in the other panes and asked about. */
public sealed interface Subject {
    /** Bytes of memory. */
    record Bytes(long address, int length) implements Subject {}

    /**
     * The cell {@code n} below the top of the data or the return stack, and the value that it holds.
     *
     * @param slot empty for a cell that is kept in a register
     */
    record StackCell(boolean data, int n, Optional<Bytes> slot, long value) implements Subject {}

    /** A register, and the value that it holds. */
    record InRegister(Register register, long value) implements Subject {}

    /** An entry of the dictionary. */
    record Definition(Word word) implements Subject {}

    /** An instruction, or a line of a thread and the word that it runs. */
    record Code(Bytes bytes, Optional<Word> runs) implements Subject {}

    /** A byte of the console's output. */
    record Printed(long offset) implements Subject {}

    /** A token in its file. */
    record InSource(SourcePosition position) implements Subject {}

    /** A tick of the run. */
    record Moment(long tick) implements Subject {}

    /** The bytes that the last {@code x} of some commands names now, if there is one. */
    static Optional<Bytes> examinedBy(Stream<String> commands, Debugger debugger) {
        return commands.filter(line -> Commands.nameIn(line).equals("x"))
                .reduce((earlier, later) -> later)
                .map(new Commands(debugger)::run)
                .filter(answer -> !answer.failed())
                .map(Answer::json)
                .map(json -> new Bytes(
                        json.path("address").asLong(), json.path("bytes").size()));
    }

    /** The memory to show for it. A cell or a register that holds an address stands for what is there. */
    default Optional<Bytes> place(Snapshot now) {
        if (this instanceof StackCell cell) {
            return pointee(cell.value, now).or(cell::slot);
        }
        if (this instanceof InRegister register) {
            return pointee(register.value, now);
        }
        if (this instanceof Definition entry) {
            Word word = entry.word;
            return Optional.of(new Bytes(word.address(), (int) (word.xt() - word.address()) + now.cellSize()));
        }
        if (this instanceof Code code) {
            return Optional.of(code.bytes);
        }
        return this instanceof Bytes bytes ? Optional.of(bytes) : Optional.empty();
    }

    /** The word to show for it. */
    default Optional<Word> owner(Snapshot now) {
        if (this instanceof Definition entry) {
            return Optional.of(entry.word);
        }
        return place(now)
                .flatMap(bytes -> now.forth().flatMap(view -> view.fieldAt(bytes.address)))
                .map(Field::word);
    }

    /** The word that pointing at it explains. */
    default Optional<Word> named(Snapshot now) {
        if (this instanceof StackCell cell) {
            return now.words()
                    .flatMap(view -> view.dictionary().withXt(view.cells().pointer(cell.value)));
        }
        return this instanceof Definition entry
                ? Optional.of(entry.word)
                : this instanceof Code code ? code.runs : Optional.empty();
    }

    /** Where in the source it comes from. */
    default Optional<SourcePosition> source(Snapshot now) {
        if (this instanceof InSource token) {
            return Optional.of(token.position);
        }
        return now.programView()
                .flatMap(program -> this instanceof Code code
                        ? program.sourceOf(code.bytes.address)
                        : named(now).flatMap(program::definitionOf));
    }

    private static Optional<Bytes> pointee(long value, Snapshot now) {
        long address = now.forth().map(view -> view.cells().pointer(value)).orElse(value);
        boolean isAddress =
                now.forth().map(view -> view.format(value).startsWith("0x")).orElse(value != 0);
        return isAddress && now.memory().isMapped(address)
                ? Optional.of(new Bytes(address, now.cellSize()))
                : Optional.empty();
    }
}

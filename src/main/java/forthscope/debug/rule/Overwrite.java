package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.Forth;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.Field;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Area;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A store runs out of the data that it began in, or lands in a header or in finished code. Forths set flags, fill holes
 * and patch literals and threads on purpose, and use the space beyond HERE as they like, so none of that counts.
 */
final class Overwrite implements Rule {
    /** A stretch that holds data, while the dictionary is the same. Only an own variable's has a name. */
    private record Data(Dictionary dictionary, Area area) {}

    private final Walk walk;

    /** Where each token last stored. */
    private final Map<TokenRead, Data> lastData = new HashMap<>();

    Overwrite(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void running(Step step) {
        Store.of(step, walk).ifPresent(store -> check(step, store));
    }

    @SuppressWarnings("ReferenceEquality") // A dictionary is the same object until it changes.
    private void check(Step step, Store store) {
        ForthView view = walk.view();
        Data before = lastData.get(step.site().token());
        if (store.address() >= view.here()
                || (before != null
                        && before.dictionary == view.dictionary()
                        && store.address() >= before.area.start()
                        && store.end() <= before.area.end())) {
            return;
        }
        Optional<Area> begun = dataAt(store.address());
        if (begun.isPresent()) {
            lastData.put(step.site().token(), new Data(view.dictionary(), begun.get()));
            if (store.end() > begun.get().end()) {
                ranOut(step, store, begun.get(), begun.get().end());
            }
            return;
        }
        Optional<Field> field = view.fieldAt(store.address()).filter(known -> isFinished(known.word()));
        if (field.isEmpty()) {
            return;
        }
        Optional<Area> left = dataAt(field.get().word().address() - 1)
                .filter(data -> store.address() == data.end() || (before != null && before.area.equals(data)));
        if (left.isPresent()) {
            ranOut(step, store, left.get(), store.address());
        } else if (isDamage(field.get(), step, store)) {
            walk.report(
                    FindingKind.OVERWRITE,
                    step,
                    "%s stored into %s. Is its address right?"
                            .formatted(step.site().describe(), describe(field.get())));
        } else {
            lastData.put(step.site().token(), new Data(view.dictionary(), new Area("", store.address(), store.end())));
        }
    }

    private void ranOut(Step step, Store store, Area data, long outside) {
        int cell = walk.view().cells().size();
        long beyond = store.end() - data.end();
        long size = data.end() - data.start();
        boolean inCells = beyond % cell == 0 && size % cell == 0 && store.length() % cell == 0;
        walk.view()
                .fieldAt(outside)
                .filter(field -> outside < walk.view().here() && isFinished(field.word()))
                .ifPresent(field -> walk.report(
                        FindingKind.OVERWRITE,
                        step,
                        "%s went %s past %s, into %s. %s has room for %s."
                                .formatted(
                                        step.site().describe(),
                                        amount(beyond, inCells ? cell : 0),
                                        Finding.quote(data.name()),
                                        describe(field),
                                        Finding.quote(data.name()),
                                        amount(size, inCells ? cell : 0))));
    }

    /** The own variable or buffer that holds an address. */
    private Optional<Area> dataAt(long address) {
        ProgramView program = walk.program();
        ForthView view = program.forth();
        return Stream.of(view.owner(address), view.dictionary().above(address))
                .flatMap(Optional::stream)
                .filter(program::isOwn)
                .flatMap(word -> program.variable(word).stream())
                .map(data -> new Area(data.word().label(), data.address(), data.address() + data.size()))
                .filter(area -> address >= area.start()
                        && address < Math.max(area.end(), area.start() + 1)
                        && area.end() > area.start())
                .findFirst();
    }

    /** Whether a word was there before the token that the interpreter is acting on, and is not being compiled. */
    private boolean isFinished(Word word) {
        Forth forth = walk.forth();
        TokenRead inHand = forth.reading()
                .lastRead(forth.kernel().machine().tick())
                .orElseThrow()
                .head();
        return word.definedAt() < inHand.tick()
                && walk.view().dictionary().floor(word.address()).equals(Optional.of(word))
                && !(word.header() == walk.view().latest() && inHand.isInDefinition());
    }

    private boolean isDamage(Field field, Step step, Store store) {
        ForthView view = walk.view();
        long value = view.cells().pointer(Store.argumentsOf(step, walk).get(1));
        boolean isCell = step.site().standardName().equals("!");
        if (field.word().header() == view.latest() && !walk.lexicon().isOwn(field.word())) {
            return false;
        }
        return switch (field.kind()) {
            case LINK ->
                !isCell || !(value == view.cells().pointer(0) || view.cells().isPointer(value)) || isSmall(value, view);
            case NAME -> field.word().header() != view.latest();
            case CODE_FIELD -> isCell && isSmall(value, view);
            case THREAD ->
                !view.usesCallInstructions() && isCell && isSmall(value, view) && isCall(field.word(), store.address());
            case LENGTH ->
                view.fieldAt(store.end() - 1)
                                .filter(last -> last.kind() == Field.Kind.NAME)
                                .isPresent()
                        && (value & 0xffffff00L) == 0;
            case PADDING, MACHINE_CODE -> false;
        };
    }

    /** Whether a value is a number, and no address of anything in the dictionary. */
    private static boolean isSmall(long value, ForthView view) {
        return value != view.cells().pointer(0)
                && view.owner(value).isEmpty()
                && view.routineAt(value).isEmpty()
                && !view.format(view.cells().value(value)).startsWith("0x");
    }

    private boolean isCall(Word word, long address) {
        return walk.program().variable(word).isEmpty()
                && walk.view().decompile(word).stream()
                        .anyMatch(
                                line -> line.address() == address && line.word().isPresent());
    }

    private static String describe(Field field) {
        return switch (field.kind()) {
                    case LINK, LENGTH, NAME, PADDING -> "the header of ";
                    case CODE_FIELD, THREAD, MACHINE_CODE -> "the code of ";
                }
                + Finding.quote(field.word().label());
    }

    private static String amount(long bytes, int cell) {
        return cell > 0 ? Finding.cells(bytes / cell) : bytes + (bytes == 1 ? " byte" : " bytes");
    }
}

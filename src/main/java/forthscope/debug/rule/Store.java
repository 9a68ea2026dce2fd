package forthscope.debug.rule;

import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import java.util.Optional;
import java.util.Set;

/** The bytes that a standard word is about to write. */
record Store(long address, long length) {
    private static final Set<String> WORDS = Set.of("!", "+!", "c!", "2!", "fill", "erase", "move", "cmove", "cmove>");

    /** Empty if the step is no store, or its arguments are not to be seen yet. */
    static Optional<Store> of(Step step, Walk walk) {
        String name = step.site().standardName();
        if (step.site().takes() < 2 || !WORDS.contains(name)) {
            return Optional.empty();
        }
        Stack stack = argumentsOf(step, walk);
        Cells cells = stack.cells();
        long top = cells.pointer(stack.get(0));
        return Optional.of(
                        switch (name) {
                            case "!", "+!" -> new Store(top, cells.size());
                            case "c!" -> new Store(top, 1);
                            case "2!" -> new Store(top, 2L * cells.size());
                            case "fill" -> new Store(cells.pointer(stack.get(2)), stack.get(1));
                            default -> new Store(cells.pointer(stack.get(1)), stack.get(0));
                        })
                .filter(store -> store.length > 0
                        && (step.call() != null
                                || walk.forth()
                                        .reading()
                                        .programDepthAt(step.tick())
                                        .isPresent()));
    }

    /** The data stack as a step that is about to run will find it. */
    static Stack argumentsOf(Step step, Walk walk) {
        Stack whole = walk.view().dataStack();
        return whole.without(whole.depth() - step.depth());
    }

    long end() {
        return address + length;
    }
}

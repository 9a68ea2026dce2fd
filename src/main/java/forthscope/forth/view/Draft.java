package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import java.util.List;
import java.util.stream.LongStream;

/** Finds an entry that is still being laid down, so that a hex view can colour its fields as they appear. */
final class Draft {
    private static final int FURTHEST_CELLS = 256;

    private final ForthView view;
    private final CodeMap codeMap;
    private final Cells cells;

    Draft(ForthView view, CodeMap codeMap) {
        this.view = view;
        this.codeMap = codeMap;
        this.cells = view.cells();
    }

    /** The draft, or nothing. Either LATEST already points at it, or its link, past the last thread, holds LATEST. */
    List<Word> find() {
        long latest = view.latest();
        HeaderFormat format = view.profile().header();
        boolean known =
                codeMap.owner(latest).filter(word -> word.header() == latest).isPresent()
                        || view.dictionary().words().stream().anyMatch(word -> word.header() == latest);
        // Only a header that starts with its link can be read before it is whole.
        if (format.indexOf(HeaderFormat.Part.LINK::equals) != 0
                || format.links().target() != 0
                || format.indexOf(HeaderFormat.Part.XT_POINTER::equals) >= 0) {
            return List.of();
        }
        if (cells.isPointer(latest) && !known) {
            return List.of(wordAt(latest));
        }
        long from = view.dictionary().floor(view.here()).map(this::endOfCode).orElse(view.here());
        return LongStream.iterate(from, at -> at < view.here(), at -> at + cells.size())
                .limit(FURTHEST_CELLS)
                .filter(at -> cells.pointerAt(at) == latest)
                .limit(1)
                .mapToObj(this::wordAt)
                .toList();
    }

    private long endOfCode(Word word) {
        List<Operation> thread = view.decompile(word);
        if (thread.isEmpty()) {
            return word.definedAt() == 0
                    ? codeMap.end(word)
                    : codeMap.threading().body(word);
        }
        Operation last = thread.get(thread.size() - 1);
        return last.address() + last.length();
    }

    private Word wordAt(long address) {
        return view.profile().header().wordAt(cells, address, Long.MAX_VALUE);
    }
}

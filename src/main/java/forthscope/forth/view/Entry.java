package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import java.util.List;
import java.util.stream.Stream;

/**
 * A word with what memory says of it now.
 *
 * @param linked whether the links from LATEST lead to it
 * @param forgotten whether HERE has been set back below it too, so that the next word will cover it
 * @param size its bytes, header included, up to the next word or HERE
 */
public record Entry(
        Word word, boolean immediate, boolean hidden, boolean linked, boolean primitive, boolean forgotten, long size) {
    static Entry of(CodeMap codeMap, Word word, boolean linked) {
        HeaderFormat format = codeMap.profile().header();
        int flags = word.form() == Word.Form.HEADED
                ? format.read(codeMap.cells(), word.header()).flags()
                : 0;
        return new Entry(
                word,
                (flags & format.immediate()) != 0,
                (flags & format.hidden()) != 0,
                linked,
                codeMap.threading().isPrimitive(word),
                !linked && codeMap.isForgotten(word),
                codeMap.end(word) - word.address());
    }

    /** What is unusual about it, in words. */
    public List<String> flags() {
        return Stream.of(
                        primitive ? "code" : "",
                        immediate ? "immediate" : "",
                        hidden ? "hidden" : "",
                        forgotten ? "forgotten" : linked ? "" : "unlinked")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }
}

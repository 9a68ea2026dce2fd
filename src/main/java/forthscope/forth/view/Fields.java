package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Threading;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.Word;
import java.util.List;
import java.util.Optional;

/** Says which field of which entry an address is in. */
final class Fields {
    private final CodeMap codeMap;
    private final Threading threading;

    Fields(CodeMap codeMap) {
        this.codeMap = codeMap;
        this.threading = codeMap.threading();
    }

    Optional<Field> at(long address) {
        return codeMap.routines()
                .primitiveAt(address)
                .flatMap(word -> codeMap.routines()
                        .at(address)
                        .map(code -> new Field(Field.Kind.MACHINE_CODE, word, code.start(), code.end())))
                .or(() -> codeMap.owner(address).flatMap(word -> of(word, address)));
    }

    /** The field of a given word, which need not be in the dictionary yet. */
    Optional<Field> of(Word word, long address) {
        long body = threading.body(word);
        if (address >= body) {
            return threading.isPrimitive(word)
                    ? Optional.empty()
                    : Optional.of(new Field(Field.Kind.THREAD, word, body, codeMap.end(word)));
        }
        if (address >= word.xt()) {
            return Optional.of(new Field(Field.Kind.CODE_FIELD, word, word.xt(), body));
        }
        HeaderFormat format = codeMap.profile().header();
        List<Long> starts = format.read(codeMap.cells(), word.header()).starts();
        if (format.slots().isEmpty()) {
            return Optional.empty();
        }
        if (address < starts.get(0)) {
            return Optional.of(new Field(Field.Kind.NAME, word, word.address(), starts.get(0)));
        }
        int index = format.slots().size() - 1;
        while (starts.get(index) > address) {
            index--;
        }
        long end = Math.max(address + 1, starts.get(index + 1));
        return Optional.of(new Field(kindOf(format.parts().get(index)), word, starts.get(index), end));
    }

    private static Field.Kind kindOf(Part part) {
        return switch (part) {
            case LINK -> Field.Kind.LINK;
            case FLAGS, SIGNED_LENGTH, LENGTH, LENGTH_AND_FLAGS -> Field.Kind.LENGTH;
            case NAME, MARKED_NAME, NAME_POINTER -> Field.Kind.NAME;
            case XT, XT_POINTER, TOKEN -> Field.Kind.CODE_FIELD;
            case NUL, ALIGN, SKIP -> Field.Kind.PADDING;
        };
    }
}

package forthscope.forth.code;

import forthscope.forth.model.Word;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Instruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The machine code of a dictionary's words, and of DOCOL. */
public final class Routines {
    /** No primitive of a threaded Forth is longer, so whatever lies further on is not taken for its code. */
    private static final int LONGEST = 512;

    private final CodeMap codeMap;
    private final Threading threading;
    private final Map<Long, Routine> swept = new HashMap<>();
    private @Nullable NavigableMap<Long, Word> starts;

    Routines(CodeMap codeMap) {
        this.codeMap = codeMap;
        this.threading = codeMap.threading();
    }

    /** The routine that holds an address. */
    public Optional<Routine> at(long address) {
        Long below = starts().floorKey(address);
        long start = Math.max(below == null ? -1 : below, codeMap.docol() <= address ? codeMap.docol() : -1);
        return Optional.of(start)
                .filter(known -> known >= 0 && address < limit(known))
                .map(known -> swept.computeIfAbsent(known, this::sweep))
                .filter(routine -> address < routine.end());
    }

    /** The oldest primitive whose code holds an address. */
    public Optional<Word> primitiveAt(long address) {
        return at(address).map(routine -> starts().get(routine.start())).filter(threading::isPrimitive);
    }

    private Routine sweep(long start) {
        Word word = starts().get(start);
        List<Instruction> code = word != null && threading.usesCallInstructions() && start == word.xt()
                ? new NativeDecompiler(codeMap, word).instructions(List.of())
                : Sweep.from(codeMap, List.of(start), limit(start), Sweep::successors);
        return new Routine(start, code, word == null ? SystemAddress.DOCOL.title() : word.label());
    }

    /** Where the next routine or entry begins. */
    private long limit(long start) {
        return LongStream.of(
                        threading.usesCallInstructions() ? Long.MAX_VALUE : start + LONGEST,
                        codeMap.docol(),
                        codeMap.here(),
                        Objects.requireNonNullElse(starts().higherKey(start), 0L),
                        codeMap.dictionary().above(start).map(Word::address).orElse(0L))
                .filter(limit -> limit > start)
                .min()
                .orElseThrow();
    }

    /** Each routine's address, with the oldest word that runs it. */
    private NavigableMap<Long, Word> starts() {
        if (starts == null) {
            NavigableMap<Long, Word> found = new TreeMap<>();
            for (Word word : codeMap.dictionary().words()) {
                if ((threading.usesCallInstructions() || threading.isPrimitive(word))
                        && codeMap.cells().isPointer(threading.code(word))) {
                    found.putIfAbsent(threading.code(word), word);
                }
            }
            starts = found;
        }
        return starts;
    }
}

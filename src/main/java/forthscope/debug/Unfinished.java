package forthscope.debug;

import forthscope.debug.program.Complaint;
import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import java.util.Optional;

/** Points out definitions that were begun and never ended, which a tiny Forth takes in silence. */
final class Unfinished {
    private Unfinished() {}

    /** Adds a remark on the oldest such word, if there is one, to a halt for input or at the end of the run. */
    static Halt remark(Halt halt, Optional<Forth> forth) {
        return forth.flatMap(known -> oldest(known, halt.kind() == Halt.Kind.EXITED))
                .map(remark -> new Halt(halt.kind(), halt.message() + "; " + remark, halt.breakpoints(), halt.status()))
                .orElse(halt);
    }

    private static Optional<String> oldest(Forth forth, boolean ended) {
        ForthView view = forth.view();
        boolean underWay = !ended && view.compiling().orElse(true);
        return view.entries().stream()
                .filter(entry -> isUnfinished(view, entry)
                        && !wasGivenUp(forth, entry.word())
                        && !(underWay && entry.word().header() == view.latest()))
                .reduce((newer, older) -> older)
                .map(entry -> {
                    Word word = entry.word();
                    String place = forth.reading()
                            .positionAt(word.definedAt())
                            .map(at -> " at " + at)
                            .orElse("");
                    return "the definition of " + word.label() + place + " was never finished: it lacks its ;";
                });
    }

    /** A guest that complains in the middle of a definition abandons it, and has said why. */
    private static boolean wasGivenUp(Forth forth, Word word) {
        long next = forth.definitions()
                .after(word.definedAt())
                .mapToLong(Word::definedAt)
                .findFirst()
                .orElse(Long.MAX_VALUE);
        return Complaint.upToNow(forth, forth.kernel().machine()).stream()
                .anyMatch(complaint -> complaint.tick() > word.definedAt() && complaint.tick() < next);
    }

    /** A word that is still hidden, as a colon leaves it, and whose thread runs out without an end. */
    private static boolean isUnfinished(ForthView view, Entry entry) {
        return entry.hidden()
                && entry.linked()
                && !entry.primitive()
                && !entry.word().name().isEmpty()
                && view.decompile(entry.word()).stream()
                        .reduce((earlier, later) -> later)
                        .filter(last -> last.kind() != Operation.Kind.CALL && last.kind() != Operation.Kind.LITERAL)
                        .isEmpty();
    }
}

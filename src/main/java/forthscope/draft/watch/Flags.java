package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.HEADER;

import forthscope.draft.bench.Specimen;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.machine.Edit;
import forthscope.machine.Machine;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells what the bits of a header's length and flags mean. */
final class Flags {
    /** Words that are immediate in any Forth that has them. */
    private static final List<String> IMMEDIATE = List.of(";", "[", "if");

    /** The definitions that a replay must get through. */
    private static final int REPLAYED = 3;

    private final Specimen specimen;
    private final NameList list;
    private final Growth growth;
    private final Sheet sheet;

    Flags(Specimen specimen, NameList list, Growth growth, Sheet sheet) {
        this.specimen = specimen;
        this.list = list;
        this.growth = growth;
        this.sheet = sheet;
    }

    /** Writes the flags, and gives the layout with its true length mask. */
    HeaderGuess draft() {
        int hidden = hidden();
        int flags = hidden | immediate(flagBits() & ~hidden);
        return list.layout().sharesLengthByte() ? list.layout().withMask(lengthMask(flags)) : list.layout();
    }

    private int hidden() {
        Optional<Integer> bit = growth.clearedFlags().winner().filter(cleared -> (cleared & flagBits()) != 0);
        bit.ifPresentOrElse(
                found -> sheet.found(
                        HEADER,
                        "hidden",
                        Sheet.hex(found),
                        "Set in a new header and then cleared, %d times."
                                .formatted(growth.clearedFlags().votes(found))),
                () -> sheet.unknown(
                        HEADER,
                        "hidden",
                        "0x40",
                        "no bit was cleared in a new header, so there may be none. See what the look-up tests."));
        return bit.orElse(0);
    }

    private int immediate(int possible) {
        Cells cells = specimen.at(growth.settled());
        for (Word word : growth.words(specimen, list, list.layout())) {
            int flags = cells.memory().peek(list.layout().flagsAt(cells, word.address())) & possible;
            if (IMMEDIATE.contains(word.name().toLowerCase(Locale.ROOT)) && Integer.bitCount(flags) == 1) {
                sheet.found(HEADER, "immediate", Sheet.hex(flags), "The one flag that " + word.name() + " has.");
                return flags;
            }
        }
        sheet.unknown(HEADER, "immediate", "0x80", "compare the header of an immediate word with another's.");
        return 0;
    }

    private int flagBits() {
        return list.layout().sharesLengthByte() ? 0xff & ~HeaderGuess.NARROWEST_MASK : 0xff;
    }

    /** Widens the mask bit by bit, until it meets a flag or a bit that the guest pays no heed to. */
    private int lengthMask(int flags) {
        int mask = HeaderGuess.NARROWEST_MASK;
        if (growth.births().size() <= REPLAYED) {
            sheet.found(HEADER, "length-mask", Sheet.hex(mask), "At least these bits; too few words to try more.");
            return mask;
        }
        while (mask < 0xff && (flags & (mask + 1)) == 0 && !isIgnored(mask + 1)) {
            mask += mask + 1;
        }
        String evidence = mask == 0xff || (flags & (mask + 1)) != 0
                ? "Every bit that is not known to be a flag."
                : "With bit %s flipped in every header, a replay still found its words.".formatted(Sheet.hex(mask + 1));
        String widened = mask == HeaderGuess.NARROWEST_MASK
                ? ""
                : " With bit %s flipped in every header, a replay went astray.".formatted(Sheet.hex((mask + 1) / 2));
        sheet.found(HEADER, "length-mask", Sheet.hex(mask), evidence + widened);
        return mask;
    }

    /** Whether a few definitions, late in the run, come out the same with a bit flipped in all the headers so far. */
    private boolean isIgnored(int bit) {
        int first = (growth.births().size() - REPLAYED) * 3 / 4;
        Growth.Birth from = growth.births().get(first);
        Growth.Birth to = growth.births().get(first + REPLAYED);
        Machine machine = specimen.machine();
        Cells cells = specimen.cells();
        machine.restore(from.moment());
        for (long entry : list.layout()
                .chain(cells, growth.births().get(Math.max(0, first - 1)).entry())) {
            long flags = list.layout().flagsAt(cells, entry);
            new Edit.OfMemory(flags, 1, cells.memory().peek(flags) ^ bit).applyTo(machine);
        }
        machine.run(to.moment().tick() - machine.tick());
        return cells.pointerAt(list.latest()) == to.entry();
    }
}

package forthscope.forth.record;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Cells;
import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.Machinery;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourceFollower;
import forthscope.forth.source.TextFollower;
import forthscope.machine.Event;
import forthscope.machine.Source;
import forthscope.machine.Watch;
import java.util.Optional;
import java.util.OptionalLong;

/** Watches the guest take its source, in whichever way the profile says that it does. */
final class Tokens {
    private final Profile profile;
    private final Machinery.Input input;
    private final Cells cells;
    private final SystemAddresses addresses;
    private final SourceFollower lines;
    private final TextFollower text;

    Tokens(Kernel kernel, LiveView live, SystemAddresses addresses, Reading reading, Optional<Source> embedded) {
        this.profile = kernel.profile();
        this.input = profile.machinery().input();
        this.cells = kernel.cells();
        this.addresses = addresses;
        this.lines = new SourceFollower(reading, profile.syntax(), live, cells);
        this.text = new TextFollower(reading, profile.syntax(), live, cells);
        embedded.ifPresent(source -> text.read(0, new Event.Read(source, 0, source.length())));
    }

    /** Whether there is anything to learn from the guest's reads. */
    boolean isFollowed() {
        return profile.hasWords() && !profile.evidence().lacks(Evidence.TOKENS);
    }

    Optional<Watch> watch() {
        OptionalLong cell = addresses.get(SystemAddress.CURSOR);
        return cell.isEmpty() ? Optional.empty() : Optional.of(Watch.writes(cell.getAsLong(), input.cursorSize()));
    }

    void take(long tick, Event event) {
        if (!isFollowed()) {
            return;
        }
        if (event instanceof Event.Read read) {
            if (input.cursor().isPresent()) {
                text.read(tick, read);
            } else {
                lines.read(tick, read);
            }
        } else if (watch().filter(watch -> watch.matches(event)).isPresent()) {
            moved(tick, cells.memory().peek(addresses.get(SystemAddress.CURSOR).orElseThrow(), input.cursorSize()));
        }
    }

    void forgetAfter(long tick) {
        lines.forgetAfter(tick);
        text.forgetAfter(tick);
    }

    private void moved(long tick, long cursor) {
        OptionalLong line = addresses.get(SystemAddress.LINE);
        OptionalLong pointer = addresses.get(SystemAddress.INPUT);
        long buffer = pointer.isPresent() ? cells.pointerAt(pointer.getAsLong()) : line.orElse(cells.base());
        if (input.cursor().isPresent()) {
            text.moved(tick, input.cursor().get() == Machinery.Cursor.POINTER ? cells.base() : buffer, cursor);
        } else if (line.isPresent() && buffer == line.getAsLong()) {
            lines.moved(tick, buffer, cursor);
        } else if (line.isPresent()) {
            // While the input is a string, as in EVALUATE, the cursor is not in the line.
            lines.movedElsewhere(tick, buffer, cursor);
        }
    }
}

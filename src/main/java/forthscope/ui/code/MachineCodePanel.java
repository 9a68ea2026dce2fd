package forthscope.ui.code;

import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.CodeListing;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Optional;

/** The instructions around the next one, or those of the primitive that has been picked. */
public final class MachineCodePanel extends ListingPanel {
    public MachineCodePanel(Subjects subjects) {
        super("machine-code", "Machine code", subjects);
    }

    @Override
    protected void draw(Snapshot now) {
        Optional<Subject> picked = session.picked();
        picked.flatMap(subject -> MachineCodeSheet.codeOf(subject, now))
                .ifPresentOrElse(
                        address -> session.look(debugger -> CodeListing.of(debugger, address, now.code()), code -> {
                            if (session.picked().equals(picked)) {
                                show(MachineCodeSheet.of(code, now));
                            }
                        }),
                        () -> show(MachineCodeSheet.of(now.code(), now)));
    }
}

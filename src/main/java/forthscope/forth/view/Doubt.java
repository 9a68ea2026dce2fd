package forthscope.forth.view;

import forthscope.forth.code.Frame;
import forthscope.forth.code.Threading;
import forthscope.forth.model.Stack;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Why a backtrace may be wrong or short. */
final class Doubt {
    private Doubt() {}

    static Optional<String> about(ForthView view) {
        if (!view.profile().hasWords()) {
            return Optional.empty();
        }
        if (view.isAstray()) {
            return Optional.of("control has left the Forth's code, so the calls that led here are not known");
        }
        Stack returns = view.returnStack();
        if (returns.problem().isPresent()) {
            return returns.problem().map(problem -> "the return stack cannot be read: " + problem);
        }
        List<Frame> frames = view.backtrace();
        long seen = frames.stream()
                .mapToLong(Frame::slot)
                .filter(slot -> slot != 0)
                .reduce((inner, outer) -> outer)
                .orElse(returns.address(0));
        long unseen = returns.size()
                - Math.abs(seen - returns.address(0)) / view.cells().size()
                - 1;
        String rest = String.format(Locale.ROOT, "%,d more cells of the return stack", unseen);
        if (frames.size() >= ForthView.MOST_FRAMES && unseen > 0) {
            return Optional.of("cut short, with " + rest + " to go");
        }
        return Optional.of(rest + " hold no call that can be told; their code may have been overwritten")
                .filter(note -> unseen >= Threading.WIDEST_FRAME);
    }
}

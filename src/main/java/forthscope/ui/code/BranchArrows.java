package forthscope.ui.code;

import forthscope.forth.code.Operation;
import forthscope.ui.kit.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a thread's branches as arrows of line characters, each in the innermost lane that is free. */
final class BranchArrows {
    /** Further branches go without an arrow; their targets are in their text. */
    private static final int MOST_LANES = 5;

    private record Jump(int from, int to) {
        int top() {
            return Math.min(from, to);
        }

        int bottom() {
            return Math.max(from, to);
        }
    }

    private BranchArrows() {}

    /** The margin of each line; all are equally wide, and empty if there is no branch. */
    static List<String> of(List<Operation> thread) {
        List<List<Jump>> lanes = lanes(jumps(thread));
        return IntStream.range(0, thread.size())
                .mapToObj(line -> lanes.isEmpty() ? "" : margin(lanes, line))
                .toList();
    }

    private static List<Jump> jumps(List<Operation> thread) {
        return IntStream.range(0, thread.size())
                .filter(i -> thread.get(i).kind() == Operation.Kind.BRANCH)
                .mapToObj(i -> new Jump(
                        i,
                        Sheet.indexOf(
                                thread, line -> line.address() == thread.get(i).value())))
                .filter(jump -> jump.to >= 0)
                .sorted(Comparator.comparingInt(jump -> jump.bottom() - jump.top()))
                .toList();
    }

    private static List<List<Jump>> lanes(List<Jump> shortestFirst) {
        List<List<Jump>> lanes = new ArrayList<>();
        for (Jump jump : shortestFirst) {
            int free = Sheet.indexOf(
                    lanes,
                    lane -> lane.stream()
                            .noneMatch(other -> other.top() <= jump.bottom() && jump.top() <= other.bottom()));
            if (free >= 0) {
                lanes.get(free).add(jump);
            } else if (lanes.size() < MOST_LANES) {
                lanes.add(new ArrayList<>(List.of(jump)));
            }
        }
        return lanes;
    }

    private static String margin(List<List<Jump>> lanes, int line) {
        StringBuilder margin = new StringBuilder();
        boolean turned = false;
        boolean arrives = false;
        for (int lane = lanes.size() - 1; lane >= 0; lane--) {
            char glyph = turned ? '─' : ' ';
            for (Jump jump : lanes.get(lane)) {
                if (line == jump.top() || line == jump.bottom()) {
                    glyph = (line == jump.top() ? "┌┬" : "└┴").charAt(turned ? 1 : 0);
                    turned = true;
                    arrives |= line == jump.to;
                } else if (line > jump.top() && line < jump.bottom()) {
                    glyph = turned ? '┼' : '│';
                }
            }
            margin.append(glyph);
        }
        return margin.append(arrives ? '►' : turned ? '─' : ' ').append(' ').toString();
    }
}

package forthscope.target.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an assembler says of one source file, before anything has given its sections addresses. */
public final class Unit {
    record Position(String section, long offset) {}

    /** The row's own spot is not known yet. */
    record Piece(Position at, Records.Row row) {}

    static final Spot UNPLACED = new Spot(0, Spot.NOWHERE);

    final List<Piece> pieces = new ArrayList<>();
    final Map<String, Position> labels = new LinkedHashMap<>();

    Unit() {}

    public boolean isEmpty() {
        return pieces.isEmpty();
    }

    /** A program's sections and labels, with these lines. */
    public Records into(Records program) {
        Map<String, Spot> starts = starts(program);
        List<Records.Row> rows = new ArrayList<>();
        pieces.forEach(piece ->
                spot(piece.at(), starts).ifPresent(spot -> rows.add(piece.row().movedTo(spot))));
        List<Records.Label> named = new ArrayList<>(program.labels());
        if (named.isEmpty()) {
            labels.forEach((name, at) -> spot(at, starts).ifPresent(spot -> named.add(new Records.Label(name, spot))));
        }
        return Records.of(program.sections(), named, rows);
    }

    /** A section goes where the program has one of its labels, or else where it has a section of that name. */
    Map<String, Spot> starts(Records program) {
        Map<String, Spot> starts = new HashMap<>();
        for (Records.Label label : program.labels()) {
            Position at = labels.get(label.name());
            if (at != null) {
                starts.putIfAbsent(at.section(), label.at().plus(-at.offset()));
            }
        }
        program.sections().forEach(section -> starts.putIfAbsent(section.name(), section.start()));
        return starts;
    }

    static Optional<Spot> spot(Position at, Map<String, Spot> starts) {
        return Optional.ofNullable(starts.get(at.section())).map(start -> start.plus(at.offset()));
    }
}

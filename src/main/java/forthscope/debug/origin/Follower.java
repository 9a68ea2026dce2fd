package forthscope.debug.origin;

import forthscope.machine.Region;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a chain of a {@link Walk}: one step for each {@link Turn} that left the value somewhere else. */
final class Follower {

    private final Scene scene;
    private final Wording wording;

    Follower(Scene scene) {
        this.scene = scene;
        this.wording = new Wording(scene);
    }

    /** The steps of a value. After {@code most} of them, the last says that there are more. */
    List<Chain.Link> follow(Datum datum, int most) {
        List<Chain.Link> steps = new ArrayList<>();
        Walk walk = new Walk(scene, datum);
        Walk.Stay to = walk.next().orElseThrow();
        boolean byInstruction = true;
        while (steps.size() < most) {
            if (hasNoMaker(walk)) {
                steps.add(wording.unmade(walk.beginning().orElseThrow()));
                return steps;
            }
            byInstruction &= to.home().is(Home.Kind.REGISTER);
            Turn turn = byInstruction
                    ? Turn.ofInstruction(scene, to.since() - 1)
                    : Turn.at(scene, to.since() - 1, to.home());
            Optional<Walk.Stay> from = walk.next();
            while (from.isPresent() && from.get().since() > turn.start() && !hasNoMaker(walk)) {
                from = walk.next();
            }
            if (from.isEmpty()) {
                steps.addAll(begun(turn, to, walk.beginning().orElseThrow(), most - steps.size()));
                return steps;
            }
            if (turn.kind() == Turn.Kind.NUMBER && isNumber(turn, to)) {
                steps.add(wording.literal(turn, to));
                return steps;
            }
            if (!from.get().home().equals(to.home())) {
                steps.add(wording.moved(turn, from.get(), to));
            }
            to = from.get();
        }
        steps.add(wording.cutShort(to, most));
        return steps;
    }

    private static boolean hasNoMaker(Walk walk) {
        return walk.beginning()
                .filter(beginning -> beginning.how() == How.IMAGE || beginning.how() == How.EDIT || beginning.isLost())
                .isPresent();
    }

    /** The last steps, for a value that began during a turn. */
    private List<Chain.Link> begun(Turn turn, Walk.Stay to, Walk.Beginning beginning, int most) {
        if (beginning.how() == How.LITERAL && !spells(turn, to)) {
            List<Chain.Link> earlier = behindLiteral(turn, beginning, most - 1);
            if (!earlier.isEmpty()) {
                Location operand = beginning.from().get(0);
                Walk.Stay from = new Walk.Stay(
                        new Home(Home.Kind.MEMORY, operand.start()),
                        0,
                        beginning.datum().movedTo(operand, beginning.fromTick()));
                return Stream.concat(Stream.of(wording.moved(turn, from, to)), earlier.stream())
                        .toList();
            }
        }
        if (isNumber(turn, to) || (beginning.how() == How.LITERAL && !replacesACell(turn, to))) {
            return List.of(wording.literal(turn, to));
        }
        return List.of(
                switch (beginning.how()) {
                    case INPUT -> wording.input(turn, to, beginning);
                    case UNKNOWN -> wording.opaque(turn, beginning);
                    default -> wording.computed(turn, to, new Inputs(scene, turn).of(beginning, to.home()));
                });
    }

    /**
     * The steps by which a value got into the code, if the program put it there, as it does with {@code constant}. A
     * number that the system compiled has none.
     */
    private List<Chain.Link> behindLiteral(Turn turn, Walk.Beginning beginning, int most) {
        if (beginning.from().isEmpty()
                || turn.kind() == Turn.Kind.PRIMITIVE
                || !scene.machine.memory().allows(beginning.from().get(0).start(), Region.WRITE)) {
            return List.of();
        }
        Datum operand = beginning.datum().movedTo(beginning.from().get(0), beginning.fromTick());
        Home code = new Home(Home.Kind.MEMORY, operand.location().start());
        long floor = turn.isOwn() ? Math.min(operand.tick(), scene.debugger.firstOwnToken()) : 0;
        boolean byProgram = scene.log
                .lastWrite(operand.location(), operand.tick(), floor)
                .filter(write -> write.isEdit()
                        || scene.forth.isEmpty()
                        || Turn.at(scene, write.tick() - 1, code).isOwn())
                .isPresent();
        List<Chain.Link> steps = byProgram ? follow(operand, Math.max(1, most)) : List.of();
        Set<How> patches = scene.forth.isEmpty()
                ? EnumSet.of(How.STORED, How.EDIT, How.COMPUTED, How.LITERAL)
                : EnumSet.of(How.STORED, How.EDIT);
        return !steps.isEmpty() && patches.contains(steps.get(0).how()) ? steps : List.of();
    }

    /** Whether a turn pushed the number that its token is, however the system went about that. */
    private boolean isNumber(Turn turn, Walk.Stay to) {
        return turn.isNumber() && to.home().is(Home.Kind.DATA_STACK) && !replacesACell(turn, to);
    }

    /** A number that is still what its token says has not been changed, which saves a search for where it was laid. */
    private boolean spells(Turn turn, Walk.Stay to) {
        return turn.word().equals(Long.toString(to.datum().value(scene.debugger.inferior())));
    }

    /** A constant that a word leaves in place of its arguments, as a comparison may, was chosen by them. */
    private boolean replacesACell(Turn turn, Walk.Stay to) {
        return turn.kind() != Turn.Kind.INSTRUCTION
                && to.home().is(Home.Kind.DATA_STACK)
                && to.home().index() <= new Inputs(scene, turn).depth();
    }
}

package forthscope.debug.command;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The commands that move through the run. */
final class MoveCommands {
    private MoveCommands() {}

    static List<Command> all() {
        List<Command> commands = new ArrayList<>();
        for (Move.Direction direction : Move.Direction.values()) {
            boolean forward = direction == Move.Direction.FORWARD;
            for (Move move : Move.values()) {
                commands.add(new Command(
                        move.command(direction),
                        "[N]",
                        (forward ? "forward " : "back ") + move.summary(),
                        forward ? Command.Effect.ADVANCES : Command.Effect.GOES_BACK,
                        arguments -> go(
                                arguments,
                                debugger -> debugger.move(move, direction, arguments.count(1, Long.MAX_VALUE)))));
            }
        }
        commands.add(new Command(
                "goto",
                "TICK|BOOKMARK",
                "to any tick, past or future, ignoring breakpoints",
                Command.Effect.ADVANCES,
                arguments -> go(arguments, debugger -> {
                    Long bookmark = debugger.bookmarks().get(arguments.text());
                    debugger.goTo(bookmark != null ? bookmark : arguments.number());
                })));
        commands.add(new Command(
                "start", "", "to the first token of your own program", Command.Effect.ADVANCES, arguments -> {
                    arguments.none();
                    return go(arguments, Debugger::start);
                }));
        commands.add(new Command("restart", "", "to tick 0", Command.Effect.GOES_BACK, arguments -> {
            arguments.none();
            return go(arguments, debugger -> debugger.goTo(0));
        }));
        return commands;
    }

    private static Answer go(Arguments arguments, Consumer<Debugger> move) {
        move.accept(arguments.debugger());
        return new StateAnswer(arguments.debugger()).brief();
    }
}

package forthscope.debug.command;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Notebook;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.List;

/** The commands that keep a session, and the way back into one that was kept. */
final class SessionCommands {
    private final Debugger debugger;

    SessionCommands(Debugger debugger) {
        this.debugger = debugger;
    }

    static List<Command> all() {
        Command.Group<SessionCommands> group = new Command.Group<>(SessionCommands::new);
        return List.of(
                group.command(
                        "note",
                        "[TEXT]",
                        "add a line to the session's notes, or show them",
                        Command.Effect.LOOKS,
                        SessionCommands::note),
                group.command(
                        "save",
                        "FILE",
                        "write the whole session to one .fscope file",
                        Command.Effect.SEARCHES,
                        SessionCommands::save));
    }

    /** Replays a saved run and puts its marks back. Gives what did not come back as it was saved. */
    List<String> resume(Notebook saved, Commands commands) {
        List<String> problems = new ArrayList<>();
        Halt halt = debugger.goTo(saved.frontier());
        if (debugger.machine().tick() < saved.frontier()) {
            problems.add("the saved run ended early: " + halt.message());
        }
        debugger.goTo(Math.min(saved.tick(), debugger.machine().tick()));
        if (problems.isEmpty() && !debugger.machine().digest().equals(saved.digest())) {
            problems.add("the replay did not reach the state that was saved");
        }
        for (Notebook.Stop stop : saved.breakpoints()) {
            // The file may be anyone's, so what it calls a breakpoint is not allowed to be another command.
            Answer answer = BreakpointKind.isSetBy(Commands.nameIn(stop.command()))
                    ? commands.run(stop.command())
                    : Answer.failure("it is not a breakpoint");
            if (answer.failed()) {
                problems.add(Quoting.quote(stop.command(), '"') + " was left out: " + answer.error());
            } else {
                debugger.breakpoints().setEnabled(answer.json().path("number").asInt(), stop.enabled());
            }
        }
        saved.bookmarks().forEach(debugger::setBookmark);
        debugger.setNotes(saved.notes());
        debugger.setLesson(saved.lesson());
        debugger.forth()
                .ifPresent(forth -> saved.own()
                        .forEach((file, own) ->
                                forth.setOwnership(forth.ownership().with(file, own))));
        return problems;
    }

    private Answer note(Arguments arguments) {
        if (!arguments.isEmpty()) {
            debugger.setNotes((debugger.notes() + "\n" + arguments.text()).strip());
        }
        return new Answer(
                debugger.notes().isEmpty() ? "no notes" : debugger.notes(),
                Json.object().put("notes", debugger.notes()));
    }

    private Answer save(Arguments arguments) {
        String file = arguments.string();
        try {
            debugger.debuggee().archive().save(debugger.debuggee(), Notebook.of(debugger), file);
        } catch (UnusableFileException e) {
            throw new DebugException(requireNonNull(e.getMessage()));
        }
        return new Answer(
                "saved " + file,
                Json.object().put("file", file).put("tick", debugger.machine().tick()));
    }
}

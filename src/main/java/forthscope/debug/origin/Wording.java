package forthscope.debug.origin;

import forthscope.debug.inferior.Naming;
import forthscope.forth.Forth;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Event;
import forthscope.machine.Register;
import forthscope.machine.Service;
import forthscope.machine.Watch;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Puts the steps of a chain, and the values in them, into words. */
final class Wording {
    /** Without a Forth to ask, a value above this is more likely an address than a count. */
    private static final long LARGEST_DECIMAL = 255;

    private final Scene scene;

    Wording(Scene scene) {
        this.scene = scene;
    }

    Chain.Link moved(Turn turn, Walk.Stay from, Walk.Stay to) {
        How how = How.ofMove(from.home(), to.home());
        String source = from.home().is(Home.Kind.MEMORY) || from.home().is(Home.Kind.RETURN_STACK)
                ? " from " + place(from.home(), from.datum())
                : "";
        String target = to.home().is(Home.Kind.DATA_STACK)
                ? ""
                : (how == How.STORED ? " in " : " to ") + place(to.home(), to.datum());
        return link(turn, to.since(), how, how.name().toLowerCase(Locale.ROOT) + source + target + by(turn), List.of());
    }

    Chain.Link literal(Turn turn, Walk.Stay to) {
        boolean pushed = to.home().is(Home.Kind.DATA_STACK);
        String sentence = pushed && turn.isNumber()
                ? "the literal " + turn.word() + within(turn)
                : "a literal, " + (pushed ? "pushed" : "put in " + place(to.home(), to.datum())) + by(turn);
        return link(turn, to.since(), How.LITERAL, sentence, List.of());
    }

    Chain.Link computed(Turn turn, Walk.Stay to, Inputs.Found found) {
        List<Chain.Input> inputs = found.data().stream().map(this::input).toList();
        List<String> named =
                new ArrayList<>(inputs.stream().map(Chain.Input::describe).toList());
        if (!found.complete()) {
            named.add(named.isEmpty() ? "more than can be listed" : "perhaps more");
        }
        String last = named.isEmpty() ? "" : named.remove(named.size() - 1);
        String from =
                last.isEmpty() ? "" : " from " + (named.isEmpty() ? "" : String.join(", ", named) + " and ") + last;
        return link(turn, to.since(), How.COMPUTED, "computed" + from + by(turn), inputs);
    }

    Chain.Link input(Turn turn, Walk.Stay to, Walk.Beginning beginning) {
        long tick = beginning.datum().tick();
        Optional<SourcePosition> typed = byteRead(beginning.datum());
        String sentence = typed.map(at ->
                        (at.file()
                                                .equals(scene.machine
                                                        .journal()
                                                        .input()
                                                        .console()
                                                        .name())
                                        ? "typed as "
                                        : "read as ") + at.describe() + ", and taken in")
                .orElseGet(() -> "given by "
                        + scene.at(tick - 1, scene.machine::pendingService)
                                .map(Service::description)
                                .orElse("the system")
                        + ", asked for");
        return new Chain.Link(
                to.since(),
                turn.start(),
                How.INPUT,
                turn.word(),
                turn.definition(),
                turn.source(),
                line(turn.source()),
                sentence + by(turn),
                typed,
                List.of());
    }

    /** The byte of a source that a service put in a place: one of a buffer, or the key in a register. */
    private Optional<SourcePosition> byteRead(Datum datum) {
        List<Event> events = scene.log.at(datum.tick() - 1).events();
        List<Location> buffers = events.stream()
                .flatMap(event -> event instanceof Event.Access access && access.kind() == Watch.Kind.WRITE
                        ? Stream.of(Location.inMemory(access.address(), access.length()))
                        : Stream.empty())
                .toList();
        long before = buffers.stream()
                .takeWhile(buffer -> !buffer.overlaps(datum.location()))
                .mapToLong(Location::length)
                .sum();
        OptionalLong offset = buffers.isEmpty()
                ? OptionalLong.of(0)
                : buffers.stream()
                        .filter(datum.location()::overlaps)
                        .mapToLong(
                                buffer -> before + Math.max(0, datum.location().start() - buffer.start()))
                        .findFirst();
        return events.stream()
                .flatMap(event -> event instanceof Event.Read read ? Stream.of(read) : Stream.empty())
                .filter(read -> offset.isPresent() && offset.getAsLong() < read.length())
                .map(read -> {
                    int at = read.offset() + (int) offset.getAsLong();
                    return new SourceText(read.source()).position(at, at + 1);
                })
                .findFirst();
    }

    Chain.Link opaque(Turn turn, Walk.Beginning beginning) {
        long tick = beginning.datum().tick();
        String sentence =
                "unknown: it was set at " + Turn.ofInstruction(scene, tick - 1).word()
                        + ", by an interrupt or in another way that cannot be followed";
        return link(turn, tick, How.UNKNOWN, sentence, List.of());
    }

    /** For a beginning that no word made. */
    Chain.Link unmade(Walk.Beginning beginning) {
        String sentence =
                switch (beginning.how()) {
                    case EDIT -> "set by you";
                    case IMAGE -> beginning.note().isEmpty() ? "there since the start" : beginning.note();
                    default -> "unknown: " + beginning.note();
                };
        Optional<SourcePosition> source = Optional.of(beginning.datum().location())
                .filter(location -> location.isInMemory() && beginning.how() == How.IMAGE)
                .flatMap(location -> Turn.lineAt(scene, location.start()));
        return new Chain.Link(
                beginning.datum().tick(),
                beginning.datum().tick(),
                beginning.how(),
                "",
                "",
                source,
                line(source),
                sentence,
                Optional.empty(),
                List.of());
    }

    Chain.Link cutShort(Walk.Stay stay, int steps) {
        String sentence = "cut short after " + steps + " steps; it goes on from "
                + input(stay.datum()).describe();
        return new Chain.Link(
                stay.datum().tick(),
                stay.datum().tick(),
                How.UNKNOWN,
                "",
                "",
                Optional.empty(),
                "",
                sentence,
                Optional.empty(),
                List.of(input(stay.datum())));
    }

    String value(Datum datum) {
        return scene.forth
                .filter(forth -> datum.isCellOf(forth))
                .map(forth -> forth.view().format(datum.value(scene.debugger.inferior())))
                .orElseGet(() -> datum.bits() >= 0 && datum.bits() <= LARGEST_DECIMAL
                        ? Long.toString(datum.bits())
                        : "0x%x".formatted(datum.bits()));
    }

    private Chain.Input input(Datum datum) {
        Home home = scene.homeOf(datum.location(), datum.tick());
        return new Chain.Input(datum, value(datum), home.is(Home.Kind.DATA_STACK) ? "" : place(home, datum));
    }

    private String place(Home home, Datum datum) {
        return switch (home.kind()) {
            case DATA_STACK -> "the data stack";
            case RETURN_STACK -> "the return stack";
            case MEMORY -> scene.at(datum.tick(), () -> address(home.index()));
            case REGISTER ->
                datum.location().space() == Location.Space.FLAGS
                        ? "the flags"
                        : Datum.registerOf(scene.machine.architecture(), datum.location())
                                .map(Register::name)
                                .orElse("a register");
        };
    }

    /** A variable goes by its name, wherever in its entry its cell is. Text does not go by its contents. */
    private String address(long address) {
        Naming naming = scene.debugger.inferior().naming();
        return scene.forth
                .flatMap(forth -> variableAt(forth, address))
                .or(() -> Optional.of(naming.ofAddress(address))
                        .filter(name -> !name.isEmpty() && !name.startsWith("\"")))
                .or(() -> naming.areaAt(address).map(area -> area.name() + " +" + (address - area.start())))
                .orElseGet(() -> scene.machine.formatAddress(address));
    }

    private static Optional<String> variableAt(Forth forth, long address) {
        ProgramView program = forth.program(forth.view(), false);
        return Stream.concat(
                        program.variables().stream(),
                        program.forth().owner(address).flatMap(program::variable).stream())
                .filter(variable -> address >= variable.address() && address < variable.address() + variable.size())
                .map(variable -> variable.word().label()
                        + (address == variable.address() ? "" : " +" + (address - variable.address())))
                .findFirst();
    }

    private static String by(Turn turn) {
        return " by " + turn.word() + within(turn);
    }

    private static String within(Turn turn) {
        return turn.definition().isEmpty() ? "" : " in " + turn.definition();
    }

    private Chain.Link link(Turn turn, long tick, How how, String sentence, List<Chain.Input> inputs) {
        return new Chain.Link(
                tick,
                turn.start(),
                how,
                turn.word(),
                turn.definition(),
                turn.source(),
                line(turn.source()),
                sentence,
                Optional.empty(),
                inputs);
    }

    private String line(Optional<SourcePosition> position) {
        return position.flatMap(at -> scene.debugger.inferior().sources().stream()
                        .filter(source -> source.name().equals(at.file()))
                        .map(SourceText::new)
                        .filter(text -> at.line() <= text.lineCount())
                        .map(text -> text.line(at.line()))
                        .findFirst())
                .or(() -> position.map(SourcePosition::token))
                .orElse("");
    }
}

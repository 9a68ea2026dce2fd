package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.expression.Expression;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DataBreakpointAccessType;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetInstructionBreakpointsArguments;
import org.jspecify.annotations.Nullable;

/** Reads the editor's requests for each kind of breakpoint. */
final class Placements {
    private Placements() {}

    static List<Placement.Wish> ofLines(SetBreakpointsArguments request) {
        return each(
                request.getBreakpoints(),
                asked -> new Placement.Wish(asked.getCondition(), session -> {
                    Sources sources = session.sources();
                    Numbering numbering = sources.numbering();
                    return new LinePlacer(session.debugger(), sources.text(sources.nameOf(request.getSource())))
                            .at(
                                    numbering.lineIn(asked.getLine()),
                                    asked.getColumn() == null ? 1 : Math.max(1, numbering.columnIn(asked.getColumn())));
                }));
    }

    /** A name means a word; in a program that is no Forth, a label. */
    static List<Placement.Wish> ofWords(SetFunctionBreakpointsArguments request) {
        return each(
                request.getBreakpoints(),
                asked -> new Placement.Wish(asked.getCondition(), session -> {
                    Debugger debugger = session.debugger();
                    String name = asked.getName().strip();
                    if (!name.matches("\\S+")) {
                        throw new DebugException("give the name of one word");
                    }
                    return Placement.of(
                            debugger.forth().isPresent()
                                    ? new Trigger.Entering(name)
                                    : Trigger.Address.written(
                                            name,
                                            Expression.parse(name, debugger.inferior())
                                                    .address(),
                                            debugger.symbols()));
                }));
    }

    static List<Placement.Wish> ofData(SetDataBreakpointsArguments request) {
        return each(
                request.getBreakpoints(),
                asked -> new Placement.Wish(asked.getCondition(), session -> {
                    Matcher id =
                            Pattern.compile("(0x\\p{XDigit}+) ([1-9]\\d{0,8})").matcher(asked.getDataId());
                    if (!id.matches()) {
                        throw new DebugException(asked.getDataId() + " is not an address and a length");
                    }
                    DataBreakpointAccessType access =
                            Objects.requireNonNullElse(asked.getAccessType(), DataBreakpointAccessType.WRITE);
                    List<Watch.Kind> kinds =
                            switch (access) {
                                case READ -> List.of(Watch.Kind.READ);
                                case WRITE -> List.of(Watch.Kind.WRITE);
                                case READ_WRITE -> List.of(Watch.Kind.READ, Watch.Kind.WRITE);
                            };
                    return Placement.of(kinds.stream()
                            .map(kind -> new Trigger.Access(
                                    new Watch(kind, MemoryAccess.address(id.group(1), 0), Long.parseLong(id.group(2)))))
                            .toArray(Trigger[]::new));
                }));
    }

    static List<Placement.Wish> ofInstructions(SetInstructionBreakpointsArguments request) {
        return each(
                request.getBreakpoints(),
                asked -> new Placement.Wish(
                        asked.getCondition(),
                        session -> Placement.of(new Trigger.Address(
                                MemoryAccess.address(asked.getInstructionReference(), asked.getOffset())))));
    }

    /** The protocol wants the answers for plain filters first, and then for those with a condition. */
    static List<Placement.Wish> ofExceptions(SetExceptionBreakpointsArguments request) {
        return Stream.of(
                        each(request.getFilters(), filter -> exception(filter, "")),
                        each(
                                request.getFilterOptions(),
                                asked -> exception(
                                        asked.getFilterId(), Objects.requireNonNullElse(asked.getCondition(), ""))))
                .flatMap(List::stream)
                .toList();
    }

    private static Placement.Wish exception(String filter, String kinds) {
        return new Placement.Wish(null, session -> switch (filter) {
            case "fault" -> Placement.of(new Trigger.Fault());
            case "mistake" ->
                Placement.of(Stream.of(kinds.strip().split("[\\s,]+"))
                        .map(kind -> new Trigger.Mistake(Optional.of(kind)
                                .filter(name -> !name.isEmpty())
                                .map(Placements::findingKind)))
                        .toArray(Trigger[]::new));
            default -> throw new DebugException("there is no exception filter " + filter);
        });
    }

    private static FindingKind findingKind(String name) {
        return FindingKind.spelt(name)
                .orElseThrow(() -> new DebugException(name + " is none of "
                        + Stream.of(FindingKind.values())
                                .map(FindingKind::spelling)
                                .toList()));
    }

    private static <T> List<Placement.Wish> each(T @Nullable [] asked, Function<T, Placement.Wish> read) {
        return asked == null ? List.of() : Stream.of(asked).map(read).toList();
    }
}

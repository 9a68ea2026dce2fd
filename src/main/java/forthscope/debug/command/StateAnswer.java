package forthscope.debug.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.forth.Forth;
import forthscope.forth.code.Frame;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The answer to {@code state}, whose JSON every move gives too. */
final class StateAnswer {
    private static final int CELLS_IN_TEXT = 16;

    private final Debugger debugger;
    private final Machine machine;
    private final Optional<ForthView> view;
    private final Optional<SourcePosition> source;
    private final Optional<ProgramView> program;
    private final Optional<Stack> programStack;

    StateAnswer(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.view = debugger.forth().map(Forth::view);
        this.source = debugger.forth().flatMap(Forth::position);
        this.program = view.flatMap(ForthView::withWords).map(debugger::program);
        this.programStack = view.map(debugger::programStack);
    }

    /** Where the machine stands, in a line. */
    Answer brief() {
        return new Answer(headline() + cause(), json());
    }

    Answer full() {
        List<String> lines = new ArrayList<>(List.of(headline() + cause()));
        lines.add("registers  "
                + machine.architecture().registers().stream()
                        .map(register -> "%s=%x".formatted(register.name(), machine.register(register)))
                        .collect(Collectors.joining(" ")));
        view.ifPresent(forth -> {
            Stack data = forth.dataStack();
            lines.add("data       " + stack(data, forth, n -> forth.describe(data.get(n), forth.isCharacter(n))));
            programStack
                    .filter(own -> own.size() < data.size())
                    .ifPresent(own -> lines.add(
                            "program    " + stack(own, forth, n -> forth.describe(own.get(n), forth.isCharacter(n)))));
        });
        program.ifPresent(known -> {
            known.running().ifPresent(token -> lines.add("running    " + token.describe()));
            known.building().ifPresent(word -> lines.add("building   " + word.label()));
        });
        view.flatMap(ForthView::withWords).ifPresent(forth -> {
            lines.add("return     " + stack(forth.returnStack(), forth, forth::describeReturn));
            lines.add("here       "
                    + (forth.knows(SystemAddress.HERE) ? machine.formatAddress(forth.here()) : "unknown"));
            lines.add("latest     "
                    + (forth.knows(SystemAddress.LATEST)
                            ? machine.formatAddress(forth.latest()) + Lines.aside(forth.describeAddress(forth.latest()))
                            : "unknown"));
            forth.compiling()
                    .ifPresent(compiling -> lines.add("state      " + (compiling ? "compiling" : "interpreting")));
        });
        return new Answer(String.join("\n", lines), json());
    }

    private String cause() {
        return debugger.cause().map(cause -> "\n" + cause.describe()).orElse("");
    }

    private String headline() {
        Halt halt = debugger.halt();
        if (halt.kind() == Halt.Kind.FAULT) {
            return halt.message();
        }
        List<String> parts = new ArrayList<>(List.of("tick " + machine.tick()));
        if (!halt.message().isEmpty()) {
            parts.add(halt.message().lines().findFirst().orElseThrow());
        }
        Optional<SourcePosition> own =
                program.filter(known -> debugger.isOnOwnStep()).flatMap(ProgramView::ownRunning);
        if (own.isPresent()) {
            ForthView forth = view.orElseThrow();
            parts.add("about to run " + own.get().describe());
            parts.add("stack " + stack(programStack.orElseThrow(), forth, n -> ""));
        } else if (halt.kind() != Halt.Kind.EXITED) {
            parts.add(view.flatMap(StateAnswer::place).orElseGet(this::instruction));
            machine.pendingService().ifPresent(service -> parts.add(service.description()));
            debugger.forth().flatMap(Forth::whereabouts).ifPresent(parts::add);
        }
        return String.join(", ", parts)
                + halt.message().lines().skip(1).map(line -> "\n" + line).collect(Collectors.joining());
    }

    private static Optional<String> place(ForthView forth) {
        List<String> frames =
                forth.backtrace().stream().limit(2).map(Frame::label).toList();
        return frames.isEmpty() || forth.word().filter(word -> word.xt() < 0).isPresent()
                ? Optional.empty()
                : Optional.of((forth.entering().isPresent() ? "entering " : "in ") + String.join(" from ", frames));
    }

    private String instruction() {
        return "at " + machine.formatAddress(machine.pc())
                + Lines.aside(debugger.inferior().naming().ofAddress(machine.pc()))
                + machine.disassemble(machine.pc())
                        .map(next -> ": " + next.text())
                        .orElse("");
    }

    private static String stack(Stack stack, ForthView forth, LongFunction<String> meaning) {
        String cells = LongStream.iterate(Math.min(stack.size(), CELLS_IN_TEXT) - 1, n -> n >= 0, n -> n - 1)
                .mapToObj(n -> " " + forth.format(stack.get(n)) + Lines.aside(meaning.apply(n)))
                .collect(Collectors.joining());
        return stack.problem().orElse("<" + stack.size() + ">" + (stack.size() > CELLS_IN_TEXT ? " ..." : "") + cells);
    }

    private ObjectNode json() {
        Halt halt = debugger.halt();
        ObjectNode json = Json.object()
                .put("tick", machine.tick())
                .put("stop", halt.kind().spelling());
        ObjectNode registers = json.putObject("registers");
        machine.architecture()
                .registers()
                .forEach(register -> registers.set(register.name(), Json.unsigned(machine.register(register))));
        Optional<ForthView> words = view.flatMap(ForthView::withWords);
        json.set("data", cells(ForthView::dataStack));
        json.set("return", cells(ForthView::returnStack));
        json.set("word", Json.name(view.flatMap(ForthView::word)));
        source.filter(token -> words.isEmpty()).ifPresent(token -> json.put("word", token.token()));
        json.set("thread", Json.name(view.flatMap(ForthView::thread)));
        json.put(
                "here",
                words.filter(known -> known.knows(SystemAddress.HERE))
                        .map(ForthView::here)
                        .orElse(null));
        json.put(
                "latest",
                words.filter(known -> known.knows(SystemAddress.LATEST))
                        .map(ForthView::latest)
                        .orElse(null));
        json.put("compiling", view.flatMap(ForthView::compiling).orElse(null));
        json.set("source", Json.source(source));
        json.set("running", Json.source(program.isPresent() ? program.get().running() : source));
        json.set(
                "program",
                programStack
                        .<JsonNode>map(stack -> Json.numbers(stack.top(Stack.DEEPEST)))
                        .orElse(NullNode.getInstance()));
        json.set(
                "building",
                program.flatMap(known ->
                                known.building().<JsonNode>map(word -> new WordAnswer(debugger, known, word).json()))
                        .orElse(NullNode.getInstance()));
        json.put("digest", machine.digest());
        json.put("pc", machine.pc());
        json.put("message", halt.message());
        json.set(
                "cause",
                debugger.cause()
                        .<JsonNode>map(cause -> Json.finding(cause.finding()))
                        .orElse(NullNode.getInstance()));
        json.set(
                "breakpoints",
                Json.numbers(halt.breakpoints().stream()
                        .map(fired -> (long) fired.number())
                        .toList()));
        if (halt.kind() == Halt.Kind.EXITED || halt.kind() == Halt.Kind.FAULT) {
            json.put("status", halt.status());
        }
        return json;
    }

    private ArrayNode cells(Function<ForthView, Stack> which) {
        return Json.numbers(
                view.map(which).map(stack -> stack.top(Stack.DEEPEST)).orElse(List.of()));
    }
}

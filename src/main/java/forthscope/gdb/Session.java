package forthscope.gdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import forthscope.debug.inferior.DebugException;

/** One client's conversation: finds out who answers each packet. */
final class Session {
    private static final String OK = "OK";

    /** The empty reply, on which a client does without. */
    private static final String UNSUPPORTED = "";

    /** A server that names breakpoints as the cause of a stop keeps GDB from moving the pc back over an int3. */
    private static final String FEATURES =
            "PacketSize=%x;QStartNoAckMode+;qXfer:features:read+;swbreak+;hwbreak+;".formatted(Framing.LONGEST_PACKET)
                    + "ReverseStep+;ReverseContinue+;vContSupported+";

    private final Connection connection;
    private final RegisterFile registers;
    private final MemoryTransfers memory;
    private final Points points;
    private final Runner runner;
    private final Monitor monitor;
    private final long relocation;
    private String lastStop = StopReply.STEPPED;

    Session(Debugger debugger, RegisterFile registers, Connection connection, GdbServer.Input input) {
        Attendant attendant = new Attendant(debugger, new StandardInput(debugger, input));
        this.connection = connection;
        this.relocation = debugger.symbols().relocation();
        this.registers = registers;
        this.memory = new MemoryTransfers(debugger);
        this.points = new Points(debugger);
        this.runner = new Runner(debugger, points, attendant, connection);
        this.monitor = new Monitor(debugger, attendant, connection);
    }

    /** Answers requests until the client leaves. */
    void serve() {
        boolean goesOn = true;
        while (goesOn) {
            goesOn = connection.receive().map(Request::new).map(this::handle).orElse(false);
        }
    }

    /** Carries out a request, and says whether the conversation goes on. */
    private boolean handle(Request request) {
        try {
            switch (request.name()) {
                case "k" -> {
                    return false;
                }
                case "D", "vKill" -> {
                    connection.send(OK);
                    return false;
                }
                case "qRcmd" -> {
                    if (monitor.run(new String(Request.bytes(request.after(",").rest()), UTF_8))) {
                        connection.send(OK);
                    }
                }
                default -> connection.send(reply(request));
            }
        } catch (DebugException e) {
            connection.refuse(requireNonNull(e.getMessage()));
        }
        return true;
    }

    private String reply(Request request) {
        return switch (request.name()) {
            case "qSupported" -> greet(request.rest());
            case "QStartNoAckMode" -> done(connection::stopAcknowledging);
            case "qXfer" -> request.accept(":features:read:") ? describe(request) : UNSUPPORTED;
            case "qOffsets" -> "Text=%1$x;Data=%1$x;Bss=%1$x".formatted(relocation);
            case "qAttached" -> "0"; // The guest was started here, and ends with the session.
            case "H", "T" -> OK; // There is one thread: it is always selected, and alive.
            case "?" -> lastStop;
            case "g" -> registers.readAll();
            case "G" -> done(() -> registers.writeAll(request.rest()));
            case "p" -> registers.read(request.number());
            case "P" ->
                done(() -> registers.write(request.number(), request.after("=").rest()));
            case "m" -> memory.read(request);
            case "M" -> done(() -> memory.write(request, Request::bytes));
            case "X" -> done(() -> memory.write(request, Framing::unescape));
            case "Z" ->
                Point.parse(request)
                        .map(point -> done(() -> points.insert(point)))
                        .orElse(UNSUPPORTED);
            case "z" ->
                Point.parse(request)
                        .map(point -> done(() -> points.remove(point)))
                        .orElse(UNSUPPORTED);
            case "c", "C", "s", "S" -> resume(request);
            case "vCont?" -> "vCont;c;C;s;S";
            case "vCont" -> resumeThread(new Request(request.after(";").rest()).name());
            case "bc" -> stopped(runner.continueBack());
            case "bs" -> stopped(runner.stepBack());
            default -> UNSUPPORTED;
        };
    }

    private String greet(String clientFeatures) {
        runner.setNamesBreakpoints(clientFeatures.contains("swbreak+") && clientFeatures.contains("hwbreak+"));
        return FEATURES;
    }

    /** A piece of the target description: {@code l} marks the last, and {@code m} any other. */
    private String describe(Request request) {
        if (!request.accept("target.xml:")) {
            return "E00";
        }
        String xml = registers.description();
        int from = request.count(xml.length());
        int to = from + request.after(",").count(xml.length() - from);
        return (to < xml.length() ? "m" : "l") + xml.substring(from, to);
    }

    /** A capital letter brings a signal, which is dropped since no guest has handlers. An address is a new pc. */
    private String resume(Request request) {
        if (Character.isUpperCase(request.name().charAt(0))) {
            request.number();
            request.accept(";");
        }
        if (!request.isAtEnd()) {
            registers.jump(request.number());
        }
        return resumeThread(request.name());
    }

    private String resumeThread(String action) {
        return switch (action) {
            case "c", "C" -> stopped(runner.forward(Move.CONTINUE));
            case "s", "S" -> stopped(runner.forward(Move.STEPI));
            default -> throw Request.malformed("the action is none of c, C, s and S");
        };
    }

    private String stopped(String reply) {
        lastStop = reply;
        return reply;
    }

    private static String done(Runnable action) {
        action.run();
        return OK;
    }
}

package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Transcript;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.Launch;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Runs a program both ways: simulated, and compiled on the emulator. Its input is empty, and it writes no file. */
final class PorthTrial {
    private static final int LONGEST_OUTPUT = 16 << 20;
    private static final int LONGEST_LINE_SHOWN = 100;

    /** The output is measured this often. */
    private static final long TICKS_PER_LOOK = 1 << 20;

    /** No operation takes more instructions: {@code dump} of the longest number takes 150. */
    private static final long MOST_INSTRUCTIONS = 200;

    /** A program cannot pass. The message says why. */
    static final class Failure extends Exception {
        Failure(String message) {
            super(message, null, false, false);
        }
    }

    private final Machine machine;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private PorthTrial(String file, Program program, boolean compiled) throws UnusableFileException {
        machine = Launch.of(file)
                .withOptions(Launch.Options.DEFAULT.withCompiled(compiled))
                .start(program)
                .machine();
        machine.journal().input().end(0);
        machine.journal().output().setSink((channel, bytes) -> {
            if (channel == Transcript.Channel.OUTPUT && printed.size() <= LONGEST_OUTPUT) {
                printed.writeBytes(bytes);
            }
        });
    }

    /** The standard output on which the two runs agree, one char for each byte. */
    static String output(String file, long maxTicks) throws UnusableFileException, Failure {
        Syntax syntax = PorthCommand.read(file);
        if (!syntax.errors().isEmpty()) {
            throw new Failure(syntax.report(syntax.errors()));
        }
        Program program = syntax.program();
        PorthTrial simulated = new PorthTrial(file, program, false);
        Stop end = simulated.run(maxTicks);
        if (!(end instanceof Stop.Exited)) {
            throw new Failure(
                    end instanceof Stop.Fault fault ? program.report(fault, simulated.machine.pc()) : describe(end));
        }
        PorthTrial compiled = new PorthTrial(file, program, true);
        Stop compiledEnd = compiled.run(simulated.machine.tick() * MOST_INSTRUCTIONS);
        if (!end.equals(compiledEnd)) {
            throw new Failure("simulated, it " + describe(end) + "; compiled, it " + describe(compiledEnd));
        }
        if (!simulated.output().equals(compiled.output())) {
            throw difference("simulated", simulated.output(), "compiled", compiled.output());
        }
        return simulated.output();
    }

    private Stop run(long maxTicks) throws Failure {
        Stop stop = Stop.Paused.BUDGET;
        while (stop instanceof Stop.Paused && machine.tick() < maxTicks) {
            stop = machine.run(Math.min(TICKS_PER_LOOK, maxTicks - machine.tick()));
            if (printed.size() > LONGEST_OUTPUT) {
                throw new Failure("prints more than " + (LONGEST_OUTPUT >> 20) + " MiB, the limit");
            }
        }
        return stop;
    }

    private String output() {
        return printed.toString(ISO_8859_1);
    }

    private static String describe(Stop stop) {
        if (stop instanceof Stop.Exited exited) {
            return "exits with status " + exited.status();
        }
        return stop instanceof Stop.Fault fault ? "faults: " + fault.detail() : "does not end within --max-ticks";
    }

    /** Shows the first line in which two outputs differ. */
    static Failure difference(String oneName, String one, String otherName, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        long line = 1 + one.chars().limit(at).filter(c -> c == '\n').count();
        int start = Math.max(one.lastIndexOf('\n', at - 1) + 1, at - LONGEST_LINE_SHOWN / 2);
        return new Failure("line %d differs\n  %-10s %s\n  %-10s %s"
                .formatted(line, oneName + ":", lineFrom(one, start), otherName + ":", lineFrom(other, start)));
    }

    private static String lineFrom(String text, int start) {
        String rest = text.substring(start, Math.min(text.length(), start + LONGEST_LINE_SHOWN));
        String line = rest.contains("\n") ? rest.substring(0, rest.indexOf('\n') + 1) : rest;
        return line.isEmpty()
                ? "nothing more"
                : line.chars()
                        .mapToObj(c ->
                                c == '\n' ? "\\n" : c < ' ' || c > '~' ? "\\x%02x".formatted(c) : Character.toString(c))
                        .collect(Collectors.joining("", "\"", "\""));
    }
}

package forthscope.porth;

import java.util.List;
import java.util.Random;

/** Writes a random program that ends, never underflows, stays in mem, and finally prints its stack and memory. */
final class RandomProgram {
    private static final long[] EDGES = {
        0, 1, -1, 63, 64, 255, 256, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 31, Long.MAX_VALUE, Long.MIN_VALUE
    };
    private static final List<String> BINARY = List.of("+", "-", "=", ">", "<", "shr", "shl", "bor", "band");

    /** Each replaces the top cell. */
    private static final List<String> PHRASES = List.of(
            "15 band mem + ,64",
            "dup dup 15 band mem + swap .64",
            "0xFedcba9876543210 +",
            "'\\'' +",
            "' ' -",
            "\"a // \\\"b\\\"\\t\\\\\\0\\r\\n\" 1 1 call3 +",
            "\"\" drop +",
            "\"\u00e9z\" 2 + , + +");

    private static final int DEEPEST = 3;

    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private int macros;

    private RandomProgram(long seed) {
        this.random = new Random(seed);
    }

    static String of(long seed) {
        RandomProgram program = new RandomProgram(seed);
        for (int count = program.random.nextInt(4); program.macros < count; program.macros++) {
            program.write("macro m" + program.macros);
            program.block(DEEPEST - 1, 12);
            program.write("+ end");
        }
        program.block(0, 60);
        program.write("32 mem 1 1 syscall3 " + program.random.nextInt(100) + " 60 syscall1");
        return program.text.toString();
    }

    /** Leaves the stack as it found it, and does not look beneath. */
    private void block(int nesting, int length) {
        int depth = 0;
        for (int i = random.nextInt(length); i > 0; i--) {
            depth += phrase(nesting, depth);
        }
        write("dump ".repeat(depth));
    }

    /** Gives the change in depth. */
    private int phrase(int nesting, int depth) {
        int choice = depth < 2 ? random.nextInt(2) : random.nextInt(nesting < DEEPEST ? 16 : 13);
        return switch (choice) {
            case 0 -> write(Long.toString(EDGES[random.nextInt(EDGES.length)]), 1);
            case 1 ->
                write(random.nextInt(20) == 0 ? "mem" : Long.toString(random.nextLong() >> random.nextInt(64)), 1);
            case 2, 3, 4 -> write(BINARY.get(random.nextInt(BINARY.size())), -1);
            case 5 -> random.nextBoolean() ? write("dup", 1) : write("2dup", 2);
            case 6 -> write("swap", 0);
            case 7 -> write(random.nextBoolean() ? "drop" : "dump", -1);
            case 8 -> write("31 band mem + ,", 0);
            case 9 -> write("31 band mem + swap .", -2);
            case 10 -> {
                int arguments = 3 + random.nextInt(4);
                yield write("0 ".repeat(arguments - 3) + random.nextInt(9) + " mem 1 1 syscall" + arguments, 0);
            }
            case 11 -> write(PHRASES.get(random.nextInt(PHRASES.size())), 0);
            case 12 -> macros == 0 ? 0 : write("m" + random.nextInt(macros), -1);
            case 13, 14 -> {
                write(random.nextBoolean() ? "if" : "1 band if");
                block(nesting + 1, 12);
                if (choice == 14) {
                    write("else");
                    block(nesting + 1, 12);
                }
                yield write("end", -1);
            }
            default -> {
                write("3 band while dup do");
                block(nesting + 1, 12);
                yield write("1 - end", 0);
            }
        };
    }

    private int write(String words, int growth) {
        write(words);
        return growth;
    }

    private void write(String words) {
        text.append(words).append(random.nextInt(5) == 0 ? " // else \\\n" : " ");
    }
}

package forthscope.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The choices that make a Forth of {@code kernel.asm}.
 *
 * @param defines NASM's definitions; one with an empty value is a switch
 * @param fields the header's, each the end of a macro's name and its argument
 * @param constants more words, and what each pushes
 */
record KernelPlan(Map<String, String> defines, List<String> fields, Map<String, String> constants) {
    static KernelPlan of(long seed) {
        // Neighbouring seeds would make the same first choice.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Map<String, String> defines = new TreeMap<>();
        int bits = pick(random, 16, 32, 64);
        String threading = pick(random, "indirect", "direct", "token", "subroutine");
        defines.put("BITS", String.valueOf(bits));
        defines.put("THREADING", threading);
        defines.put("INPUT", pick(random, "bytes", "offset", "pointer"));
        defines.put("INTERPRETING", pick(random, "0", "0", "1"));
        defines.put("IMMEDIATE", pick(random, "0x80", "0x40", "0x20"));
        defines.put("EXIT_NAME", "'EXIT'");
        Stream.of("VARIANT", "HEADERLESS", "ABSOLUTE", "ONE_ROUTINE")
                .filter(unused -> random.nextBoolean())
                .forEach(name -> defines.put(name, ""));
        if (threading.equals("subroutine") && random.nextBoolean()) {
            defines.put("INLINE", "");
        }
        String variables = pick(random, "", "", "HERE_IN_CODE", bits == 64 ? "VARIABLES_IN_REGISTERS" : "");
        if (!variables.isEmpty()) {
            defines.put(variables, "");
        }
        registers(random, bits, threading.equals("subroutine"), defines);
        return new KernelPlan(defines, header(random, bits / 8, defines), Map.of());
    }

    /** Takes definitions as {@code NAME=VALUE} or {@code NAME}, and the same for constants. */
    static KernelPlan of(String defines, String fields, String constants) {
        return new KernelPlan(
                pairs("RELATIVE=0 LINK_OFFSET=0 LAST_LINK=0 INTERPRETING=0 EXIT_NAME='EXIT' " + defines),
                List.of(fields.split(", ", -1)),
                pairs(constants));
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Stream.of(text.split(" +", -1))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> pairs.put(pair[0], pair.length > 1 ? pair[1] : ""));
        return pairs;
    }

    private static void registers(Random random, int bits, boolean calls, Map<String, String> defines) {
        String prefix = bits == 16 ? "" : bits == 32 ? "e" : "r";
        List<String> pointers = new ArrayList<>(List.of("bx", "si", "di", "bp"));
        List<String> others = new ArrayList<>(List.of("ax", "cx", "dx"));
        if (bits > 16) {
            pointers.addAll(others);
            pointers.addAll(bits == 64 ? List.of("8", "9", "10", "12") : List.of());
            others = pointers;
        }
        Collections.shuffle(pointers, random);
        Collections.shuffle(others, random);
        String own = calls ? "RETURN" : pick(random, "DATA", "DATA", "RETURN", "neither");
        for (String stack : List.of("DATA", "RETURN")) {
            defines.put(
                    stack + "_STYLE",
                    stack.equals(own) ? "native" : pick(random, "down", "down", "exchanged", "up", "free"));
            defines.put(stack.equals("DATA") ? "DSP" : "RP", prefix + (stack.equals(own) ? "sp" : pointers.remove(0)));
        }
        defines.put("IP", prefix + pointers.remove(0));
        defines.put("W", prefix + pointers.remove(0));
        defines.put("X", prefix + others.remove(0));
        if (random.nextBoolean()) {
            defines.put("TOS", prefix + others.remove(0));
        }
    }

    private static List<String> header(Random random, int cell, Map<String, String> defines) {
        String style = pick(random, "shared", "length", "wide", "fixed", "TERMINATED", "POINTED");
        List<String> before = new ArrayList<>();
        List<String> name = new ArrayList<>(
                List.of(style.equals("POINTED") ? "pointer" : style.equals("fixed") ? "name 24" : "name 0"));
        List<String> after = new ArrayList<>();
        switch (style) {
            case "TERMINATED" -> name.add("byte zero");
            case "POINTED" -> {}
            default -> before.add("byte " + (style.equals("fixed") ? "shared" : style));
        }
        if (!before.contains("byte shared")) {
            pick(random, before, before, after).add("byte flags");
        }
        pick(random, before, before, before, after).add("link");
        if (random.nextInt(4) == 0) {
            pick(random, before, after).add("xt");
        }
        Collections.shuffle(before, random);
        Collections.shuffle(after, random);
        if (style.matches("[A-Z]+")) {
            defines.put(style, "");
        }
        if (random.nextBoolean()) {
            defines.put("ALIGNED", "");
            pick(random, name, after).add("align");
        }
        boolean pastLink = before.indexOf("link") == 0 && random.nextInt(3) == 0;
        defines.put("LINK_OFFSET", String.valueOf(pastLink ? cell : 0));
        defines.put("RELATIVE", pick(random, "0", "0", "1"));
        defines.put("LAST_LINK", "0");
        return Stream.of(before, name, after).flatMap(List::stream).toList();
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String get(String name) {
        return defines.getOrDefault(name, "");
    }

    /** The names of the words that have headers. */
    List<String> names() {
        List<String> names = new ArrayList<>(List.of("DUP", "+", "EMIT", ":", ";", "IF", "THEN"));
        if (!defines.containsKey("HEADERLESS")) {
            names.addAll(List.of("LIT", "0BRANCH", "INTERPRET"));
            names.addAll(
                    get("THREADING").equals("subroutine")
                            ? List.of()
                            : List.of(get("EXIT_NAME").replace("'", "")));
        }
        names.addAll(constants.keySet());
        return names;
    }

    String source() throws IOException {
        StringBuilder text = new StringBuilder();
        defines.forEach((name, value) -> text.append("%%define %s %s\n".formatted(name, value)));
        for (String use : List.of("static", "lay", "read")) {
            text.append(macro(use + "_fields", fields.stream().map(field -> use + "_" + field)));
        }
        text.append(macro(
                "more_words",
                constants.entrySet().stream()
                        .map(word -> "constant '%s', %s".formatted(word.getKey(), word.getValue()))));
        try (var template = KernelPlan.class.getResourceAsStream("kernel.asm")) {
            return text + new String(template.readAllBytes(), UTF_8);
        }
    }

    private static String macro(String name, Stream<String> lines) {
        return lines.collect(Collectors.joining("\n", "%macro " + name + " 0\n", "\n%endmacro\n"));
    }
}

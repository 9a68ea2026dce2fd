package forthscope.gdb;

import forthscope.debug.inferior.DebugException;
import forthscope.machine.Architecture;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The registers that GDB is told of, in the order of their numbers. It accepts an x86 only with every register of its
 * {@code org.gnu.gdb.i386.core} feature, so those that the machine lacks are listed too.
 *
 * @param architecture GDB's name for it, which also selects the disassembler
 * @param own the registers beyond the core
 */
record TargetDescription(String architecture, List<Slot> core, List<Slot> own) {
    static final String REAL_MODE = "i8086";

    private static final int X87_BYTES = 10;
    private static final List<Slot> X87_CONTROL =
            slots("fctrl fstat ftag fiseg fioff foseg fooff fop", Integer.BYTES, "int");

    /** A register as GDB knows it. */
    record Slot(String name, int bytes, String type) {
        boolean isPc() {
            return type.equals("code_ptr");
        }

        private String xml() {
            String group = X87_CONTROL.contains(this) ? " group=\"float\"" : "";
            return "<reg name=\"%s\" bitsize=\"%d\" type=\"%s\"%s/>\n".formatted(name, bytes * Byte.SIZE, type, group);
        }
    }

    static TargetDescription of(Architecture architecture) {
        return switch (architecture.name()) {
            case REAL_MODE -> new TargetDescription(REAL_MODE, core32(), slots("ip", Short.BYTES, "uint16"));
            case "i386" -> new TargetDescription("i386", core32(), List.of());
            case "x86-64" -> new TargetDescription("i386:x86-64", core64(), List.of());
            default ->
                throw new DebugException("gdb can be served i8086, i386 and x86-64 code, but this target runs "
                        + architecture.name() + " code; use forthscope debug or forthscope batch");
        };
    }

    List<Slot> slots() {
        return Stream.concat(core.stream(), own.stream()).toList();
    }

    /** It names no operating system: for Linux, GDB would want {@code orig_eax}, and look for shared libraries. */
    String xml(Map<Integer, String> flagNames) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?>\n<target version=\"1.0\">\n");
        xml.append("<architecture>%s</architecture>\n<osabi>none</osabi>\n".formatted(architecture));
        xml.append("<feature name=\"org.gnu.gdb.i386.core\">\n<flags id=\"flags\" size=\"4\">\n");
        flagNames.forEach(
                (bit, name) -> xml.append("<field name=\"%s\" start=\"%s\" end=\"%s\"/>\n".formatted(name, bit, bit)));
        xml.append("</flags>\n");
        core.forEach(slot -> xml.append(slot.xml()));
        if (!own.isEmpty()) {
            xml.append("</feature>\n<feature name=\"forthscope.")
                    .append(architecture)
                    .append("\">\n");
            own.forEach(slot -> xml.append(slot.xml()));
        }
        return xml.append("</feature>\n</target>\n").toString();
    }

    private static List<Slot> core32() {
        return core(
                slots("eax ecx edx ebx", Integer.BYTES, "int32"),
                slots("esp ebp", Integer.BYTES, "data_ptr"),
                slots("esi edi", Integer.BYTES, "int32"),
                slots("eip", Integer.BYTES, "code_ptr"));
    }

    private static List<Slot> core64() {
        return core(
                slots("rax rbx rcx rdx rsi rdi", Long.BYTES, "int64"),
                slots("rbp rsp", Long.BYTES, "data_ptr"),
                slots("r8 r9 r10 r11 r12 r13 r14 r15", Long.BYTES, "int64"),
                slots("rip", Long.BYTES, "code_ptr"));
    }

    private static List<Slot> core(List<Slot> first, List<Slot> pointers, List<Slot> others, List<Slot> pc) {
        return Stream.of(
                        first,
                        pointers,
                        others,
                        pc,
                        slots("eflags", Integer.BYTES, "flags"),
                        slots("cs ss ds es fs gs", Integer.BYTES, "int32"),
                        slots("st0 st1 st2 st3 st4 st5 st6 st7", X87_BYTES, "i387_ext"),
                        X87_CONTROL)
                .flatMap(List::stream)
                .toList();
    }

    private static List<Slot> slots(String names, int bytes, String type) {
        return Stream.of(names.split(" ", -1))
                .map(name -> new Slot(name, bytes, type))
                .toList();
    }
}

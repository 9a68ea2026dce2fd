package forthscope.x86;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.dec.Decoder;
import forthscope.machine.Region;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Faulting;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Finds the forms that the processor supports in a mode, by trying every opcode. A form is one of iced's codes. */
final class InstructionForms {
    private static final Set<String> PREFIXES_AND_ESCAPES =
            Set.of("26", "2e", "36", "3e", "64", "65", "66", "67", "f0", "f2", "f3", "0f", "0f38", "0f3a");
    private static final int[] OVERRIDES = {0x26, 0x2e, 0x36, 0x3e, 0x64, 0x65};
    private static final int LOCK = 0xf0;
    private static final int REX = 0x40;
    private static final int REX_W = 0x48;
    private static final int REG_FIELD = 0x38;

    /** One way in which a form can begin. */
    record Encoding(String prefixes, boolean wide, String opcode, int modRm) {
        byte[] bytes(int rex) {
            String all = prefixes + (rex == 0 ? "" : hex(rex)) + opcode + hex(modRm);
            return Arrays.copyOf(HexFormat.of().parseHex(all), Decoded.LONGEST_INSTRUCTION);
        }
    }

    /** A form, with an instruction of it and its encodings, the plainest first. */
    record Form(Instruction example, List<Encoding> encodings) {
        int code() {
            return example.getCode();
        }

        /** Bytes that may well be an instruction of this form: more prefixes, any operands, and values after them. */
        byte[] candidate(Mode mode, Random random, RandomValues values) {
            Encoding encoding = encodings.get(random.nextInt(1 + random.nextInt(encodings.size())));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            if (random.nextInt(4) == 0) {
                bytes.write(random.nextInt(4) == 0 ? LOCK : OVERRIDES[random.nextInt(OVERRIDES.length)]);
            }
            bytes.writeBytes(HexFormat.of().parseHex(encoding.prefixes));
            if (encoding.wide || (mode == Mode.LONG && random.nextBoolean())) {
                bytes.write((encoding.wide ? REX_W : REX) | random.nextInt(8));
            }
            bytes.writeBytes(HexFormat.of().parseHex(encoding.opcode));
            int addressingBytes = random.nextInt(3);
            if (addressingBytes > 0) {
                int kept = new int[] {0, REG_FIELD, REG_FIELD, 0xff}[random.nextInt(4)];
                bytes.write((encoding.modRm & kept) | (random.nextInt() & ~kept));
            }
            if (addressingBytes > 1) {
                bytes.write(random.nextInt());
            }
            bytes.writeBytes(values.bytes(Decoded.LONGEST_INSTRUCTION));
            return bytes.toByteArray();
        }

        @Override
        public String toString() {
            return example.getOpCode().toInstructionString() + " ("
                    + example.getOpCode().toOpCodeString() + ")";
        }
    }

    private final Processor cpu;
    private final Map<Integer, Form> forms = new TreeMap<>();
    private final Map<Integer, Boolean> supported = new HashMap<>();

    private InstructionForms(Mode mode) {
        cpu = X86Machine.newProcessor(mode);
        cpu.memory.map(new Region(0, 0x1000, Region.EXECUTE, "code"));
    }

    static List<Form> supportedIn(Mode mode) {
        InstructionForms search = new InstructionForms(mode);
        for (String repeat : List.of("", "f3", "f2")) {
            for (String sizes : List.of("", "66", "67", "6667")) {
                search.tryOpcodes(sizes + repeat, false);
                if (mode == Mode.LONG) {
                    search.tryOpcodes(sizes + repeat, true);
                }
            }
        }
        return List.copyOf(search.forms.values());
    }

    private void tryOpcodes(String prefixes, boolean wide) {
        for (String escape : List.of("", "0f", "0f38", "0f3a")) {
            for (int last = 0; last < 256; last++) {
                String opcode = escape + hex(last);
                boolean isRex = cpu.mode == Mode.LONG && escape.isEmpty() && (last & 0xf0) == REX;
                if (!isRex && !PREFIXES_AND_ESCAPES.contains(opcode)) {
                    tryOperands(new Encoding(prefixes, wide, opcode, 0));
                }
            }
        }
    }

    /** The ModRM byte may choose the form: by its middle field, and between registers by all of it. */
    private void tryOperands(Encoding start) {
        byte[] bytes = start.bytes(start.wide ? REX_W : 0);
        int at = (start.prefixes.length() + start.opcode.length()) / 2 + (start.wide ? 1 : 0);
        int previous = -1;
        for (int modRm = 0; modRm < 256; modRm += modRm >= 0xc0 ? 1 : modRm == REG_FIELD ? 0xc0 - REG_FIELD : 8) {
            bytes[at] = (byte) modRm;
            Instruction instruction = new Decoder(cpu.mode.width().bits(), bytes).decode();
            if (instruction.getCode() != previous && !instruction.isInvalid() && isSupported(instruction, bytes)) {
                add(instruction, new Encoding(start.prefixes, start.wide, start.opcode, modRm));
            }
            previous = instruction.getCode();
        }
    }

    /** A repeat prefix is reserved, except on a string instruction or where it makes the form. */
    private void add(Instruction instruction, Encoding encoding) {
        boolean repeated = instruction.getRepePrefix() || instruction.getRepnePrefix();
        if (!repeated || instruction.isStringInstruction() || !forms.containsKey(instruction.getCode())) {
            forms.computeIfAbsent(instruction.getCode(), code -> new Form(instruction, new ArrayList<>()))
                    .encodings
                    .add(encoding);
        }
    }

    private boolean isSupported(Instruction instruction, byte[] bytes) {
        return supported.computeIfAbsent(instruction.getCode(), code -> {
            cpu.memory.poke(0, bytes);
            return !(Translator.translate(cpu, 0) instanceof Faulting);
        });
    }

    private static String hex(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }
}

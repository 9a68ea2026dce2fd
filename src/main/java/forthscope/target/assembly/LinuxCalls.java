package forthscope.target.assembly;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.dec.Decoder;
import forthscope.target.records.ElfRecords;
import forthscope.target.records.Records;
import java.util.Arrays;

/** Which ways of calling Linux are among an object's instructions. Data between them can mislead this. */
record LinuxCalls(boolean narrow, boolean wide) {
    private static final byte VECTOR = (byte) 0x80;

    static LinuxCalls in(byte[] object, int bits) {
        boolean narrow = false;
        boolean wide = false;
        for (Records.Section section : new ElfRecords(object).code()) {
            int start = (int) section.start().offset();
            byte[] code = section.start().isInFile()
                    ? Arrays.copyOfRange(object, start, start + (int) section.length())
                    : new byte[0];
            Decoder decoder = new Decoder(bits, code, 0);
            while (decoder.getIP() < code.length) {
                Instruction instruction = decoder.decode();
                narrow |= instruction.getMnemonic() == Mnemonic.INT && instruction.getImmediate8() == VECTOR;
                wide |= instruction.getMnemonic() == Mnemonic.SYSCALL;
            }
        }
        return new LinuxCalls(narrow, wide);
    }

    boolean any() {
        return narrow || wide;
    }

    /** Whether only a 64-bit process would get an answer. */
    boolean needWidth() {
        return wide && !narrow;
    }
}

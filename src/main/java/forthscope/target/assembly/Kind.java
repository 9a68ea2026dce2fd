package forthscope.target.assembly;

import java.util.Locale;

/** The kinds of program that a user may say a target is. */
public enum Kind {
    ELF32,
    ELF64,
    BOOT,
    FLOPPY,
    DISK,
    COM;

    public boolean isElf() {
        return this == ELF32 || this == ELF64;
    }

    public boolean boots() {
        return this == BOOT || this == FLOPPY || this == DISK;
    }

    /** The width of a Linux program's addresses. */
    public int bits() {
        return this == ELF64 ? Long.SIZE : Integer.SIZE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

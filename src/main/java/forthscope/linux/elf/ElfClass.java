package forthscope.linux.elf;

import forthscope.linux.abi.Abi;

/** Where the fields of a 32-bit or a 64-bit ELF file lie, named as in elf(5). */
record ElfClass(Abi abi, FileHeader header, ProgramHeader segment, int sectionHeaderBytes) {
    static final ElfClass ELF32 =
            new ElfClass(Abi.I386, new FileHeader(28, 32, 42, 44, 46), new ProgramHeader(32, 24, 4, 8, 16, 20), 40);
    static final ElfClass ELF64 =
            new ElfClass(Abi.X86_64, new FileHeader(32, 40, 54, 56, 58), new ProgramHeader(56, 4, 8, 16, 32, 40), 64);

    // These lie alike in both.
    static final int E_TYPE = 16;
    static final int E_MACHINE = 18;
    static final int E_ENTRY = 24;

    record FileHeader(int phoff, int shoff, int phentsize, int phnum, int shentsize) {}

    record ProgramHeader(int bytes, int flags, int offset, int vaddr, int filesz, int memsz) {}
}

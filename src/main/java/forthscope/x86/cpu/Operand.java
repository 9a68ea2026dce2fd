package forthscope.x86.cpu;

/** Where an instruction finds a value, or leaves one. */
public sealed interface Operand {
    Width width();

    /** The value, zero-extended. An immediate comes extended as its instruction extends it. */
    long read(Processor cpu);

    /** Stores the low bits of a value. */
    void write(Processor cpu, long value);

    /** Reads, and faults now if writing back would. After this an instruction is free to change the flags. */
    default long readForUpdate(Processor cpu) {
        return read(cpu);
    }

    default long readSigned(Processor cpu) {
        return width().signed(read(cpu));
    }

    /** The low part of a general register. */
    record InRegister(int number, Width width) implements Operand {
        @Override
        public long read(Processor cpu) {
            return cpu.get(number, width);
        }

        @Override
        public void write(Processor cpu, long value) {
            cpu.set(number, width, value);
        }
    }

    /** AH, CH, DH or BH. */
    record InHighByte(int number) implements Operand {
        @Override
        public Width width() {
            return Width.BYTE;
        }

        @Override
        public long read(Processor cpu) {
            return cpu.registers[number] >>> Byte.SIZE & 0xff;
        }

        @Override
        public void write(Processor cpu, long value) {
            cpu.set(number, Width.WORD, value << Byte.SIZE | cpu.get(number, Width.BYTE));
        }
    }

    /** A segment register. */
    record InSegment(int segment) implements Operand {
        @Override
        public Width width() {
            return Width.WORD;
        }

        @Override
        public long read(Processor cpu) {
            return cpu.segments.selector(segment);
        }

        @Override
        public void write(Processor cpu, long value) {
            cpu.segments.load(segment, value);
            if (segment == Segments.SS) {
                cpu.shield();
            }
        }
    }

    /** An immediate, or the target of a direct branch. */
    record Constant(long value) implements Operand {
        @Override
        public Width width() {
            return Width.QWORD;
        }

        @Override
        public long read(Processor cpu) {
            return value;
        }

        @Override
        public void write(Processor cpu, long ignored) {
            throw new AssertionError("no instruction writes to its immediate");
        }
    }

    /** Memory at {@code segment:[base + index * scale + displacement]}, the sum wrapping at the address width. */
    record InMemory(Width width, int segment, int base, int index, int scale, long displacement, Width addressWidth)
            implements Operand {
        public long offset(Processor cpu) {
            return addressWidth.unsigned(cpu.registers[base] + cpu.registers[index] * scale + displacement);
        }

        /** In real mode a 32-bit offset can carry the sum past 4 GiB, where it wraps. */
        public long address(Processor cpu) {
            long address = cpu.segments.base(segment) + offset(cpu);
            return cpu.mode == Mode.REAL ? Width.DWORD.unsigned(address) : address;
        }

        /** What lies some bytes further on. */
        public InMemory plus(long bytes, Width newWidth) {
            return new InMemory(newWidth, segment, base, index, scale, displacement + bytes, addressWidth);
        }

        @Override
        public long read(Processor cpu) {
            return width.read(cpu.memory, address(cpu));
        }

        @Override
        public long readForUpdate(Processor cpu) {
            cpu.memory.prepareWrite(address(cpu), width.bytes());
            return read(cpu);
        }

        @Override
        public void write(Processor cpu, long value) {
            width.write(cpu.memory, address(cpu), value);
        }
    }
}

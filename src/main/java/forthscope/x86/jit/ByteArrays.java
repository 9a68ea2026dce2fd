package forthscope.x86.jit;

import forthscope.x86.cpu.Width;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteOrder;

/** The ways for generated code to get and set a little-endian number in a byte array. */
enum ByteArrays {
    /** Works on every JVM, but is so much for HotSpot to inline that a large fragment runs at half speed. */
    CHECKED {
        @Override
        Value get(Bytecode code, Width width, Value array, Value index) {
            return code.call(ByteArrays.class, "get" + width.bits(), array, index);
        }

        @Override
        void set(Bytecode code, Width width, Value array, Value index, Value value) {
            code.call(ByteArrays.class, "set" + width.bits(), array, index, value);
        }
    },

    /** One move, through {@code Unsafe}. The mask in {@link Accesses} keeps the index in the array. */
    RAW {
        @Override
        Value get(Bytecode code, Width width, Value array, Value index) {
            return code.call(Raw.CLASS, "get" + nameOf(width), Raw.FIELD, array, code.plus(index, Raw.FIRST_BYTE));
        }

        @Override
        void set(Bytecode code, Width width, Value array, Value index, Value value) {
            code.call(Raw.CLASS, "put" + nameOf(width), Raw.FIELD, array, code.plus(index, Raw.FIRST_BYTE), value);
        }
    };

    /** From this release on, Java warns of each program that uses {@code sun.misc.Unsafe}. */
    private static final int FIRST_TO_WARN = 24;

    /** The JDK's own {@code Unsafe} brings no warning, and is less to inline. The jar's manifest asks for it. */
    private static final boolean HAS_INTERNAL =
            Object.class.getModule().isExported("jdk.internal.misc", ByteArrays.class.getModule());

    private static final VarHandle SHORT = view(short[].class);
    private static final VarHandle INT = view(int[].class);
    private static final VarHandle LONG = view(long[].class);

    /** Found by reflection, so that nothing fails to compile or to load where it is missing. */
    static final class Raw {
        static final Value.Field FIELD;
        static final Class<?> CLASS;
        static final long FIRST_BYTE;
        static final Object INSTANCE;

        static {
            try {
                if (HAS_INTERNAL) {
                    CLASS = Class.forName("jdk.internal.misc.Unsafe");
                    INSTANCE = CLASS.getMethod("getUnsafe").invoke(null);
                } else {
                    CLASS = Class.forName("sun.misc.Unsafe");
                    Field field = CLASS.getDeclaredField("theUnsafe");
                    field.setAccessible(true);
                    INSTANCE = field.get(null);
                }
                FIRST_BYTE = CLASS.getField("ARRAY_BYTE_BASE_OFFSET").getLong(null);
                FIELD = FragmentClass.field("UNSAFE", CLASS);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }

        private Raw() {}
    }

    static ByteArrays fastest() {
        boolean raw = HAS_INTERNAL
                || (Runtime.version().feature() < FIRST_TO_WARN
                        && ModuleLayer.boot().findModule("jdk.unsupported").isPresent());
        return raw && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? RAW : CHECKED;
    }

    /** Gives the number sign-extended. */
    abstract Value get(Bytecode code, Width width, Value array, Value index);

    abstract void set(Bytecode code, Width width, Value array, Value index, Value value);

    private static String nameOf(Width width) {
        return switch (width.bytes()) {
            case Byte.BYTES -> "Byte";
            case Short.BYTES -> "Short";
            case Integer.BYTES -> "Int";
            default -> "Long";
        };
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }

    static int get8(byte[] bytes, int index) {
        return bytes[index];
    }

    static int get16(byte[] bytes, int index) {
        return (short) SHORT.get(bytes, index);
    }

    static int get32(byte[] bytes, int index) {
        return (int) INT.get(bytes, index);
    }

    static long get64(byte[] bytes, int index) {
        return (long) LONG.get(bytes, index);
    }

    static void set8(byte[] bytes, int index, int value) {
        bytes[index] = (byte) value;
    }

    static void set16(byte[] bytes, int index, int value) {
        SHORT.set(bytes, index, (short) value);
    }

    static void set32(byte[] bytes, int index, int value) {
        INT.set(bytes, index, value);
    }

    static void set64(byte[] bytes, int index, long value) {
        LONG.set(bytes, index, value);
    }
}

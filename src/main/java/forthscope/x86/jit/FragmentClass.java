package forthscope.x86.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import forthscope.machine.DirectMemory;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Defines the class of a {@link Fragment}. It is hidden, so the JVM unloads it once the fragment is dropped, and it has
 * the parts of its one processor in static final fields, so HotSpot knows their addresses.
 */
final class FragmentClass {
    private static final String SUPERCLASS = Type.getInternalName(Fragment.class);
    private static final String NAME = SUPERCLASS + "$Compiled";

    static final Value.Field CPU = field("CPU", Processor.class);
    static final Value.Field REGISTERS = field("REGISTERS", long[].class);
    static final Value.Field FLAGS = field("FLAGS", Flags.class);
    static final Value.Field SEGMENTS = field("SEGMENTS", Segments.class);
    static final Value.Field CACHE = field("CACHE", FragmentCache.class);
    static final Value.Field BYTES = field("BYTES", byte[].class);
    static final Value.Field READ_TAGS = field("READ_TAGS", long[].class);
    static final Value.Field WRITE_TAGS = field("WRITE_TAGS", long[].class);

    /** HotSpot compiles no method with more bytes than this. */
    private static final int LONGEST_METHOD = 8000;

    private static final int SLACK = 200;

    private FragmentClass() {}

    static Value.Field field(String name, Class<?> type) {
        return new Value.Field(NAME, name, type);
    }

    /** By identity, because a record's generated {@code hashCode} is slow to set up. */
    private static IdentityHashMap<Value.Field, Object> constantsOf(Processor cpu) {
        DirectMemory memory = cpu.direct();
        IdentityHashMap<Value.Field, Object> constants = new IdentityHashMap<>();
        constants.put(CPU, cpu);
        constants.put(REGISTERS, cpu.registers);
        constants.put(FLAGS, cpu.flags);
        constants.put(SEGMENTS, cpu.segments);
        constants.put(CACHE, FragmentCache.of(cpu));
        constants.put(BYTES, memory.bytes());
        constants.put(READ_TAGS, memory.readTags());
        constants.put(WRITE_TAGS, memory.writeTags());
        if (FragmentCache.of(cpu).arrays() == ByteArrays.RAW) {
            constants.put(ByteArrays.Raw.FIELD, ByteArrays.Raw.INSTANCE);
        }
        return constants;
    }

    /** Compiles the largest graph that fits in a method, of those explored up to some size; null if it is empty. */
    static @Nullable Fragment compile(Processor cpu, int mostNodes, IntFunction<FlowGraph> explore) {
        FlowGraph graph = explore.apply(mostNodes);
        if (graph.starts().isEmpty()) {
            return null;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_FINAL, NAME, null, SUPERCLASS, null);
        IdentityHashMap<Value.Field, Object> constants = constantsOf(cpu);
        writeFields(writer, List.copyOf(constants.keySet()));
        writeConstructor(writer);
        MethodVisitor run = writer.visitMethod(0, "run", "(J)J", null, null);
        FragmentMethod.write(graph, cpu, run);
        Label end = new Label();
        run.visitLabel(end);
        if (end.getOffset() >= LONGEST_METHOD) {
            return compile(
                    cpu,
                    Math.min(mostNodes, graph.nodes().size()) * (LONGEST_METHOD - SLACK) / end.getOffset(),
                    explore);
        }
        run.visitMaxs(0, 0);
        return define(writer.toByteArray(), List.copyOf(constants.values()), graph);
    }

    private static Fragment define(byte[] bytes, List<Object> values, FlowGraph graph) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(bytes, values, true)
                    .lookupClass()
                    .asSubclass(Fragment.class)
                    .getDeclaredConstructor(FlowGraph.class)
                    .newInstance(graph);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** What the generated initializer calls for the value of each field. */
    static Object valueOf(MethodHandles.Lookup generated, int field) throws IllegalAccessException {
        return MethodHandles.classDataAt(generated, ConstantDescs.DEFAULT_NAME, Object.class, field);
    }

    private static void writeFields(ClassWriter writer, List<Value.Field> fields) {
        Type lookup = Type.getType(MethodHandles.Lookup.class);
        String handles = Type.getInternalName(MethodHandles.class);
        String valueOf = Type.getMethodDescriptor(Type.getType(Object.class), lookup, Type.INT_TYPE);
        MethodVisitor initializer = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        for (int i = 0; i < fields.size(); i++) {
            Value.Field field = fields.get(i);
            writer.visitField(ACC_STATIC | ACC_FINAL, field.name(), field.type().getDescriptor(), null, null);
            initializer.visitMethodInsn(INVOKESTATIC, handles, "lookup", Type.getMethodDescriptor(lookup), false);
            initializer.visitLdcInsn(i);
            initializer.visitMethodInsn(
                    INVOKESTATIC, Type.getInternalName(FragmentClass.class), "valueOf", valueOf, false);
            initializer.visitTypeInsn(CHECKCAST, field.type().getInternalName());
            initializer.visitFieldInsn(
                    PUTSTATIC, NAME, field.name(), field.type().getDescriptor());
        }
        initializer.visitInsn(RETURN);
        initializer.visitMaxs(0, 0);
    }

    private static void writeConstructor(ClassWriter writer) {
        String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, Type.getType(FlowGraph.class));
        MethodVisitor constructor = writer.visitMethod(0, "<init>", descriptor, null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitVarInsn(ALOAD, 1);
        constructor.visitMethodInsn(INVOKESPECIAL, SUPERCLASS, "<init>", descriptor, false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
    }
}

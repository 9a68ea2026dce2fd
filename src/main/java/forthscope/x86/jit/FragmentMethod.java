package forthscope.x86.jit;

import static forthscope.x86.jit.FragmentClass.CACHE;
import static forthscope.x86.jit.FragmentClass.CPU;
import static forthscope.x86.jit.FragmentClass.FLAGS;
import static forthscope.x86.jit.FragmentClass.REGISTERS;
import static forthscope.x86.jit.Locals.ALLOWANCE;
import static forthscope.x86.jit.Locals.DISTANCE;
import static forthscope.x86.jit.Locals.IP;
import static forthscope.x86.jit.Locals.LEFT;
import static forthscope.x86.jit.Locals.THIS;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;

import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import forthscope.x86.jit.FlowGraph.Place;
import forthscope.x86.jit.FlowGraph.Step;
import forthscope.x86.jit.FlowGraph.Twin;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes {@link Fragment#run}: the registers are loaded, the steps run and count their ticks, and every way out stores
 * the registers and the count.
 */
final class FragmentMethod {
    private final FlowGraph graph;
    private final Mode mode;
    private final MethodVisitor method;
    private final Bytecode code;
    private final Accesses accesses;
    private final Operands operands;
    private final Templates templates;
    private final Label[] labels;

    /** Where an indirect jump goes: in a hub, to the head of its loop, and from there perhaps astray. */
    private final Label dispatch = new Label();

    private final Label astray = new Label();
    private final Label end = new Label();

    /** The ways out for refused accesses, and the instruction that each must start again. */
    private final Map<Label, Long> refusals = new LinkedHashMap<>();

    /** The registers that any step changes, as the rehearsal found. */
    private BitSet changed = new BitSet();

    private boolean loops;
    private boolean strays;
    private boolean hasStrings;

    private FragmentMethod(FlowGraph graph, Processor cpu, MethodVisitor method) {
        this.graph = graph;
        this.mode = cpu.mode;
        this.method = method;
        this.code = new Bytecode(method);
        this.accesses = new Accesses(method, code, cpu);
        this.operands = new Operands(code, accesses, mode);
        this.templates = new Templates(code, operands);
        this.labels = new Label[graph.nodes().size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = new Label();
        }
    }

    static void write(FlowGraph graph, Processor cpu, MethodVisitor method) {
        // The start depends on what the steps use, so they are first written to nowhere.
        FragmentMethod rehearsal = new FragmentMethod(graph, cpu, new MethodVisitor(ASM9) {});
        rehearsal.writeNodes();
        FragmentMethod performance = new FragmentMethod(graph, cpu, method);
        performance.changed = rehearsal.operands.changed;
        performance.writeStart(rehearsal.operands.used, rehearsal.loops, rehearsal.hasStrings);
        performance.writeNodes();
        performance.writeWaysOut();
        performance.writeEnd();
    }

    private void writeStart(BitSet registers, boolean needsAllowance, boolean needsUpwardStrings) {
        for (int register : registers.stream().toArray()) {
            REGISTERS.load(method);
            method.visitLdcInsn(register);
            method.visitInsn(LALOAD);
            if (mode != Mode.LONG) {
                method.visitInsn(L2I);
            }
            Locals.register(mode, register).store(method);
        }
        code.assign(ALLOWANCE, needsAllowance ? code.call(Fragment.class, "allowance", THIS, CPU) : Value.ZERO);
        code.assign(LEFT, ALLOWANCE);
        if (needsUpwardStrings) {
            // No template changes the direction flag, and so few programs set it that the interpreter will do.
            code.jumpIf(code.call(Flags.class, "direction", FLAGS), true, end);
        }
    }

    private void writeNodes() {
        code.assign(DISTANCE, Value.ZERO);
        if (graph.isHub()) {
            // With two ways into each start, its registers are values of its own. Otherwise HotSpot finds what all
            // starts have in common, such as the next stack address, and works all that out at every jump.
            writeDispatch(false);
            code.mark(dispatch);
            code.assign(DISTANCE, Value.ZERO);
            writeDispatch(graph.landmarks() != null);
        }
        for (int i = 0; i < labels.length; i++) {
            code.mark(labels[i]);
            code.reuseTemporaries();
            if (graph.nodes().get(i) instanceof Step step) {
                Label refusal = new Label();
                accesses.begin(refusal);
                writeStep(i, step);
                if (accesses.isRefusable()) {
                    refusals.put(refusal, step.in().raw.getIP());
                }
            } else if (graph.nodes().get(i) instanceof Twin twin) {
                code.assign(DISTANCE, code.plus(DISTANCE, twin.distance()));
                code.jump(labels[twin.original()]);
            }
        }
    }

    private void writeDispatch(boolean shown) {
        loops = true;
        strays = true;
        LEFT.load(method);
        method.visitJumpInsn(IFLT, end);
        if (shown) {
            writeShow(IP);
        }
        if (mode == Mode.LONG) {
            Value high = Value.of(graph.starts().get(0) >>> Integer.SIZE);
            code.jumpIf(code.apply(LUSHR, IP, Value.of(Integer.SIZE)), IFNE, high, astray);
        }
        SortedMap<Integer, Label> cases = new TreeMap<>();
        for (long start : graph.starts()) {
            cases.put((int) start, labels[graph.indexOf(new Place(start, null))]);
        }
        code.select(IP, cases, astray);
    }

    private void writeStep(int index, Step step) {
        hasStrings |= step.template().isString();
        Value ip = Value.of(step.in().next);
        if (step.branch() != null) {
            Label notTaken = new Label();
            method.visitIincInsn(LEFT.slot(), -1);
            templates.writeBranch(step.template(), step.in(), notTaken);
            goTo(index, step.branch(), false);
            code.mark(notTaken);
        } else {
            ip = templates.write(step.template(), step.in());
            method.visitIincInsn(LEFT.slot(), -1);
        }
        Place onward = step.onward();
        if (onward == null && step.template() == Template.JMP) {
            strays = true;
            code.assign(IP, ip);
            code.jump(graph.isHub() ? dispatch : astray);
        } else if (onward == null || graph.indexOf(onward) < 0) {
            leave(ip);
        } else {
            if (step.template() == Template.RET) {
                code.assign(IP, ip);
                code.jumpIf(ip, IFNE, Value.of(onward.ip()), end);
            }
            boolean returns = step.template() == Template.RET;
            if (graph.indexOf(onward) != index + 1) {
                goTo(index, onward, returns);
            } else {
                writeArrival(onward, returns);
            }
        }
    }

    /** Every loop has a jump to an earlier step, so those are the jumps that look at the deadline. */
    private void goTo(int from, Place place, boolean returns) {
        int to = graph.indexOf(place);
        if (to > from) {
            writeArrival(place, returns);
            code.jump(labels[to]);
            return;
        }
        if (to >= 0) {
            loops = true;
            Label spent = new Label();
            LEFT.load(method);
            method.visitJumpInsn(IFLT, spent);
            writeArrival(place, returns);
            code.jump(labels[to]);
            code.mark(spent);
        }
        leave(code.apply(LADD, Value.of(place.ip()), DISTANCE));
    }

    /** An arrival outside the fragment is shown by whoever runs the next instruction. */
    private void writeArrival(Place place, boolean returns) {
        if (graph.isLandmark(place.ip()) || (returns && graph.landmarks() != null)) {
            writeShow(Value.of(place.ip()));
        }
    }

    /** Brings the processor up to date for the listener. */
    private void writeShow(Value ip) {
        code.assign(IP, ip);
        storeRegisters();
        Value retired = code.copy(code.apply(LSUB, ALLOWANCE, LEFT));
        code.assign(ALLOWANCE, LEFT);
        code.jumpIf(code.call(FragmentCache.class, "show", CACHE, CPU, retired, IP), true, end);
    }

    private void storeRegisters() {
        for (int register = changed.nextSetBit(0); register >= 0; register = changed.nextSetBit(register + 1)) {
            REGISTERS.load(method);
            method.visitLdcInsn(register);
            widened(Locals.register(mode, register)).load(method);
            method.visitInsn(LASTORE);
        }
    }

    private void leave(Value ip) {
        code.assign(IP, ip);
        code.jump(end);
    }

    private void writeWaysOut() {
        Label refused = new Label();
        for (Map.Entry<Label, Long> refusal : refusals.entrySet()) {
            code.mark(refusal.getKey());
            code.assign(IP, Value.of(refusal.getValue()));
            code.jump(refused);
        }
        Label out = new Label();
        if (!refusals.isEmpty()) {
            code.mark(refused);
            code.assign(IP, code.apply(LADD, IP, DISTANCE));
            endAs(FragmentCache.REFUSED, widened(Locals.address(mode)), out);
        }
        if (strays) {
            code.mark(astray);
            endAs(FragmentCache.ASTRAY, IP, out);
        }
        code.mark(end);
        endAs(FragmentCache.ORDINARY, Value.ZERO, out);
        code.mark(out);
    }

    private void endAs(int ending, Value address, Label out) {
        code.assign(Locals.ENDING, Value.of(ending));
        code.assign(Locals.ENDED_AT, address);
        code.jump(out);
    }

    /** The one call comes last. HotSpot would keep a register that had to outlive it on the stack throughout. */
    private void writeEnd() {
        storeRegisters();
        code.call(
                FragmentCache.class,
                "ended",
                CACHE,
                CPU,
                code.apply(LSUB, ALLOWANCE, LEFT),
                Locals.ENDING,
                Locals.ENDED_AT);
        code.give(IP);
    }

    private Value widened(Value.Local word) {
        return mode == Mode.LONG ? word : code.unsigned(Width.DWORD, word);
    }
}

package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the primitive that is about to run, and the NEXT after it, do with data. It follows the {@link Interpreter}. */
final class PrimitiveFlows {
    private static final Location IP = register("ip");
    private static final Location W = register("w");
    private static final Location SP = register("sp");
    private static final Location RP = register("rp");
    private static final Location PC = register("pc");
    private static final Set<Primitive> KEEP_SP = EnumSet.of(
            Primitive.DOCOL, Primitive.EXIT, Primitive.JUMP, Primitive.FIND, Primitive.FETCH, Primitive.FETCH_BYTE);

    private final Core core;

    PrimitiveFlows(Core core) {
        this.core = core;
    }

    private static Location register(String name) {
        return Location.of(VmRegisters.ARCHITECTURE.register(name).orElseThrow());
    }

    List<Flow> next() {
        Primitive primitive = Primitive.at(core.pc);
        if (primitive == null) {
            return List.of();
        }
        List<Flow> flows = new ArrayList<>();
        if (!KEEP_SP.contains(primitive)) {
            flows.add(Flow.compute(SP, SP));
        }
        flows.addAll(of(primitive));
        Location xt = primitive == Primitive.EXECUTE ? item(0) : cell(nextCell(primitive));
        flows.add(Flow.copy(W, xt));
        flows.add(Flow.copy(PC, cell(valueOf(xt))));
        if (primitive != Primitive.EXECUTE) {
            flows.add(Flow.compute(
                    IP, primitive == Primitive.EXIT ? cell(core.rp) : primitive == Primitive.DOCOL ? W : IP));
        }
        return flows;
    }

    private List<Flow> of(Primitive primitive) {
        Location pushed = item(-1);
        return switch (primitive) {
            case DOCOL -> List.of(Flow.copy(cell(core.rp - CELL), IP), Flow.compute(RP, RP));
            case EXIT -> List.of(Flow.compute(RP, RP));
            case EXECUTE, JUMP, JUMP_IF_ZERO, QUIT, TYPE, FREE -> List.of();
            case LITERAL -> List.of(Flow.constant(pushed, cell(core.ip)));
            case STRING -> List.of(Flow.compute(pushed, IP));
            case DOCOL_ADDRESS, CELL_SIZE, HERE_ADDRESS, LATEST_ADDRESS, VERSION -> List.of(Flow.constant(pushed));
            case ARGUMENTS -> List.of(Flow.constant(pushed), Flow.copy(item(-2), cell(VmLayout.ARGUMENTS)));
            case FETCH -> List.of(Flow.copy(item(0), cell(valueOf(item(0)))));
            case FETCH_BYTE -> List.of(Flow.copy(item(0), cell(valueOf(item(0))).part(0, 1)));
            case STORE -> List.of(Flow.copy(cell(valueOf(item(0))), item(1)));
            case STORE_BYTE -> List.of(Flow.copy(cell(valueOf(item(0))).part(0, 1), item(1)));
            case GET_SP -> List.of(Flow.copy(pushed, SP));
            case SET_SP -> List.of(Flow.copy(SP, item(0)));
            case GET_RP -> List.of(Flow.copy(pushed, RP));
            case SET_RP -> List.of(Flow.copy(RP, item(0)));
            case FIND -> List.of(Flow.compute(item(0), item(0)));
            case DIVIDE -> List.of(Flow.compute(item(1), item(1), item(0)), Flow.compute(item(0), item(1), item(0)));
            case ADD,
                    SUBTRACT,
                    MULTIPLY,
                    AND,
                    OR,
                    XOR,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    SHIFT_RIGHT_SIGNED,
                    EQUAL,
                    LESS,
                    LESS_UNSIGNED -> List.of(Flow.compute(item(1), item(1), item(0)));
            case KEY -> List.of(Flow.answer(pushed));
            case CLOSE, ALLOCATE, IS_TERMINAL -> List.of(Flow.answer(item(0)));
            case OPEN -> List.of(Flow.answer(item(1)));
            case READ, WRITE -> List.of(Flow.answer(item(2)));
        };
    }

    /** The cell that NEXT will read. */
    private int nextCell(Primitive primitive) {
        int operand = valueOf(cell(core.ip));
        return switch (primitive) {
            case DOCOL -> core.w + CELL;
            case EXIT -> valueOf(cell(core.rp));
            case JUMP -> core.ip + operand;
            case JUMP_IF_ZERO -> core.ip + (valueOf(item(0)) == 0 ? operand : CELL);
            case LITERAL -> core.ip + CELL;
            case STRING -> core.ip + CELL + operand;
            default -> core.ip;
        };
    }

    private Location item(int depth) {
        return cell(core.sp + depth * CELL);
    }

    private static Location cell(int at) {
        return Location.inMemory(address(at), CELL);
    }

    private int valueOf(Location cell) {
        return (int) core.memory.peek(cell.start(), CELL);
    }
}

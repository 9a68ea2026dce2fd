package forthscope.planck;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A bare VM whose threads and stacks tests lay down themselves. */
final class Rig {
    static final int FREE = VmLayout.DICTIONARY + 0x1000;

    final Machine machine;

    Rig() {
        this(Path.of(""), false);
    }

    Rig(Path root, boolean terminal) {
        Journal journal = new Journal(new InputTape(List.of(), terminal));
        machine = PlanckVm.start(List.of("vm", "one"), journal, new Confinement(root, false));
    }

    int register(String name) {
        return (int) machine.register(machine.architecture().register(name).orElseThrow());
    }

    void set(String name, int value) {
        machine.setRegister(machine.architecture().register(name).orElseThrow(), value);
    }

    int cell(int address) {
        return (int) machine.memory().peek(VmLayout.address(address), 4);
    }

    void lay(int address, int... cells) {
        for (int i = 0; i < cells.length; i++) {
            machine.memory().poke(VmLayout.address(address + 4 * i), VmLayout.cell(cells[i]));
        }
    }

    int text(String text) {
        machine.memory().poke(FREE, (text + '\0').getBytes(UTF_8));
        return FREE;
    }

    /** The address of the code field that the kernel gave a primitive. */
    int xt(Primitive primitive) {
        return IntStream.iterate(VmLayout.DICTIONARY, at -> at < FREE, at -> at + 4)
                .filter(at -> cell(at) == primitive.code())
                .findFirst()
                .orElseThrow();
    }

    /** Stands as NEXT would after reading the cell at an address. */
    void enter(int address) {
        set("ip", address + 4);
        set("w", cell(address));
        set("pc", cell(cell(address)));
    }

    /** Stands before a primitive, with just these operands on the stack. */
    Rig before(Primitive primitive, int... operands) {
        for (int i = 0; i < operands.length; i++) {
            lay(VmLayout.DATA_BASE - 4 * (i + 1), operands[i]);
        }
        set("sp", VmLayout.DATA_BASE - 4 * operands.length);
        set("ip", VmLayout.OUTER_LOOP);
        set("pc", primitive.code());
        return this;
    }

    /** Runs a primitive, which must retire, and gives the top of the stack. */
    int call(Primitive primitive, int... operands) {
        Stop stop = before(primitive, operands).machine.run(1);
        if (stop != Stop.Paused.BUDGET) {
            throw new AssertionError(primitive + " stopped with " + stop);
        }
        return cell(register("sp"));
    }
}

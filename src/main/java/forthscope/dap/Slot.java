package forthscope.dap;

import forthscope.machine.Area;
import forthscope.machine.Edit;
import java.util.Optional;
import java.util.function.LongFunction;
import org.eclipse.lsp4j.debug.Variable;

/**
 * One row of a scope: a cell, a variable or a register.
 *
 * @param meaning what the value is, if that is known
 * @param memory the bytes that hold it, unless a register does
 * @param editor makes the edit that gives it a new value
 * @param cells the reference and the number of its cells, if it has several; otherwise both are 0
 */
record Slot(
        String name, String value, String meaning, Optional<Area> memory, LongFunction<Edit> editor, Children cells) {
    /** The rows that open beneath another. */
    record Children(int reference, int count) {
        static final Children NONE = new Children(0, 0);
    }

    Variable variable() {
        Variable variable = new Variable();
        variable.setName(name);
        variable.setValue(value);
        variable.setVariablesReference(cells.reference());
        if (!meaning.isEmpty()) {
            variable.setType(meaning);
        }
        if (cells.count() > 0) {
            variable.setIndexedVariables(cells.count());
        }
        memory.ifPresent(area -> variable.setMemoryReference(MemoryAccess.reference(area.start())));
        return variable;
    }
}

package forthscope.dap;

import org.eclipse.lsp4j.debug.InitializeRequestArguments;

/** Where an editor starts to count lines and columns. Forthscope starts both at 1. */
record Numbering(int firstLine, int firstColumn) {
    static Numbering of(InitializeRequestArguments request) {
        return new Numbering(
                Boolean.FALSE.equals(request.getLinesStartAt1()) ? 0 : 1,
                Boolean.FALSE.equals(request.getColumnsStartAt1()) ? 0 : 1);
    }

    int lineOut(int line) {
        return line - 1 + firstLine;
    }

    int columnOut(int column) {
        return column - 1 + firstColumn;
    }

    int lineIn(int line) {
        return line + 1 - firstLine;
    }

    int columnIn(int column) {
        return column + 1 - firstColumn;
    }
}

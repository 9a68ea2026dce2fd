package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import java.io.File;
import java.util.Optional;
import org.eclipse.lsp4j.debug.EvaluateResponse;

/** What an editor shows for a name under the pointer, or for a watched expression. It never changes the run. */
final class Hover {
    private final Debugger debugger;

    Hover(Debugger debugger) {
        this.debugger = debugger;
    }

    EvaluateResponse of(String text) {
        EvaluateResponse response = new EvaluateResponse();
        Optional<ProgramView> program =
                debugger.forth().map(Forth::view).flatMap(ForthView::withWords).map(debugger::program);
        Optional<Word> word = program.flatMap(known -> known.forth().find(text.strip()));
        if (word.isPresent() && (program.get().isOwn(word.get()) || !isExpression(text))) {
            describe(word.get(), program.get(), response);
        } else {
            long value = Expression.parse(text, debugger.inferior()).value();
            long address = debugger.inferior().address(value);
            response.setResult(Long.toString(value));
            response.setType(
                    ("0x%x ".formatted(address) + debugger.inferior().naming().ofAddress(address)).strip());
            if (debugger.machine().memory().isMapped(address)) {
                response.setMemoryReference(MemoryAccess.reference(address));
            }
        }
        return response;
    }

    /** Such as {@code here} and {@code depth}, which are also words; but a variable is shown by what it holds. */
    private boolean isExpression(String text) {
        try {
            return Expression.parse(text, debugger.inferior()).variable().isEmpty();
        } catch (DebugException onlyAWord) {
            return false;
        }
    }

    private static void describe(Word word, ProgramView program, EvaluateResponse response) {
        program.variable(word)
                .ifPresentOrElse(
                        variable -> {
                            response.setResult(program.contents(variable));
                            response.setType(variable.definer());
                            response.setMemoryReference(MemoryAccess.reference(variable.address()));
                        },
                        () -> response.setResult((word.label() + " " + program.describe(word)).strip()
                                + program.definitionOf(word)
                                        .map(at -> "\ndefined at " + new File(at.file()).getName() + ":" + at.line())
                                        .orElse("")));
    }
}

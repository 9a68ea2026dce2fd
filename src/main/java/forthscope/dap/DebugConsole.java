package forthscope.dap;

import forthscope.debug.command.Answer;
import forthscope.debug.command.Command;
import forthscope.debug.command.CommandTable;
import forthscope.debug.command.Commands;
import forthscope.debug.front.Suggestions;
import forthscope.debug.inferior.DebugException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.lsp4j.debug.CompletionItem;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.CompletionsResponse;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.InvalidatedEventArguments;

/** The editor's debug console, which speaks the command language. */
final class DebugConsole {
    private final Session session;
    private final EditorBreakpoints breakpoints;

    DebugConsole(Session session, EditorBreakpoints breakpoints) {
        this.session = session;
        this.breakpoints = breakpoints;
    }

    static boolean isFor(EvaluateArguments request) {
        return EvaluateArgumentsContext.REPL.equals(request.getContext());
    }

    /** A move is answered at once and made afterwards, like any other, so that it can be paused. */
    CompletableFuture<EvaluateResponse> run(String line, Consumer<Runnable> afterwards) {
        return switch (CommandTable.effectOf(line)) {
            case ADVANCES, GOES_BACK -> {
                afterwards.accept(() -> session.runner().command(line));
                yield CompletableFuture.completedFuture(response(""));
            }
            case LOOKS, TYPES -> session.glance(same -> answer(line));
            case SEARCHES, EDITS -> session.inTurn(same -> answer(line));
        };
    }

    CompletionsResponse completions(CompletionsArguments request) {
        Numbering numbering = session.sources().numbering();
        String text = request.getText();
        String typed =
                text.substring(0, Math.max(0, Math.min(text.length(), numbering.columnIn(request.getColumn()) - 1)));
        int start = typed.lastIndexOf(' ') + 1;
        CompletionsResponse response = new CompletionsResponse();
        response.setTargets(Suggestions.after(typed.substring(0, start), session.debugger()).stream()
                .filter(name -> name.startsWith(typed.substring(start)))
                .map(name -> {
                    CompletionItem item = new CompletionItem();
                    item.setLabel(name);
                    item.setStart(numbering.columnOut(start + 1));
                    item.setLength(typed.length() - start);
                    return item;
                })
                .toArray(CompletionItem[]::new));
        return response;
    }

    private EvaluateResponse answer(String line) {
        Answer answer = new Commands(session.debugger()).run(line);
        if (answer.failed()) {
            throw new DebugException(answer.error());
        }
        breakpoints.reportDeleted(session);
        if (CommandTable.effectOf(line) == Command.Effect.EDITS) {
            session.client().invalidated(new InvalidatedEventArguments());
        }
        return response(answer.text());
    }

    private static EvaluateResponse response(String text) {
        EvaluateResponse response = new EvaluateResponse();
        response.setResult(text);
        return response;
    }
}

package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.engine.ErrorLog;
import forthscope.debug.inferior.DebugException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Serves one editor over a pair of streams. */
public final class DapServer {
    private DapServer() {}

    /** Returns when the editor disconnects, or its stream ends. */
    public static void serve(InputStream in, OutputStream out) {
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        Adapter adapter = new Adapter(() -> over.complete(true));
        // The launcher's one task reads requests until the stream ends.
        ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, "editor");
            thread.setDaemon(true);
            return thread;
        });
        Launcher<IDebugProtocolClient> launcher = new DebugLauncher.Builder<IDebugProtocolClient>()
                .setLocalService(adapter)
                .setRemoteInterface(IDebugProtocolClient.class)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(reader)
                .setExceptionHandler(DapServer::refusal)
                .wrapMessages(next -> withFollowUps(next, adapter))
                .create();
        adapter.connect(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        reader.execute(() -> over.complete(true));
        over.join();
        listening.cancel(false);
        reader.shutdown();
        adapter.close();
    }

    /** The protocol wants a request's response before the events that it causes. */
    private static MessageConsumer withFollowUps(MessageConsumer next, Adapter adapter) {
        return message -> {
            next.consume(message);
            if (message instanceof RequestMessage) {
                adapter.followUp();
            }
        };
    }

    private static ResponseError refusal(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof DebugException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause instanceof DebugException
                ? requireNonNull(cause.getMessage())
                : cause instanceof UnsupportedOperationException
                        ? "Forthscope does not support this request"
                        : ErrorLog.report(cause);
        // The protocol requires a body, even an empty one.
        return new ResponseError(ResponseErrorCode.RequestFailed, message, Map.of());
    }
}

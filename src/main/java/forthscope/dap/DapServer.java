package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.engine.ErrorLog;
import forthscope.debug.inferior.DebugException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.validation.NonNull;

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
                .setLocalService(checking(adapter))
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

    /** The adapter, behind a check that each request has the arguments that it needs. */
    private static Object checking(Adapter adapter) {
        return Proxy.newProxyInstance(
                IDebugProtocolServer.class.getClassLoader(),
                new Class<?>[] {IDebugProtocolServer.class},
                (proxy, method, arguments) -> {
                    boolean served = Adapter.class
                                    .getMethod(method.getName(), method.getParameterTypes())
                                    .getDeclaringClass()
                            == Adapter.class;
                    if (served && arguments != null) {
                        arguments[0] = arguments[0] != null ? arguments[0] : empty(method.getParameterTypes()[0]);
                        requireWhole(arguments[0]);
                    }
                    try {
                        return method.invoke(adapter, arguments);
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                });
    }

    private static Object empty(Class<?> type) throws ReflectiveOperationException {
        return type == Map.class ? Map.of() : type.getConstructor().newInstance();
    }

    /** The protocol requires more: but a list that is left out counts as empty, and the adapter's id is not read. */
    private static void requireWhole(Object arguments) throws ReflectiveOperationException {
        if (arguments instanceof Object[] list) {
            for (Object element : list) {
                if (element == null) {
                    throw new DebugException("the request has a null in a list");
                }
                requireWhole(element);
            }
        } else if (arguments.getClass().getPackageName().equals(InitializeRequestArguments.class.getPackageName())
                && !(arguments instanceof Enum<?> || arguments instanceof InitializeRequestArguments)) {
            for (Method getter : arguments.getClass().getDeclaredMethods()) {
                Object value = getter.getName().startsWith("get") ? getter.invoke(arguments) : null;
                if (value != null) {
                    requireWhole(value);
                } else if (getter.isAnnotationPresent(NonNull.class)
                        && !getter.getReturnType().isArray()) {
                    String name = getter.getName().substring("get".length());
                    throw new DebugException(
                            "the request lacks its " + Character.toLowerCase(name.charAt(0)) + name.substring(1));
                }
            }
        }
    }

    private static boolean isUnknownRequest(Throwable failure) {
        return failure instanceof ResponseErrorException refused
                && refused.getResponseError().getCode() == ResponseErrorCode.MethodNotFound.getValue();
    }

    private static ResponseError refusal(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof DebugException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause instanceof DebugException
                ? requireNonNull(cause.getMessage())
                : cause instanceof UnsupportedOperationException || isUnknownRequest(cause)
                        ? "Forthscope does not support this request"
                        : ErrorLog.report(cause);
        // The protocol requires a body, even an empty one.
        return new ResponseError(ResponseErrorCode.RequestFailed, message, Map.of());
    }
}

package forthscope.dap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import forthscope.debug.Move;
import forthscope.debug.inferior.DebugException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.CompletionsResponse;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisassembleArguments;
import org.eclipse.lsp4j.debug.DisassembleResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ReadMemoryArguments;
import org.eclipse.lsp4j.debug.ReadMemoryResponse;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetInstructionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetInstructionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.WriteMemoryArguments;
import org.eclipse.lsp4j.debug.WriteMemoryResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.jspecify.annotations.Nullable;

/** Takes the editor's requests, one at a time on the thread that reads them, and hands each to its part. */
final class Adapter implements IDebugProtocolServer {
    private final Runnable onDisconnect;
    private final Queue<Runnable> followUps = new ArrayDeque<>();
    private final EditorBreakpoints breakpoints = new EditorBreakpoints();
    private @Nullable IDebugProtocolClient client;
    private Numbering numbering = new Numbering(1, 1);
    private volatile @Nullable Session session;
    private boolean configured;

    Adapter(Runnable onDisconnect) {
        this.onDisconnect = onDisconnect;
    }

    void connect(IDebugProtocolClient editor) {
        client = editor;
    }

    /** Does what had to wait until the last request was answered. */
    void followUp() {
        while (!followUps.isEmpty()) {
            followUps.remove().run();
        }
    }

    void close() {
        Optional.ofNullable(session).ifPresent(Session::close);
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
        numbering = Numbering.of(request);
        followUps.add(requireNonNull(client)::initialized);
        return completedFuture(Offer.capabilities());
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> request) {
        if (session != null) {
            throw new DebugException("a guest has been launched already");
        }
        Session launched = new Session(LaunchRequest.of(request), requireNonNull(client), numbering);
        session = launched;
        return then(() -> {
            launched.prepare(() -> breakpoints.placeWaiting(launched));
            if (configured) {
                launched.runner().begin();
            }
        });
    }

    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
        Optional<Session> waiting = Optional.ofNullable(session).filter(launched -> !configured);
        configured = true;
        return then(() -> waiting.ifPresent(launched -> launched.runner().begin()));
    }

    @Override
    public CompletableFuture<Void> terminate(TerminateArguments request) {
        close();
        return then(() -> requireNonNull(client).terminated(new TerminatedEventArguments()));
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments request) {
        return then(onDisconnect);
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
        Source source = request.getSource();
        if (source.getPath() == null && source.getSourceReference() == null) {
            throw new DebugException("the source has neither a path nor a reference");
        }
        return replace(
                "source " + Objects.requireNonNullElse(source.getPath(), source.getSourceReference()),
                Placements.ofLines(request),
                SetBreakpointsResponse::new,
                SetBreakpointsResponse::setBreakpoints);
    }

    @Override
    public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
            SetFunctionBreakpointsArguments request) {
        return replace(
                "words",
                Placements.ofWords(request),
                SetFunctionBreakpointsResponse::new,
                SetFunctionBreakpointsResponse::setBreakpoints);
    }

    @Override
    public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(SetDataBreakpointsArguments request) {
        return replace(
                "data",
                Placements.ofData(request),
                SetDataBreakpointsResponse::new,
                SetDataBreakpointsResponse::setBreakpoints);
    }

    @Override
    public CompletableFuture<SetInstructionBreakpointsResponse> setInstructionBreakpoints(
            SetInstructionBreakpointsArguments request) {
        return replace(
                "instructions",
                Placements.ofInstructions(request),
                SetInstructionBreakpointsResponse::new,
                SetInstructionBreakpointsResponse::setBreakpoints);
    }

    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments request) {
        return replace(
                "exceptions",
                Placements.ofExceptions(request),
                SetExceptionBreakpointsResponse::new,
                SetExceptionBreakpointsResponse::setBreakpoints);
    }

    @Override
    public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(DataBreakpointInfoArguments request) {
        return ask(now -> new Scopes(now.debugger()).watchable(request));
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
        return move(Move.CONTINUE, Move.Direction.FORWARD, null).thenApply(moving -> new ContinueResponse());
    }

    @Override
    public CompletableFuture<Void> next(NextArguments request) {
        return move(Move.OVER, Move.Direction.FORWARD, request.getGranularity());
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments request) {
        return move(Move.INTO, Move.Direction.FORWARD, request.getGranularity());
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments request) {
        return move(Move.OUT, Move.Direction.FORWARD, request.getGranularity());
    }

    @Override
    public CompletableFuture<Void> stepBack(StepBackArguments request) {
        return move(Move.OVER, Move.Direction.BACKWARD, request.getGranularity());
    }

    @Override
    public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
        return move(Move.CONTINUE, Move.Direction.BACKWARD, null);
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments request) {
        return then(session()::pause);
    }

    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        org.eclipse.lsp4j.debug.Thread guest = new org.eclipse.lsp4j.debug.Thread();
        guest.setId(Runner.THREAD);
        guest.setName("guest");
        ThreadsResponse response = new ThreadsResponse();
        response.setThreads(new org.eclipse.lsp4j.debug.Thread[] {guest});
        return completedFuture(response);
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
        return ask(now -> new Frames(now).page(request));
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
        return ask(now -> new Scopes(now.debugger()).all());
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
        return ask(now -> new Scopes(now.debugger()).page(request));
    }

    @Override
    public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
        return ask(now -> new Scopes(now.debugger()).set(request));
    }

    @Override
    public CompletableFuture<SourceResponse> source(SourceArguments request) {
        return session().glance(now -> now.sources().content(request));
    }

    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
        if (!DebugConsole.isFor(request)) {
            return ask(now -> new Hover(now.debugger()).of(request.getExpression()));
        }
        DebugConsole console = new DebugConsole(session(), breakpoints);
        return console.run(request.getExpression(), followUps::add);
    }

    @Override
    public CompletableFuture<CompletionsResponse> completions(CompletionsArguments request) {
        return session().glance(now -> new DebugConsole(now, breakpoints).completions(request));
    }

    @Override
    public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments request) {
        return ask(now -> now.runner().exception().response());
    }

    @Override
    public CompletableFuture<DisassembleResponse> disassemble(DisassembleArguments request) {
        return ask(now -> new CodeListing(now).of(request));
    }

    @Override
    public CompletableFuture<ReadMemoryResponse> readMemory(ReadMemoryArguments request) {
        return ask(now -> MemoryAccess.read(now.debugger(), request));
    }

    @Override
    public CompletableFuture<WriteMemoryResponse> writeMemory(WriteMemoryArguments request) {
        return ask(now -> MemoryAccess.write(now.debugger(), request));
    }

    private <R> CompletableFuture<R> replace(
            String group, List<Placement.Wish> wishes, Supplier<R> maker, BiConsumer<R, Breakpoint[]> fill) {
        Session now = session;
        CompletableFuture<List<Breakpoint>> placed = now == null
                ? completedFuture(breakpoints.keepForLaunch(group, wishes))
                : now.glance(same -> breakpoints.replace(group, wishes, same));
        return placed.thenApply(all -> {
            R response = maker.get();
            fill.accept(response, all.toArray(Breakpoint[]::new));
            return response;
        });
    }

    private CompletableFuture<Void> move(
            Move move, Move.Direction direction, @Nullable SteppingGranularity granularity) {
        Runner runner = session().runner();
        return then(() ->
                runner.move(move, direction, Objects.requireNonNullElse(granularity, SteppingGranularity.STATEMENT)));
    }

    private <T> CompletableFuture<T> ask(Function<Session, T> question) {
        return session().inTurn(question);
    }

    /** Answers at once, and does something straight after. */
    private CompletableFuture<Void> then(Runnable followUp) {
        followUps.add(followUp);
        return CompletableFuture.allOf();
    }

    private Session session() {
        return Optional.ofNullable(session).orElseThrow(() -> new DebugException("no guest has been launched"));
    }
}

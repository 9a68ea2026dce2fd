package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.debug.engine.Engine;
import forthscope.debug.time.Supervisor;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** One launched guest: its debugger, and the thread that owns that. Only work handed to this class may touch either. */
final class Session implements Engine.Observer, Supervisor {
    private final LaunchRequest request;
    private final IDebugProtocolClient client;
    private final Debugger debugger;
    private final Sources sources;
    private final OutputEvents output;
    private final Runner runner;
    private final Engine engine;
    private int unfinishedTurns;
    private volatile boolean pauseWanted;

    Session(LaunchRequest request, IDebugProtocolClient client, Numbering numbering) {
        this.request = request;
        this.client = client;
        this.debugger = new Debugger(request.start());
        this.sources = new Sources(debugger, request, numbering);
        this.output = new OutputEvents(client);
        this.runner = new Runner(this);
        this.engine = new Engine(this);
        debugger.setSupervisor(this);
    }

    LaunchRequest request() {
        return request;
    }

    IDebugProtocolClient client() {
        return client;
    }

    Debugger debugger() {
        return debugger;
    }

    Sources sources() {
        return sources;
    }

    OutputEvents output() {
        return output;
    }

    Runner runner() {
        return runner;
    }

    /** Takes a saved session to where it was saved, and then does the rest. */
    void prepare(Runnable rest) {
        submit(() -> {
            new Commands(debugger).resume().forEach(output::tell);
            debugger.machine().journal().output().setSink(output::guest);
            rest.run();
        });
    }

    /** Answers at once, even in mid-run. */
    <T> CompletableFuture<T> glance(Function<Session, T> question) {
        return CompletableFuture.supplyAsync(
                () -> question.apply(this), work -> engine.submit(Engine.Kind.GLANCE, work));
    }

    /** Answers once the machine stands still. */
    <T> CompletableFuture<T> inTurn(Function<Session, T> question) {
        return CompletableFuture.supplyAsync(() -> question.apply(this), this::submit);
    }

    /** Does some work when its turn comes. */
    synchronized void submit(Runnable work) {
        unfinishedTurns++;
        engine.submit(Engine.Kind.TURN, () -> {
            try {
                work.run();
            } finally {
                endTurn();
            }
        });
    }

    /**
     * Cuts short the work in hand. Unlike {@link Engine#interrupt} it drops none, since every request needs its answer.
     */
    synchronized void pause() {
        pauseWanted = unfinishedTurns > 0;
    }

    void close() {
        engine.close();
    }

    private synchronized void endTurn() {
        unfinishedTurns--;
        pauseWanted &= unfinishedTurns > 0 && runner.isMoving();
    }

    @Override
    public boolean keepRunning() {
        return engine.keepRunning() && !pauseWanted;
    }

    @Override
    public boolean keepSearching(double fractionDone) {
        return engine.keepSearching(fractionDone) && !pauseWanted;
    }

    @Override
    public boolean supplyInput() {
        if (!request.waitForInput()) {
            debugger.machine().journal().input().end(debugger.machine().tick());
        }
        return !request.waitForInput();
    }

    @Override
    public void running() {
        output.flush();
    }

    @Override
    public void searching(double fractionDone) {}

    @Override
    public void failed(String message) {
        output.tell(message);
    }

    @Override
    public void finished() {
        output.flush();
    }
}

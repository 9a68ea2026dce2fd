package forthscope.ui.session;

import forthscope.debug.Debugger;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A costly question that a pane keeps asking about the present. It is put only while the machine is paused and nothing
 * else is wanted, gives way to any other request, and is not put again until the present or the question changes.
 */
public final class IdleQuery<T> {
    private record Asked(long version, Object question) {}

    private final Session session;
    private final Consumer<Optional<T>> answer;
    private final AtomicReference<Optional<Asked>> wanted = new AtomicReference<>(Optional.empty());

    /** The answer is empty if the user cancelled. */
    public IdleQuery(Session session, Consumer<Optional<T>> answer) {
        this.session = session;
        this.answer = answer;
    }

    /** Puts the question, unless one with an equal key has been put about this moment. Says whether it did. */
    public boolean ask(Object key, Function<Debugger, T> question) {
        Optional<Asked> asked = Optional.of(new Asked(session.version(), key));
        if (session.isRunning() || wanted.getAndSet(asked).equals(asked)) {
            return false;
        }
        BooleanSupplier stands = () -> asked.equals(wanted.get());
        session.run().askWhenIdle(stands, question, result -> {
            if (stands.getAsBoolean()) {
                answer.accept(result);
            }
        });
        return true;
    }

    /** Drops the question, as when its pane is hidden; the next one is put even if it is the same. */
    public void withdraw() {
        if (!Optional.empty().equals(wanted.getAndSet(Optional.empty())) && !session.isIdle()) {
            session.look(Debugger::halt, unused -> {}); // Any request makes it give way.
        }
    }
}

package forthscope.bench;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import forthscope.debug.Move.Direction;
import forthscope.debug.finding.Finding;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The first cause of a fault, in a fresh JVM: the time from the stop until there is an answer. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@State(Scope.Benchmark)
public class CauseBenchmark {
    private static final Map<String, String> PROGRAMS =
            Map.of("bad-return", ": h >r 1+ ; : m 5 6 h . ; m", "overflow", ": f dup 1- recurse * ; 5 f");

    @Param({"planck", "sector", "sforth"})
    public String system;

    @Param({"bad-return", "overflow"})
    public String kind;

    private Debugger debugger;

    @Setup
    public void stop() {
        debugger = Session.of(Launch.of(system, "wrong.fs").withText("wrong.fs", PROGRAMS.get(kind))).debugger;
        debugger.stopAtHandledFaults();
        debugger.move(Move.CONTINUE, Direction.FORWARD, 1);
    }

    @Benchmark
    public Finding cause() {
        Finding finding = debugger.cause().orElseThrow().finding();
        assertThat(finding.kind().spelling()).isEqualTo(kind);
        return finding;
    }
}

package forthscope.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.target.Launch;
import forthscope.testing.Session;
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

/** The first {@code origin} of a session, in a fresh JVM, for a value that has been through ten steps. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@State(Scope.Benchmark)
public class OriginBenchmark {
    private static final String PROGRAM = """
            variable v  variable w  : stop ;
            : make 6 7 * v ! ;
            : use 1 v @ swap drop >r r> w ! w @ dup 0 swap stop ;
            make use
            """;

    @Param({"planck", "planck-vm", "sector", "sforth"})
    public String system;

    private Session session;

    @Setup
    public void stop() {
        session = Session.of(Launch.of(system, "ten.fs").withText("ten.fs", PROGRAM))
                .runTo("stop");
    }

    @Benchmark
    public JsonNode tenSteps() {
        JsonNode steps = session.run("origin").get("steps");
        assertThat(steps).hasSize(10);
        return steps;
    }
}

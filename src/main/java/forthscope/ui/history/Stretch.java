package forthscope.ui.history;

import forthscope.debug.Debugger;
import forthscope.debug.trace.CallTree;
import forthscope.debug.trace.Profiler;
import forthscope.forth.source.Reading;
import forthscope.ui.session.Overview;

/** The parts of the run that can be profiled. Each ends now. */
enum Stretch {
    /** From the first own token; until there has been one, from the start. */
    PROGRAM("Your program"),
    RUN("From the start"),
    STAGE("This stage"),
    MOVE("Last move"),
    RECENT("Last million ticks");

    private static final long MILLION = 1_000_000;

    private final String title;

    Stretch(String title) {
        this.title = title;
    }

    /** Profiles it, on the debugger's thread. */
    CallTree profile(Debugger debugger, Overview run) {
        long now = debugger.machine().tick();
        long from =
                switch (this) {
                    case PROGRAM -> debugger.firstOwnToken() < now ? debugger.firstOwnToken() : 0;
                    case RECENT -> Math.max(0, now - MILLION);
                    case MOVE -> debugger.cameFrom();
                    case STAGE -> run.stageAt(now).map(Reading.Stage::tick).orElse(0L);
                    case RUN -> 0;
                };
        return Profiler.of(debugger, Math.min(from, now), Math.max(from, now));
    }

    @Override
    public String toString() {
        return title;
    }
}

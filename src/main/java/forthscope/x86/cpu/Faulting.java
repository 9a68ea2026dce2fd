package forthscope.x86.cpu;

import forthscope.machine.FaultException;

/** What stands where there is no instruction to run. It is never cached, as mapping a page may mend it. */
public final class Faulting extends Operation {
    private final FaultException fault;

    public Faulting(long codeBase, long ip, FaultException fault) {
        super(codeBase, ip);
        this.fault = fault;
    }

    @Override
    public long execute(Processor cpu) {
        throw fault;
    }
}

package forthscope.x86;

import static forthscope.x86.cpu.Processor.CX;
import static forthscope.x86.cpu.Processor.R11;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import forthscope.x86.isa.Interrupts;

/**
 * An {@code int}, a {@code syscall}, an access to a port or a way of idling. The {@link Platform} has the first say,
 * and the processor the second.
 */
final class ServiceRequest extends Operation {
    private final Decoded in;
    private final int vector;

    ServiceRequest(Decoded in, int vector) {
        super(in);
        this.in = in;
        this.vector = vector;
    }

    int vector() {
        return vector;
    }

    /** Makes the request and retires the instruction; false, with nothing changed, if it must wait for input. */
    boolean submit(Processor cpu, Platform platform) {
        long cx = cpu.registers[CX];
        long r11 = cpu.registers[R11];
        boolean retired = false;
        try {
            retired = attempt(cpu, platform);
            return retired;
        } finally {
            if (retired) {
                cpu.tick++;
            } else {
                cpu.ip = ip;
                cpu.registers[CX] = cx;
                cpu.registers[R11] = r11;
            }
        }
    }

    private boolean attempt(Processor cpu, Platform platform) {
        cpu.ip = spins(cpu) ? ip : next;
        if (vector == Platform.PORT) {
            return PortAccess.run(cpu, in, platform.ports().orElseThrow(in::unsupported));
        }
        if (vector == Platform.SYSCALL) {
            cpu.registers[CX] = next;
            cpu.registers[R11] = cpu.flags.bits();
        }
        boolean asks = vector != Platform.SPIN || spins(cpu);
        Platform.Outcome outcome = asks ? platform.serve(vector) : Platform.Outcome.DECLINED;
        if (outcome == Platform.Outcome.DECLINED) {
            cpu.ip = execute(cpu);
        }
        return outcome != Platform.Outcome.WAITING;
    }

    private boolean spins(Processor cpu) {
        return vector == Platform.SPIN && cpu.flags.satisfy(in.raw.getConditionCode());
    }

    @Override
    public long execute(Processor cpu) {
        if (vector == Platform.SYSCALL || vector == Platform.HALT) {
            throw in.unsupported();
        }
        if (vector != Platform.SPIN) {
            Interrupts.enter(cpu, vector);
        }
        return cpu.ip;
    }

    @Override
    public boolean isRequest() {
        return true;
    }
}

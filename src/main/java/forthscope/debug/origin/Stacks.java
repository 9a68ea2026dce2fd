package forthscope.debug.origin;

import forthscope.forth.Forth;
import forthscope.forth.code.Kernel;
import forthscope.forth.model.Stack;
import forthscope.forth.model.StackFormat;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.machine.flow.Location;
import java.util.Optional;
import java.util.OptionalLong;

/** Where a Forth's two stacks are, and so which {@link Home} an address is. */
final class Stacks {
    /** A word may read a cell that it has popped, or write one before it moves the pointer, this far from the top. */
    private static final int REACH = 4;

    private final Kernel kernel;
    private final int cell;
    private final long dataBase;
    private final OptionalLong returnBase;
    private final StackFormat dataFormat;
    private final StackFormat returnFormat;
    private final Optional<Location> cachedTop;

    Stacks(Forth forth) {
        ForthView view = forth.view();
        this.kernel = forth.kernel();
        this.cell = forth.profile().cell();
        this.dataBase = view.dataStack().base();
        this.dataFormat = view.dataStack().format();
        this.returnFormat = view.returnStack().format();
        this.returnBase = kernel.register(Profile.Pointer.RP).isPresent()
                ? OptionalLong.of(view.returnStack().base())
                : OptionalLong.empty();
        this.cachedTop = kernel.register(Profile.Pointer.TOS).map(Location::of);
    }

    long depth() {
        return cellsBelow(dataBase, kernel.sp(), dataFormat);
    }

    long returnDepth() {
        return returnBase.isPresent() ? cellsBelow(returnBase.getAsLong(), kernel.rp(), returnFormat) : 0;
    }

    boolean isCachedTop(Location location) {
        return cachedTop.isPresent() && cachedTop.get().overlaps(location);
    }

    /** Whether a write is a part of pushing or popping. */
    boolean movesData(Location written, FlowLog.Tick then) {
        return written.isInMemory()
                ? homeOf(written.start(), then).is(Home.Kind.DATA_STACK)
                : kernel.register(Profile.Pointer.SP)
                        .map(Location::of)
                        .filter(written::overlaps)
                        .isPresent();
    }

    Home homeOf(long address, FlowLog.Tick then) {
        long height = heightOf(address, dataBase, dataFormat) - (cachedTop.isPresent() ? 1 : 0);
        if (isWithin(height, then.settledDepth())) {
            return new Home(Home.Kind.DATA_STACK, height);
        }
        long returnHeight = returnBase.isPresent() ? heightOf(address, returnBase.getAsLong(), returnFormat) : 0;
        return isWithin(returnHeight, then.settledReturnDepth())
                ? new Home(Home.Kind.RETURN_STACK, returnHeight)
                : new Home(Home.Kind.MEMORY, address);
    }

    /** The cell {@code n} below the top of one of the stacks. */
    Location cellOf(Stack stack, long n) {
        return stack.isInRegister(n)
                ? cachedTop.orElseThrow().part(0, cell)
                : Location.inMemory(stack.address(n), cell);
    }

    private static boolean isWithin(long height, long depth) {
        return height > 0 && height <= depth + REACH && depth <= Stack.DEEPEST;
    }

    /** The depth at which the cell that holds a byte is the top. */
    private long heightOf(long address, long base, StackFormat format) {
        return cellsBelow(base, format.step(cell) > 0 ? address - cell + 1 : address, format);
    }

    private long cellsBelow(long base, long address, StackFormat format) {
        return new Stack(kernel.cells(), base, address, OptionalLong.empty(), format).depth();
    }
}

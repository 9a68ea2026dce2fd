package forthscope.linux.files;

import forthscope.linux.abi.ErrnoException;

/** Where a read puts its bytes. If that fails, the read has taken nothing. */
@FunctionalInterface
public interface Destination {
    void accept(byte[] bytes) throws ErrnoException;
}

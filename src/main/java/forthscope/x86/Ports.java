package forthscope.x86;

/** The I/O address space, a byte at a time. A wider access is one to each of several neighbouring ports. */
public interface Ports {
    /** Whether reading a port must wait for input. Changes nothing. */
    boolean waits(int port);

    int read(int port);

    void write(int port, int value);
}

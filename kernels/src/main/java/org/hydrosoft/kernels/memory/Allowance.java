package org.hydrosoft.kernels.memory;

import java.util.function.Supplier;

/**
 * Is told of large allocations before they are made, and may wait for room or throw. A server gives one to each call, since
 * only the work itself finds out which grids it builds and which pairs touch. Any thread may call it.
 */
public abstract class Allowance {
    /** For work that has the heap to itself. */
    private static final Allowance UNCOUNTED = new Allowance() {
        @Override
        public long room(long besides) {
            return Runtime.getRuntime().maxMemory() / 2;
        }

        @Override
        public void need(long bytes, String what) {}

        @Override
        public void hold(Object owner, long bytes, String what) {}

        @Override
        public void release(Object owner) {}
    };

    private static final ScopedValue<Allowance> CURRENT = ScopedValue.newInstance();

    /** That of the work on this thread. */
    public static Allowance current() {
        return CURRENT.orElse(UNCOUNTED);
    }

    /** Whether the work on this thread is counted, so that its sizes are worth finding out. */
    public static boolean isCounting() {
        return CURRENT.isBound();
    }

    /** Does some work with this as the current allowance. */
    public final <T> T count(Supplier<T> work) {
        return ScopedValue.where(CURRENT, this).call(work::get);
    }

    /** The bytes that work which can trade memory for time may plan on, when it needs some others too. */
    public abstract long room(long besides);

    /** The present step of the work needs so many bytes in all, until it ends. Steps follow one another. */
    public abstract void need(long bytes, String what);

    /** Something that outlives the step now takes so many bytes in all. It is counted once, however many share it. */
    public abstract void hold(Object owner, long bytes, String what);

    /** Undoes every {@link #hold} of an owner. */
    public abstract void release(Object owner);
}

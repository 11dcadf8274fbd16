package org.hydrosoft.kernels.device;

/** A compiled kernel with a memory and a script of its own on the device. Failures are {@link DeviceException}s. */
public interface DeviceKernel extends AutoCloseable {
    /** Copies the first floats of an array into the memory, by the next launch. */
    void write(int at, float[] floats, int count);

    /** Replaces the script, by the next launch. */
    void writeScript(int[] words, int count);

    /** Runs some work-groups, and waits for them. */
    void launch(int[] header, int groups);

    float[] read(int at, int count);

    @Override
    void close();
}

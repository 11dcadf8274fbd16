package org.hydrosoft.kernels.device;

/** Compiled kernels, with a memory and a script that they share on the device. Failures are {@link DeviceException}s. */
public interface LoadedProgram extends AutoCloseable {
    /** Copies floats into the memory, by the next launch. */
    void write(int at, float[] floats);

    /** Replaces the script, by the next launch. */
    void writeScript(int[] words);

    /** Runs some work-groups of the kernel that has this number, and waits for them. */
    void launch(int kernel, int[] header, int groups);

    float[] read(int at, int count);

    @Override
    void close();
}

package org.hydrosoft;

/** What runs the kernels. */
public enum Backend {
    /** A GPU that has passed a check and beaten the CPU on this machine, else native code, else the Vector API, else scalar code. */
    AUTO,
    /** The processor's SIMD units, through the Vector API. */
    VECTOR,
    /** Plain Java. It gives the same bits as {@link #VECTOR}. */
    SCALAR,
    /** A TornadoVM device. */
    TORNADO,
    /** An OpenCL device. It needs only the device's driver, and the {@code hydrosoft-opencl} jar. */
    OPENCL,
    /** The processor's SIMD units, through C that this machine's compiler builds once. It gives the same bits as {@link #VECTOR}. */
    NATIVE
}

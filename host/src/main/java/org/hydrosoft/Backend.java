package org.hydrosoft;

/** What runs the kernels. */
public enum Backend {
    /** A GPU if there is one, else the Vector API, else scalar code. */
    AUTO,
    /** The processor's SIMD units, through the Vector API. */
    VECTOR,
    /** Plain Java. It gives the same bits as {@link #VECTOR}. */
    SCALAR,
    /** A TornadoVM device. */
    TORNADO
}

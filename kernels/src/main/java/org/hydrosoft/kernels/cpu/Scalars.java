package org.hydrosoft.kernels.cpu;

/** The scalar operations that are more than one bytecode. Generated code calls them. */
final class Scalars {
    /** Adding this to a small number leaves the nearest integer in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int EXPONENT_BIAS = 127;
    static final int FRACTION_BITS = 23;

    private Scalars() {}

    static float fma(float a, float b, float c) {
        return Platform.HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    static float sqrt(float a) {
        return (float) Math.sqrt(a);
    }

    static float round(float a) {
        return (a + ROUNDER) - ROUNDER;
    }

    static float powerOfTwo(float n) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(n + (ROUNDER + EXPONENT_BIAS)) << FRACTION_BITS);
    }

    static boolean less(float a, float b) {
        return a < b;
    }

    static float select(boolean condition, float whenTrue, float whenFalse) {
        return condition ? whenTrue : whenFalse;
    }
}

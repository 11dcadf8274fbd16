package org.hydrosoft.kernels.plan;

/**
 * A distribution of candidates, with the key that fixes its draws. Each component wanders from knot to knot:
 *
 * <pre>
 *   w₀ = ε₀,   wₖ = ρ wₖ₋₁ + √(1 − ρ²) εₖ,   candidate n = mean + factors[n mod their count] × deviation × w
 * </pre>
 *
 * @param key its lowest 48 bits count
 * @param correlation ρ
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Noise(long key, float correlation, float[] factors, float[] mean, float[] deviation) {}

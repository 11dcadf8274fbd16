/**
 * Scenes and their simulation. Units are SI and quaternions are ordered w, x, y, z.
 *
 * <p>A {@code Scene} and all its parts are immutable and thread-safe. Their factories and withers throw {@link
 * org.hydrosoft.InvalidInputException} for a value that cannot be simulated.
 */
package org.hydrosoft;

/**
 * Runs programs on an accelerator.
 *
 * <p>A kernel holds each stage once, as procedures, and loops over a {@linkplain Script script} of calls. The host unrolls the
 * routine into that script, which stays on the device. Compiling the routine's own loops would repeat stages and put barriers
 * inside nested conditions, which a driver can take minutes over. A script can also be cut anywhere outside a search.
 *
 * <p>{@link DeviceProgram} writes the kernels, {@link ScriptWriter} the scripts, and {@link DeviceEngine} runs them.
 */
package org.hydrosoft.kernels.device;

/**
 * Runs programs on an accelerator.
 *
 * <p>A program becomes one kernel, which holds each stage once and loops over a {@linkplain Script script} of calls.
 * The host unrolls the schedule into that script, which stays on the device. Compiling the schedule's own loops would
 * repeat stages and put barriers inside nested conditions, which a driver can take minutes over.
 *
 * <p>Nothing here depends on TornadoVM: a {@link Dialect} names its classes in the bytecode.
 */
package org.hydrosoft.kernels.device;

/** Prints a device kernel as a class. Nothing here depends on TornadoVM: a {@link Dialect} names its classes. */
package org.hydrosoft.kernels.bytecode;

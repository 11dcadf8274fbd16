/**
 * A device kernel as plain imperative code, over one array of floats and two of ints. It is printed as OpenCL C here,
 * and as bytecode for TornadoVM next door.
 */
package org.hydrosoft.kernels.code;

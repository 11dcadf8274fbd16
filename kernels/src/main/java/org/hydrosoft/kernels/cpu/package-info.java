/**
 * The scalar and Vector API backends. One trajectory runs in each lane; each stage becomes a few small generated
 * methods, and plain Java walks the schedule. Both backends do the same operations, so they give the same bits.
 */
package org.hydrosoft.kernels.cpu;

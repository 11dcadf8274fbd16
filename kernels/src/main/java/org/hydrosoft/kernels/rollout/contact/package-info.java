/** A pair's elements against its solid: placing, the sweeps, and handing their loads on. */
package org.hydrosoft.kernels.rollout.contact;

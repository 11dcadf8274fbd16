/** Newton's method on a substep, and the derivative of its answer. */
package org.hydrosoft.kernels.rollout.solver;

/** The records that a trajectory keeps, their slots, and what picks a scene's kernels. */
package org.hydrosoft.kernels.rollout.layout;

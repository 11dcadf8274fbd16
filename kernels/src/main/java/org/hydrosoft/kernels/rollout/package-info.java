/** The physics put to work: where a trajectory keeps its numbers, the stages that update them, and their order. */
package org.hydrosoft.kernels.rollout;

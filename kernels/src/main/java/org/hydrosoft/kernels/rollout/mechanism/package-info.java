/** How objects, bodies and joints move in a substep. */
package org.hydrosoft.kernels.rollout.mechanism;

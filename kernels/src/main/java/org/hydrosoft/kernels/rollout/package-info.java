/** A rollout as a list of the stages that the packages below this one trace. */
package org.hydrosoft.kernels.rollout;

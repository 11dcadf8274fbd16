/** The poses, wrenches and costs that a rollout gives back. */
package org.hydrosoft.kernels.rollout.report;

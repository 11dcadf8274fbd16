/** Draws a planner's candidates and turns them into actions, by code that the CPU and a device both run. */
package org.hydrosoft.kernels.plan;

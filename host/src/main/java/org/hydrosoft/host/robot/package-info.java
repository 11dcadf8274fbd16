/** Robots as trees of hinges: their kinematics, how the kernels group their joints, and what they must keep clear of. */
package org.hydrosoft.host.robot;

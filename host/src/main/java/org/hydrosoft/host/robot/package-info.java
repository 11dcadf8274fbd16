/** Robots as trees of hinges: their kinematics, their shapes, and how the kernels group their joints. */
package org.hydrosoft.host.robot;

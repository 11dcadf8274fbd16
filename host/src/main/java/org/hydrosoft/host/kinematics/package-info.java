/** Where joints put a robot's links, the way back from links to joints, and how the kernels group the joints. */
package org.hydrosoft.host.kinematics;

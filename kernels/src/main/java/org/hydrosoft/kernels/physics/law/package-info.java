/** The contact laws: how the force on one point changes over one substep. */
package org.hydrosoft.kernels.physics.law;

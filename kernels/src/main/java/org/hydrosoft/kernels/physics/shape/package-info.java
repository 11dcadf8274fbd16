/** The bodies' signed distances. */
package org.hydrosoft.kernels.physics.shape;
